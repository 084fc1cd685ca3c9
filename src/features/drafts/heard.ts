// Words that a contact writes in place of pressing a button. They go to the lead, and the buttons come again.

import { listText, unique } from '../../base/lists.js';
import { HOUR } from '../../base/time.js';
import { whyMoot } from '../../domain/coordination/answering.js';
import { scopeIssued, zonesOfAsk } from '../../domain/coordination/asking.js';
import { statusAnswer } from '../../domain/coordination/fuel-status.js';
import { wentOut, whyOver } from '../../domain/coordination/guards.js';
import { likelyVerdict } from '../../domain/coordination/hearing.js';
import type { Actor, OpenAsk } from '../../domain/coordination/state.js';
import { findStep, isOffice, scopeOf } from '../../domain/coordination/steps.js';
import { recipientName } from '../../domain/plan/office-phone.js';
import { contactSeats } from '../../platform/contact-zones.js';
import type { Interaction } from '../../platform/context.js';
import { buttons, escaped, joined, md, nextStep, section, smallPrint } from '../../platform/ui/blocks.js';
import { actionButton } from '../../platform/ui/refs.js';
import { skipDamaged } from '../../store/json.js';
import { isLockedOut } from '../../store/lockouts.js';
import type { Block, SlackMessage } from '../../store/messages.js';
import { queueMessage } from '../../store/outbox.js';
import type { Db } from '../../store/schema/tables.js';
import { applyAction } from './apply.js';
import type { readKey } from './keys.js';
import { choicesFor } from './replies.js';
import { type DraftView, loadView, loadViews } from './view.js';
import { notPassedBack, officesHearing } from './wording/heard.js';
import { leadPhone, scopeText, titleOf } from './wording/names.js';

/** For this long after a request is settled, what its contact writes is still taken to be about it. */
const JUST_SETTLED = 2 * HOUR;
/** Beside an open request, a settled one counts for less long. */
const JUST_SETTLED_BESIDE_OPEN = HOUR / 4;
/** An event that is still in effect is looked for among this many of the latest drafts. */
const SEARCHED = 50;
const SETTLING = ['issued', 'discarded', 'lapsed', 'overtaken', 'revised', 'askMoved'];

export interface Words {
  text: string;
  edited?: boolean;
  /** A file came with them, which the bot cannot pass on. */
  withFile?: boolean;
}

export interface Request {
  view: DraftView;
  ask: OpenAsk;
}

function isOpen({ view, ask }: Request): boolean {
  return !view.state.closed && zonesOfAsk(view.state, view.zones, ask).length > 0;
}

/** It was sent to them, or its own person has left and they now hold the role in one of its zones. */
function isTheirs({ ruleContext, workspace }: DraftView, ask: OpenAsk, actor: Actor): boolean {
  const { party, person, address, scope } = ask;
  const hasLeft = !workspace.contacts[party]?.some(({ name }) => name === person);
  const inherits = (heir: string): boolean =>
    hasLeft && Object.keys(scope).some((zone) => ruleContext.people(party, zone).some(({ name }) => name === heir));
  const holds = actor.seats.some((seat) => seat.role === party && (seat.person === person || inherits(seat.person)));
  return holds || (!isOffice(party) && actor.slack !== undefined && address?.slack === actor.slack);
}

/** A person's latest request in a draft, or the latest that is still open. */
function requestIn(view: DraftView, actor: Actor): Request | undefined {
  const own = view.state.asks.filter((ask) => isTheirs(view, ask, actor)).map((ask) => ({ view, ask }));
  return own.findLast(isOpen) ?? own.at(-1);
}

/** The requests that a person's words may be about, one for each draft, oldest first. */
export async function requestsOf({ context, actor }: Interaction, db: Db): Promise<Request[]> {
  const now = context.clock();
  const rows = await db
    .selectFrom('coordinations')
    .select('id')
    .where((eb) => eb('open', '=', 1).or('updated', '>', now - JUST_SETTLED))
    .orderBy('id')
    .execute();
  const requests: Request[] = [];
  for (const { id } of rows) {
    const view = await loadView(context, db, id).catch(skipDamaged);
    const request = view && requestIn(view, actor);
    if (request) requests.push(request);
  }
  const since = now - (requests.some(isOpen) ? JUST_SETTLED_BESIDE_OPEN : JUST_SETTLED);
  return requests.filter(
    (request) => isOpen(request) || request.view.events.some(({ type, at }) => at > since && SETTLING.includes(type)),
  );
}

/** The latest draft of each office that asked a person about weather which is not over. */
export async function eventsOf({ context, actor }: Interaction, db: Db): Promise<{ office: string; about: string }[]> {
  const found = new Map<string, string>();
  for (const view of await loadViews(context, db, { limit: SEARCHED })) {
    const { state, now } = view;
    const ask = requestIn(view, actor)?.ask;
    if (!ask || isOffice(ask.party) || !Object.values(ask.scope).some(({ end }) => end > now)) continue;
    for (const office of unique([state.lead, ...ask.offices]))
      if (!found.has(office)) found.set(office, `who was asked about draft ${state.id} (${titleOf(state)})`);
  }
  return [...found].flatMap(([office, about]) => (context.workspace.offices[office]?.channel ? { office, about } : []));
}

/** The request whose thread someone wrote in, or the newer one that has replaced it. */
export function requestAt(view: DraftView, id: number | undefined, actor: Actor): Request | undefined {
  const ask = view.state.asks.find((each) => each.id === id);
  if (!ask || findStep(view.ruleContext, ask.step)?.asks !== 'contacts') return undefined;
  return isOpen({ view, ask }) ? { view, ask } : (requestIn(view, actor) ?? { view, ask });
}

export function textOf({ text, withFile }: Words): string {
  return withFile ? `${text} [with a file, which the bot cannot pass on]`.trim() : text;
}

/** A message has one coloured button, so only the first request's likely answer gets the colour. */
function buttonsAgain(request: Request, text: string, { actor, writtenAt }: Interaction, isFirst: boolean): Block[] {
  const { view, ask } = request;
  const { state } = view;
  const title = md`*Draft ${state.id}: ${titleOf(state)}*`;
  if (!isOpen(request)) {
    const why = (wentOut(state).length === 0 && whyOver(state)) || whyMoot(state, ask, view.ruleContext);
    return section(joined([md`${title} for ${scopeText(view, scopeIssued(state, ask))}.`, why]));
  }
  const zones = zonesOfAsk(state, view.zones, ask);
  const { choices, answer, step } = choicesFor(view, ask, zones);
  const holds =
    actor.offices.includes(ask.party) || actor.seats.some((s) => s.role === ask.party && s.person === ask.person);
  const guess = likelyVerdict(text, state.verb);
  const ordered = holds ? choices.toSorted(([a], [b]) => Number(b === guess) - Number(a === guess)) : [];
  const ref = { id: state.id, seen: state.revision, ask: ask.id };
  const status = statusAnswer(state, ask);
  // Late words do not speak against a status that was given after them.
  const next =
    status && (writtenAt === undefined || (status.statusAt ?? 0) <= writtenAt)
      ? 'Since you have written, your fuel status no longer counts as your approval. Please press a button.'
      : answer
        ? 'The answer on the record stands, unless you press a button to change it.'
        : step?.needs === 'approval'
          ? 'Words do not count as an answer, so please press a button.'
          : 'No answer is needed. To object, press a button, since words do not count as one.';
  return [
    ...section(joined([md`${title} for ${scopeText(view, scopeOf(zones))}.`, holds && next])),
    ...buttons(
      ordered.map(([verdict, label]) => {
        const button = actionButton(label, verdict, ref);
        return verdict === guess && isFirst ? nextStep(button) : button;
      }),
    ),
  ];
}

/** What has become of a message for the leads of these drafts. */
async function fateOf(db: Db, views: readonly DraftView[], role = ''): Promise<string> {
  const cutOff: string[] = [];
  for (const { workspace, state } of views) {
    const channel = workspace.offices[state.lead]?.channel;
    if (channel && (await isLockedOut(db, channel))) cutOff.push(recipientName(workspace, state.lead));
  }
  return cutOff.length > 0
    ? `is on the record, but the bot cannot post to ${listText(unique(cutOff))} just now, so please phone`
    : `is on its way to ${listText(unique(views.flatMap((view) => officesHearing(view, role).map((office) => recipientName(view.workspace, office)))))}, and is on the record`;
}

/** Puts the words on each request's record, which tells its lead. Gives what to say to their writer. */
export async function passOn(
  interaction: Interaction,
  tx: Db,
  requests: readonly Request[],
  words: Words,
): Promise<SlackMessage> {
  const { context, actor } = interaction;
  const blocks: Block[] = [];
  for (const { view, ask } of requests.toSorted((a, b) => Number(isOpen(b)) - Number(isOpen(a)))) {
    const note = {
      type: 'note',
      text: textOf(words),
      edited: words.edited,
      place: ask.party,
      ask: ask.id,
      // Someone who has left the role has no name in the workspace any more.
      actor: actor.name === actor.slack ? { ...actor, name: ask.person ?? actor.name } : actor,
    } as const;
    blocks.push(
      ...buttonsAgain(
        { view: await applyAction(context, tx, view.state.id, note), ask },
        words.text,
        interaction,
        blocks.length === 0,
      ),
    );
  }
  const views = requests.map(({ view }) => view);
  const phones = unique(
    requests.flatMap(({ view }) => (view.workspace.offices[view.state.lead]?.phone ? leadPhone(view) : [])),
  );
  const text = `Your ${words.edited ? 'changed ' : ''}message ${await fateOf(tx, views, requests[0]?.ask.party)}.${words.withFile ? ' The file has not: the bot cannot pass files on.' : ''}`;
  return {
    text: escaped(text),
    blocks: [
      ...section(text),
      ...blocks,
      ...smallPrint(phones.length > 0 ? `To talk it over, phone ${listText(phones, 'or')}.` : ''),
    ],
  };
}

/** A contact's report also goes to the lead of each open draft in its zones, and they hear whether an answer given in person stands. */
export async function passOnReport(
  interaction: Interaction,
  tx: Db,
  zones: readonly string[],
  text: string,
): Promise<void> {
  const { context, actor } = interaction;
  const requests: Request[] = [];
  for (const view of await loadViews(context, tx, { open: true })) {
    const shared = view.zones.find(({ code }) => zones.includes(code));
    if (!shared || view.state.fromFeed) continue;
    const request = requestIn(view, actor);
    const place = contactSeats(actor).find(({ role }) => shared.zone?.plan?.roles[role])?.role;
    // An approval by status may go with this very report, and then the new request says so.
    if (request && statusAnswer(view.state, request.ask)) await passOn(interaction, tx, [request], { text });
    else if (request) requests.push(request);
    else if (place) await applyAction(context, tx, view.state.id, { type: 'note', text, place, actor });
  }
  if (requests.length === 0) return;
  const message = await passOn(interaction, tx, requests, { text });
  await queueMessage(tx, { kind: 'post', to: actor.slack, message }, context.clock());
}

/** Tells each lead that waits on this contact's answer, without holding up the chain. */
export async function tellWaitingLeads(interaction: Interaction, tx: Db, text: string): Promise<void> {
  const { context, actor } = interaction;
  for (const { view, ask } of (await requestsOf(interaction, tx)).filter(isOpen)) {
    const { answer } = choicesFor(view, ask, zonesOfAsk(view.state, view.zones, ask));
    if (!answer) await applyAction(context, tx, view.state.id, { type: 'note', text, place: ask.party, actor });
  }
}

/** Puts what was written under an office's card on the record. The `warning` is for a lead who may be answering someone. */
export async function noteUnder(
  { context, actor }: Interaction,
  tx: Db,
  card: NonNullable<ReturnType<typeof readKey>>,
  words: Words,
): Promise<{ receipt: string; warning?: string }> {
  const view = await loadView(context, tx, card.id);
  const { id, lead, issued, asks } = view.state;
  const asked = asks.find((ask) => ask.id === card.ask)?.party;
  const place = card.office ?? issued[card.issuance ?? -1]?.office ?? asked ?? lead;
  await applyAction(context, tx, id, { type: 'note', text: textOf(words), edited: words.edited, place, actor });
  const receipt =
    place === lead
      ? `That is not a whole command, so it is on the record of draft ${id} as a note. Nobody was notified.`
      : `Your message ${await fateOf(tx, [view])}. Words do not count as an answer, so use the card's buttons for that.`;
  return { receipt, warning: notPassedBack(view, place, textOf(words)) };
}
