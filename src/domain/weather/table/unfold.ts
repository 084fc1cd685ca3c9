// A sheet may save room by putting two things in one column, or two tables side by side. These undo that.

import { listText } from '../../../base/lists.js';
import { isMeasure, unitNamed } from './columns.js';
import { columnOf } from './headings.js';
import { MISSING, type TableLine } from './lines.js';
import type { Notes } from './notes.js';
import type { Shape } from './shapes.js';
import { PLACES } from './whereabouts.js';

const PAIR = /\d[°%a-z ]* ?(?:[/&@(g]| at ) ?\d/i;
const UNREAD_HALF = /^(?:wet(?: bulb)?|wb|dp|dew ?point)$/i;
const UNIT = /\(([^()]*)\)/g;
/** What comes before the list in `Wind (dir/speed)` and `Wind Speed Avg/Max`. */
const OF_WIND = /^winds?(?: speed)?[ (-]+(?=(?:dir|speed|spd|avg|sust)\w*\.? ?\/)/i;

/** The whole headings in one such as `Wind/Gust (kt)`, `Wind (G)` or `Temp/RH`. Each must name its own measure. */
export function halvesOf(heading: string): string[] | undefined {
  if (heading.length > 80 || !/^[a-z2].*(?:[/&@(]| and )/i.test(heading)) return undefined;
  const [bracket = '', unit = ''] =
    [...heading.matchAll(UNIT)].find(([, text = '']) => unitNamed('wind', text) ?? unitNamed('temperature', text)) ??
    [];
  const isWind = /wind|sp/i.test(heading);
  const halves = heading
    .replace(bracket, '')
    .replace(OF_WIND, '')
    .split(/[/&@(]| and /)
    .map((half) => half.replace(')', '').trim())
    .map((half) => (isWind ? half.replace(/^(?:g|max|peak)$/i, 'Gust').replace(/^avg\.?$/i, 'Wind') : half));
  if (halves.length < 2) return undefined;
  const columns = halves.map((half) => columnOf(half, 0));
  const isNamed = columns.every((column, at) => (column ? isMeasure(column) : UNREAD_HALF.test(halves[at] ?? '')));
  if (!isNamed || new Set(columns.map((each) => each?.key)).size < halves.length) return undefined;
  return columns.map((column, at) =>
    unit && column && isMeasure(column) && unitNamed(column.key, unit) ? `${halves[at]} (${unit})` : `${halves[at]}`,
  );
}

/** A cell with too few parts is a wind alone, where there is one. Otherwise no half can be told, and none is read. */
function cellsFor(keys: (string | undefined)[], cell: string): string[] {
  const parts = cell.replace(/\)$/, '').split(/ ?(?:(?<!km?|\bm)\/|[&@(]| at ) ?/);
  // The unit in `17/27 kt` is that of both.
  const unit = /\d ?(\D+)$/.exec(parts[keys.indexOf('gust')] ?? '')?.[1];
  const at = keys.indexOf('wind');
  if (unit && unitNamed('gust', unit) && /\d$/.test(parts[at] ?? '')) parts[at] += unit;
  const [wind = '0', direction = ''] = [parts[at], parts[keys.indexOf('direction')]];
  if (parts.length === keys.length && !/^[nsew]+$/i.test(wind) && !/[a-z].*\d/i.test(direction)) return parts;
  if (keys.includes('wind')) return keys.map((key) => (key === 'wind' ? cell : ''));
  return keys.map(() => (MISSING.test(cell) ? '' : `${cell} (1 of ${keys.length})`));
}

/** Splits each column whose heading names several measures and whose cells give several figures.
 * The header and the sample are changed in place, and what is given back splits the later rows. */
export function splitPairs(
  header: string[],
  sample: TableLine[],
  notes: Notes,
): (rows: Iterable<TableLine>) => Iterable<TableLine> {
  const splits = header.flatMap((name, index) => {
    const isPaired = OF_WIND.test(name) || sample.some(({ cells }) => PAIR.test(cells[index] ?? ''));
    const halves = isPaired && halvesOf(name);
    if (!halves) return [];
    notes.add(`"${name}" is read as ${listText(halves.map((half) => `"${half}"`))}, in the heading's order.`);
    return { index, halves, keys: halves.map((half) => columnOf(half, 0)?.key) };
  });
  splits.reverse();
  for (const { index, halves } of splits) header.splice(index, 1, ...halves);
  const split = (row: TableLine): TableLine => {
    for (const { index, keys } of splits)
      if (index < row.cells.length) row.cells.splice(index, 1, ...cellsFor(keys, row.cells[index] ?? ''));
    return row;
  };
  sample.forEach(split);
  return function* (rows) {
    for (const row of rows) yield split(row);
  };
}

/** Tables side by side under the same headings become one, if each names its own places. */
export function stackBlocks(shape: Shape): Shape {
  const { header, title } = shape;
  const width = header.findIndex((name, index) => index > 1 && name !== '' && name === header[0]);
  const first = header.slice(0, width);
  const isPlaced = width > 0 && first.some((name) => PLACES.some((key) => key === columnOf(name, 0)?.key));
  // Words over a later block may set it apart, as another day's.
  const isHeaded = /[,;\t|]{2}[^,;\t|\n]/.test(title);
  if (!isPlaced || isHeaded || header.some((name, index) => name !== first[index % width])) return shape;
  const all = [...shape.rows];
  const rows = Array.from({ length: Math.ceil(header.length / width) }, (_, block) =>
    all.flatMap((row) => {
      if (row.fault) return block === 0 ? row : [];
      const cells = first.map((_, index) => row.cells[block * width + index] ?? '');
      return cells.some(Boolean) ? { ...row, cells } : [];
    }),
  );
  return { title, header: first, rows: rows.flat() };
}
