// A contact's other hours are for their own zones, and for what the draft adds or moves there.

import { isDeepStrictEqual } from 'node:util';
import { groupBy, unique } from '../../base/lists.js';
import { type Instant, overlaps, type Period } from '../../base/time.js';
import { withZoneHours } from '../event/following.js';
import { ahead, datesOf, holdsHours, hoursOf, merged, periodsOf, sharesHours, zoneHours } from '../event/hours.js';
import type { Hours } from '../event/types.js';
import { withDaysAgreed } from './cancelled-days.js';
import { alters, type Standing } from './standing.js';
import type { Coordination, Part, RuleContext, Scope } from './state.js';
import { type DraftZone, displaced, isIssued, scopeOf, setsTimes, targets, zoneKindOf } from './steps.js';

function common(a: readonly Period[], b: readonly Period[]): Period[] {
  return a.flatMap((one) =>
    b
      .filter((other) => overlaps(one, other))
      .map((other) => ({ start: Math.max(one.start, other.start), end: Math.min(one.end, other.end) })),
  );
}

/** The hours that the zone has already, of the draft's own kind. */
function inEffect(state: Coordination, { office, code }: DraftZone): Period[] {
  const part = state.parts[office];
  if (!part) return [];
  if (state.kind !== 'statement')
    return merged(targets(state.kind, { ...part, zones: [code] }, state.before[office]?.headlines ?? []));
  const old = part.was?.zones[code];
  return old ? periodsOf(old) : [];
}

function draftedAt(state: Coordination, office: string): Instant {
  return state.before[office]?.at ?? state.draftedAt;
}

function isSame(a: Hours, b: Hours, now: Instant): boolean {
  return isDeepStrictEqual(ahead(a, now), ahead(b, now));
}

/** The periods that the draft adds or moves in a zone. */
export function inQuestion(state: Coordination, zone: DraftZone): Period[] {
  const [olds, at] = [inEffect(state, zone), draftedAt(state, zone.office)];
  return periodsOf(zone).filter((period) => period.end > at && !olds.some((old) => isSame(old, period, at)));
}

/** A contact's hours with those in effect that the draft keeps. Hours that dispute those stand as they were given. */
export function hoursMeant(state: Coordination, zone: DraftZone, given: Hours, now: Instant): Hours {
  // Hours over several afternoons move the first start and the last end, and leave the nights out.
  const own = periodsOf(given).flatMap((stretch) => {
    const days = periodsOf(zone).filter((day) => overlaps(day, stretch));
    return (days.length > 1 ? days : [stretch]).map((day, index, all) => ({
      start: index === 0 ? stretch.start : day.start,
      end: index === all.length - 1 ? stretch.end : day.end,
    }));
  });
  const kept = common(inEffect(state, zone), periodsOf(zone));
  const cuts = kept.flatMap((old) => ahead(old, now)).some((old) => sharesHours(given, old) && !holdsHours(given, old));
  const whole = merged([...kept, ...own]);
  return hoursOf(cuts || whole.length > periodsOf(zone).length ? own : whole);
}

/** Whether these hours only answer the question: they cut nothing that was to stay, and lose none of its days. */
function isPlain(state: Coordination, zone: DraftZone, hours: Hours, timeZone: string): boolean {
  const [olds, at] = [inEffect(state, zone), draftedAt(state, zone.office)];
  const kept = common(olds, ahead(zone, at));
  if (!kept.every((period) => holdsHours(hours, period))) return false;
  if (olds.length > 0 && isSame(hoursOf(olds), hours, at)) return false;
  if (periodsOf(zone).length === 1) return true;
  const dates = datesOf(periodsOf(hours), timeZone);
  return inQuestion(state, zone).every((day) => datesOf([day], timeZone).some((date) => dates.includes(date)));
}

/** Whether the new part would take the place of a watch or warning that the draft had left alone. */
function reachesOthers(state: Coordination, old: Part, part: Part): boolean {
  if (state.kind === 'statement') return false;
  const headlines = state.before[part.office]?.headlines ?? [];
  const asked = displaced(old, headlines);
  return displaced(part, headlines).some((headline) => {
    const isUpgrade = state.kind === 'warning' && headline.significance === 'A' && sharesHours(headline, old);
    return !isUpgrade && !asked.includes(headline);
  });
}

/**
 * What the parts would be if the lead took the contacts' zones and times. Only the parts that differ, and none whose
 * meaning is in doubt: the lead edits those.
 */
export function withChanges(ruleContext: RuleContext, state: Coordination, zones: readonly Standing[]): Part[] {
  if (!setsTimes(state) && state.verb !== 'cancel') return [];
  const find = (code: string) => ruleContext.atlas.find(code, zoneKindOf(state.kind));
  return [...groupBy(zones, ({ office }) => office)].flatMap(([office, all]) => {
    const part = state.parts[office];
    if (!part) return [];
    const at = draftedAt(state, office);
    if (state.verb === 'cancel') return withDaysAgreed(state, part, all, at);
    const timeZone = part.was?.timeZone ?? all[0].zone?.timeZone ?? 'UTC';
    const own = all.filter(({ status }) => status !== 'refused');
    const answersIn = ({ progress }: Standing) => progress.flatMap(({ answers }) => answers);
    const byZone: Scope = scopeOf(own);
    const added = unique(all.flatMap(answersIn))
      .flatMap(({ seen, granted }) => Object.keys(granted).filter((code) => !seen[code]))
      .filter((code) => find(code)?.office === office && !part.zones.includes(code) && !isIssued(state, code));
    let differs = added.length > 0;
    for (const code of unique([...Object.keys(byZone), ...added])) {
      const zone = own.find((item) => item.code === code);
      const offers = (zone ? answersIn(zone) : all.flatMap(answersIn))
        .filter((answer) => alters(answer, code))
        .flatMap(({ granted }) => granted[code] ?? []);
      if (offers.length === 0) continue;
      // Where contacts give different times, only the hours that all of them gave are safe to take.
      const hours = hoursOf(offers.map(periodsOf).reduce(common));
      if (hours.end <= at) return [];
      if (zone && isSame(hours, zoneHours(part, code), at)) continue;
      if (zone && !isPlain(state, zone, hours, timeZone)) return [];
      byZone[code] = hours;
      differs = true;
    }
    if (!differs) return [];
    const changed = withZoneHours({ ...part, zones: Object.keys(byZone).sort() }, byZone, timeZone, at);
    return reachesOthers(state, part, changed) ? [] : [changed];
  });
}
