// How a draft stands against its plan's criteria and lead times.
import { fieldError } from '../../base/errors.js';
import { groupBy, unique } from '../../base/lists.js';
import { type Instant, overlaps } from '../../base/time.js';
import { namedIn } from '../event/event.js';
import { periodsOf, weekdayOf } from '../event/hours.js';
import { inArea, type PlanZone } from '../plan/atlas.js';
import { type compare, criteriaFor } from '../plan/criteria.js';
import { leadTimeNote } from '../plan/lead-times.js';
import type { Plan } from '../plan/schema.js';
import type { CriteriaChange } from '../plan/workspace.js';
import { judgedByDay } from './judging.js';
import type { Coordination, Kind, Part, RuleContext } from './state.js';
import { isDowngrade, occasionOf, setsTimes, significanceOf, zoneKindOf } from './steps.js';
import { partsByWeather } from './zone-weather.js';

export interface Comparison {
  plan: Plan;
  change: CriteriaChange | undefined;
  zones: PlanZone[];
  lines: ReturnType<typeof compare>;
}

export function knownZones(ruleContext: RuleContext, kind: Kind, part: Part): PlanZone[] {
  return part.zones.flatMap((code) => ruleContext.atlas.find(code, zoneKindOf(kind)) ?? []);
}

export function forbiddenWords(zone: PlanZone | undefined, kind: Kind): string[] {
  const rules = zone?.plan?.wording.forbidden.filter((rule) => rule.in.includes(kind) && inArea(rule.area, zone));
  return rules?.flatMap(({ words }) => words) ?? [];
}

/** Each zone's weather against its criteria. Zones that fare alike are told of together. */
export function comparisons(ruleContext: RuleContext, state: Coordination, part: Part): Comparison[] {
  if (state.verb === 'cancel') return [];
  const own = new Map(partsByWeather(state, part).flatMap((some) => some.zones.map((code) => [code, some] as const)));
  const judged = knownZones(ruleContext, state.kind, part).flatMap((zone) => {
    const { plan } = zone;
    const statement = state.kind === 'statement';
    const change = statement ? undefined : ruleContext.criteriaChange?.(zone, part.start);
    const criteria = plan && (statement ? plan.statement.criteria : criteriaFor(plan, zone, change?.criteria));
    return plan && criteria
      ? [
          {
            zone,
            plan,
            change,
            lines: judgedByDay(criteria, own.get(zone.code) ?? part, zone.timeZone, ruleContext.fuels?.(zone)),
          },
        ]
      : [];
  });
  return [...groupBy(judged, ({ plan, lines }) => JSON.stringify([plan.id, lines])).values()].map((group) => ({
    plan: group[0].plan,
    change: group[0].change,
    lines: group[0].lines,
    zones: group.map(({ zone }) => zone),
  }));
}

/** Unknown weather is shown as unknown, and needs no reason. */
export function lacksReason(ruleContext: RuleContext, state: Coordination, part: Part): boolean {
  const short = comparisons(ruleContext, state, part).filter(({ lines }) =>
    lines.some(({ verdict }) => verdict === 'not met'),
  );
  // The weather that an extension only carries over was accepted when the event was issued, but only against
  // the criteria of the zones that it had.
  const carried =
    short.every(({ zones }) => zones.some(({ code }) => part.was?.zones[code])) &&
    part.was &&
    namedIn(part, part.was.timeZone).every(({ weather }) => Object.keys(weather).length === 0);
  const isExcused = state.verb === 'update' || state.verb === 'correct' || (state.verb === 'extend' && carried);
  return short.length > 0 && !part.reason && !isExcused;
}

/** The criteria that these zones have come to fall short of since the draft was sent, as when a fuel value is corrected. */
export function fallenShort(
  ruleContext: RuleContext,
  state: Coordination,
  office: string,
  zones: readonly { code: string; office: string }[],
): string[] {
  const whole = state.parts[office];
  if (!whole || (state.sentToOffices ?? state.sentToContacts) === undefined) return [];
  const part = { ...whole, zones: zones.flatMap((zone) => (zone.office === office ? zone.code : [])) };
  if (!lacksReason(ruleContext, state, part)) return [];
  const lines = comparisons(ruleContext, state, part).flatMap((comparison) => comparison.lines);
  return unique(lines.flatMap(({ verdict, text }) => (verdict === 'not met' ? text : [])));
}

export function mustHaveReason(ruleContext: RuleContext, state: Coordination, part: Part): void {
  if (!lacksReason(ruleContext, state, part)) return;
  const why = `${part.office}'s weather does not meet the criteria. Give a reason to go on; the contacts will see it.`;
  throw fieldError('reason', why);
}

/** Lead times outside a plan's. They are shown, and stop nothing: the product may be issued hours from now. */
export function leadTimeNotes(ruleContext: RuleContext, state: Coordination, part: Part, now: Instant): string[] {
  const { kind } = state;
  if (kind === 'statement') return [];
  const zones = knownZones(ruleContext, kind, part);
  const fresh = zones.filter(({ code }) => ['first', 'upgrade'].includes(occasionOf(state, part, code)));
  // A downgrade's hours are held by its warning.
  const holding = isDowngrade(state) ? ['A', 'W'] : [significanceOf(kind)];
  const held = state.before[part.office]?.headlines.filter((old) => holding.includes(old.significance)) ?? [];
  // An extension may join zones to an event that others have.
  const isOurs = (code: string): boolean => state.verb === 'extend' || part.zones.includes(code);
  const periods = periodsOf(part);
  return periods.flatMap((period, index) => {
    // Each day that is added is a new event, with a lead time of its own.
    const isAdded = setsTimes(state) && !held.some((old) => isOurs(old.zone) && overlaps(old, period));
    const timing = { issued: now, start: period.start, causes: part.weather.causes };
    return unique((isAdded ? zones : fresh).flatMap(({ plan }) => plan ?? [])).flatMap((plan) => {
      const note = leadTimeNote(plan, kind, timing);
      if (!note || (note.isShort && index > 0)) return [];
      return periods.length > 1 ? `${weekdayOf(period.start, plan.timeZone)}: ${note.text}` : note.text;
    });
  });
}
