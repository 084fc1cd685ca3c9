# Wisconsin's 2025 fire weather operating plan. docs/plans/wisconsin.md explains each setting.
id: wisconsin
name: Wisconsin
timeZone: America/Chicago

roles:
  wisconsin.wdnr.1: WDNR first contact
  wisconsin.wdnr.2: WDNR second contact
  wisconsin.usfs.1: USFS first contact
  wisconsin.usfs.2: USFS second contact
  wisconsin.usfs.3: USFS third contact
  wisconsin.eacc: EACC meteorologist

guidelines: true
criteria:
  - wind: { atLeast: 15 }
    humidity: { atMost: 25 }
    temperature: { atLeast: 75 }
fuelsNote: >-
  Before green-up, a Fine Fuel Moisture Code of 92 starts coordination and 94 is critical.
  After it, the Build-Up Index does so at 100 and 110.
supportingFactors:
  - a dew point depression over 40 °F
  - frequent gusts over 25 mph, or any over 35
  - 10-hour fuel moisture under 10 percent
  - an Energy Release Component of 44 or more
  - a week without rain
  - dry lightning

leadHours:
  watch: { min: 18, max: 72 }
  warning: { max: 24 }

steps:
  - id: offices
    name: Wisconsin offices
    kind: offices
    for: [first, change, cancel]
    needs: nothing
    template: true

  # Fuels were agreed for the watch, so an upgrade within it asks no agency.
  - id: upgrade-offices
    name: Wisconsin offices
    kind: offices
    for: [upgrade]
    needs: approval
    waitMinutes: 20

  - id: wdnr
    name: WDNR
    kind: chain
    for: [first, change, cancel]
    chain: [wisconsin.wdnr.1, wisconsin.wdnr.2, wisconsin.eacc]
    standIns: [wisconsin.eacc]
    keepAsking: true
    waitMinutes: 20

  # WDNR speaks for both agencies, so nobody waits for USFS.
  - id: usfs
    name: USFS
    kind: chain
    for: [first, change, cancel]
    chain: [wisconsin.usfs.1, wisconsin.usfs.2, wisconsin.usfs.3, wisconsin.eacc]
    standIns: [wisconsin.eacc]
    needs: objection
    optional: true
    waitMinutes: 20
    in: # the Chequamegon-Nicolet National Forest
      - WIZ003 # Ashland
      - WIZ002 # Bayfield
      - WIZ012 # Florence
      - WIZ011 # Forest
      - WIZ019 # Langlade
      - WIZ021 # Northern Oconto County
      - WIZ010 # Oneida
      - WIZ009 # Price
      - WIZ008 # Sawyer
      - WIZ017 # Taylor
      - WIZ005 # Vilas

deadlines:
  for: [first]
  remindMinutes: 30
  shifts:
    - { name: midnight, send: "03:00", decide: "05:00" }
    - { name: day, send: "12:00", decide: "14:00" }

wording:
  area: counties
  forbidden:
    - { words: [Red Flag], in: [watch, statement] }
    - { words: [near-critical, elevated], in: [watch, warning] }
    - { words: [severe, critical, extreme], in: [statement] }

statement:
  streak:
    days: 3
    prompt: This makes three near-critical days running. One office may phone WDNR to coordinate the statement.

headsUp:
  - { to: [wisconsin.wdnr.1, wisconsin.usfs.1], template: heads-up }

followUpMinutes: 20
followUps:
  - id: fwf
    text: Update the planning forecast (FWF)
    product: FWF
    for: [first, upgrade, change, cancel, update]
  - id: radio
    text: Put the headline on NOAA Weather Radio
    cancelText: Put the cancellation on NOAA Weather Radio
    for: [first, upgrade, change]
  - id: eacc
    text: Call the Eastern Area Coordination Center (EACC)
    cancelText: Tell the Eastern Area Coordination Center (EACC) of the warning's cancellation
    for: [first, upgrade, change]
    only: warning
  - id: nawas
    text: Send the warning over NAWAS
    cancelText: Send the warning's cancellation over NAWAS
    for: [first, upgrade, change]
    only: warning
  - id: statement-out
    text: Email WDNR that the statement is out
    for: [statement]
    mail: { to: [wisconsin.wdnr.1], template: heads-up }

fuels:
  usualGreenUp: "06-01"
  rules:
    - greenUp: false
      coordinate: { ffmc: { atLeast: 92 } }
      critical: { ffmc: { atLeast: 94 } }
    - greenUp: true
      coordinate: { bui: { atLeast: 100 } }
      critical: { bui: { atLeast: 110 } }

update:
  wind: { over: 5 }
  temperature: { over: 5 }
  humidity: { atLeast: 5 }
  rain: { atLeast: 0.01 }

stations:
  - { id: "470502", name: Phelps, zone: WIZ005, lat: 46.04, lon: -89.096, elevation: 1770, owner: USFS }
  - { id: "471002", name: Woodruff, zone: WIZ010, lat: 45.89, lon: -89.65, elevation: 1600, owner: WDNR }
  - { id: "471101", name: Laona, zone: WIZ011, lat: 45.46, lon: -88.68, elevation: 1560, owner: USFS }
  - { id: "471301", name: Wausaukee, zone: WIZ013, lat: 45.39, lon: -87.97, elevation: 763, owner: WDNR }
  - { id: "471801", name: Tomahawk, zone: WIZ010, lat: 45.594, lon: -89.723, elevation: 1510, owner: WDNR }
  - { id: "471901", name: Antigo, zone: WIZ019, lat: 45.16, lon: -89.12, elevation: 1520, owner: WDNR }
  - { id: "472002", name: Keshena, zone: WIZ020, lat: 44.89, lon: -88.66, elevation: 870, owner: "BIA, WDNR and MTE" }
  - { id: "472003", name: Mountain, zone: WIZ021, lat: 45.124, lon: -88.372, elevation: 910, owner: USFS }
  - { id: "472603", name: Mead, zone: WIZ030, lat: 44.7, lon: -89.87, elevation: 1156, owner: WDNR }
  - { id: "473501", name: Rome, zone: WIZ035, lat: 44.26, lon: -89.81, elevation: 1025, owner: WDNR }
  - { id: "474201", name: Wautoma, zone: WIZ045, lat: 44.06, lon: -89.3, elevation: 982, owner: WDNR }
  - { id: "473402", name: Appleton, zone: WIZ038, lat: 44.29, lon: -88.46, elevation: 830, owner: WDNR }
  - { id: "476001", name: Dodgeville, zone: WIZ062, lat: 43.02, lon: -90.14, elevation: 1260, owner: WDNR }
  - { id: "475701", name: Pardeeville, zone: WIZ057, lat: 43.54, lon: -89.3, elevation: 820, owner: WDNR }
  - { id: "475601", name: Horicon, zone: WIZ058, lat: 43.57, lon: -88.6, elevation: 850, owner: USFWS }
  - { id: "476201", name: Brooklyn, zone: WIZ068, lat: 42.78, lon: -89.5, elevation: 800, owner: WDNR }
  - { id: "476401", name: Eagle, zone: WIZ065, lat: 42.86, lon: -88.52, elevation: 938, owner: WDNR }
  - { id: "471703", name: Diamond Lake, zone: WIZ017, lat: 45.11, lon: -90.69, elevation: 1317, owner: WDNR }
  - { id: "476003", name: Lancaster, zone: WIZ061, lat: 42.83, lon: -90.69, elevation: 1085, owner: WDNR }
  - { id: "474601", name: La Crosse, zone: WIZ041, lat: 43.82, lon: -91.19, elevation: 1200, owner: WDNR }
  - { id: "472201", name: Star Prairie, zone: WIZ023, lat: 45.19, lon: -92.65, elevation: 980, owner: WDNR }
  - { id: "473901", name: Black River Falls, zone: WIZ034, lat: 44.3, lon: -90.83, elevation: 838, owner: WDNR }
  - { id: "474301", name: Necedah, zone: WIZ043, lat: 44.02, lon: -90.08, elevation: 950, owner: WDNR and USFWS }
  - { id: "476002", name: Boscobel, zone: WIZ061, lat: 43.1492, lon: -90.6842, elevation: 673, owner: WDNR }
  # The plan's position lies outside this station's county.
  - { id: "472801", name: Augusta, zone: WIZ028, elevation: 1000, owner: WDNR }
  - { id: "472901", name: Ganoe Hill, zone: WIZ026, lat: 44.58, lon: -92.07, elevation: 1160, owner: WDNR }
  - { id: "471601", name: Ladysmith, zone: WIZ016, lat: 45.43, lon: -91.11, elevation: 1147, owner: WDNR }
  - { id: "470803", name: Hayward, zone: WIZ008, lat: 46.03, lon: -91.45, elevation: 1215, owner: WDNR }
  - { id: "470302", name: Glidden, zone: WIZ003, lat: 46.13, lon: -90.55, elevation: 1568, owner: USFS }
  - { id: "470603", name: Lind, zone: WIZ006, lat: 45.74, lon: -92.8, elevation: 813, owner: WDNR }
  # The plan's position lies outside this station's county.
  - { id: "470703", name: Minong, zone: WIZ007, elevation: 1060, owner: WDNR }
  - { id: "470202", name: Barnes, zone: WIZ002, lat: 46.2, lon: -91.32, elevation: 1190, owner: WDNR }
  - { id: "470207", name: Washburn, zone: WIZ002, lat: 46.571, lon: -91.25, elevation: 1260, owner: USFS }
  - { id: "470303", name: Apostle Islands, zone: WIZ003, lat: 46.92, lon: -90.75, elevation: 651, owner: NPS }
  - { id: "470304", name: Clam Lake, zone: WIZ002, lat: 46.198, lon: -90.97, elevation: 1500, owner: USFS }
  - { id: "470902", name: Smith Rapids, zone: WIZ009, lat: 45.932, lon: -90.181, elevation: 1568, owner: USFS }

services:
  spot: { trajectories: true }
  forecasts:
    - { from: "03-01", until: "11-30", due: ["07:00", "15:30"] }
  ventilation:
    wind: knots
    categories:
      - { is: poor, when: { under: 13000 } }
      - { is: fair, when: { under: 30000 } }
      - { is: good, when: { under: 60000 } }
      - { is: excellent }

outlook:
  # Zones that are not whole counties. Each point lies inside the NWS outline of March 2025.
  points:
    WIZ013: [[45.55, -88.13], [45.55, -88.29], [45.55, -88]]
    WIZ021: [[45.19, -88.42], [45.23, -88.56], [45.17, -88.31]]
    WIZ073: [[45.19, -87.97], [45.22, -88.1], [45.17, -87.83]]
    WIZ074: [[44.88, -88.15], [44.91, -88.28], [44.86, -88.01]]

# Names and parts of the state follow the NWS zone table of 18 March 2025.
offices:
  MKX:
    backups: [GRB]
    zones:
      WIZ046: { name: Marquette, part: south central }
      WIZ047: { name: Green Lake, part: south central }
      WIZ051: { name: Fond Du Lac, part: east central }
      WIZ052: { name: Sheboygan, part: east central }
      WIZ056: { name: Sauk, part: south central }
      WIZ057: { name: Columbia, part: south central }
      WIZ058: { name: Dodge, part: southeast }
      WIZ059: { name: Washington, part: southeast }
      WIZ060: { name: Ozaukee, part: southeast }
      WIZ062: { name: Iowa, part: south central }
      WIZ063: { name: Dane, part: south central }
      WIZ064: { name: Jefferson, part: southeast }
      WIZ065: { name: Waukesha, part: southeast }
      WIZ066: { name: Milwaukee, part: southeast }
      WIZ067: { name: Lafayette, part: south central }
      WIZ068: { name: Green, part: south central }
      WIZ069: { name: Rock, part: south central }
      WIZ070: { name: Walworth, part: southeast }
      WIZ071: { name: Racine, part: southeast }
      WIZ072: { name: Kenosha, part: southeast }
  GRB:
    backups: [MKX]
    zones:
      WIZ005: { name: Vilas, part: north central }
      WIZ010: { name: Oneida, part: north central }
      WIZ011: { name: Forest, part: northeast }
      WIZ012: { name: Florence, part: northeast }
      WIZ013: { name: Northern Marinette County, part: northeast }
      WIZ018: { name: Lincoln, part: north central }
      WIZ019: { name: Langlade, part: north central }
      WIZ020: { name: Menominee, part: northeast }
      WIZ021: { name: Northern Oconto County, part: northeast }
      WIZ022: { name: Door, part: northeast }
      WIZ030: { name: Marathon, part: central }
      WIZ031: { name: Shawano, part: northeast }
      WIZ035: { name: Wood, part: central }
      WIZ036: { name: Portage, part: central }
      WIZ037: { name: Waupaca, part: northeast }
      WIZ038: { name: Outagamie, part: northeast }
      WIZ039: { name: Brown, part: northeast }
      WIZ040: { name: Kewaunee, part: northeast }
      WIZ045: { name: Waushara, part: central }
      WIZ048: { name: Winnebago, part: east central }
      WIZ049: { name: Calumet, part: east central }
      WIZ050: { name: Manitowoc, part: east central }
      WIZ073: { name: Southern Marinette County, part: northeast }
      WIZ074: { name: Southern Oconto County, part: northeast }
  ARX:
    backups: [DMX]
    zones:
      WIZ017: { name: Taylor, part: north central }
      WIZ029: { name: Clark, part: central }
      WIZ032: { name: Buffalo, part: west central }
      WIZ033: { name: Trempealeau, part: west central }
      WIZ034: { name: Jackson, part: west central }
      WIZ041: { name: La Crosse, part: west central }
      WIZ042: { name: Monroe, part: west central }
      WIZ043: { name: Juneau, part: central }
      WIZ044: { name: Adams, part: central }
      WIZ053: { name: Vernon, part: southwest }
      WIZ054: { name: Crawford, part: southwest }
      WIZ055: { name: Richland, part: southwest }
      WIZ061: { name: Grant, part: southwest }
  MPX:
    backups: [DLH]
    zones:
      WIZ014: { name: Polk, part: northwest }
      WIZ015: { name: Barron, part: northwest }
      WIZ016: { name: Rusk, part: northwest }
      WIZ023: { name: St. Croix, part: west central }
      WIZ024: { name: Pierce, part: west central }
      WIZ025: { name: Dunn, part: west central }
      WIZ026: { name: Pepin, part: west central }
      WIZ027: { name: Chippewa, part: west central }
      WIZ028: { name: Eau Claire, part: west central }
  DLH:
    backups: [MPX]
    zones:
      WIZ001: { name: Douglas, part: northwest }
      WIZ002: { name: Bayfield, part: northwest }
      WIZ003: { name: Ashland, part: northwest }
      WIZ004: { name: Iron, part: northwest }
      WIZ006: { name: Burnett, part: northwest }
      WIZ007: { name: Washburn, part: northwest }
      WIZ008: { name: Sawyer, part: northwest }
      WIZ009: { name: Price, part: north central }
