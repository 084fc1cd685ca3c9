// What a change may make untrue in the words that carry over from the last product.
import { unique } from '../../base/lists.js';
import type { Instant } from '../../base/time.js';
import type { Part } from '../coordination/state.js';
import type { Weather } from '../product/types.js';
import { namedIn } from './event.js';
import { ahead, byDate, weekdayOf } from './hours.js';
import type { FireEvent, Hours } from './types.js';

export const CLOCK_TIME = /\d ?[AP]\.?M\b|\bnoon\b|\bmidnight\b/i;
export const RELATIVE_DAY = /\b(?:today|tomorrow|tonight|this (?:morning|afternoon|evening))\b/i;
/** What only a watch can say. */
export const UNDECIDED =
  /\bupgrad|\bwarning\b.*\b(?:may|might|could|will|likely)\b.*\b(?:needed|issued|required|necessary)\b/i;
const TIME_OF_DAY =
  /\b(?:through|until|by|before|after|towards?) (?:\w+ ){0,2}(?:morning|afternoon|evening|dark)\b|\b(?:sun(?:set|down)|dusk)\b/i;
const SPEED = /\d ?(?:mph|knots?|kts?|miles (?:per|an) hour)\b|\bgust\w* (?:[a-z]+ ){0,3}\d/i;

/** How prose gives each element. It rounds and paraphrases, so the old figure itself is no guide. */
const STATES: Partial<Record<keyof Weather, RegExp>> = {
  wind: SPEED,
  gust: SPEED,
  becoming: SPEED,
  direction:
    /\b(?:north|south|east|west)+(?:erly)? (?:\w+ )?(?:winds?|gusts|flow)\b|\bwinds? (?:\w+ ){0,3}(?:from|of|to) the (?:north|south|east|west)/i,
  humidity: /^(?=.*\b(?:humidit|rh\b)).*(?:\d ?(?:percent|%)|\d0s\b|\bteens\b|\bsingle[- ]digit)/i,
  temperature:
    /\d ?degrees\b|\b(?:temp\w*|highs)\b(?: [a-z-]+){0,6} \d+(?:s\b|\b(?![\d to-]*(?:percent|%|mph|[AP]M)))/i,
  thunder: /^(?=.*\b(?:thunder|lightning|storm)).*\d ?(?:percent|%) chance/i,
  rain: /\binch/i,
};

/** The elements that have a new value on any of the part's days. */
export function changedElements(part: Part, was: FireEvent): (keyof Weather)[] {
  return unique(namedIn(part, was.timeZone).flatMap(({ weather }) => Object.keys(weather) as (keyof Weather)[]));
}

export function movesHours(part: Part, was: FireEvent, now: Instant): boolean {
  return JSON.stringify(ahead(part, now)) !== JSON.stringify(ahead(was, now));
}

/** Words that give a value for one of these elements. */
export function wordsOfFigures(elements: readonly (keyof Weather)[]): RegExp[] {
  return elements.flatMap((element) => STATES[element] ?? []);
}

function weekdaysOf(hours: Hours, { timeZone }: FireEvent, now: Instant): string[] {
  return ahead(hours, now).flatMap((period) => byDate(period, timeZone).map(({ start }) => weekdayOf(start, timeZone)));
}

function wordsOfDays(weekdays: string[], { timeZone }: FireEvent, now: Instant): RegExp[] {
  const names = weekdays.flatMap((day) =>
    day === weekdayOf(now, timeZone)
      ? [day, 'today', 'tonight', 'this (?:morning|afternoon|evening)']
      : [day, 'tomorrow'],
  );
  return names.map((name) => new RegExp(`\\b${name}\\b`, 'i'));
}

/** Words for each day that the event still has. */
export function wordsOfItsDays(was: FireEvent, now: Instant): RegExp[] {
  return wordsOfDays(weekdaysOf(was, was, now), was, now);
}

/**
 * Words for a time, if the hours move, and for each day that the event leaves. An upgrade or a downgrade `swaps` one
 * headline for the other, and leaves the old one its other days.
 */
export function wordsOfTimes(part: Part, was: FireEvent, swaps: boolean, now: Instant): RegExp[] {
  if (!movesHours(part, was, now)) return [];
  const left = swaps ? [] : weekdaysOf(was, was, now).filter((day) => !weekdaysOf(part, was, now).includes(day));
  return [CLOCK_TIME, TIME_OF_DAY, ...wordsOfDays(left, was, now)];
}

/** Words for the event's old days, if it gains another: "today" is then only part of the truth. */
export function wordsOfFewerDays(part: Part, was: FireEvent, now: Instant): RegExp[] {
  const olds = weekdaysOf(was, was, now);
  return weekdaysOf(part, was, now).every((day) => olds.includes(day)) ? [] : wordsOfDays(olds, was, now);
}
