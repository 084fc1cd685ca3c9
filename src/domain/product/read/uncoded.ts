import { unique } from '../../../base/lists.js';
import { isWithdrawn } from '../ledger.js';
import { HEADLINE_NAMES, type Product } from '../types.js';

/** Each kind that a headline says is in effect, with the zones where no VTEC line puts it in effect. */
export function uncodedHeadlines({ segments }: Product): { name: string; zones: string[] }[] {
  return (['W', 'A'] as const).flatMap((kind) => {
    const name = HEADLINE_NAMES[kind];
    const says = new RegExp(`^${name} (?:IS |REMAINS |NOW )?IN EFFECT`, 'i');
    const zones = segments
      .filter(({ headlines }) => headlines.some((headline) => says.test(headline)))
      .filter(({ vtec }) => !vtec.some((line) => line.significance === kind && !isWithdrawn(line)))
      .flatMap((segment) => segment.zones);
    return zones.length > 0 ? [{ name, zones: unique(zones) }] : [];
  });
}
