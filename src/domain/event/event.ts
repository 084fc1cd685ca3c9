import { isDeepStrictEqual } from 'node:util';
import { groupBy, unique } from '../../base/lists.js';
import { type Instant, overlaps, type Period } from '../../base/time.js';
import { byDay, dated } from '../product/day-bullets.js';
import { passagesOf, weekdaysIn, wordsOn } from '../product/passages.js';
import { type Bullet, CAUSES, type LedgerEntry, type Pds, type Weather } from '../product/types.js';
import { type Danger, dangersOf, isLightning } from '../product/write/causes.js';
import { subjectOf } from '../product/write/group.js';
import { textOfKind } from '../product/write/kinds.js';
import { reasonLeft } from '../product/write/reason.js';
import { causesIn, figuresIn, isAboutWeather, SUBJECTS, stormsIn } from './figures.js';
import { ahead, daysOf, forecastOf, hoursOf, weekdayOf } from './hours.js';
import type { Day, EventName, FireEvent, Forecast, ZoneHeadline } from './types.js';

export function sameEvent(a: EventName, b: EventName | undefined): boolean {
  return a.significance === b?.significance && a.etn === b.etn && (!a.year || !b.year || a.year === b.year);
}

/** As much of a ledger's entry as a draft keeps. No key is undefined, so that it equals its stored copy. */
export function headlineOf(entry: LedgerEntry, timeZone?: string): ZoneHeadline {
  const { zone, significance, etn, year, start, end, reason, bullets, pds } = entry;
  const said = timeZone && {
    timeZone,
    bullets: bullets
      .filter(isAboutWeather)
      .map(({ label, text }) => ({ label, text: dated(text, entry.issued, timeZone) })),
    ...(reason && { reason }),
    ...(pds && { pds }),
  };
  return { zone, significance, etn, year, start, end, ...said };
}

/** The elements of `weather` that are, or are not, the same in `other`. */
function compared(weather: Weather, other: Weather, same: boolean): Weather {
  const keys = Object.keys(weather) as (keyof Weather)[];
  const plain = (value: unknown): unknown => (Array.isArray(value) ? value.toSorted() : value);
  const kept = keys.filter(
    (key) => weather[key] !== undefined && isDeepStrictEqual(plain(weather[key]), plain(other[key])) === same,
  );
  return Object.fromEntries(kept.map((key) => [key, weather[key]]));
}

/** A zone's bullets, without what they say of its event of the other kind. */
function ownBullets({ significance, bullets = [] }: ZoneHeadline): Bullet[] {
  return bullets.map((bullet) => ({ ...bullet, text: textOfKind(significance, bullet.text) }));
}

/** What a zone's last product says of one day. */
function saidOf(headline: ZoneHeadline, weekday: string): { weather: Weather; left: Bullet[]; dangers: Danger[] } {
  const { reason = '' } = headline;
  const bullets = ownBullets(headline);
  const own = bullets.map((bullet) => ({ ...bullet, text: wordsOn(weekday, bullet.text) }));
  const causes = causesIn(reasonLeft(reason, bullets, own), own);
  const weather: Weather = causes.length > 0 ? { causes } : {};
  const left = bullets.filter((bullet) => {
    const text = wordsOn(weekday, bullet.text);
    if (subjectOf(bullet) === 'THUNDERSTORMS') Object.assign(weather, stormsIn(text));
    const subject = SUBJECTS.find((name) => name === subjectOf(bullet));
    const isUnsure = passagesOf(text).some(
      ({ isMixed, words }) => isMixed && weekdaysIn(words).some((day) => day !== weekday),
    );
    const figures = subject && !isUnsure ? figuresIn(subject, text) : undefined;
    Object.assign(weather, figures?.weather);
    return !figures && text !== '';
  });
  const worst: Weather = Object.assign({}, ...left.map((bullet) => worstIn(bullet, weekday)));
  return { weather, left, dangers: dangersOf({ ...worst, ...weather }) };
}

/** The worst wind and humidity in a bullet whose figures cannot be told apart, as for valleys and ridges. */
function worstIn(bullet: Bullet, weekday: string): Weather {
  const text = wordsOn(weekday, bullet.text);
  const figures = (pattern: RegExp): number[] => [...text.matchAll(pattern)].map(([, figure]) => Number(figure));
  if (subjectOf(bullet) === 'WIND') return { gust: Math.max(0, ...figures(/(\d+) ?mph/gi)) };
  if (subjectOf(bullet) !== 'HUMIDITY') return {};
  const low = /\bsingle digits|\bteens\b/i.test(text) ? 0 : Math.min(100, ...figures(/(\d+) ?(?:percent|%)/gi));
  return { humidity: { low, high: low } };
}

/** Where no cause is named for all the zones, wind or dry air that each of them has is one, though the figures differ. */
function withSharedCauses(common: Weather, said: readonly { dangers: Danger[] }[]): Weather {
  const causes = (['wind', 'humidity'] as const).filter((cause) =>
    said.every(({ dangers }) => dangers.includes(cause)),
  );
  return common.causes || causes.every((cause) => dangersOf(common).includes(cause)) ? common : { ...common, causes };
}

/** Days that run into each other with the same weather are one. */
export function runTogether(days: readonly Day[]): Day[] {
  const result: Day[] = [];
  for (const { period, weather } of days) {
    const last = result.at(-1);
    if (last && last.period.end === period.start && isDeepStrictEqual(last.weather, weather))
      last.period.end = period.end;
    else result.push({ period: { ...period }, weather });
  }
  return result;
}

/** Each zone's PDS that has yet to end. */
export function markedIn(headlines: readonly ZoneHeadline[], now: Instant): Pds[] {
  return headlines.flatMap(({ zone, pds }) =>
    pds && (pds.period?.end ?? Number.POSITIVE_INFINITY) > now ? { ...pds, zones: [zone] } : [],
  );
}

/** The event that some zones' headlines make up. A day that has passed is left out. */
export function eventOf(headlines: readonly ZoneHeadline[], now: Instant): FireEvent | undefined {
  const [first] = headlines;
  if (!first) return undefined;
  const timeZone = first.timeZone ?? 'UTC';
  const whole = hoursOf(headlines);
  const all = (whole.periods ?? [whole]).flatMap((period) => byDay(period, timeZone));
  const periods = all.some(({ end }) => end > now) ? all.filter(({ end }) => end > now) : all.slice(-1);
  const asWritten: Bullet[] = [];
  const days = periods.map((period): Day => {
    const weekday = weekdayOf(period.start, timeZone);
    const touching = headlines.filter((headline) => overlaps(headline, period));
    const onTheDay = touching.filter((one) =>
      byDay(one, timeZone).some(({ start }) => weekdayOf(start, timeZone) === weekday),
    );
    const own = onTheDay.length > 0 ? onTheDay : touching;
    const alike = [...groupBy(own, ({ bullets, reason }) => JSON.stringify([bullets, reason])).values()];
    const said = alike.map(([headline]) => saidOf(headline, weekday));
    const common = said.map((each) => each.weather).reduce((all, each) => compared(all, each, true));
    const weather = withSharedCauses(common, said);
    const differing = alike.flatMap(([headline]) =>
      ownBullets(headline).filter((bullet) => {
        const read = saidOf({ ...first, bullets: [bullet], reason: '' }, weekday).weather;
        return Object.keys(compared(read, weather, false)).length > 0;
      }),
    );
    asWritten.push(...said.flatMap(({ left }) => left), ...differing);
    return { period, weather };
  });
  const marked = markedIn(headlines, now);
  const [reason, otherReason] = unique(headlines.flatMap((headline) => headline.reason ?? []));
  return {
    ...forecastOf(runTogether(days)),
    significance: first.significance,
    zones: Object.fromEntries([...groupBy(headlines, ({ zone }) => zone)].map(([zone, own]) => [zone, hoursOf(own)])),
    timeZone,
    ...(reason && !otherReason && { reason }),
    ...(marked[0] && { pds: { ...marked[0], zones: unique(marked.flatMap(({ zones }) => zones ?? [])) } }),
    asWritten: [...groupBy(asWritten, ({ label, text }) => label + text).values()].map(([bullet]) => bullet),
  };
}

/** The weather on the day of `period`. Another day takes that of the nearest. */
export function weatherOn(forecast: Forecast, period: Period, timeZone: string): Weather {
  const away = ({ period: { start } }: Day): number =>
    weekdayOf(start, timeZone) === weekdayOf(period.start, timeZone) ? 0 : Math.abs(start - period.start);
  return dayByDay(forecast, timeZone).sort((a, b) => away(a) - away(b))[0]?.weather ?? {};
}

/** Hours that run on through the night are cut at midnight, so that each piece is one day's. */
export function dayByDay(forecast: Forecast, timeZone: string): Day[] {
  return daysOf(forecast).flatMap(({ period, weather }) =>
    byDay(period, timeZone).map((piece) => ({ period: piece, weather })),
  );
}

/** What a change names, day by day: its weather without what it only carries over. */
export function namedIn(change: Forecast & { was?: FireEvent }, timeZone: string): Day[] {
  const { was } = change;
  return dayByDay(change, timeZone).map(({ period, weather }) => ({
    period,
    weather: compared(weather, was ? weatherOn(was, period, timeZone) : {}, false),
  }));
}

/** With no chance of thunder, lightning is no longer among the causes. */
function withoutSpentCauses(weather: Weather): Weather {
  if (weather.thunder !== 0 || !weather.causes?.some(isLightning)) return weather;
  const { causes: _, ...rest } = weather;
  const causes = CAUSES.filter((cause) => dangersOf(weather).includes(cause));
  return causes.length > 0 ? { ...rest, causes } : rest;
}

/** A change with all that it does not name taken from its event. Given a newer event, it follows that one. */
export function carriedOver<Change extends Forecast & { was?: FireEvent }>(
  change: Change,
  event: FireEvent | undefined,
  now: Instant,
): Change {
  if (!event) return change;
  const { timeZone } = event;
  const named = namedIn(change, timeZone);
  const left = named.filter(({ period }) => ahead(period, now).length > 0);
  const days = (left.length > 0 ? left : named).map(({ period, weather }) => ({
    period,
    weather: withoutSpentCauses({ ...weatherOn(event, period, timeZone), ...weather }),
  }));
  const { days: _, ...rest } = change;
  return { ...rest, ...forecastOf(runTogether(days)), was: event } as Change;
}
