// A summary has one figure for each element, so where zones differ it gives one that takes them all in.
import { unique } from '../../base/lists.js';
import type { Range, Weather } from '../product/types.js';
import { dayByDay, runTogether, weatherOn } from './event.js';
import { forecastOf, sharesHours } from './hours.js';
import type { Forecast } from './types.js';

/** A limit, such as "under 20", has no other end to make a range with, so the worst of them stands. */
function rangeOver(given: readonly (Range | undefined)[], worst: 'low' | 'high'): Range | undefined {
  const all = given.flatMap((range) => range ?? []);
  if (all.length < 2 || all.some(({ open }) => open))
    return all.sort((a, b) => (worst === 'low' ? a.low - b.low : b.high - a.high))[0];
  return { low: Math.min(...all.map(({ low }) => low)), high: Math.max(...all.map(({ high }) => high)) };
}

export function widest(all: readonly Weather[]): Weather {
  const each = <Key extends keyof Weather>(key: Key): Weather[Key][] => all.map((weather) => weather[key]);
  const most = (key: 'gust' | 'thunder' | 'rain'): number | undefined =>
    each(key)
      .flatMap((figure) => figure ?? [])
      .sort((a, b) => b - a)[0];
  const [direction, ...others] = unique(each('direction'));
  const shifts = each('becoming').flatMap((shift) => shift ?? []);
  const weather: Weather = {
    direction: others.length === 0 ? direction : undefined,
    wind: rangeOver(each('wind'), 'high'),
    gust: most('gust'),
    humidity: rangeOver(each('humidity'), 'low'),
    temperature: rangeOver(each('temperature'), 'high'),
    becoming: shifts.length > 0 ? widest(shifts) : undefined,
    thunder: most('thunder'),
    rain: most('rain'),
  };
  return Object.fromEntries(Object.entries(weather).filter(([, value]) => value !== undefined));
}

/** `whole` with each day's figures taken from those of its zones that have that day. It keeps its causes. */
export function widened(whole: Forecast, zones: readonly Forecast[], timeZone: string): Forecast {
  const days = dayByDay(whole, timeZone).map(({ period, weather }) => {
    const own = zones.filter((zone) => sharesHours(zone, period)).map((zone) => weatherOn(zone, period, timeZone));
    return { period, weather: { ...weather, ...widest(own) } };
  });
  return forecastOf(runTogether(days));
}
