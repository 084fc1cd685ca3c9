import { HOUR, type Instant, local, MINUTE, type Period } from '../../base/time.js';
import { Unclear } from './moments.js';
import type { Token } from './tokens.js';

interface DayPart {
  name: string;
  /** The hours that are offered for it. Over 24, an hour falls on the next day. */
  usual: [number, number];
  /** The hours at which it is plainly under way. */
  sure: [number, number];
  /** The hours that people may give beside it, as in "5 this evening". */
  loose: [number, number];
}

const NIGHT: DayPart = { name: 'night', usual: [18, 30], sure: [18, 24], loose: [17, 32] };
const PARTS: DayPart[] = [
  { name: 'morning', usual: [6, 12], sure: [0, 12], loose: [0, 12] },
  { name: 'afternoon', usual: [12, 18], sure: [12, 18], loose: [12, 19] },
  { name: 'evening', usual: [18, 24], sure: [17, 24], loose: [16, 24] },
];

/** The parts of the day that some tokens name. "Tonight" is both a day and a part. */
export function partsIn(tokens: readonly Token[]): DayPart[] {
  return tokens
    .filter(({ kind }) => kind === 'part' || kind === 'day')
    .flatMap(({ plain }) => (/night|nite/.test(plain) ? [NIGHT] : PARTS.filter(({ name }) => name === plain)));
}

export function isUnderWay({ sure: [first, last] }: DayPart, time: Instant, timeZone: string): boolean {
  const { hour } = local(time, timeZone);
  return hour >= first && hour < last;
}

function fallsIn({ loose: [first, last] }: DayPart, time: Instant, timeZone: string): boolean {
  const { hour, minute } = local(time, timeZone);
  return [0, 24].map((day) => day + hour + minute / 60).some((at) => at >= first && at <= last);
}

/** A moment in each hour of a period. Its very ends are left out, since to touch a part is not to take it in. */
function momentsIn({ start, end }: Period): Instant[] {
  return Array.from({ length: 25 }, (_, step) => Math.min(start + MINUTE + step * HOUR, end - MINUTE));
}

/** Refuses hours that lie outside a part of the day that is named with them. */
export function mustAgree(tokens: readonly Token[], hours: Period | Instant, timeZone: string): void {
  const moments = typeof hours === 'number' ? [hours] : momentsIn(hours);
  const missed = partsIn(tokens).find((part) => !moments.some((time) => fallsIn(part, time, timeZone)));
  if (missed)
    throw new Unclear(`Those hours are not in the ${missed.name}. Give just the day and the hours, with AM or PM.`);
}

export function hourWords(hour: number): string {
  if (hour % 12 === 0) return hour === 12 ? 'noon' : 'midnight';
  return `${hour % 12}${hour % 24 < 12 ? 'am' : 'pm'}`;
}
