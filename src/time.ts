import { DateTime } from 'luxon';

/** Milliseconds since 1970 UTC. */
export type Instant = number;

/** From `start` up to, and not including, `end`. */
export interface Period {
  start: Instant;
  end: Instant;
}

export type Clock = () => Instant;

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Periods that only touch do not overlap. */
export function overlaps(a: Period, b: Period): boolean {
  return a.start < b.end && b.start < a.end;
}

export function contains(outer: Period, inner: Period): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** `2025-03-17T16:00:00Z`: the form of every time in JSON output. */
export function iso(time: Instant): string {
  return new Date(time).toISOString().replace('.000Z', 'Z');
}

/** English is fixed so that the host's locale cannot change a product or a card. */
export function local(time: Instant, timeZone: string): DateTime {
  return DateTime.fromMillis(time, { zone: timeZone, locale: 'en-US' });
}

function hourText(time: DateTime): string {
  if (time.minute !== 0) return time.toFormat('h:mm a');
  if (time.hour === 0) return 'midnight';
  return time.hour === 12 ? 'noon' : time.toFormat('h a');
}

/** `2:30 PM CDT` */
export function clockText(time: Instant, timeZone: string): string {
  const at = local(time, timeZone);
  return `${hourText(at)} ${at.offsetNameShort}`;
}

/** `Fri Apr 17, 2:30 PM CDT`. Cards outlive the day they were posted, so they never say "tomorrow". */
export function timeText(time: Instant, timeZone: string): string {
  const at = local(time, timeZone);
  const hour = hourText(at) === 'midnight' ? '12 AM' : hourText(at);
  return `${at.toFormat('ccc LLL d')}, ${hour} ${at.offsetNameShort}`;
}

/** `Fri Apr 17, noon to 7 PM CDT` */
export function periodText({ start, end }: Period, timeZone: string): string {
  const from = local(start, timeZone);
  const to = local(end, timeZone);
  const oneDay = from.hasSame(local(end - 1, timeZone), 'day') && from.offset === to.offset;
  if (!oneDay || hourText(from) === 'midnight') return `${timeText(start, timeZone)} to ${timeText(end, timeZone)}`;
  return `${from.toFormat('ccc LLL d')}, ${hourText(from)} to ${clockText(end, timeZone)}`;
}
