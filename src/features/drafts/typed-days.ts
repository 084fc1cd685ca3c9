// `drop saturday` and `add saturday`, said of an open draft.
import { listText } from '../../base/lists.js';
import type { Period } from '../../base/time.js';
import { cancellableDays } from '../../domain/coordination/cancelled-days.js';
import type { Part } from '../../domain/coordination/state.js';
import { zonesLeft } from '../../domain/coordination/steps.js';
import { withZoneHours } from '../../domain/event/following.js';
import { hoursOf, isOnWeekdays, periodsOf, sharesHours, zoneHours } from '../../domain/event/hours.js';
import { hasTimesField } from './forms/draft-fields.js';
import { clockOf } from './live.js';
import type { DraftView } from './view.js';

/** The way that works for this kind of draft. */
export function howToRetime({ state, now }: DraftView, office: string): string {
  if (hasTimesField(state)) return `To change the times of draft ${state.id}, press Edit on its card.`;
  if (cancellableDays(state, office, now).length > 0)
    return `Draft ${state.id} cancels whole days, in all of its zones. Name only days or only zones, or press Edit on its card. For other hours, use /firewx extend.`;
  return `Draft ${state.id} takes no other times. For another day, type /firewx ${state.verb} and that day. For other hours, use /firewx extend.`;
}

/** The office's part without these days, or with them. A string says why that cannot be done. */
export function withDays(view: DraftView, office: string, edit: 'add' | 'drop', weekdays: string[]): Part | string {
  const { state, workspace, now } = view;
  const own = state.parts[office];
  const cancellable = cancellableDays(state, office, now);
  const mayDrop = state.verb !== 'extend' && hasTimesField(state);
  if (!own || (cancellable.length === 0 && !(edit === 'drop' && mayDrop))) return howToRetime(view, office);
  const timeZone = clockOf(workspace, office, own.zones[0]);
  const isNamed = (period: Period): boolean => isOnWeekdays(period, weekdays, timeZone);
  const open = edit === 'drop' ? periodsOf(own) : cancellable.filter((day) => !sharesHours(day, own));
  const idle = weekdays.filter((day) => !open.some((period) => isOnWeekdays(period, [day], timeZone)));
  if (idle.length > 0) return `Draft ${state.id} has no ${listText(idle, 'or')} to ${edit}.`;
  // Hours that run on into a day that was not named do not go with the one that was.
  const named = open.filter(isNamed);
  if (named.some(({ start, end }) => ![start, end - 1].every((time) => isNamed({ start: time, end: time + 1 }))))
    return howToRetime(view, office);
  const hours = zonesLeft(state, office).map((code) => {
    const held = periodsOf(zoneHours(own, code));
    return [code, hoursOf(edit === 'add' ? [...held, ...named] : held.filter((day) => !isNamed(day)))] as const;
  });
  const byZone = Object.fromEntries(hours.filter(([, { end }]) => end > now));
  const zones = Object.keys(byZone);
  if (zones.length === 0)
    return `That leaves draft ${state.id} with no day. To be rid of it, type /firewx discard ${state.id}.`;
  return withZoneHours({ ...own, zones }, byZone, timeZone, now);
}
