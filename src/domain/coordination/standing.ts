import { groupBy, unique } from '../../base/lists.js';
import { HOUR, type Instant, MINUTE, overlaps } from '../../base/time.js';
import { onsetOf } from './new-hours.js';
import type { Answer, Coordination, Hold, OpenAsk, RuleContext } from './state.js';
import { covers, type DraftZone, draftZones, hasStarted, partiesOf, type Step, speaksTo } from './steps.js';

/**
 * `countered`: approved, but for other times. `queried`: approved with changes that only a note gives.
 * `objected`: an office disagrees, which the lead may overrule.
 */
export type StepStatus =
  'unsent' | 'waiting' | 'approved' | 'went-ahead' | 'objected' | 'countered' | 'queried' | 'refused';

/** Where one zone stands in one step. */
export interface StepStanding {
  step: Step;
  status: StepStatus;
  /** Each person's last word on the zone. */
  answers: Answer[];
  /** A stand-in's last word, where someone whom they stand in for has spoken. */
  outranked: Answer[];
  approvals: Answer[];
  objections: Answer[];
  /** The questions that cover the zone's present times. */
  asks: OpenAsk[];
  /** The furthest rung asked, or -1. */
  rung: number;
  hold: Hold | undefined;
}

export type ZoneStatus = 'waiting' | 'cleared' | 'countered' | 'refused';

export interface Standing extends DraftZone {
  status: ZoneStatus;
  progress: StepStanding[];
}

/** Everything about who has agreed to what is worked out here, zone by zone, from the answers alone. */
export function standings(ruleContext: RuleContext, state: Coordination): Standing[] {
  return draftZones(ruleContext, state).map((zone) => {
    const progress = zone.steps.map((step) => stepStanding(state, step, zone));
    return { ...zone, progress, status: zoneStatus(state, zone, progress) };
  });
}

function zoneStatus(state: Coordination, zone: DraftZone, progress: StepStanding[]): ZoneStatus {
  if (progress.some(({ status }) => status === 'refused')) return 'refused';
  if (progress.some(({ status }) => status === 'countered' || status === 'queried')) return 'countered';
  if (state.wavering.includes(zone.office)) return 'waiting';
  return state.sentToOffices === undefined || progress.some(holdsUp) ? 'waiting' : 'cleared';
}

export function holdsUp({ step, status }: StepStanding): boolean {
  return step.needs === 'approval' && status !== 'approved' && status !== 'went-ahead';
}

function stepStanding(state: Coordination, step: Step, zone: DraftZone): StepStanding {
  const heard = state.answers.filter((answer) => answer.step === step.key && concerns(answer, zone));
  const last = [...groupBy(heard, ({ party, person }) => `${party} ${person}`).values()].flatMap((all) =>
    all.slice(-1),
  );
  const isDecided = last.some(
    (answer) => !isStandIn(step, answer.party) && answer.verdict !== 'defer' && speaksTo(answer, zone),
  );
  const outranked = last.filter(({ party }) => isDecided && isStandIn(step, party));
  const answers = last.filter((answer) => !outranked.includes(answer));
  const approvals = answers.filter(({ granted }) => covers(granted, zone));
  const objections = answers.filter(
    (answer) => (answer.verdict === 'refuse' || alters(answer, zone.code)) && !approvals.includes(answer),
  );
  const asks = state.asks.filter(
    (ask) => ask.step === step.key && !ask.moved && covers(ask.scope, zone) && !ask.outdated?.includes(zone.code),
  );
  const hold = state.holds
    .filter((held) => held.step === step.key && held.zones.includes(zone.code))
    .sort((a, b) => b.until - a.until)[0];
  const found = {
    step,
    answers,
    outranked,
    approvals,
    objections,
    asks,
    hold,
    rung: Math.max(-1, ...asks.map((a) => a.rung)),
  };
  return { ...found, status: stepStatus(state, found, zone) };
}

export function isStandIn({ source }: Step, party: string): boolean {
  return source.kind === 'chain' && (source.standIns?.includes(party) ?? false);
}

/** "Approve with changes" that changes no zone and no time. The change is in its note, which only a person can read. */
function isOpenNote(answer: Answer, code: string): boolean {
  const { verdict, note, seen, granted, heeded } = answer;
  if (verdict !== 'changes' || !note || heeded?.includes(code)) return false;
  return !Object.keys({ ...seen, ...granted }).some((zone) => alters(answer, zone));
}

/** The answers whose notes hold these zones until the lead has dealt with them. */
export function openNotes(zones: readonly Standing[]): Answer[] {
  return unique(
    zones.flatMap(({ code, progress }) =>
      progress.flatMap(({ status, approvals }) =>
        status === 'queried' ? approvals.filter((answer) => isOpenNote(answer, code)) : [],
      ),
    ),
  );
}

/** Changes to other zones are a plain approval of one that keeps its times. */
export function alters({ verdict, seen, granted }: Answer, code: string): boolean {
  const [asked, given] = [seen[code], granted[code]];
  return verdict === 'changes' && (asked?.start !== given?.start || asked?.end !== given?.end);
}

/** An answer about other hours altogether says nothing about these. */
function concerns({ seen, granted }: Answer, zone: DraftZone): boolean {
  return [seen[zone.code], granted[zone.code]].some((period) => period && overlaps(period, zone));
}

function stepStatus(state: Coordination, found: Omit<StepStanding, 'status'>, zone: DraftZone): StepStatus {
  const { step, approvals, objections } = found;
  // A contact has the last word, even after the lead has gone ahead.
  if (step.asks === 'contacts' && objections.length > 0) {
    return objections.every(({ granted }) => granted[zone.code]) ? 'countered' : 'refused';
  }
  if (!hasStarted(state, step, zone)) return 'unsent';
  if (approvals.some((answer) => isOpenNote(answer, zone.code))) return 'queried';
  const passed = step.rungs.some((_, rung) => {
    const parties = partiesOf(step, rung, zone);
    const nobodyToAsk = parties.length === 0;
    if (nobodyToAsk) return step.asks === 'offices';
    return parties.every((party) => approvals.some((answer) => answer.party === party));
  });
  if (passed && objections.length === 0) return 'approved';
  if (state.goAheads.some((gone) => gone.step === step.key && covers(gone.scope, zone))) return 'went-ahead';
  return objections.length > 0 ? 'objected' : 'waiting';
}

/** When the lead may go on without this step's approval; undefined when the plan gives no way round. */
export function goAheadAt(state: Coordination, zone: DraftZone, standing: StepStanding): Instant | undefined {
  const { step, status, asks, answers, objections, hold } = standing;
  const [first] = asks;
  if (!first || !holdsUp(standing)) return undefined;
  if (status === 'objected') return objections[0]?.at;
  if (status !== 'waiting') return undefined;
  const deferred = answers.find((answer) => answer.verdict === 'defer' && speaksTo(answer, zone));
  if (deferred) return deferred.at;
  // Once a relaying office says to ask directly, its contacts get their own full wait.
  const since = step.source.kind === 'through-office' ? (asks.find(({ rung }) => rung > 0) ?? first) : first;
  const times = step.goAhead
    .filter(({ only }) => only === undefined || only === state.kind)
    .map(({ afterMinutes, onsetWithinHours = Number.POSITIVE_INFINITY }) =>
      Math.max(since.at + afterMinutes * MINUTE, onsetOf(state, [zone]) - onsetWithinHours * HOUR, hold?.until ?? 0),
    );
  if (times.length === 0) return undefined;
  // A contact's words put off Go ahead, but do not take it away once the lead has been offered it.
  const opens = Math.min(...times);
  return Math.max(opens, ...asks.map(({ paused }) => (paused && paused.since < opens ? paused.until : 0)));
}

export interface Open {
  zone: Standing;
  standing: StepStanding;
}

/** The zones that the lead may take past each step now. */
export function goAheads(state: Coordination, zones: readonly Standing[], now: Instant): Map<Step, Open[]> {
  const open = openSteps(zones).filter(({ zone, standing }) => {
    const at = goAheadAt(state, zone, standing);
    return at !== undefined && at <= now;
  });
  return groupBy(open, ({ standing }) => standing.step);
}

/** Each step of each zone that nobody has stopped and that is not yet cleared. */
export function openSteps(zones: readonly Standing[]): Open[] {
  return zones
    .filter(({ status }) => status === 'waiting')
    .flatMap((zone) => zone.progress.map((standing) => ({ zone, standing })));
}

export function clearedZones(zones: readonly Standing[], office: string): Standing[] {
  return zones.filter((zone) => zone.office === office && zone.status === 'cleared');
}
