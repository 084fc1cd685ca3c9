# The Albany office's 2023 fire weather operating plan. docs/plans/albany.md explains each setting.
id: albany
name: Albany
timeZone: America/New_York

roles:
  albany.ny.1: New York state contact
  albany.ny.2: New York backup contact
  albany.ny.dispatch: New York dispatch duty officer
  albany.vt: Vermont contact
  albany.ma: Massachusetts contact
  albany.ct: Connecticut contact
  albany.ny.list: New York briefing list
  albany.vt.list: Vermont briefing list
  albany.emergency: Emergency manager

criteria:
  - wind: { atLeast: 25 }
    gustsCount: true
    humidity: { under: 30 }
    hours: 2
fuelsNote: >-
  In vegetation stages I and II, the contact confirms dry fuels. Stage III needs under 0.25 inch of rain in 8 days,
  and a Keetch-Byram Drought Index of 300 or more.

leadHours:
  watch: { min: 24, max: 72 }
  warning: { max: 24 }

steps:
  # An upgrade consults the neighbours, and needs nobody's answer.
  - id: neighbours
    name: Neighbours
    kind: offices
    for: [first, change, upgrade]
    offices: [BUF, BGM, BTV, OKX, GYX, BOX, SPC]
    needs: nothing

  - id: cancel-ny
    name: Neighbours of New York
    kind: offices
    for: [cancel]
    in: [NY]
    offices: [BUF, BGM, BTV, BOX, OKX, GYX, SPC]
    needs: nothing

  - id: cancel-vt
    name: Neighbours of Vermont
    kind: offices
    for: [cancel]
    in: [VT]
    offices: [BTV, BOX, GYX, SPC]
    needs: nothing

  - id: cancel-ma
    name: Neighbours of Massachusetts
    kind: offices
    for: [cancel]
    in: [MA]
    offices: [BOX, BTV, GYX, SPC]
    needs: nothing

  - id: cancel-ct
    name: Neighbours of Connecticut
    kind: offices
    for: [cancel]
    in: [CT]
    offices: [BOX, OKX, SPC]
    needs: nothing

  - id: ny
    name: New York
    kind: chain
    for: [first, change, cancel]
    in: [NY]
    chain: [albany.ny.1, albany.ny.2, albany.ny.dispatch]
    waitMinutes: 20
    mayDefer: [albany.ny.dispatch]
    goAhead:
      - { afterMinutes: 60 }

  - id: vt
    name: Vermont
    kind: through-office
    for: [first, change, cancel]
    in: [VT]
    office: BTV
    roles: [albany.vt]
    waitMinutes: 60
    goAhead:
      - { afterMinutes: 60, onsetWithinHours: 12 }
      - { afterMinutes: 180, only: watch }

  - id: ma
    name: Massachusetts
    kind: through-office
    for: [first, change, cancel]
    in: [MA]
    office: BOX
    roles: [albany.ma]
    waitMinutes: 60
    goAhead:
      - { afterMinutes: 60, onsetWithinHours: 12 }
      - { afterMinutes: 180, only: watch }

  - id: ct
    name: Connecticut
    kind: through-office
    for: [first, change, cancel]
    in: [CT]
    office: BOX
    roles: [albany.ct]
    waitMinutes: 60
    goAhead:
      - { afterMinutes: 60, onsetWithinHours: 12 }
      - { afterMinutes: 180, only: watch }

  # BOX hosts Connecticut's call, so only its silence holds the track up.
  - id: ct-okx
    name: Connecticut, with OKX
    kind: through-office
    for: [first, change, cancel]
    in: [CT]
    office: OKX
    needs: objection

wording:
  area: names
  discussion: counties
  agencies:
    - { in: [NY], name: the New York State DEC Forest Rangers }
    - { in: [VT], name: "the Vermont Department of Forests, Parks, and Recreation" }
    - { in: [MA], name: the Massachusetts Department of Conservation and Recreation }
    - { in: [CT], name: the Connecticut DEEP Division of Forestry }
  forbidden:
    - { words: [fire warden], in: [statement], area: [NY] }

statement:
  onRequest: true
  headline:
    today: Elevated risk of fire spread today
    later: Elevated risk of fire spread during {day}
  notices:
    # The plan fixes these words.
    - in: [NY]
      from: "03-16"
      until: "05-14"
      text: The annual statewide burn ban is in effect until May 14. No burn permits are issued.

headsUp:
  - { in: [NY], to: [albany.ny.list], template: briefing }
  - { in: [VT], to: [albany.vt.list], template: briefing }

followUps:
  - id: fwf
    text: Update the planning forecast (FWF)
    product: FWF
    for: [first, upgrade, change, cancel]
  - id: hwo
    text: Update the hazardous weather outlook (HWO)
    product: HWO
    for: [first, upgrade, change, cancel]
  - id: afd
    text: Put the headline in the forecast discussion (AFD)
    cancelText: Update the headline in the forecast discussion (AFD)
    product: AFD
    for: [first, upgrade, change, cancel, statement]
  - id: nawas
    text: Send the warning over NAWAS
    cancelText: Send the warning's cancellation over NAWAS
    for: [first, upgrade, change]
    only: warning
  - id: briefing-ny
    text: Email the New York list a briefing
    for: [first, upgrade, change]
    in: [NY]
    mail: { to: [albany.ny.list], template: briefing }
  - id: page-ny
    text: Email the New York list a one-page briefing
    for: [statement]
    in: [NY]
    mail: { to: [albany.ny.list], template: heads-up }
  - id: briefing-vt
    text: Email the Vermont list a briefing
    for: [first, upgrade, change]
    in: [VT]
    mail: { to: [albany.vt.list], template: briefing }
  - id: page-vt
    text: Email the Vermont list a one-page briefing
    for: [statement]
    in: [VT]
    mail: { to: [albany.vt.list], template: heads-up }

fuels:
  rules:
    - stages: [1, 2]
      critical: { dry: true }
    - stages: [3]
      critical: { rain8day: { under: 0.25 }, kbdi: { atLeast: 300 } }

update:
  wind: { atLeast: 10 }
  direction: { shift: { atLeast: 90 }, wind: { atLeast: 10 } }
  humidityCrosses:
    - { forecast: { atLeast: 40 }, observed: { under: 30 } }
    - { forecast: { under: 30 }, observed: { over: 40 } }
  # The plan says "wetting rain", and gives no amount.
  rain: { atLeast: 0.1 }

stations:
  - {
      id: "300011",
      name: Albany Pine Bush,
      zone: NYZ208,
      lat: 42.7195,
      lon: -73.8655,
      elevation: 325,
      owner: New York State DEC Forest Rangers,
    }
  - {
      id: "301111",
      name: Catskill Center,
      zone: NYZ209,
      lat: 42.0275,
      lon: -74.2689,
      elevation: 670,
      owner: New York State DEC Forest Rangers,
    }
  - {
      id: "300411",
      name: Lake Pleasant,
      zone: NYZ206,
      lat: 43.4702,
      lon: -74.4131,
      elevation: 1790,
      owner: New York State DEC Forest Rangers,
    }
  - {
      id: "305103",
      name: Stony Kill,
      zone: NYZ208,
      lat: 41.5416,
      lon: -73.9518,
      elevation: 230,
      owner: New York State DEC Forest Rangers,
    }
  - {
      id: "301901",
      name: Saratoga Battlefield,
      zone: NYZ207,
      lat: 43.0027,
      lon: -73.5349,
      elevation: 375,
      owner: New York State DEC Forest Rangers,
    }
  - {
      id: "431303",
      name: Woodford,
      zone: VTZ037,
      lat: 42.8903,
      lon: -73.035,
      elevation: 2317,
      owner: "Vermont Department of Forests, Parks, and Recreation",
    }

services:
  spot: { turnaroundMinutes: 20, trajectories: true }
  forecasts:
    - { from: "03-20", until: "11-30", due: ["04:00", "16:00"], graceMinutes: 30 }
  ventilation:
    wind: mph
    categories:
      - { is: poor, when: { atMost: 20000 } }
      - { is: fair, when: { atMost: 40000 } }
      - { is: average, when: { atMost: 60000 } }
      - { is: good, when: { under: 100000 } }
      - { is: excellent }
  scales:
    lightning:
      - { is: "none (coverage under 15%)", when: { atMost: 1 } }
      - { is: "isolated storms (15 to 24%)", when: { atMost: 2 } }
      - { is: "scattered storms (25 to 54%)", when: { atMost: 3 } }
      - { is: "numerous storms (55 to 74%)", when: { atMost: 4 } }
      - { is: "widespread storms (75% or more)", when: { atMost: 5 } }
      - { is: dry lightning }
  fireWarningFrom: [albany.emergency, albany.ny.1, albany.ny.2, albany.ny.dispatch, albany.vt, albany.ma, albany.ct]

outlook:
  nearCritical:
    - { wind: { atLeast: 15 }, gustsCount: true, humidity: { atMost: 30 } }
    # The plan gives no figure for humidity that is just short. This allows the usual margin of 5 points.
    - { wind: { atLeast: 25 }, gustsCount: true, humidity: { under: 35 } }
  # Zones that are not whole counties. Each point lies inside the NWS outline of March 2025.
  points:
    CTZ001: [[41.87, -73.26], [41.87, -73.38], [41.9, -73.15]]
    CTZ013: [[41.65, -73.23], [41.6, -73.36], [41.67, -73.13]]
    MAZ001: [[42.55, -73.15], [42.48, -73.18], [42.62, -73.15]]
    MAZ025: [[42.22, -73.24], [42.13, -73.27], [42.3, -73.24]]
    NYZ206: [[43.64, -74.77], [43.33, -74.67], [43.87, -74.86]]
    NYZ207: [[43.33, -73.69], [43.07, -73.69], [43.52, -73.76]]
    NYZ208: [[42.15, -74.02], [41.76, -74.14], [42.54, -73.79]]
    NYZ209: [[42.04, -74.43], [42, -74.7], [42.07, -74.23]]
    VTZ036: [[43.08, -73.16], [42.9, -73.22], [43.22, -73.13]]
    VTZ037: [[42.96, -72.89], [42.85, -72.89], [43.07, -72.89]]
    VTZ038: [[43, -72.59], [42.84, -72.59], [43.13, -72.57]]

# Names follow the NWS zone table of 18 March 2025.
offices:
  ALY:
    backups: [BTV, BGM]
    backsUp: [BTV, BGM]
    # A county is listed when a tenth of it or more lies within the NWS outline of the zone.
    # NYZ206, NYZ208 and NYZ209 reach into other offices' counties, such as Lewis and Sullivan, as the plan says.
    zones:
      CTZ001: { name: Northern Litchfield, part: northwest }
      CTZ013: { name: Southern Litchfield, part: northwest }
      MAZ001: { name: Northern Berkshire, part: western }
      MAZ025: { name: Southern Berkshire, part: western }
      NYZ206: { name: Southern Adirondacks, part: eastern, counties: [Fulton, Hamilton, Herkimer, Lewis, Oneida] }
      NYZ207: { name: Upper Hudson Valley, part: eastern, counties: [Saratoga, Warren, Washington] }
      NYZ208:
        name: Middle Hudson Valley
        part: eastern
        counties: [Albany, Columbia, Dutchess, Greene, Montgomery, Rensselaer, Schenectady, Sullivan, Ulster]
      NYZ209: { name: Catskills, part: eastern, counties: [Delaware, Greene, Sullivan, Ulster] }
      VTZ036: { name: Southern Taconics, part: southern, counties: [Bennington] }
      VTZ037: { name: Southern Greens, part: southern, counties: [Bennington, Windham] }
      VTZ038: { name: Lower Connecticut Valley South, part: southern, counties: [Windham] }
    publicZones:
      CTZ001: Northern Litchfield
      CTZ013: Southern Litchfield
      MAZ001: Northern Berkshire
      MAZ025: Southern Berkshire
      NYZ032: Northern Herkimer
      NYZ033: Hamilton
      NYZ038: Southern Herkimer
      NYZ039: Southern Fulton
      NYZ040: Montgomery
      NYZ041: Northern Saratoga
      NYZ042: Northern Warren
      NYZ043: Northern Washington
      NYZ047: Schoharie
      NYZ048: Western Schenectady
      NYZ049: Eastern Schenectady
      NYZ050: Southern Saratoga
      NYZ051: Western Albany
      NYZ052: Eastern Albany
      NYZ053: Western Rensselaer
      NYZ054: Eastern Rensselaer
      NYZ058: Western Greene
      NYZ059: Eastern Greene
      NYZ060: Western Columbia
      NYZ061: Eastern Columbia
      NYZ063: Western Ulster
      NYZ064: Eastern Ulster
      NYZ065: Western Dutchess
      NYZ066: Eastern Dutchess
      NYZ082: Northern Fulton
      NYZ083: Southeast Warren
      NYZ084: Southern Washington
      VTZ013: Bennington
      VTZ014: Western Windham
      VTZ015: Eastern Windham
