# Zones that the plans' offices have in other states. They can be drafted and announced, with no plan to follow.
# Each is both a fire and a public zone. A plan that lists one takes it over.
# Names follow the NWS zone table of 18 March 2025.
ARX:
  IAZ008: Mitchell
  IAZ009: Howard
  IAZ010: Winneshiek
  IAZ011: Allamakee
  IAZ018: Floyd
  IAZ019: Chickasaw
  IAZ029: Fayette
  IAZ030: Clayton
  MNZ079: Wabasha
  MNZ086: Dodge
  MNZ087: Olmsted
  MNZ088: Winona
  MNZ094: Mower
  MNZ095: Fillmore
  MNZ096: Houston
DLH:
  MNZ010: Koochiching
  MNZ011: North St. Louis
  MNZ012: Northern Cook/Northern Lake
  MNZ018: North Itasca
  MNZ019: Central St. Louis
  MNZ020: Southern Lake/North Shore
  MNZ021: Southern Cook/North Shore
  MNZ025: North Cass
  MNZ026: South Itasca
  MNZ033: South Cass
  MNZ034: Crow Wing
  MNZ035: Northern Aitkin
  MNZ036: South Aitkin
  MNZ037: Carlton/South St. Louis
  MNZ038: Pine
MPX:
  MNZ041: Douglas
  MNZ042: Todd
  MNZ043: Morrison
  MNZ044: Mille Lacs
  MNZ045: Kanabec
  MNZ047: Stevens
  MNZ048: Pope
  MNZ049: Stearns
  MNZ050: Benton
  MNZ051: Sherburne
  MNZ052: Isanti
  MNZ053: Chisago
  MNZ054: Lac Qui Parle
  MNZ055: Swift
  MNZ056: Chippewa
  MNZ057: Kandiyohi
  MNZ058: Meeker
  MNZ059: Wright
  MNZ060: Hennepin
  MNZ061: Anoka
  MNZ062: Ramsey
  MNZ063: Washington
  MNZ064: Yellow Medicine
  MNZ065: Renville
  MNZ066: McLeod
  MNZ067: Sibley
  MNZ068: Carver
  MNZ069: Scott
  MNZ070: Dakota
  MNZ073: Redwood
  MNZ074: Brown
  MNZ075: Nicollet
  MNZ076: Le Sueur
  MNZ077: Rice
  MNZ078: Goodhue
  MNZ082: Watonwan
  MNZ083: Blue Earth
  MNZ084: Waseca
  MNZ085: Steele
  MNZ091: Martin
  MNZ092: Faribault
  MNZ093: Freeborn
