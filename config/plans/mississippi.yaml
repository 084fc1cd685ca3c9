# Mississippi's 2017 fire weather operating plan. docs/plans/mississippi.md explains each setting.
id: mississippi
name: Mississippi
timeZone: America/Chicago

roles:
  mississippi.forestry: Forestry Commission
  mississippi.federal: Federal land agency

criteria:
  - wind: { atLeast: 15 }
    humidity: { atMost: 25 }
fuelsNote: The agencies judge the fire danger, which follows a dry spell.

leadHours:
  watch: { min: 12, max: 72 }
  warning: { max: 12 }

steps:
  - id: offices
    name: Mississippi offices
    kind: offices
    for: [first, upgrade, change, cancel]
    needs: nothing

  # With several federal agencies listed, one approval is enough, and any objection stops its zones.
  - id: agencies
    name: Mississippi agencies
    kind: all-of
    for: [first, upgrade, change, cancel]
    roles: [mississippi.forestry, mississippi.federal]

  # A statement is approved by the agency that asked. After a request by phone, either can answer.
  - id: statement-forestry
    name: Forestry Commission
    kind: all-of
    for: [statement]
    ifRequestedBy: mississippi.forestry
    roles: [mississippi.forestry]

  - id: statement-federal
    name: Federal land agency
    kind: all-of
    for: [statement]
    ifRequestedBy: mississippi.federal
    roles: [mississippi.federal]

  - id: statement
    name: Mississippi agencies
    kind: chain
    for: [statement]
    ifRequestedBy: other
    chain: [mississippi.forestry, mississippi.federal]

wording:
  area: geography

statement:
  onRequest: true
  agencyCallToAction: true

headsUp:
  - { to: [mississippi.forestry, mississippi.federal], template: heads-up }

followUps:
  - id: fwf
    text: Update the planning forecast (FWF)
    product: FWF
    for: [first, upgrade, change, cancel]
  - id: afd
    text: Update the forecast discussion (AFD)
    product: AFD
    for: [first, upgrade, change, cancel]
  - id: graphics
    text: Agree the statewide graphics with the other offices
    cancelText: Update the statewide graphics with the other offices
    for: [first, upgrade]
    only: warning

fuels:
  rules:
    - critical: { dry: true }

# The plan gives these figures for spot forecasts, and none for others. Its 10 knots are 12 mph.
update:
  direction: { shift: { atLeast: 40 }, wind: { atLeast: 12 } }
  humidityCrosses:
    - { forecast: { atLeast: 30 }, observed: { under: 30 } }
  rain: { atLeast: 0.01 }

stations:
  - { id: "220202", name: Winborn, zone: MSZ002 }
  - { id: "222401", name: Monroe, zone: MSZ024 }
  - { id: "220601", name: Tishomingo, zone: MSZ006 }
  - { id: "222101", name: Yallabusha, zone: MSZ021 }
  - { id: "221502", name: Highway 41, zone: MSZ015 }
  - { id: "221602", name: Tupelo, zone: MSZ016 }
  - { id: "226102", name: Bude, zone: MSZ061 }
  - { id: "225502", name: Copiah, zone: MSZ054 }
  - { id: "223301", name: Delta, zone: MSZ041 }
  - { id: "227202", name: Marion, zone: MSZ072 }
  - { id: "225101", name: Bienville, zone: MSZ050 }
  - { id: "224101", name: Noxubee NWR, zone: MSZ039 }
  - { id: "226501", name: Covington, zone: MSZ065 }
  - { id: "223501", name: Holmes, zone: MSZ036 }
  - { id: "225301", name: Lauderdale, zone: MSZ052 }
  - { id: "224601", name: Neshoba, zone: MSZ045 }
  - { id: "227401", name: Ragland Hills, zone: MSZ074 }
  - { id: "223701", name: Tombigbee, zone: MSZ032 }
  - { id: "228002", name: Hancock, zone: MSZ080 }
  - { id: "228202", name: Sandhill Crane, zone: MSZ082 }
  - { id: "228204", name: Grandbay, zone: MSZ082 }
  - { id: "228290", name: Camp Keller, zone: MSZ081 }
  - { id: "227001", name: Pike County, zone: MSZ070 }
  - { id: "226702", name: Wausau, zone: MSZ067 }
  - { id: "227802", name: Black Creek, zone: MSZ078 }
  - { id: "227601", name: Greene, zone: MSZ076 }

services:
  spot: { turnaroundMinutes: 30, privateWildfire: true, phoneToo: true }
  forecasts:
    - { in: [JAN], due: ["08:00", "16:00"] }
    - { in: [MEG], due: ["06:00", "16:00"] }
    - { in: [MOB], due: ["05:30", "14:30"] }
    - { in: [LIX], due: ["05:00", "16:00"] }
  scales:
    lightning:
      - { is: no thunderstorms, when: { atMost: 1 } }
      - { is: isolated thunderstorms, when: { atMost: 2 } }
      - { is: a few thunderstorms, when: { atMost: 3 } }
      - { is: scattered thunderstorms, when: { atMost: 4 } }
      - { is: numerous thunderstorms, when: { atMost: 5 } }
      - { is: "high-based storms, a level for the West that is not used here" }
    # The plan names only the ends of category day, and gives stagnation only its range and its use.
    stagnation:
      - { is: "the least stagnant air, on a scale of 0 to 3 that guides limits on open burning", when: { atMost: 0 } }
      - {
          is: "between the least stagnant air (0) and the most (3); it guides limits on open burning",
          when: { atMost: 2 },
        }
      - { is: "the most stagnant air, on a scale of 0 to 3 that guides limits on open burning" }
    categoryDay:
      - { is: poor smoke dispersion, when: { atMost: 1 } }
      - { is: between poor smoke dispersion (1) and good (5), when: { atMost: 4 } }
      - { is: good smoke dispersion }
  threatLevels:
    - in: [JAN]
      extremeGust: { over: 40 }
      levels:
        - { name: Limited, advice: Take extra care with any open burning. }
        - { name: Elevated, advice: Leave open burning to experienced fire crews. }
        - { name: Significant, advice: "Do not burn outdoors, since a fire could soon be out of control." }
        - { name: Extreme, advice: Any fire will spread fast and be very hard to stop. }

# Names follow the NWS zone table of 18 March 2025.
offices:
  JAN:
    zones:
      MSZ018: { name: Bolivar, part: northwest }
      MSZ019: { name: Sunflower, part: northwest }
      MSZ025: { name: Leflore, part: north central }
      MSZ026: { name: Grenada, part: north central }
      MSZ027: { name: Carroll, part: north central }
      MSZ028: { name: Montgomery, part: north central }
      MSZ029: { name: Webster, part: north central }
      MSZ030: { name: Clay, part: northeast }
      MSZ031: { name: Lowndes, part: northeast }
      MSZ032: { name: Choctaw, part: central }
      MSZ033: { name: Oktibbeha, part: northeast }
      MSZ034: { name: Washington, part: northwest }
      MSZ035: { name: Humphreys, part: central }
      MSZ036: { name: Holmes, part: central }
      MSZ037: { name: Attala, part: central }
      MSZ038: { name: Winston, part: east central }
      MSZ039: { name: Noxubee, part: east central }
      MSZ040: { name: Issaquena, part: west central }
      MSZ041: { name: Sharkey, part: west central }
      MSZ042: { name: Yazoo, part: central }
      MSZ043: { name: Madison, part: central }
      MSZ044: { name: Leake, part: central }
      MSZ045: { name: Neshoba, part: east central }
      MSZ046: { name: Kemper, part: east central }
      MSZ047: { name: Warren, part: west central }
      MSZ048: { name: Hinds, part: central }
      MSZ049: { name: Rankin, part: central }
      MSZ050: { name: Scott, part: central }
      MSZ051: { name: Newton, part: east central }
      MSZ052: { name: Lauderdale, part: east central }
      MSZ053: { name: Claiborne, part: southwest }
      MSZ054: { name: Copiah, part: central }
      MSZ055: { name: Simpson, part: central }
      MSZ056: { name: Smith, part: central }
      MSZ057: { name: Jasper, part: east central }
      MSZ058: { name: Clarke, part: east central }
      MSZ059: { name: Jefferson, part: southwest }
      MSZ060: { name: Adams, part: southwest }
      MSZ061: { name: Franklin, part: southwest }
      MSZ062: { name: Lincoln, part: south central }
      MSZ063: { name: Lawrence, part: south central }
      MSZ064: { name: Jefferson Davis, part: south central }
      MSZ065: { name: Covington, part: southeast }
      MSZ066: { name: Jones, part: southeast }
      MSZ072: { name: Marion, part: south central }
      MSZ073: { name: Lamar, part: southeast }
      MSZ074: { name: Forrest, part: southeast }
  MEG:
    zones:
      MSZ001: { name: DeSoto, part: northwest }
      MSZ002: { name: Marshall, part: northwest }
      MSZ003: { name: Benton, part: northeast }
      MSZ004: { name: Tippah, part: northeast }
      MSZ005: { name: Alcorn, part: northeast }
      MSZ006: { name: Tishomingo, part: northeast }
      MSZ007: { name: Tunica, part: northwest }
      MSZ008: { name: Tate, part: northwest }
      MSZ009: { name: Prentiss, part: northeast }
      MSZ010: { name: Coahoma, part: northwest }
      MSZ011: { name: Quitman, part: northwest }
      MSZ012: { name: Panola, part: northwest }
      MSZ013: { name: Lafayette, part: northwest }
      MSZ014: { name: Union, part: northeast }
      MSZ015: { name: Pontotoc, part: northeast }
      MSZ016: { name: Lee, part: northeast }
      MSZ017: { name: Itawamba, part: northeast }
      MSZ020: { name: Tallahatchie, part: northwest }
      MSZ021: { name: Yalobusha, part: northwest }
      MSZ022: { name: Calhoun, part: northeast }
      MSZ023: { name: Chickasaw, part: northeast }
      MSZ024: { name: Monroe, part: northeast }
  LIX:
    zones:
      MSZ068: { name: Wilkinson, part: southern }
      MSZ069: { name: Amite, part: southern }
      MSZ070: { name: Pike, part: southern }
      MSZ071: { name: Walthall, part: southern }
      MSZ077: { name: Pearl River, part: southern }
      MSZ080: { name: Hancock, part: southern }
      MSZ081: { name: Harrison, part: southern }
      MSZ082: { name: Jackson, part: southern }
    publicZones:
      MSZ068: { name: Wilkinson, part: southern }
      MSZ069: { name: Amite, part: southern }
      MSZ070: { name: Pike, part: southern }
      MSZ071: { name: Walthall, part: southern }
      MSZ077: { name: Pearl River, part: southern }
      MSZ083: { name: Northern Hancock, part: southern }
      MSZ084: { name: Northern Harrison, part: southern }
      MSZ085: { name: Northern Jackson, part: southern }
      MSZ086: { name: Southern Hancock, part: southern }
      MSZ087: { name: Southern Harrison, part: southern }
      MSZ088: { name: Southern Jackson, part: southern }
  MOB:
    zones:
      MSZ067: { name: Wayne, part: southeast }
      MSZ075: { name: Perry, part: southeast }
      MSZ076: { name: Greene, part: southeast }
      MSZ078: { name: Stone, part: southeast }
      MSZ079: { name: George, part: southeast }
