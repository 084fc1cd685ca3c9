import { groupBy } from '../../base/lists.js';
import { type Instant, MINUTE } from '../../base/time.js';
import { inArea } from '../plan/atlas.js';
import type { Plan } from '../plan/schema.js';
import type { Coordination, Done, RuleContext } from './state.js';
import { isDowngrade, zoneKindOf } from './steps.js';

export interface FollowUp {
  key: string;
  office: string;
  /** Which of the coordination's issuances it follows. */
  issuance: number;
  text: string;
  since: Instant;
  chaseAfter: number;
  done: Done | undefined;
  zones: string[];
  source: Plan['followUps'][number];
}

/** What each plan wants done after each issuance. Two plans that want the same thing list it once. */
export function followUps(ruleContext: RuleContext, state: Coordination): FollowUp[] {
  return everListed(ruleContext, state).filter(({ issuance }) => !state.issued[issuance]?.takenBack);
}

/** What a follow-up asks once the headline that it passed on has been cancelled. */
function cancelTextOf(item: FollowUp['source']): string {
  const fits = item.mail || item.for.includes('cancel');
  return (
    item.cancelText ?? (fits ? item.text : `Pass on the cancellation to whoever heard through this step: ${item.text}`)
  );
}

/** Whoever a follow-up told of a headline hears of its cancellation, whether or not the plan lists that. */
function followsCancel(item: FollowUp['source']): boolean {
  return item.for.some((occasion) => occasion !== 'statement' && occasion !== 'update');
}

/** The same, with those of issuances that were taken back. */
export function everListed(ruleContext: RuleContext, state: Coordination): FollowUp[] {
  return state.issued.flatMap(({ office, occasions, downgraded, at }, issuance) => {
    const wanted = Object.entries(occasions).flatMap(([code, occasion]) => {
      const zone = ruleContext.atlas.find(code, zoneKindOf(state.kind));
      const plan = zone?.plan;
      if (!zone || !plan) return [];
      const endsWarning = downgraded?.includes(code) || (isDowngrade(state) && occasion === 'change');
      return plan.followUps.flatMap((item) => {
        const isOurs = item.only === undefined || item.only === state.kind;
        const ends = isOurs ? occasion === 'cancel' : item.only === 'warning' && endsWarning;
        const isDue = ends ? followsCancel(item) : isOurs && item.for.includes(occasion);
        // A statement's cancellation has the occasion of any statement.
        const text = ends || state.verb === 'cancel' ? cancelTextOf(item) : item.text;
        return isDue && inArea(item.in, zone) ? { item, plan, code, text } : [];
      });
    });
    return [...groupBy(wanted, ({ text }) => text).values()].map((group) => {
      const [{ item, plan, text }] = group;
      const zones = group.map(({ code }) => code);
      const key = `${issuance}.${plan.id}.${item.id}`;
      const chaseAfter = plan.followUpMinutes * MINUTE;
      return {
        key,
        office,
        issuance,
        text,
        since: at,
        chaseAfter,
        done: state.done[key],
        zones,
        source: item,
      };
    });
  });
}
