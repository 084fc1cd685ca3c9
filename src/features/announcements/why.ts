import { unique } from '../../base/lists.js';
import { local, overlaps, type Period } from '../../base/time.js';
import { reasonIn, WEATHER_WORD } from '../../domain/product/ledger.js';
import { type BulletGroup, bulletGroupsOf } from '../../domain/product/read/bullet-groups.js';
import { zoneNumbersIn } from '../../domain/product/read/codes.js';
import { paragraphsOf, splitHeadlines, unwrapped } from '../../domain/product/read/prose.js';
import { DAY_NAME, daysIn, type Written } from '../../domain/product/read/time-words.js';
import { isIssueLine } from '../../domain/product/read/times.js';
import { goesByTiming, timedDays } from '../../domain/product/read/whole-bullets.js';
import {
  type Bullet,
  HEADLINE_NAMES,
  type Product,
  type Segment,
  type Significance,
} from '../../domain/product/types.js';

/** The hazard whose weather is asked for. Without a `zone` or an `event`, it is all zones' or all days'. */
export interface Subject {
  zone?: string;
  timeZone: string;
  event?: Period & { significance: Significance; reason?: string };
}

/** A segment, in its product. */
export interface Source {
  product: Product;
  segment: Segment;
}

/** The attribution, safety text and control lines, which say nothing of the weather. */
const STOCK =
  /^(?:The National Weather Service|This is a special weather|PRECAUTIONARY|A (?:Red Flag|Fire Weather) \w+ means|&&|\* )/i;
const NEXT_HEADLINE = /\.{3} ?(?=(?:RED FLAG WARNING|FIRE WEATHER WATCH)\b)/i;
const DAY_LEAD = `(?:(?:FOR|ON) ${DAY_NAME}\\b|${DAY_NAME}(?::|,|\\.{3}))`;
/** A reason may come after the area, as in `FOR AREAS WEST OF THE RIVER FOR WIND`. */
const AREA_FIRST = /^(?:LOCATIONS|AREAS|PORTIONS|PARTS|ALL|MOST|MUCH)\b.*? FOR /;

/** Mixed case is left as the office wrote it. */
function sentenceCase(words: string): string {
  const lower = words === words.toUpperCase() ? words.toLowerCase() : words;
  const named = lower
    .replace(/\b(?:rh|erc|[ecmp][sd]t|[ap]m)\b/g, (letters) => letters.toUpperCase())
    .replace(/\b(?:mon|tues|wednes|thurs|fri|satur|sun)day\b/g, (day) => day.charAt(0).toUpperCase() + day.slice(1));
  return named.charAt(0).toUpperCase() + named.slice(1);
}

/** Words that name no day are for every day. */
function isForItsDay(words: string, { event }: Subject, written: Written): boolean {
  const days = words ? daysIn(words, written) : [];
  return !event || days.length === 0 || days.some((day) => overlaps(day, event));
}

function isForItsZone(words: string, { zone }: Subject): boolean {
  const numbers = zoneNumbersIn(words);
  return !zone || numbers.length === 0 || numbers.includes(zone.slice(3));
}

function tellsWeather({ label, text }: Bullet): boolean {
  return /\w/.test(text) && (WEATHER_WORD.test(label) || /^(?:what|weather|conditions)$/i.test(label));
}

function bulletText({ label, text }: Bullet): string {
  return `${sentenceCase(label.toUpperCase())}: ${text}${/[.!]$/.test(text) ? '' : '.'}`;
}

/** Leaves out the sentences that open with another day. A card outlives "today", so beside other days that is named. */
function ownDaysOf(text: string, subject: Subject, written: Written): string {
  if (!/day|night|morrow|this /i.test(text)) return text.trim();
  const parts = text.split(new RegExp(`(?<=\\w\\. )(?=${DAY_LEAD})`, 'i'));
  const own = parts.filter((part) =>
    isForItsDay(new RegExp(`^${DAY_LEAD}`, 'i').exec(part)?.[0] ?? '', subject, written),
  );
  const today = local(written.issued, written.timeZone).weekdayLong;
  const words = own.join('').trim();
  return /(?<!to)day\b/i.test(text) ? words.replace(/\btoday\b/gi, `${today}`) : words;
}

function fromBullets(all: BulletGroup[], { product: { issued }, segment }: Source, subject: Subject): string {
  const written = { issued, timeZone: subject.timeZone };
  const fits = (words: string): boolean => isForItsDay(words, subject, written) && isForItsZone(words, subject);
  const groups = all.filter(({ day, area }) => fits(day) && fits(area));
  const isTimedApart = all.length === 1 && !isForItsDay(timedDays(segment, issued).join(' and '), subject, written);
  // Offices often head only the second day's bullets, so the first set is not for a day that has its own.
  const begins = (): number | undefined =>
    subject.event && local(subject.event.start, subject.timeZone).startOf('day').toMillis();
  const dated = groups
    .filter(({ day }) => daysIn(day, written).some(({ start }) => start === begins()))
    .flatMap(({ bullets }) => bullets.map(({ label }) => label));
  return groups
    .flatMap(({ day, area, bullets }) => {
      const own = bullets
        .filter((bullet) => tellsWeather(bullet) && fits(bullet.label) && (day || !dated.includes(bullet.label)))
        .filter((bullet) => !(isTimedApart && goesByTiming(bullet)))
        .map(({ label, text }) => ({ label, text: ownDaysOf(text, subject, written) }))
        .filter(({ text }) => text !== '')
        .map(bulletText);
      const heading = [day, area].filter(Boolean).map(sentenceCase).join(', ');
      return own.length > 0 && heading ? [`${heading} –`, ...own] : own;
    })
    .join(' ');
}

/** A segment may have a headline for each of several events, and each may give a reason of its own. */
function fromHeadline({ product: { issued, overview }, segment }: Source, subject: Subject): string {
  const { event, timeZone } = subject;
  if (!event) return '';
  const name = HEADLINE_NAMES[event.significance].toUpperCase();
  const named = (headlines: string[]): string[] =>
    headlines
      .flatMap((headline) => headline.toUpperCase().split(NEXT_HEADLINE))
      .filter((headline) => headline.includes(name) && !/\b(?:CANCELL?ED|HAS EXPIRED)\b/.test(headline));
  const reasons = (headlines: string[]): string[] =>
    unique(
      named(headlines)
        .filter((words) => isForItsDay(words, subject, { issued, timeZone }))
        .map(reasonIn),
    ).filter(Boolean);
  // The overview's reason is every zone's only if it gives just one.
  const [above, other] = reasons(overview?.headline.split('; ') ?? []);
  const earlier = named(segment.headlines).length > 1 ? undefined : event.reason;
  const reason = reasons(segment.headlines)[0] ?? (other ? undefined : above) ?? earlier;
  return reason ? `${sentenceCase(reason.toUpperCase().replace(AREA_FIRST, '').replace(/\.+$/, ''))}.` : '';
}

function fromProse({ text }: Segment): string {
  const [, ...paragraphs] = paragraphsOf(text.split('\n').map((line) => (isIssueLine(line) ? '' : line)));
  const prose = paragraphs
    .map((paragraph) => unwrapped(splitHeadlines(paragraph).rest))
    .filter((words) => words !== '' && !STOCK.test(words) && !words.endsWith('-'));
  return prose.find((words) => WEATHER_WORD.test(words)) ?? prose[0] ?? '';
}

/**
 * The weather behind a hazard, in the forecaster's own words: the headline's reason, and then the bullets for its day
 * and zone. Those come from `detailed`, since the last product may have none. Empty when nothing tells.
 */
export function whyOf(last: Source, detailed: Source, subject: Subject): string {
  return whyAmong(bulletGroupsOf(detailed.segment), last, detailed, subject);
}

function whyAmong(groups: BulletGroup[], last: Source, detailed: Source, subject: Subject): string {
  const told = [fromHeadline(last, subject), fromBullets(groups, detailed, subject)].filter(Boolean).join(' ');
  return told || last.product.overview?.text.split('\n')[0] || fromProse(last.segment);
}

function namesZones(groups: BulletGroup[]): boolean {
  const headings = groups.flatMap(({ day, area, bullets }) => [day, area, ...bullets.map(({ label }) => label)]);
  return headings.some((words) => zoneNumbersIn(words).length > 0);
}

/** Gives a `whyOf` that reads a segment once for all its zones, unless its bullets tell them apart. */
export function whyBySegment(): typeof whyOf {
  const read: { last: Segment; detailed: Segment; about: string; why: string; isByZone: boolean }[] = [];
  return (last, detailed, subject) => {
    const { timeZone, event } = subject;
    const about = `${timeZone} ${event?.significance} ${event?.start} ${event?.end} ${event?.reason}`;
    const known = read.find(
      (one) => one.last === last.segment && one.detailed === detailed.segment && one.about === about,
    );
    if (known && !known.isByZone) return known.why;
    const groups = bulletGroupsOf(detailed.segment);
    const why = whyAmong(groups, last, detailed, subject);
    if (!known) read.push({ last: last.segment, detailed: detailed.segment, about, why, isByZone: namesZones(groups) });
    return why;
  };
}
