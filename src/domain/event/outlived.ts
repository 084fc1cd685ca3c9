import { listText, unique } from '../../base/lists.js';
import type { Instant } from '../../base/time.js';
import type { Coordination } from '../coordination/state.js';
import { periodsOf, sharesHours } from './hours.js';
import type { FireEvent, ZoneHeadline } from './types.js';

function stands(was: FireEvent, headlines: readonly ZoneHeadline[] = []): boolean {
  return headlines.some((old) => was.zones[old.zone] && sharesHours(old, was));
}

/** A caution for a draft whose open zones would stand alone, since a later product has ended what they were to join. */
export function outlivedNotice({ kind, verb, parts, before, issued }: Coordination): string | undefined {
  const isGone = Object.values(parts).some(({ office, was }) => {
    const { at = 0, headlines = [] } = before[office] ?? {};
    const alike = headlines.filter(({ significance }) => significance === was?.significance);
    return kind !== 'statement' && verb === 'extend' && was !== undefined && was.end > at && !stands(was, alike);
  });
  if (isGone) {
    const isUpgraded =
      kind === 'watch' && Object.values(parts).some(({ office, was }) => was && stands(was, before[office]?.headlines));
    return `The ${kind} that this was to extend has ${isUpgraded ? 'been upgraded' : 'ended'}, so this draft now issues a ${kind} of its own.`;
  }
  const gone = verb === 'cancel' ? [] : issued.filter(({ superseded, takenBack }) => superseded && !takenBack);
  const offices = listText(unique(gone.map(({ office }) => office)));
  return gone.length > 0 ? `What ${offices} issued from this draft has since been cancelled or upgraded.` : undefined;
}

/** A caution for an extension that was still waiting when its event reached its end. */
export function ranOutNotice({ kind, verb, parts }: Coordination, now: Instant): string | undefined {
  const hasRunOut = Object.values(parts).some((part) => {
    const { was, replaces } = part;
    if (!was || was.end > now) return false;
    // A day that is only added was always to be a new event.
    const isMoved = replaces !== undefined && !sharesHours(part, was);
    return isMoved || periodsOf(part).some(({ start, end }) => start <= was.end && end > was.end);
  });
  return kind !== 'statement' && verb === 'extend' && hasRunOut
    ? `The ${kind} ran out while this draft waited, so the text issues a new one.`
    : undefined;
}
