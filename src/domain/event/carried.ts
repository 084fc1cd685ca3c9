// What a zone's next product takes from its last: each day's words, from the event that covered that day.

import { isDeepStrictEqual } from 'node:util';
import { unique } from '../../base/lists.js';
import { dayNumber, type Instant, local, type Period } from '../../base/time.js';
import { byDay, dated, isScope, joinedDays, weekdaysAhead } from '../product/day-bullets.js';
import { isWithdrawn } from '../product/ledger.js';
import { countFigures, passagesOf, withDays, withoutDayNames, wordsLeft, wordsOn } from '../product/passages.js';
import type { Bullet, LedgerEntry } from '../product/types.js';
import { textByKind } from '../product/write/kinds.js';
import { partedByDay } from './day-words.js';
import { weekdayOf } from './hours.js';

/** Hours that a zone will have in effect, and the entry whose words they go on with. */
export interface Source {
  period: Period;
  entry: LedgerEntry;
}

export interface Moment {
  /** The office's ledger. */
  entries: readonly LedgerEntry[];
  now: Instant;
  timeZone: string;
}

function weekdaysOf(period: Period, timeZone: string): string[] {
  return byDay(period, timeZone).map(({ start }) => weekdayOf(start, timeZone));
}

/** The days that an entry's bullets were written for: those of all its zone's events at the time. */
function daysCovered({ zone, issued }: LedgerEntry, { entries, timeZone }: Moment): string[] {
  return entries
    .filter((old) => old.zone === zone && old.issued === issued)
    .sort((a, b) => a.start - b.start)
    .flatMap((old) => weekdaysOf(old, timeZone));
}

/** A day that is new to the event takes the figures of the event's nearest day, unless it has some of its own. */
function stretched(text: string, day: string, { period, entry }: Source, timeZone: string): string {
  const own = weekdaysOf(entry, timeZone);
  const nearest = (period.start < entry.start && period.end <= entry.end ? own[0] : own.at(-1)) ?? day;
  const figured = passagesOf(text).filter(({ words, isLabelled }) => isLabelled || countFigures(words) > 0);
  const hasOwn = (name: string): boolean => figured.some(({ days }) => days.includes(name));
  if (hasOwn(day) || !hasOwn(nearest)) return text;
  const told = unique(figured.flatMap(({ days }) => days)).map((name): [string, string] => [name, wordsOn(name, text)]);
  const added: [string, string] = [day, withoutDayNames(wordsOn(nearest, text))];
  const week = Array.from({ length: 7 }, (_, days) =>
    local(entry.issued, timeZone)
      .plus({ days: days - 1 })
      .toFormat('cccc'),
  );
  return withDays(text, new Map([...told, added].sort(([a], [b]) => week.indexOf(a) - week.indexOf(b))));
}

/**
 * A zone's bullets for the days still ahead, in the office's own words. Where two sources share a day, the first has
 * it. `reword` changes them while every day in them is named.
 */
export function carriedBullets(
  sources: readonly Source[],
  moment: Moment,
  reword: (bullets: Bullet[]) => Bullet[] = (bullets) => bullets,
): Bullet[] {
  const { now, timeZone } = moment;
  const named = ({ bullets, issued }: LedgerEntry): Bullet[] =>
    bullets.map((bullet) => ({ ...bullet, text: dated(bullet.text, issued, timeZone) }));
  const isOpen = (bullet: Bullet): boolean => !isScope(bullet) && !textByKind(bullet.text);
  const days = sources
    .flatMap((source) => weekdaysAhead(source.period, now, timeZone).map((day) => ({ day, ...source })))
    .filter(({ day }, index, all) => all.findIndex((other) => other.day === day) === index)
    .sort((a, b) => a.period.start - b.period.start);
  const [first] = days;
  if (!first) return reword(sources[0]?.entry.bullets ?? []);
  // The product that cancels a day drops that day's words, so the day is new when it is put back.
  const standing = { ...moment, entries: moment.entries.filter((entry) => !isWithdrawn(entry)) };
  const ahead = days.map(({ day }) => day);
  const withAdded = (entry: LedgerEntry, served: typeof days): Bullet[] => {
    const added = served.filter((source) => !daysCovered(source.entry, standing).includes(source.day));
    const covered = unique(daysCovered(entry, standing));
    const hasOtherDays = added.length > 0 || covered.some((day) => !ahead.includes(day));
    const own = named(entry).map((bullet) => (hasOtherDays && isOpen(bullet) ? partedByDay(bullet, covered) : bullet));
    return own.map((bullet) => ({
      ...bullet,
      text: added.reduce((text, one) => (isOpen(bullet) ? stretched(text, one.day, one, timeZone) : text), bullet.text),
    }));
  };
  const whole = days.every(({ entry }) => isDeepStrictEqual(entry.bullets, first.entry.bullets))
    ? withAdded(first.entry, days)
    : joinedDays(new Map(days.map((source) => [source.day, withAdded(source.entry, [source])])));

  const isToday = ({ issued }: LedgerEntry): boolean => dayNumber(issued, timeZone) === dayNumber(now, timeZone);
  const gone = days
    .flatMap(({ entry }) => [
      ...daysCovered(entry, moment),
      ...(isToday(entry) ? [] : [weekdayOf(entry.issued, timeZone)]),
    ])
    .filter((day) => !ahead.includes(day));
  const before = named(first.entry);
  return reword(whole).flatMap((bullet) => {
    const text = isOpen(bullet) ? wordsLeft(bullet.text, ahead, gone) : bullet.text;
    // On the day that it was written, a bullet that nothing has touched keeps its "today".
    const at = isToday(first.entry) ? before.findIndex((old) => old.label === bullet.label && old.text === text) : -1;
    return first.entry.bullets[at] ?? (text ? { ...bullet, text } : []);
  });
}
