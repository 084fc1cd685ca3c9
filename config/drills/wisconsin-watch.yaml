# docs/practice.md explains each setting.
name: A first watch in Wisconsin
plan: wisconsin
start: 2026-04-16T10:00-05:00
setting: >-
  Tomorrow looks warm, dry and windy in southern Wisconsin. The fuel contacts should hear by noon, and decide by 2 PM.
steps:
  - title: Draft the watch
    as: MKX
    text: Send the command. Without the details, it opens a form.
    command: /firewx watch draft Dane, Sauk tomorrow noon-7pm wind SW 15-25 gusts 35 rh 20 temp 78
    done: { event: { type: drafted } }

  - title: Ask the other offices
    as: MKX
    text: Look over the card, then press Send to offices.
    done: { event: { type: sentToOffices } }

  - title: Answer for Green Bay
    as: GRB
    text: Press Agree. The form that opens is Green Bay's part of the email.
    done: { event: { type: answered, party: GRB } }

  - title: Ask the fuel contacts
    as: MKX
    text: Press Send to fuel contacts. You need not wait for the silent offices.
    done: { event: { type: sentToContacts } }

  - title: Read the email
    as: wisconsin.wdnr.1
    in: mailbox
    text: Contacts are asked by email as well as in Slack.
    done: { read: mailbox }

  - title: Approve for WDNR
    as: wisconsin.wdnr.1
    text: Press Approve. Or move the clock 20 minutes first, and see the question go to the next contact.
    done: { event: { type: cleared, office: MKX } }

  - title: Issue it
    as: MKX
    text: The final text is ready to paste into the workstation. Press Mark issued.
    done: { event: { type: issued } }

  - title: See what partners see
    as: MKX
    in: partners
    text: The announcement is in the partners' channel.
    done: { read: partners }
