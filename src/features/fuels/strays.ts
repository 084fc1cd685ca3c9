// Rows whose place is in no zone may be another place's, with its name misspelt or left out.

import { closest } from '../../base/closest.js';
import { keyOf } from '../../domain/input/zone-names.js';
import type { PlanZone } from '../../domain/plan/atlas.js';
import type { Doubt } from '../../domain/weather/doubts.js';
import { MEASURE_KEYS } from '../../domain/weather/table/columns.js';
import type { Place, SeriesRow } from '../../domain/weather/table/index.js';

function nameOf({ zone, county, station, stationId }: Place): string {
  return zone ?? county ?? stationId ?? station ?? '';
}

/** Whether a name that was not understood has one of these in it, misspelt or not, or is short for one. */
export function isLike(name: string, known: string[]): boolean {
  const keys = known.map(keyOf).filter(Boolean);
  if (closest(keyOf(name), keys, /\d/.test(name) ? 1 : 2).length > 0) return true;
  const wordsOf = (text: string): string[] => (text.match(/[\p{L}']+/gu) ?? []).slice(0, 12).map(keyOf).filter(Boolean);
  const words = wordsOf(name);
  const runs = words.flatMap((_, from) =>
    words.slice(from).map((_, more) => words.slice(from, from + more + 1).join('')),
  );
  return known
    .filter((each) => !/\d/.test(each))
    .some((each) => {
      const key = keyOf(each);
      const initials = wordsOf(each)
        .map(([first]) => first)
        .join('');
      const isShort = (run: string): boolean => run.length > 2 && (key.startsWith(run) || run === initials);
      return (
        isShort(words[0] ?? '') ||
        runs.some((run) => run === key || (run.length > 4 && closest(run, [key], 1).length > 0))
      );
    });
}

function mayBeFor(stray: Place, place: Place, zone: PlanZone): boolean {
  const name = nameOf(stray);
  if (!name) return true;
  const known = [nameOf(place), zone.name, zone.code];
  if (stray.zone ?? (stray.county && /[a-z]{3}/i.test(name))) return isLike(name, known);
  // Stations that are one digit or one word apart are different stations.
  return !/\d/.test(name) && closest(keyOf(name), known.map(keyOf), 2).length > 0;
}

/** A place's rows, with a doubted one at each time that it lacks and a stray of a like name has. */
export function withStrays(rows: SeriesRow[], place: Place, zone: PlanZone, strays: readonly Place[]): SeriesRow[] {
  const alike = strays.filter((stray) => mayBeFor(stray, place, zone));
  if (alike.length === 0) return rows;
  const byTime = new Map(rows.map((row) => [row.time, row]));
  for (const stray of alike) {
    const name = nameOf(stray);
    const advice = `Line ${stray.line} ${name ? `has "${name}", which may be meant for ${nameOf(place)}` : 'names no place'}. Mend it, or remove it.`;
    for (const row of stray.hours(zone.timeZone)) {
      if (row.forecast || byTime.has(row.time)) continue;
      const unread = MEASURE_KEYS.filter((key) => key in row).map((element): Doubt => ({ element, advice }));
      byTime.set(row.time, { time: row.time, unread });
    }
  }
  return [...byTime.values()].sort((a, b) => a.time - b.time);
}
