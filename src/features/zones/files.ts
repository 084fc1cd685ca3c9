import { fieldError, InputError, messageOf } from '../../base/errors.js';
import type { ZoneKind } from '../../domain/product/types.js';
import { cellsOf, DITTO, numbered } from '../../domain/weather/table/lines.js';
import { headerIn } from './headings.js';
import { collectionSchema, entriesOf, type Faults, type ZoneRecord } from './sources.js';

/** The NWS publishes its county table with no header. */
const COUNTY_COLUMNS = 'state zone cwa name state_zone county fips time_zone fe_area lat lon'.split(' ');

const HEADERLESS = /^[A-Z]{2}\|\d{3}\|/;

/** A cell too many or too few may have moved the others into the wrong columns. */
function widthFault(cells: string[], header: string[]): string | undefined {
  if (cells.slice(header.length).some((cell) => cell.trim()))
    return 'it has more cells than the header. Put quotes round any value that holds a comma';
  return cells.length <= header.findLastIndex(Boolean) ? 'it has fewer cells than the header' : undefined;
}

function readTable(file: string, text: string, kind: ZoneKind | undefined, faults?: Faults): ZoneRecord[] {
  const lines = text.split(/\r*\n|\r/).map((line) => (/^\s*(```.*)?$/.test(line) ? '' : line));
  const firstRow = lines.findIndex((line) => HEADERLESS.test(line));
  const found = headerIn(firstRow < 0 ? lines : lines.slice(0, firstRow));
  const at = found?.at ?? (firstRow < 0 ? lines.findIndex(Boolean) : firstRow);
  const top = lines[at] ?? '';
  // The title's lines stay, empty, so that errors give the file's own line numbers.
  const body = lines.map((line, index) =>
    index < at || (index > at && (line === top || line[0] === '#')) ? '' : line,
  );
  const delimiter = found?.delimiter ?? ['|', '\t', ';'].find((mark) => top.includes(mark)) ?? ',';
  const rows: { line: number; cells: string[]; fault?: string }[] = [];
  for (const { line, text: row } of numbered(body)) {
    const above = rows.at(-1)?.cells;
    const cells = cellsOf(row, delimiter)?.map((cell, index) => (DITTO.test(cell) ? (above?.[index] ?? '') : cell));
    if (!cells) rows.push({ line, cells: [], fault: 'it has a quotation mark that is never closed' });
    else if (cells.some(Boolean)) rows.push({ line, cells });
  }
  const header = HEADERLESS.test(top) ? COUNTY_COLUMNS : (rows.shift()?.cells ?? []);
  const features = rows.map(({ cells, fault }) => ({
    properties: Object.fromEntries(
      header.flatMap((name, index) => (cells[index]?.trim() ? [[name, cells[index]]] : [])),
    ),
    fault: fault ?? widthFault(cells, header),
  }));
  return entriesOf(features, kind, (index) => `${file}, line ${rows[index]?.line}`, faults);
}

function readGeoJson(file: string, text: string, kind: ZoneKind | undefined, faults?: Faults): ZoneRecord[] {
  const json = JSON.parse(text);
  const read = collectionSchema.safeParse(json.type === 'Feature' ? { features: [json] } : json);
  if (read.success) return entriesOf(read.data.features, kind, (index) => `${file}, feature ${index + 1}`, faults);
  const [fault] = read.error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`);
  throw fieldError('zones', `${file} is not GeoJSON of zones in latitude and longitude (${fault}).`);
}

/** A zone's own `type` counts for more than `kind`. */
export function readZoneFile(file: string, text: string, kind: ZoneKind | undefined, faults?: Faults): ZoneRecord[] {
  try {
    const entries = (text.trimStart().startsWith('{') ? readGeoJson : readTable)(file, text, kind, faults);
    if (entries.length === 0) throw fieldError('zones', `${file} holds no zones.`);
    return entries;
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw fieldError('zones', `${file} cannot be read as a zone table or GeoJSON (${messageOf(error)}).`);
  }
}
