import { InputError } from '../../base/errors.js';
import { groupBy, listText, unique } from '../../base/lists.js';
import { DAY, type Instant } from '../../base/time.js';
import { alternativesOf } from '../../domain/plan/alternatives.js';
import type { PlanZone } from '../../domain/plan/atlas.js';
import { criteriaFor } from '../../domain/plan/criteria.js';
import { type FuelMeasure, isFuel, MEASURES } from '../../domain/plan/elements.js';
import { elementsOf } from '../../domain/plan/findings.js';
import type { FuelReport } from '../../domain/plan/fuels.js';
import { type Doubt, latestFuel } from '../../domain/weather/doubts.js';
import { Notes } from '../../domain/weather/table/notes.js';
import type { StationRows } from './station-files.js';

const ALWAYS: FuelMeasure[] = ['ffmc', 'bui', 'kbdi', 'fuel10h'];

/** A download has many more, which would only crowd the cards of a zone that is not judged by them. */
function kindsFor(zone: PlanZone): FuelMeasure[] {
  const judged = zone.plan ? alternativesOf(criteriaFor(zone.plan, zone)).flatMap(elementsOf) : [];
  return unique([...ALWAYS, ...judged.filter(isFuel)]);
}

/** Says what was looked for, and how to head any unread column that may hold it. */
function noFuels(stations: readonly StationRows[], file: string, doubts: readonly Doubt[]): InputError {
  const kinds = unique(stations.flatMap(({ zone }) => kindsFor(zone)));
  const names = listText(kinds.map((kind) => MEASURES[kind].name));
  const advice = doubts.filter(({ element }) => kinds.some((kind) => kind === element)).map((doubt) => doubt.advice);
  const cause = `${file} has no observed fuel value up to the present, of those that are kept for its zones: ${names}.`;
  const usual = 'Check its dates, and head its columns like "ffmc", "bui", "kbdi" or "fuel10h".';
  return new InputError('invalid', [cause, ...(advice.length > 0 ? advice : [usual])].join(' '));
}

/** Each station's latest values. Where a zone has several stations, the driest of the last day's stands for it. */
export function reportsFrom(
  stations: readonly StationRows[],
  file: string,
  now: Instant,
  notes = new Notes(),
): FuelReport[] {
  const withheld: string[] = [];
  const latest = stations.flatMap(({ zone, station, isUnnamed, rows }) => {
    const hours = rows().filter(({ time }) => time <= now);
    return kindsFor(zone).flatMap((kind) => {
      const { row, doubt } = latestFuel(
        hours.filter((hour) => !((hour[kind] ?? 0) > MEASURES[kind].most)),
        kind,
      );
      if (doubt)
        withheld.push(
          `No ${MEASURES[kind].name} is stored for ${zone.code}, since its latest may be unread. ${doubt.advice}`,
        );
      const value = row?.[kind];
      if (!row || value === undefined) return [];
      if (hours.some(({ time }) => time - row.time >= DAY / 2))
        notes.add(
          `${station.name} has no ${MEASURES[kind].name} in its latest row, so an earlier one is taken, with its own date.`,
        );
      return { zone: zone.code, kind, value, at: row.time, source: isUnnamed ? 'a table' : `station ${station.name}` };
    });
  });
  // Readings elsewhere in the file may be newer than any that were read.
  const elsewhere = notes.doubts.find(({ element }) => element === 'tables');
  if (elsewhere) throw new InputError('unreadable', elsewhere.advice);
  if (latest.length === 0)
    throw withheld[0] ? new InputError('unreadable', withheld[0]) : noFuels(stations, file, notes.doubts);
  for (const text of withheld) notes.add(text);
  return [...groupBy(latest, ({ zone, kind }) => `${zone} ${kind}`).values()].flatMap((same) => {
    const newest = Math.max(...same.map(({ at }) => at));
    const wetter = MEASURES[same[0].kind].unit === '%' ? 1 : -1;
    return same.filter(({ at }) => at > newest - DAY).sort((a, b) => wetter * (a.value - b.value))[0] ?? [];
  });
}
