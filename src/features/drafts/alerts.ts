import { officesIn } from '../../domain/coordination/drafting.js';
import type { Event } from '../../domain/coordination/events.js';
import { replay } from '../../domain/coordination/evolve.js';
import { statusAnswer } from '../../domain/coordination/fuel-status.js';
import { clearedZones } from '../../domain/coordination/standing.js';
import { findStep, isOffice, needsContacts } from '../../domain/coordination/steps.js';
import { outlivedNotice } from '../../domain/event/outlived.js';
import { buttons, code, escaped, joined, md, section } from '../../platform/ui/blocks.js';
import { forecastersOf } from '../../platform/ui/mentions.js';
import type { Block, Outgoing } from '../../store/messages.js';
import { afterWhat, leftToDo, toUndo } from './cards/checklist.js';
import { cardButtons, dueButtons } from './cards/controls.js';
import { markIssuedButton, outdatedText } from './cards/final.js';
import { checklistKey, officeKey } from './keys.js';
import { requestLetter } from './letters.js';
import { changeFor } from './readers.js';
import type { Texts } from './text.js';
import type { DraftView } from './view.js';
import { officesHearing, wordsAdvice } from './wording/heard.js';
import { briefly, titleOf } from './wording/names.js';
import { otherTimesText } from './wording/other-times.js';
import { otherDraftLines } from './wording/others.js';
import { isShared, outlivedText } from './wording/outlived.js';
import { noteLines, phoneLines, stageText } from './wording/progress.js';
import { recordLine } from './wording/record.js';
import { runningOutText } from './wording/running-out.js';
import { isAwaited } from './wording/steps.js';

/** Whether this event leaves zones waiting in a draft that has lost what they were to join. */
function isOutlived({ state, zones, events }: DraftView, event: Event): boolean {
  if (zones.length === 0 || !outlivedNotice(state)) return false;
  if (event.type === 'superseded') return event.superseded;
  return (
    event.type === 'ledgerMoved' &&
    !outlivedNotice(replay(state.id, events.slice(0, events.indexOf(event)))) &&
    !state.issued.some(({ superseded }) => superseded)
  );
}

/** A request that failed is tried again when its card changes, and the lead need not hear each time. */
function isSameFailure({ events }: DraftView, event: Event): boolean {
  if (event.type !== 'undelivered') return false;
  const last = events
    .slice(0, events.indexOf(event))
    .findLast(
      (old) =>
        (old.type === 'delivered' || old.type === 'undelivered') && old.ask === event.ask && old.route === event.route,
    );
  return last?.type === 'undelivered' && last.reason === event.reason;
}

/** The rest is in `/firewx log`, and would only clutter the thread. */
function isWorthSaying(view: DraftView, event: Event): boolean {
  const { state } = view;
  if (isOutlived(view, event)) return true;
  if (event.type === 'noted') return event.place !== state.lead && !event.told?.includes(state.lead);
  if (event.type === 'confirmed') return event.without !== undefined;
  if (event.type !== 'ledgerMoved') return !['delivered', 'closed', 'textRefreshed', 'superseded'].includes(event.type);
  return !state.issued.some(({ office, at }) => office === event.office && at === event.at);
}

/** Whether this clearance comes as a new card, which mentions the office by itself. */
function isNewCard({ events }: DraftView, event: Event): boolean {
  if (event.type !== 'cleared') return false;
  const earlier = events.slice(0, events.indexOf(event));
  const last = earlier.findLastIndex((old) => old.type === 'cleared' && old.office === event.office);
  const told = earlier[last];
  if (told?.type !== 'cleared') return true;
  return earlier.slice(last).some((old) => old.type === 'issued' && old.office === event.office);
}

/** Whether the draft cannot go on without this office's word. */
function owesAnswer(view: DraftView, office: string): boolean {
  return view.state.wavering.includes(office) || isAwaited(view, office);
}

/** Whether an office's last word was a no to hours that the draft no longer has. */
function disagreesWithOld({ state, zones }: DraftView, office: string): boolean {
  const last = state.answers.findLast(({ party }) => party === office);
  return (
    last?.verdict === 'refuse' &&
    zones.some(
      ({ code, start, end }) => last.seen[code] && (last.seen[code].start !== start || last.seen[code].end !== end),
    )
  );
}

/** A reminder offers Mark issued, so it repeats what stands beside the final text. */
function beforeIssuing(view: DraftView, texts: Texts, office: string): (string | undefined)[] {
  const zones = clearedZones(view.zones, office);
  return [
    outdatedText(texts, office),
    ...otherDraftLines(view, texts.others ?? [], office, zones),
    ...noteLines(view, zones).map((line) => `💬 ${line}`),
  ];
}

/** What an office needs beside an event's line in order to act on it. */
function adviceOn(view: DraftView, event: Event): string[] {
  if (event.type === 'noted') return wordsAdvice(view, event);
  if (isOutlived(view, event)) return [outlivedText(view) ?? ''];
  if (event.type === 'cleared' && event.added.length > 0 && event.zones.length > event.added.length)
    return [
      'The final text has changed, so copy it again. If you have sent the earlier one, send the added zones too before you mark it issued.',
    ];
  if (event.type === 'notIssued') return toUndo(view, event.issuance);
  const hasChanges = event.type === 'answered' && event.verdict === 'changes';
  const otherTimes = hasChanges && otherTimesText(view);
  if (otherTimes) return [otherTimes];
  const isHeld = hasChanges && view.zones.some(({ status }) => status === 'countered');
  return isHeld || (event.type === 'noticed' && event.notice.about === 'waiting') ? [stageText(view)] : [];
}

/** A ping carries the buttons for what it asks, so that nobody has to look for the card. */
function buttonsFor(view: DraftView, texts: Texts, events: readonly Event[], office: string): Block[] {
  const { zones } = view;
  const notices = events.flatMap((event) => (event.type === 'noticed' ? event.notice : []));
  const lists = notices.flatMap((notice) => (notice.about === 'follow-ups' ? (notice.issuance ?? 0) : []));
  const isUnissued =
    notices.some(({ about }) => about === 'not-issued') &&
    zones.some((zone) => zone.office === office && zone.status === 'cleared');
  const chores = leftToDo(view, lists);
  if (events.length === lists.length) return chores;
  const due = [...(isUnissued ? markIssuedButton(view, texts, office) : []), ...dueButtons(view, office)];
  const standsAlone = events.some((event) => isOutlived(view, event));
  const wanted = [
    ...due,
    ...cardButtons(view, office).filter(({ action_id: id = '' }) => {
      if (due.some((button) => button.action_id === id)) return false;
      if (id.startsWith('withdraw ')) return standsAlone;
      if (id.startsWith('discard '))
        return notices.some(({ about }) => about === 'not-sent') || (standsAlone && !isShared(view));
      return id.startsWith('call ') && events.some((event) => event.type === 'noted' && event.pausesUntil);
    }),
  ];
  // Only the first button of the whole message stays coloured.
  const row = wanted.map((button, index) =>
    index === 0 && chores.length === 0 ? button : { ...button, style: undefined },
  );
  return [...chores, ...buttons(row)];
}

/** Whether an office must be told of an event in a new message, since a changed card notifies nobody. */
function needsAttention(view: DraftView, event: Event, office: string): boolean {
  const { state, ruleContext } = view;
  const leads = office === state.lead;
  const hasStake = leads || state.parts[office] !== undefined;
  const hears = (party: string): boolean => party !== office && officesHearing(view, party).includes(office);
  if (isOutlived(view, event)) return isShared(view) ? view.zones.some((zone) => zone.office === office) : leads;
  switch (event.type) {
    case 'asked': {
      const { ask } = event;
      const step = findStep(ruleContext, ask.step);
      const again = state.asks.some((old) => old.party === ask.party && old.at < event.at) || state.revised[office];
      if (ask.party === office) return step?.asks === 'offices' && Boolean(again);
      return leads && step?.needs === 'approval' && step.asks === 'contacts' && ask.rung > 0;
    }
    case 'answered':
      if (event.party === office || (leads && event.via === 'call')) return false;
      if (findStep(ruleContext, event.step)?.asks === 'offices') return leads && event.verdict === 'refuse';
      // A yes may come with a condition, which the lead must read before issuing.
      return event.verdict === 'approve' ? hears(event.party) && Boolean(event.note) : hasStake;
    case 'explained':
      return hears(event.party);
    case 'timeAsked':
      return leads && event.party !== office && !('via' in event && event.via === 'call');
    case 'revised':
      if (event.office !== office && disagreesWithOld(view, office)) return true;
      return event.accepted ? !leads && event.office === office : leads && event.office !== office;
    case 'noted':
      return hears(event.place) && !event.told?.includes(office);
    case 'askMoved':
    case 'undelivered':
      return leads;
    case 'leadHandedOver':
      return event.to === office;
    case 'cleared':
      return event.office === office && !isNewCard(view, event) && !(state.discarded && leads);
    case 'ledgerMoved':
      return event.office === office && Boolean(state.final[office]?.zones.length);
    case 'overtaken':
      return leads || event.office === office || (event.cause === 'cancelled' && view.zones.length === 0);
    case 'lapsed':
      return event.office === office;
    case 'issued':
      return event.uncleared.length > 0 && (leads || event.office === office);
    case 'confirmed':
      return event.without !== undefined && (leads || state.issued[event.issuance]?.office === office);
    case 'notIssued':
      return leads || state.issued[event.issuance]?.office === office;
    case 'approvalLapsed':
      return leads;
    case 'regained':
      return leads || event.office === office;
    case 'wavered':
      return event.office === office;
    case 'noticed':
      if (event.notice.about === 'waiting' && owesAnswer(view, office)) return true;
      return 'office' in event.notice ? event.notice.office === office : leads;
    case 'discarded':
      return !leads && hasStake;
    default:
      return false;
  }
}

function threadReply(view: DraftView, latest: readonly Event[], texts: Texts, office: string): Outgoing[] {
  const events = latest.filter((event) => !isSameFailure(view, event));
  const { state } = view;
  const leads = office === state.lead;
  const urgent = events.filter((event) => needsAttention(view, event, office));
  const shown = leads && !state.fromFeed ? events.filter((event) => isWorthSaying(view, event)) : urgent;
  if (shown.length === 0) return [];
  const alerts = urgent.length > 0;
  const ring = leads && urgent.some(({ type }) => ['asked', 'noticed', 'undelivered'].includes(type));
  const about = state.fromFeed ? `After ${afterWhat(view)}` : `Draft ${state.id}, ${titleOf(state)}`;
  const text = joined([
    alerts && md`${forecastersOf(view, office)} ${about}:`,
    // The advice says whose product was replaced, which the record's line does not.
    ...shown
      .filter(({ type }) => type !== 'superseded')
      .map((event) => recordLine(alerts ? briefly(view) : view, event)),
    ...shown.flatMap((event) => (urgent.includes(event) || isOutlived(view, event) ? adviceOn(view, event) : [])),
    (ring || urgent.some(({ type }) => type === 'noticed')) && runningOutText(view),
    ...(urgent.some((event) => event.type === 'noticed' && event.notice.about === 'not-issued')
      ? beforeIssuing(view, texts, office)
      : []),
    ...(ring ? phoneLines(view).map((line) => md`📞 *Phone now:* ${line}`) : []),
  ]);
  const message = {
    text: escaped(text),
    blocks: [...section(text), ...buttonsFor(view, texts, urgent, office)],
  };
  const key = state.fromFeed ? checklistKey(view, 0) : officeKey(view, office);
  return [{ kind: 'reply', key, message, broadcast: alerts, priority: alerts ? 0 : 1 }];
}

/** When the bot mails nobody, the lead gets the email to send by hand. */
function emailToCopy(view: DraftView, texts: Texts, events: readonly Event[]): Outgoing[] {
  const asks = events.flatMap((event) => (event.type === 'asked' && !isOffice(event.ask.party) ? event.ask : []));
  const first = asks.length > 0 && asks.length === view.state.asks.filter(({ party }) => !isOffice(party)).length;
  if (!first || asks.some(({ routes }) => routes.includes('mail'))) return [];
  const zones = view.zones.filter(needsContacts);
  // Those whose status has approved it are only told. A reply link is for its owner alone, so the copy has none.
  const open = view.state.asks.filter(({ party }) => !isOffice(party));
  const told = open.every((ask) => statusAnswer(view.state, ask)) ? open[0] : undefined;
  const { subject, text } = requestLetter(
    { ...view, links: undefined },
    texts,
    zones.length > 0 ? zones : view.zones,
    told,
  );
  const intro = asks.every(({ routes }) => routes.includes('slack'))
    ? 'The request goes by Slack. Nothing was emailed, so here is the text in case you want to mail it too.'
    : 'Nothing was emailed. Here is the text to copy into your own mail.';
  const message = { text: intro, blocks: [...section(intro), ...code(`Subject: ${subject}\n\n${text}`)] };
  return [{ kind: 'reply', key: officeKey(view, view.state.lead), message }];
}

/** The record goes into the lead's thread. Other offices hear only what concerns them. */
export function alertsFor(view: DraftView, texts: Texts, events: readonly Event[]): Outgoing[] {
  const offices = officesIn(view.state).filter((office) => view.workspace.offices[office]);
  const replies = offices.flatMap((office) => threadReply(...changeFor(view, events, office), texts, office));
  return offices.includes(view.state.lead) ? [...replies, ...emailToCopy(view, texts, events)] : replies;
}
