// A change also restates hours that are in effect already. Only the others are to be decided.
import type { Instant, Period } from '../../base/time.js';
import { periodsOf } from '../event/hours.js';
import type { Coordination } from './state.js';
import { type DraftZone, setsTimes, significanceOf, targets } from './steps.js';

function outside(periods: readonly Period[], holes: readonly Period[]): Period[] {
  return holes.reduce(
    (left, hole) =>
      left
        .flatMap(({ start, end }) => [
          { start, end: Math.min(end, hole.start) },
          { start: Math.max(start, hole.end), end },
        ])
        .filter(({ start, end }) => start < end),
    [...periods],
  );
}

function firstChange(state: Coordination, zone: DraftZone): Instant {
  const { kind } = state;
  const part = state.parts[zone.office];
  if (!part || !setsTimes(state)) return zone.start;
  const { at = state.draftedAt, headlines = [] } = state.before[zone.office] ?? {};
  const own = headlines.filter((old) => old.zone === zone.code && old.significance === significanceOf(kind));
  const statement = part.was?.zones[zone.code];
  const held = kind !== 'statement' ? own : statement ? periodsOf(statement) : [];
  const wanted = periodsOf(zone);
  const dropped = outside(kind === 'statement' ? held : targets(kind, part, own), wanted);
  const changed = [...outside(wanted, held), ...dropped].filter(({ end }) => end > at);
  return changed.length > 0 ? Math.min(...changed.map(({ start }) => start)) : zone.start;
}

/** The first hour that a draft adds to these zones or takes from them. One that moves no hours is about all of them. */
export function onsetOf(state: Coordination, zones: readonly DraftZone[]): Instant {
  return Math.min(...zones.map((zone) => firstChange(state, zone)));
}
