import type { Instant } from '../../base/time.js';
import type { Action } from './actions.js';
import { consequences } from './agenda.js';
import { answer, answerAsOffice, explain, recordCall } from './answering.js';
import { acceptChanges, enter, handOver, includeStep, revise, sendDraft } from './drafting.js';
import type { Event, EventData } from './events.js';
import { evolve } from './evolve.js';
import { goAhead } from './going-ahead.js';
import { byOf, mustBeIn, mustBeOpen, mustLead } from './guards.js';
import { noted } from './hearing.js';
import { mustBeCleared } from './hindrances.js';
import { followUp, markIssued, notIssued, productSeen, seenDone } from './issuing.js';
import { movedAsks } from './moving.js';
import { clockSetBack } from './rewinding.js';
import { heedNotes, lapsedApprovals, movesZonesOrTimes, stayIn } from './second-thoughts.js';
import { standings } from './standing.js';
import type { Coordination, RuleContext } from './state.js';

/** The events that an action brings about, with all that follows from them. Throws an InputError to refuse it. */
export function decide(ruleContext: RuleContext, state: Coordination, action: Action, now: Instant): Event[] {
  const events = eventData(ruleContext, state, action, now).map((happening) => ({ ...happening, at: now }));
  return [...events, ...consequences(ruleContext, events.reduce(evolve, state), now, state.asks.length)];
}

function eventData(ruleContext: RuleContext, state: Coordination, action: Action, now: Instant): EventData[] {
  // These can come after the coordination has closed.
  if (action.type === 'receipt') {
    const { ask, route, failure } = action;
    return [
      failure === undefined ? { type: 'delivered', ask, route } : { type: 'undelivered', ask, route, reason: failure },
    ];
  }
  if (action.type === 'wake') return [];
  if (action.type === 'clockSetBack') return clockSetBack(state, now);
  if (action.type === 'renumbered')
    return state.final[action.office] ? [{ type: 'textRefreshed', office: action.office }] : [];
  if (action.type === 'productSeen') return productSeen(ruleContext, state, action, now);
  if (action.type === 'note') return noted(ruleContext, state, action, now);
  if (action.type === 'rolesChanged') return movedAsks(ruleContext, state, action.by, now);
  if (action.type === 'seenDone') return seenDone(ruleContext, state, action);
  if (action.type === 'followUp') return followUp(ruleContext, state, action);
  if (action.type === 'markIssued') return markIssued(ruleContext, state, action);
  if (action.type === 'notIssued') return notIssued(state, action);
  if (action.type === 'confirmed' || action.type === 'regained') return [action];
  if (action.type === 'wentOut') return [{ type: 'issued', ...action.issuance }];
  mustBeOpen(state);
  switch (action.type) {
    case 'revise': {
      // Only the lead has Discard, so a neighbour that withdraws the last zones ends the draft.
      if (!action.part && action.office !== state.lead && Object.keys(state.parts).join() === action.office) {
        mustBeIn(action.office, action.actor);
        return [{ type: 'discarded', by: byOf(action.actor) }];
      }
      const edits = revise(ruleContext, state, action, now);
      const saw = movesZonesOrTimes(ruleContext, state, edits, now) ? action.saw : 0;
      const revised = edits.map((event) => ({ ...event, saw }));
      return [...revised, ...lapsedApprovals(ruleContext, state, revised, now)];
    }
    case 'heedNotes':
      return heedNotes(ruleContext, state, action);
    case 'stayIn':
      return stayIn(state, action);
    case 'acceptChanges':
      return acceptChanges(ruleContext, state, action, now);
    case 'handOver':
      return handOver(state, action);
    case 'includeStep':
      return includeStep(ruleContext, state, action);
    case 'enter':
      return enter(state, action);
    case 'editEmail':
      mustLead(state, action.actor);
      return [{ type: 'emailEdited', ...action.email, by: byOf(action.actor) }];
    case 'sendToOffices':
    case 'sendToContacts':
      return sendDraft(ruleContext, state, action);
    case 'answerAsOffice':
      return answerAsOffice(ruleContext, state, action, now);
    case 'answer':
      return answer(ruleContext, state, action, now);
    case 'explain':
      return explain(state, action);
    case 'recordCall':
      return recordCall(ruleContext, state, action, now);
    case 'goAhead':
      return goAhead(ruleContext, state, action, now);
    case 'refreshText':
      mustBeIn(action.office, action.actor);
      mustBeCleared(state, standings(ruleContext, state), action.office);
      return [{ type: 'textRefreshed', office: action.office }];
    case 'discard':
      mustLead(state, action.actor);
      return [{ type: 'discarded', joined: action.joined, by: byOf(action.actor) }];
  }
}
