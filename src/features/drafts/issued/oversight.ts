import { groupBy, listText, unique } from '../../../base/lists.js';
import { type Instant, MINUTE, periodText, timeText } from '../../../base/time.js';
import type { Coordination, Kind } from '../../../domain/coordination/state.js';
import { zoneKindOf } from '../../../domain/coordination/steps.js';
import { kindOf } from '../../../domain/product/read/heading.js';
import { uncodedHeadlines } from '../../../domain/product/read/uncoded.js';
import { HEADLINE_NAMES, type Product } from '../../../domain/product/types.js';
import type { Context } from '../../../platform/context.js';
import { buttons, escaped, joined, md, section, type Text } from '../../../platform/ui/blocks.js';
import { forecastersOf } from '../../../platform/ui/mentions.js';
import { allFeeds, isUnpaired } from '../../../store/feeds.js';
import type { Block } from '../../../store/messages.js';
import { queueMessage } from '../../../store/outbox.js';
import { productId, recentProducts } from '../../../store/products.js';
import type { Db } from '../../../store/schema/tables.js';
import type { TimerKey } from '../../../store/timers.js';
import { setTimer } from '../../../store/timers.js';
import { applyAction } from '../apply.js';
import { notIssuedButton } from '../cards/final.js';
import { ruleContextOf } from '../rule-context.js';
import { loadView, loadViews } from '../view.js';
import { titleOf } from '../wording/names.js';
import { LATEST_DRAFTS, markedId } from './marks.js';
import { movesOf, type Uncleared, unclearedIn } from './uncleared.js';
import { listFollowUps, stillListed, THE_FEED, undrafted } from './undrafted.js';

const NAMES: Record<Kind, string> = { watch: HEADLINE_NAMES.A, warning: HEADLINE_NAMES.W, statement: 'Statement' };
const NUDGE_MINUTES = 10;

async function tellOffice(context: Context, tx: Db, office: string, words: Text, more: Block[] = []): Promise<void> {
  const to = context.workspace.offices[office]?.channel;
  const text = joined([forecastersOf(context, office), words], ' ');
  if (to)
    await queueMessage(
      tx,
      { kind: 'post', to, message: { text: escaped(text), blocks: [...section(text), ...more] } },
      context.clock(),
    );
}

function findingsOf({ workspace }: Context, found: readonly Uncleared[]): string[] {
  const parts = found.map((item) => {
    const { kind, occasion, cleared } = item;
    const { name = item.zone, timeZone = 'UTC' } = workspace.atlas.find(item.zone, zoneKindOf(kind)) ?? {};
    const what = `${NAMES[kind]}${occasion === 'cancel' ? ' cancelled' : ''}`;
    const when = kind === 'statement' ? '' : `, ${periodText(item, timeZone)}`;
    const fault = cleared ? `draft ${cleared.id} was for ${periodText(cleared, timeZone)}` : 'no draft cleared this';
    return { name, what, rest: `${when}: ${fault}.` };
  });
  return [...groupBy(parts, ({ what, rest }) => what + rest).values()].map(
    (own) => `${own[0].what} for ${listText(unique(own.map(({ name }) => name)).sort())}${own[0].rest}`,
  );
}

/** Looks after what a product on the feed does that no draft led to. */
export async function oversee(context: Context, tx: Db, product: Product, arrived: Instant): Promise<void> {
  const { office, issued } = product;
  if (!context.workspace.offices[office]) return;
  await tellUncoded(context, tx, product);
  const id = productId(product, 'feed');
  const earlier = (await recentProducts(tx, office, kindOf(product), issued))
    .filter((other) => other.source === 'feed' && other.id !== id && other.product.issued <= issued)
    .map((other) => other.product);
  const drafts = (await loadViews(context, tx, { office, limit: LATEST_DRAFTS }))
    .map(({ state }) => state)
    .filter(({ fromFeed }) => !fromFeed);
  const moves = movesOf(ruleContextOf(context), product, earlier).filter(({ end }) => end > arrived);
  await tellUncleared(
    context,
    tx,
    product,
    unclearedIn(ruleContextOf(context), product, earlier, drafts, arrived),
    drafts,
  );
  await listFollowUps(
    context,
    tx,
    product,
    undrafted(moves, drafts, arrived),
    stillListed(context, moves, drafts, arrived),
  );
}

/** The bot goes by the codes, so nobody else hears of such a headline. */
async function tellUncoded(context: Context, tx: Db, product: Product): Promise<void> {
  const { office, pil, issued } = product;
  const lines = uncodedHeadlines(product).map(({ name, zones }) => `• ${name} for ${listText(zones)}`);
  if (kindOf(product) !== 'RFW' || lines.length === 0) return;
  const title = `${pil} of ${timeText(issued, context.workspace.allOffices.get(office)?.timeZone ?? 'UTC')}`;
  const advice = 'The bot goes by the VTEC, so it has not announced this. Check the product at your workstation.';
  const lead = md`*${title} has a headline that its VTEC does not put in effect.*`;
  await tellOffice(context, tx, office, joined([lead, ...lines, advice]));
}

/** Tells an office, and only it, when its product does more than was cleared. */
async function tellUncleared(
  context: Context,
  tx: Db,
  product: Product,
  found: Uncleared[],
  drafts: Coordination[],
): Promise<void> {
  const { office, pil, issued } = product;
  if (found.length === 0) return;

  const title = `${pil} of ${timeText(issued, context.workspace.allOffices.get(office)?.timeZone ?? 'UTC')}`;
  const lines = findingsOf(context, found).map((line) => `• ${line}`);
  const advice = 'The plan calls for coordination here. If it was not done by phone, tell those concerned now.';
  await tellOffice(context, tx, office, joined([md`*${title} goes beyond what was cleared here.*`, ...lines, advice]));
  // A draft's record gives the draft's own hours as issued, so the real ones go beside them.
  for (const draft of drafts) {
    const own = found.filter(({ cleared }) => cleared?.id === draft.id);
    const text = `${title} went out with other hours. ${findingsOf(context, own).join(' ')}`;
    if (own.length > 0)
      await applyAction(context, tx, draft.id, { type: 'note', text, place: draft.lead, actor: THE_FEED });
  }
}

/** Starts the wait for the feed's copy of a product marked issued. */
export async function expectOnFeed({ clock }: Context, tx: Db, draft: number, product: Product): Promise<void> {
  if ((await allFeeds(tx)).length === 0) return;
  const key: TimerKey = `unseen ${draft} ${product.office} ${productId(product, 'button')}`;
  await setTimer(tx, key, clock() + NUDGE_MINUTES * MINUTE);
}

export async function nudgeUnseen(context: Context, tx: Db, key: string): Promise<void> {
  const [draft, office = '', id = ''] = key.split(' ');
  const feeds = await allFeeds(tx);
  if (feeds.length === 0 || !(await isUnpaired(tx, id))) return;
  const { state } = await loadView(context, tx, Number(draft));
  const doubt = feeds.every(({ failing }) => failing !== null) ? ' The feed is failing, which may be the reason.' : '';
  const words = md`*Draft ${state.id}, ${titleOf(state)}, has not shown on the NWS feed* in the ${NUDGE_MINUTES} minutes since it was marked issued. Check that the workstation sent it.${doubt} If it did not, send it now, or press Not issued.`;
  const issuance = state.issued.findIndex((out) => markedId(out) === id);
  await tellOffice(context, tx, office, words, buttons([issuance >= 0 && notIssuedButton(state.id, issuance)]));
}
