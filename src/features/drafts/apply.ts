import type { Action, UserAction } from '../../domain/coordination/actions.js';
import { nextWake } from '../../domain/coordination/agenda.js';
import { decide } from '../../domain/coordination/decide.js';
import { draft, type NewDraft, officesIn } from '../../domain/coordination/drafting.js';
import type { Event } from '../../domain/coordination/events.js';
import { refusedBy } from '../../domain/coordination/fuel-status.js';
import type { Actor, InEffect } from '../../domain/coordination/state.js';
import type { Context, Interaction } from '../../platform/context.js';
import { transactOnce } from '../../platform/interaction.js';
import { doubtStatuses } from '../../store/fuels.js';
import { ledgerOf } from '../../store/products.js';
import type { Db } from '../../store/schema/tables.js';
import { setTimer } from '../../store/timers.js';
import { addUndrawn } from '../../store/undrawn.js';
import { clockOf } from './live.js';
import { withOverviews } from './overview.js';
import { promptsFor, twinOf, withNotices } from './prompts.js';
import { viewFor } from './readers.js';
import { ruleContextOf } from './rule-context.js';
import { appendEvents, indexCoordination, openCoordination } from './store.js';
import { type DraftView, headlinesIn, loadView, viewOf } from './view.js';

export async function inEffectAt(context: Context, db: Db, office: string): Promise<InEffect[]> {
  const now = context.clock();
  return headlinesIn(await ledgerOf(db, office, now), now, (zone) => clockOf(context.workspace, office, zone));
}

/** The events, the timer and the duty to draw them go into one transaction. `draw.ts` does the drawing afterwards. */
async function commit(tx: Db, view: DraftView, events: Event[], indexed: string[] = []): Promise<DraftView> {
  const { state, ruleContext, now } = view;
  const offices = officesIn(state).join() === indexed.join() ? undefined : officesIn(state);
  if (events.length > 0) await appendEvents(tx, state.id, state.version - events.length, events);
  await indexCoordination(tx, state.id, { open: state.closed === undefined, offices, now });
  await setTimer(tx, `draft ${state.id}`, nextWake(ruleContext, state, now));
  // A watch or statement that a slip had ended stands again, and so do its prompts.
  for (const event of events) {
    const office = event.type === 'notIssued' && state.issued[event.issuance]?.office;
    if (office) await setTimer(tx, `${state.kind === 'statement' ? 'resend' : 'undecided'} ${office}`, now);
  }
  const refused = events.flatMap((event) => refusedBy(ruleContext, state, event));
  await doubtStatuses(tx, refused, `draft ${state.id}`, now);
  await addUndrawn(tx, state.id, state.version - events.length, state.version, now);
  return view;
}

/** Undefined when the same request, named by `origin`, has made its draft already. */
export async function startDraft(
  context: Context,
  tx: Db,
  request: Omit<NewDraft, 'before'>,
  actor: Actor,
  origin: string,
): Promise<DraftView | undefined> {
  const now = context.clock();
  const ruleContext = ruleContextOf(context);
  const before = await inEffectAt(context, tx, request.part.office);
  const prompts = [...(request.prompts ?? []), ...(await promptsFor(context, tx, request))];
  const twin = await twinOf(context, tx, request);
  const drafted = await withNotices(context, tx, draft(ruleContext, { ...request, before, prompts, twin }, actor, now));
  const id = await openCoordination(tx, { origin, plans: context.workspace.plans, now });
  if (id === undefined) return undefined;
  const events = await withOverviews(context, tx, { id, events: [], now }, [drafted]);
  return commit(tx, viewOf(context, ruleContext, id, events, now), events);
}

export async function applyAction(context: Context, tx: Db, id: number, action: Action): Promise<DraftView> {
  const view = await loadView(context, tx, id);
  const { ruleContext, state, events, now } = view;
  const issuer = action.type === 'productSeen' ? action.office : undefined;
  const fresh = await withOverviews(context, tx, { id, events, now }, decide(ruleContext, state, action, now), issuer);
  return commit(
    tx,
    viewOf(view, ruleContext, id, [...events, ...fresh], now),
    fresh,
    state.fromFeed ? [] : officesIn(state),
  );
}

export function applyOnce(interaction: Interaction, id: number, request: UserAction): Promise<DraftView> {
  return transactOnce(interaction, (tx) =>
    applyAction(interaction.context, tx, id, { ...request, actor: interaction.actor }),
  );
}

export async function readDraftView({ context, actor }: Interaction, id: number): Promise<DraftView> {
  return viewFor(await loadView(context, context.store.read, id), actor);
}
