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

wording:
  area: counties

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
    cancelText: Put the cancellation on NOAA Weather Radio
    for: [first, upgrade, change]
  - id: nawas
    text: Send the warning over NAWAS
    cancelText: Send the warning's cancellation over NAWAS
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
      IAZ004: { name: Emmet, part: northwest }
      IAZ005: { name: Kossuth, part: north central }
      IAZ006: { name: Winnebago, part: north central }
      IAZ007: { name: Worth, part: north central }
      IAZ015: { name: Palo Alto, part: northwest }
      IAZ016: { name: Hancock, part: north central }
      IAZ017: { name: Cerro Gordo, part: north central }
      IAZ023: { name: Pocahontas, part: northwest }
      IAZ024: { name: Humboldt, part: north central }
      IAZ025: { name: Wright, part: north central }
      IAZ026: { name: Franklin, part: north central }
      IAZ027: { name: Butler, part: north central }
      IAZ028: { name: Bremer, part: northeast }
      IAZ033: { name: Sac, part: west central }
      IAZ034: { name: Calhoun, part: west central }
      IAZ035: { name: Webster, part: central }
      IAZ036: { name: Hamilton, part: central }
      IAZ037: { name: Hardin, part: central }
      IAZ038: { name: Grundy, part: central }
      IAZ039: { name: Black Hawk, part: northeast }
      IAZ044: { name: Crawford, part: west central }
      IAZ045: { name: Carroll, part: west central }
      IAZ046: { name: Greene, part: west central }
      IAZ047: { name: Boone, part: central }
      IAZ048: { name: Story, part: central }
      IAZ049: { name: Marshall, part: central }
      IAZ050: { name: Tama, part: central }
      IAZ057: { name: Audubon, part: west central }
      IAZ058: { name: Guthrie, part: west central }
      IAZ059: { name: Dallas, part: central }
      IAZ060: { name: Polk, part: central }
      IAZ061: { name: Jasper, part: central }
      IAZ062: { name: Poweshiek, part: central }
      IAZ070: { name: Cass, part: southwest }
      IAZ071: { name: Adair, part: southwest }
      IAZ072: { name: Madison, part: south central }
      IAZ073: { name: Warren, part: south central }
      IAZ074: { name: Marion, part: south central }
      IAZ075: { name: Mahaska, part: south central }
      IAZ081: { name: Adams, part: southwest }
      IAZ082: { name: Union, part: south central }
      IAZ083: { name: Clarke, part: south central }
      IAZ084: { name: Lucas, part: south central }
      IAZ085: { name: Monroe, part: south central }
      IAZ086: { name: Wapello, part: southeast }
      IAZ092: { name: Taylor, part: southwest }
      IAZ093: { name: Ringgold, part: south central }
      IAZ094: { name: Decatur, part: south central }
      IAZ095: { name: Wayne, part: south central }
      IAZ096: { name: Appanoose, part: south central }
      IAZ097: { name: Davis, part: southeast }
  ARX:
    backups: [DMX]
    zones:
      IAZ008: { name: Mitchell, part: north central }
      IAZ009: { name: Howard, part: northeast }
      IAZ010: { name: Winneshiek, part: northeast }
      IAZ011: { name: Allamakee, part: northeast }
      IAZ018: { name: Floyd, part: north central }
      IAZ019: { name: Chickasaw, part: northeast }
      IAZ029: { name: Fayette, part: northeast }
      IAZ030: { name: Clayton, part: northeast }
  DVN:
    backups: [ARX]
    zones:
      IAZ040: { name: Buchanan, part: northeast }
      IAZ041: { name: Delaware, part: northeast }
      IAZ042: { name: Dubuque, part: northeast }
      IAZ051: { name: Benton, part: east central }
      IAZ052: { name: Linn, part: east central }
      IAZ053: { name: Jones, part: east central }
      IAZ054: { name: Jackson, part: east central }
      IAZ063: { name: Iowa, part: east central }
      IAZ064: { name: Johnson, part: east central }
      IAZ065: { name: Cedar, part: east central }
      IAZ066: { name: Clinton, part: east central }
      IAZ067: { name: Muscatine, part: east central }
      IAZ068: { name: Scott, part: east central }
      IAZ076: { name: Keokuk, part: southeast }
      IAZ077: { name: Washington, part: southeast }
      IAZ078: { name: Louisa, part: southeast }
      IAZ087: { name: Jefferson, part: southeast }
      IAZ088: { name: Henry, part: southeast }
      IAZ089: { name: Des Moines, part: southeast }
      IAZ098: { name: Van Buren, part: southeast }
      IAZ099: { name: Lee, part: southeast }
  OAX:
    backups: [GID]
    zones:
      IAZ043: { name: Monona, part: west central }
      IAZ055: { name: Harrison, part: southwest }
      IAZ056: { name: Shelby, part: southwest }
      IAZ069: { name: Pottawattamie, part: southwest }
      IAZ079: { name: Mills, part: southwest }
      IAZ080: { name: Montgomery, part: southwest }
      IAZ090: { name: Fremont, part: southwest }
      IAZ091: { name: Page, part: southwest }
  FSD:
    backups: [ABR]
    zones:
      IAZ001: { name: Lyon, part: northwest }
      IAZ002: { name: Osceola, part: northwest }
      IAZ003: { name: Dickinson, part: northwest }
      IAZ012: { name: Sioux, part: northwest }
      IAZ013: { name: "O'Brien", part: northwest }
      IAZ014: { name: Clay, part: northwest }
      IAZ020: { name: Plymouth, part: northwest }
      IAZ021: { name: Cherokee, part: northwest }
      IAZ022: { name: Buena Vista, part: northwest }
      IAZ031: { name: Woodbury, part: west central }
      IAZ032: { name: Ida, part: west central }
