import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../base/errors.js';
import { groupBy } from '../../base/lists.js';
import { type Instant, overlaps, type Period } from '../../base/time.js';
import type { ActionOf } from './actions.js';
import { followUps } from './checklist.js';
import { underWarning } from './checks.js';
import type { EventData, EventOf } from './events.js';
import { lapsedStatuses } from './fuel-status.js';
import { alreadyDone, byOf, mustBeIn } from './guards.js';
import { mustBeCleared } from './hindrances.js';
import { clearedZones, type Standing, standings } from './standing.js';
import type { By, Coordination, InEffect, Issuance, RuleContext, Scope } from './state.js';
import { fateOf } from './statement-changes.js';
import { scopeOf, significanceOf } from './steps.js';
import { zoneFate } from './zone-days.js';

function issued(office: string, zones: Standing[], by?: By, text?: string): Extract<EventData, { type: 'issued' }> {
  const occasions = Object.fromEntries(zones.map(({ code, occasion }) => [code, occasion]));
  const uncleared = zones.filter(({ status }) => status !== 'cleared').map(({ code }) => code);
  return { type: 'issued', office, scope: scopeOf(zones), occasions, uncleared, by, text };
}

export function markIssued(ruleContext: RuleContext, state: Coordination, action: ActionOf<'markIssued'>): EventData[] {
  const { office, version, actor, text } = action;
  mustBeIn(office, actor);
  const all = standings(ruleContext, state);
  mustBeCleared(state, all, office);
  const zones = clearedZones(all, office);
  if (lapsedStatuses(ruleContext, state, zones).length > 0) {
    throw new InputError(
      'not-now',
      'The fuel status that cleared this no longer stands, so its contact is being asked.',
    );
  }
  if (state.final[office]?.version !== version) {
    throw new InputError('revised', 'The text changed after you saw it. Check it, then press Mark issued again.');
  }
  return [issued(office, zones, byOf(actor), text)];
}

/** Throws the reason when it cannot be taken back. */
export function markToTakeBack(state: Coordination, { issuance, actor }: ActionOf<'notIssued'>): Issuance {
  const out = state.issued[issuance];
  if (!out) throw new InputError('not-now', `Draft ${state.id} was not marked issued.`);
  mustBeIn(out.office, actor);
  if (out.takenBack) throw alreadyDone('That has been taken back already.');
  if (!out.by || out.confirmed) throw onTheFeed();
  return out;
}

export function notIssued(state: Coordination, action: ActionOf<'notIssued'>): EventData[] {
  markToTakeBack(state, action);
  return [{ type: 'notIssued', issuance: action.issuance, by: byOf(action.actor) }];
}

export function onTheFeed(): InputError {
  return new InputError(
    'not-now',
    'The NWS feed has shown this product, so it did go out. Cancel or correct it instead.',
  );
}

/** The office's headlines or statements from this draft that have just ceased to be in effect, or come back. */
function supersessions(
  state: Coordination,
  { office, before, statements }: ActionOf<'productSeen'>,
  now: Instant,
): EventData[] {
  const present =
    state.kind === 'statement'
      ? statements?.flatMap(({ zones, start, end }) => Object.keys(zones).map((zone) => ({ zone, start, end })))
      : before.filter(({ significance }) => significance === significanceOf(state.kind));
  if (!present || state.verb === 'cancel') return [];
  return state.issued.flatMap(({ office: whose, scope, superseded: was = false }, issuance): EventData[] => {
    if (whose !== office || Object.values(scope).every(({ end }) => end <= now)) return [];
    const superseded = !present.some((item) => {
      const period = scope[item.zone];
      return period && overlaps(item, period);
    });
    return superseded === was ? [] : [{ type: 'superseded', issuance, superseded }];
  });
}

/** A cancellation leaves no hours in effect, so it has none. */
function hoursOnFeed({ kind, verb }: Coordination, zones: Standing[], present: InEffect[]): Scope | undefined {
  if (verb === 'cancel') return undefined;
  const hoursOf = (zone: Standing): Period => {
    const found = present.filter(
      (item) => item.zone === zone.code && item.significance === significanceOf(kind) && overlaps(item, zone),
    );
    const periods: Period[] = found.length > 0 ? found : [zone];
    return { start: Math.min(...periods.map(({ start }) => start)), end: Math.max(...periods.map(({ end }) => end)) };
  };
  return Object.fromEntries(zones.map((zone) => [zone.code, hoursOf(zone)]));
}

export function productSeen(
  ruleContext: RuleContext,
  state: Coordination,
  action: ActionOf<'productSeen'>,
  now: Instant,
): EventData[] {
  const { office, before } = action;
  const own = standings(ruleContext, state).filter((zone) => zone.office === office);
  // A routine restatement counts only once this draft was cleared to make one.
  const restated = ({ code, status, occasion }: Standing): boolean =>
    action.restated.includes(code) && status === 'cleared' && occasion === 'update';
  const done = own.filter((zone) => action.zones.includes(zone.code) || restated(zone));
  // A second draft that was never sent did not go out: the one that it could have joined did.
  const unsent = state.twin !== undefined && state.sentToOffices === undefined;
  const out = unsent ? [] : done.filter(({ code }) => !action.others?.includes(code));
  const known = state.before[office]?.headlines.filter(({ end }) => end > now) ?? [];
  const part = state.parts[office];
  const warned = part ? underWarning(ruleContext, state, part, before) : [];
  const statements = state.verb === 'draft' ? undefined : action.statements;
  const open = own.filter((zone) => !out.includes(zone) && !warned.includes(zone.code)).map(({ code }) => code);
  const fate = part && statements && fateOf(state.verb, part, { zones: open, spoken: action.zones, statements }, now);
  const left: Scope = {};
  const lost = own.flatMap((zone): { code: string; cause?: EventOf<'overtaken'>['cause'] }[] => {
    const { code } = zone;
    if (out.includes(zone) || !part) return [];
    const isDone = fate ? fate.overtaken.includes(code) : done.includes(zone);
    const days = state.kind === 'statement' ? undefined : zoneFate(state, part, zone, { known, present: before }, now);
    const taken = fate?.gone.includes(code) ? 'cancelled' : days?.taken;
    if (isDone && (!taken || !days?.left || state.verb === 'extend')) return [{ code }];
    if (warned.includes(code)) return [{ code, cause: 'warned' }];
    if (action.takenBack || (taken === 'cancelled' && state.verb !== 'draft' && action.unissued?.includes(code))) {
      // The product may yet go out, so no day is given up.
      if (state.verb === 'draft') return taken === 'overtaken' && state.kind === 'watch' ? [{ code }] : [];
      return taken && !days?.stands ? [{ code, cause: 'unissued' }] : [];
    }
    if (days?.left) left[code] = days.left;
    if (!taken || days?.left) return [];
    return [taken === 'cancelled' && state.verb !== 'cancel' ? { code, cause: 'cancelled' } : { code }];
  });
  const overtaken = [...groupBy(lost, ({ cause }) => cause).values()].map(
    (alike): EventData => ({ type: 'overtaken', office, zones: alike.map(({ code }) => code), cause: alike[0].cause }),
  );
  const onFeed = { text: action.text, headlines: before, at: now };
  const { restored } = action;
  const moved =
    out.length + lost.length < own.length && (fate?.statement || restored || !isDeepStrictEqual(known, before));
  const news = {
    ...(fate?.statement && { statement: fate.statement }),
    ...(Object.keys(left).length > 0 && { left }),
    ...(restored && { restored }),
  };
  return [
    ...(out.length > 0 ? [{ ...issued(office, out), feedScope: hoursOnFeed(state, out, before), onFeed }] : []),
    ...overtaken,
    ...(moved ? [{ type: 'ledgerMoved' as const, office, before, ...news }] : []),
    ...supersessions(state, action, now),
  ];
}

export function followUp(
  ruleContext: RuleContext,
  state: Coordination,
  { item: key, actor }: ActionOf<'followUp'>,
): EventData[] {
  const item = followUps(ruleContext, state).find((found) => found.key === key);
  if (state.issued[Number.parseInt(key, 10)]?.takenBack)
    throw alreadyDone('That checklist was withdrawn: the product was not issued.');
  if (!item) throw new InputError('not-allowed', `Draft ${state.id} has no such follow-up.`);
  mustBeIn(item.office, actor);
  if (item.done) throw alreadyDone('That is ticked off already.');
  return [{ type: 'followedUp', item: key, text: item.text, office: item.office, by: byOf(actor) }];
}

export function seenDone(
  ruleContext: RuleContext,
  state: Coordination,
  { item: key, by }: ActionOf<'seenDone'>,
): EventData[] {
  const item = followUps(ruleContext, state).find((found) => found.key === key && !found.done);
  return item ? [{ type: 'followedUp', item: key, text: item.text, office: item.office, by }] : [];
}
