// What the columns of a zone table are called. The same names find its header and read its rows.

import { zoneCodeIn } from '../../domain/geography/zone-code.js';
import { cellsOf, MARKS } from '../../domain/weather/table/lines.js';

const FIRE = '(?:fire(?:weather|wx)?zone|fwz)';
const NUMBER = '(?:id|code|number|num|nbr|no)?';
/** The shapefiles, the county table, the API and each office's own sheet have their own names for the same columns. */
const HEADINGS = {
  zone: ['zone', `(?:nws)?zone${NUMBER}`, `${FIRE}${NUMBER}`, `publiczone${NUMBER}`],
  code: ['(?:ugc)?code', 'ugc', 'id', 'statezone'],
  state: ['state', 'state(?:name|code|abbr(?:ev)?)', 'st'],
  name: ['name', 'zonename', `${FIRE}name`, 'publiczonename', 'areaname', 'description'],
  office: [
    'office',
    'cwa',
    'wfo',
    '(?:nws|forecast|issuing|responsible)*(?:office|wfo|cwa)(?:id|code|name)?',
    'grididentifier',
  ],
  kind: ['type', 'kind'],
  fips: ['fips'],
  timeZone: ['timezone', 'tz'],
  lon: ['lon', 'long', 'longitude'],
  lat: ['lat', 'latitude'],
};
type Column = keyof typeof HEADINGS;
const NAMES = Object.entries(HEADINGS).flatMap(([column, names]) =>
  names.map((name) => ({ column, named: new RegExp(`^${name}$`) })),
);

/** LibreOffice heads a shapefile's columns with their types, as in `ZONE,C,3`. */
function lettersOf(heading: string): string {
  return heading.toLowerCase().replace(/,[cndlf](?:,\d+)+$|\((?:nws|ugc|wfo|cwa)\)|[^a-z]/g, '');
}

/** Gives the filled cells of a column, those under its plainest heading first. */
export function byColumn(cells: [heading: string, text: string][]): (column: Column) => string[] {
  const filled = cells.filter(([, text]) => text).map(([heading, text]) => ({ letters: lettersOf(heading), text }));
  return (wanted) =>
    NAMES.filter(({ column }) => column === wanted).flatMap(({ named }) =>
      filled.filter(({ letters }) => named.test(letters)).map(({ text }) => text),
    );
}

/** As in a station's sheet, the header is the line and the split that name the most columns. One must be the zone. */
export function headerIn(lines: string[]): { at: number; delimiter: string } | undefined {
  let best: { at: number; delimiter: string; count: number } | undefined;
  for (const [at, line] of lines.entries()) {
    for (const delimiter of MARKS) {
      const cells = cellsOf(line, delimiter) ?? [];
      // The search ends at the first row.
      if (best && best.at < at && cells.some((cell) => zoneCodeIn(cell) ?? /^\d{1,3}(?:\.0+)?$/.test(cell)))
        return best;
      const columns = cells.map(lettersOf).flatMap((name) => NAMES.find(({ named }) => named.test(name))?.column ?? []);
      const hasZone = columns.includes('zone') || columns.includes('code');
      const isBetter = !best || columns.length > best.count || (columns.length === best.count && at > best.at);
      if (hasZone && isBetter) best = { at, delimiter, count: columns.length };
    }
  }
  return best;
}
