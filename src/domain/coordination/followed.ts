// What becomes of a waiting draft when another product changes its event.

import { isDeepStrictEqual } from 'node:util';
import { type Instant, overlaps, type Period } from '../../base/time.js';
import { dayByDay, runTogether, sameEvent, weatherOn } from '../event/event.js';
import { withHoursFollowed, withZoneHours } from '../event/following.js';
import { ahead, forecastOf, holdsHours, hoursOf, periodsOf, retimes, sharesHours, zoneHours } from '../event/hours.js';
import type { EventOf } from './events.js';
import type { Coordination, InEffect, Part, Scope } from './state.js';
import { onStatement } from './statement-changes.js';
import { withEvent, zonesLeft } from './steps.js';

/** Hours that a zone gains because they are in effect there already are not asked about again. */
function stillAgreed(state: Coordination, old: Part, next: Part, now: Instant): Partial<Coordination> {
  const widened = (scope: Scope): Scope =>
    Object.fromEntries(
      Object.entries(scope).map(([zone, hours]) => {
        const wanted = zoneHours(next, zone);
        const gains =
          next.zones.includes(zone) &&
          next.was?.zones[zone] &&
          holdsHours(hours, hoursOf(ahead(zoneHours(old, zone), now))) &&
          !holdsHours(hours, wanted);
        return [zone, gains ? hoursOf([...periodsOf(hours), ...periodsOf(wanted)]) : hours];
      }),
    );
  return {
    asks: state.asks.map((ask) => ({ ...ask, scope: widened(ask.scope) })),
    answers: state.answers.map((said) => ({ ...said, seen: widened(said.seen), granted: widened(said.granted) })),
    goAheads: state.goAheads.map((each) => ({ ...each, scope: widened(each.scope) })),
  };
}

/** The feed may give another number to the event that a part changes. It is known again by its zones and times. */
function renumbered(part: Part, known: InEffect[], present: InEffect[]): Part {
  const olds = known.filter((old) => sameEvent(old, part.replaces));
  const same = present.filter((now) =>
    olds.some((old) => old.significance === now.significance && old.zone === now.zone && overlaps(old, now)),
  );
  if (!same[0] || same.some((now) => sameEvent(now, part.replaces))) return part;
  const { significance, etn, year } = same[0];
  return { ...part, replaces: { significance, etn, year } };
}

/** A part with these hours for its open zones. A zone that has left the draft keeps no day alive in it. */
function withHours(part: Part, hours: Scope, now: Instant): Part {
  const zones = Object.entries(hours);
  if (zones.every(([code, own]) => isDeepStrictEqual(ahead(own, now), ahead(zoneHours(part, code), now)))) return part;
  return withZoneHours(part, hours, part.was?.timeZone ?? 'UTC', now);
}

/** A day that the event has lost, but that a zone of the draft still has, keeps its hours and its weather. */
function withDaysKept(next: Part, old: Part, left: Scope, now: Instant): Part {
  const { was } = next;
  if (!was || !old.was || Object.keys(left).length === 0) return next;
  const lost = periodsOf(old.was).filter((day) => !sharesHours(day, was));
  const isLost = (period: Period): boolean => lost.some((day) => overlaps(day, period));
  const hours = Object.entries(left).map(([code, own]) => {
    const has = periodsOf(zoneHours(next, code));
    const timeZone = was.timeZone;
    const dropped = periodsOf(own).filter((day) => isLost(day) && !has.some((other) => retimes(other, day, timeZone)));
    return [code, hoursOf([...has, ...dropped])];
  });
  const whole = withHours(next, Object.fromEntries(hours), now);
  if (!periodsOf(whole).some(isLost)) return whole;
  const days = dayByDay(whole, was.timeZone).map(({ period, weather }) => ({
    period,
    weather: isLost(period) ? weatherOn(old, period, was.timeZone) : weather,
  }));
  return { ...whole, days: undefined, ...forecastOf(runTogether(days)) };
}

/** What a part does not name follows its event, when another product changes that. */
export function followed(state: Coordination, event: EventOf<'ledgerMoved'>): Partial<Coordination> {
  const { office, before, statement, left = {}, restored, at } = event;
  const part = restored ?? state.parts[office];
  if (!part) return {};
  if (state.kind === 'statement') {
    const [zone] = zonesLeft(state, office);
    if (!statement || !zone) return {};
    const next = onStatement(state.verb, part, zone, statement, at);
    return {
      parts: { ...state.parts, [office]: next },
      ...(state.verb !== 'cancel' && stillAgreed(state, part, next, at)),
    };
  }
  const named = renumbered(withHours(part, left, at), state.before[office]?.headlines ?? [], before);
  const carried = part.was ? withEvent(state.kind, named, before, at) : named;
  // The other changes move no times, and so are always for the hours that each zone has.
  const hasOwnHours = state.verb === 'upgrade' || state.verb === 'extend';
  const next =
    hasOwnHours && part.was ? withDaysKept(withHoursFollowed(carried, part.was, at), part, left, at) : carried;
  return {
    parts: { ...state.parts, [office]: next },
    ...(state.verb === 'extend' && stillAgreed(state, part, next, at)),
  };
}
