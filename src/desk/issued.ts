import { ingestProduct } from '../announce/ingest.js';
import type { Context } from '../context.js';
import type { ActionOf } from '../coordination/actions.js';
import { significanceOf } from '../coordination/steps.js';
import { InputError } from '../errors.js';
import { kindOf } from '../product/read/heading.js';
import type { Product, Vtec, VtecAction } from '../product/types.js';
import { findCoordinations } from '../store/coordinations.js';
import type { Db } from '../store/store.js';
import { MINUTE, overlaps } from '../time.js';
import { act, inEffectAt } from './desk.js';
import { partOf, pastOf, productFor } from './text.js';
import { loadView, loadViews, type View } from './view.js';

/** A product's time is cut to the minute, and the workstation's clock is not ours. */
const CLOCK_SLACK = 5 * MINUTE;

/** The zones in which a product does what a draft set out to do. The event number plays no part. */
function matched({ state }: View, product: Product): Pick<ActionOf<'productSeen'>, 'zones' | 'restated'> {
  const part = state.parts[product.office];
  if (!part || product.issued < state.draftedAt - CLOCK_SLACK) return { zones: [], restated: [] };
  if (state.kind === 'statement') {
    const isOurs = kindOf(product) === 'SPS' && product.fire;
    const current = product.segments.filter(({ expires }) => isOurs && (expires ?? part.end) > product.issued);
    return { zones: current.flatMap(({ zones }) => zones), restated: [] };
  }
  const fits = ({ phenomenon, significance, start, end }: Vtec): boolean =>
    phenomenon === 'FW' &&
    significance === significanceOf(state.kind) &&
    overlaps({ start: start ?? product.issued, end: end ?? part.end }, part);
  const zonesWith = (actions: VtecAction[]): string[] =>
    product.segments
      .filter(({ vtec }) => vtec.some((line) => fits(line) && actions.includes(line.action)))
      .flatMap(({ zones }) => zones);
  if (state.verb === 'cancel') return { zones: zonesWith(['CAN']), restated: [] };
  const wordsOnly = state.verb === 'update' || state.verb === 'correct';
  return { zones: wordsOnly ? [] : zonesWith(['NEW', 'EXA', 'EXB', 'EXT']), restated: zonesWith(['CON', 'COR']) };
}

/** Puts a product into the ledger, announces it, and brings the office's open drafts up to date. */
export async function takeProduct(
  context: Context,
  tx: Db,
  text: string,
  source: 'feed' | 'button',
  options: { quiet?: boolean } = {},
): ReturnType<typeof ingestProduct> {
  const result = await ingestProduct(context, tx, text, source, options);
  const { product, outcome } = result;
  if (outcome === 'repeat' || outcome === 'ignored') return result;
  const { office } = product;
  const before = await inEffectAt(context, tx, office);
  for (const view of await loadViews(context, tx, { open: true, office })) {
    // The feed's copy of a product marked issued here has closed its own draft already.
    const seen = outcome === 'new' ? matched(view, product) : { zones: [], restated: [] };
    await act(context, tx, view.state.id, { type: 'productSeen', office, before, ...seen });
  }
  for (const feature of context.features)
    await feature.onProduct?.(context, tx, product, source, options.quiet ?? false);
  return result;
}

export async function markIssued(context: Context, tx: Db, id: number, action: ActionOf<'markIssued'>): Promise<View> {
  const before = await loadView(context, tx, id);
  const part = partOf(before, action.office, 'cleared');
  const written = part && productFor(before, part, await pastOf(tx, before, action.office), before.now);
  const after = await act(context, tx, id, { ...action, text: written?.text });
  if (!written) throw new InputError('nothing', 'There is nothing left to issue: what this draft changes is over.');
  await takeProduct(context, tx, written.text, 'button');
  return after;
}

/** Rewrites an office's open texts after its counter was set, so that an old one cannot be marked issued. */
export async function refreshDrafts(context: Context, tx: Db, office: string): Promise<void> {
  for (const id of await findCoordinations(tx, { open: true, office }))
    await act(context, tx, id, { type: 'renumbered', office });
}
