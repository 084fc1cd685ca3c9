// A county written with its state, as in `Dane County, Wisconsin`, `Bath (VA)` and `WI - Dane`.

import { gazetteer } from '../../domain/geography/gazetteer.js';
import { stateNames } from '../../domain/input/zone-parts.js';

const BETWEEN = /[\s,;:/()[\]_–—-]+/g;
/** Elsewhere `Co` stands for County. */
export const COLORADO_LAST = /^(.+?)\s*[,(]\s*CO\)?$/;

/** Whether words are a state's code, its name, or a short form such as `Wis.` */
export function namesState(words: string, state: string): boolean {
  const letters = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, '');
  const given = letters(words);
  const isShort = (name: string): boolean => given.length > 2 && !name.includes(' ') && name.startsWith(given);
  return stateNames(state).some((name) => letters(name) === given || isShort(name));
}

/** Each way to part a text into a name and a state. */
export function partings(text: string): { name: string; state: string }[] {
  if (/\d/.test(text) || text.length > 100) return [];
  const halves = [...text.matchAll(BETWEEN)].map(({ index, 0: gap }) => ({
    before: text.slice(0, index),
    after: text.slice(index + gap.length),
  }));
  const ways = (name: string, words: string): { name: string; state: string }[] =>
    gazetteer().states.flatMap(({ code }) => (namesState(words, code) ? { name, state: code } : []));
  // The longest ending counts, so that `Highland, West Virginia` is not the west of Highland in Virginia.
  const last = halves.map(({ before, after }) => ways(before, after)).find(({ length }) => length > 0);
  return last ?? halves.flatMap(({ before, after }) => ways(after, before));
}
