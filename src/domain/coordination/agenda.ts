import { groupBy, unique } from '../../base/lists.js';
import { HOUR, type Instant, MINUTE } from '../../base/time.js';
import { asksDue, nextRungAt, rungEndsAt } from './asking.js';
import { chaseItems, type Item } from './chasing.js';
import { followUps } from './checklist.js';
import { fallenShort } from './comparisons.js';
import { deadlinesOf } from './deadlines.js';
import type { Event, EventData, Notice } from './events.js';
import { evolve } from './evolve.js';
import { lapsedStatuses, statusApprovals, statusEnds } from './fuel-status.js';
import { wentOut } from './guards.js';
import { clearedZones, goAheadAt, holdsUp, openSteps, type Standing, standings } from './standing.js';
import type { Coordination, RuleContext } from './state.js';

/** A short event's checklist stays open for this long. */
const CHECKLIST_STAYS = 12 * HOUR;

function once(state: Coordination, key: string, at: Instant, notice: Notice): Item[] {
  return state.notices[key] ? [] : [{ at, happening: { type: 'noticed', key, notice } }];
}

function deadlineItems(state: Coordination, zones: Standing[], now: Instant): Item[] {
  return deadlinesOf(state, zones).flatMap(({ plan, urgent, carried, zones: under, ...due }) => {
    if (urgent || !under.some(({ status }) => status === 'waiting')) return [];
    const stage = state.sentToContacts === undefined ? 'send' : 'decide';
    const deadline = due[stage];
    const since = state.sentToContacts ?? state.draftedAt;
    const soon = deadline - (plan.deadlines?.remindMinutes ?? 0) * MINUTE;
    const key = `${plan.id} ${carried ? `${deadline} ` : ''}${stage}`;
    const notice = (when: 'soon' | 'missed', at: Instant): Item[] =>
      once(state, `${key}-${when}`, at, { about: `${stage}-${when}`, plan: plan.id, deadline });
    return [
      ...(since < soon && now < deadline ? notice('soon', soon) : []),
      ...(since < deadline ? notice('missed', deadline) : []),
    ];
  });
}

function silenceItems(state: Coordination, zones: Standing[]): Item[] {
  return openSteps(zones).flatMap(({ zone, standing }) => {
    const { step, asks, rung, status, hold } = standing;
    const [first] = asks;
    if (!first || !holdsUp(standing)) return [];
    const tell = (about: 'go-ahead' | 'nobody-left', at: Instant): Item[] =>
      once(state, `${step.key} ${about} ${first.at} ${hold?.until ?? ''}`, at, { about, step: step.key });
    const opens = goAheadAt(state, zone, standing);
    const ends = rungEndsAt(standing);
    const lastRung = status === 'waiting' && (!step.escalates || rung === step.rungs.length - 1);
    return [
      ...(opens === undefined ? [] : tell('go-ahead', opens)),
      ...(lastRung && (opens === undefined || opens > ends) && step.asks === 'contacts'
        ? tell('nobody-left', ends)
        : []),
    ];
  });
}

function endItems(ruleContext: RuleContext, state: Coordination, zones: Standing[]): Item[] {
  const lapses = [...groupBy(zones, ({ office }) => office)].map(
    ([office, own]): Item => ({ at: Math.max(...own.map(({ end }) => end)), happening: { type: 'lapsed', office } }),
  );
  // While nothing is out, a refusal stays open: the contact may yet change their mind.
  const settled = wentOut(state).length > 0 ? zones.every(({ status }) => status === 'refused') : zones.length === 0;
  if (!settled) return lapses;
  const ends = wentOut(state).flatMap(({ scope, at }) => [
    at + CHECKLIST_STAYS,
    ...Object.values(scope).map((p) => p.end),
  ]);
  const chasing = followUps(ruleContext, state).some(({ done }) => !done);
  return [...lapses, { at: chasing ? Math.max(...ends) : 0, happening: { type: 'closed' } }];
}

function clearances(state: Coordination, zones: Standing[]): EventData[] {
  const offices = unique([...Object.keys(state.parts), ...Object.keys(state.final)]);
  return offices.flatMap((office): EventData[] => {
    const now = clearedZones(zones, office).map(({ code }) => code);
    const told = state.final[office]?.zones ?? [];
    const added = now.filter((zone) => !told.includes(zone));
    const withdrawn = told.filter((zone) => !now.includes(zone));
    return added.length + withdrawn.length > 0 ? [{ type: 'cleared', office, zones: now, added, withdrawn }] : [];
  });
}

function shortItems(ruleContext: RuleContext, state: Coordination, zones: Standing[]): Item[] {
  return Object.keys(state.parts).flatMap((office) => {
    const lines = fallenShort(ruleContext, state, office, zones);
    return lines.length > 0 ? once(state, `${office} short ${lines.join()}`, 0, { about: 'short', office, lines }) : [];
  });
}

function reminders(ruleContext: RuleContext, state: Coordination, zones: Standing[], now: Instant): Item[] {
  return [...deadlineItems(state, zones, now), ...silenceItems(state, zones), ...chaseItems(ruleContext, state, zones)];
}

/** In this order, so that nobody is asked or reminded about something that is over. */
function nextHappenings(ruleContext: RuleContext, state: Coordination, now: Instant, askedBefore: number): EventData[] {
  if (state.closed) return [];
  const zones = standings(ruleContext, state);
  const due = (items: Item[]): EventData[] => items.filter(({ at }) => at <= now).map(({ happening }) => happening);
  const ending = due(endItems(ruleContext, state, zones));
  const stages = [
    (): EventData[] => ending.filter(({ type }) => type === 'lapsed'),
    (): EventData[] => lapsedStatuses(ruleContext, state, zones),
    (): EventData[] => statusApprovals(ruleContext, state, zones, askedBefore),
    (): EventData[] => asksDue(ruleContext, state, zones, now),
    (): EventData[] => clearances(state, zones),
    (): EventData[] => ending,
    (): EventData[] => due(shortItems(ruleContext, state, zones)),
    (): EventData[] => due(reminders(ruleContext, state, zones, now)).slice(0, 1),
  ];
  for (const stage of stages) {
    const found = stage();
    if (found.length > 0) return found;
  }
  return [];
}

/** What follows by itself from the state and the clock: questions, reminders and endings. Silence approves nothing. */
export function consequences(
  ruleContext: RuleContext,
  state: Coordination,
  now: Instant,
  askedBefore: number,
): Event[] {
  const events = nextHappenings(ruleContext, state, now, askedBefore).map((happening) => ({ ...happening, at: now }));
  return events.length === 0
    ? []
    : [...events, ...consequences(ruleContext, events.reduce(evolve, state), now, askedBefore)];
}

/** When the clock next has something to do, or changes what a card shows. */
export function nextWake(ruleContext: RuleContext, state: Coordination, now: Instant): Instant | null {
  if (state.closed) return null;
  const zones = standings(ruleContext, state);
  const times = [
    ...[...reminders(ruleContext, state, zones, now), ...endItems(ruleContext, state, zones)].map(({ at }) => at),
    ...statusEnds(ruleContext, zones),
    // A final text's codes go out of date when a headline that it speaks of ends.
    ...Object.entries(state.final).flatMap(([office, final]) =>
      final.zones.length > 0 ? (state.before[office]?.headlines ?? []).map(({ end }) => end) : [],
    ),
    ...openSteps(zones).flatMap(({ zone, standing }) => [nextRungAt(zone, standing), standing.hold?.until]),
  ].filter((at): at is Instant => at !== undefined && at > now);
  return times.length > 0 ? Math.min(...times) : null;
}
