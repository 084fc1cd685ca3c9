// The link between a press of Mark issued and the product that it put in the ledger.

import { zonesMissed, zonesReissued } from '../../../domain/coordination/slips.js';
import type { InEffect, Issuance } from '../../../domain/coordination/state.js';
import { kindOf } from '../../../domain/product/read/heading.js';
import { readProduct } from '../../../domain/product/read/index.js';
import type { Product } from '../../../domain/product/types.js';
import type { Context } from '../../../platform/context.js';
import { isUnpaired } from '../../../store/feeds.js';
import { productId } from '../../../store/products.js';
import type { Db } from '../../../store/schema/tables.js';
import { applyAction, inEffectAt } from '../apply.js';
import { liveStatements } from '../statements.js';
import { loadViews } from '../view.js';
import { linesOf } from './matching.js';

/** More drafts than an office makes while one event lasts. */
export const LATEST_DRAFTS = 25;

/** Undefined unless it stands as marked issued, and the feed has yet to confirm it. */
export function markedId({ by, text, at, confirmed, takenBack }: Issuance): string | undefined {
  return by && text && !confirmed && !takenBack ? productId(readProduct(text, at), 'button') : undefined;
}

/** The zones for which a product does more than restate what was in effect. */
function zonesMoved(product: Product): string[] {
  return kindOf(product) === 'SPS'
    ? product.segments.flatMap(({ zones }) => zones)
    : linesOf(product).flatMap(({ zone, action }) => (action === 'CON' ? [] : zone));
}

/** The marks whose place the feed's product has just taken. */
export async function marksMet(context: Context, tx: Db, office: string): Promise<Issuance[]> {
  const met: Issuance[] = [];
  for (const { state } of await loadViews(context, tx, { office, limit: LATEST_DRAFTS })) {
    for (const out of state.issued) {
      const id = out.office === office && markedId(out);
      if (id && !(await isUnpaired(tx, id))) met.push(out);
    }
  }
  return met;
}

/** The zones that were marked issued, and for which the feed's product has no news. */
export function zonesUnissued(marks: Issuance[], product: Product): string[] {
  const moved = zonesMoved(product);
  return marks.flatMap(({ scope }) => Object.keys(scope)).filter((zone) => !moved.includes(zone));
}

/**
 * Notes which of an office's marks have met their product on the feed. Those can no longer be taken back, but a zone
 * that the product lacks is offered again.
 */
export async function confirmMarks(context: Context, tx: Db, product: Product, isFeedCopy: boolean): Promise<void> {
  const { office } = product;
  for (const { state, now } of await loadViews(context, tx, { office, limit: LATEST_DRAFTS })) {
    for (const [issuance, out] of state.issued.entries()) {
      const id = out.office === office && markedId(out);
      if (!id || (await isUnpaired(tx, id))) continue;
      const before = await inEffectAt(context, tx, office);
      const isAlike = (kindOf(product) === 'SPS') === (state.kind === 'statement');
      const without = isAlike ? zonesMissed(state, out, { moved: zonesMoved(product), present: before }, now) : [];
      const onFeed = { text: isFeedCopy && isAlike ? product.text : undefined, headlines: before, at: now };
      await applyAction(context, tx, state.id, {
        type: 'confirmed',
        issuance,
        onFeed,
        ...(without.length > 0 && { without }),
      });
      if (without.length > 0)
        await applyAction(context, tx, state.id, { type: 'productSeen', office, zones: [], restated: [], before });
    }
  }
}

/** Opens again the changes that were set aside when the product that is now issued was not. Gives their zones, by draft. */
export async function reopenChanges(
  context: Context,
  tx: Db,
  office: string,
  headlines: InEffect[],
): Promise<Map<number, string[]>> {
  const reopened = new Map<number, string[]>();
  const statements = await liveStatements(context, tx, office);
  const present = [
    ...headlines,
    ...statements.flatMap(({ zones, start, end }) => zones.map((zone) => ({ zone, start, end }))),
  ];
  for (const { state, now } of await loadViews(context, tx, { office, limit: LATEST_DRAFTS })) {
    const zones = zonesReissued(state, office, present, now);
    if (zones.length > 0) await applyAction(context, tx, state.id, { type: 'regained', office, zones, reissued: true });
    reopened.set(state.id, zones);
  }
  return reopened;
}
