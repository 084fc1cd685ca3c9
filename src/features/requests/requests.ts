import { fieldError, InputError } from '../../base/errors.js';
import { HOUR, MINUTE, timeText } from '../../base/time.js';
import { alreadyDone, mustBeIn } from '../../domain/coordination/guards.js';
import type { Actor } from '../../domain/coordination/state.js';
import type { Context } from '../../platform/context.js';
import { receiptFor } from '../../platform/receipts.js';
import { buttons, code, escaped, joined, type Markup, md, nextStep, section } from '../../platform/ui/blocks.js';
import { forecastersOf } from '../../platform/ui/mentions.js';
import { actionButton } from '../../platform/ui/refs.js';
import type { Block } from '../../store/messages.js';
import { queueMessage } from '../../store/outbox.js';
import type { Db } from '../../store/schema/tables.js';
import type { TimerKey } from '../../store/timers.js';
import { setTimer } from '../../store/timers.js';
import { rememberSaid } from './earlier.js';
import {
  addRequest,
  answerRequest,
  findRequests,
  type PartnerRequest,
  type RequestAnswer,
  type StoredRequest,
} from './store.js';

const MAX_CHASE = 4 * HOUR;
const LAPSED = 'Closed without an answer, since its hours have passed.';

function keyOf({ id }: StoredRequest): TimerKey {
  return `request ${id}`;
}

function choicesOn({ id, draft }: StoredRequest): Block[] {
  return buttons([
    nextStep(
      draft ? actionButton('Draft it', 'draftRequest', { id }) : actionButton('Answer', 'answerRequest', { id }),
    ),
    draft && actionButton('Decline', 'answerRequest', { id }),
  ]);
}

function laterLines({ by, later = [] }: StoredRequest): string[] {
  return later.map((words) => `💬 ${by.name} wrote after asking: “${words}”`);
}

/** For the Home tab of those who are to answer. */
export async function waitingRequests(db: Db, { offices }: Actor): Promise<Block[]> {
  const own = (await findRequests(db)).filter(({ office }) => offices.includes(office));
  return own.flatMap((request) => [
    ...section(
      joined([
        md`*${request.by.name} asks ${request.office} for ${request.what}.*`,
        ...request.lines,
        ...laterLines(request),
      ]),
    ),
    ...choicesOn(request),
  ]);
}

async function show(context: Context, tx: Db, request: StoredRequest, to: string): Promise<void> {
  const { office, what, lines, by, text, answer, created } = request;
  const timeZone = context.workspace.allOffices.get(office)?.timeZone ?? 'UTC';
  const title = joined([!answer && forecastersOf(context, office), md`*${by.name} asks ${office} for ${what}.*`], ' ');
  const outcome =
    answer && `${answer.text === LAPSED ? '' : '✅ '}${answer.by}, ${timeText(answer.at, timeZone)}: ${answer.text}`;
  const blocks = [
    ...section(joined([title, ...lines, `Asked ${timeText(created, timeZone)}.`, outcome, request.outcome])),
    ...section(joined(laterLines(request))),
    ...(text ? code(text) : []),
    ...(answer ? [] : choicesOn(request)),
  ];
  const receipt = answer ? undefined : receiptFor({ tell: by.slack, about: `Your request to ${office}` });
  await queueMessage(
    tx,
    { kind: 'card', key: keyOf(request), to, message: { text: escaped(title), blocks }, receipt },
    context.clock(),
  );
}

export function redrawRequest(context: Context, tx: Db, request: StoredRequest): Promise<void> {
  return show(context, tx, request, context.workspace.offices[request.office]?.channel ?? '');
}

/** Puts a request in an office's channel, and reminds the office until it answers. */
export async function openRequest(context: Context, tx: Db, request: PartnerRequest): Promise<StoredRequest> {
  const to = context.workspace.offices[request.office]?.channel;
  if (!to) throw fieldError('office', `${request.office} has no channel here. Please phone the office.`);
  const stored = await addRequest(tx, request, context.clock());
  await show(context, tx, stored, to);
  const text = `a request for ${request.what}. ${request.lines.join(' · ')}`;
  await rememberSaid(context, tx, request.by.slack, { text, offices: [request.office] });
  await setTimer(tx, keyOf(stored), stored.created + request.chaseMinutes * MINUTE);
  return stored;
}

export async function unansweredRequest(db: Db, id: number, actor: Actor): Promise<StoredRequest> {
  const [request] = await findRequests(db, id);
  if (!request) throw new InputError('not-found', `There is no request ${id}.`);
  mustBeIn(request.office, actor);
  if (request.answer) throw alreadyDone(`${request.answer.by} has answered that already.`);
  return request;
}

export async function closeRequest(
  context: Context,
  tx: Db,
  request: StoredRequest,
  text: string,
  actor: Pick<Actor, 'name'>,
): Promise<void> {
  const told = joined([md`*${request.office} has answered your request for ${request.what}.*`, text]);
  await settle(context, tx, request, { text, by: actor.name, at: context.clock() }, told);
}

async function settle(
  context: Context,
  tx: Db,
  request: StoredRequest,
  answer: RequestAnswer,
  told: Markup,
): Promise<void> {
  const { id, by } = request;
  await answerRequest(tx, id, answer);
  await setTimer(tx, keyOf(request), null);
  await redrawRequest(context, tx, { ...request, answer });
  await queueMessage(
    tx,
    { kind: 'post', to: by.slack, message: { text: escaped(told), blocks: section(told) } },
    answer.at,
  );
}

/** Each reminder waits as long as the request has, so that they thin out. They end with the hours asked for. */
export async function chaseRequest(context: Context, tx: Db, id: string): Promise<void> {
  const [request] = await findRequests(tx, Number(id));
  if (!request || request.answer) return;
  const now = context.clock();
  const end = request.draft?.part.end ?? Number.POSITIVE_INFINITY;
  if (end <= now) {
    const told = md`*${request.office} did not answer your request for ${request.what} here before its hours passed.* Ask again, or phone, if it is still needed.`;
    return settle(context, tx, request, { text: LAPSED, by: 'The bot', at: now }, told);
  }
  const timeZone = context.workspace.allOffices.get(request.office)?.timeZone ?? 'UTC';
  const text = md`${forecastersOf(context, request.office)} ${request.by.name} is still waiting for an answer about ${request.what}. Asked ${timeText(request.created, timeZone)}.`;
  await queueMessage(
    tx,
    {
      kind: 'reply',
      key: keyOf(request),
      message: { text: escaped(text), blocks: [...section(text), ...choicesOn(request)] },
      chases: { request: request.id },
      broadcast: true,
    },
    now,
  );
  await setTimer(tx, keyOf(request), now + Math.min(Math.max(now - request.created, MINUTE), MAX_CHASE, end - now));
}
