import { unique } from '../../../base/lists.js';
import { clockText, DAY } from '../../../base/time.js';
import { withChanges } from '../../../domain/coordination/other-hours.js';
import { setsTimes } from '../../../domain/coordination/steps.js';
import type { DraftView } from '../view.js';
import { timeZoneOf } from './names.js';

/** The way on when a contact has given other times for a draft that cannot take any, such as a cancellation. */
export function otherTimesText(view: DraftView): string | undefined {
  const { state, zones, now } = view;
  if (setsTimes(state) || withChanges(view.ruleContext, state, zones).length > 0) return undefined;
  const offers = zones
    .filter(({ status }) => status === 'countered')
    .flatMap((zone) =>
      zone.progress.flatMap(({ objections }) =>
        objections.flatMap(({ granted }) => granted[zone.code] ?? []).map((given) => ({ zone, given })),
      ),
    );
  if (offers.length === 0) return undefined;
  if (state.verb !== 'cancel')
    return `Approved for other times, but this draft changes no times. ${state.lead} gives the new ones with /firewx extend.`;
  const [hours, other] = unique(
    offers.map(({ zone, given }) => {
      const timeZone = timeZoneOf(view, zone.code);
      const [isLater, isShorter] = [given.start > Math.max(zone.start, now), given.end < zone.end];
      const edge = isLater ? given.start : given.end;
      // An hour with no day would be read as one of the event's last day.
      const isOneDay = zone.end - zone.start < DAY;
      return isLater === isShorter || !isOneDay ? '' : `${isLater ? 'until' : 'from'} ${clockText(edge, timeZone)}`;
    }),
  );
  const isAll = zones.every((zone) => offers.some((offer) => offer.zone === zone));
  const way =
    hours && other === undefined && isAll && isWhole(view)
      ? `types /firewx extend ${state.kind} ${hours}`
      : zones.some(({ periods }) => periods)
        ? 'gives the zones, the day and the hours that stay with /firewx extend. A whole day goes with /firewx cancel and that day'
        : 'gives the zones and the hours that stay with /firewx extend';
  return `Agreed for only some hours, but a cancellation takes them all. To shorten the ${state.kind}, ${state.lead} discards this draft and ${way}.`;
}

/** Whether the draft has every zone that its one office has in effect. */
function isWhole({ state, zones }: DraftView): boolean {
  const standing = state.before[state.lead]?.headlines ?? [];
  return (
    zones.every(({ office }) => office === state.lead) &&
    standing.every(({ zone }) => zones.some(({ code }) => code === zone)) &&
    state.kind !== 'statement'
  );
}
