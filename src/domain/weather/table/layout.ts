import { groupBy, listText } from '../../../base/lists.js';
import { byClock } from './clocks.js';
import { FRACTION, isMeasure, isWhen, MAIN, type TableColumn, unitNamed } from './columns.js';
import { isOfHours, withExtremes } from './extremes.js';
import { sortsRows } from './forecast-marks.js';
import { columnsOf, type Reading, shapeOf, sourceOf } from './header.js';
import { columnOf } from './headings.js';
import { MISSING, type TableLine, type TextLine } from './lines.js';
import { dropUnheaded } from './misshapen.js';
import type { Notes } from './notes.js';
import { isGeneral, remarkIn, withComments } from './remarks.js';
import type { Shape } from './shapes.js';
import { withSharedUnit } from './shared-units.js';
import type { Source } from './sources.js';
import { isEntered, noteOtherDates, withOneTime } from './time-columns.js';
import { splitPairs, stackBlocks } from './unfold.js';
import { heightIn, isAt20Feet } from './words.js';

export interface Layout extends Shape {
  source?: Source;
  /** Those that are read. */
  columns: TableColumn[];
  /** The headers of the rest. */
  unread: string[];
  /** Remarks among and under the rows, which are added as the rows are read. */
  footnotes: string[];
  /** Cells of unread columns that may bear on how their rows are read. They too are added as the rows are read. */
  asides: Set<string>;
}

/** How many rows are looked at to tell what a column holds. */
const SAMPLE = 50;
/** A FARSITE weather stream names its system of units once, above the header. */
const IN_METRIC = /^\s*RAWS_UNITS:\s*metric\b/im;
const FARSITE_METRIC: Record<string, string> = { temperature: '°C', wind: 'km/h', gust: 'km/h', rain: 'mm' };

/** Some loggers put the units on a row of their own. */
function unitsIn(columns: TableColumn[], { cells }: TableLine): string[] | undefined {
  const units = cells.map((cell) => cell.replace(/^[([]|[)\]]$|^[-–—]+$/g, ''));
  const given = columns.filter(isMeasure).map(({ key, index }) => ({ key, text: units[index] ?? '' }));
  if (given.some(({ text }) => /^[-\d.,]/.test(text))) return undefined;
  return given.some(({ key, text }) => text && unitNamed(key, text)) ? units : undefined;
}

function unitsByTitle(title: string, header: string[]): string[] | undefined {
  if (!IN_METRIC.test(title)) return undefined;
  return header.map((name, index) => FARSITE_METRIC[columnOf(name, index)?.key ?? ''] ?? '');
}

/** What a column's cells show and its heading does not: that `Wind` is the direction, or that humidity is a fraction. */
function byValues(columns: TableColumn[], sample: TableLine[]): TableColumn[] {
  const hasTwoWinds = columns.filter(({ key }) => key === 'wind').length > 1;
  return columns.map((column) => {
    const cells = sample.map((row) => row.cells[column.index] ?? '').filter((cell) => !MISSING.test(cell));
    const figures = cells.filter((cell) => /\d/.test(cell));
    const isCompass = cells.some((cell) => /^([nsew]{1,3}|(north|south|east|west)+|calm)$/i.test(cell));
    if (column.key === 'wind' && hasTwoWinds && isCompass && !figures[0])
      return { ...column, key: 'direction', stated: '' };
    const isFraction =
      figures.some((cell) => /[.,]\d[1-9]/.test(cell)) &&
      figures.every((cell) => /^(?:0?[.,]\d+|1(?:[.,]0+)?)$/.test(cell));
    return column.key === 'humidity' && isFraction ? { ...column, stated: FRACTION } : column;
  });
}

/** How many different values a column holds, leaving out the marks for a missing one. */
function variety({ index }: TableColumn, sample: TableLine[]): number {
  return new Set(sample.map(({ cells }) => cells[index] ?? '').filter((cell) => !MISSING.test(cell))).size;
}

/** An empty column gives way to a filled one for the same thing, however plainly it is named. */
function withoutEmpty(columns: TableColumn[], sample: TableLine[]): TableColumn[] {
  const isReadable = (column: TableColumn): boolean =>
    !isMeasure(column) || !column.stated || Boolean(unitNamed(column.key, column.stated));
  const filled = columns.filter((column) => variety(column, sample) > 0);
  return columns.filter(
    (column) => filled.includes(column) || !filled.some((other) => other.key === column.key && isReadable(other)),
  );
}

/** One column for each measure. The same thing in two units is no conflict, and a 20-foot wind comes first. */
function distinct(columns: TableColumn[], sample: TableLine[], notes: Notes): TableColumn[] {
  const measures = [...groupBy(columns.filter(isMeasure), ({ key }) => key)].flatMap(([key, alike]) => {
    // `Temp (wet)` is something else, and is left unread.
    const named = alike.filter(({ stated }) => !stated || unitNamed(key, stated));
    const plain = named.filter(({ isLoose, header }) => !isLoose || isAt20Feet(header));
    const same = plain.length > 0 ? plain : named;
    const units = new Set(same.flatMap(({ stated }) => (stated && unitNamed(key, stated)) || []));
    const atHeight = same.filter(({ header }) => isAt20Feet(header));
    if (atHeight.length === 1) return atHeight;
    // Synoptic marks with a d what it has derived, and may give the measured value too.
    const measured = same.filter(({ header }) => !/_set_1d$/i.test(header));
    if (measured.length === 1) return measured;
    if (same.length < 2 || units.size === same.length) return same.slice(0, 1);
    if (!MAIN.includes(key) || plain.length === 0) return [];
    const names = listText(same.map((column) => `"${column.header}"`));
    notes.drop(key, `${names} each give the ${key}. Keep one of these columns.`);
    return [];
  });
  const labels = columns.filter((column) => !isMeasure(column));
  // The start of a logging session is shared by its rows, so it does not displace their own times.
  const isShared = (other: TableColumn, own: TableColumn): boolean =>
    isEntered(other) && variety(other, sample) < variety(own, sample);
  const givesWay = (own: TableColumn): boolean =>
    Boolean(own.isLoose) && labels.some((other) => other.key === own.key && !other.isLoose && !isShared(other, own));
  return [...labels.filter((column) => !givesWay(column)), ...measures];
}

/** The columns whose cells a row keeps, in case they tell places apart. A known source has none such. */
export function tagIndexes({ header, unread, source }: Layout): number[] {
  return source ? [] : header.flatMap((name, index) => (unread.includes(name) && !sortsRows(name) ? index : []));
}

export function* chained<Item>(first: Iterable<Item>, rest: Iterable<Item>): Generator<Item> {
  yield* first;
  yield* rest;
}

/** `head` is the first `HEAD` lines, and `rest` is not read until the rows are. */
export function layoutOf(head: TextLine[], rest: Iterable<TextLine>, reading: Reading, notes: Notes): Layout {
  const footnotes: string[] = [];
  const shape = shapeOf(head, withComments(chained(head, rest), footnotes), reading, notes);
  const stacked = stackBlocks(shape);
  const {
    title,
    header: written,
    rows: body,
  } = reading.daily && !sourceOf(shape.header) ? byClock(stacked, notes) : stacked;
  const header = [...written];
  const source = sourceOf(header);
  const rows = chained([], body);
  const sample: TableLine[] = [];
  for (let next = rows.next(); !next.done; next = rows.next()) if (sample.push(next.value) === SAMPLE) break;
  const split = splitPairs(header, sample, notes);
  const units = sample[0] && unitsIn(withExtremes(columnsOf(header), header), sample[0]);
  if (units) sample.shift();
  const named = byValues(columnsOf(header, source, units ?? unitsByTitle(title, header)), sample);
  const usable = !source && isOfHours(named, sample) ? withExtremes(named, header, units) : named;
  const found = distinct(withoutEmpty(usable, sample), sample, notes);
  if (!source) dropUnheaded(header, found, sample, notes);
  const isAside = (cell: string, at: number): boolean => !found.some(({ index }) => index === at) && isGeneral(cell);
  const below = sample.flatMap(({ cells }) => remarkIn(cells) ?? (source ? [] : cells.filter(isAside)));
  const remarks = [title, ...footnotes, ...below].join('\n');
  const columns = (source ? found : withOneTime(found, sample, notes)).map((column) =>
    withSharedUnit(column, { header, units, columns: found, sample, remarks }, notes),
  );
  for (const { header } of columns.filter((column) => isWhen(column) && /\bend(?:ing)?\b/i.test(column.header)))
    notes.add(`Each row is taken at the time in "${header}", and not an hour before it.`);
  noteOtherDates(columns, header, sample, notes);
  for (const { key, header, isLoose } of source ? [] : columns.filter(isMeasure))
    if (isLoose) notes.add(`"${header}" is read as the ${key}.`);
  for (const { header } of columns.filter(({ stated }) => stated === FRACTION))
    notes.add(`"${header}" holds fractions, so 0.25 is read as 25%.`);
  const wind = columns.find(({ key }) => key === 'wind');
  // FARSITE takes a wind in mph to be at 20 feet, and one in km/h at 10 metres.
  const height = wind && (heightIn(wind.header) ?? (IN_METRIC.test(title) ? '10 metres' : undefined));
  if (height && !height.startsWith('20')) notes.add(`The wind is at ${height}, and is judged as if at 20 feet.`);
  for (const [index, name] of header.entries())
    if (!name && sample.some(({ cells }) => cells[index])) header[index] = `column ${index + 1}`;
  const unread = header.filter(
    (name, index) =>
      name && ![...found, ...columns].some((column) => column.index === index || column.unitIndex === index),
  );
  return {
    title,
    header,
    source,
    columns,
    unread,
    footnotes,
    asides: new Set(),
    rows: chained(sample, split(rows)),
  };
}
