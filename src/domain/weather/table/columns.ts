import { MEASURES } from '../../plan/elements.js';
import { toFahrenheit, toInches, toMph } from '../series.js';

interface Unit {
  name: string;
  spelled: RegExp;
  convert(value: number): number;
}

interface Quantity {
  /** Matched against a header in lower case, with nothing but its letters and digits. */
  named: RegExp;
  /** The first is taken when none is given. */
  units: [Unit, ...Unit[]];
  /** What can be true, in the first unit. */
  range: [number, number];
  /** Matches a header that is not understood, but may well hold this. */
  like?: RegExp;
}

function unit(name: string, spelled: string, convert = (value: number): number => value): Unit {
  return { name, spelled: new RegExp(`^(?:in)?(?:${spelled})$`), convert };
}

export const FRACTION = 'fraction';
const FRACTIONS = unit(FRACTION, FRACTION, (value) => Math.round(value * 1000) / 10);
const PERCENT = unit('%', 'pct|percent|percentage|perc|per');
/** Fuel sticks weigh 100 grams when dry, so their grams of water are a percentage. */
const MOISTURE = unit('%', 'pct|percent|percentage|perc|per|gm');
const INDEX = unit('points', 'index');
const SPEEDS: Quantity['units'] = [
  unit('mph', 'mph|mih|mph1|mihr|milesperhour|mileshour'),
  unit('km/h', 'kmh|kmh1|kph|kmph|kmhr|kilomet(?:er|re)s(?:per)?hour', (value) => toMph(value, 'km/h')),
  unit('knots', 'kts?|kn|knts?|knots?', (value) => toMph(value, 'knots')),
  unit('m/s', 'ms|ms1|mps|msec|met(?:er|re)s(?:per)?second', (value) => toMph(value, 'm/s')),
  unit('ft/min', 'fpm|ftmin|feetperminute', (value) => value / 88),
  unit('ft/s', 'fps|fts|ftsec|feetpersecond', (value) => (value * 60) / 88),
];
const HEIGHT = '(?:20|twenty)(?:ft|foot)';
/** Heads cells such as `SW 18`. */
const WITH_DIRECTION = 'dir(?:ection)?(?:and)?(?:speed|spd)|(?:speed|spd)(?:and)?dir(?:ection)?';

function fuel(kind: keyof typeof MEASURES, named: RegExp, like?: RegExp): Quantity {
  const { unit, most } = MEASURES[kind];
  // A moisture of nought is what a dead sensor reports.
  return { named, like, units: [unit === '%' ? MOISTURE : INDEX], range: [/fuel/i.test(kind) ? 0.1 : 0, most] };
}

/** As in `tenHR_TL_FuelMoisture`, `10HrFM` and `fm10`. */
function deadFuel(word: string, hours: number): RegExp {
  return new RegExp(
    `^(?:(?:${word}|${hours})(?:hour|hr|h)(?:tl)?(?:fuel|dead|stick)*(?:moisture|d?fmc?|mc)?|${hours === 10 ? 'fuelstick(?:moisture)?|' : ''}(?:(?:dead)?fuel(?:moisture)?|(?:fems)?(?:mc|d?fm))${hours}(?!0)(?:hour|hr|h)?)`,
  );
}

const KNOWN = {
  direction: {
    named: /^(?:wind(?:direction|direc|dir|azimuth|from)|direction|wdir|dir|drct|wd)/,
    units: [unit('degrees', 'deg|degrees?|true|0360|')],
    range: [0, 360],
  },
  gust: {
    named: /^(?:(?:wind|peak|max|mx){0,2}(?:gust|gst|gspd)(?:wind)?(?:speed|spd|s)?|highwindspeed)/,
    like: /gust|gst|(?:peak|pk|max|mx|hi|high)(?:wi?nd|ws|sp)|(?:wi?nd|ws|speed|spd|^w)(?:peak|max|mx)|^(?:peak|[wp]?g[su]?)(?:mph|kts?)?$/,
    units: SPEEDS,
    range: [0, 200],
  },
  wind: {
    named: new RegExp(
      `^(?:${HEIGHT})?(?:sustained|avg|average|mean|surface)?(?:wind(?:${WITH_DIRECTION}|speed|spd|sp|sustained|avg|s)?|wspd|ws|speed|sustained|sust)(?:andgusts?)?(?:${HEIGHT})?`,
    ),
    like: /wi?nd|spd|speed|^ws|kts?$|knots|mph/,
    units: SPEEDS,
    range: [0, 150],
  },
  temperature: {
    named: /^(?:(?:air|drybulb|dry)?(?:temperature|temp|tmp|tair|t(?=(?:deg)?[fc]?$))|drybulb|dry(?=(?:deg)?[fc]?$))/,
    like: /te?mp|tair|drybulb/,
    units: [
      unit('°F', '(?:deg|degrees?|o)?(?:f|fahrenheit)'),
      unit('°C', '(?:deg|degrees?|o)?(?:c|cel[sc]ius|centigrade)', toFahrenheit),
      unit('kelvin', 'k|kelvin', (value) => toFahrenheit(value - 273.15)),
    ],
    range: [-80, 135],
  },
  humidity: {
    named: /^(?:pct|air)?(?:(?:relative|rel)?(?:humidi?ty|hum)|relh|rh)/,
    like: /hum|^rh|rh(?:pct)?$/,
    units: [PERCENT],
    range: [0, 100],
  },
  rain: {
    named: /^(?:hourly)?(?:precipitation|precip|prcp|rainfall|rain)/,
    like: /rain|precip|pcp|qpf/,
    units: [unit('inches', 'in|inch|inches'), unit('mm', 'mm|millimet(?:er|re)s', toInches)],
    range: [0, 15],
  },
  thunder: {
    named:
      /^(?:(?:chance|probability|prob)(?:of)?)?(?:thunder(?:storms?)?|tstms?)(?:chance|coverage|probability|prob)?/,
    like: /thunder|tstm|lightning|^lal$/,
    units: [PERCENT],
    range: [0, 100],
  },
  fuel10h: fuel('fuel10h', deadFuel('ten', 10), /10h|tenh|^(?:dead)?fuelmoist(?!.*(?:00|live|wood|herb))/),
  fuel100h: fuel('fuel100h', deadFuel('hundred', 100), /100h/),
  fuel1000h: fuel('fuel1000h', deadFuel('thousand', 1000), /1000h/),
  liveFuel: fuel('liveFuel', /^(?:live(?:fuel(?:moisture)?|moisture|fmc?)|lfmc?)/, /live|woody|herb/),
  ercPercentile: fuel('ercPercentile', /^erc(?:percentile|pctl|pct)/, /^(?:erc.*)?percentile|percentile.*erc/),
  erc: fuel('erc', /^(?:(?:fems)?erc|energyreleasecomponent)/, /^erc|erc$/),
  kbdi: fuel('kbdi', /^(?:kbdi|keetchbyram(?:drought)?)/, /kbdi/),
  ffmc: fuel('ffmc', /^(?:ffmc|finefuelmoisturecode)/, /ffmc/),
  bui: { ...fuel('bui', /^(?:buildup|bui)/, /^bui(?!ld|lt)|bui$/), range: [0, 1000] },
  gfdi: fuel('gfdi', /^(?:gfdi|grasslandfiredanger)/),
  rfti: fuel('rfti', /^(?:rfti|redflagthreat)/),
} satisfies Record<string, Quantity>;

export type Measure = keyof typeof KNOWN;

export const QUANTITIES: Record<Measure, Quantity> = KNOWN;
export const MEASURE_KEYS = Object.keys(KNOWN) as Measure[];
/** What nearly all criteria turn on. */
export const MAIN: readonly Measure[] = ['wind', 'gust', 'humidity', 'temperature'];

export const LABELS = {
  stationId: /^(?:(?:station|stn)(?:id|number|no)|stid)$/,
  station: /^(?:station|site)(?:name)?$/,
  location:
    /^(?:location|place|area|region|district|city|town|plot|burnunit|raws|tower|sensor|instrument|logger|device|probe)(?:name|id|number|no)?$|^(?:site(?:id|number|no)|serial(?:number|no)?)$/,
  zone: /^(?:(?:nws)?(?:fire(?:weather|wx)?)?zone|fwz|statezone|ugc)(?:code|id|name|number|num|nbr|no)?$/,
  county: /^(?:county|cnty|parish)(?:name)?$/,
  state: /^(?:state(?:name|code|abbr(?:ev)?)?|st)$/,
  timeZone: /^(?:timezone(?:name|abbreviation)?|tz|(?:utc|gmt|tz)offset(?:hours)?)$/,
  kind: /^(?:observation|nfdr)type$/,
  year: /^(?:year|yr|yyyy)$/,
  month: /^(?:month|mnth|mth|mon|mo)$/,
  half: /^(?:am(?:or)?pm|timeampm)$/,
  minute: /^(?:minute|min|mi)$/,
};

export interface TableColumn {
  key: Measure | keyof typeof LABELS | 'date' | 'time' | 'hour';
  header: string;
  index: number;
  /** A measure's unit, or a time's zone, as the header spells it. Empty when it gives none. */
  stated: string;
  /** Set where `stated` is taken from elsewhere in the file, and says why. */
  since?: string;
  /** The units that the file gives for its family, where they differ and it has none of its own. */
  rivalUnits?: string[];
  /** The column that gives its unit, row by row. */
  unitIndex?: number;
  /** Known only once some of its words were dropped, so it gives way to a column that is plainly named. */
  isLoose?: true;
}

export function squashed(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll('%', 'pct')
    .replace(/[^a-z0-9]/g, '');
}

export function isMeasure(column: TableColumn): column is TableColumn & { key: Measure } {
  return column.key in QUANTITIES;
}

export function isWhen({ key }: TableColumn): boolean {
  return key === 'time' || key === 'date' || key === 'hour';
}

export function unitNamed(measure: Measure, stated: string): Unit | undefined {
  if (measure === 'humidity' && stated === FRACTION) return FRACTIONS;
  return QUANTITIES[measure].units.find(({ spelled }) => spelled.test(squashed(stated)));
}

/** A wind near the ground is much lighter than at 20 feet, so renaming its column would hide critical weather. */
export function lowWind(where: string): string | undefined {
  if (!/eye.?(?:level|height)|mid.?flame/i.test(where)) return undefined;
  return `${where} is measured near the ground, and the criteria need the 20-foot wind. Add that as "20 ft wind".`;
}
