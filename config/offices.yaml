# Every forecast office, from the NWS formatter's site table and from real products.
# `rfw` and `sps` open the WMO heading of those products; an office that does not issue one has no entry.
# AFC issues under its two area ids, AER and ALU. PPG's headings carry NSTU.
ABQ: { id4: KABQ, name: Albuquerque NM, city: Albuquerque, timeZone: America/Denver, rfw: WWUS85, sps: WWUS85 }
ABR: { id4: KABR, name: Aberdeen SD, city: Aberdeen, timeZone: America/Chicago, rfw: WWUS83, sps: WWUS83 }
AER: { id4: PAFC, name: Anchorage AK, city: Anchorage, timeZone: America/Anchorage, rfw: WWAK61, sps: WWAK81 }
AFC: { id4: PAFC, name: Anchorage AK, city: Anchorage, timeZone: America/Anchorage }
AFG: { id4: PAFG, name: Fairbanks AK, city: Fairbanks, timeZone: America/Anchorage, rfw: WWAK63, sps: WWAK83 }
AJK: { id4: PAJK, name: Juneau AK, city: Juneau, timeZone: America/Juneau, rfw: WWAK67, sps: WWAK87 }
AKQ: { id4: KAKQ, name: Wakefield VA, city: Wakefield, timeZone: America/New_York, rfw: WWUS81, sps: WWUS81 }
ALU: { id4: PAFC, name: Anchorage AK, city: Anchorage, timeZone: America/Anchorage, rfw: WWAK62, sps: WWAK82 }
ALY: { id4: KALY, name: Albany NY, city: Albany, timeZone: America/New_York, rfw: WWUS81, sps: WWUS81 }
AMA: { id4: KAMA, name: Amarillo TX, city: Amarillo, timeZone: America/Chicago, rfw: WWUS84, sps: WWUS84 }
APX: { id4: KAPX, name: Gaylord MI, city: Gaylord, timeZone: America/New_York, rfw: WWUS83, sps: WWUS83 }
ARX: { id4: KARX, name: La Crosse WI, city: La Crosse, timeZone: America/Chicago, rfw: WWUS83, sps: WWUS83 }
BGM: { id4: KBGM, name: Binghamton NY, city: Binghamton, timeZone: America/New_York, rfw: WWUS81, sps: WWUS81 }
BIS: { id4: KBIS, name: Bismarck ND, city: Bismarck, timeZone: America/Chicago, rfw: WWUS83, sps: WWUS83 }
BMX: { id4: KBMX, name: Birmingham AL, city: Birmingham, timeZone: America/Chicago, rfw: WWUS84, sps: WWUS84 }
BOI: { id4: KBOI, name: Boise ID, city: Boise, timeZone: America/Denver, rfw: WWUS85, sps: WWUS85 }
BOU: { id4: KBOU, name: Denver CO, city: Denver, timeZone: America/Denver, rfw: WWUS85, sps: WWUS85 }
BOX: { id4: KBOX, name: Boston/Norton MA, city: Boston/Norton, timeZone: America/New_York, rfw: WWUS81, sps: WWUS81 }
BRO: { id4: KBRO, name: Brownsville TX, city: Brownsville, timeZone: America/Chicago, rfw: WWUS84, sps: WWUS84 }
BTV: { id4: KBTV, name: Burlington VT, city: Burlington, timeZone: America/New_York, rfw: WWUS81, sps: WWUS81 }
BUF: { id4: KBUF, name: Buffalo NY, city: Buffalo, timeZone: America/New_York, rfw: WWUS81, sps: WWUS81 }
BYZ: { id4: KBYZ, name: Billings MT, city: Billings, timeZone: America/Denver, rfw: WWUS85, sps: WWUS85 }
CAE: { id4: KCAE, name: Columbia SC, city: Columbia, timeZone: America/New_York, rfw: WWUS82, sps: WWUS82 }
CAR: { id4: KCAR, name: Caribou ME, city: Caribou, timeZone: America/New_York, rfw: WWUS81, sps: WWUS81 }
CHS: { id4: KCHS, name: Charleston SC, city: Charleston, timeZone: America/New_York, rfw: WWUS82, sps: WWUS82 }
CLE: { id4: KCLE, name: Cleveland OH, city: Cleveland, timeZone: America/New_York, rfw: WWUS81, sps: WWUS81 }
CRP: { id4: KCRP, name: Corpus Christi TX, city: Corpus Christi, timeZone: America/Chicago, rfw: WWUS84, sps: WWUS84 }
CTP: { id4: KCTP, name: State College PA, city: State College, timeZone: America/New_York, rfw: WWUS81, sps: WWUS81 }
CYS: { id4: KCYS, name: Cheyenne WY, city: Cheyenne, timeZone: America/Denver, rfw: WWUS85, sps: WWUS85 }
DDC: { id4: KDDC, name: Dodge City KS, city: Dodge City, timeZone: America/Chicago, rfw: WWUS83, sps: WWUS83 }
DLH: { id4: KDLH, name: Duluth MN, city: Duluth, timeZone: America/Chicago, rfw: WWUS83, sps: WWUS83 }
DMX: { id4: KDMX, name: Des Moines IA, city: Des Moines, timeZone: America/Chicago, rfw: WWUS83, sps: WWUS83 }
DTX:
  { id4: KDTX, name: Detroit/Pontiac MI, city: Detroit/Pontiac, timeZone: America/New_York, rfw: WWUS83, sps: WWUS83 }
DVN: { id4: KDVN, name: Quad Cities IA IL, city: Quad Cities, timeZone: America/Chicago, rfw: WWUS83, sps: WWUS83 }
EAX:
  {
    id4: KEAX,
    name: Kansas City/Pleasant Hill MO,
    city: Kansas City/Pleasant Hill,
    timeZone: America/Chicago,
    rfw: WWUS83,
    sps: WWUS83,
  }
EKA: { id4: KEKA, name: Eureka CA, city: Eureka, timeZone: America/Los_Angeles, rfw: WWUS86, sps: WWUS86 }
EPZ:
  {
    id4: KEPZ,
    name: El Paso Tx/Santa Teresa NM,
    city: El Paso Tx/Santa Teresa,
    timeZone: America/Denver,
    rfw: WWUS84,
    sps: WWUS84,
  }
EWX:
  {
    id4: KEWX,
    name: Austin/San Antonio TX,
    city: Austin/San Antonio,
    timeZone: America/Chicago,
    rfw: WWUS84,
    sps: WWUS84,
  }
FFC: { id4: KFFC, name: Peachtree City GA, city: Peachtree City, timeZone: America/New_York, rfw: WWUS82, sps: WWUS82 }
FGF: { id4: KFGF, name: Grand Forks ND, city: Grand Forks, timeZone: America/Chicago, rfw: WWUS83, sps: WWUS83 }
FGZ: { id4: KFGZ, name: Flagstaff AZ, city: Flagstaff, timeZone: America/Phoenix, rfw: WWUS85, sps: WWUS85 }
FSD: { id4: KFSD, name: Sioux Falls SD, city: Sioux Falls, timeZone: America/Chicago, rfw: WWUS83, sps: WWUS83 }
FWD: { id4: KFWD, name: Fort Worth TX, city: Fort Worth, timeZone: America/Chicago, rfw: WWUS84, sps: WWUS84 }
GGW: { id4: KGGW, name: Glasgow MT, city: Glasgow, timeZone: America/Denver, rfw: WWUS85, sps: WWUS85 }
GID: { id4: KGID, name: Hastings NE, city: Hastings, timeZone: America/Chicago, rfw: WWUS83, sps: WWUS83 }
GJT: { id4: KGJT, name: Grand Junction CO, city: Grand Junction, timeZone: America/Denver, rfw: WWUS85, sps: WWUS85 }
GLD: { id4: KGLD, name: Goodland KS, city: Goodland, timeZone: America/Denver, rfw: WWUS83, sps: WWUS83 }
GRB: { id4: KGRB, name: Green Bay WI, city: Green Bay, timeZone: America/Chicago, rfw: WWUS83, sps: WWUS83 }
GRR: { id4: KGRR, name: Grand Rapids MI, city: Grand Rapids, timeZone: America/New_York, rfw: WWUS83, sps: WWUS83 }
GSP:
  {
    id4: KGSP,
    name: Greenville-Spartanburg SC,
    city: Greenville-Spartanburg,
    timeZone: America/New_York,
    rfw: WWUS82,
    sps: WWUS82,
  }
GUM: { id4: PGUM, name: Tiyan GU, city: Tiyan, timeZone: Pacific/Guam, rfw: WWMY80, sps: WWMY80 }
GYX: { id4: KGYX, name: Gray ME, city: Gray, timeZone: America/New_York, rfw: WWUS81, sps: WWUS81 }
HFO: { id4: PHFO, name: Honolulu HI, city: Honolulu, timeZone: Pacific/Honolulu, rfw: WWHW80, sps: WWHW80 }
HGX:
  {
    id4: KHGX,
    name: Houston/Galveston TX,
    city: Houston/Galveston,
    timeZone: America/Chicago,
    rfw: WWUS84,
    sps: WWUS84,
  }
HNX: { id4: KHNX, name: Hanford CA, city: Hanford, timeZone: America/Los_Angeles, rfw: WWUS86, sps: WWUS86 }
HUN: { id4: KHUN, name: Huntsville AL, city: Huntsville, timeZone: America/Chicago, rfw: WWUS84, sps: WWUS84 }
ICT: { id4: KICT, name: Wichita KS, city: Wichita, timeZone: America/Chicago, rfw: WWUS83, sps: WWUS83 }
ILM: { id4: KILM, name: Wilmington NC, city: Wilmington, timeZone: America/New_York, rfw: WWUS82, sps: WWUS82 }
ILN: { id4: KILN, name: Wilmington OH, city: Wilmington, timeZone: America/New_York, rfw: WWUS81, sps: WWUS81 }
ILX: { id4: KILX, name: Lincoln IL, city: Lincoln, timeZone: America/Chicago, rfw: WWUS83, sps: WWUS83 }
IND: { id4: KIND, name: Indianapolis IN, city: Indianapolis, timeZone: America/New_York, rfw: WWUS83, sps: WWUS83 }
IWX: { id4: KIWX, name: Northern Indiana, city: Northern Indiana, timeZone: America/New_York, rfw: WWUS83, sps: WWUS83 }
JAN: { id4: KJAN, name: Jackson MS, city: Jackson, timeZone: America/Chicago, rfw: WWUS84, sps: WWUS84 }
JAX: { id4: KJAX, name: Jacksonville FL, city: Jacksonville, timeZone: America/New_York, rfw: WWUS82, sps: WWUS82 }
JKL: { id4: KJKL, name: Jackson KY, city: Jackson, timeZone: America/New_York, rfw: WWUS83, sps: WWUS83 }
KEY: { id4: KKEY, name: Key West FL, city: Key West, timeZone: America/New_York, rfw: WWUS82, sps: WWUS82 }
LBF: { id4: KLBF, name: North Platte NE, city: North Platte, timeZone: America/Chicago, rfw: WWUS83, sps: WWUS83 }
LCH: { id4: KLCH, name: Lake Charles LA, city: Lake Charles, timeZone: America/Chicago, rfw: WWUS84, sps: WWUS84 }
LIX: { id4: KLIX, name: New Orleans LA, city: New Orleans, timeZone: America/Chicago, rfw: WWUS84, sps: WWUS84 }
LKN: { id4: KLKN, name: Elko NV, city: Elko, timeZone: America/Los_Angeles, rfw: WWUS85, sps: WWUS85 }
LMK: { id4: KLMK, name: Louisville KY, city: Louisville, timeZone: America/New_York, rfw: WWUS83, sps: WWUS83 }
LOT: { id4: KLOT, name: Chicago IL, city: Chicago, timeZone: America/Chicago, rfw: WWUS83, sps: WWUS83 }
LOX:
  {
    id4: KLOX,
    name: Los Angeles/Oxnard CA,
    city: Los Angeles/Oxnard,
    timeZone: America/Los_Angeles,
    rfw: WWUS86,
    sps: WWUS86,
  }
LSX: { id4: KLSX, name: St Louis MO, city: St Louis, timeZone: America/Chicago, rfw: WWUS83, sps: WWUS83 }
LUB: { id4: KLUB, name: Lubbock TX, city: Lubbock, timeZone: America/Chicago, rfw: WWUS84, sps: WWUS84 }
LWX:
  {
    id4: KLWX,
    name: Baltimore MD/Washington DC,
    city: Baltimore MD/Washington,
    timeZone: America/New_York,
    rfw: WWUS81,
    sps: WWUS81,
  }
LZK: { id4: KLZK, name: Little Rock AR, city: Little Rock, timeZone: America/Chicago, rfw: WWUS84, sps: WWUS84 }
MAF: { id4: KMAF, name: Midland/Odessa TX, city: Midland/Odessa, timeZone: America/Chicago, rfw: WWUS84, sps: WWUS84 }
MEG: { id4: KMEG, name: Memphis TN, city: Memphis, timeZone: America/Chicago, rfw: WWUS84, sps: WWUS84 }
MFL: { id4: KMFL, name: Miami FL, city: Miami, timeZone: America/New_York, rfw: WWUS82, sps: WWUS82 }
MFR: { id4: KMFR, name: Medford OR, city: Medford, timeZone: America/Los_Angeles, rfw: WWUS86, sps: WWUS86 }
MHX:
  {
    id4: KMHX,
    name: Newport/Morehead City NC,
    city: Newport/Morehead City,
    timeZone: America/New_York,
    rfw: WWUS82,
    sps: WWUS82,
  }
MKX:
  {
    id4: KMKX,
    name: Milwaukee/Sullivan WI,
    city: Milwaukee/Sullivan,
    timeZone: America/Chicago,
    rfw: WWUS83,
    sps: WWUS83,
  }
MLB: { id4: KMLB, name: Melbourne FL, city: Melbourne, timeZone: America/New_York, rfw: WWUS82, sps: WWUS82 }
MOB: { id4: KMOB, name: Mobile AL, city: Mobile, timeZone: America/Chicago, rfw: WWUS84, sps: WWUS84 }
MPX:
  {
    id4: KMPX,
    name: Twin Cities/Chanhassen MN,
    city: Twin Cities/Chanhassen,
    timeZone: America/Chicago,
    rfw: WWUS83,
    sps: WWUS83,
  }
MQT: { id4: KMQT, name: Marquette MI, city: Marquette, timeZone: America/New_York, rfw: WWUS83, sps: WWUS83 }
MRX: { id4: KMRX, name: Morristown TN, city: Morristown, timeZone: America/New_York, rfw: WWUS84, sps: WWUS84 }
MSO: { id4: KMSO, name: Missoula MT, city: Missoula, timeZone: America/Denver, rfw: WWUS85, sps: WWUS85 }
MTR: { id4: KMTR, name: San Francisco CA, city: San Francisco, timeZone: America/Los_Angeles, rfw: WWUS86, sps: WWUS86 }
OAX: { id4: KOAX, name: Omaha/Valley NE, city: Omaha/Valley, timeZone: America/Chicago, rfw: WWUS83, sps: WWUS83 }
OHX: { id4: KOHX, name: Nashville TN, city: Nashville, timeZone: America/Chicago, rfw: WWUS84, sps: WWUS84 }
OKX: { id4: KOKX, name: New York NY, city: Upton, timeZone: America/New_York, rfw: WWUS81, sps: WWUS81 }
OTX: { id4: KOTX, name: Spokane WA, city: Spokane, timeZone: America/Los_Angeles, rfw: WWUS86, sps: WWUS86 }
OUN: { id4: KOUN, name: Norman OK, city: Norman, timeZone: America/Chicago, rfw: WWUS84, sps: WWUS84 }
PAH: { id4: KPAH, name: Paducah KY, city: Paducah, timeZone: America/Chicago, rfw: WWUS83, sps: WWUS83 }
PBZ: { id4: KPBZ, name: Pittsburgh PA, city: Pittsburgh, timeZone: America/New_York, rfw: WWUS81, sps: WWUS81 }
PDT: { id4: KPDT, name: Pendleton OR, city: Pendleton, timeZone: America/Los_Angeles, rfw: WWUS86, sps: WWUS86 }
PHI: { id4: KPHI, name: Mount Holly NJ, city: Mount Holly, timeZone: America/New_York, rfw: WWUS81, sps: WWUS81 }
PIH: { id4: KPIH, name: Pocatello ID, city: Pocatello, timeZone: America/Denver, rfw: WWUS85, sps: WWUS85 }
PPG: { id4: NSTU, name: Pago Pago AS, city: Pago Pago, timeZone: Pacific/Pago_Pago, sps: WWZS80 }
PQR: { id4: KPQR, name: Portland OR, city: Portland, timeZone: America/Los_Angeles, rfw: WWUS86, sps: WWUS86 }
PSR: { id4: KPSR, name: Phoenix AZ, city: Phoenix, timeZone: America/Phoenix, rfw: WWUS85, sps: WWUS85 }
PUB: { id4: KPUB, name: Pueblo CO, city: Pueblo, timeZone: America/Denver, rfw: WWUS85, sps: WWUS85 }
RAH: { id4: KRAH, name: Raleigh NC, city: Raleigh, timeZone: America/New_York, rfw: WWUS82, sps: WWUS82 }
REV: { id4: KREV, name: Reno NV, city: Reno, timeZone: America/Los_Angeles, rfw: WWUS85, sps: WWUS85 }
RIW: { id4: KRIW, name: Riverton WY, city: Riverton, timeZone: America/Denver, rfw: WWUS85, sps: WWUS85 }
RLX: { id4: KRLX, name: Charleston WV, city: Charleston, timeZone: America/New_York, rfw: WWUS81, sps: WWUS81 }
RNK: { id4: KRNK, name: Blacksburg VA, city: Blacksburg, timeZone: America/New_York, rfw: WWUS81, sps: WWUS81 }
SEW: { id4: KSEW, name: Seattle WA, city: Seattle, timeZone: America/Los_Angeles, rfw: WWUS86, sps: WWUS86 }
SGF: { id4: KSGF, name: Springfield MO, city: Springfield, timeZone: America/Chicago, rfw: WWUS83, sps: WWUS83 }
SGX: { id4: KSGX, name: San Diego CA, city: San Diego, timeZone: America/Los_Angeles, rfw: WWUS86, sps: WWUS86 }
SHV: { id4: KSHV, name: Shreveport LA, city: Shreveport, timeZone: America/Chicago, rfw: WWUS84, sps: WWUS84 }
SJT: { id4: KSJT, name: San Angelo TX, city: San Angelo, timeZone: America/Chicago, rfw: WWUS84, sps: WWUS84 }
SJU: { id4: TJSJ, name: San Juan PR, city: San Juan, timeZone: America/Puerto_Rico, rfw: WWCA82, sps: WWCA82 }
SLC: { id4: KSLC, name: Salt Lake City UT, city: Salt Lake City, timeZone: America/Denver, rfw: WWUS85, sps: WWUS85 }
STO: { id4: KSTO, name: Sacramento CA, city: Sacramento, timeZone: America/Los_Angeles, rfw: WWUS86, sps: WWUS86 }
TAE: { id4: KTAE, name: Tallahassee FL, city: Tallahassee, timeZone: America/New_York, rfw: WWUS82, sps: WWUS82 }
TBW:
  { id4: KTBW, name: Tampa Bay Ruskin FL, city: Tampa Bay Ruskin, timeZone: America/New_York, rfw: WWUS82, sps: WWUS82 }
TFX: { id4: KTFX, name: Great Falls MT, city: Great Falls, timeZone: America/Denver, rfw: WWUS85, sps: WWUS85 }
TOP: { id4: KTOP, name: Topeka KS, city: Topeka, timeZone: America/Chicago, rfw: WWUS83, sps: WWUS83 }
TSA: { id4: KTSA, name: Tulsa OK, city: Tulsa, timeZone: America/Chicago, rfw: WWUS84, sps: WWUS84 }
TWC: { id4: KTWC, name: Tucson AZ, city: Tucson, timeZone: America/Phoenix, rfw: WWUS85, sps: WWUS85 }
UNR: { id4: KUNR, name: Rapid City SD, city: Rapid City, timeZone: America/Denver, rfw: WWUS83, sps: WWUS83 }
VEF: { id4: KVEF, name: Las Vegas NV, city: Las Vegas, timeZone: America/Los_Angeles, rfw: WWUS85, sps: WWUS85 }
