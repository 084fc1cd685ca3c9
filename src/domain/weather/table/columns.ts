import { MEASURES } from '../../plan/elements.js';
import { toFahrenheit, toInches, toMph } from '../series.js';
import { namesZone } from './time-zones.js';
import { changesMeaning, plainWords } from './words.js';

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
      `^(?:${HEIGHT})?(?:sustained|avg|average|mean|surface)?(?:wind(?:${WITH_DIRECTION}|speed|spd|sp|sustained|avg|s)?|wspd|ws|speed|sustained|sust)(?:(?:and)?gusts?)?(?:${HEIGHT})?`,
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
    like: /hum|^rh|rh$/,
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

const LABELS = {
  stationId: /^(?:(?:station|stn)(?:id|number|no)|stid)$/,
  station: /^(?:station|site)(?:name)?$/,
  location:
    /^(?:location|place|area|region|district|city|town|plot|burnunit|raws|tower|sensor|instrument|logger|device|probe)(?:name|id|number|no)?$|^(?:site(?:id|number|no)|serial(?:number|no)?)$/,
  zone: /^(?:(?:fire(?:weather|wx)?)?zone(?:code|id|name)?|ugc)$/,
  county: /^(?:county|cnty|parish)(?:name)?$/,
  state: /^state(?:name|code|abbr)?$/,
  timeZone: /^(?:timezone(?:name|abbreviation)?|tz|(?:utc|gmt|tz)offset(?:hours)?)$/,
  kind: /^(?:observation|nfdr)type$/,
  year: /^(?:year|yr|yyyy)$/,
  month: /^(?:month|mnth|mth|mon|mo)$/,
  half: /^(?:am(?:or)?pm|timeampm)$/,
  minute: /^(?:minute|min|mi)$/,
};
const WHEN =
  /^(?:local|observation|obs|valid|forecast|start|sample|reading)?(yyyymmddhhmm|date(?:and)?time|timestamp|date|day|da|dy|time|hour|hr|valid|when(?=observed|taken))(?:(?:of)?(?:the)?(?:observation|observed|obs|reading|sampled?|taken)|ofday)?/;
/** As in `Date Time, GMT-05:00`, whose sign would be lost with the heading's other marks. */
const ENDS_IN_OFFSET = /^(.*)\b((?:UTC|GMT)[+-][\d:]+)$/i;

const MOST_WORDS = 6;

export interface TableColumn {
  key: Measure | keyof typeof LABELS | 'date' | 'time' | 'hour';
  header: string;
  index: number;
  /** A measure's unit, or a time's zone, as the header spells it. Empty when it gives none. */
  stated: string;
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

function columnNamed(header: string, index: number): TableColumn | undefined {
  const [, before = header, bracketed = ''] =
    /^([^([]*)[([](.*)[)\]]\s*$/.exec(header) ?? ENDS_IN_OFFSET.exec(header) ?? [];
  // Without its full stop, CO may be carbon monoxide.
  const name = squashed(
    before
      .replace(/_set_1d?$/i, '')
      .replace(/^co\.$/i, 'county')
      .replace(/^as of(?: date)?/i, 'date'),
  );
  for (const [key, named] of Object.entries(LABELS)) {
    if (named.test(name)) return { key: key as TableColumn['key'], header, index, stated: '' };
  }
  const [when, word] = WHEN.exec(name) ?? (namesZone(name.replace(/time$/, '')) ? ['', 'time'] : []);
  if (when !== undefined) {
    const rest = when ? name.slice(when.length) : name.replace(/time$/, '');
    const key = /^(date|day|da|dy)$/.test(word ?? '') ? 'date' : word === 'hour' || word === 'hr' ? 'hour' : 'time';
    if (rest === '' || namesZone(rest)) return { key, header, index, stated: rest || bracketed };
  }
  for (const key of MEASURE_KEYS) {
    const [start] = QUANTITIES[key].named.exec(name) ?? [];
    if (start === undefined) continue;
    const rest = name.slice(start.length);
    const stated = rest || bracketed.replace(/\b20[- ]?(ft|foot)\b,?/i, '').trim();
    if (rest === '' || unitNamed(key, rest)) return { key, header, index, stated };
  }
  return undefined;
}

/** Brackets may hold a part of the name, with or without a unit after it: `Wind (gust)`, `Temp (dry bulb, F)`. */
function withBracketsAsName({ header, index, key, stated }: TableColumn): TableColumn | undefined {
  const name = header.replace(/[([].*/, '');
  const said = key === 'wind' ? stated.replace(/^(?:(?:max(?:imum)?|peak)(?: gusts?)?|gusts|g)\b/i, 'gust') : stated;
  return [`${said} ${name}`, said.replace(/[\s,]+(?=[^\s,]+$)|$/, () => ` ${name} `), `${name} ${said}`]
    .map((each) => columnNamed(each, index))
    .find((column) => column && isMeasure(column));
}

/**
 * A heading is a measure's name, perhaps a unit, and other words, as in `Tower Wind (kt)` or `Temp (shade)`. Those are
 * just part of its name, unless they make it something else.
 */
export function amongWords(header: string, index: number): TableColumn | undefined {
  const words = plainWords(header).match(/[^\s,;:()[\]-]+/g) ?? [];
  if (words.length > MOST_WORDS || lowWind(header)) return undefined;
  for (let length = words.length; length > 0; length--)
    for (let at = 0; at + length <= words.length; at++) {
      const name = words.slice(at, at + length).join(' ');
      const column = columnNamed(name, index);
      if (!column || !isMeasure(column) || /^(?:t|dry|speed|sustained)$/.test(name)) continue;
      const rest = words.toSpliced(at, length);
      const stated = column.stated || (rest.find((word) => /[a-z%]/.test(word) && unitNamed(column.key, word)) ?? '');
      const isOwn = (word: string): boolean =>
        !changesMeaning(word, MAIN.includes(column.key)) &&
        !MEASURE_KEYS.some((key) => unitNamed(key, word) || (key !== column.key && QUANTITIES[key].named.test(word)));
      // A meter in the hand is near the ground.
      if (QUANTITIES[column.key].units === SPEEDS && /hand|belt|kestrel|dwyer/i.test(header)) return undefined;
      const gust = column.key === 'wind' && rest.find((word) => /^gusts?$/.test(word));
      const others = rest.filter((word) => word !== stated && word !== gust && /\w/.test(word));
      return others.every(isOwn)
        ? { ...column, key: gust ? 'gust' : column.key, header, stated, isLoose: true }
        : undefined;
    }
  return undefined;
}

/** Undefined for a column that holds something else, such as a wind chill or a quality flag. */
export function columnOf(header: string, index: number): TableColumn | undefined {
  const exact = columnNamed(header, index);
  const isPlain =
    exact && (!exact.stated || (isMeasure(exact) ? unitNamed(exact.key, exact.stated) : namesZone(exact.stated)));
  if (isPlain) return exact;
  const reworded = exact && isMeasure(exact) ? withBracketsAsName(exact) : undefined;
  const words = plainWords(header);
  // Brackets may also hold the timelag: `Fuel Moisture (10-hr)`.
  const loose = reworded ?? columnNamed(words, index) ?? columnNamed(words.replace(/\((10+\W?h\w*)\)/, '$1'), index);
  if (exact && isWhen(exact)) return loose && !loose.stated ? { ...exact, stated: '' } : exact;
  // The day's rain so far is a running total.
  if (loose?.key === 'rain' && /today/i.test(header)) return undefined;
  if (!loose || (exact && isMeasure(loose) && loose.stated && !unitNamed(loose.key, loose.stated))) {
    const worded = exact && exact.key !== 'rain' && amongWords(header, index);
    return worded && worded.key === exact?.key ? worded : exact;
  }
  return { ...loose, header, stated: loose.stated.replace(/^[\s,]+|[\s,]+$/g, ''), isLoose: true };
}
