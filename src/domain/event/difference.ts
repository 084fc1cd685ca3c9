import { groupBy, listText, unique } from '../../base/lists.js';
import { clockText, dayNumber, type Instant, overlaps, type Period, periodText, timeText } from '../../base/time.js';
import { rangeWords } from '../product/range.js';
import type { Cause, Range, Weather } from '../product/types.js';
import { namedIn, weatherOn } from './event.js';
import { ahead, datesOf, hoursOf, periodsOf, retimes, weekdayOf, zoneHours } from './hours.js';
import type { FireEvent, Forecast, Hours } from './types.js';

export const CAUSE_NAMES: Record<Cause, string> = {
  wind: 'wind',
  humidity: 'low humidity',
  heat: 'heat',
  'dry-lightning': 'dry lightning',
  'abundant-lightning': 'abundant lightning',
  lightning: 'lightning',
  instability: 'instability',
  front: 'a front',
};

function rangeText(range: Range | undefined): string | undefined {
  return range && rangeWords(range);
}

function windText({ direction, wind, gust }: Weather): string | undefined {
  return [direction, rangeText(wind), gust !== undefined && `gusts ${gust}`].filter(Boolean).join(' ') || undefined;
}

/** Each element's name, its value and its unit. */
const SHOWN: [string, (weather: Weather) => string | undefined, string][] = [
  ['wind', ({ direction, wind }) => windText({ direction, wind }), ''],
  ['gusts', ({ gust }) => gust?.toString(), ''],
  ['becoming', ({ becoming }) => becoming && windText(becoming), ''],
  ['humidity', ({ humidity }) => rangeText(humidity), '%'],
  ['temperature', ({ temperature }) => rangeText(temperature), '°F'],
  ['thunderstorms', ({ thunder }) => thunder?.toString(), '%'],
  ['rain', ({ rain }) => rain?.toString(), ' in'],
  ['causes', ({ causes }) => causes && listText(causes.map((cause) => CAUSE_NAMES[cause])), ''],
];

/** `gusts 35 → 45`, with the day's name where the days do not all change alike. */
export function weatherDifferences(change: Forecast, was: FireEvent): string[] {
  const { timeZone } = was;
  const days = namedIn({ ...change, was }, timeZone).map(({ period, weather }) => {
    const old = weatherOn(was, period, timeZone);
    const lines = SHOWN.flatMap(([name, shownOf, unit]) => {
      const [from, to] = [shownOf(old), shownOf({ ...old, ...weather })];
      if (from === to) return [];
      if (from === undefined && name === 'becoming') return `wind becoming ${to}`;
      return from === undefined ? `${name} now ${to}${unit}` : `${name} ${from}${unit} → ${to}${unit}`;
    });
    return { weekday: weekdayOf(period.start, timeZone), lines };
  });
  return unique(
    days.flatMap(({ weekday, lines }) =>
      lines.map((line) => (days.every((day) => day.lines.includes(line)) ? line : `${weekday}: ${line}`)),
    ),
  );
}

function moved(word: string, from: Instant, to: Instant, timeZone: string): string[] {
  if (from === to) return [];
  // An end at midnight belongs to the day before it.
  const back = word === 'until' ? 1 : 0;
  if (dayNumber(from - back, timeZone) !== dayNumber(to - back, timeZone))
    return [`${word} ${timeText(from, timeZone)} → ${timeText(to, timeZone)}`];
  return [`${word} ${clockText(from, timeZone).replace(/ \S+$/, '')} → ${clockText(to, timeZone)}`];
}

/** `until 6 PM → 9 PM CDT` */
export function hoursDifferences(olds: Period[], news: Period[], timeZone: string): string[] {
  const listed = (periods: Period[]): string => listText(periods.map((period) => periodText(period, timeZone)));
  const dateOf = (period: Period): string | undefined => datesOf([period], timeZone)[0];
  return news.flatMap((period) => {
    const alone = olds.length === 1 && news.length === 1;
    const old =
      olds.find((other) => dateOf(other) === dateOf(period)) ??
      olds.find((other) => overlaps(other, period)) ??
      (alone ? olds[0] : undefined);
    if (!old) return [`adds ${listed([period])}`];
    if (dateOf(old) !== dateOf(period) && old.end !== period.end) return [`${listed([old])} → ${listed([period])}`];
    const lines = [
      ...moved('from', old.start, period.start, timeZone),
      ...moved('until', old.end, period.end, timeZone),
    ];
    return alone ? lines : lines.map((line) => `${weekdayOf(period.start, timeZone)}: ${line}`);
  });
}

/** An upgrade leaves a watch's separate days standing, so it is compared with the periods that it meets, each whole. */
export function onDaysOf(change: Forecast, was: FireEvent): FireEvent {
  const news = periodsOf(change);
  const met = (hours: Hours): Hours => {
    const own = periodsOf(hours).filter((old) => news.some((period) => retimes(period, old, was.timeZone)));
    return own.length > 0 ? hoursOf(own) : hours;
  };
  return { ...was, zones: Object.fromEntries(Object.entries(was.zones).map(([zone, hours]) => [zone, met(hours)])) };
}

/** The periods that are not over. Hours that are under way, and go on, keep the start that they really had. */
function oldAndNew(was: Hours, change: Hours, at: Instant): [Period[], Period[]] {
  const olds = periodsOf(was).filter(({ end }) => end > at);
  const running = olds.find(({ start }) => start <= at);
  return [
    olds,
    ahead(change, at).map(({ start, end }) => ({ start: running && start <= at ? running.start : start, end })),
  ];
}

export interface Naming {
  names(codes: string[]): string;
  timeZoneOf(code: string): string;
}

/** The zones that a change adds, and the hours that it moves. `at` is when the event was read. */
export function scopeDifferences(
  change: Forecast & { zones: string[]; byZone?: Record<string, Hours> },
  was: FireEvent,
  at: Instant,
  { names, timeZoneOf }: Naming,
): string[] {
  const added = change.zones.filter((code) => !was.zones[code]);
  const own = change.zones.filter((code) => was.zones[code]);
  const moves = groupBy(own, (code) =>
    hoursDifferences(...oldAndNew(was.zones[code] ?? was, zoneHours(change, code), at), timeZoneOf(code)).join(', '),
  );
  return [
    ...(added.length > 0 ? [`adds ${names(added)}`] : []),
    ...[...moves].flatMap(([line, codes]) => (line ? (moves.size > 1 ? `${names(codes)}: ${line}` : line) : [])),
  ];
}
