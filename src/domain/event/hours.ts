import { unique } from '../../base/lists.js';
import { contains, dayNumber, type Instant, local, overlaps, type Period, weekdayName } from '../../base/time.js';
import type { Day, FireEvent, Forecast, Hours } from './types.js';

type Timed = Hours & { days?: Day[] };

/** Periods that touch or overlap become one. */
export function merged(periods: readonly Period[]): Period[] {
  const result: Period[] = [];
  for (const { start, end } of periods.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else result.push({ start, end });
  }
  return result;
}

export function hoursOf(all: readonly Period[]): Hours {
  const periods = merged(all);
  const span = { start: periods[0]?.start ?? 0, end: periods.at(-1)?.end ?? 0 };
  return periods.length > 1 ? { ...span, periods } : span;
}

/** `start` and `end` rule, so a contact's other hours cut the days short or stretch the outer ones. */
export function daysOf({ start, end, weather, days = [] }: Forecast): Day[] {
  const kept = days.filter(({ period }) => overlaps(period, { start, end }));
  if (kept.length === 0) return [{ period: { start, end }, weather }];
  return kept.map((day, index) => ({
    weather: day.weather,
    period: { start: index === 0 ? start : day.period.start, end: index === kept.length - 1 ? end : day.period.end },
  }));
}

export function periodsOf({ start, end, days, periods }: Timed): Period[] {
  return periods ?? merged(daysOf({ start, end, days, weather: {} }).map(({ period }) => period));
}

export function zoneHours(change: Timed & { byZone?: Record<string, Hours> }, code: string): Timed {
  return change.byZone?.[code] ?? change;
}

export function forecastOf(days: readonly Day[]): Forecast {
  const { start, end } = hoursOf(days.map(({ period }) => period));
  return { start, end, weather: days[0]?.weather ?? {}, ...(days.length > 1 && { days: [...days] }) };
}

export function sharesHours(a: Timed, b: Timed): boolean {
  return periodsOf(a).some((one) => periodsOf(b).some((other) => overlaps(one, other)));
}

export function holdsHours(outer: Timed, inner: Timed): boolean {
  return periodsOf(inner).every((one) => periodsOf(outer).some((other) => contains(other, one)));
}

/** What is left of some hours. */
export function ahead(hours: Timed, now: Instant): Period[] {
  return periodsOf(hours)
    .filter(({ end }) => end > now)
    .map(({ start, end }) => ({ start: Math.max(start, now), end }));
}

/** A change leaves out the days that have passed, so its hours may open at a midnight. This gives the real start. */
export function asBegun(period: Period, was: FireEvent | undefined, now: Instant): Period {
  if (!was || period.start > now || period.start !== was.start) return period;
  const earlier = Object.values(was.zones)
    .flatMap(periodsOf)
    .filter(({ start, end }) => start < period.start && end > period.start);
  return { ...period, start: Math.min(period.start, ...earlier.map(({ start }) => start)) };
}

/** A period cut at each local midnight. */
export function byDate({ start, end }: Period, timeZone: string): Period[] {
  if (dayNumber(start, timeZone) === dayNumber(end - 1, timeZone)) return [{ start, end }];
  const midnight = local(start, timeZone).plus({ days: 1 }).startOf('day').toMillis();
  return end <= midnight ? [{ start, end }] : [{ start, end: midnight }, ...byDate({ start: midnight, end }, timeZone)];
}

export function weekdayOf(time: Instant, timeZone: string): string {
  return weekdayName(dayNumber(time, timeZone));
}

export function isOnWeekdays(hours: Timed, weekdays: readonly string[], timeZone: string): boolean {
  const pieces = periodsOf(hours).flatMap((period) => byDate(period, timeZone));
  return pieces.some(({ start }) => weekdays.includes(weekdayOf(start, timeZone)));
}

/** Whether typed hours take the place of old ones. Hours on another day do not. */
export function retimes(typed: Period, old: Period, timeZone: string): boolean {
  return overlaps(typed, old) || dayNumber(typed.start, timeZone) === dayNumber(old.start, timeZone);
}

export function datesOf(periods: readonly Period[], timeZone: string): string[] {
  const pieces = periods.flatMap((period) => byDate(period, timeZone));
  return unique(pieces.map(({ start }) => local(start, timeZone).toFormat('yyyy-LL-dd')));
}

/** A warning on a watch's days is its upgrade, whatever its hours. */
export function isOnDaysOf(watches: readonly Period[], warning: readonly Period[], timeZone: string): boolean {
  const dates = datesOf(watches, timeZone);
  return datesOf(warning, timeZone).every((date) => dates.includes(date));
}
