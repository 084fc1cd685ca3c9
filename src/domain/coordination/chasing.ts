// The reminders that repeat. Each is a notice on the record, which is how the next one knows its time.
import { groupBy } from '../../base/lists.js';
import { HOUR, type Instant, MINUTE } from '../../base/time.js';
import { followUps } from './checklist.js';
import { deadlinesOf } from './deadlines.js';
import type { EventData, Notice } from './events.js';
import { onsetOf } from './new-hours.js';
import { clearedZones, type Standing } from './standing.js';
import type { Coordination, RuleContext } from './state.js';
import { needsContacts } from './steps.js';

const SHORTEST = 30 * MINUTE;
const LONGEST = 4 * HOUR;
const CHECKLIST_REMINDERS = 3;

/** Something that the clock will do. */
export interface Item {
  at: Instant;
  happening: EventData;
}

/** The longest silence after `last`: a quarter of the time left before the weather, and ever longer once it has begun. */
function pace({ draftedAt }: Coordination, last: Instant, start: Instant): number {
  const gap = last < start ? (start - last) / 4 : last - Math.max(start, draftedAt);
  return Math.min(Math.max(Math.round(gap / MINUTE) * MINUTE, SHORTEST), LONGEST);
}

/** Each reminder waits twice as long as the last, so that a night's silence is not fifty pings, until `start` nears. */
function chase(state: Coordination, key: string, since: Instant, wait: number, notice: Notice, start?: Instant): Item {
  const { at = since, count = 0 } = state.notices[key] ?? {};
  const last = Math.max(at, since);
  const longest = start === undefined ? LONGEST : pace(state, last, start);
  return { at: last + Math.min(wait * 2 ** count, longest), happening: { type: 'noticed', key, notice } };
}

/** A draft that waits on anyone is chased from when the lead last heard of it. */
function undecided(state: Coordination, zones: Standing[]): Item[] {
  const open = zones.filter(({ status }) => status === 'waiting' || status === 'countered');
  if (open.length === 0) return [];
  const { draftedAt, sentToOffices, sentToContacts } = state;
  const start = onsetOf(state, open);
  if (sentToOffices !== undefined && sentToContacts === undefined && zones.some(needsContacts)) {
    // A deadline that is still ahead brings its own reminders.
    const deadlines = deadlinesOf(state, zones).flatMap(({ urgent, send }) => (urgent ? [] : send));
    return [chase(state, 'send', Math.max(sentToOffices, ...deadlines), SHORTEST, { about: 'not-sent' }, start)];
  }
  const notices = Object.entries(state.notices).filter(([key]) => !/ (issue|follow-ups \d+)$/.test(key));
  const heard = [...state.asks, ...state.answers, ...notices.map(([, notice]) => notice)].map(({ at }) => at);
  const since = Math.max(
    sentToContacts ?? sentToOffices ?? draftedAt,
    ...heard,
    ...state.holds.map(({ until }) => until),
  );
  return [chase(state, 'waiting', since, LONGEST, { about: 'waiting', start }, start)];
}

function unissued(state: Coordination, zones: Standing[]): Item[] {
  return Object.entries(state.final).flatMap(([office, { at }]) => {
    const cleared = clearedZones(zones, office);
    const notice = { about: 'not-issued', office } as const;
    return cleared.length > 0 ? chase(state, `${office} issue`, at, SHORTEST, notice, onsetOf(state, cleared)) : [];
  });
}

/** A checklist gets a few reminders, and none once what it follows is over. */
function checklists(ruleContext: RuleContext, state: Coordination): Item[] {
  const undone = followUps(ruleContext, state).filter(({ done }) => !done);
  return [...groupBy(undone, ({ issuance }) => issuance)].flatMap(([issuance, [{ office, since, chaseAfter }]]) => {
    const key = `${office} follow-ups ${issuance}`;
    const { scope = {}, superseded } = state.issued[issuance] ?? {};
    const count = state.notices[key]?.count ?? 0;
    const item = chase(state, key, since, chaseAfter, { about: 'follow-ups', office, issuance });
    const end = Math.max(...Object.values(scope).map((hours) => hours.end));
    // What was issued at or after its end, as a cancellation may be, still gets one reminder.
    const isOver = (count > 0 || since < end) && end <= item.at;
    return superseded || isOver || count >= CHECKLIST_REMINDERS ? [] : item;
  });
}

export function chaseItems(ruleContext: RuleContext, state: Coordination, zones: Standing[]): Item[] {
  return [...undecided(state, zones), ...unissued(state, zones), ...checklists(ruleContext, state)];
}
