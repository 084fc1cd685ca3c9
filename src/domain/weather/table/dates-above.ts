// A date that is given once, above the rows that it is for.

import { listText, unique } from '../../../base/lists.js';
import type { Instant } from '../../../base/time.js';
import type { TableColumn } from './columns.js';
import { isTime, wallOf } from './times.js';
import { MONTH, NTH, WEEKDAY, writtenDates, YEAR } from './written-dates.js';
import { withYear } from './years.js';

export type CellOf = (key: TableColumn['key']) => string;

const MAKING = '(?:print|export|generat|creat|download|updat|revis|retriev)[a-z]*';
/** Leads straight to the day on which the file was made, which says nothing of the rows. */
const MADE_ON = new RegExp(String.raw`(?:\b${MAKING}|(?:^|[,;(]|report) ?run)(?: on| at| date)?\W*$`, 'i');
/** Somewhere before a date that may be of something else, or one end of a period. */
const OTHER_DAY = new RegExp(
  String.raw`\b(?:${MAKING}|run|approved|signed|expire[sd]|due|last|next|previous|since|until|through|thru|before|after|ending|starting|week|rain(?:ed)?|installed|calibrated)\b`,
  'i',
);
const LABEL = /(?:^|[,;\t|])[ "]*(?:burn )?date\b[:,;\t| "]+$/i;
/** `3/4` could be two units or a fraction, so it needs words that lead to a date. */
const LEADS_TO_DATE = /(?:^|\b(?:as of|for|on|dated?|fuels?|indices|log|weather|wx|obs)|\s[-–—])\W*$/i;
const JOINED = '(?:[-–—&+,]|to|and|or|through|thru)?';
const DAY_BEFORE = /\b\d\d?(?:[-–—]| ?(?:&|to|and|or) ?)$/i;
const DAY_AFTER = new RegExp(String.raw`^ ?${JOINED} ?\d\d?(?![\d:]| ?[ap]\.?m)`, 'i');
const WEEKDAY_BEFORE = new RegExp(String.raw`\b(${WEEKDAY})\b[., ]*(?:the )?$`, 'i');
const WEEKDAY_AFTER = new RegExp(String.raw`^[, (]*(${WEEKDAY})(?=\)|\W*$)`, 'i');
const DATE_LIKE = new RegExp(
  String.raw`\b(?:(?!may (?:be|not|have)\b)${MONTH}(?:\d+${NTH}?)?|${WEEKDAY}|today|tonight|tomorrow|yesterday|this (?:morning|afternoon|evening)|\d\d?${NTH}|\d+/+\d+|\d+[-.]\d+[-.]\d+)\b`,
  'gi',
);

interface TitleDate {
  day: string;
  /** Its midnight, by which two spellings of one day are known. */
  wall: number;
  isLabelled: boolean;
  /** Whether the words beside it leave it open that it is the rows' day. */
  isDoubtful: boolean;
}

/** A line's dates, and whatever else in it could stand for a day. */
function readLine(line: string, now: Instant): { dates: TitleDate[]; others: string[] } {
  const dates: TitleDate[] = [];
  const found = writtenDates(line, now);
  let [from, rest] = [0, ''];
  for (const [at, { text, day, index }] of found.entries()) {
    const lead = line.slice(from, index);
    const before = lead.replace(WEEKDAY_BEFORE, '');
    const after = line.slice(index + text.length, found[at + 1]?.index);
    const [trailing = '', weekday = WEEKDAY_BEFORE.exec(lead)?.[1]] =
      (before === lead && WEEKDAY_AFTER.exec(after)) || [];
    from = index + text.length + trailing.length;
    rest += `${before} `;
    if (MADE_ON.test(before) && !found[at + 1]) continue;
    const dated = withYear(day, now);
    const { wall = 0 } = wallOf(dated ?? day, false) ?? wallOf(day, true) ?? {};
    const isDoubtful =
      OTHER_DAY.test(before) ||
      (weekday !== undefined &&
        !new Date(wall).toUTCString().toLowerCase().startsWith(weekday.slice(0, 3).toLowerCase())) ||
      (dated !== undefined && DAY_AFTER.test(after)) ||
      (/^\d.*[a-z]/i.test(day) && DAY_BEFORE.test(before)) ||
      (/^\d+(?:\/\d+|\.\d+\.\d\d)$/.test(day) && !weekday && !LEADS_TO_DATE.test(before));
    const isWhole = found[at + 1] ? /[,;\t|(]/.test(after) : /^ *(?:$|[,;\t|"(])/.test(after);
    dates.push({ day, wall, isDoubtful, isLabelled: LABEL.test(before) && isWhole });
  }
  return { dates, others: (rest + line.slice(from)).match(DATE_LIKE) ?? [] };
}

function readTitle(title: string, now: Instant): ReturnType<typeof readLine> {
  const lines = title.split('\n').map((line) => readLine(line.replace(/ +/g, ' '), now));
  const dates = lines.flatMap((line) => line.dates);
  // A date with no year would take the nearest, whatever year stands elsewhere in the title.
  const years = dates.some(({ day }) => !withYear(day, now)) ? [] : title.match(new RegExp(`\\b${YEAR}\\b`, 'g'));
  const otherYears = (years ?? []).filter((year) =>
    dates.some(({ wall }) => new Date(wall).getUTCFullYear() !== +year),
  );
  return { dates, others: [...lines.flatMap((line) => line.others), ...otherYears] };
}

/** A name without any month, weekday or year in it, unless it has a whole date. Alone, they date no row. */
export function withoutPeriods(name: string, now: Instant): string {
  if (writtenDates(name, now).length > 0) return name;
  return name
    .replace(DATE_LIKE, '')
    .replace(new RegExp(`\\b${YEAR}\\b`, 'g'), '')
    .trim();
}

/** The years of the dates above the header that may be the rows'. */
export function yearsIn(title: string, now: Instant): string[] {
  return unique(
    readTitle(title, now).dates.flatMap(({ day, isDoubtful }) => (!isDoubtful && day.match(YEAR)?.[0]) || []),
  );
}

/** That of a line such as `Date: 4/17/2026`, or else the only thing in the title that could be a date. */
function dateOfTitle(title: string, now: Instant): string | undefined {
  const { dates, others } = readTitle(title, now);
  const labelled = dates.filter(({ isLabelled }) => isLabelled);
  const meant = labelled.length > 0 ? labelled : others.length > 0 ? [] : dates;
  return meant.every(({ wall, isDoubtful }) => !isDoubtful && wall === meant[0]?.wall) ? meant[0]?.day : undefined;
}

/** What to ask where a title has a date, and it was not taken for the rows'. */
export function whichDate(title: string, now: Instant): string | undefined {
  const { dates, others } = readTitle(title, now);
  if (dates.length === 0 || dateOfTitle(title, now)) return undefined;
  const named = unique([...dates.map(({ day }) => day), ...others]).slice(0, 4);
  const doubt = named.length > 1 ? 'which the rows are for' : "from the words beside it whether that is the rows' day";
  return `The title has ${listText(named)}, and I cannot tell ${doubt}. Add a date column, or a line such as "Date: 4/17/2026" above the header.`;
}

/** A day's log may give its date once above the header. */
export function dateAbove(
  { title, columns }: { title: string; columns: TableColumn[] },
  now: Instant,
): CellOf | undefined {
  if (columns.some(({ key }) => key === 'date')) return undefined;
  // A labelled cell may hold what is a date only in a cell, such as a spreadsheet's day number, or a time of day too.
  const [, cell = ''] = /^[ "]*(?:burn )?date\b[:,;\t| "]+(\d{5}|\S+ \d\d?:\d\d[ a-z]*)[,;\t|" ]*$/im.exec(title) ?? [];
  const date = isTime(cell) ? cell : dateOfTitle(title, now);
  return date ? (key) => (key === 'date' ? date : '') : undefined;
}

/** A row that holds nothing but a date heads the rows under it. */
export function dateHeading(cells: readonly string[], now: Instant): CellOf | undefined {
  const first = cells.findIndex(Boolean);
  if (first < 0 || first !== cells.findLastIndex(Boolean)) return undefined;
  const date = (cells[first] ?? '').replace(/^date:? */i, '');
  const wall = wallOf(withYear(date, now) ?? date, false);
  return wall && !wall.hasClock ? (key) => (key === 'date' ? date : '') : undefined;
}
