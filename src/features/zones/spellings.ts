// The ways in which a table of zones may write a time zone or an office.

import { IANAZone } from 'luxon';
import { fieldError } from '../../base/errors.js';
import { loadOffices } from '../../platform/config/offices.js';

/** The letters of the NWS's tables. A small one is a place that keeps standard time all year. */
const TIME_ZONES: Record<string, string> = {
  V: 'America/Puerto_Rico',
  E: 'America/New_York',
  // A slip in the county table, on one Virginia zone that does keep daylight saving.
  e: 'America/New_York',
  C: 'America/Chicago',
  M: 'America/Denver',
  m: 'America/Phoenix',
  P: 'America/Los_Angeles',
  A: 'America/Anchorage',
  // The tables have these two the other way round from that rule.
  H: 'Pacific/Honolulu',
  h: 'America/Adak',
  S: 'Pacific/Pago_Pago',
  G: 'Pacific/Guam',
  J: 'Pacific/Palau',
  F: 'Pacific/Pohnpei',
  K: 'Pacific/Majuro',
};

/** People's names for the time zones, by the tables' letters. A season's name stands for the whole year. */
const SPOKEN: [RegExp, string][] = [
  [/^(?:atlantic|ast)$/, 'V'],
  [/^(?:eastern|e[sd]?t)$/, 'E'],
  [/^(?:central|c[sd]?t)$/, 'C'],
  [/^(?:mountain|m[sd]?t)$/, 'M'],
  [/^arizona$/, 'm'],
  [/^(?:pacific|p[sd]?t)$/, 'P'],
  [/^(?:alaska|ak[sd]?t)$/, 'A'],
  [/^(?:hawaii|hst)$/, 'H'],
  [/^(?:samoa|sst)$/, 'S'],
  [/^(?:chamorro|guam|chst)$/, 'G'],
];

function timeZonesIn(text: string, code: string): string[] {
  if (/^[a-z]+\/\w/i.test(text) && IANAZone.isValidZone(text)) return [text];
  return text.split('/').flatMap((part) => {
    const word = part.toLowerCase().replace(/\b(?:standard|daylight|savings?|time|zone|us)\b|[^a-z]/g, '');
    const [, letter] = SPOKEN.find(([named]) => named.test(word)) ?? [];
    // Arizona keeps standard time all year, apart from the Navajo Nation.
    const letters = letter === 'M' && code.startsWith('AZ') && !/mdt|daylight/i.test(part) ? 'm' : (letter ?? part);
    return letters.length <= 2 && [...letters].every((each) => TIME_ZONES[each])
      ? [...letters].flatMap((each) => TIME_ZONES[each] ?? [])
      : [];
  });
}

/** A zone that spans two time zones goes by its office's, if that is one of them. */
export function timeZoneOf(given: string | undefined, code: string, office: string | undefined): string | undefined {
  if (!given) return undefined;
  const names = given.split(',').flatMap((text) => timeZonesIn(text.trim(), code));
  if (names.length === 0)
    throw fieldError('zones', `"${given}" is not a time zone, such as Mountain or America/Denver`);
  return names.find((name) => name === loadOffices().get(office ?? '')?.timeZone) ?? names[0];
}

const lettersOf = (text: string): string => text.toUpperCase().replace(/[^A-Z]/g, '');

const citiesIn = (city: string): string[] => city.split('/').map((each) => each.replace(/ [A-Z][A-Za-z]$/, ''));

/** By its id, as in PUB or KPUB, or by its city. A zone that two offices share goes to the first. */
export function officeFrom(given: string | undefined): string | undefined {
  if (!given) return undefined;
  const bracketed = /\(([A-Z]{3})\)$/.exec(given)?.[1];
  if (bracketed && loadOffices().has(bracketed)) return bracketed;
  const text = given.toUpperCase().replace(/^(?:WFO|NWS)\W+/, '');
  // The NWS's own tables have ids that are no forecast office's.
  if (/^[A-Z]{3}$/.test(text)) return text;
  const offices = [...loadOffices()];
  const idOf = (word: string): string | undefined => {
    if (loadOffices().has(word)) return word;
    const ids = offices.filter(([, { id4 }]) => id4 === word).map(([id]) => id);
    return ids.find((id) => word.endsWith(id)) ?? ids[0];
  };
  // The NWS's tables run the ids of a shared zone together.
  const words = text.split(/\W+/).flatMap((word) => word.match(word.length % 3 === 0 ? /.../g : /.+/g) ?? []);
  const ids = words.map(idOf);
  if (ids[0] && ids.every(Boolean)) return ids[0];
  // An office may go by two cities, of which the list has one.
  const names = [text, ...text.split('/')].map(lettersOf);
  const isGiven = (name: string): boolean => names.includes(lettersOf(name));
  const whole = offices.filter(([, { city, nameLine }]) =>
    [city, nameLine.replace('National Weather Service ', '')].some(isGiven),
  );
  const [named, rival] = whole.length > 0 ? whole : offices.filter(([, { city }]) => citiesIn(city).some(isGiven));
  if (!named || rival)
    throw fieldError('zones', `"${given}" is not an office that I can tell. Give its id, such as MKX`);
  return named[0];
}
