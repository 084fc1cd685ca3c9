import { listText } from '../../../base/lists.js';
import { isReaddressed } from '../../../domain/coordination/answering.js';
import type { Event, EventOf, Notice } from '../../../domain/coordination/events.js';
import { sameSeat } from '../../../domain/coordination/evolve.js';
import type { Answer, Ask, Done, OfficeEntry } from '../../../domain/coordination/state.js';
import { findStep, isOffice, setsTimes } from '../../../domain/coordination/steps.js';
import { weatherDifferences } from '../../../domain/event/difference.js';
import { daysOf } from '../../../domain/event/hours.js';
import { dailyWeatherWords } from '../../../domain/input/index.js';
import type { DraftView } from '../view.js';
import { rebuiltText } from './followed.js';
import { briefly, roleTitle, scopeText, seatName, stepName, timeZoneOf, titleOf, when, zoneNames } from './names.js';
import { requestWords } from './request.js';

const ROUTES = { slack: 'Slack message', mail: 'email' };

export function quoted(note: string | undefined): string {
  return note ? ` “${note}”` : '';
}

export function entryText({ confidence, worstCase, remarks }: OfficeEntry): string {
  const fields = { Confidence: confidence, 'Worst case': worstCase, Remarks: remarks };
  return Object.entries(fields)
    .flatMap(([label, value]) => (value ? `${label}: ${value.replace(/([^.!?])$/, '$1.')}` : []))
    .join(' ');
}

export function doneText({ by }: Pick<Done, 'by'>): string {
  return typeof by === 'string' ? { mail: 'emailed by the bot', feed: 'seen on the feed' }[by] : `done by ${by.name}`;
}

function verdictText(view: DraftView, { step, verdict, seen, granted }: Answer): string {
  const asOffice = findStep(view.ruleContext, step)?.asks === 'offices';
  if (asOffice) return verdict === 'approve' ? 'agreed' : 'disagreed';
  const dropped = Object.keys(seen).filter((zone) => !granted[zone]);
  const { said } = requestWords(view);
  const without = dropped.length > 0 ? `; ${said.leftOut} ${zoneNames(view, dropped)}` : '';
  // Beside a zone that the card does not list, "both zones" would seem to include it.
  const named = dropped.some((zone) => view.listed?.includes(zone) === false) ? briefly(view) : view;
  return {
    approve: `${said.approve} ${scopeText(view, granted)}`,
    changes: `${said.changes} ${scopeText(named, granted)}${without}`,
    refuse: `${said.refuse} ${zoneNames(view, dropped)}`,
    defer: 'cannot judge the fuels, and leaves it to the forecaster',
    direct: 'said to ask its contacts directly',
  }[verdict];
}

function viaText(view: DraftView, { via, by, statusAt = 0 }: Pick<Answer, 'via' | 'by' | 'statusAt'>): string {
  if (via === 'status') return `by the fuel status "critical" that ${by.name} set ${when(view, statusAt)}`;
  return { button: `by button, ${by.name}`, email: 'by email link', call: `by phone, recorded by ${by.name}` }[via];
}

export function answerText(view: DraftView, answer: Answer): string {
  const how = `${when(view, answer.at)}, ${viaText(view, answer)}`;
  return `${seatName(view, answer)} ${verdictText(view, answer)} (${how}).${quoted(answer.note)}`;
}

function askedText(view: DraftView, ask: Ask): string {
  const name = seatName(view, ask);
  if (ask.inherited) return `The approval stands, unless ${name} changes it.`;
  if (ask.away) return `${name} is away until ${when(view, ask.away)}.`;
  if (ask.routes.length === 0) return `${name} cannot be messaged from here: reach them by phone.`;
  if (isOffice(ask.party)) return `Asked ${name}.`;
  return `Asking ${name} by ${listText(ask.routes.map((route) => ROUTES[route]))} about ${scopeText(view, ask.scope)}.`;
}

/** A shortening that was never sent leaves the old end standing. */
function stillRuns(view: DraftView, office: string, at: number): string {
  const { verb, kind, parts, before } = view.state;
  const { was, zones = [] } = parts[office] ?? {};
  const ends = (before[office]?.headlines ?? [])
    .filter((old) => was && zones.includes(old.zone) && old.significance === was.significance && old.start < was.end)
    .map(({ end }) => end);
  const end = Math.max(at, ...ends);
  return verb === 'extend' && end > at ? ` The ${kind} is unchanged, and still runs until ${when(view, end)}.` : '';
}

export function shortText(office: string, lines: readonly string[]): string {
  return `${office}'s draft now falls short of the criteria: ${lines.join('; ')}. Decide whether it should still go out.`;
}

function noticeText(view: DraftView, notice: Notice): string {
  switch (notice.about) {
    case 'short':
      return shortText(notice.office, notice.lines);
    case 'send-soon':
      return `The fuel contacts must have this draft by ${when(view, notice.deadline)}.`;
    case 'send-missed':
      return `The ${when(view, notice.deadline)} deadline for sending this to the fuel contacts has passed.`;
    case 'decide-soon':
      return `The fuel contacts' decision is due by ${when(view, notice.deadline)}.`;
    case 'decide-missed':
      return `The ${when(view, notice.deadline)} deadline passed with no decision. Nothing is approved by silence.`;
    case 'go-ahead':
      return `${stepName(view, notice.step)}: no approval, and the plan now leaves it to ${view.state.lead}, which can press Go ahead.`;
    case 'nobody-left':
      return `${stepName(view, notice.step)}: no decision, and nobody is left to ask. Keep phoning.`;
    case 'not-sent':
      return 'This draft has not gone to the fuel contacts. Press Send to fuel contacts, or Discard.';
    case 'waiting':
      return notice.start > view.now
        ? `This draft is still waiting, and must be settled before ${when(view, notice.start)}.`
        : 'This draft is still waiting, and its hours have begun.';
    case 'not-issued':
      return `${notice.office}'s text is cleared, but has not been marked issued.`;
    case 'follow-ups':
      return `${notice.office} has follow-ups that are not ticked off.`;
  }
}

function partText(view: DraftView, { part }: EventOf<'drafted' | 'revised'>): string {
  if (!part) return 'no zones';
  // A part leaves out the days that have passed, but a change that sets no times keeps the event's own.
  const keepsTimes = !setsTimes(view.state) && view.state.kind !== 'statement';
  const scope = Object.fromEntries(part.zones.map((zone) => [zone, (keepsTimes && part.was?.zones[zone]) || part]));
  const details = [
    scopeText(view, scope),
    dailyWeatherWords(daysOf(part), timeZoneOf(view, part.zones[0])),
    part.requestedBy && `requested by ${part.requestedBy}`,
    part.reason && `reason:${quoted(part.reason)}`,
  ];
  return details.filter(Boolean).join('; ');
}

function overtakenText(view: DraftView, { office, zones, cause }: EventOf<'overtaken'>): string {
  const names = zoneNames(view, zones);
  if (cause === 'warned') return `A warning is now in effect for ${names}, so this statement no longer goes out there.`;
  if (!cause) {
    const part = view.state.parts[office];
    const figures = part?.was ? weatherDifferences(part, part.was).join('; ') : '';
    const lost = figures && ` It was to change: ${figures}. If that is still needed, use /firewx update.`;
    return `Another product of ${office}'s has overtaken this draft for ${names}, now left out.${lost}`;
  }
  const event = view.state.verb === 'upgrade' ? 'watch' : view.state.kind;
  if (cause === 'unissued')
    return `${office}'s ${event} that this draft changes was not issued for ${names}. There the draft is set aside with its approvals, and opens again when that ${event} is issued.`;
  return `${office} has cancelled the ${event} that this draft was to change, so the draft is closed for ${names}. A headline there would need a new draft.`;
}

/** One event as a sentence of the record. It is plain text: whoever shows it escapes it. */
export function recordLine(view: DraftView, event: Event): string {
  switch (event.type) {
    case 'drafted':
      if (event.fromFeed) return `${event.part.office} sent this with no draft here: ${titleOf(event)}.`;
      return `${event.by.name} (${event.part.office}) drafted: ${titleOf(event)} for ${partText(view, event)}.`;
    case 'revised':
      return `${event.by.name} ${event.accepted ? "accepted the contacts' changes to" : 'set'} ${event.office}'s part: ${partText(view, event)}.`;
    case 'ledgerMoved':
      return rebuiltText(view, event);
    case 'overtaken':
      return overtakenText(view, event);
    case 'regained':
      if (event.reissued)
        return `What this draft changes has now been issued, so it is open again for ${zoneNames(view, event.zones)}. Earlier answers stand.`;
      return `The product that overtook this draft was not issued, so it is open again for ${zoneNames(view, event.zones)}.`;
    case 'leadHandedOver':
      return `${event.by.name} handed the lead from ${event.from} to ${event.to}.`;
    case 'stepIncluded':
      return `${event.by.name} ${event.included ? 'added' : 'dropped'} ${stepName(view, event.step)}.`;
    case 'entryMade':
      return `${event.by.name} filled in ${event.office}'s remarks. ${entryText(event.entry)}`.trim();
    case 'emailEdited':
      return `${event.by.name} edited the email.`;
    case 'sentToOffices':
      return view.state.asks.some(({ party }) => isOffice(party))
        ? `${event.by.name} sent the draft to the offices.`
        : `${event.by.name} finished the draft.`;
    case 'sentToContacts':
      return `${event.by.name} sent the draft to the fuel contacts.`;
    case 'asked':
      return askedText(view, event.ask);
    case 'askMoved': {
      const ask = view.state.asks.find(({ id }) => id === event.ask);
      if (event.back && ask) return `${seatName(view, ask)} is back.`;
      if (ask && isReaddressed(view.state, ask))
        return `The email address of ${seatName(view, ask)} has changed, so a new request replaces the old one.`;
      const role = roleTitle(view, ask?.party ?? '');
      const how = event.by
        ? `${event.by.name} handed over the role of ${role}`
        : `The role of ${role} has changed hands`;
      if (event.to === null) return `Nobody holds the role of ${role} now, so its request is withdrawn.`;
      return `${how}, so its request has moved${event.to === ask?.person ? '' : ` to ${event.to}`}.`;
    }
    case 'delivered':
    case 'undelivered': {
      const ask = view.state.asks.find(({ id }) => id === event.ask);
      const what = `The ${ROUTES[event.route]} to ${ask ? seatName(view, ask) : 'a contact'}`;
      return event.type === 'delivered' ? `${what} was sent.` : `${what} could not be delivered (${event.reason}).`;
    }
    case 'rangOut': {
      const last = view.state.answers.findLast((old) => sameSeat(old, event) && old.at <= event.at);
      const stands =
        last?.verdict === 'refuse'
          ? ' That does not take back their refusal. If it was recorded by mistake, record what they did say, or that they need time.'
          : '';
      return `${event.by.name} phoned ${seatName(view, event)}: no answer.${quoted(event.note)}${stands}`;
    }
    case 'answered':
      return answerText(view, event);
    case 'explained':
      return `${seatName(view, event)} added:${quoted(event.note)}`;
    case 'timeAsked':
      return `${seatName(view, event)} needs until ${when(view, event.until)} (${viaText(view, event)}).${quoted(event.note)}`;
    case 'answerWithdrawn':
      if (event.byStatus) {
        return `The fuel status of ${seatName(view, event)} no longer stands as an approval for ${zoneNames(view, event.zones)}: it has changed, gone stale or been contradicted.`;
      }
      return `The earlier answer from ${seatName(view, event)} no longer stands for ${zoneNames(view, event.zones)}.`;
    case 'approvalLapsed':
      return `The weather is now below the criteria, so ${zoneNames(view, event.zones)} must go back to ${stepName(view, event.step)}.`;
    case 'notesHeeded':
      return `${event.by.name} read the contacts' notes, and confirmed that nothing changes.`;
    case 'wavered':
      return `${event.office} disagrees, but has zones in this draft. They are held until it presses Withdraw our zones or Keep our zones.`;
    case 'stayedIn':
      return `${event.by.name} kept ${event.office}'s zones in the draft.`;
    case 'wentAhead': {
      const reading = event.reading ? ` Reading:${quoted(event.reading)}` : '';
      const what = `went ahead under the plan, without approval from ${stepName(view, event.step)}`;
      return `${event.by.name} ${what}, for ${scopeText(view, event.scope)}.${quoted(event.reason)}${reading}`;
    }
    case 'cleared':
      return [
        event.added.length > 0 && `Cleared for ${event.office} to issue: ${zoneNames(view, event.added)}.`,
        event.withdrawn.length > 0 && `No longer cleared for ${event.office}: ${zoneNames(view, event.withdrawn)}.`,
      ]
        .filter(Boolean)
        .join(' ');
    case 'clockSetBack':
      return "The bot's clock ran ahead, and has been set back. Go by the times on the card, and not by earlier messages.";
    case 'textRefreshed':
      return `${event.office}'s text was written afresh.`;
    case 'issued': {
      const how = event.by ? `marked by ${event.by.name}` : 'seen on the feed';
      const early =
        event.uncleared.length > 0 ? ` Not cleared when it went out: ${zoneNames(view, event.uncleared)}.` : '';
      return `${event.office} issued for ${scopeText(view, event.feedScope ?? event.scope)} (${how}).${early}`;
    }
    case 'notIssued': {
      const { office, takenBack } = view.state.issued[event.issuance] ?? {};
      return `${event.by.name} took back Mark issued: ${office} has not issued for ${scopeText(view, takenBack?.scope ?? {})}.`;
    }
    case 'confirmed': {
      const seen = `${view.state.issued[event.issuance]?.office}'s product was seen on the feed`;
      if (!event.without) return `${seen}.`;
      return `${seen}, but it does not do this for ${zoneNames(view, event.without)}. Send the new final text or, if that was meant, discard the rest of the draft.`;
    }
    case 'superseded':
      return event.superseded ? 'A later product has taken its place.' : 'It is in effect again.';
    case 'followedUp':
      return `${event.office}, ${doneText(event)}: ${event.text}`;
    case 'noted':
      return `${event.by.name} ${event.edited ? 'changed a message to' : 'wrote'}:${quoted(event.text)}`;
    case 'noticed':
      return noticeText(view, event.notice);
    case 'lapsed':
      return `${event.office}'s times have passed with zones not ${view.state.verb === 'cancel' ? 'cancelled' : 'issued'}.${stillRuns(view, event.office, event.at)}`;
    case 'discarded':
      return `${event.by.name} ${event.joined ? `joined this to draft ${event.joined}` : 'discarded the draft'}.`;
    case 'closed':
      return 'Closed.';
  }
}
