// A time of day that a fuel's heading or a title gives, for rows that have only a date.

import { listText, unique } from '../../../base/lists.js';
import { type Instant, iso } from '../../../base/time.js';
import { QUANTITIES } from './columns.js';
import { fuelNamed, keyNamed } from './cross-headings.js';
import { DITTO, type TableLine } from './lines.js';
import type { Notes } from './notes.js';
import type { Shape } from './shapes.js';
import { isTime, wallOf } from './times.js';
import { writtenDates } from './written-dates.js';
import { withYear } from './years.js';

const ZONE = String.raw`(?: ?(?<zone>z|utc|gmt|lst|(?:[ecmp]|ak)[sd]t|hst)\b)?`;
const CLOCK = new RegExp(
  String.raw`(?<![a-z\d:/.+#-])(?:(?<clock>\d\d?(?::?\d\d)? ?[ap]\.?m\b\.?|\d\d?:\d\d(?::\d\d)?|noon|(?!1000[ -]?h(?!rs))(?<bare>(?:[01]\d|2[0-3])[0-5]\d)(?: ?hrs)?)${ZONE}|(?<part>morning|afternoon|evening|[ap]\.?m\b\.?))(?![a-z\d/]| ?(?:ft|feet|acres?)\b)`,
  'gi',
);
/** A part of the day stands for its start, as a date does. */
const PARTS: [RegExp, string][] = [
  [/^(?:morning|a\.?m)/i, '12:00 AM'],
  [/^evening/i, '6:00 PM'],
  [/./, '12:00 PM'],
];
/** Four figures could be a year or a unit's number, so they need words that lead to a time. */
const LEADS_TO_TIME = /(?:\b(?:date|at|as of|time|obs\w*|valid|ffmc|bui|erc|kbdi|indices)|@)[\s,;:|("–—-]*$/i;
/** Somewhere before a time that may be of something else. */
const OTHER_TIME =
  /\b(?:print|export|generat|creat|download|updat|revis|retriev|run\b|due|next|last|since|until|by \d|expire|call|rain|sunrise|sunset|ignition)/i;

function clockOf({ groups = {} }: RegExpMatchArray): string {
  const { clock = '', zone = '', part } = groups;
  return PARTS.find(([named]) => part && named.test(part))?.[1] ?? `${clock} ${zone}`.trim();
}

const wallAt = (clock: string): number => wallOf(`2000-01-01 ${clock}`, false)?.wall ?? 0;

export function withoutClocks(words: string): string {
  return words
    .replace(CLOCK, ' ')
    .replace(/[([]\s*[)\]]/, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** The fuel and the time in a heading such as `PM FFMC` or `FFMC 1300`. */
export function timedFuel(heading: string): { name: string; key: string; clock: string } | undefined {
  const words = heading.replaceAll('_', ' ');
  const [said, other] = words.matchAll(CLOCK);
  if (!said || other || /^(?:1000|(?:19|20)(?!00|30)\d\d)$/.test(said[0]) || !wallAt(clockOf(said))) return undefined;
  const name = withoutClocks(words);
  const key = fuelNamed(name);
  return key ? { name, key, clock: clockOf(said) } : undefined;
}

/** Gives each row once for each time that its fuels' headings name. A lone time is the whole row's. */
export function byClock(shape: Shape, notes: Notes): Shape {
  const all = shape.header.map(timedFuel);
  const plain = shape.header.filter((_, at) => !all[at]).map(keyNamed);
  // A plainly named column comes first, and two for one time cannot be told apart.
  const timed = all.map((each) => {
    const twins = all.filter((other) => each && other?.key === each.key && wallAt(other.clock) === wallAt(each.clock));
    return each && twins.length === 1 && !plain.includes(each.key) ? each : undefined;
  });
  const clocks = unique(timed.flatMap((each) => each?.clock ?? [])).sort((a, b) => wallAt(a) - wallAt(b));
  const hasTimes = plain.includes('time') || plain.includes('hour');
  if (clocks.length === 0 || (hasTimes && clocks.length > 1)) return shape;
  const homeOf = (at: number): number => (timed[at] ? timed.findIndex((each) => each?.key === timed[at]?.key) : at);
  const isKept = (_: string, at: number): boolean => homeOf(at) === at;
  for (const [at, each] of timed.entries())
    if (each) notes.add(`"${shape.header[at]}" is read as the ${each.key}${hasTimes ? '' : ` at ${each.clock}`}.`);
  const isUntimed = shape.header.map((name, at) => clocks.length > 1 && !timed[at] && keyNamed(name) in QUANTITIES);
  function* rows(): Generator<TableLine> {
    let above: string[] = [];
    for (const row of shape.rows) {
      const cells = row.cells.map((cell, at) => (timed[at] && DITTO.test(cell) ? (above[at] ?? cell) : cell));
      above = cells;
      const filled = clocks.filter((clock) => timed.some((each, at) => each?.clock === clock && cells[at]));
      if (row.fault || filled.length === 0) yield { ...row, cells: cells.filter(isKept) };
      else if (cells.some((cell, at) => cell && isUntimed[at]))
        yield { ...row, cells: cells.map((cell, at) => (timed[at] ? '' : cell)).filter(isKept) };
      for (const clock of row.fault ? [] : filled) {
        const own = cells.map((cell, at) => {
          if (!timed[at]) return isUntimed[at] ? '' : cell;
          return cells[timed.findIndex((each) => each?.key === timed[at]?.key && each?.clock === clock)] ?? '';
        });
        yield { ...row, cells: own.filter(isKept), clock };
      }
    }
  }
  return { ...shape, header: shape.header.map((name, at) => timed[at]?.name ?? name).filter(isKept), rows: rows() };
}

function clocksInTitle(title: string, now: Instant): RegExpMatchArray[] {
  const said = title.split('\n').flatMap((text) => {
    const line = writtenDates(text, now).reduce((left, { day }) => left.replace(day, 'date '), text);
    return [...line.matchAll(CLOCK)].filter(({ 0: words, groups, index }) => {
      const before = line.slice(0, index);
      if (OTHER_TIME.test(before)) return false;
      if (!groups?.bare || groups.zone) return true;
      const isRound = /[03]0/.test(words.slice(2)) && words !== '1000';
      return (isRound && !/\w/.test(before)) || (LEADS_TO_TIME.test(before) && (isRound || !/^(?:19|20)/.test(words)));
    });
  });
  const exact = said.filter(({ groups }) => !groups?.part);
  return exact.length > 0 ? exact : said;
}

/** Adds its heading's time, or else the title's, to a date that has none. A dated title speaks only for its own day. */
export function clockAdder(title: string, now: Instant, notes: Notes): (date: string, headed?: string) => string {
  const said = clocksInTitle(title, now);
  const clocks = said.map(clockOf);
  const isOne = unique(clocks.map(wallAt)).length === 1;
  const days = writtenDates(title, now).map(({ day }) => wallOf(withYear(day, now) ?? day, false)?.wall);
  const words = listText(unique(said.map(([text]) => `"${text}"`)));
  return (text, headed) => {
    if (!headed && said.length === 0) return text;
    const date = headed ? text.replace(/[ T]0?0:00(?::00)?$/, '') : text;
    const day = wallOf(date, false) ?? wallOf(date, true);
    if (!day || day.hasClock) return text;
    const clock = headed ?? (isOne && (days.length === 0 || days.includes(day.wall)) ? clocks[0] : undefined);
    const timed = `${/^\d{5}$/.test(date) ? iso(day.wall).slice(0, 10) : date} ${clock}`;
    if (!clock || !isTime(timed)) {
      notes.add(`The title's ${words} may not be every row's time. Add a time column for the rows that it is for.`);
      return text;
    }
    if (!headed) notes.add(`Rows with no time of day are taken at ${clock}, since the title says ${words}.`);
    return timed;
  };
}
