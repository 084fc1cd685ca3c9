import { HOUR } from '../../../base/time.js';
import type { Standing } from '../../../domain/coordination/standing.js';
import { periodsOf } from '../../../domain/event/hours.js';
import type { DraftView } from '../view.js';
import { when } from './names.js';

const SOON = 2 * HOUR;

/** For a reminder about an extension, when what it would prolong is about to end or has ended. */
export function runningOutText(view: DraftView, zones: readonly Standing[] = view.zones): string | undefined {
  const { state, now } = view;
  if (state.verb !== 'extend') return undefined;
  const ends = zones
    .filter(({ status }) => status !== 'refused')
    .flatMap((zone) => {
      const held = state.parts[zone.office]?.was?.zones[zone.code];
      const wanted = periodsOf(zone).filter(({ end }) => end > now);
      return (held ? periodsOf(held) : []).filter((old) =>
        wanted.some(({ start, end }) => start < old.end && end > old.end),
      );
    });
  const end = Math.min(...ends.map((old) => old.end));
  if (end - now > SOON) return undefined;
  return end > now
    ? `The ${state.kind} in effect runs out at ${when(view, end)}, unless this goes out first.`
    : `The ${state.kind} ran out at ${when(view, end)}.`;
}
