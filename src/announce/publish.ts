import type { Context } from '../context.js';
import { unique } from '../lists.js';
import { kindOf } from '../product/read/heading.js';
import type { SlackMessage } from '../store/messages.js';
import { send } from '../store/outbox.js';
import { recentProducts, type StoredProduct } from '../store/products.js';
import type { Db } from '../store/store.js';
import { dueThreads, recentThreads, saveThread } from '../store/threads.js';
import type { Instant } from '../time.js';
import { headlineAreas, isStanding, type Places, statementAreas } from './areas.js';
import { follow, type Thread } from './threads.js';
import { wants } from './topics.js';
import { type Audience, cardOf, fullTextOf, noticeOf } from './wording.js';

/** Behind requests for approval. */
const PRIORITY = 1;

function audienceOf({ workspace }: Context, { office }: Thread, channel: string, now: Instant): Audience {
  const topics = workspace.announce.filter((entry) => entry.channel === channel).flatMap((entry) => entry.topics);
  const officeName = workspace.allOffices.get(office)?.city ?? office;
  return { now, officeName, follows: (area) => wants(topics, office, area) };
}

function cardKey(thread: Thread, channel: string): string {
  return `event ${thread.key} ${channel}`;
}

function sendCard(tx: Db, thread: Thread, channel: string, audience: Audience): Promise<void> {
  const message = cardOf(thread, audience);
  return send(
    tx,
    { kind: 'card', key: cardKey(thread, channel), to: channel, message, priority: PRIORITY },
    audience.now,
  );
}

/** Brings every card of the product's office up to date, and tells channels their news. Returns how many were told. */
export async function publish(
  context: Context,
  tx: Db,
  { id, product }: StoredProduct,
  { confirms, quiet }: { confirms: boolean; quiet: boolean },
  now: Instant,
): Promise<number> {
  const { atlas, allOffices, announce } = context.workspace;
  const { office, test, correction } = product;
  const kind = kindOf(product);
  const places: Places = { find: atlas.find, timeZone: allOffices.get(office)?.timeZone ?? 'UTC' };
  const present = (kind === 'SPS' ? statementAreas : headlineAreas)(
    await recentProducts(tx, office, kind, now),
    places,
  );
  const zones = new Set(product.segments.flatMap((segment) => segment.zones));
  let opened = 0;
  const followed = follow(await recentThreads(tx, office, kind, now), present, {
    now,
    amends: correction || confirms,
    newThread: () => ({ key: `${id}.${++opened}`, office, test, quiet, areas: [], channels: [] }),
  });
  const told = new Set<string>();
  for (const { thread, changes } of followed) {
    const channels = [...thread.channels];
    for (const channel of unique([...channels, ...announce.map((entry) => entry.channel)])) {
      const audience = audienceOf(context, thread, channel, now);
      const reply = (message: SlackMessage, broadcast = false): Promise<void> =>
        send(tx, { kind: 'reply', key: cardKey(thread, channel), message, broadcast, priority: PRIORITY }, now);
      // What this product leaves standing for the channel. A late product has been overtaken, and leaves nothing.
      const restated = thread.areas.some(
        (area) =>
          isStanding(area, now) && area.issued === product.issued && zones.has(area.zone) && audience.follows(area),
      );
      const hasCard = channels.includes(channel);
      const news = changes.filter(({ area }) => audience.follows(area));
      if (!hasCard && (quiet || !(thread.quiet ? news.length > 0 : restated))) continue;
      if (!hasCard) channels.push(channel);
      await sendCard(tx, thread, channel, audience);
      if (quiet) continue;
      if (hasCard && news.length > 0) await reply(noticeOf(thread, changes, audience), true);
      const isTold = !hasCard || news.length > 0;
      if (isTold || (correction && restated && !confirms)) await reply(fullTextOf(product));
      if (isTold) told.add(channel);
    }
    await saveThread(tx, { kind, thread: { ...thread, channels } }, now);
  }
  return told.size;
}

/** Rewrites the cards of events that have run out. It posts nothing, and costs one indexed look when there are none. */
export async function closeEndedCards(context: Context, tx: Db): Promise<void> {
  const now = context.clock();
  for (const stored of await dueThreads(tx, now)) {
    const { thread } = stored;
    for (const channel of thread.channels)
      await sendCard(tx, thread, channel, audienceOf(context, thread, channel, now));
    await saveThread(tx, stored, now);
  }
}
