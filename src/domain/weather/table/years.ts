// Dates that are written with no year.

import type { Instant } from '../../../base/time.js';
import { isTime, monthNumber } from './times.js';

export const NO_YEAR = 'The dates have no year, so the nearest is taken.';
const YEARLESS = /^(?:[a-z]{3,9},? )??(?:(\d\d?)\/|([a-z]{3,9})\.?[ -])(\d\d?)(?:st|nd|rd|th)?(?:,? (.*))?$/i;
/** As a spreadsheet shows a date that was typed with no year: `15-Apr`. */
const DAY_FIRST = /^(?:[a-z]{3,9},? )?(\d\d?)(?:st|nd|rd|th)?(?: of |[ -])?([a-z]{3,9})\.?(?=,? |$)/i;

export function nearestYear(month: number, day: number, now: Instant): number {
  const year = new Date(now).getUTCFullYear();
  const distance = (each: number): number => Math.abs(Date.UTC(each, month - 1, day) - now);
  return [year - 1, year + 1].find((each) => distance(each) < distance(year)) ?? year;
}

/** `Apr 17, 1:04 pm` or `4/17 1300`, in the year that puts it nearest to `now`. Undefined for any other text. */
export function withYear(text: string, now: Instant, year?: number): string | undefined {
  const [, digits, name, day, clock = ''] = YEARLESS.exec(text.replace(DAY_FIRST, '$2 $1')) ?? [];
  // In `15-Apr 12 PM` and `15-Apr 1300`, what follows the month is the hour, though it could pass for a year.
  const isClock =
    /^\d\d?-[a-z]+ |^\d\d? [a-z]+ (?:\d\d ?[ap]|(?!20[0-9]{2})\d{4}$)|[a-z]\.? \d\d? (?:[01]\d|2[1-4])[0-5]\d$/i.test(
      text,
    ) && !/ 20\d\d \d/.test(text);
  if (!day || (isTime(text) && !isClock)) return undefined;
  const month = monthNumber(digits ?? name ?? '');
  const whole = `${year ?? nearestYear(month, Number(day), now)}-${month}-${day} ${clock}`.trim();
  return isTime(whole) ? whole : undefined;
}
