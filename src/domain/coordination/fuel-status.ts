import { groupBy, unique } from '../../base/lists.js';
import type { Instant } from '../../base/time.js';
import { zonesOfAsk } from './asking.js';
import { comparisons } from './comparisons.js';
import type { EventData } from './events.js';
import { sameSeat } from './evolve.js';
import type { Standing } from './standing.js';
import type { Answer, Coordination, OpenAsk, RuleContext } from './state.js';
import { covers, findStep, scopeOf } from './steps.js';

/** The approval that a contact's status gave to a question, unless they have since answered in person. */
export function statusAnswer({ answers }: Coordination, ask: OpenAsk): Answer | undefined {
  const last = answers.findLast((answer) => sameSeat(answer, ask));
  const isGiven = last?.via === 'status' && last.at >= ask.at;
  return isGiven && Object.keys(ask.scope).some((code) => last.granted[code]) ? last : undefined;
}

/** A status is about the fuels, so the weather must be given, and be shown to meet any criteria that the plan sets. */
function hasWeatherFor(ruleContext: RuleContext, state: Coordination, { office, code }: Standing): boolean {
  const part = state.parts[office];
  if (!part || (!part.days && Object.keys(part.weather).length === 0)) return false;
  const found = comparisons(ruleContext, state, { ...part, zones: [code] });
  return found.every(({ lines }) => lines.every(({ verdict }) => verdict === 'met'));
}

function approvalOf(ruleContext: RuleContext, state: Coordination, ask: OpenAsk, all: Standing[]): EventData[] {
  const zones = zonesOfAsk(state, all, ask);
  const said = state.answers.filter((answer) => sameSeat(answer, ask));
  if (said.some(({ via }) => via !== 'status') || state.holds.some((hold) => sameSeat(hold, ask))) return [];
  if (zones.every((zone) => said.some(({ granted }) => covers(granted, zone)))) return [];
  const statuses = zones.flatMap((zone) => {
    const status = zone.zone && ruleContext.criticalStatus?.(zone.zone, ask);
    const isOwn = status?.by.slack && state.revised[zone.office]?.authors.includes(status.by.slack);
    return status && !isOwn && hasWeatherFor(ruleContext, state, zone) ? status : [];
  });
  const [oldest] = statuses.sort((a, b) => a.at - b.at);
  if (!oldest || statuses.length < zones.length) return [];
  const [{ step, party, person }, scope] = [ask, scopeOf(zones)];
  const basis = { via: 'status', statusAt: oldest.at, by: oldest.by } as const;
  return [{ type: 'answered', step, party, person, verdict: 'approve', seen: scope, granted: scope, ...basis }];
}

/**
 * Where a plan allows it, a contact's fresh "critical" in all of a question's zones answers it as it is put. They must
 * be within reach, since they are told and may object. It never speaks for someone who has answered in person, or who
 * wrote the draft. The first `askedBefore` questions were already open, which the clock alone cannot tell.
 */
export function statusApprovals(
  ruleContext: RuleContext,
  state: Coordination,
  zones: Standing[],
  askedBefore: number,
): EventData[] {
  if (state.verb === 'cancel' || state.kind === 'statement') return [];
  return state.asks
    .slice(askedBefore)
    .filter(({ routes }) => routes.length > 0)
    .flatMap((ask) => {
      const source = findStep(ruleContext, ask.step)?.source;
      return source && 'standingStatus' in source && source.standingStatus
        ? approvalOf(ruleContext, state, ask, zones)
        : [];
    });
}

/** Each approval that rests on a status, in the zones still to be issued. `until` is missing once the status is gone. */
function resting(ruleContext: RuleContext, zones: Standing[]): { zone: Standing; answer: Answer; until?: Instant }[] {
  return zones
    .filter(({ status }) => status !== 'refused')
    .flatMap((zone) =>
      zone.progress
        .flatMap(({ approvals }) => approvals.filter(({ via }) => via === 'status'))
        .map((answer) => ({
          zone,
          answer,
          until: zone.zone && ruleContext.criticalStatus?.(zone.zone, answer)?.until,
        })),
    );
}

/** The moments at which the statuses that a draft rests on go stale. */
export function statusEnds(ruleContext: RuleContext, zones: Standing[]): Instant[] {
  return resting(ruleContext, zones).flatMap(({ until }) => (until === undefined ? [] : until + 1));
}

/** An approval goes, whole, with any status that it rests on, and its giver is asked in person. One seat at a time. */
export function lapsedStatuses(ruleContext: RuleContext, state: Coordination, zones: Standing[]): EventData[] {
  const bySeat = groupBy(
    resting(ruleContext, zones),
    ({ answer }) => `${answer.step} ${answer.party} ${answer.person}`,
  );
  const own = [...bySeat.values()].find((all) => all.some(({ until }) => until === undefined));
  if (!own) return [];
  const { step, party, person } = own[0].answer;
  const [seat, lapsed] = [{ step, party, person }, own.map(({ zone }) => zone)];
  const withdrawn: EventData = {
    type: 'answerWithdrawn',
    ...seat,
    zones: lapsed.map(({ code }) => code),
    byStatus: true,
  };
  const reach = ruleContext.people(party, own[0].zone.code).find(({ name }) => name === person);
  const ask = {
    ...seat,
    id: state.asks.length + 1,
    rung: state.asks.findLast((old) => sameSeat(old, seat))?.rung ?? 0,
    scope: scopeOf(lapsed),
    offices: unique(lapsed.map(({ office }) => office)),
    routes: reach?.routes ?? [],
    hasPhone: reach?.hasPhone ?? false,
    away: reach?.away,
    address: reach?.address,
  };
  return [withdrawn, { type: 'asked', ask }];
}

/** The zones in which an event is a contact's no to a headline. */
export function refusedBy(ruleContext: RuleContext, state: Coordination, event: EventData): string[] {
  if (event.type !== 'answered' || state.verb === 'cancel' || state.kind === 'statement') return [];
  if (!['refuse', 'changes'].includes(event.verdict) || findStep(ruleContext, event.step)?.asks !== 'contacts')
    return [];
  return Object.keys(event.seen).filter((code) => !event.granted[code]);
}
