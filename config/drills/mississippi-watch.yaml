name: Consensus in Mississippi
plan: mississippi
start: 2026-04-16T10:00-05:00
setting: A dry front crosses central Mississippi tomorrow. The Commission and a federal agency must both agree.
steps:
  - title: Draft the watch
    as: JAN
    text: Send the command.
    command: /firewx watch draft Hinds, Rankin, Scott tomorrow 11am-7pm wind NW 18 rh 20
    done: { event: { type: drafted } }
  - title: Tell the other offices
    as: JAN
    text: Press Send to offices.
    done: { event: { type: sentToOffices } }
  - title: Ask the agencies
    as: JAN
    text: Press Send to fuel contacts.
    done: { event: { type: sentToContacts } }
  - title: Answer for the Commission
    as: mississippi.forestry
    text: Press Approve. Or propose other zones or times, which the lead can accept.
    done: { event: { type: answered, party: mississippi.forestry } }
  - title: Complete the consensus
    as: mississippi.federal
    text: Press Approve.
    done: { event: { type: cleared, office: JAN } }
  - title: Issue it
    as: JAN
    text: Press Mark issued.
    done: { event: { type: issued } }
