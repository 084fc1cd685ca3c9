name: Agreement among the Iowa offices
plan: iowa
start: 2026-04-16T10:00-05:00
setting: Central Iowa will be windy and dry tomorrow. The offices decide among themselves, and one of them has doubts.
steps:
  - title: Draft the watch
    as: DMX
    text: Send the command.
    command: /firewx watch draft Polk, Story tomorrow noon-7pm wind S 28 gusts 40 rh 20
    done: { event: { type: drafted } }
  - title: Ask the other offices
    as: DMX
    text: Press Send to offices. The State Fire Marshal is told too.
    done: { event: { type: sentToOffices } }
  - title: Object for Quad Cities
    as: DVN
    text: Press Disagree, and give a reason.
    done: { event: { type: answered, party: DVN } }
  - title: Decide as the lead
    as: DMX
    text: Press Go ahead, and give your reason. After 20 minutes of silence you could do the same.
    done: { event: { type: cleared, office: DMX } }
  - title: Issue it
    as: DMX
    text: Press Mark issued.
    done: { event: { type: issued } }
