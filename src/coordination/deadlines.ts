import { groupBy } from '../lists.js';
import type { Plan } from '../plan/schema.js';
import { type Instant, local } from '../time.js';
import type { Standing } from './standing.js';
import type { Coordination } from './state.js';
import { needsContacts } from './steps.js';

export interface Deadline {
  plan: Plan;
  shift: string;
  /** When the contacts must have the draft. */
  send: Instant;
  /** When they must have answered. */
  decide: Instant;
  /** The weather begins before the shift's decision, so both are due now. */
  urgent: boolean;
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

/** One for each plan in the draft that sets deadlines for what is being asked. */
export function deadlinesOf(state: Coordination, zones: readonly Standing[]): Deadline[] {
  const timed = zones.filter((item) => needsContacts(item) && item.zone?.plan?.deadlines?.for.includes(item.occasion));
  return [...groupBy(timed, ({ zone }) => zone?.plan)].flatMap(([plan, under]) => {
    const shift = plan && nextShift(plan, state.draftedAt);
    if (!shift) return [];
    return [{ ...shift, plan, zones: under, urgent: under.some(({ start }) => start < shift.decide) }];
  });
}
