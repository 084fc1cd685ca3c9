import { InputError } from '../../../base/errors.js';
import { type Instant, MINUTE } from '../../../base/time.js';
import type { ActionOf } from '../../../domain/coordination/actions.js';
import { kindOf } from '../../../domain/product/read/heading.js';
import { readProduct } from '../../../domain/product/read/index.js';
import type { Product } from '../../../domain/product/types.js';
import type { Context } from '../../../platform/context.js';
import { recentProducts } from '../../../store/products.js';
import type { Db } from '../../../store/schema/tables.js';
import { ingestProduct } from '../../announcements/ingest.js';
import { applyAction, inEffectAt } from '../apply.js';
import { asSent, digestOf } from '../codes.js';
import { drawFirst } from '../draw.js';
import { statementsFor } from '../statements.js';
import { findCoordinations } from '../store.js';
import { type ProductText, partOf, pastOf, textAt } from '../text.js';
import { type DraftView, loadView, loadViews } from '../view.js';
import { confirmMarks, marksMet, reopenChanges, zonesUnissued } from './marks.js';
import { beginsMarked, givesHours, matched, NO_MATCH } from './matching.js';
import { expectOnFeed, oversee } from './oversight.js';

type Source = 'feed' | 'button';

/** Of the drafts that a product fits in a zone, it came from one that was cleared there, or else from the first sent. */
function authorOf(zone: string, views: DraftView[]): DraftView | undefined {
  const fitting = views
    .filter(({ zones }) => zones.some(({ code }) => code === zone))
    .sort((a, b) => a.state.id - b.state.id);
  return (
    fitting.find(({ zones }) => zones.some(({ code, status }) => code === zone && status === 'cleared')) ??
    fitting.find(({ state }) => state.sentToOffices !== undefined) ??
    fitting[0]
  );
}

async function showDrafts(context: Context, tx: Db, product: Product, source: Source, isNew: boolean): Promise<void> {
  const { office } = product;
  const before = await inEffectAt(context, tx, office);
  const reopened = context.workspace.offices[office] && (await reopenChanges(context, tx, office, before));
  const drafts = (await loadViews(context, tx, { open: true, office })).map((view) => ({
    view,
    // The feed's copy of a product marked issued here has closed its own draft already.
    ...(isNew ? matched(view, product) : NO_MATCH),
  }));
  const marks = source === 'feed' && drafts.length > 0 ? await marksMet(context, tx, office) : [];
  const unissued = zonesUnissued(marks, product);
  const fitting = (zone: string): DraftView[] =>
    drafts.flatMap(({ view, zones }) => (zones.includes(zone) ? view : []));
  // A statement's figures are known from its draft, so that one is marked issued before the others follow it.
  const isAuthor = ({ view, zones }: (typeof drafts)[number]): number =>
    Number(view.state.kind === 'statement' && zones.some((zone) => authorOf(zone, fitting(zone)) === view));
  for (const { view, zones: fits, restated, partly = [] } of drafts.toSorted((a, b) => isAuthor(b) - isAuthor(a))) {
    // A product marked issued is its own draft's alone: it carries nothing of an update that is still waiting.
    const isFirstCopy = view.state.verb === 'extend' && beginsMarked(product, marks);
    const isOthers = (zone: string): boolean =>
      source === 'button' || isFirstCopy || authorOf(zone, fitting(zone)) !== view;
    // The mark that opens a change again is what it waited for, and does not overtake it.
    const isAwaited = (zone: string): boolean => source === 'button' && !!reopened?.get(view.state.id)?.includes(zone);
    const zones = fits.filter((zone) =>
      isFirstCopy ? givesHours(view, product, zone) : !isAwaited(zone) && !(isOthers(zone) && partly.includes(zone)),
    );
    const seen = {
      restated: source === 'button' ? [] : restated,
      others: zones.filter(isOthers),
      text: product.text,
      unissued,
    };
    const statements = await statementsFor(context, tx, view.state, office);
    await applyAction(context, tx, view.state.id, { type: 'productSeen', office, before, statements, zones, ...seen });
  }
}

/** Puts a product into the ledger, announces it, and brings the office's drafts up to date. `quiet` is for the past. */
export async function takeProduct(
  context: Context,
  tx: Db,
  text: string,
  source: Source,
  { quiet = false, isUpdate = false }: { quiet?: boolean; isUpdate?: boolean } = {},
): ReturnType<typeof ingestProduct> {
  const arrived = context.clock();
  await drawFirst(context, tx, () => readProduct(text, arrived).office);
  const result = await ingestProduct(context, tx, text, source, { quiet, isUpdate });
  const { product, outcome } = result;
  if (outcome === 'repeat' || outcome === 'ignored') return result;
  if (product.fire && ['RFW', 'SPS'].includes(kindOf(product))) {
    await showDrafts(context, tx, product, source, outcome === 'new');
    if (source === 'feed' && outcome === 'new' && !quiet) await oversee(context, tx, product, arrived);
    if (context.workspace.offices[product.office] && (source === 'feed' || outcome === 'confirmed'))
      await confirmMarks(context, tx, product, source === 'feed');
  }
  for (const feature of context.features) await feature.onProduct?.(context, tx, product, source, quiet);
  return result;
}

/** Each event that a product speaks of, zone by zone. A statement has only its zones. */
function subjectsOf({ segments }: Product): string[] {
  return segments.flatMap(({ zones, vtec }) =>
    vtec.length === 0
      ? zones
      : vtec.flatMap(({ significance, etn }) => zones.map((zone) => `${zone} ${significance} ${etn}`)),
  );
}

function codesChanged(): InputError {
  return new InputError(
    'revised',
    'This was not marked issued, and partners have not been told: a later product or a new event number has changed the codes. Press Refresh text, check it against what you sent, then press Mark issued again.',
  );
}

/** The ledger goes by the time of issue, so a change that a slow clock dates before the last would count for nothing. */
async function refuseIfOvertaken(context: Context, tx: Db, marked: Product): Promise<void> {
  const subjects = new Set(subjectsOf(marked));
  const later = (await recentProducts(tx, marked.office, kindOf(marked), context.clock())).findLast(
    ({ product }) => product.issued > marked.issued && subjectsOf(product).some((subject) => subjects.has(subject)),
  );
  if (!later) return;
  if (later.product.issued <= context.clock()) throw codesChanged();
  const minutes = Math.ceil((later.product.issued - marked.issued) / MINUTE);
  throw new InputError(
    'not-now',
    `This was not marked issued, and partners have not been told. The last product for these zones is dated ${minutes} min ahead of the bot's clock, so this one would count as older. Press Mark issued again after that time, or once an administrator has set the clock right. If it cannot wait, tell partners another way.`,
  );
}

/** `digest` is of the codes on the card that was pressed. Buttons sent by earlier releases have none. */
export async function applyMarkIssued(
  context: Context,
  tx: Db,
  id: number,
  action: ActionOf<'markIssued'>,
  digest: string = '',
): Promise<DraftView> {
  const before = await loadView(context, tx, id);
  const part = partOf(before, action.office, 'cleared');
  const past = await pastOf(tx, before, action.office);
  const write = (at: Instant): ProductText => (part ? textAt(before, part, past, at) : 'No zone is cleared.');
  const shownAt = Math.min(before.state.final[action.office]?.at ?? before.now, before.now);
  const shown = write(shownAt);
  const text = typeof shown === 'string' ? '' : asSent(shown, shownAt, before.now, write);
  // The draft's own reasons to refuse come first. A later refusal takes this back with the transaction.
  const after = await applyAction(context, tx, id, { ...action, text });
  if (typeof shown === 'string') throw new InputError('not-now', shown);
  if (digest && digest !== digestOf(shown)) throw codesChanged();
  const { kind, verb } = before.state;
  const isUpdate = kind === 'statement' ? verb !== 'draft' : verb === 'update' || verb === 'correct';
  const { product, outcome } = await takeProduct(context, tx, text, 'button', { isUpdate });
  if (outcome !== 'new') return after;
  await refuseIfOvertaken(context, tx, product);
  await expectOnFeed(context, tx, id, product);
  return after;
}

/** Rewrites an office's open texts after its counter was set, so that an old one cannot be marked issued. */
export async function refreshDrafts(context: Context, tx: Db, office: string): Promise<void> {
  for (const id of await findCoordinations(tx, { open: true, office }))
    await applyAction(context, tx, id, { type: 'renumbered', office });
}
