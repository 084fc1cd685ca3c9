import { unique } from '../../base/lists.js';
import { contains, type Instant, MINUTE } from '../../base/time.js';
import { carriedOver, eventOf, sameEvent } from '../event/event.js';
import { ahead, holdsHours, hoursOf, isOnDaysOf, periodsOf, sharesHours, zoneHours } from '../event/hours.js';
import { commonest } from '../event/joining.js';
import type { FireEvent, Hours } from '../event/types.js';
import { inArea, type PlanZone } from '../plan/atlas.js';
import { neighbouringOffices } from '../plan/neighbours.js';
import type { GoAhead, Occasion, Plan, PlanStep } from '../plan/schema.js';
import type { Significance, ZoneKind } from '../product/types.js';
import type { Answer, Coordination, InEffect, Kind, Part, RuleContext, Scope } from './state.js';

/** Every kind of step in a plan comes down to rungs. A rung is passed when all of its parties approve. */
export interface Step {
  /** The plan's id, a dot and the step's. */
  key: string;
  name: string;
  plan: Plan;
  source: PlanStep;
  asks: 'offices' | 'contacts';
  needs: 'approval' | 'objection' | 'nothing';
  rungs: string[][];
  wait: number;
  /** Whether silence moves to the next rung. A relaying office has to say so. */
  escalates: boolean;
  optional: boolean;
  goAhead: GoAhead[];
}

/** A zone that is still to be issued, with the steps that it must pass. */
export interface DraftZone extends Hours {
  code: string;
  office: string;
  zone: PlanZone | undefined;
  occasion: Occasion;
  steps: Step[];
  /** The offices to ask, where a step asks for neighbours. */
  neighbours?: string[];
}

const known = new WeakMap<Plan, Step[]>();

export function stepsOf(plan: Plan): Step[] {
  const steps = known.get(plan) ?? plan.steps.map((source) => stepFrom(plan, source));
  known.set(plan, steps);
  return steps;
}

function stepFrom(plan: Plan, source: PlanStep): Step {
  const base = { key: `${plan.id}.${source.id}`, name: source.name, plan, source, asks: 'contacts' as const };
  const plain = { ...base, escalates: false, optional: false, goAhead: [] };
  if (source.kind === 'notify') return { ...plain, needs: 'objection', rungs: [source.roles], wait: 0 };
  const wait = source.waitMinutes * MINUTE;
  if (source.kind === 'offices') {
    const rungs = [source.neighbours ? [] : (source.offices ?? Object.keys(plan.offices))];
    const goAhead = source.needs === 'approval' ? [{ afterMinutes: source.waitMinutes }] : [];
    return { ...plain, asks: 'offices', needs: source.needs, rungs, wait, goAhead };
  }
  const asking = { ...plain, needs: source.needs, optional: source.optional, goAhead: source.goAhead, wait };
  if (source.kind === 'all-of') return { ...asking, rungs: [source.roles] };
  if (source.kind === 'through-office')
    return { ...asking, rungs: [[source.office], source.roles].filter((rung) => rung.length > 0) };
  const rungs = source.chain.map((rung) => (typeof rung === 'string' ? [rung] : rung.allOf));
  return { ...asking, rungs, escalates: true };
}

export function findStep(ruleContext: RuleContext, key: string): Step | undefined {
  return ruleContext.atlas.plans.flatMap(stepsOf).find((step) => step.key === key);
}

/** A plan's own offices, and the neighbours that its steps ask. */
export function officesOf(plan: Plan): string[] {
  return unique([...Object.keys(plan.offices), ...stepsOf(plan).flatMap(({ rungs }) => rungs.flat().filter(isOffice))]);
}

/** Roles have dots in their names; offices do not. */
export function isOffice(party: string): boolean {
  return !party.includes('.');
}

export function zoneKindOf(kind: Kind): ZoneKind {
  return kind === 'statement' ? 'public' : 'fire';
}

export function significanceOf(kind: Kind): Significance {
  return kind === 'warning' ? 'W' : 'A';
}

/** The headlines that a part would take the place of. */
export function displaced(part: Part, headlines: readonly InEffect[]): InEffect[] {
  return headlines.filter(
    (old) =>
      part.zones.includes(old.zone) && (sharesHours(old, zoneHours(part, old.zone)) || sameEvent(old, part.replaces)),
  );
}

/** The headlines that a part changes or cancels: in each zone its own event, or else those of its kind and times. */
export function targets(kind: Kind, part: Part, headlines: readonly InEffect[]): InEffect[] {
  const alike = displaced(part, headlines).filter(({ significance }) => significance === significanceOf(kind));
  const own = alike.filter((old) => sameEvent(old, part.replaces));
  return alike.filter((old) => own.includes(old) || !own.some(({ zone }) => zone === old.zone));
}

/** The headlines that a part goes on from: those of the event that it names, or else those that it displaces. */
export function forerunners<Old extends InEffect>(part: Part, headlines: readonly Old[]): Old[] {
  const named = headlines.filter((old) => sameEvent(old, part.replaces));
  const olds: InEffect[] = displaced(part, headlines);
  const { was, replaces } = part;
  // A zone of the event may since have been given another number, as when its start was moved after it had begun.
  const isSuccessor = (old: Old): boolean =>
    old.significance === replaces?.significance &&
    was?.zones[old.zone] !== undefined &&
    olds.includes(old) &&
    !named.some(({ zone }) => zone === old.zone);
  const here = headlines.filter((old) => (named.includes(old) ? part.zones.includes(old.zone) : isSuccessor(old)));
  if (named.length > 0) return here.length > 0 ? here : named;
  // Zones that join the events of several days displace nothing, and name no one event.
  const isJoined = (old: Old): boolean =>
    !replaces && old.significance === was?.significance && old.zone in was.zones && sharesHours(old, part);
  return headlines.filter((old) => (olds.length > 0 ? olds.includes(old) : isJoined(old)));
}

/** A part with all that it does not name carried over. `known` serves once the event is no longer in effect. */
export function withEvent(
  kind: Kind,
  part: Part,
  headlines: readonly InEffect[],
  now: Instant,
  known?: FireEvent,
): Part {
  if (kind === 'statement') return known ? { ...part, was: known } : part;
  const olds = forerunners(part, headlines);
  const model = olds.some(({ zone }) => part.zones.includes(zone)) ? undefined : commonest(olds).at(-1);
  const said = model?.bullets ? olds.map((old) => ({ ...old, bullets: model.bullets })) : olds;
  return carriedOver(part, eventOf(said, now) ?? (part.replaces && known), now);
}

export function occasionOf(state: Coordination, part: Part, zone: string): Occasion {
  if (state.verb === 'update' || state.verb === 'correct') return 'update';
  if (state.kind === 'statement') return 'statement';
  if (state.verb === 'cancel') return 'cancel';
  const { at = state.draftedAt, headlines = [] } = state.before[part.office] ?? {};
  const olds = displaced({ ...part, zones: [zone] }, headlines);
  // Hours that are already past cannot widen anything.
  const wanted = ahead(zoneHours(part, zone), at);
  if (state.kind === 'warning' && olds.every(({ significance }) => significance === 'A')) {
    const watches = headlines.filter((old) => old.zone === zone && old.significance === 'A');
    const timeZone = watches[0]?.timeZone;
    // Drafts stored without a time zone were judged by the watch's hours.
    const upgrades = timeZone
      ? isOnDaysOf(watches, wanted, timeZone)
      : watches.some((watch) => wanted.every((period) => contains(watch, period)));
    if (upgrades && watches.length > 0) return 'upgrade';
  }
  if (olds.length === 0) return state.verb === 'extend' ? 'change' : 'first';
  const [held, after] = [hoursOf(olds.flatMap((old) => ahead(old, at))), hoursOf(wanted)];
  const restates = olds.length === wanted.length && holdsHours(held, after) && holdsHours(after, held);
  return restates && olds.every(({ significance }) => significance === significanceOf(state.kind))
    ? 'update'
    : 'change';
}

/** A watch drafted over a warning. */
export function isDowngrade({ kind, verb, parts }: Coordination): boolean {
  return kind === 'watch' && verb === 'draft' && Object.values(parts).some(({ was }) => was?.significance === 'W');
}

export function isIssued(state: Coordination, zone: string): boolean {
  return state.issued.some(({ scope }) => scope[zone]);
}

/** An office's zones that are still to go out. */
export function zonesLeft(state: Coordination, office: string): string[] {
  const zones = state.parts[office]?.zones ?? [];
  return zones.filter((code) => !isIssued(state, code) && !state.overtaken[office]?.includes(code));
}

/** Whether a draft can take other times. A cancellation is for all the hours that are left. */
export function setsTimes({ kind, verb }: Pick<Coordination, 'kind' | 'verb'>): boolean {
  return verb !== 'cancel' && (kind === 'statement' || (verb !== 'update' && verb !== 'correct'));
}

/** A change that moves no times is for each zone's own, which may differ from zone to zone. */
function hoursIn(state: Coordination, part: Part, code: string): Hours {
  return (
    (setsTimes(state) || state.kind === 'statement' ? undefined : part.was?.zones[code]) ??
    hoursOf(periodsOf(zoneHours(part, code)))
  );
}

export function asksNeighbours({ source }: Step): boolean {
  return source.kind === 'offices' && source.neighbours === true;
}

/** Once an office's neighbours have been asked, they stay the same, whatever is loaded or listed later. */
function neighboursIn({ atlas }: RuleContext, state: Coordination, step: Step, office: string): string[] {
  const asked = state.asks.filter((ask) => ask.step === step.key && ask.offices.includes(office));
  return asked.length > 0 ? unique(asked.map(({ party }) => party)) : neighbouringOffices(atlas, step.plan, office);
}

export function draftZones(ruleContext: RuleContext, state: Coordination): DraftZone[] {
  if (state.discarded || state.closed) return [];
  const parts = Object.values(state.parts).filter(({ office }) => !state.lapsed.includes(office));
  const zones = parts.flatMap((part) =>
    zonesLeft(state, part.office).map((code) => {
      const zone = ruleContext.atlas.find(code, zoneKindOf(state.kind));
      return {
        code,
        office: part.office,
        zone,
        ...hoursIn(state, part, code),
        occasion: occasionOf(state, part, code),
      };
    }),
  );
  const isStaffed = (source: PlanStep, rungs: string[][], code: string): boolean =>
    !('ifListed' in source && source.ifListed) ||
    rungs.flat().some((party) => ruleContext.people(party, code).length > 0);
  const isTheirs = (source: PlanStep, office: string): boolean =>
    !('ifRequestedBy' in source && source.ifRequestedBy) ||
    source.ifRequestedBy === (state.parts[office]?.requestedRole ?? 'other');
  const fits = ({ source, rungs }: Step, { zone, occasion, office }: Omit<DraftZone, 'steps'>): boolean =>
    source.for.includes(occasion) &&
    zone !== undefined &&
    inArea(source.in, zone) &&
    isStaffed(source, rungs, zone.code) &&
    isTheirs(source, office);
  const applies = (step: Step, item: Omit<DraftZone, 'steps'>): boolean => {
    const included = state.included[step.key];
    if (included === undefined) return fits(step, item);
    // A step added to a draft that has none of its land is asked about all of it.
    return included && step.source.for.includes(item.occasion) && (fits(step, item) || !hasLand(step));
  };
  const hasLand = (step: Step): boolean => zones.some((item) => item.zone?.plan === step.plan && fits(step, item));
  return zones.map((item) => {
    const steps = item.zone?.plan ? stepsOf(item.zone.plan) : [];
    const own = steps.filter((step) => applies(step, item));
    const asking = own.find(asksNeighbours);
    return {
      ...item,
      steps: own,
      ...(asking && { neighbours: neighboursIn(ruleContext, state, asking, item.office) }),
    };
  });
}

export function scopeOf(zones: readonly DraftZone[]): Scope {
  return Object.fromEntries(zones.map((zone) => [zone.code, hoursOf(periodsOf(zone))]));
}

export function covers(scope: Scope, zone: DraftZone): boolean {
  const period = scope[zone.code];
  return period !== undefined && holdsHours(period, zone);
}

/** Whether an answer is about a zone's present hours: those that were put to its giver, or those that they proposed. */
export function speaksTo({ seen, granted }: Pick<Answer, 'seen' | 'granted'>, zone: DraftZone): boolean {
  return covers(seen, zone) || covers(granted, zone);
}

/** An office is not asked about its own zones. */
export function partiesOf(step: Step, rung: number, zone: DraftZone): string[] {
  const parties = asksNeighbours(step) && rung === 0 ? zone.neighbours : step.rungs[rung];
  return (parties ?? []).filter((party) => party !== zone.office);
}

export function needsContacts(zone: DraftZone): boolean {
  return zone.steps.some((step) => step.asks === 'contacts' && step.needs === 'approval');
}

/** Contacts who can only object hear with the deciding contacts or, where there are none, with the offices. */
export function hasStarted(state: Coordination, step: Step, zone: DraftZone): boolean {
  const withContacts = step.asks === 'contacts' && needsContacts(zone);
  return (withContacts ? state.sentToContacts : state.sentToOffices) !== undefined;
}
