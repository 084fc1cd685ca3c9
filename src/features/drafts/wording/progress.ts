import { groupBy, listText, unique } from '../../../base/lists.js';
import { awaited, isDeadEnd, stillOwing } from '../../../domain/coordination/asking.js';
import { comparisons } from '../../../domain/coordination/comparisons.js';
import { deadlinesOf } from '../../../domain/coordination/deadlines.js';
import { asksOffices } from '../../../domain/coordination/drafting.js';
import type { EventOf } from '../../../domain/coordination/events.js';
import { sameSeat } from '../../../domain/coordination/evolve.js';
import { wentOut, whyOver } from '../../../domain/coordination/guards.js';
import { onsetOf } from '../../../domain/coordination/new-hours.js';
import { withChanges } from '../../../domain/coordination/other-hours.js';
import {
  alters,
  goAheads,
  holdsUp,
  openNotes,
  openSteps,
  type Standing,
} from '../../../domain/coordination/standing.js';
import type { Answer, Coordination, OpenAsk } from '../../../domain/coordination/state.js';
import { covers, isDowngrade, isOffice, needsContacts } from '../../../domain/coordination/steps.js';
import { actingOffice } from '../../../domain/plan/office-phone.js';
import { personOf } from '../../../domain/plan/workspace.js';
import type { DraftView } from '../view.js';
import { seatName, when, zoneNames } from './names.js';
import { otherTimesText } from './other-times.js';
import { reasonLines } from './reason.js';
import { answerText, quoted, recordLine } from './record.js';

/** The button that takes the draft to its next stage, if one is left. */
export function nextSend({
  state,
  zones,
}: DraftView): 'Send to offices' | 'Send to fuel contacts' | 'Get final text' | undefined {
  if (zones.length === 0) return undefined;
  if (state.sentToOffices === undefined && asksOffices(zones)) return 'Send to offices';
  if (state.sentToContacts === undefined && zones.some(needsContacts)) return 'Send to fuel contacts';
  return state.sentToOffices === undefined ? 'Get final text' : undefined;
}

/** A contact's last words, if they came after that contact's answer. They stop nothing, but "cleared" must not hide them. */
function wordsSince({ events, state }: DraftView): string {
  const last = events.findLast((event) => event.type === 'noted' && !isOffice(event.place));
  if (last?.type !== 'noted') return '';
  const version = events.indexOf(last) + 1;
  const isAnswered = state.answers.some((answer) => answer.party === last.place && (answer.version ?? 0) > version);
  return isAnswered ? '' : ` But read first what ${last.by.name} wrote:${quoted(last.text)}`;
}

/** Where the draft stands, in one sentence. */
export function stageText(view: DraftView): string {
  const { state, zones, ruleContext, now } = view;
  if (zones.length === 0) return wentOut(state).length > 0 ? 'Issued.' : (whyOver(state) ?? 'Its times have passed.');
  if (state.sentToOffices === undefined) return 'Not sent to anyone yet.';
  const notes = openNotes(zones).map((answer) => `${seatName(view, answer)} wrote${quoted(answer.note)}`);
  if (notes.length > 0)
    return `Held: ${listText(notes)}. ${state.lead} edits the zones or times to match, or presses Nothing changes to keep them.`;
  if (state.wavering.length > 0)
    return `${listText(state.wavering)} disagrees, and must say whether its own zones stay in.`;
  if (goAheads(state, zones, now).size > 0)
    return `There is no approval, but the plan lets ${state.lead} decide whether to go ahead.`;
  if (nextSend(view)) return `The other offices have been asked. ${state.lead} sends it to the fuel contacts next.`;
  const waiting = unique(
    openSteps(zones)
      .filter(({ standing }) => holdsUp(standing))
      .map(({ standing }) => standing.step),
  );
  const cleared = zones.some(({ status }) => status === 'cleared');
  const names = listText(unique(waiting.map(({ asks, name }) => (asks === 'offices' ? 'the offices' : name))));
  if (waiting.length > 0) return cleared ? `Partly cleared. Waiting on ${names}.` : `Waiting on ${names}.`;
  if (zones.some(({ status }) => status === 'countered')) {
    const agreed = withChanges(ruleContext, state, zones).length > 0;
    return agreed
      ? `Approved for other times. ${state.lead} can accept the changes.`
      : (otherTimesText(view) ??
          `The times given cannot be taken as they stand: they differ between contacts, leave out a day, or would undo the change or cut what is in effect. ${state.lead} edits the draft, or phones and uses Record a call.`);
  }
  const namesOf = (wanted: Standing['status']): string =>
    zoneNames(
      { ...view, listed: undefined },
      zones.filter(({ status }) => status === wanted).map(({ code }) => code),
    );
  if (cleared && zones.some(({ status }) => status === 'refused')) {
    return state.verb === 'cancel'
      ? `Cleared to cancel for ${namesOf('cleared')} only. The ${state.kind} stays in effect for ${namesOf('refused')}.`
      : `Cleared to issue for ${namesOf('cleared')} only. Refused for ${namesOf('refused')}.`;
  }
  if (state.verb === 'cancel')
    return cleared ? `Cleared to cancel.${wordsSince(view)}` : `Not agreed: the ${state.kind} stays in effect.`;
  if (cleared) return `Cleared to issue.${wordsSince(view)}`;
  return `Refused: do not issue.${isDowngrade(state) ? ' The warning stays in effect. To end it, use /firewx cancel.' : ''}`;
}

export function deadlineLines(
  view: DraftView,
  zones: readonly Standing[],
  reader: 'office' | 'neighbour' | 'contact',
): string[] {
  const open = zones.filter(({ status }) => status === 'waiting');
  return deadlinesOf(view.state, open).map(({ plan, shift, send, decide, urgent, zones: under }) => {
    if (urgent) {
      const start = onsetOf(view.state, under);
      const why = `the weather ${start > view.now ? `begins at ${when(view, start, plan.timeZone)}` : 'has begun'}`;
      return reader === 'contact' ? `Please answer now: ${why}.` : `Urgent: ${why}, so the decision is needed now.`;
    }
    const at = (time: number): string => `${when(view, time, plan.timeZone)}${time <= view.now ? ' (passed)' : ''}`;
    if (reader === 'contact') return `Please answer by ${at(decide)}.`;
    if (view.state.sentToContacts !== undefined) return `Decision due by ${at(decide)}.`;
    if (reader === 'neighbour') return `${view.state.lead} must send it to the fuel contacts by ${at(send)}.`;
    return `Send to the contacts by ${at(send)}; decision by ${at(decide)} (${shift} shift).`;
  });
}

/** Each office's weather against the criteria for these zones, as plain lines. */
export function weatherTexts(view: DraftView, zones: readonly Standing[]): string[] {
  return [...groupBy(zones, ({ office }) => office)].flatMap(([office, own]) => {
    const part = view.state.parts[office];
    const found = part
      ? comparisons(view.ruleContext, view.state, { ...part, zones: own.map(({ code }) => code) })
      : [];
    const each = found.flatMap(({ lines, zones: under }) =>
      lines.map(({ text, verdict }) => ({ line: `${text}: ${verdict}`, codes: under.map(({ code }) => code) })),
    );
    const total = found.flatMap((comparison) => comparison.zones).length;
    const judged = [...groupBy(each, ({ line }) => line)].map(([line, alike]) => {
      const codes = unique(alike.flatMap((one) => one.codes));
      return `${office}${codes.length < total ? `, for ${zoneNames(view, codes)}` : ''}: ${line}`;
    });
    return [...judged, ...reasonLines(view, part)];
  });
}

/** The answers that stand, apart from the offices' plain agreements, and any going ahead. */
export function answerLines(view: DraftView, zones: readonly Standing[] = view.zones): string[] {
  const progress = zones.flatMap((zone) => zone.progress);
  const worthSaying = progress.flatMap(({ step, answers }) =>
    answers.filter(({ verdict, note }) => step.asks === 'contacts' || verdict !== 'approve' || note),
  );
  const gone = view.state.goAheads.filter(({ step }) =>
    progress.some((p) => p.step.key === step && p.status === 'went-ahead'),
  );
  return unique([
    ...view.state.answers.filter((answer) => worthSaying.includes(answer)).map((answer) => answerText(view, answer)),
    ...gone.map((item) => goAheadText(view, item)),
  ]);
}

function goAheadText(view: DraftView, { by, at, reason, reading }: Coordination['goAheads'][number]): string {
  const shown = reading ? ` Reading:${quoted(reading)}` : '';
  return `${by.name} went ahead under the plan (${when(view, at)}).${quoted(reason)}${shown}`;
}

/** All that the contacts have put in words about these zones, and any reading that the lead went ahead on. */
export function noteLines(view: DraftView, zones: readonly Standing[]): string[] {
  const progress = zones.flatMap((zone) => zone.progress).filter(({ step }) => step.asks === 'contacts');
  // Longer hours clear the draft as it is, but the office may want them.
  const hasOtherTimes = (answer: Answer): boolean => zones.some(({ code }) => alters(answer, code));
  return unique([
    ...progress.flatMap(({ answers }) =>
      answers.filter((answer) => answer.note || hasOtherTimes(answer)).map((answer) => answerText(view, answer)),
    ),
    ...view.events.flatMap((event) =>
      event.type === 'noted' && !isOffice(event.place) ? recordLine(view, event) : [],
    ),
    ...view.state.goAheads
      .filter(({ reading, scope }) => reading && zones.some(({ code }) => scope[code]))
      .map((item) => goAheadText(view, item)),
  ]);
}

/** The words on the record that a card should quote. */
export function wordLines(view: DraftView, isShown: (event: EventOf<'noted'>) => boolean): string[] {
  return unique(
    view.events.flatMap((event) => (event.type === 'noted' && isShown(event) ? `💬 ${recordLine(view, event)}` : [])),
  );
}

/** The people whom a deciding step waits on at this moment. */
export function waitedOn({ zones, now }: DraftView): OpenAsk[] {
  const open = openSteps(zones).filter(({ standing }) => standing.step.asks === 'contacts' && holdsUp(standing));
  const asks = open.flatMap(({ zone, standing }) => {
    const { hold, asks: all, answers } = standing;
    if (hold && hold.until > now) return [];
    // The chain has passed over those whom it cannot message, but the lead can still ring them.
    const skipped = all.filter(
      (ask) => ask.routes.length === 0 && !ask.rangOut && !ask.away && !answers.some((a) => sameSeat(a, ask)),
    );
    const last = awaited(standing);
    // Where the chain ends in people who cannot be reached, those who were only silent are the best hope.
    const silent = all.filter(
      (ask) => !isDeadEnd(ask) && !answers.some((a) => sameSeat(a, ask) && covers(a.seen, zone)),
    );
    return [
      ...(last.length > 0 && last.every(isDeadEnd) ? silent : []),
      ...skipped,
      ...last,
      ...(last.every(isDeadEnd) ? [] : stillOwing(zone, standing).filter((ask) => !skipped.includes(ask))),
    ];
  });
  return asks.filter((ask, index) => asks.findLastIndex((other) => sameSeat(other, ask)) === index);
}

/** A message wakes nobody, so the lead is always told whom to ring. */
export function phoneLines(view: DraftView): string[] {
  const owing = openSteps(view.zones).flatMap(({ zone, standing }) => stillOwing(zone, standing));
  // A backup office may owe an answer on a draft that it leads for another.
  const desk = actingOffice(view.workspace, view.state.lead);
  const others = waitedOn(view).filter(({ party }) => !isOffice(party) || actingOffice(view.workspace, party) !== desk);
  return others.map((ask) => {
    const phone = isOffice(ask.party)
      ? 'by phone'
      : (personOf(view.workspace, ask)?.phone ?? 'no number here, use the phone list');
    if (owing.includes(ask)) return `${seatName(view, ask)}, ${phone} (still owes the answer)`;
    return `${seatName(view, ask)}, ${phone}${ask.away ? ` (away until ${when(view, ask.away)})` : ''}`;
  });
}

/** Says "sent" only of mail that a server has taken. */
export function mailLine(view: DraftView): string | undefined {
  const asks = view.state.asks.filter(({ party }) => !isOffice(party));
  if (asks.length === 0 || view.zones.length === 0) return undefined;
  const mailed = asks.filter(({ routes }) => routes.includes('mail'));
  if (mailed.length === 0) {
    const none = asks.some(({ away }) => away)
      ? 'Each contact so far is away or has no email address'
      : 'No contact asked so far has an email address';
    const why = view.canMail ? none : 'No mail server is set';
    return `${why}, so nothing was emailed. The text to copy is in the replies to this message, and under Preview email.`;
  }
  const fate = ({ delivered, failed }: OpenAsk): string => {
    if (failed.includes('mail')) return 'Email could not be delivered to';
    return delivered.includes('mail') ? 'Email sent to' : 'Email waiting to go to';
  };
  // Mail that did not go is past once its request has moved, or the same person has been mailed again.
  const current = mailed.filter(
    (ask, index) =>
      (ask.delivered.includes('mail') && !ask.failed.includes('mail')) ||
      !(ask.moved || mailed.slice(index + 1).some((later) => seatName(view, later) === seatName(view, ask))),
  );
  const lines = [...groupBy(current, fate)].map(
    ([text, group]) => `${text} ${listText(unique(group.map((ask) => seatName(view, ask))))}.`,
  );
  return lines.join(' ') || undefined;
}
