// A part holds only the weather that all of its zones share. The rest is in what each zone was last told.
import { groupBy } from '../../base/lists.js';
import type { Instant } from '../../base/time.js';
import { eventOf } from '../event/event.js';
import type { Forecast } from '../event/types.js';
import { widened } from '../event/widest.js';
import type { Coordination, InEffect, Part } from './state.js';
import { significanceOf, withEvent } from './steps.js';

/** The part once for each group of zones that has weather of its own. */
export function partsByWeather({ kind, before }: Coordination, part: Part): Part[] {
  const known = before[part.office];
  if (!known || !part.was?.asWritten.length) return [part];
  const told = groupBy(known.headlines, ({ zone }) => zone);
  const alike = groupBy(
    part.zones,
    (code) => JSON.stringify(told.get(code)?.map((old) => ({ ...old, zone: '' }))) ?? '',
  );
  return [...alike.values()].map((zones) => withEvent(kind, { ...part, zones }, known.headlines, known.at, part.was));
}

function eachTold(headlines: readonly InEffect[], now: Instant): Forecast[] {
  const alike = groupBy(headlines, ({ bullets }) => JSON.stringify(bullets ?? []));
  return [...alike.values()].flatMap((own) => eventOf(own, now) ?? []);
}

/** The weather of some headlines, as a range where they differ. */
export function forecastOver(headlines: readonly InEffect[], now: Instant): Forecast | undefined {
  const event = eventOf(headlines, now);
  return event && widened(event, eachTold(headlines, now), event.timeZone);
}

/** The weather that a part leaves in these zones, as a range where they differ. Some may be its event's other zones. */
export function forecastIn(state: Coordination, part: Part, zones: readonly string[]): Forecast {
  const [known, { was }] = [state.before[part.office], part];
  if (!known || !was || state.kind === 'statement') return part;
  const significance = significanceOf(state.kind);
  const others = known.headlines.filter(
    (old) => old.significance === significance && zones.includes(old.zone) && !part.zones.includes(old.zone),
  );
  const own = partsByWeather(state, { ...part, zones: part.zones.filter((code) => zones.includes(code)) });
  return widened(part, [...own, ...eachTold(others, known.at)], was.timeZone);
}
