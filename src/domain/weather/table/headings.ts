// From a heading to the column that it names.

import { inAnyOrder } from './any-order.js';
import {
  isMeasure,
  isWhen,
  LABELS,
  lowWind,
  MAIN,
  MEASURE_KEYS,
  QUANTITIES,
  squashed,
  type TableColumn,
  unitNamed,
} from './columns.js';
import { namesZone } from './time-zones.js';
import { changesMeaning, isMethod, plainWords } from './words.js';

const WHEN =
  /^(?:local|observation|obs|valid|forecast|start|sample|reading)?(yyyymmddhhmm|date(?:and)?time|timestamp|date|day|da|dy|time|hour|hr|valid|when(?=observed|taken))(?:(?:of)?(?:the)?(?:observation|observed|obs|reading|sampled?|taken)|ofday)?/;
/** As in `Date Time, GMT-05:00`, whose sign would be lost with the heading's other marks. */
const ENDS_IN_OFFSET = /^(.*)\b((?:UTC|GMT)[+-][\d:]+)$/i;

const MOST_WORDS = 6;

function columnNamed(header: string, index: number): TableColumn | undefined {
  const [, before = header, bracketed = ''] =
    /^([^([]*)[([](.*)[)\]]\s*$/.exec(header) ?? ENDS_IN_OFFSET.exec(header) ?? [];
  // Without its full stop, CO may be carbon monoxide.
  const name = squashed(
    before
      .replace(/_set_1d?$/i, '')
      .replace(/^co\.$/i, 'county')
      .replace(/(?<=(?:winds|speed|spd|sust|sustained|(?:ft|foot) wind) ?)[/&](?= ?gust)/i, ' and ')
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
  const words: string[] = plainWords(header).match(/[^\s,;:()[\]-]+/g) ?? [];
  const bracketed = /[([].*[)\]]/.exec(plainWords(header))?.[0] ?? '';
  if (words.length > MOST_WORDS || lowWind(header)) return undefined;
  for (let length = words.length; length > 0; length--)
    for (let at = 0; at + length <= words.length; at++) {
      const name = words.slice(at, at + length).join(' ');
      const column = columnNamed(name, index);
      if (!column || !isMeasure(column) || /^(?:t|dry|speed|sustained)$/.test(name)) continue;
      const rest = words.toSpliced(at, length);
      const stated = column.stated || (rest.find((word) => /[a-z%]/.test(word) && unitNamed(column.key, word)) ?? '');
      // A word after the name says what the column is, as in `Wind Angle`. One beside an index may be a place.
      const isWeather = [...MAIN, 'liveFuel'].includes(column.key);
      const isFree = (word: string): boolean => isWeather && (words.indexOf(word) < at || bracketed.includes(word));
      const isOwn = (word: string): boolean =>
        (isFree(word) || isMethod(word) || QUANTITIES[column.key].named.exec(word)?.[0] === word) &&
        !(isWeather && changesMeaning(word)) &&
        !MEASURE_KEYS.some((key) => unitNamed(key, word) || (key !== column.key && QUANTITIES[key].named.test(word)));
      // A meter in the hand is near the ground.
      if (unitNamed(column.key, 'mph') && /hand|belt|kestrel|dwyer/i.test(header)) return undefined;
      const gust = column.key === 'wind' && rest.find((word) => /^gusts?$/.test(word));
      if (column.key === 'wind' && !gust && /gust|gst/i.test(header)) return undefined;
      if (/gust|gst/i.test(header) && words.includes('sustained')) return undefined;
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
  const known = inAnyOrder(header, index);
  if (known) return known;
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
