import { DateTime } from 'luxon';
import { InputError } from '../../errors.js';
import { DAY, HOUR, type Instant, iso, MINUTE } from '../../time.js';

const MONTHS = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC'];
const ISSUE_LINE =
  /^(?:ISSUED (?:AT )?)?(?:\d{1,2}:?\d\d ?[AP]M [A-Z]{3,4}|\d{4} ?(?:UTC|GMT|Z)) [A-Z]{3,9},? ([A-Z]{3})[A-Z]{0,6} (\d{1,2}),? (\d{4})\b/i;
const FORM_DATE = /^DATE: ?(\d\d?)\/(\d\d?)\/(?:20)?(\d\d)$/i;
const VTEC_DATE = /^\/[OTEX]\.[A-Z0-9.]{18}\.\d{6}T\d{4}Z-(\d\d)(\d\d)(\d\d)T/;

function tidy(line: string): string {
  return line.trim().replace(/ +/g, ' ');
}

export function isIssueLine(line: string): boolean {
  return ISSUE_LINE.test(tidy(line));
}

/** Undefined for a date that the calendar lacks. */
export function utc(year: number, month: number, day: number, hour = 12, minute = 0): Instant | undefined {
  const time = DateTime.utc(year, month, day, hour, minute);
  return time.isValid ? time.toMillis() : undefined;
}

/** The time nearest to `near` that has a stamp's UTC day, hour and minute. */
export function stampNear(stamp: string, near: Instant): Instant | undefined {
  const [day = 0, hour = 0, minute = 0] = [0, 2, 4].map((at) => Number(stamp.slice(at, at + 2)));
  if (hour * 60 + minute > 24 * 60 || minute > 59) return undefined;
  const date = new Date(near);
  return [-1, 0, 1]
    .map((months) => new Date(Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + months, day)))
    .filter((midnight) => midnight.getUTCDate() === day)
    .map((midnight) => midnight.getTime() + hour * HOUR + minute * MINUTE)
    .sort((a, b) => Math.abs(a - near) - Math.abs(b - near))[0];
}

function firstDate(
  lines: string[],
  pattern: RegExp,
  read: (...parts: string[]) => Instant | undefined,
): Instant | undefined {
  for (const line of lines) {
    const match = pattern.exec(line);
    const date = match ? read(...match.slice(1)) : undefined;
    if (date !== undefined) return date;
  }
  return undefined;
}

/** The heading gives day, hour and minute. Month and year come from a date in the text, or failing that the clock. */
export function issueTime(stamp: string, lines: string[], now: Instant, warnings: string[]): Instant {
  const tidied = lines.map(tidy);
  const written = firstDate(tidied, ISSUE_LINE, (month, day, year) =>
    utc(Number(year), MONTHS.indexOf(month.toUpperCase()) + 1, Number(day)),
  );
  const dated =
    written ??
    firstDate(tidied, VTEC_DATE, (year, month, day) => utc(2000 + Number(year), Number(month), Number(day))) ??
    firstDate(tidied, FORM_DATE, (month, day, year) => utc(2000 + Number(year), Number(month), Number(day)));
  // Without a date, the product is taken to be from the past month rather than the coming one.
  const issued = stampNear(stamp, dated ?? now - 13 * DAY);
  if (issued === undefined)
    throw new InputError('heading_time', `The heading's time ${stamp} is not a day, hour and minute.`);
  if (dated === undefined)
    warnings.push(`It gives no month or year, so it is taken to be from ${iso(issued).slice(0, 10)}.`);
  if (written !== undefined && Math.abs(issued - written) > 1.5 * DAY) {
    warnings.push(`The heading's day (${stamp.slice(0, 2)}) differs from the issue line's. The heading's is used.`);
  }
  return issued;
}
