# Iowa's 2012 fire weather operating plan. docs/plans/iowa.md explains each setting.
id: iowa
name: Iowa
timeZone: America/Chicago

roles:
  iowa.fire-marshal: State Fire Marshal
  iowa.agency: Iowa fuels agency

guidelines: true
criteria:
  - wind: { atLeast: 25 }
    humidity: { atMost: 25 }
  - in: [DMX]
    wind: { over: 25 }
    humidity: { under: 25 }
  - in: [ARX]
    wind: { atLeast: 20 }
fuelsNote: Each office judges the fuels from its own sources.

leadHours:
  watch: { min: 12, max: 72 }
  warning: { max: 24 }

steps:
  - id: offices
    name: Iowa offices
    kind: offices
    for: [first, upgrade, change, cancel]
    needs: approval
    waitMinutes: 20

  # An office that must consult an agency lists it in the workspace file, with its own zones.
  - id: agency
    name: Iowa fuels agency
    kind: chain
    for: [first, change]
    chain: [iowa.agency]
    ifListed: true

  - id: marshal
    name: State Fire Marshal
    kind: notify
    for: [first, upgrade, change, cancel]
    roles: [iowa.fire-marshal]

statement:
  instead: the hazardous weather outlook (HWO)

headsUp:
  - { to: [iowa.fire-marshal, iowa.agency], template: heads-up }

followUps:
  - id: fwf
    text: Update the planning forecast (FWF)
    product: FWF
    for: [first, upgrade, change, cancel]
  - id: hwo
    text: Update the hazardous weather outlook (HWO)
    product: HWO
    for: [first, upgrade, change, cancel]
  - id: zones
    text: Update the zone forecast
    for: [first, upgrade, change, cancel]
  - id: state
    text: Update the state forecast
    for: [first, upgrade, change, cancel]
    in: [DMX]
  - id: state-by-dmx
    text: Tell DMX, which updates the state forecast
    for: [first, upgrade, change, cancel]
    in: [ARX, DVN, OAX, FSD]
  - id: radio
    text: Put the headline on NOAA Weather Radio
    for: [first, upgrade, change]
  - id: nawas
    text: Send the warning over NAWAS
    for: [first, upgrade, change]
    only: warning

fuels:
  rules:
    - critical: { dry: true }

update:
  wind: { over: 10 }
  temperature: { over: 5 }
  humidity: { atLeast: 10 }
  rain: { atLeast: 0.01 }

stations:
  - { id: "136101", name: Neal Smith NWR, zone: IAZ061, lat: 41.5664, lon: -93.2583, elevation: 898, owner: USFWS }
  - {
      id: "135502",
      name: Loess Hills State Forest,
      zone: IAZ043,
      lat: 41.9164,
      lon: -95.85,
      elevation: 1070,
      owner: State of Iowa,
    }
  - { id: "135501", name: Desoto, zone: IAZ055, lat: 41.5333, lon: -96.0833, elevation: 732, owner: USFWS }
  - {
      id: "132207",
      name: Loess Hills TNC Brook,
      zone: IAZ020,
      lat: 42.6981,
      lon: -96.5819,
      elevation: 1196,
      owner: State of Iowa,
    }

services:
  forecasts:
    - { from: "03-01", until: "11-15", due: ["07:00"] }
    - { from: "03-01", until: "05-31", due: ["15:30"] }
    - { from: "09-01", until: "11-15", due: ["15:30"] }
    - { in: [FSD], due: ["07:00"] }
    - { in: [FSD], from: "08-15", until: "08-31", due: ["15:30"] }
  ventilation:
    wind: knots
    categories:
      - { is: poor, when: { under: 13000 } }
      - { is: fair, when: { under: 30000 } }
      - { is: good, when: { under: 60000 } }
      - { is: excellent }

# Names follow the NWS zone table of 18 March 2025.
offices:
  DMX:
    backups: [DVN]
    zones:
      IAZ004: Emmet
      IAZ005: Kossuth
      IAZ006: Winnebago
      IAZ007: Worth
      IAZ015: Palo Alto
      IAZ016: Hancock
      IAZ017: Cerro Gordo
      IAZ023: Pocahontas
      IAZ024: Humboldt
      IAZ025: Wright
      IAZ026: Franklin
      IAZ027: Butler
      IAZ028: Bremer
      IAZ033: Sac
      IAZ034: Calhoun
      IAZ035: Webster
      IAZ036: Hamilton
      IAZ037: Hardin
      IAZ038: Grundy
      IAZ039: Black Hawk
      IAZ044: Crawford
      IAZ045: Carroll
      IAZ046: Greene
      IAZ047: Boone
      IAZ048: Story
      IAZ049: Marshall
      IAZ050: Tama
      IAZ057: Audubon
      IAZ058: Guthrie
      IAZ059: Dallas
      IAZ060: Polk
      IAZ061: Jasper
      IAZ062: Poweshiek
      IAZ070: Cass
      IAZ071: Adair
      IAZ072: Madison
      IAZ073: Warren
      IAZ074: Marion
      IAZ075: Mahaska
      IAZ081: Adams
      IAZ082: Union
      IAZ083: Clarke
      IAZ084: Lucas
      IAZ085: Monroe
      IAZ086: Wapello
      IAZ092: Taylor
      IAZ093: Ringgold
      IAZ094: Decatur
      IAZ095: Wayne
      IAZ096: Appanoose
      IAZ097: Davis
  ARX:
    backups: [DMX]
    zones:
      IAZ008: Mitchell
      IAZ009: Howard
      IAZ010: Winneshiek
      IAZ011: Allamakee
      IAZ018: Floyd
      IAZ019: Chickasaw
      IAZ029: Fayette
      IAZ030: Clayton
  DVN:
    backups: [ARX]
    zones:
      IAZ040: Buchanan
      IAZ041: Delaware
      IAZ042: Dubuque
      IAZ051: Benton
      IAZ052: Linn
      IAZ053: Jones
      IAZ054: Jackson
      IAZ063: Iowa
      IAZ064: Johnson
      IAZ065: Cedar
      IAZ066: Clinton
      IAZ067: Muscatine
      IAZ068: Scott
      IAZ076: Keokuk
      IAZ077: Washington
      IAZ078: Louisa
      IAZ087: Jefferson
      IAZ088: Henry
      IAZ089: Des Moines
      IAZ098: Van Buren
      IAZ099: Lee
  OAX:
    backups: [GID]
    zones:
      IAZ043: Monona
      IAZ055: Harrison
      IAZ056: Shelby
      IAZ069: Pottawattamie
      IAZ079: Mills
      IAZ080: Montgomery
      IAZ090: Fremont
      IAZ091: Page
  FSD:
    backups: [ABR]
    zones:
      IAZ001: Lyon
      IAZ002: Osceola
      IAZ003: Dickinson
      IAZ012: Sioux
      IAZ013: "O'Brien"
      IAZ014: Clay
      IAZ020: Plymouth
      IAZ021: Cherokee
      IAZ022: Buena Vista
      IAZ031: Woodbury
      IAZ032: Ida
