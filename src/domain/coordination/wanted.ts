import { groupBy } from '../../base/lists.js';
import { HOUR, type Instant, overlaps, type Period } from '../../base/time.js';
import { ahead, zoneHours } from '../event/hours.js';
import type { Headline } from '../product/types.js';
import type { Coordination, InEffect, Part } from './state.js';
import { displaced, significanceOf, targets } from './steps.js';

/** A watch's left-over hours go with it unless they reach another day. A warning's stand, but for a sliver. */
function outlasts({ significance, start, end }: InEffect): boolean {
  return significance === 'W' ? end - start > HOUR : end - start >= 12 * HOUR;
}

function without(old: InEffect, { start, end }: Period): InEffect[] {
  return [
    { ...old, end: Math.min(old.end, start) },
    { ...old, start: Math.max(old.start, end) },
  ].filter((piece) => piece.start < piece.end);
}

/** Everything that should be in effect once a part is issued. */
export function wantedAfter(
  state: Pick<Coordination, 'kind' | 'verb'>,
  part: Part,
  headlines: InEffect[],
  now: Instant,
): Headline[] {
  // Hours that are past are no part of what an upgrade leaves over.
  const inEffect = headlines.map((old) => ({ ...old, start: Math.max(old.start, now) }));
  const headline = ({ significance, zone, start, end }: InEffect): Headline => ({
    significance,
    zones: [zone],
    start,
    end,
  });
  if (state.verb === 'update' || state.verb === 'correct') return inEffect.map(headline);
  if (state.verb === 'cancel') {
    const cancelled = targets(state.kind, part, inEffect);
    return inEffect.filter((old) => !cancelled.includes(old)).map(headline);
  }
  const significance = significanceOf(state.kind);
  const touched = displaced(part, inEffect);
  const periodsIn = (code: string): Period[] => ahead(zoneHours(part, code), now);
  const leftOver = touched
    .filter((old) => old.significance !== significance)
    .flatMap((old) =>
      periodsIn(old.zone).reduce((left, period) => left.flatMap((piece) => without(piece, period)), [old]),
    )
    .filter(outlasts);
  const kept = [...inEffect.filter((old) => !touched.includes(old)), ...leftOver];
  const alike = [...groupBy(part.zones, (code) => JSON.stringify(periodsIn(code))).values()];
  const own = alike.flatMap((zones) => periodsIn(zones[0]).map((period) => ({ significance, zones, ...period })));
  return [...kept.map(headline), ...own];
}

/** What a part would cancel, neither carrying it on nor upgrading it. An event that has begun cannot be put off. */
export function cancelledBy(
  state: Pick<Coordination, 'kind' | 'verb'>,
  part: Part,
  headlines: InEffect[],
  now: Instant,
): InEffect[] {
  if (state.kind === 'statement') return [];
  const live = headlines.filter(({ end }) => end > now);
  const wanted = wantedAfter(state, part, live, now);
  const goesOn = (old: InEffect, next: Headline): boolean =>
    next.zones.includes(old.zone) &&
    overlaps(old, next) &&
    (next.significance === old.significance ? old.start > now || next.start <= now : old.significance === 'A');
  return displaced(part, live).filter((old) => !wanted.some((next) => goesOn(old, next)));
}
