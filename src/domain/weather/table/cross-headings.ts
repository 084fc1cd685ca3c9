// Headings that say several things at once, as `Dane FFMC` and `Fri 4/17 (fcst)` do.

import { InputError } from '../../../base/errors.js';
import { unique } from '../../../base/lists.js';
import type { Instant } from '../../../base/time.js';
import { MAIN, QUANTITIES } from './columns.js';
import { isForecastMark } from './forecast-marks.js';
import { columnOf } from './headings.js';
import { WEEKDAY, writtenDates } from './written-dates.js';

const FILLER = new RegExp(String.raw`^(?:obs|observed|actual|value|reading|${WEEKDAY}\.?|\W*)$`, 'i');
const RELATIVE = /\b(?:today|yesterday|current|latest|now)\b/i;
/** Stands for a day without dating it, as `Today`, `Fri` and a mistyped date do. */
const SOME_DAY = new RegExp(`${RELATIVE.source}|\\b${WEEKDAY}\\b|\\d/+\\d`, 'i');
const NOT_FUELS: readonly string[] = [...MAIN, 'direction', 'rain', 'thunder'];
const MOST_WORDS = 200;

export interface Said {
  date?: string;
  fuels: string[];
  isForecast: boolean;
  /** Its other words, which may name a place. */
  rest: string;
}

/** What a column of this name holds. Empty if that is not known. */
export function keyNamed(name: string): string {
  return columnOf(name, 0)?.key ?? '';
}

export function fuelNamed(name: string): string | undefined {
  const key = keyNamed(name);
  return key in QUANTITIES && !NOT_FUELS.includes(key) ? key : undefined;
}

export function saidIn(text: string, now: Instant): Said {
  const date = writtenDates(text, now)[0]?.text;
  const words =
    (date ? text.replace(date, ' ').replace(RELATIVE, ' ') : text).match(/[\w%.'-]+/g)?.slice(0, MOST_WORDS) ?? [];
  const fuels: string[] = [];
  const rest: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const name = [4, 3, 2, 1].map((length) => words.slice(at, at + length)).find((some) => fuelNamed(some.join(' ')));
    if (name) fuels.push(keyNamed(name.join(' ')));
    else if (!FILLER.test(words[at] ?? '')) rest.push(words[at] ?? '');
    at += (name?.length ?? 1) - 1;
  }
  const others = rest.filter((word) => !isForecastMark(word));
  const isForecast = others.length < rest.length && !/\bobs|\boffice/i.test(text);
  return { date, fuels: unique(fuels), isForecast, rest: others.join(' ') };
}

export function isSomeDay(heading: string): boolean {
  return SOME_DAY.test(heading) && !/change|\bvs\b|since|\bdiff/i.test(heading);
}

/** A file does not tell on which day it was written, and the column may be newer than all that are dated. */
export function undated(heading: string): InputError {
  return new InputError(
    'unreadable',
    `Column "${heading}" may hold the newest values, but has no date that I can read. Head it like "FFMC 4/17", or remove it.`,
  );
}
