import { InputError } from '../../../base/errors.js';
import { groupBy } from '../../../base/lists.js';
import { HOUR } from '../../../base/time.js';
import type { Values } from '../../plan/elements.js';
import { outlookKeys } from '../../plan/schema-scan.js';
import type { DoubtedHour } from '../doubts.js';
import { gridSchema, hoursOfGrid } from '../grid.js';
import { type Hour, hourly } from '../series.js';
import { isMeasure, MAIN } from './columns.js';
import { HEAD, type Reading } from './header.js';
import { chained, layoutOf } from './layout.js';
import { numbered, type TextLine, titled } from './lines.js';
import { Notes } from './notes.js';
import { lowWindIn, quoteUnheeded } from './remarks.js';
import { withoutRepeats } from './repeats.js';
import { type RawRow, type RawStation, readRows } from './rows.js';
import { statedZone } from './stamps.js';
import { zoneNamed } from './time-zones.js';
import { hasZone, readTimes } from './times.js';
import { doubtCelsius } from './values.js';
import type { Whereabouts } from './whereabouts.js';

/** An hour, with whatever else its row gave. */
export interface SeriesRow extends DoubtedHour, Values {
  /** Set on the rows that the file marks as forecasts, not observations. */
  forecast?: boolean;
}

/** One station or zone in a file. */
export interface Place extends Whereabouts {
  /** That of its first row. A grid has none. */
  line?: number;
  /** In order. Times with no zone are in `timeZone`. This may add to the table's notes, or throw `InputError`. */
  hours(timeZone: string): SeriesRow[];
}

export interface Table {
  places: Place[];
  notes: Notes;
}

export interface TableOptions extends Reading {
  windFactor?: number;
  /** Read as a line above the first, as a tab's name is. */
  title?: string;
}

/** A grid that was pasted from a chat or a script may have a fence or a comment round it. */
const AROUND_JSON = /^\s*(```|\/\/|#|$)/;
/** As a time ends in `13:00Z` or `13:00-05:00`. */
const OWN_ZONE = /(?::\d\d(?:\.\d+)?|\d{4}(?=z$)) ?(z|[a-z]{2,3}[tc]|[+-]\d\d:?(?:\d\d)?)$/i;
const LARGEST_GRID = 16 * 2 ** 20;

function readGrid(text: string, windFactor: number): { hours: Hour[]; notes: string[] } {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new InputError('unreadable', 'The file begins like JSON, but is cut short or damaged. Download it again.');
  }
  const { data, error } = gridSchema.safeParse(json);
  if (data) return hoursOfGrid(data, windFactor);
  const [fault] = error.issues.map(({ path, message }) => `${path.join('.') || 'the whole'}: ${message}`);
  throw new InputError('unreadable', `This JSON is not a grid from the NWS API's /gridpoints (${fault}).`);
}

function gridText(lines: Iterable<TextLine>): string {
  let json = '';
  for (const { text } of lines) {
    if (!AROUND_JSON.test(text)) json += `${text}\n`;
    if (json.length > LARGEST_GRID)
      throw new InputError('unreadable', 'This JSON is over 16 MB, too large to be a grid.');
  }
  return json;
}

/** Leaves each hour's rain on one row alone, so that it is counted once. */
function keepHighestRain(rows: SeriesRow[]): void {
  for (const same of groupBy(rows, ({ time }) => Math.floor(time / HOUR)).values()) {
    for (const row of same.sort((a, b) => (b.rain ?? -1) - (a.rain ?? -1)).slice(1)) delete row.rain;
  }
}

/** An hour that was joined from several rows has all their doubts. */
function keepUnread(rows: SeriesRow[], joined: SeriesRow[]): void {
  const hourOf = ({ time }: SeriesRow): number => Math.floor(time / HOUR);
  const doubted = groupBy(
    rows.filter(({ unread }) => unread),
    hourOf,
  );
  for (const row of joined) if (row.unread) row.unread = doubted.get(hourOf(row))?.flatMap(({ unread = [] }) => unread);
}

/** Marks the row above each that was left out, or else the first, since the two are likely to be close in time. */
function withLost(raw: RawRow[], times: (number | undefined)[], lost: RawStation['lost']): RawRow[] {
  const untimed = raw.flatMap(({ line }, at): RawStation['lost'] =>
    times[at] === undefined
      ? [{ line, doubt: { element: 'row', advice: `Line ${line} has a time that cannot be used.` } }]
      : [],
  );
  let at = times.findIndex((time) => time !== undefined);
  for (const { line, doubt } of [...lost, ...untimed].sort((a, b) => a.line - b.line)) {
    for (let next = at + 1; (raw[next]?.line ?? line) < line; next++) if (times[next] !== undefined) at = next;
    const row = raw[at];
    if (row && !row.values.unread?.some(({ element }) => element === 'row'))
      raw[at] = { ...row, values: { ...row.values, unread: [...(row.values.unread ?? []), doubt] } };
  }
  return raw;
}

/** What tells one station's rows from another's. Empty when the file names none. */
export function placeOf({ station, stationId, location, zone, county }: Whereabouts): string {
  return [station, stationId, location, zone ?? county].filter(Boolean).join(' ');
}

/** A table, a station download or an API grid, from its lines, which are read once. Throws `InputError`. */
export function readTable(text: Iterable<string>, options: TableOptions, notes = new Notes()): Table {
  const lines = numbered(text);
  const head: TextLine[] = [];
  for (let next = lines.next(); !next.done; next = lines.next()) if (head.push(next.value) === HEAD) break;
  const [first = '', second = ''] = head.map((line) => line.text).filter((line) => !AROUND_JSON.test(line));
  if (/^\s*(\{|\[\s*[{\]])/.test(first + second)) {
    const { windFactor = outlookKeys.outlook.parse({}).windFactor } = options;
    const grid = readGrid(gridText(chained(head, lines)), windFactor);
    for (const note of grid.notes) notes.add(note);
    return { places: [{ hours: () => grid.hours }], notes };
  }
  const layout = layoutOf(titled(head, options.title), lines, options, notes);
  const { source, columns } = layout;
  if (source) notes.add(`This is read as ${source.name}. ${source.note ?? ''}`.trim());
  const daily = options.daily || !columns.filter(isMeasure).some(({ key }) => MAIN.includes(key));
  let isZoneUsed = (_name: string): boolean => false;
  // Apart from `hours`, so that the raw rows can be freed before the hours are joined.
  const timed = (raw: RawRow[], lost: RawStation['lost'], home: string): SeriesRow[] => {
    const stated = statedZone(layout, !raw[0]?.zone && !hasZone(raw[0]?.text ?? ''), notes);
    const times = readTimes(raw, { stated, home, daily, unread: layout.unread }, notes);
    const [row] = raw;
    const used = zoneNamed(row?.zone || OWN_ZONE.exec(row?.text ?? '')?.[1] || stated, home);
    const ends = [times.find(Boolean), times.findLast(Boolean)];
    isZoneUsed = (name: string): boolean =>
      ends.every((time) => used && time && zoneNamed(name, home)?.offset(time) === used.offset(time));
    return withoutRepeats(withLost(raw, times, lost), times, { layout, daily }, notes);
  };
  const places = readRows(layout, options, notes).map(({ where, line, rows: packed, lost }) => ({
    ...where,
    line,
    hours(home: string): SeriesRow[] {
      const rows = timed([...packed], lost, home);
      const low = lowWindIn(layout, notes);
      if (low) notes.doubt('wind', low);
      for (const key of [...notes.dropped.keys(), ...(low ? (['wind', 'gust'] as const) : [])])
        for (const row of rows) delete row[key];
      quoteUnheeded(layout, isZoneUsed, notes);
      doubtCelsius(rows, layout, notes);
      if (source?.rainSoFar) keepHighestRain(rows);
      const joined = hourly(rows);
      if (joined.length < rows.length) {
        keepUnread(rows, joined);
        notes.add('Rows within one hour are joined: the mean wind, humidity and temperature, and the highest gust.');
      }
      return joined;
    },
  }));
  return { places, notes };
}
