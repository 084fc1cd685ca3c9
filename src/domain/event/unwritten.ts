// The last check on any draft: each figure that was typed is looked for in the text that came of it.

import { unique } from '../../base/lists.js';
import type { Instant, Period } from '../../base/time.js';
import type { Part } from '../coordination/state.js';
import { isScope } from '../product/day-bullets.js';
import { isWithdrawn } from '../product/ledger.js';
import type { Product, Range, Segment, Weather } from '../product/types.js';
import { subjectOf } from '../product/write/group.js';
import { namedIn } from './event.js';
import { sharesHours } from './hours.js';

type Figure = [name: string, subject: string, value: Range | number | undefined];

function figuresOf({ wind, gust, becoming, humidity, temperature, thunder, rain }: Weather): Figure[] {
  return [
    ['wind', 'WIND', wind],
    ['gusts', 'WIND', gust],
    ['later wind', 'WIND', becoming?.wind],
    ['later gusts', 'WIND', becoming?.gust],
    ['RH', 'HUMIDITY', humidity],
    ['temperature', 'TEMPERATURE', temperature],
    ['thunder', 'THUNDERSTORMS', thunder],
    ['rain', 'THUNDERSTORMS', rain],
  ];
}

/** A subject's own bullet, or else all that the segment says under its headlines. */
function wordsOf(subject: string, { bullets, text, vtec }: Segment): string {
  if (vtec.length === 0) return text.replace(/^[\s\S]*?^\d{3,4} [AP]M .*\d{4}.*$/m, '');
  const own = bullets.filter((bullet) => subjectOf(bullet) === subject);
  return (own.length > 0 ? own : bullets.filter((bullet) => !isScope(bullet))).map((bullet) => bullet.text).join(' ');
}

/** Such as `gusts 45`: the figures that a part gives for hours still ahead, and that one of its zones is not told. */
export function figuresUnwritten({ segments }: Product, part: Part, timeZone: string, now: Instant): string[] {
  const typed = namedIn(part, timeZone).flatMap(({ period, weather }) =>
    period.end > now ? figuresOf(weather).map((figure) => ({ figure, period })) : [],
  );
  const { was } = part;
  // Some of an event's zones may not have all its days.
  const isOut = (zone: string, period: Period): boolean =>
    !!was && sharesHours(was, period) && !sharesHours(was.zones[zone] ?? was, period);
  const standing = segments.filter(({ vtec }) => vtec.length === 0 || !vtec.every(isWithdrawn));
  const missing = typed.flatMap(({ figure: [name, subject, value], period }) => {
    // No chance of thunder, and no rain, are said in words.
    if (!value) return [];
    const places = name === 'rain' ? 2 : 0;
    const ends = typeof value === 'number' ? [value] : [value.low, value.high];
    const numbers = unique(ends.map((end) => end.toFixed(places)));
    const isTold = (zone: string): boolean =>
      standing.some((segment) => {
        const said: string[] = wordsOf(subject, segment).match(/\d+(?:\.\d+)?/g) ?? [];
        return segment.zones.includes(zone) && numbers.every((number) => said.includes(number.replace('-', '')));
      });
    return part.zones.every((zone) => isOut(zone, period) || isTold(zone)) ? [] : `${name} ${numbers.join(' to ')}`;
  });
  return unique(missing);
}
