// A later product takes from a waiting draft only the zone-days that it cancelled or upgraded.
import { isDeepStrictEqual } from 'node:util';
import { type Instant, overlaps, type Period } from '../../base/time.js';
import { ahead, hoursOf, periodsOf, retimes } from '../event/hours.js';
import type { Hours } from '../event/types.js';
import { byDay } from '../product/day-bullets.js';
import type { Coordination, InEffect, Part } from './state.js';
import { type DraftZone, forerunners, significanceOf } from './steps.js';

/** What the office had in effect before the product, and what it has now. */
export interface Ledgers {
  known: InEffect[];
  present: InEffect[];
}

/** `own` is a day with no headline behind it, as the new day of an extension is. */
type DayFate = 'cancelled' | 'overtaken' | 'stands' | 'own';

export interface ZoneFate {
  /** Set when the product took any of the zone's days. */
  taken?: 'cancelled' | 'overtaken';
  /** Whether any day still has the headline that the draft was to change. */
  stands: boolean;
  /** The hours that the draft still has something to do in. */
  left?: Hours;
}

function clockOf(part: Part, { known, present }: Ledgers): string {
  return part.was?.timeZone ?? [...known, ...present][0]?.timeZone ?? 'UTC';
}

function dayFate({ kind, verb }: Coordination, part: Part, code: string, day: Period, ledgers: Ledgers): DayFate {
  const { known, present } = ledgers;
  const timeZone = clockOf(part, ledgers);
  const isOnDay = (item: Period): boolean => byDay(item, timeZone).some((piece) => retimes(piece, day, timeZone));
  const isWarned = (items: InEffect[]): boolean =>
    items.some((item) => item.zone === code && item.significance === 'W' && overlaps(item, day));
  const givesWay = verb === 'upgrade' || verb === 'draft' || (verb === 'extend' && kind === 'watch');
  if (givesWay && isWarned(present) && !isWarned(known)) return 'overtaken';
  const behind = forerunners({ ...part, zones: [code] }, known).filter(isOnDay);
  // A zone that waits to join an event has no headline of its own, and goes by those of the others.
  const joins = verb !== 'draft' && !part.was?.zones[code];
  const own = known.filter((old) => old.zone === code && overlaps(old, day));
  const olds = (own.length > 0 ? own : behind.filter((old) => joins || old.zone === code)).filter(
    ({ significance }) => verb === 'upgrade' || significance === significanceOf(kind),
  );
  if (olds.length === 0) return 'own';
  const successors = (old: InEffect): InEffect[] =>
    present.filter(
      (item) =>
        item.zone === old.zone &&
        isOnDay(item) &&
        (overlaps(item, old) || (item.significance === old.significance && item.etn === old.etn)),
    );
  if (olds.some((old) => successors(old).some((item) => item.significance === old.significance))) return 'stands';
  if (!olds.some((old) => successors(old).some((item) => item.significance === 'W'))) return 'cancelled';
  return olds.some((old) => old.zone === code) ? 'overtaken' : 'stands';
}

/** What a product leaves of one zone of a waiting watch or warning. */
export function zoneFate(state: Coordination, part: Part, zone: DraftZone, ledgers: Ledgers, now: Instant): ZoneFate {
  const { verb, kind } = state;
  if (verb === 'correct') return { stands: true };
  const days = periodsOf(zone)
    .flatMap((whole) => byDay(whole, clockOf(part, ledgers)).map((day) => ({ whole, day })))
    .filter(({ day }) => day.end > now)
    .map((each) => ({ ...each, fate: dayFate(state, part, zone.code, each.day, ledgers) }));
  const taken = (['overtaken', 'cancelled'] as const).find((cause) => days.some(({ fate }) => fate === cause));
  const alike = ledgers.present.filter((item) => item.zone === zone.code && item.significance === significanceOf(kind));
  const kept = days
    .filter(({ fate }) => fate === 'stands' || fate === 'own')
    .map(({ whole, day }) => {
      // Hours that run through the night are not cut at midnight where their headline still runs through it.
      const { start, end } = hoursOf([day, ...alike.filter((item) => overlaps(item, day))]);
      return { start: Math.max(start, whole.start), end: Math.min(end, whole.end) };
    });
  const held = hoursOf(alike.filter((item) => kept.some((day) => overlaps(item, day))));
  const isIdle = taken && verb === 'extend' && isDeepStrictEqual(ahead(hoursOf(kept), now), ahead(held, now));
  return {
    taken,
    stands: days.some(({ fate }) => fate === 'stands'),
    left: kept.length > 0 && !isIdle ? hoursOf(kept) : undefined,
  };
}
