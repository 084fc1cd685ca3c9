import { groupBy } from '../../base/lists.js';
import { type Instant, local } from '../../base/time.js';
import type { Plan } from '../plan/schema.js';
import { onsetOf } from './new-hours.js';
import type { Standing } from './standing.js';
import type { Coordination } from './state.js';
import { covers, needsContacts } from './steps.js';

export interface Deadline {
  plan: Plan;
  shift: string;
  /** When the contacts must have the draft. */
  send: Instant;
  /** When they must have answered. */
  decide: Instant;
  /** The hours to decide begin before the shift's decision, so both are due now. */
  urgent: boolean;
  /** The contacts were asked after the decision time of the draft's own shift, so a later one's holds. */
  carried: boolean;
  zones: Standing[];
}

/** The first shift whose sending time is still ahead of `from`. */
export function nextShift(plan: Plan, from: Instant): Pick<Deadline, 'shift' | 'send' | 'decide'> | undefined {
  const today = local(from, plan.timeZone).startOf('day');
  const at = (days: number, clock: string): Instant => {
    const [hour, minute] = clock.split(':').map(Number);
    return today.plus({ days }).set({ hour, minute }).toMillis();
  };
  return [0, 1]
    .flatMap((days) =>
      (plan.deadlines?.shifts ?? []).map(({ name, send, decide }) => ({
        shift: name,
        send: at(days, send),
        decide: at(days, decide),
      })),
    )
    .filter(({ send }) => send > from)
    .sort((a, b) => a.send - b.send)[0];
}

/** When the deciding contacts were first asked about a zone's present times, even if the role has changed hands since. */
function askedAt({ asks }: Coordination, zone: Standing): Instant | undefined {
  const key = zone.progress.find(({ step }) => step.asks === 'contacts' && step.needs === 'approval')?.step.key;
  return asks.find((ask) => ask.step === key && covers(ask.scope, zone) && !ask.outdated?.includes(zone.code))?.at;
}

/** One for each shift whose deadlines hold for what is being asked. */
export function deadlinesOf(state: Coordination, zones: readonly Standing[]): Deadline[] {
  const timed = zones.flatMap((zone) => {
    const plan = zone.zone?.plan;
    if (!plan?.deadlines?.for.includes(zone.occasion) || !needsContacts(zone)) return [];
    const own = nextShift(plan, state.draftedAt);
    const asked = askedAt(state, zone) ?? state.draftedAt;
    // Nobody can answer by a time that was past when they were asked.
    const carried = own !== undefined && asked >= own.decide;
    const shift = carried ? nextShift(plan, asked) : own;
    return shift ? [{ zone, due: { ...shift, plan, carried } }] : [];
  });
  return [...groupBy(timed, ({ due }) => `${due.plan.id} ${due.send}`).values()].map((group) => {
    const [{ due }] = group;
    const under = group.map(({ zone }) => zone);
    return { ...due, zones: under, urgent: onsetOf(state, under) < due.decide };
  });
}
