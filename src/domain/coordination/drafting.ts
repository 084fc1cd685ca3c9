import { isDeepStrictEqual } from 'node:util';
import { fieldError, InputError } from '../../base/errors.js';
import { listText, unique } from '../../base/lists.js';
import type { Instant } from '../../base/time.js';
import { ahead, zoneHours } from '../event/hours.js';
import { EXPIRY_WINDOW } from '../product/write/actions.js';
import type { ActionOf } from './actions.js';
import { mustBeInEffect, mustBeSound, mustNotCancel, mustSpareWarning, underWarning } from './checks.js';
import { mustHaveReason } from './comparisons.js';
import type { EventData, EventOf } from './events.js';
import { alreadyDone, byOf, mustBeIn, mustHaveSeen, mustLead } from './guards.js';
import { withChanges } from './other-hours.js';
import { type Standing, standings } from './standing.js';
import type { Actor, Coordination, InEffect, Kind, Part, RuleContext, Verb } from './state.js';
import {
  displaced,
  findStep,
  isIssued,
  isOffice,
  needsContacts,
  partiesOf,
  significanceOf,
  withEvent,
} from './steps.js';
import { cancelledBy } from './wanted.js';

export interface NewDraft {
  kind: Kind;
  verb: Verb;
  part: Part;
  before: InEffect[];
  prompts?: string[];
  twin?: number;
}

/** An extension is about the zones that it changes. The rest would be cleared at once, with nothing to send. */
function changing(
  { kind, verb }: Pick<Coordination, 'kind' | 'verb'>,
  part: Part,
  before: InEffect[],
  now: Instant,
): Part {
  if (verb !== 'extend' || kind === 'statement') return part;
  const zones = part.zones.filter((code) => {
    const olds = displaced({ ...part, zones: [code] }, before)
      .filter(({ significance }) => significance === significanceOf(kind))
      .flatMap((old) => ahead(old, now));
    return !isDeepStrictEqual(olds, ahead(zoneHours(part, code), now));
  });
  if (zones.length === 0) throw fieldError('times', 'That changes nothing. Give other times, or add a zone.');
  return { ...part, zones };
}

/** A statement without its zones that have a warning. If that would leave none, it stays whole, and is refused. */
function besideWarnings(ruleContext: RuleContext, request: NewDraft): NewDraft {
  const { part, prompts = [] } = request;
  const warned = underWarning(ruleContext, request, part, request.before);
  const zones = part.zones.filter((code) => !warned.includes(code));
  if (warned.length === 0 || zones.length === 0) return request;
  const names = listText(warned.map((code) => ruleContext.atlas.find(code, 'public')?.name ?? code).sort());
  const notice = `Left out of this statement: ${names}, where a warning is in effect at these times.`;
  return { ...request, part: { ...part, zones }, prompts: [notice, ...prompts] };
}

export function draft(ruleContext: RuleContext, typed: NewDraft, actor: Actor, now: Instant): EventOf<'drafted'> {
  mustBeIn(typed.part.office, actor);
  const request = besideWarnings(ruleContext, typed);
  const part = withEvent(request.kind, request.part, request.before, now);
  mustBeSound(ruleContext, request, part, now);
  mustBeInEffect(ruleContext, request, part, request.before);
  mustSpareWarning(ruleContext, request, part, request.before, now);
  const isExpiry = request.verb === 'update' && request.kind !== 'statement' && part.end - now <= EXPIRY_WINDOW;
  const changed = changing(request, part, request.before, now);
  const onlyJoins = changed.zones.every((zone) => !part.was?.zones[zone]);
  return {
    type: 'drafted',
    ...request,
    ...(isExpiry && { expiry: true }),
    part: onlyJoins ? withEvent(request.kind, changed, request.before, now) : changed,
    by: byOf(actor),
    at: now,
  };
}

/** The offices that have a card for this draft. */
export function officesIn(state: Coordination): string[] {
  const asked = state.asks.map(({ party }) => party).filter(isOffice);
  return unique([state.lead, ...Object.keys(state.revised), ...asked]);
}

function mustBeInvolved(state: Coordination, office: string): void {
  if (!officesIn(state).includes(office))
    throw new InputError('not-allowed', `${office} has not been sent this draft.`);
}

/** A form has one set of times. While they are left alone, each zone keeps its own. */
function withOwnHours(part: Part, old: Part | undefined, now: Instant): Part {
  return !part.byZone && old?.byZone && isDeepStrictEqual(ahead(part, now), ahead(old, now))
    ? { ...part, byZone: old.byZone }
    : part;
}

export function revise(
  ruleContext: RuleContext,
  state: Coordination,
  action: ActionOf<'revise'>,
  now: Instant,
): EventData[] {
  const { office, before, actor } = action;
  mustBeIn(office, actor);
  const old = state.parts[office];
  const part = action.part && withEvent(state.kind, withOwnHours(action.part, old, now), before, now, old?.was);
  const same = isDeepStrictEqual(
    JSON.parse(JSON.stringify(part)),
    JSON.parse(JSON.stringify(state.parts[office] ?? null)),
  );
  if (same && !state.overtaken[office]?.length) return [];
  mustHaveSeen(action.revision, state.revised[office]?.revision ?? 0);
  if (part) {
    mustBeSound(ruleContext, state, part, now);
    const out = part.zones.filter((zone) => isIssued(state, zone));
    if (out.length > 0) {
      throw fieldError('zones', `${listText(out)} went out from this draft already. Use extend or update for them.`);
    }
    mustBeInEffect(ruleContext, state, part, before);
    mustSpareWarning(ruleContext, state, part, before, now);
    if (!old || cancelledBy(state, old, before, now).length === 0) mustNotCancel(state, part, before, now);
    if (state.sentToOffices !== undefined) mustHaveReason(ruleContext, state, part);
  } else if (Object.keys(state.parts).length === 1) {
    throw fieldError('zones', 'These are the only zones in the draft. To drop them all, press Discard.');
  }
  return [{ type: 'revised', office, part: part && changing(state, part, before, now), before, by: byOf(actor) }];
}

export function acceptChanges(
  ruleContext: RuleContext,
  state: Coordination,
  action: ActionOf<'acceptChanges'>,
  now: Instant,
): EventData[] {
  mustLead(state, action.actor);
  const parts = withChanges(ruleContext, state, standings(ruleContext, state));
  if (parts.length === 0) throw alreadyDone('There are no changes left to accept.');
  mustHaveSeen(action.revision, state.revision);
  return parts.map((part) => {
    mustBeSound(ruleContext, state, part, now);
    const before = state.before[part.office]?.headlines ?? [];
    return { type: 'revised', office: part.office, part, before, by: byOf(action.actor), accepted: true };
  });
}

export function handOver(state: Coordination, { to, actor }: ActionOf<'handOver'>): EventData[] {
  if (to === state.lead) throw alreadyDone(`${to} has the lead already.`);
  mustLead(state, actor);
  mustBeInvolved(state, to);
  if (!state.parts[to] && state.asks.every((ask) => ask.party !== to || ask.routes.length === 0)) {
    throw new InputError('not-allowed', `${to} has no channel here, so it cannot lead.`);
  }
  return [{ type: 'leadHandedOver', from: state.lead, to, by: byOf(actor) }];
}

export function includeStep(
  ruleContext: RuleContext,
  state: Coordination,
  action: ActionOf<'includeStep'>,
): EventData[] {
  const { step: key, included, actor } = action;
  mustLead(state, actor);
  const step = findStep(ruleContext, key);
  if (!step?.optional) throw new InputError('not-now', 'The plan does not let the lead add or drop that step.');
  const now = standings(ruleContext, state).flatMap(({ progress }) =>
    progress.filter((standing) => standing.step === step),
  );
  if (now.length > 0 === included)
    throw alreadyDone(`${step.name} is ${included ? 'in' : 'out of'} this draft already.`);
  if (now.some(({ objections }) => objections.length > 0)) {
    throw new InputError('not-now', `${step.name} has objected, so it cannot be dropped. Take its zones out instead.`);
  }
  return [{ type: 'stepIncluded', step: key, included, by: byOf(actor) }];
}

export function enter(state: Coordination, { office, entry, actor }: ActionOf<'enter'>): EventData[] {
  mustBeIn(office, actor);
  const old = state.entries[office];
  const same = (['confidence', 'worstCase', 'remarks'] as const).every((field) => old?.[field] === entry[field]);
  return same ? [] : [{ type: 'entryMade', office, entry, by: byOf(actor) }];
}

export function sendDraft(
  ruleContext: RuleContext,
  state: Coordination,
  action: ActionOf<'sendToOffices' | 'sendToContacts'>,
): EventData[] {
  const { type, actor, reason } = action;
  mustLead(state, actor);
  const toContacts = type === 'sendToContacts';
  if ((toContacts ? state.sentToContacts : state.sentToOffices) !== undefined)
    throw alreadyDone('It has been sent already.');
  mustHaveSeen(action.revision, state.revised[state.lead]?.revision ?? 0);
  const zones = standings(ruleContext, state);
  if (toContacts && !zones.some(needsContacts)) throw new InputError('not-now', 'This draft needs no fuel contact.');
  if (toContacts && state.sentToOffices === undefined && asksOffices(zones)) {
    throw new InputError('not-now', 'Send it to the offices first.');
  }
  const by = byOf(actor);
  const own = state.parts[state.lead];
  const part = own && reason ? { ...own, reason } : own;
  if (part && state.sentToOffices === undefined) mustHaveReason(ruleContext, state, part);
  const before = state.before[state.lead]?.headlines ?? [];
  const explained: EventData[] = part && reason ? [{ type: 'revised', office: state.lead, part, before, by }] : [];
  return [...explained, { type: toContacts ? 'sentToContacts' : 'sentToOffices', by }];
}

export function asksOffices(zones: readonly Standing[]): boolean {
  return zones.some((zone) =>
    zone.steps.some((step) => step.asks === 'offices' && partiesOf(step, 0, zone).length > 0),
  );
}

/** A draft is seen only by the offices that have a card for it and the contacts who were asked. */
export function maySee(state: Coordination, { offices, seats, relieved = [] }: Actor): boolean {
  const roles = [...seats, ...relieved];
  const asked = state.asks.some((ask) => roles.some(({ role, person }) => role === ask.party && person === ask.person));
  return asked || officesIn(state).some((office) => offices.includes(office));
}
