import type { Headline } from '../product/types.js';
import { HOUR, type Instant } from '../time.js';
import type { Coordination, InEffect, Part } from './state.js';
import { displaced, significanceOf, targets } from './steps.js';

/** Left-over hours shorter than this are the same day's, and go with the headline that they belonged to. */
const ANOTHER_DAY = 12 * HOUR;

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
  const otherDays = touched
    .filter((old) => old.significance !== significance)
    .flatMap((old) => [
      { ...old, end: Math.min(old.end, part.start) },
      { ...old, start: Math.max(old.start, part.end) },
    ])
    .filter(({ start, end }) => end - start >= ANOTHER_DAY);
  const kept = [...inEffect.filter((old) => !touched.includes(old)), ...otherDays];
  return [...kept.map(headline), { significance, zones: part.zones, start: part.start, end: part.end }];
}
