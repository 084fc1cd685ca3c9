name: Two states at once from Albany
plan: albany
start: 2026-04-16T13:00-04:00
setting: Gusty, dry air reaches the Catskills and southern Vermont tomorrow. Each state has its own track.
steps:
  - title: Draft the watch
    as: ALY
    text: Send the command.
    command: /firewx watch draft Catskills, Southern Greens tomorrow 1pm-7pm wind W 20 gusts 35 rh 22
    done: { event: { type: drafted } }
  - title: Tell the neighbours
    as: ALY
    text: Press Send to offices.
    done: { event: { type: sentToOffices } }
  - title: Ask both states
    as: ALY
    text: Press Send to fuel contacts. Vermont's question goes to Burlington.
    done: { event: { type: sentToContacts } }
  - title: Approve for New York
    as: albany.ny.1
    text: Press Approve.
    done: { event: { type: answered, party: albany.ny.1 } }
  - title: Relay Vermont's answer
    as: BTV
    text: Press Approve. Or choose Ask them directly, and answer as the Vermont contact.
    done: { event: { type: answered, step: albany.vt, verdict: approve } }
  - title: Issue it
    as: ALY
    text: Press Mark issued. The briefings go to both states' lists.
    done: { event: { type: issued } }
