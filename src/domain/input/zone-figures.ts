// In `gusts 40 in Polk, 45 in Story`, the 45 is a gust, though there is a zone 45.
import type { PlanZone } from '../plan/atlas.js';
import { problemAt, quoted, type Span, type TypedLine } from './tokens.js';
import type { Problem } from './types.js';

/** Words that were read as zones. */
export interface Named extends Span {
  /** The kind of its first token. */
  kind: string;
  zones: PlanZone[];
  isExcepted: boolean;
}

const ZONE_WORD = /\bzones?[ :#]*$/;
const LISTING = /^[ ,&]*(?:and +)?$/;
const PLACING = /^ +(?:in|for|at|on) +(?:the +)?(?:zones? +)?$/;

/** The numbers that may as well be figures. One that is `in` a place always may. */
export function doubtedNumbers(line: TypedLine, named: readonly Named[], hasFigure: boolean): Map<Named, Problem> {
  const between = (a: Span, b: Span): string => line.plain.slice(a.to, b.from);
  const isName = ({ kind }: Named): boolean => !['numbers', 'all'].includes(kind);
  const isBeside = (a: Span, b: Span): boolean => /^[ (]*$/.test(a.from < b.from ? between(a, b) : between(b, a));
  const labels = (number: Named, name: Named): boolean =>
    number.kind === 'numbers' &&
    name.kind === 'word' &&
    number.zones.every((zone) => name.zones.includes(zone)) &&
    isBeside(number, name);
  const names = named.filter(isName);
  const areAllLabelled = names.every((name) => named.some((number) => labels(number, name)));
  const doubted = new Map<Named, Problem>();
  let isInList = false;
  for (const [at, item] of named.entries()) {
    const [last, next] = [named[at - 1], named[at + 1]];
    const isMarked = ZONE_WORD.test(line.plain.slice(0, item.from));
    isInList = item.kind === 'numbers' && (isMarked || (isInList && !!last && LISTING.test(between(last, item))));
    if (item.kind !== 'numbers' || isMarked || /^(?:[a-z]|0\d\d)/.test(line.plain.slice(item.from))) continue;
    // A figure may match its place's number by chance, so a label needs brackets, or the same on every name.
    if (names.some((name) => labels(item, name)) && (areAllLabelled || line.plain[item.from - 1] === '(')) continue;
    const isPlaced = next && (PLACING.test(between(item, next)) || (hasFigure && isName(next) && isBeside(item, next)));
    if (!isPlaced && (!hasFigure || isInList || !names.some(({ isExcepted }) => isExcepted === item.isExcepted)))
      continue;
    const number = line.plain.slice(item.from, item.to);
    const message = `Say what ${quoted(line, item)} is. If it is a zone, write "zone ${number}". If it is a figure for some of the zones, send it with them in a line of its own.`;
    doubted.set(item, problemAt(line, item, 'zones', message));
  }
  return doubted;
}
