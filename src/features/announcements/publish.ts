import { unique } from '../../base/lists.js';
import { isWithdrawn } from '../../domain/product/ledger.js';
import { kindOf } from '../../domain/product/read/heading.js';
import type { Product } from '../../domain/product/types.js';
import type { Context } from '../../platform/context.js';
import { recentProducts, type StoredProduct } from '../../store/products.js';
import type { Db } from '../../store/schema/tables.js';
import { headlineAreas, isStanding, placesOf, statementAreas } from './areas.js';
import { keepThread, type Posting, postingOf, sendCard, sendNotice, sendReply } from './cards.js';
import { fireWarningAreas, followFireWarning } from './fire-warnings.js';
import { fullTextOf, readAlike } from './full-text.js';
import { makesGood } from './retract.js';
import { recentThreads } from './store.js';
import { followersOf } from './subscriptions/audiences.js';
import { located } from './subscriptions/places.js';
import { zoneKindOf } from './subscriptions/topics.js';
import { type AreaChange, type Followed, follow, type Turn } from './threads.js';
import { correctionsOf, originalOf } from './versions.js';
import { noticeOf } from './wording.js';

export interface Arrival extends StoredProduct {
  /** The products marked issued whose place it takes. */
  replaces: Product[];
  /** It brings cards up to date, and posts nothing. */
  quiet: boolean;
}

async function threadsAfter(context: Context, tx: Db, { id, product, replaces, quiet }: Arrival): Promise<Followed[]> {
  const { office, test, correction } = product;
  const now = context.clock();
  const kind = kindOf(product);
  const places = placesOf(context.workspace, office);
  let opened = 0;
  const turn: Turn = {
    now,
    amends: correction || replaces.length > 0,
    omits: (zone) =>
      replaces.some(({ segments }) => segments.some(({ zones }) => zones.includes(zone))) &&
      !product.segments.some(({ zones, vtec }) => zones.includes(zone) && (kind === 'SPS' || vtec.some(isWithdrawn))),
    newThread: () => ({ key: `${id}.${++opened}`, office, kind, test, quiet, areas: [], channels: [] }),
  };
  const threads = await recentThreads(tx, office, kind, now);
  const recent = await recentProducts(tx, office, kind, now);
  if (kind === 'FRW') {
    const original = originalOf(product, recent);
    const corrected = threads.find(({ key }) => original && key.startsWith(original.id));
    const areas = fireWarningAreas(product, places, correctionsOf(product, recent).at(-1));
    return followFireWarning(corrected, await located(tx, zoneKindOf(kind), areas), turn);
  }
  const areasOf = kind === 'SPS' ? statementAreas : headlineAreas;
  const areas = areasOf(recent, places);
  return follow(threads, await located(tx, zoneKindOf(kind), areas), turn);
}

/** Whether the product leaves anything standing for the channel. A late one has been overtaken, and leaves nothing. */
function restates({ issued, segments }: Product, { thread, now, follows }: Posting): boolean {
  const zones = new Set(segments.flatMap((segment) => segment.zones));
  return thread.areas.some(
    (area) => isStanding(area, now) && area.issued === issued && zones.has(area.zone) && follows(area),
  );
}

/** Gives a channel its first card, if the product is news to it. */
async function introduce(tx: Db, posting: Posting, changes: AreaChange[], arrival: Arrival): Promise<boolean> {
  const { thread, follows } = posting;
  const changed = changes.some(({ area }) => follows(area));
  if (arrival.quiet || !(thread.quiet ? changed : restates(arrival.product, posting))) return false;
  // People have had time to learn elsewhere of an event that was loaded quietly, so their news is the change.
  await sendCard(tx, posting, thread.quiet ? noticeOf(thread, changes, posting) : {});
  await sendReply(tx, posting, fullTextOf(arrival));
  return true;
}

/** Rewrites a channel's card. True if the channel also got a notice. */
async function update(tx: Db, posting: Posting, changes: AreaChange[], arrival: Arrival): Promise<boolean> {
  const { product, replaces, quiet } = arrival;
  await sendCard(tx, posting);
  if (quiet) return false;
  // Whoever has a Fire Warning's card hears of its correction, even one that takes their county out.
  const isNews = changes.some(({ kind, area }) => kind === 'corrected' || posting.follows(area));
  if (isNews) await sendNotice(tx, posting, changes);
  const confirms = replaces.length > 0;
  const reworded = confirms ? !replaces.some((marked) => readAlike(marked, product)) : product.correction;
  if (isNews || (reworded && restates(product, posting))) await sendReply(tx, posting, fullTextOf(arrival, confirms));
  return isNews;
}

/** Brings every card of the product's office up to date, and tells channels their news. Returns how many were told. */
export async function publish(context: Context, tx: Db, arrival: Arrival): Promise<number> {
  const now = context.clock();
  const told = new Set<string>();
  const followed = await threadsAfter(context, tx, arrival);
  for (const { thread, changes } of followed) {
    const alongside = changes.some(({ kind }) => kind === 'cancelled')
      ? followed.flatMap((other) =>
          other.thread !== thread && other.thread.test === thread.test ? other.thread.areas : [],
        )
      : [];
    const reissued = thread.areas.some((area) => isStanding(area, now))
      ? []
      : followed
          .flatMap((other) => (other.thread.test === thread.test ? other.thread.areas : []))
          .filter((area) => thread.areas.some((wrong) => makesGood(area, wrong, now)));
    const audiences = await followersOf(context, tx, thread, [...thread.areas, ...changes.map(({ area }) => area)]);
    const channels = [...thread.channels];
    for (const channel of unique([...channels, ...audiences.keys()])) {
      const own = postingOf(context, thread, channel, audiences.get(channel));
      const posting = { ...own, alongside, isReissued: reissued.some((area) => own.follows(area)) };
      const tell = channels.includes(channel) ? update : introduce;
      if (!(await tell(tx, posting, changes, arrival))) continue;
      told.add(channel);
      channels.push(channel);
    }
    await keepThread(tx, { ...thread, channels: unique(channels) }, now);
  }
  return told.size;
}
