import { type Instant, MINUTE, overlaps, type Period } from '../../../base/time.js';
import type { ActionOf } from '../../../domain/coordination/actions.js';
import type { InEffect, Issuance, Part } from '../../../domain/coordination/state.js';
import { significanceOf } from '../../../domain/coordination/steps.js';
import { settled } from '../../../domain/event/following.js';
import { ahead, holdsHours, hoursOf, sharesHours, zoneHours } from '../../../domain/event/hours.js';
import { isWithdrawal } from '../../../domain/event/statement.js';
import { fireLines } from '../../../domain/product/ledger.js';
import { fireSegments } from '../../../domain/product/read/fire.js';
import { kindOf } from '../../../domain/product/read/heading.js';
import type { Product, Significance, VtecAction } from '../../../domain/product/types.js';
import type { DraftView } from '../view.js';

type Match = Pick<ActionOf<'productSeen'>, 'zones' | 'restated'> & {
  /** Those of `zones` in which some of what the draft named is still to be done. */
  partly?: string[];
};

/** One VTEC line in one zone, for the hours that were still ahead when it was issued. */
export interface IssuedLine extends Period {
  zone: string;
  significance: Significance;
  action: VtecAction;
}

export const NO_MATCH: Match = { zones: [], restated: [] };
/** A product's time is cut to the minute, and the workstation's clock is not ours. */
const CLOCK_TOLERANCE = 5 * MINUTE;

export function linesOf(product: Product): IssuedLine[] {
  return product.segments.flatMap((segment) =>
    fireLines(product, segment).flatMap(({ significance, action, start, end }) =>
      segment.zones.map((zone) => ({ zone, significance, action, start: Math.max(start ?? 0, product.issued), end })),
    ),
  );
}

/** Whether a line begins or moves a headline. A correction repeats NEW, so the action alone does not tell. */
export function setsHeadline(line: IssuedLine, before: readonly InEffect[], issued: Instant): boolean {
  const isSame = ({ zone, significance, start, end }: InEffect): boolean =>
    zone === line.zone &&
    significance === line.significance &&
    Math.max(start, issued) === line.start &&
    end === line.end;
  return ['NEW', 'EXA', 'EXB', 'EXT'].includes(line.action) && !before.some(isSame);
}

function isCleared({ zones }: DraftView, zone: string): boolean {
  return zones.some(({ code, status }) => code === zone && status === 'cleared');
}

function matchedStatement(view: DraftView, part: Part, product: Product): Match {
  const zones = fireSegments(product).flatMap((segment) => {
    const { zones, expires } = segment;
    if (isWithdrawal(segment) !== (view.state.verb === 'cancel')) return [];
    if (isWithdrawal(segment)) return zones;
    if ((expires ?? part.end) <= product.issued) return [];
    // One that expires before the draft's day may be today's over again, or tomorrow's with a short life.
    return (expires ?? part.end) > part.start ? zones : zones.filter((zone) => isCleared(view, zone));
  });
  return { zones, restated: [] };
}

/** The zones in which a product does what a draft set out to do. The event number plays no part. */
export function matched(view: DraftView, product: Product): Match {
  const { parts, draftedAt, kind, verb, before } = view.state;
  const { office, issued } = product;
  const part = parts[office];
  if (!part || kindOf(product) !== (kind === 'statement' ? 'SPS' : 'RFW')) return NO_MATCH;
  // A correction may carry the time of the product that it corrects.
  if (issued < draftedAt - CLOCK_TOLERANCE && !(verb === 'correct' && product.correction)) return NO_MATCH;
  if (kind === 'statement') return matchedStatement(view, part, product);

  const lines = linesOf(product).filter((line) => line.significance === significanceOf(kind) && overlaps(line, part));
  const zonesWhere = (fits: (line: IssuedLine) => boolean): string[] => lines.filter(fits).map(({ zone }) => zone);
  if (verb === 'cancel') {
    // Close to its end, the workstation lets an event expire in place of cancelling it.
    const zones = zonesWhere(({ action, zone }) => action === 'CAN' || (action === 'EXP' && isCleared(view, zone)));
    return { zones, restated: [] };
  }
  if (verb === 'correct') return { zones: [], restated: zonesWhere(() => product.correction) };
  const sets = (line: IssuedLine): boolean => setsHeadline(line, before[office]?.headlines ?? [], issued);
  const named = (zone: string): boolean[] => {
    const old = verb === 'extend' && part.was?.zones[zone];
    const present = lines.filter((line) => line.zone === zone && !['CAN', 'UPG', 'EXP'].includes(line.action));
    return old ? settled(zoneHours(part, zone), old, present, issued) : [];
  };
  const moved = verb === 'update' ? [] : zonesWhere(sets);
  const zones = moved.filter((zone) => named(zone).length === 0 || named(zone).includes(true));
  return {
    zones,
    partly: zones.filter((zone) => named(zone).includes(false)),
    restated: zonesWhere(({ action }) => action === 'CON' || action === 'COR'),
  };
}

/** Whether a product begins an event that was marked issued. No change to that event can have written it. */
export function beginsMarked(product: Product, marks: readonly Issuance[]): boolean {
  return linesOf(product).some(
    (line) =>
      line.action === 'NEW' &&
      marks.some(({ scope }) =>
        Object.entries(scope).some(([zone, hours]) => zone === line.zone && sharesHours(line, hours)),
      ),
  );
}

/** Whether a product gives a zone the very hours that a draft asks for. */
export function givesHours({ state }: DraftView, product: Product, zone: string): boolean {
  const part = state.parts[product.office];
  if (!part) return false;
  const wanted = hoursOf(ahead(zoneHours(part, zone), product.issued));
  const given = linesOf(product).filter(
    (line) => line.zone === zone && line.significance === significanceOf(state.kind) && sharesHours(line, wanted),
  );
  return holdsHours(hoursOf(given), wanted) && holdsHours(wanted, hoursOf(given));
}
