// What happens when a draft, or someone's mind, changes after an answer was given.

import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../base/errors.js';
import { groupBy, unique } from '../../base/lists.js';
import type { Instant } from '../../base/time.js';
import { ahead } from '../event/hours.js';
import type { ActionOf } from './actions.js';
import { comparisons, lacksReason } from './comparisons.js';
import type { EventData } from './events.js';
import { evolve, sameSeat } from './evolve.js';
import { alreadyDone, byOf, mustBeIn, mustLead } from './guards.js';
import { holdsUp, isStandIn, openNotes, type Standing, standings } from './standing.js';
import type { Actor, Answer, Coordination, RuleContext, Seat } from './state.js';
import { draftZones, zonesLeft } from './steps.js';

/** The criteria that a zone's weather falls short of, with their figures. */
function shortfalls(ruleContext: RuleContext, state: Coordination, { office, code }: Standing): string[] {
  const whole = state.parts[office];
  const part = whole && { ...whole, zones: [code], reason: undefined };
  if (!part || !lacksReason(ruleContext, state, part)) return [];
  const lines = comparisons(ruleContext, state, part).flatMap((comparison) => comparison.lines);
  return lines.filter(({ verdict }) => verdict === 'not met').map(({ text }) => text);
}

/** Only such an edit answers a contact's note. After any other, the lead must still say that nothing else changes. */
export function movesZonesOrTimes(
  ruleContext: RuleContext,
  state: Coordination,
  edits: readonly EventData[],
  now: Instant,
): boolean {
  const hoursIn = (draft: Coordination): object =>
    Object.fromEntries(draftZones(ruleContext, draft).map((zone) => [zone.code, ahead(zone, now)]));
  const after = edits.reduce((so, edit) => evolve(so, { ...edit, at: now }), state);
  return !isDeepStrictEqual(hoursIn(state), hoursIn(after));
}

/** An approval is for the weather that its giver saw, so it lapses where an edit leaves that short in a new way. */
export function lapsedApprovals(
  ruleContext: RuleContext,
  state: Coordination,
  edits: readonly EventData[],
  now: Instant,
): EventData[] {
  const after = edits.reduce((so, edit) => evolve(so, { ...edit, at: now }), state);
  const lapsed = standings(ruleContext, after).flatMap((zone) => {
    const known = shortfalls(ruleContext, state, zone);
    if (shortfalls(ruleContext, after, zone).every((text) => known.includes(text))) return [];
    return zone.progress
      .filter(({ step, objections }) => step.needs === 'approval' && objections.length === 0)
      .filter(({ approvals, status }) => approvals.length > 0 || status === 'went-ahead')
      .map(({ step }) => ({ step: step.key, code: zone.code }));
  });
  return [...groupBy(lapsed, ({ step }) => step)].map(([step, own]) => ({
    type: 'approvalLapsed',
    step,
    zones: own.map(({ code }) => code),
  }));
}

/**
 * The latest word counts, so asking for time takes back what that person, or their stand-in, said before. An objection
 * in a step that nobody waits for stays, since taking it back would clear the zone.
 */
export function withdrawnBy(seat: Seat, zones: readonly Standing[], only?: (answer: Answer) => boolean): EventData[] {
  const said = zones.flatMap(({ code, progress }) =>
    progress
      .filter(({ step }) => step.key === seat.step)
      .flatMap(({ step, answers, approvals, outranked }) => {
        const givesWay = (answer: Answer): boolean =>
          !only && isStandIn(step, answer.party) && !isStandIn(step, seat.party) && answer.verdict !== 'refuse';
        return [...answers, ...outranked]
          .filter((answer) => (sameSeat(answer, seat) && (only?.(answer) ?? true)) || givesWay(answer))
          .filter((answer) => step.needs === 'approval' || approvals.includes(answer))
          .map(({ party, person }) => ({ party, person, code }));
      }),
  );
  return [...groupBy(said, ({ party, person }) => `${party} ${person}`).values()].map((own) => ({
    type: 'answerWithdrawn',
    step: seat.step,
    party: own[0].party,
    person: own[0].person,
    zones: unique(own.map(({ code }) => code)),
  }));
}

export function heedNotes(ruleContext: RuleContext, state: Coordination, action: ActionOf<'heedNotes'>): EventData[] {
  mustLead(state, action.actor);
  const notes = openNotes(standings(ruleContext, state));
  if (notes.length === 0) throw alreadyDone('No note is holding this draft now.');
  if (notes.some(({ version = 0 }) => version > action.version)) {
    throw new InputError('revised', 'Another note has come since. Read it on the card, then try again.');
  }
  return [{ type: 'notesHeeded', by: byOf(action.actor) }];
}

/** An office that disagrees after adding zones may or may not mean to issue them, so it is asked. */
export function wavering(state: Coordination, office: string, agrees: boolean, actor: Actor): EventData[] {
  const asked = state.wavering.includes(office);
  if (agrees) return asked ? [{ type: 'stayedIn', office, by: byOf(actor) }] : [];
  return !asked && office !== state.lead && zonesLeft(state, office).length > 0 ? [{ type: 'wavered', office }] : [];
}

export function stayIn(state: Coordination, { office, actor }: ActionOf<'stayIn'>): EventData[] {
  mustBeIn(office, actor);
  if (!state.wavering.includes(office)) throw alreadyDone(`That is settled already. ${office}'s card shows how.`);
  return [{ type: 'stayedIn', office, by: byOf(actor) }];
}

/** What asking for time takes back. It never clears a zone, so an objection stays where another's approval would stand. */
export function withdrawnForTime(
  ruleContext: RuleContext,
  state: Coordination,
  seat: Seat,
  zones: readonly Standing[],
  at: Instant,
): EventData[] {
  const inStep = ({ progress }: Standing): Standing['progress'] =>
    progress.filter(({ step }) => step.key === seat.step);
  const after = withdrawnBy(seat, zones).reduce((next, event) => evolve(next, { ...event, at }), state);
  const freed = standings(ruleContext, after).filter((zone) => !inStep(zone).some(holdsUp));
  const wouldClear = (zone: Standing): boolean =>
    freed.some(({ code }) => code === zone.code) && inStep(zone).some(holdsUp);
  return withdrawnBy(
    seat,
    zones.filter((zone) => !wouldClear(zone)),
  );
}
