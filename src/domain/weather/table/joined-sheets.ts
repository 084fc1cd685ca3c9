// One place's rows may be on several sheets: by month, by measure, or observed and forecast.

import { groupBy } from '../../../base/lists.js';
import { MEASURE_KEYS } from './columns.js';
import type { Place, SeriesRow } from './index.js';
import type { Notes } from './notes.js';
import { keyOf } from './whereabouts.js';

export interface SheetPlace {
  sheet: string;
  place: Place;
}

function joinedRows(parts: SheetPlace[], timeZone: string, notes: Notes): SeriesRow[] {
  const all = parts.flatMap(({ sheet, place }) => place.hours(timeZone).map((row) => ({ sheet, row })));
  const rows = [...groupBy(all, ({ row }) => row.time).values()].map((same) => {
    const observed = same.filter(({ row }) => !row.forecast);
    const [first = same[0], ...others] = observed.length > 0 ? observed : same;
    if (observed.length > 0 && observed.length < same.length)
      notes.add('Where a time has both an observation and a forecast, the forecast is left out.');
    const joined = { ...first.row };
    for (const { sheet, row } of others) {
      for (const key of MEASURE_KEYS) {
        const value = row[key];
        if (value === undefined) continue;
        if (joined[key] === undefined) Object.assign(joined, { [key]: value });
        else if (joined[key] !== value) {
          const advice = `The sheets "${first.sheet}" and "${sheet}" give different values for one time, and may be for two places. Name each tab for its county, add a station column, or save each as a file of its own.`;
          notes.add(advice);
          notes.doubt('tables', advice);
        }
      }
      if (row.unread) joined.unread = [...(joined.unread ?? []), ...row.unread];
    }
    return joined;
  });
  return rows.sort((a, b) => a.time - b.time);
}

export function joinPlaces(places: SheetPlace[], notes: Notes): Place[] {
  return [...groupBy(places, ({ place }) => keyOf(place)).values()].map((parts) =>
    parts.length === 1
      ? parts[0].place
      : { ...parts[0].place, hours: (timeZone) => joinedRows(parts, timeZone, notes) },
  );
}
