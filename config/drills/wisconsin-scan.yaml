# docs/practice.md and docs/outlook.md explain each setting.
name: From the scan to a draft in Wisconsin
plan: wisconsin
start: 2026-04-16T10:00-05:00
setting: >-
  The morning scan has just been over the forecast. It has something to say about tomorrow, and about Monday.
forecast:
  - zones: [WIZ056, WIZ057, WIZ063] # Sauk, Columbia and Dane
    start: 2026-04-17T11:00-05:00
    end: 2026-04-17T20:00-05:00
    wind: 12
    gust: 22
    direction: 200
    humidity: 29
    temperature: 72
  - zones: [WIZ056, WIZ063]
    start: 2026-04-17T12:00-05:00
    end: 2026-04-17T19:00-05:00
    wind: 16
    gust: 28
    direction: 220
    humidity: 24
    temperature: 76
  - zones: [WIZ056, WIZ063]
    start: 2026-04-17T14:00-05:00
    end: 2026-04-17T17:00-05:00
    wind: 22
    gust: 35
    direction: 230
    humidity: 18
    temperature: 80
  - zones: [WIZ068, WIZ069] # Green and Rock
    start: 2026-04-20T13:00-05:00
    end: 2026-04-20T18:00-05:00
    wind: 17
    direction: 270
    humidity: 23
    temperature: 77
steps:
  - title: Take up the scan's prompt
    as: MKX
    text: Press Draft a watch. It does what this command would, so there is nothing to type.
    command: /firewx watch draft Sauk, Dane tomorrow noon-7pm wind SW 16-22 gusts 35 rh 18-24 temp 76-80
    done: { event: { type: drafted } }

  - title: Ask the other offices
    as: MKX
    text: For the hours behind the draft, type /firewx check Dane. Then press Send to offices.
    done: { event: { type: sentToOffices } }

  - title: Ask the fuel contacts
    as: MKX
    text: Press Send to fuel contacts.
    done: { event: { type: sentToContacts } }

  - title: Decide for WDNR
    as: wisconsin.wdnr.1
    text: The request shows what the forecast says, with its chart. Press Approve.
    done: { event: { type: cleared, office: MKX } }
