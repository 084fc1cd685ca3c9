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
    waitMinutes: 20

  # WDNR speaks for both agencies, so nobody waits for USFS.
  - id: usfs
    name: USFS
    kind: chain
    for: [first, change, cancel]
    chain: [wisconsin.usfs.1, wisconsin.usfs.2, wisconsin.usfs.3, wisconsin.eacc]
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
    for: [first, upgrade, change]
  - id: eacc
    text: Call the Eastern Area Coordination Center (EACC)
    for: [first, upgrade, change]
    only: warning
  - id: nawas
    text: Send the warning over NAWAS
    for: [first, upgrade, change]
    only: warning
  - id: statement-out
    text: Email WDNR that the statement is out
    for: [statement]
    mail: { to: [wisconsin.wdnr.1], template: heads-up }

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
