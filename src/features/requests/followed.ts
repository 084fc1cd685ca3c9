// A request stays tied to its draft: its sender's words reach the draft, and they hear how it ends.
import { unique } from '../../base/lists.js';
import { DAY } from '../../base/time.js';
import { wentOut } from '../../domain/coordination/guards.js';
import { scopeOf } from '../../domain/coordination/steps.js';
import type { Context, Interaction } from '../../platform/context.js';
import { escaped, joined, md, section } from '../../platform/ui/blocks.js';
import { skipDamaged } from '../../store/json.js';
import { queueMessage } from '../../store/outbox.js';
import type { Db } from '../../store/schema/tables.js';
import { applyAction } from '../drafts/apply.js';
import { type DraftView, loadView } from '../drafts/view.js';
import { scopeText, titleOf } from '../drafts/wording/names.js';
import { closeRequest, redrawRequest } from './requests.js';
import { amendRequest, findRequests, requestsDrafted, type StoredRequest } from './store.js';

/** Nothing is asked for further ahead than this. */
const FOLLOWED = 8 * DAY;

async function noteOnDraft(context: Context, tx: Db, request: StoredRequest, id: number, text: string): Promise<void> {
  const { by, office, draft } = request;
  const [place, actor] = [draft?.part.requestedRole ?? 'partner', { ...by, offices: [], seats: [] }];
  await applyAction(context, tx, id, { type: 'note', text, place, told: [office], actor });
}

async function tie(context: Context, tx: Db, request: StoredRequest, id: number): Promise<StoredRequest> {
  for (const text of request.later ?? []) await noteOnDraft(context, tx, request, id, text);
  return amendRequest(tx, request, { drafted: id });
}

export async function answerWithDraft(
  context: Context,
  tx: Db,
  request: StoredRequest,
  view: DraftView,
  by: { name: string },
): Promise<void> {
  const { id } = view.state;
  const text = `It is being drafted, as draft ${id}, for ${scopeText(view, scopeOf(view.zones))}.`;
  await closeRequest(context, tx, await tie(context, tx, request, id), text, by);
}

/** A person's requests that are unanswered, or whose drafts are still open. */
export async function requestsInHand({ context, actor }: Interaction, db: Db): Promise<StoredRequest[]> {
  const all = [...(await findRequests(db)), ...(await requestsDrafted(db, context.clock() - FOLLOWED))];
  const found: StoredRequest[] = [];
  for (const request of all.filter(({ by }) => by.slack === actor.slack)) {
    const view = request.drafted && (await loadView(context, db, request.drafted).catch(skipDamaged));
    if (!request.answer || (view && view.state.closed === undefined)) found.push(request);
  }
  return found;
}

/** Puts words on the cards of these requests, and on those of their drafts that are not among `noted`. */
export async function noteOnRequests(
  context: Context,
  tx: Db,
  requests: readonly StoredRequest[],
  text: string,
  noted: readonly number[],
): Promise<void> {
  const done = new Set(noted);
  for (const request of requests) {
    await redrawRequest(context, tx, await amendRequest(tx, request, { later: [...(request.later ?? []), text] }));
    if (request.drafted === undefined || done.has(request.drafted)) continue;
    done.add(request.drafted);
    await noteOnDraft(context, tx, request, request.drafted, text);
  }
}

function outcomeOf(view: DraftView, { outcome }: StoredRequest): string | undefined {
  const { state } = view;
  const issued = wentOut(state)
    .filter(({ scope }) => Object.keys(scope).length > 0)
    .map(({ office, scope }) => `${office} has issued a ${titleOf(state)} for ${scopeText(view, scope)}.`);
  if (issued.length > 0) return unique(issued).join(' ');
  if (state.closed !== undefined) return `Draft ${state.id} has ended, and nothing was issued from it.`;
  return outcome && `Draft ${state.id} has not been issued after all, and is open again.`;
}

export async function tellRequesters(context: Context, tx: Db, id: number): Promise<void> {
  const requests = (await requestsDrafted(tx, context.clock() - FOLLOWED)).filter(({ drafted }) => drafted === id);
  if (requests.length === 0) return;
  const view = await loadView(context, tx, id);
  const { discarded } = view.state;
  for (const request of requests) {
    const { by, what } = request;
    if (discarded?.joined) {
      await tie(context, tx, request, discarded.joined);
      continue;
    }
    const outcome = outcomeOf(view, request);
    if (!outcome || outcome === request.outcome) continue;
    await redrawRequest(context, tx, await amendRequest(tx, request, { outcome }));
    const told = joined([md`*You asked for ${what}.*`, outcome]);
    const message = { text: escaped(told), blocks: section(told) };
    await queueMessage(tx, { kind: 'post', to: by.slack, message }, context.clock());
  }
}
