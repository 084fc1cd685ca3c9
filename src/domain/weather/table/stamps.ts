// From a row's date and time cells to one text that names its time.

import { type Instant, iso, MINUTE } from '../../../base/time.js';
import { isWhen, squashed } from './columns.js';
import { type CellOf, yearsIn } from './dates-above.js';
import type { Layout } from './layout.js';
import { cellsOf, MARKS } from './lines.js';
import type { Notes } from './notes.js';
import { remarkedZone } from './remarks.js';
import { namesZone } from './time-zones.js';
import { wallOf, withoutEpoch } from './times.js';
import { changesMeaning } from './words.js';
import { WEEKDAY } from './written-dates.js';
import { NO_YEAR, withYear } from './years.js';

/** The second line of an Oklahoma Mesonet file: how many columns it has, and then its base time. */
const BASE_TIME = /^\s*\d+ +(\d{4}) +(\d\d?) +(\d\d?) +(\d\d?) +(\d\d?) +\d\d?\s*$/m;
/** What a spreadsheet adds to a date that has no time of day. */
const MIDNIGHT = /[ T](?:0?0:00(?::00(?:\.0+)?)?|12:00(?::00)? ?AM)$/i;

function whole(text: string): string {
  return text.replace(/^(\d+)[.,]0$/, '$1');
}

/** A spreadsheet drops the noughts before 0053 and 0900, and may give a time as a fraction of the day. */
function clockText(cell: string): string {
  if (/^0[.,](\d{3,}|25|5|75)$/.test(cell))
    return iso(Math.round(Number(cell.replace(',', '.')) * 1440) * MINUTE).slice(11, 16);
  // A log may say what happened then, as in `1300 (ignition)`.
  const isEvent = (words: string): boolean => !namesZone(words) && !words.split(' ').some(changesMeaning);
  const bare = cell
    .replace(/^~ ?/, '')
    .replace(/ \(([A-Za-z][a-z ]{3,})\)$/, (all, words) => (isEvent(words.toLowerCase()) ? '' : all));
  const text = whole(bare).replace(/^\d{3}(?=[^\d.,])/, '0$&');
  return /^\d{2,3}$/.test(text) && Number(text) > 24 ? text.padStart(4, '0') : text;
}

function stampAsWritten({ title, source }: Layout): (cell: CellOf) => string {
  const [year, month = 1, ...others] = BASE_TIME.exec(title)?.slice(1).map(Number) ?? [];
  const base = year && source?.clock === 'minutes after the base time' && Date.UTC(year, month - 1, ...others);
  return (cell) => {
    const [time, hour] = [withoutEpoch(cell('time')), withoutEpoch(cell('hour'))];
    const date = time || hour ? cell('date').replace(MIDNIGHT, '') : cell('date');
    if (base && /^\d{1,6}$/.test(time)) return iso(base + Number(time) * MINUTE);
    if (source?.clock === 'YYMMDDhhmm' && /^\d{10}$/.test(time)) return `${time < '70' ? 20 : 19}${time}`;
    if (/^\d{4}-\d\d?-|\/.*\//.test(time) && (date || /\d:\d|T\d/i.test(time))) return time;
    const minute = whole(cell('minute'));
    const clock =
      /^\d\d?$/.test(minute) && /^\d\d?$/.test(whole(hour))
        ? `${whole(hour)}:${minute.padStart(2, '0')}`
        : clockText(hour);
    if (!date) return /\d:\d|T\d/i.test(time) ? time : `${time} ${clock}`.trim();
    const isSplit = /^\d\d?$/.test(whole(date)) && cell('year') !== '' && cell('month') !== '';
    const [y, m, d] = [whole(cell('year')).padStart(4, '20'), whole(cell('month')), whole(date)];
    const serial = /^\d{5}$/.test(whole(date)) && (time || clock) && wallOf(date, false);
    const day = serial
      ? iso(serial.wall).slice(0, 10)
      : !isSplit
        ? date
        : /^\d/.test(m)
          ? `${y}-${m}-${d}`
          : `${d} ${m} ${y}`;
    return `${day} ${clockText(time) || clock} ${/^[ap]\.?m\.?$/i.test(cell('half')) ? cell('half') : ''}`.trim();
  };
}

const NAMED_DAY = new RegExp(String.raw`^${WEEKDAY}\b`, 'i');
const DAY_NAMES = new Intl.DateTimeFormat('en-US', { weekday: 'long', timeZone: 'UTC' });

/** A weekday that does not fit is a sign that the year taken is wrong. */
function noteWeekday(text: string, dated: string, notes: Notes): void {
  const [named] = NAMED_DAY.exec(text) ?? [];
  const day = named && wallOf(dated.replace(/ .*/, ''), false);
  if (!named || !day) return;
  const actual = DAY_NAMES.format(day.wall);
  if (!actual.toLowerCase().startsWith(named.slice(0, 3).toLowerCase()))
    notes.add(
      `The file says "${named}", but ${iso(day.wall).slice(0, 10)} is a ${actual}. Write the year in the dates.`,
    );
}

/** A date with no year takes that of a year column, or of the title's dates, or else the nearest. */
export function stampReader(layout: Layout, now: Instant, notes: Notes): (cell: CellOf) => string {
  const written = stampAsWritten(layout);
  const years = yearsIn(layout.title, now);
  return (cell) => {
    const text = written(cell);
    const year = Number(cell('year') || (years.length === 1 && years[0])) || undefined;
    const whole = withYear(text, now, year);
    if (whole && !year) notes.add(NO_YEAR);
    if (whole) noteWeekday(text, whole, notes);
    return whole ?? text;
  };
}

/** Hours from UTC, such as `-4` or `-3.5`, are put as an offset. A name stays as it is. */
function zoneText(cell: string): string {
  if (!/^([-+]\d\d?|0)(\.\d+)?$/.test(cell)) return cell;
  const minutes = Math.round(Math.abs(Number(cell)) * 60);
  return `UTC${Number(cell) < 0 ? '-' : '+'}${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;
}

/** Reads a row's time zone column. Beside times headed with their own zone, that column only describes the station. */
export function zoneReader({ columns }: Layout, notes: Notes): ((cell: CellOf) => string) | undefined {
  const column = columns.find(({ key }) => key === 'timeZone');
  const isHeaded = columns.some((each) => isWhen(each) && !/^(local|lt|)$/i.test(each.stated));
  if (!column || isHeaded) return undefined;
  notes.add(`Times with no zone of their own are read in the zone that "${column.header}" gives.`);
  return (cell) => zoneText(cell('timeZone'));
}

/** A preamble may be a small table of its own, with a line of names over a line of values. */
function zoneInPreamble(title: string): string | undefined {
  const lines = title.split('\n');
  for (const mark of MARKS) {
    for (const [at, line] of lines.entries()) {
      const [names = [], values = []] = [cellsOf(line, mark)?.map(squashed), cellsOf(lines[at + 1] ?? '', mark)];
      const seconds = Number.parseInt(values[names.indexOf('utcoffsetseconds')] ?? '', 10);
      if (!Number.isNaN(seconds)) return zoneText(`${seconds < 0 ? '' : '+'}${seconds / 3600}`);
      const zone = zoneText(values[names.indexOf('timezone')] ?? '');
      if (namesZone(zone)) return zone;
    }
  }
  return undefined;
}

function zoneInRemarks(layout: Layout, isNeeded: boolean, notes: Notes): string | undefined {
  const title = [layout.title, ...layout.footnotes].join('\n');
  const tabled = zoneInPreamble(title);
  if (tabled) {
    for (const line of title.split('\n'))
      if (/timezone/i.test(line) || /\w\/\w|GMT|UTC/.test(line)) notes.heeded.add(line.trim());
    return tabled;
  }
  const [labelled = '', name] =
    /\btime ?zone\s*(?:->|[:=,]|is)\s*([A-Za-z][\w/+:-]*)/i.exec(title) ??
    /\b(?:[Aa]ll [Tt]imes|ALL TIMES|[Tt]imes(?=:| (?:are|in)\b)|through \S+ in)\b(?:(?!not).){0,17}?\b(UTC|GMT|LST|[ECMP][SD]T|Z|[Zz]ulu|ZULU)\b/.exec(
      title,
    ) ??
    [];
  const { zone = name, words = labelled } = remarkedZone(layout) ?? {};
  if (zone && isNeeded) {
    notes.heeded.add(words);
    notes.add(`Times are read in ${zone}, since the file says "${words}".`);
  }
  return zone;
}

/** What the header says of the times' zone, or else the title, or else the source. Empty if none does. */
export function statedZone(layout: Layout, isNeeded: boolean, notes: Notes): string {
  const { columns, source } = layout;
  const headed = (['time', 'hour', 'date'] as const)
    .map((key) => columns.find((each) => each.key === key)?.stated)
    .find(Boolean);
  const own = headed ?? zoneInRemarks(layout, isNeeded, notes);
  if (own || !source?.timeZone) return own ?? '';
  if (isNeeded)
    notes.add(
      `Times are read in ${source.timeZone}, as is usual there. If they are not, head them like "time (local)".`,
    );
  return source.timeZone;
}
