import { backOff } from '../../base/back-off.js';
import { unique } from '../../base/lists.js';
import type { Instant } from '../../base/time.js';
import { MINUTE } from '../../base/time.js';
import type { Context, Runtime } from '../../platform/context.js';
import { transactInContext } from '../../platform/current-workspace.js';
import { escaped, joined } from '../../platform/ui/blocks.js';
import { forecastersOf } from '../../platform/ui/mentions.js';
import type { Outgoing } from '../../store/messages.js';
import { queueMessage } from '../../store/outbox.js';
import type { Db } from '../../store/schema/tables.js';
import { markDrawn, postponeUndrawn, type Undrawn, undrawnDrafts, undrawnOf } from '../../store/undrawn.js';
import { isCardHeldUp } from '../announcements/unsent.js';
import { briefingsFor } from './briefings.js';
import { readKey } from './keys.js';
import { messagesFor } from './messages.js';
import { loadOthers, sharesZones, speaksToOthers } from './others.js';
import { ruleContextOf, storedAtlas } from './rule-context.js';
import { statementsUnder } from './statements.js';
import { findCoordinations, readCoordination } from './store.js';
import { type Past, pastOf, type Texts, textsFor } from './text.js';
import { upgradeNews } from './told.js';
import { cancellationNews } from './told-of-cancelling.js';
import { type DraftView, type ViewReader, viewOf, viewReader } from './view.js';

export async function loadTexts(context: Context, db: Db, view: DraftView, read?: ViewReader): Promise<Texts> {
  const pasts = new Map<string, Past>();
  for (const office of Object.keys(view.state.parts)) pasts.set(office, await pastOf(db, view, office));
  const texts = textsFor(view, pasts);
  for (const [office, remarks] of Object.entries(texts.remarks ?? {}))
    remarks.push(...(await statementsUnder(context, db, view, office)));
  return {
    ...texts,
    others: await loadOthers(context, db, view, read),
    briefings: await briefingsFor({ ...context, workspace: view.workspace }, db, view),
  };
}

/** The cards of the open drafts that may quote this one. A draft that waits to be drawn will catch up by itself. */
async function quotingCards(context: Context, db: Db, view: DraftView, read: ViewReader): Promise<Outgoing[]> {
  const ids: number[] = [];
  for (const office of Object.keys(view.state.parts))
    ids.push(...(await findCoordinations(db, { open: true, office })));
  const cards: Outgoing[] = [];
  const others = unique(ids).filter((id) => id !== view.state.id);
  for (const other of await read(others)) {
    if (other.zones.length === 0 || !sharesZones(view, other)) continue;
    if ((await undrawnOf(db, other.state.id)).length > 0) continue;
    cards.push(
      ...messagesFor(other, await loadTexts(context, db, other, read), []).filter(({ kind }) => kind === 'card'),
    );
  }
  return cards;
}

/** A request that is held up goes out as things stand, so news that asks nothing would only notify its reader twice. */
async function unlessOnCard(db: Db, outgoing: Outgoing, now: Instant): Promise<Outgoing> {
  if (outgoing.kind !== 'reply' || outgoing.whileOpen !== undefined || readKey(outgoing.key)?.ask === undefined)
    return outgoing;
  return (await isCardHeldUp(db, outgoing.key, now - MINUTE, now)) ? { ...outgoing, unlessCardFrom: now } : outgoing;
}

/** The cards and messages of one change, for the draft and the clock as that change left them. It writes nothing. */
async function messagesOf(present: Context, db: Db, change: Undrawn): Promise<Outgoing[]> {
  const { coordination_id: id, from_version: from, to_version: to, at } = change;
  const context = { ...present, clock: (): Instant => at };
  const stored = await readCoordination(db, id);
  if (!stored) throw new Error(`The store has no draft ${id}.`);
  const ruleContext = ruleContextOf(context, await storedAtlas(context, db, stored.plansHash));
  const view = viewOf(context, ruleContext, id, stored.events.slice(0, to), at);
  const events = view.events.slice(from);
  const read = viewReader(context, db);
  const messages = messagesFor(view, await loadTexts(context, db, view, read), events);
  return [
    ...(await Promise.all(messages.map((outgoing) => unlessOnCard(db, outgoing, at)))),
    ...upgradeNews(view, events),
    ...(await cancellationNews(context, db, view, events)),
    ...(speaksToOthers(view, events) ? await quotingCards(context, db, view, read) : []),
  ];
}

/** The click was acknowledged, so silence would pass for success. */
async function warnLead(context: Context, tx: Db, id: number): Promise<void> {
  const [first] = (await readCoordination(tx, id).catch(() => undefined))?.events ?? [];
  const office = first?.type === 'drafted' ? first.part.office : '';
  const to = context.workspace.offices[office]?.channel;
  if (!to) return;
  const news = `The last step in draft ${id} is saved, but the bot could not write its cards and messages, so nobody has been told of it. The bot keeps trying. Use the phone meanwhile.`;
  const text = escaped(joined([forecastersOf(context, office), news], ' '));
  await queueMessage(tx, { kind: 'post', to, message: { text } }, context.clock());
}

async function putOff(context: Context, tx: Db, id: number, err: unknown): Promise<void> {
  context.log.error({ err, draft: id }, 'A draft could not be drawn, and will be tried again');
  const [oldest] = await undrawnOf(tx, id);
  if (!oldest) return;
  await postponeUndrawn(tx, id, oldest.failures + 1, context.clock() + backOff(oldest.failures));
  if (oldest.failures === 0) await warnLead(context, tx, id);
}

/** Moves a draft's changes to the outbox in order. Each leaves `undrawn` in the transaction that queues its messages. */
async function drawDraft(context: Context, tx: Db, id: number): Promise<void> {
  const changes = await undrawnOf(tx, id);
  for (const [index, change] of changes.entries()) {
    const last = changes.at(-1) ?? change;
    let drawn = change;
    let messages: Outgoing[];
    try {
      messages = await messagesOf(context, tx, change).catch((error: unknown) => {
        if (change.failures === 0 || index === changes.length - 1) throw error;
        // It has failed before. Its events are told with the later ones, which may have mended the draft.
        drawn = last;
        return messagesOf(context, tx, { ...last, from_version: change.from_version });
      });
    } catch (error) {
      return putOff(context, tx, id, error);
    }
    for (const outgoing of messages) await queueMessage(tx, outgoing, drawn.at);
    await markDrawn(tx, drawn);
    if (drawn !== last) continue;
    for (const feature of context.features) await feature.onDraft?.(context, tx, id);
    return;
  }
}

/**
 * Call this before changing an office's ledger or its backup, so that a change is drawn from what it was decided on.
 * The office is asked for only if any draft is waiting.
 */
export async function drawFirst(context: Context, tx: Db, officeOf: () => string): Promise<void> {
  const now = context.clock();
  if ((await undrawnDrafts(tx, now)).length === 0) return;
  for (const id of await undrawnDrafts(tx, now, officeOf())) await drawDraft(context, tx, id);
}

/** Draws up to `most` drafts, each in a transaction of its own, so that none holds up another. False if none waited. */
export async function drawWaiting(runtime: Runtime, most?: number): Promise<boolean> {
  const ids = (await undrawnDrafts(runtime.store.read, runtime.clock())).slice(0, most);
  for (const id of ids) {
    await transactInContext(runtime, (context, tx) => drawDraft(context, tx, id)).catch((error: unknown) =>
      transactInContext(runtime, (context, tx) => putOff(context, tx, id, error)),
    );
  }
  return ids.length > 0;
}
