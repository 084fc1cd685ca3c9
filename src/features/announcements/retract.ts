import { type Instant, MINUTE, overlaps } from '../../base/time.js';
import { kindOf } from '../../domain/product/read/heading.js';
import type { Context } from '../../platform/context.js';
import { escaped, joined, md, section } from '../../platform/ui/blocks.js';
import { mayBeSeenEarly } from '../../store/cards.js';
import type { SlackMessage } from '../../store/messages.js';
import { cardLink } from '../../store/outbox.js';
import { recentProducts, removeProduct, type StoredProduct } from '../../store/products.js';
import type { Db } from '../../store/schema/tables.js';
import { type Area, headlineAreas, isStanding, placesOf, statementAreas } from './areas.js';
import { keepThread, type Posting, postingOf, sendCard, sendReply, threadOfCard } from './cards.js';
import { fullTextOf } from './full-text.js';
import { recentThreads } from './store.js';
import { followersOf } from './subscriptions/audiences.js';
import { located } from './subscriptions/places.js';
import { zoneKindOf } from './subscriptions/topics.js';
import { changeBetween, type Thread } from './threads.js';
import { dropUnsentReply } from './unsent.js';
import { cardOf } from './wording.js';

function isSame(a: Area, b: Area): boolean {
  return a.zone === b.zone && a.hazard === b.hazard && a.event === b.event;
}

/**
 * A thread as it would be had a product never come. `was` and `is` are the office's areas with it and without it.
 * What it ended comes back, what it changed is as before, and what it began is marked as not issued.
 */
function rewound({ areas, ...thread }: Thread, was: Area[], is: Area[], now: Instant): Thread {
  const rewind = (area: Area): Area => {
    const [before, present] = [was, is].map((all) => all.find((other) => isSame(other, area)));
    if (present) return !area.withdrawn || !before ? { ...present, was: present.was ?? area.was } : area;
    if (!before || !isStanding(area, now)) return area;
    // A statement takes the place of the one before it.
    const earlier = is.find((other) => other.hazard === 'S' && other.zone === area.zone && other.end > now);
    return earlier ?? { ...area, withdrawn: 'unissued' };
  };
  return { ...thread, areas: areas.map(rewind) };
}

/** Whether a product changed a thread. It restates the office's other events too, and that is news to nobody. */
function wasNews(without: Thread, told: Thread, now: Instant): boolean {
  return told.areas.some((area, index) => {
    const before = without.areas[index] ?? area;
    const differs = (['withdrawn', 'end', 'why'] as const).some((field) => before[field] !== area[field]);
    return differs || changeBetween(before, area, { now, amends: false }) !== undefined;
  });
}

/** `since` are the threads under which the same has been issued after all. */
function correctionOf(posting: Posting, what: string, since: Posting[] = []): SlackMessage {
  const { thread, officeName } = posting;
  const cards = (since.length > 0 ? since : [posting]).map((each) => cardOf(each.thread, each));
  const name = what.replace(/^Correction to the /, 'corrected ');
  const lead = `${thread.test ? 'TEST: ' : ''}Correction: the ${name} was announced here by mistake.`;
  const fact = since.length > 0 ? 'had not issued it then, but has issued one since' : 'has not issued it';
  const rest = `National Weather Service ${officeName} ${fact}. As things stand:`;
  return {
    text: `${escaped(`${lead} ${rest}`)} ${cards.map(({ text }) => text).join(' ')}`,
    blocks: [
      ...section(joined([md`*${lead}*`, rest], ' ')),
      ...cards.flatMap(({ blocks = [] }) => blocks.slice(0, -1)),
    ],
  };
}

/** Takes a product that was marked issued out of the ledger, and corrects each channel that was told of it. */
export async function retractProduct(context: Context, tx: Db, marked: StoredProduct, what: string): Promise<void> {
  const { office } = marked.product;
  const now = context.clock();
  const kind = kindOf(marked.product);
  const places = placesOf(context.workspace, office);
  const areasOf = kind === 'SPS' ? statementAreas : headlineAreas;
  const was = areasOf(await recentProducts(tx, office, kind, now), places);
  await removeProduct(tx, marked);
  const is = await located(tx, zoneKindOf(kind), areasOf(await recentProducts(tx, office, kind, now), places));
  for (const old of await recentThreads(tx, office, kind, now)) {
    const thread = rewound(old, was, is, now);
    // A correction of the words alone stayed in the thread, and so does taking it back.
    const broadcast =
      !marked.product.correction ||
      old.areas.some((area, index) => changeBetween(thread.areas[index] ?? area, area, { now, amends: true }));
    const audiences = await followersOf(context, tx, thread, thread.areas);
    for (const channel of thread.channels) {
      const posting = postingOf(context, thread, channel, audiences.get(channel));
      await dropUnsentReply(tx, posting.key, fullTextOf(marked));
      await sendCard(tx, posting);
      if (wasNews(thread, old, now)) await sendReply(tx, posting, correctionOf(posting, what), broadcast, what);
    }
    await keepThread(tx, thread, now);
  }
}

async function postingIn(context: Context, db: Db, thread: Thread, channel: string): Promise<Posting> {
  return postingOf(context, thread, channel, (await followersOf(context, db, thread, thread.areas)).get(channel));
}

/** Whether an area stands for the hazard, and some of the hours, of one that was not issued. */
export function makesGood(area: Area, wrong: Area, now: Instant): boolean {
  const isLike = area.zone === wrong.zone && area.hazard === wrong.hazard && overlaps(area, wrong);
  return wrong.withdrawn === 'unissued' && isLike && isStanding(area, now);
}

/**
 * A correction that has waited, as it should read now. If a product has overtaken it in its own thread, "has not issued
 * it" may be false, so there is none, and the channel hears only how things stand.
 */
export async function correctionNow(
  context: Context,
  db: Db,
  channel: string,
  key: string,
  what: string,
  held: { message: SlackMessage; created: Instant },
): Promise<SlackMessage | undefined> {
  const thread = await threadOfCard(db, key);
  if (!thread) return held.message;
  const posting = await postingIn(context, db, thread, channel);
  const { now } = posting;
  const since: Posting[] = [];
  for (const other of await recentThreads(db, thread.office, thread.kind, now)) {
    if (other.key === thread.key || other.test !== thread.test || !other.channels.includes(channel)) continue;
    if (other.areas.some((area) => thread.areas.some((wrong) => makesGood(area, wrong, now))))
      since.push(await postingIn(context, db, other, channel));
  }
  const correction = correctionOf(posting, what, since);
  if (since.length > 0) return correction;
  const standsAgain = ({ zone, hazard }: Area): boolean =>
    thread.areas.some((other) => other.zone === zone && other.hazard === hazard && isStanding(other, now));
  // A product's time is given to the minute.
  const isOvertaken =
    JSON.stringify(correction) !== JSON.stringify(held.message) &&
    thread.areas.every((area) => area.withdrawn !== 'unissued' || standsAgain(area)) &&
    (await recentProducts(db, thread.office, thread.kind, now)).some(
      ({ product }) => product.issued > held.created - MINUTE,
    );
  return isOvertaken ? undefined : correction;
}

/** Sends a correction afresh to a channel that refused it, unless it never had the card or the hours are over. */
export async function repeatCorrection(
  context: Context,
  tx: Db,
  channel: string,
  key: string,
  what: string,
  held: { message: SlackMessage; created: Instant },
): Promise<void> {
  const thread = await threadOfCard(tx, key);
  if (!thread?.areas.some(({ end }) => end > context.clock())) return;
  if (!(await cardLink(tx, key)) && !(await mayBeSeenEarly(tx, key))) return;
  const correction = await correctionNow(context, tx, channel, key, what, held);
  if (correction) await sendReply(tx, await postingIn(context, tx, thread, channel), correction, true, what);
}
