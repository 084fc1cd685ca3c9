name: When VICC does not answer
plan: virginia
start: 2026-04-16T04:00-04:00
setting: It is 4 AM, and the Roanoke valley will meet the criteria this afternoon. Nobody at VICC picks up.
steps:
  - title: Draft the warning
    as: RNK
    text: Send the command.
    command: /firewx warning draft Roanoke, Craig today noon-7pm wind W 22 gusts 35 rh 24
    done: { event: { type: drafted } }
  - title: Tell the other offices
    as: RNK
    text: Press Send to offices.
    done: { event: { type: sentToOffices } }
  - title: Ask VICC
    as: RNK
    text: Press Send to fuel contacts.
    done: { event: { type: sentToContacts } }
  - title: Wait an hour
    as: RNK
    text: Move the clock an hour. Half-way, both fallback agencies are asked.
    done: { event: { type: noticed } }
  - title: Go on with a station reading
    as: RNK
    text: Press Go ahead, and enter a station's 10-hour fuel moisture.
    done: { event: { type: cleared, office: RNK } }
  - title: Issue it
    as: RNK
    text: Press Mark issued.
    done: { event: { type: issued } }
