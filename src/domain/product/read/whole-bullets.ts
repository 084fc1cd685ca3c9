// Some offices head a set of bullets with its day or area. The ledger holds one bullet for each subject, so those
// headings move into the bullets.
import { groupBy, listText, unique } from '../../../base/lists.js';
import type { Instant } from '../../../base/time.js';
import { dated, isScope, joinedDays, weekdaysAhead } from '../day-bullets.js';
import { weekdaysIn, withoutDayNames } from '../passages.js';
import type { Bullet, Segment } from '../types.js';
import { subjectOf } from '../write/group.js';
import { sentence } from '../write/typed.js';
import { bulletGroupsOf } from './bullet-groups.js';
import { zoneOfIssue } from './local-hours.js';
import { MARK as PDS_MARK } from './pds.js';

const END = /^(?:PRECAUTIONARY|&&|\$\$|\.{3}|\*\*|A (?:Red Flag Warning|Fire Weather Watch) means|THIS IS A TEST)/i;
const FIGURED = /^(?:WIND|HUMIDITY|TEMPERATURE|THUNDERSTORMS)$/;

/** Paragraphs that go on from a bullet, such as the lines of a severity table, are joined to it. */
function closedUp(text: string): string {
  const paragraphs = text.split(/\n{2,}/);
  let isOpen = false;
  return paragraphs.reduce((result, paragraph, index) => {
    const hasBullet = /^ *\*(?!\*)/m.test(paragraph);
    const isHeading = /^.*(?:[^.]|\.{3})$/.test(paragraph) && /^ *\*/.test(paragraphs[index + 1] ?? '');
    const goesOn = isOpen && !hasBullet && !isHeading && !END.test(paragraph) && !PDS_MARK.test(paragraph);
    isOpen = goesOn || (hasBullet && !/^&&/m.test(paragraph));
    return `${result}${goesOn ? '\n' : '\n\n'}${paragraph}`;
  }, '');
}

interface Placed extends Bullet {
  days: string[];
  /** The place of its set among the segment's. */
  set: number;
}

/** Bullets of one subject become one, in their order. */
function bySubject(bullets: readonly Bullet[]): Bullet[] {
  return [...groupBy(bullets, (bullet) => subjectOf(bullet) || bullet.text).values()].map(([first, ...rest]) => ({
    label: first.label,
    text: rest.length > 0 ? unique([first, ...rest].map(({ text }) => sentence(text))).join(' ') : first.text,
  }));
}

/** Each event's weekdays, in order. */
function daysInEffect({ vtec }: Segment, issued: Instant, timeZone: string): string[][] {
  return vtec
    .filter(({ action }) => action !== 'CAN' && action !== 'UPG')
    .toSorted((a, b) => (a.start ?? 0) - (b.start ?? 0))
    .map(({ start, end }) => weekdaysAhead({ start: start ?? issued, end: end ?? issued }, issued, timeZone));
}

/** A timing that gives only an end, or has other ways to name days, may cover more days than it names. */
const OPEN_TIMING =
  /^(?:now|until|through|thru)\b|\b(?:both|each|daily|days|weekend|mon|tues?|wed|thur?s?|fri|sat|sun)\b/i;

/** Where a segment's only timing is for one of its events and not another, its weekdays. The figures are theirs alone. */
export function timedDays(segment: Segment, issued: Instant): string[] {
  if (segment.vtec.length < 2) return [];
  const [timing, other] = segment.bullets.filter((bullet) => subjectOf(bullet).endsWith('TIMING'));
  if (!timing || other || OPEN_TIMING.test(timing.text)) return [];
  const timeZone = zoneOfIssue(segment.text, issued) ?? 'UTC';
  const named = weekdaysIn(dated(timing.text, issued, timeZone));
  const events = daysInEffect(segment, issued, timeZone).filter((days) => days.length > 0);
  const timed = events.filter((days) => days.some((day) => named.includes(day)));
  return timed.length < events.length ? unique(timed.flat()) : [];
}

/** A bullet of figures that names no day of its own goes by the segment's timing. */
export function goesByTiming(bullet: Bullet): boolean {
  return FIGURED.test(subjectOf(bullet)) && !/day|night|morrow|\bthis /i.test(`${bullet.label} ${bullet.text}`);
}

/** A segment's bullets with all their words, one for each subject. */
export function wholeBullets(segment: Segment, issued: Instant): Bullet[] {
  if (segment.bullets.length === 0) return [];
  const groups = bulletGroupsOf({ text: closedUp(segment.text) });
  const all = groups.flatMap(({ bullets }) => bullets);
  const isPlain = groups.length === 1 && !groups[0]?.day && !groups[0]?.area;
  if (isPlain && !all.some(({ label }) => /day|morrow/i.test(label))) {
    const days = listText(timedDays(segment, issued));
    return bySubject(all).map((one) =>
      days && one.text && goesByTiming(one) ? { ...one, text: `${days}: ${one.text}` } : one,
    );
  }

  const timeZone = zoneOfIssue(segment.text, issued) ?? 'UTC';
  const hasAreas = unique(groups.map(({ area }) => area)).length > 1;
  const placed = groups.flatMap(({ day, area, bullets }, set) =>
    bullets.map(({ label, text }): Placed => {
      const words = hasAreas && area && !isScope({ label, text }) ? `${area}: ${text}` : text;
      // A label may hold the day, as in `TUESDAY WINDS`.
      const named = dated(label, issued, timeZone);
      const bare = withoutDayNames(named.replace(/[()]/g, '')).replace(/\.$/, '');
      if (weekdaysIn(named).length > 0 && FIGURED.test(subjectOf({ label: bare, text })))
        return { label: bare, text: words, days: weekdaysIn(named), set };
      return { label, text: words, days: weekdaysIn(dated(day, issued, timeZone)), set };
    }),
  );
  const headed = unique(placed.flatMap(({ days }) => days));
  const inEffect = daysInEffect(segment, issued, timeZone).flat();
  const isFor = (day: string, bullet: Placed): boolean => {
    const others = placed.filter((other) => other !== bullet && subjectOf(other) === subjectOf(bullet));
    // Offices often head only the second day's set, so the first is for the days that have none of their own.
    if (bullet.days.length === 0) return !others.some(({ days }) => days.includes(day));
    const closesAll = others.length === 0 && bullet.set === groups.length - 1 && subjectOf(bullet) === 'IMPACTS';
    return closesAll || bullet.days.includes(day);
  };
  const days = unique([...inEffect, ...headed]).map((day): [string, Bullet[]] => [
    day,
    bySubject(placed.filter((bullet) => isFor(day, bullet))),
  ]);
  const told = headed.length > 0 ? joinedDays(new Map(days)) : bySubject(placed);
  // Where each set repeats its area or timing, those served as its heading.
  const scope = segment.bullets.filter((one) => isScope(one) && !told.some((own) => subjectOf(own) === subjectOf(one)));
  return [...bySubject(scope), ...told];
}
