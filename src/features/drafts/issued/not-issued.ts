import { InputError } from '../../../base/errors.js';
import type { ActionOf } from '../../../domain/coordination/actions.js';
import { replay } from '../../../domain/coordination/evolve.js';
import { markToTakeBack, onTheFeed } from '../../../domain/coordination/issuing.js';
import type { Issuance, Part } from '../../../domain/coordination/state.js';
import { holdsHours, zoneHours } from '../../../domain/event/hours.js';
import type { Product } from '../../../domain/product/types.js';
import type { Context } from '../../../platform/context.js';
import { recentProducts, type StoredProduct } from '../../../store/products.js';
import type { Db } from '../../../store/schema/tables.js';
import { retractProduct } from '../../announcements/retract.js';
import { applyAction, inEffectAt } from '../apply.js';
import { drawFirst } from '../draw.js';
import { statementsFor } from '../statements.js';
import { type DraftView, loadView, loadViews } from '../view.js';
import { titleOf, zoneNames } from '../wording/names.js';
import { LATEST_DRAFTS, markedId } from './marks.js';

/** The events that one press brings about are stamped moments apart. */
const SAME_PRESS = 5000;

function zonesOf({ segments }: Product): string[] {
  return segments.flatMap(({ zones }) => zones);
}

/** A later product's text was written on top of this one's, and would keep it in the ledger. */
function mustBeLatest(marked: StoredProduct, recent: StoredProduct[], views: DraftView[]): void {
  const zones = zonesOf(marked.product);
  const later = recent
    .slice(recent.indexOf(marked) + 1)
    .findLast(({ source, product }) => source === 'button' && zonesOf(product).some((zone) => zones.includes(zone)));
  const view = later && views.find(({ state }) => state.issued.some((out) => markedId(out) === later.id));
  if (!view) return;
  throw new InputError(
    'not-now',
    `Draft ${view.state.id} was marked issued after this, and its text builds on it. Press Not issued there first.`,
  );
}

/** An office's part as it was before the product took days from it. An edit made since then stands. */
function partBefore({ state, events }: DraftView, { office, at }: Issuance): Part | undefined {
  const index = events.findLastIndex(
    (event) =>
      event.type === 'ledgerMoved' &&
      event.left &&
      event.office === office &&
      event.at >= at &&
      event.at - at < SAME_PRESS,
  );
  if (index < 0 || events.slice(index).some((event) => event.type === 'revised' && event.office === office))
    return undefined;
  const [old, next] = [index, index + 1].map((end) => replay(state.id, events.slice(0, end)).parts[office]);
  const isNarrowed = old && next?.zones.some((code) => !holdsHours(zoneHours(next, code), zoneHours(old, code)));
  return isNarrowed ? old : undefined;
}

/** Gives the office's drafts back the zones and days that the product took from them, and sets aside those that changed it. */
async function restoreDrafts(context: Context, tx: Db, views: DraftView[], out: Issuance): Promise<void> {
  const { office, at } = out;
  const before = await inEffectAt(context, tx, office);
  for (const view of views) {
    const { state, events } = view;
    const zones = events.flatMap((event) =>
      event.type === 'overtaken' &&
      event.cause !== 'unissued' &&
      event.office === office &&
      event.at >= at &&
      event.at - at < SAME_PRESS
        ? event.zones
        : [],
    );
    if (zones.length > 0 && !state.discarded)
      await applyAction(context, tx, state.id, { type: 'regained', office, zones });
    else if (state.closed) continue;
    await applyAction(context, tx, state.id, {
      type: 'productSeen',
      office,
      zones: [],
      restated: [],
      before,
      statements: await statementsFor(context, tx, state, office),
      takenBack: true,
      restored: partBefore(view, out),
    });
  }
}

/** Takes back Mark issued: the ledger, the counter and the drafts are as they were, and partners are corrected. */
export async function applyNotIssued(
  context: Context,
  tx: Db,
  id: number,
  action: ActionOf<'notIssued'>,
): Promise<DraftView> {
  const view = await loadView(context, tx, id);
  const out = markToTakeBack(view.state, action);
  const recent = await recentProducts(tx, out.office, view.state.kind === 'statement' ? 'SPS' : 'RFW', out.at);
  const marked = recent.find((stored) => stored.id === markedId(out));
  if (!marked) throw onTheFeed();
  const views = await loadViews(context, tx, { office: out.office, limit: LATEST_DRAFTS });
  mustBeLatest(marked, recent, views);
  await drawFirst(context, tx, () => out.office);
  await retractProduct(context, tx, marked, `${titleOf(view.state)} for ${zoneNames(view, Object.keys(out.scope))}`);
  // First, while its own zones still count as issued: the product cannot have overtaken those.
  await restoreDrafts(context, tx, views, out);
  return applyAction(context, tx, id, action);
}
