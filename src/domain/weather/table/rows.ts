import { InputError } from '../../../base/errors.js';
import { listText } from '../../../base/lists.js';
import { PackedList } from '../../../base/packed-list.js';
import type { Doubt } from '../doubts.js';
import { clockAdder } from './clocks.js';
import { isMeasure, isWhen, MAIN, type Measure, type TableColumn } from './columns.js';
import { type CellOf, dateAbove, dateHeading, whichDate } from './dates-above.js';
import { fillDittos } from './dittos.js';
import { forecastMarks } from './forecast-marks.js';
import type { Reading } from './header.js';
import type { Layout } from './layout.js';
import { DITTO, type TableLine } from './lines.js';
import { METHOD, mustNotBeHeadings } from './misshapen.js';
import { isTotal, setsLimits, totalsNote } from './non-readings.js';
import type { Notes } from './notes.js';
import { bears, MOST_REMARKS, remarkIn } from './remarks.js';
import { placeInTitle, Sections, titlesForecast } from './sections.js';
import { stampReader, zoneReader } from './stamps.js';
import { isTime, type TimeCell, timeFault } from './times.js';
import { figuresIn, UnreadColumns } from './unread.js';
import { ColumnReader } from './values.js';
import { keyOf, PLACES, type Whereabouts, whereOf } from './whereabouts.js';

/** A row as it was read. Its time is still text, since that can be read only once its station's zone is known. */
export interface RawRow extends TimeCell {
  values: Partial<Record<Measure, number>> & { forecast?: boolean; unread?: Doubt[] };
  /** The cells of its `tagIndexes`. */
  tags?: string[];
}

export interface RawStation {
  where: Whereabouts;
  /** That of its first row. */
  line: number;
  rows: PackedList<RawRow>;
  /** The rows with data that were left out from among its own. */
  lost: { line: number; doubt: Doubt }[];
}

/** A wind's cell may hold a gust and a direction too, so it is read first, and they get columns if they have none. */
function readersOf({ columns, header }: Layout, notes: Notes): ColumnReader[] {
  const find = (key: Measure): TableColumn | undefined => columns.find((column) => column.key === key);
  const wind = find('wind');
  const beside: Record<'gust' | 'direction', TableColumn> | undefined = wind && {
    gust: find('gust') ?? { ...wind, key: 'gust', index: header.length },
    direction: find('direction') ?? {
      ...wind,
      key: 'direction',
      index: header.length + 1,
      stated: '',
      unitIndex: undefined,
    },
  };
  return [...new Set([...(wind ? [wind] : []), ...columns, ...Object.values(beside ?? {})])]
    .filter(isMeasure)
    .map((column) => new ColumnReader(column, notes, column === wind ? beside : undefined));
}

function noTime(cell: TimeCell, { stationId, station = stationId }: Whereabouts, which?: string): string {
  if (/^\d\d?:?\d\d(:\d\d)? ?([ap]\.?m?\.?)?$/i.test(cell.text))
    return `Line ${cell.line}: "${cell.text}" has no date. ${which ?? 'Add a date column, or a line such as "Date: 4/17/2026" above the header.'}`;
  if (/^\d\d? \d\d?:\d\d/.test(cell.text))
    return `Line ${cell.line}: "${cell.text}" has no month. Write dates like 4/17/2026, or add year and month columns.`;
  return cell.text ? timeFault(cell) : `Line ${cell.line}${station ? `, for ${station},` : ''} has no time.`;
}

const DATE_PARTS: readonly TableColumn['key'][] = ['year', 'month', 'date'];

/** Accounts for a row that has no time, or whose cells are astray. Gives a doubt if it holds data. */
function passOver(row: TableLine, fault: string, cell: CellOf, layout: Layout, notes: Notes): Doubt | undefined {
  const { line, cells, isAside } = row;
  const remark = remarkIn(cells);
  if (remark && layout.footnotes.length < MOST_REMARKS) layout.footnotes.push(remark);
  // A logger has a line that says how each column was summed up.
  if (!row.fault && cells.every((each) => METHOD.test(each))) return undefined;
  const [said] = remark ? figuresIn(remark, line) : [];
  const hasFigures = row.fault
    ? cells.length === 0 || cells.filter((each) => /^[-\d]/.test(each)).length > 1
    : layout.columns.some((column) => isMeasure(column) && /^\D{0,6}\d/.test(cell(column.key)));
  if (said) {
    notes.fault(said.advice);
    notes.doubt('rows', said.advice);
  } else if (!remark) return notes.leaveOut(fault, hasFigures && !isAside);
  else if (!bears(remark)) notes.fault(`Line ${line} is taken for a remark: "${remark.slice(0, 60)}".`);
  return undefined;
}

/** Reads every row, once. A bad row or cell is noted with its line, and the rest are kept. */
export function readRows(layout: Layout, { now, daily }: Reading, notes: Notes): RawStation[] {
  const { header, columns } = layout;
  const readers = readersOf(layout, notes);
  const indexes = new Map(columns.toReversed().map(({ key, index }) => [key, index]));
  const stampOf = stampReader(layout, now, notes);
  const withClock = clockAdder(daily && !layout.source ? layout.title : '', now, notes);
  const zoneOf = zoneReader(layout, notes);
  const markOf = forecastMarks(header);
  const unread = new UnreadColumns(layout, notes);
  let titled = dateAbove(layout, now);
  const which = indexes.has('date') ? undefined : whichDate(layout.title, now);
  // A date to the left of the places heads them all.
  const dateLeads = indexes.get('date') === 0;
  const hasClocks = columns.some((column) => isWhen(column) && column.key !== 'date');
  const locations = columns.filter(({ key }) => key === 'location');
  const reportType = header.indexOf('REPORT_TYPE');
  const width = header.findLastIndex(Boolean) + 1;
  const stations = new Map<string, RawStation>();
  let firstFault: string | undefined;
  let previous: string[] | undefined;
  const totals: number[] = [];
  let hasShortRow = false;
  let dated: { key: string; cell: CellOf; where: Whereabouts } | undefined;
  const placing = columns.filter(({ key }) => PLACES.includes(key));
  // A place to the left of the times heads them, as a merged cell does.
  const placeLeads = placing.some(({ index }) => columns.filter(isWhen).every((when) => index < when.index));
  let last: { where: Whereabouts; stamp: string; line: number } | undefined;
  const sections = new Sections(placing.length === 0 && !layout.source, !hasClocks);
  sections.isForecast = Boolean(daily) && !layout.source && titlesForecast(layout.title, now);
  let latest: RawStation | undefined;
  const lost: { line: number; doubt: Doubt; key: string; above?: RawStation }[] = [];
  for (const row of layout.rows) {
    const { line, cells } = row;
    const cell: CellOf = (key) => cells[indexes.get(key) ?? cells.length] ?? '';
    const heading = dateHeading(cells, now);
    if (heading) {
      [titled, dated, last] = [heading, undefined, undefined];
      continue;
    }
    if (!row.fault && sections.heeds(cells)) continue;
    const isSameDay = DITTO.test(cell('date'));
    fillDittos(cells, previous, columns);
    const own = stampOf(cell);
    const named = whereOf(cell, sections.place ?? locations.flatMap(({ index }) => cells[index] || []).join(' '));
    // A block of hours may name its place, like its date, only on its first row.
    const ofHours = hasClocks && !cell('date') ? dated : undefined;
    // A row for the same time as the one above is from somewhere else.
    const ofDays = placeLeads && own !== '' && (own !== last?.stamp || line === last.line) ? last : undefined;
    const where = (Object.keys(named).length === 0 && (ofHours ?? ofDays)?.where) || named;
    if (where !== named && Object.keys(where).length > 0)
      notes.add('A row that names no place takes the one above it.');
    if (cells.some(Boolean)) last = own ? { where, stamp: own, line } : undefined;
    const key = keyOf(where);
    // A hand-kept sheet gives the date only on a day's first row.
    if (/\d/.test(cell('date'))) dated = { key, cell, where };
    const isClock = !cell('date') && /^\d|^noon/i.test(cell('time') || cell('hour'));
    const isDays =
      daily &&
      !hasClocks &&
      !cell('date') &&
      !isTotal(cells, cell) &&
      readers.some(({ column }) => /\d/.test(cell(column.key)));
    const above = isDays
      ? (dated?.cell ?? titled)
      : isClock && (dated && (dated.key === key || dateLeads || isSameDay) ? dated.cell : dated ? undefined : titled);
    const isCarried = above && !isTime(own);
    const stamp = isCarried ? stampOf((part) => cell(part) || (DATE_PARTS.includes(part) ? above(part) : '')) : own;
    const text = withClock(stamp, row.clock);
    // NOAA marks its summary of a day SOD, and of a month SOM.
    const isSummary =
      /^SO[DM]$/.test(cells[reportType] ?? '') ||
      /^(?:totals?|average|mean|prescription|limits?)$/i.test(named.county ?? named.zone ?? named.station ?? '');
    if (isSummary) {
      totals.push(line);
      continue;
    }
    const fault = row.fault ?? (isTime(text) ? undefined : noTime({ text: own, line }, where, which));
    if (fault) {
      firstFault ??= fault;
      if (!remarkIn(cells) && (isTotal(cells, cell) || (!row.fault && setsLimits(cell, columns)))) {
        totals.push(line);
        continue;
      }
      const isUnlabelled = !/\d/.test(own) && !row.fault && !layout.source && !isTotal(cells, cell);
      if (!latest && isUnlabelled && !cells.every((each) => METHOD.test(each))) mustNotBeHeadings(row, columns);
      const doubt = passOver(row, fault, cell, layout, notes);
      if (doubt) lost.push({ line, doubt, key, above: latest });
      continue;
    }
    previous = cells;
    if (isCarried) notes.add('A row with no date takes the date above it.');
    if (!hasShortRow && cells.length < width) {
      hasShortRow = true;
      notes.add(`Line ${line} is shorter than the header. Its last values are taken as missing.`);
    }
    const doubts: Doubt[] = [];
    const values: RawRow['values'] = {};
    for (const reader of readers) {
      const value = reader.read(row, doubts);
      if (value !== undefined) values[reader.column.key] = value;
    }
    const raw: RawRow = zoneOf ? { line, text, values, zone: zoneOf(cell) } : { line, text, values };
    doubts.push(...unread.watch(raw, cells));
    if (doubts.length > 0) values.unread = doubts;
    const mark = markOf(cells);
    if (mark !== undefined) unread.marking.add(mark);
    if (/^f/i.test(cell('kind')) || mark !== undefined || sections.isForecast) values.forecast = true;
    latest = stations.get(key) ?? { where, line, rows: new PackedList<RawRow>(), lost: [] };
    stations.set(key, latest);
    latest.rows.push(isCarried ? { ...raw, isCarried } : raw);
  }
  if (stations.size === 0) {
    // A date in parts cannot be read if one part's column was not known.
    const parts = (['year', 'month', 'date'] as const).filter((key) => !indexes.has(key));
    const isPartial = parts.length > 0 && (indexes.has('year') || indexes.has('month'));
    const cause = isPartial
      ? `No column was read as the ${listText(parts).replace('date', 'day')}. Head the date's parts year, month and day. `
      : '';
    throw new InputError('unreadable', cause + (firstFault ?? 'The table has a header, but no rows with a time.'));
  }
  if (totals.length > 0) notes.add(totalsNote(totals));
  for (const reader of readers) reader.finish(layout, readers);
  unread.finish(daily);
  // Only a file of which no column can be used is refused.
  const cause =
    [...notes.dropped.values()][0] ?? notes.doubts.find(({ element }) => MAIN.some((key) => key === element))?.advice;
  if (cause && columns.filter(isMeasure).every(({ key }) => notes.dropped.has(key)))
    throw new InputError('unreadable', cause);
  const [first] = stations.values();
  for (const { key, above = first, ...row } of lost) (stations.get(key) ?? above)?.lost.push(row);
  if (first && sections.place && stations.size > 1) first.where.station ??= placeInTitle(layout.title);
  return [...stations.values()];
}
