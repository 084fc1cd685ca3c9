import { groupBy } from '../../base/lists.js';
import type { Instant } from '../../base/time.js';
import type { Part } from '../coordination/state.js';
import type { Bullet, Headline, Ledger } from '../product/types.js';
import { linesFor } from '../product/write/actions.js';
import { sourceOf } from '../product/write/group.js';
import { toMinute } from '../product/write/periods.js';
import { isAboutWeather } from './figures.js';
import { daysOf } from './hours.js';
import type { Forecast } from './types.js';

/** The headlines that have an event's commonest weather, which is what a zone takes when it joins. */
export function commonest<Said extends { bullets?: Bullet[] }>(headlines: readonly Said[]): Said[] {
  const told = headlines.filter(({ bullets }) => bullets?.length);
  const alike = groupBy(told, ({ bullets = [] }) => JSON.stringify(bullets.filter(isAboutWeather)));
  return [...alike.values()].sort((a, b) => b.length - a.length)[0] ?? [...headlines];
}

export function hasWeather(forecast: Forecast): boolean {
  return daysOf(forecast).some(({ weather }) => Object.values(weather).some((value) => value !== undefined));
}

/** Says which zones of a new draft take another zone's weather, and whose. */
export function borrowingNotes(
  part: Part,
  { ledger, wanted, now }: { ledger: Ledger; wanted: readonly Headline[]; now: Instant },
  names: (codes: string[]) => string,
): string[] {
  if (part.was) {
    const held = Object.keys(part.was.zones);
    const added = part.zones.filter((zone) => !held.includes(zone));
    return added.length > 0
      ? [`What this draft does not give for ${names(added)} is taken from what is in effect for ${names(held)}.`]
      : [];
  }
  if (hasWeather(part)) return [];
  const lines = groupBy(linesFor(ledger, wanted, toMinute(now)), ({ zone }) => zone);
  const loans = part.zones.flatMap((zone) => {
    const lender = sourceOf(zone, lines.get(zone) ?? [])?.zone;
    return lender && lender !== zone ? { zone, lender } : [];
  });
  return [...groupBy(loans, ({ lender }) => lender)].map(
    ([lender, own]) =>
      `This draft gives no weather for ${names(own.map(({ zone }) => zone))}, so the text takes the weather and causes of ${names([lender])}.`,
  );
}
