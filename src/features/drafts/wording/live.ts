import { groupBy, listText, unique } from '../../../base/lists.js';
import { periodText } from '../../../base/time.js';
import type { Workspace } from '../../../domain/plan/workspace.js';
import { HEADLINE_NAMES } from '../../../domain/product/types.js';
import type { LiveEvent } from '../live.js';

/** `Red Flag Warning 3: Dane and Sauk, Fri Apr 17, noon to 7 PM CDT`, and the same hours on any other clock of its zones. */
export function liveText({ atlas, allOffices }: Workspace, event: LiveEvent): string {
  const zones = event.zones.map((code) => atlas.find(code));
  const usual = allOffices.get(event.office)?.timeZone ?? 'UTC';
  const [hours, ...others] = unique(zones.map((zone) => periodText(event, zone?.timeZone ?? usual)));
  const clocks = others.map((other) => ` (${other})`).join('');
  const names = listText(event.zones.map((code, index) => zones[index]?.name ?? code).sort());
  const fewer = groupBy(
    event.entries.filter(({ zone }) => event.uneven && event.zones.includes(zone)),
    (entry) => periodText(entry, atlas.find(entry.zone)?.timeZone ?? usual),
  );
  const apart = [...fewer]
    .filter(([, [{ start, end }]]) => start !== event.start || end !== event.end)
    .map(([times, own]) => `${listText(own.map(({ zone }) => atlas.find(zone)?.name ?? zone).sort())} only ${times}`);
  const uneven = apart.length > 0 ? ` (${apart.join('; ')})` : '';
  return `${HEADLINE_NAMES[event.significance]} ${event.etn}: ${names}, ${hours ?? periodText(event, usual)}${clocks}${uneven}`;
}
