import { overlaps, type Period } from '../../base/time.js';
import type { Verb } from '../coordination/state.js';
import type { DraftReading } from '../input/index.js';
import { placeAfter } from '../input/pds.js';
import type { Pds } from '../product/types.js';

/** The PDS that a change gives an event with these `zones`. `day` is the one of its days that is named with no hours. */
export function pdsMeant(
  { pds, typed }: DraftReading,
  zones: readonly string[],
  marked: readonly Pds[],
  day: Period | undefined,
): Pds | null | undefined {
  if (!pds) return pds;
  // In a change, "all" is all of the event, not all of the office.
  const isAll = /\ball\b/i.test(typed.other);
  const own = isAll ? { ...pds, zones: pds.zones?.filter((zone) => zones.includes(zone)) } : pds;
  if (!day || (own.period && overlaps(own.period, day))) return own;
  return { ...(own.zones ? own : placeAfter(marked, [])), period: day };
}

/** Where "pds" may mean the warning or only its PDS, this says how to ask for each. */
export function pdsDoubt(
  verb: Verb,
  pds: Pds | null | undefined,
  marked: readonly Pds[],
  change: { zones: readonly string[]; hasWeather: boolean; isNew: boolean },
): string | undefined {
  if (pds === undefined) return undefined;
  if (verb === 'cancel')
    return 'To end only the PDS, type /firewx update no pds, with its zones before "no pds" if it goes on in others. To cancel the warning, leave out "pds".';
  if (!pds) return undefined;
  if (verb === 'extend' && !change.isNew)
    return 'To change only the PDS, use /firewx update, as in "update pds until 7pm". To extend the warning with it, give each its hours, as in "extend until 9pm pds until 9pm".';
  const isWhole = change.zones.every((zone) =>
    marked.some((old) => old.zones?.includes(zone) && !old.period && !old.where),
  );
  const widens = marked.length > 0 && !isWhole && !pds.zones && !pds.period;
  return widens && (change.hasWeather || verb === 'extend')
    ? 'Only part of the warning is a PDS. To keep it so, leave out "pds". To change it, give its zones or hours after "pds".'
    : undefined;
}
