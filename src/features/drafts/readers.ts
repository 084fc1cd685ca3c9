// People write phone numbers and emails in their notes. Whatever is shown to someone is worded from their own view.

import { unique } from '../../base/lists.js';
import { maySee } from '../../domain/coordination/drafting.js';
import type { Event } from '../../domain/coordination/events.js';
import { replay } from '../../domain/coordination/evolve.js';
import { standings } from '../../domain/coordination/standing.js';
import type { Actor, Coordination } from '../../domain/coordination/state.js';
import { isOffice, zoneKindOf } from '../../domain/coordination/steps.js';
import { concerns, type Reader } from '../../platform/command.js';
import { isContact } from '../../platform/contact-zones.js';
import type { Context } from '../../platform/context.js';
import { skipDamaged } from '../../store/json.js';
import type { Db } from '../../store/schema/tables.js';
import { findCoordinations } from './store.js';
import { type DraftView, loadView, soundViews } from './view.js';
import { askedWithReason } from './wording/reason.js';

const PHONE_OR_EMAIL =
  /(?:\+?\b1[-. ]?)?(?:\(\d{3}\) ?|\b\d{3}[-. ]?|\b)\d{3}[-. ]?\d{4}\b|[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+/g;

/** Whoever reads what is sent to an office's channel, or to the holder of a role. */
export function readerAt(party: string): Reader {
  return isOffice(party) ? { offices: [party], seats: [] } : { offices: [], seats: [{ role: party }] };
}

/** A contact's words belong to their plan, and an office's to each of the draft's plans that it works under. */
function mayRead({ workspace, state }: DraftView, reader: Reader, writer: string): boolean {
  const isOf = (actor: Reader) => (plan: Parameters<typeof concerns>[1]) =>
    concerns({ actor, context: { workspace } }, plan);
  if (!isOffice(writer)) return workspace.plans.filter(isOf(readerAt(writer))).every(isOf(reader));
  if (reader.offices.includes(writer)) return true;
  const codes = Object.values(state.parts).flatMap(({ zones }) => zones);
  const plans = unique(codes.flatMap((code) => workspace.atlas.find(code, zoneKindOf(state.kind))?.plan ?? []));
  const own = plans.filter(isOf(readerAt(writer)));
  return (own.length > 0 ? own : plans).every(isOf(reader));
}

function eventFor(view: DraftView, reader: Reader, event: Event): Event {
  // An office's own number is on every request anyway.
  const isDesk = (found: string): boolean =>
    Object.values(view.workspace.offices).some(({ phone, email }) => found === phone || found === email);
  const masked = <T extends object>(holder: T, fields: readonly string[], writer: string): T => {
    const changed = Object.entries(holder).flatMap(([field, text]) => {
      if (!fields.includes(field) || typeof text !== 'string') return [];
      const shown = text.replace(PHONE_OR_EMAIL, (found) => (isDesk(found) ? found : '[not shown]'));
      return shown === text ? [] : [[field, shown]];
    });
    return changed.length === 0 || mayRead(view, reader, writer)
      ? holder
      : { ...holder, ...Object.fromEntries(changed) };
  };
  if ((event.type === 'drafted' || event.type === 'revised') && event.part) {
    const part = masked(event.part, ['reason'], askedWithReason(view, event.part)?.requestedRole ?? event.part.office);
    return part === event.part ? event : { ...event, part };
  }
  if ('party' in event) return masked(event, ['note'], event.party);
  if (event.type === 'noted') return masked(event, ['text'], event.place);
  if (event.type === 'wentAhead') return masked(event, ['reason', 'reading'], view.state.lead);
  if (event.type === 'undelivered')
    return masked(event, ['reason'], view.state.asks.find(({ id }) => id === event.ask)?.party ?? view.state.lead);
  if (event.type !== 'entryMade') return event;
  const entry = masked(event.entry, Object.keys(event.entry), event.office);
  return entry === event.entry ? event : { ...event, entry };
}

/** The draft without the phones and emails of plans that do not concern the reader. The lead must ring them all. */
export function viewFor(view: DraftView, reader: Reader): DraftView {
  if (reader.offices.includes(view.state.lead)) return view;
  const events = view.events.map((event) => eventFor(view, reader, event));
  if (events.every((event, index) => event === view.events[index])) return view;
  const state = replay(view.state.id, events);
  return { ...view, events, state, zones: standings(view.ruleContext, state) };
}

/** A party's view, and the latest events as they stand in it. */
export function changeFor(whole: DraftView, latest: readonly Event[], party: string): [DraftView, readonly Event[]] {
  const view = viewFor(whole, readerAt(party));
  return [view, view === whole ? latest : view.events.slice(view.events.length - latest.length)];
}

/** Whoever asked for a draft may follow it, even where the plan has no question for them. */
export function mayFollow(state: Coordination, actor: Actor): boolean {
  const roles = Object.values(state.parts).map(({ requestedRole }) => requestedRole);
  return maySee(state, actor) || actor.seats.some(({ role }) => roles.includes(role));
}

/** The open drafts that a person may see, newest first. */
export async function openViews(context: Context, db: Db, actor: Actor): Promise<DraftView[]> {
  const ids = isContact(actor) ? await findCoordinations(db, { open: true }) : [];
  for (const office of actor.offices) ids.push(...(await findCoordinations(db, { open: true, office })));
  const views = await soundViews(
    context,
    db,
    [...new Set(ids)].sort((a, b) => b - a),
  );
  return views.filter(({ state }) => mayFollow(state, actor)).map((view) => viewFor(view, actor));
}

/** Contacts are not indexed, so their drafts are looked for among this many of the latest. */
const SEARCHED = 50;

/** The latest drafts that a person may see, newest first. */
export async function recentViews(context: Context, db: Db, actor: Actor, limit: number): Promise<DraftView[]> {
  const ids = isContact(actor) ? await findCoordinations(db, { limit: SEARCHED }) : [];
  for (const office of actor.offices) ids.push(...(await findCoordinations(db, { office, limit })));
  const views: DraftView[] = [];
  for (const id of [...new Set(ids)].sort((a, b) => b - a)) {
    const view = await loadView(context, db, id).catch(skipDamaged);
    if (view && maySee(view.state, actor) && views.push(viewFor(view, actor)) === limit) break;
  }
  return views;
}
