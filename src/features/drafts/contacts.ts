import { findAsk, isReaddressed, whyMoot } from '../../domain/coordination/answering.js';
import { isDeadEnd, stillOwing, zonesOfAsk } from '../../domain/coordination/asking.js';
import type { Event } from '../../domain/coordination/events.js';
import { replay, sameSeat } from '../../domain/coordination/evolve.js';
import { standings } from '../../domain/coordination/standing.js';
import type { OpenAsk } from '../../domain/coordination/state.js';
import { findStep, isIssued, isOffice, scopeOf, speaksTo } from '../../domain/coordination/steps.js';
import { personOf } from '../../domain/plan/workspace.js';
import { receiptFor } from '../../platform/receipts.js';
import { escaped, joined, section } from '../../platform/ui/blocks.js';
import { forecastersOf } from '../../platform/ui/mentions.js';
import type { Outgoing } from '../../store/messages.js';
import { answerButtons, contactCard } from './cards/contact.js';
import { askKey } from './keys.js';
import { askLetter, type MailBody, noteLetter } from './letters.js';
import { changeFor } from './readers.js';
import { choicesFor } from './replies.js';
import type { Texts } from './text.js';
import type { DraftView } from './view.js';
import { hoursFollowed } from './wording/followed.js';
import { scopeText, seatName, titleOf, zoneNames } from './wording/names.js';
import { waitedOn } from './wording/progress.js';
import { recordLine } from './wording/record.js';
import { runningOutText } from './wording/running-out.js';

/** The zones that a contact had yet to answer for, when these events leave none of them in the draft. */
function takenOut(view: DraftView, events: readonly Event[], ask: OpenAsk): string[] {
  const { state, ruleContext } = view;
  if (!events.some(({ type }) => type === 'revised' || type === 'overtaken' || type === 'discarded')) return [];
  if (view.zones.some(({ code }) => ask.scope[code])) return [];
  const before = replay(state.id, view.events.slice(0, -events.length));
  return zonesOfAsk(before, standings(ruleContext, before), ask)
    .filter((zone) => zone.status === 'waiting' && !isIssued(state, zone.code))
    .filter((zone) => !state.answers.some((answer) => sameSeat(answer, ask) && speaksTo(answer, zone)))
    .map(({ code }) => code);
}

interface News {
  line: string;
  /** It calls for an answer, and so is of no use once the draft has closed. */
  asks?: true;
  /** The whole request is sent anew. */
  again?: true;
}

/** What a contact who was asked earlier must hear of now. */
function newsFor(view: DraftView, events: readonly Event[], ask: OpenAsk): News | undefined {
  const { state } = view;
  if (isReaddressed(state, ask)) return undefined;
  if (events.some((event) => event.type === 'askMoved' && event.ask === ask.id)) return { line: whyMoot(state, ask) };
  if (ask.moved || state.asks.some((other) => other.id > ask.id && sameSeat(other, ask))) return undefined;
  const zones = zonesOfAsk(state, view.zones, ask);
  const answered = state.answers.some(
    (answer) => sameSeat(answer, ask) && zones.every((zone) => speaksTo(answer, zone)),
  );
  const awaited = zones.some(
    ({ status, progress }) =>
      status !== 'refused' && progress.some((item) => item.step.key === ask.step && item.status === 'waiting'),
  );
  const unissued = !state.issued.some(({ scope }) => Object.keys(ask.scope).some((zone) => scope[zone]));
  // Only the objector can lift an objection, so they hear when the times are cut back to meet it.
  const cutBack = zones.some(({ code, start, end, progress }) =>
    progress
      .flatMap(({ objections }) => objections)
      .some((said) => sameSeat(said, ask) && (said.seen[code]?.start !== start || said.seen[code]?.end !== end)),
  );
  for (const event of events) {
    if (event.type === 'discarded' && unissued)
      return { line: `${state.lead} has withdrawn this draft. No answer is needed.` };
    const slip = event.type === 'notIssued' && state.issued[event.issuance];
    const unsent = slip ? Object.keys(slip.takenBack?.scope ?? {}).filter((code) => ask.scope[code]) : [];
    if (slip && unsent.length > 0)
      return {
        line: `${slip.office} marked this issued by mistake. It has not gone out for ${zoneNames(view, unsent)}.`,
      };
    // Someone who has approved would otherwise wait for a product that will not come.
    if (
      event.type === 'overtaken' &&
      (event.cause || state.verb === 'extend') &&
      event.zones.some((code) => ask.scope[code])
    )
      return {
        line: `${recordLine(view, event)}${zones.length === 0 && event.cause !== 'unissued' ? ' No answer is needed.' : ''}`,
      };
    if (event.type === 'regained' && event.zones.some((code) => ask.scope[code]))
      return { line: recordLine(view, event), ...(awaited && !answered && { asks: true }) };
    const open = awaited && !answered;
    const codes = zones.filter(({ status }) => status !== 'refused').map(({ code }) => code);
    const moves = event.type === 'ledgerMoved' ? hoursFollowed(view, event, codes) : [];
    if (moves.length > 0) {
      const line = `Another product has changed the hours in effect, and this draft follows it. ${moves.join('; ')}.`;
      return open ? { line, asks: true } : { line: `${line} No new answer is needed.` };
    }
    if (event.type === 'revised' && ask.offices.includes(event.office) && (open || cutBack)) {
      return {
        line: `The draft was changed. It is now for ${scopeText(view, scopeOf(zones))}.`,
        asks: true,
        again: true,
      };
    }
    if (!open || !waitedOn(view).includes(ask)) continue;
    if (event.type === 'noticed' && /^(decide|waiting)/.test(event.notice.about))
      return { line: [recordLine(view, event), runningOutText(view, zones)].filter(Boolean).join(' '), asks: true };
    const movedOn = event.type === 'asked' && event.ask.step === ask.step && event.ask.rung > ask.rung;
    if (
      movedOn &&
      !isDeadEnd(ask) &&
      !(ask.address?.slack && ask.address.slack === event.ask.address?.slack) &&
      zones.some((zone) => zone.progress.some((item) => stillOwing(zone, item).includes(ask)))
    ) {
      const line = `Your answer is still needed. ${seatName(view, event.ask)} is now being asked too.`;
      return { line: [line, runningOutText(view, zones)].filter(Boolean).join(' '), asks: true };
    }
  }
  const gone = takenOut(view, events, ask);
  if (gone.length === 0) return undefined;
  return { line: `${state.lead} has taken ${zoneNames(view, gone)} out of this draft. No answer is needed.` };
}

function messagesTo(whole: DraftView, texts: Texts, latest: readonly Event[], { id, party }: OpenAsk): Outgoing[] {
  const [view, events] = changeFor(whole, latest, party);
  const ask = findAsk(view.state, id);
  const { state, workspace } = view;
  const person = ask.address ?? personOf(workspace, ask);
  const relay = isOffice(ask.party);
  const to = ask.routes.includes('slack') && (relay ? workspace.offices[ask.party]?.channel : person?.slack);
  const address = ask.routes.includes('mail') && person?.email;
  const replyTo = workspace.offices[state.lead]?.email;
  const fresh = events.some((event) => event.type === 'asked' && event.ask.id === ask.id);
  const receipt = (route: 'slack' | 'mail'): string | undefined =>
    fresh ? receiptFor({ id: state.id, asks: [ask.id], route }) : undefined;
  const news = fresh ? undefined : newsFor(view, events, ask);
  const whileOpen = fresh || news?.asks ? state.id : undefined;
  const envelope = { topic: `draft ${state.id}`, receipt: receipt('mail'), whileOpen };
  const mail = (letter: () => MailBody): Outgoing[] =>
    address ? [{ kind: 'mail', mail: { ...letter(), to: [address], replyTo }, ...envelope }] : [];
  const key = askKey(view, ask);
  const card: Outgoing[] = to
    ? [{ kind: 'card', key, to, message: contactCard(view, texts, ask), receipt: receipt('slack') }]
    : [];
  if (fresh) return [...card, ...mail(() => askLetter(view, texts, ask))];
  if (!news) return card;
  const text = joined(
    [relay && forecastersOf(view, ask.party), `${titleOf(state)}, draft ${state.id}: ${news.line}`],
    ' ',
  );
  const zones = zonesOfAsk(state, view.zones, ask);
  const again = zones.length > 0 && !state.closed ? answerButtons(view, ask, choicesFor(view, ask, zones)) : [];
  const message = { text: escaped(text), blocks: [...section(text), ...again] };
  return [
    ...card,
    ...(to && !ask.failed.includes('slack')
      ? [{ kind: 'reply' as const, key, message, broadcast: true, whileOpen }]
      : []),
    ...mail(() => (news.again ? askLetter(view, texts, ask, news.line) : noteLetter(view, ask, [news.line]))),
  ];
}

/** Each contact's card and mail. An office that relays for its contacts gets the same card in its channel. */
export function contactMessages(view: DraftView, texts: Texts, events: readonly Event[]): Outgoing[] {
  return view.state.asks
    .filter(({ step }) => findStep(view.ruleContext, step)?.asks === 'contacts')
    .flatMap((ask) => messagesTo(view, texts, events, ask));
}
