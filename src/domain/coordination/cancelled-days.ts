// A cancellation of several days ends one event on each, so it can be narrowed by day as it can by zone.
import type { Instant, Period } from '../../base/time.js';
import { withZoneHours } from '../event/following.js';
import { holdsHours, hoursOf, merged, periodsOf, sharesHours } from '../event/hours.js';
import { alters, type Standing } from './standing.js';
import type { Coordination, Part, Scope } from './state.js';
import { significanceOf, withEvent } from './steps.js';

/** The days that an office's cancellation may take or leave. None where it is about one event. */
export function cancellableDays({ verb, kind, parts, before }: Coordination, office: string, now: Instant): Period[] {
  const part = parts[office];
  if (verb !== 'cancel' || kind === 'statement' || !part || part.replaces) return [];
  const days = merged(
    (before[office]?.headlines ?? []).filter(
      ({ zone, significance, end }) => part.zones.includes(zone) && significance === significanceOf(kind) && end > now,
    ),
  );
  return days.length > 1 ? days : [];
}

/** An office's part with only the days that its contacts agreed to cancel. None if they gave part of a day. */
export function withDaysAgreed(state: Coordination, part: Part, zones: readonly Standing[], at: Instant): Part[] {
  const byZone: Scope = {};
  let differs = false;
  for (const zone of zones.filter(({ status }) => status !== 'refused')) {
    const offers = zone.progress
      .flatMap(({ answers }) => answers)
      .filter((answer) => alters(answer, zone.code))
      .flatMap(({ granted }) => granted[zone.code] ?? []);
    const days = periodsOf(zone).filter((day) => offers.every((offer) => sharesHours(offer, day)));
    if (days.length === 0 || !days.every((day) => offers.every((offer) => holdsHours(offer, day)))) return [];
    byZone[zone.code] = hoursOf(days);
    differs ||= days.length < periodsOf(zone).length;
  }
  if (!differs || !part.was) return [];
  const narrowed = withZoneHours({ ...part, zones: Object.keys(byZone).sort() }, byZone, part.was.timeZone, at);
  return [withEvent(state.kind, narrowed, state.before[part.office]?.headlines ?? [], at)];
}
