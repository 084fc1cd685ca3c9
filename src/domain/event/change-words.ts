import { unique } from '../../base/lists.js';
import { HOUR, type Instant, local, MINUTE } from '../../base/time.js';
import { PRODUCT, type ProductKind, productNamed } from '../input/product-names.js';
import type { Span } from '../input/tokens.js';

/** What a change's words say about which event is meant, and what is left for the zones, times and weather. */
export interface ChangeWords {
  kind?: ProductKind;
  etn?: number;
  year?: number;
  /** From a button: the event that has this zone. */
  zone?: string;
  /** A draft's number, or true for "the draft". */
  draft?: number | true;
  both: boolean;
  /** Typed as `add`, or as `extend today to` a zone, so a state means its zones that the event lacks. */
  adds?: boolean;
  /** `by 2 hours`, `an hour earlier` */
  shift?: { edge: 'start' | 'end'; by: number };
  /** The line without the event's name, for a button that names another. */
  unnamed: string;
  rest: string;
}

const LEAD = String.raw`(?:\b(?<link>to|into|from|out of|in|on|of|for)\s+)?(?:\b(?:the|our|this|that|an?)\s+)?`;
/** Not the first hour of `watch 12-7pm`. */
const NUMBER = String.raw`(?:#|number\s+)?(?<etn>\d{1,4})(?:/(?<year>20\d\d))?\b(?!\s*(?:[-:/,]|[ap]m?\b|to\s+\d|h(?:ou)?rs?\b|more\b))`;
const NAMED = new RegExp(String.raw`${LEAD}\b(?<product>${PRODUCT})(?:e?s)?\b(?:\s+${NUMBER})?`, 'gi');
/** From a button, or a number that stands alone, as in `cancel 1`. */
const MARKED = /(?:^|\s)(?:#(\d{1,4})(?:\/(20\d\d))?|@([A-Z]{2}Z\d{3}))\b/i;
const DRAFT = new RegExp(String.raw`${LEAD}\bdraft\b(?:\s+${NUMBER})?`, 'i');
const COUNTS = ['one', 'two', 'three', 'four', 'five', 'six'];
const SHIFT = new RegExp(
  String.raw`(?<start>\b(?:the\s+)?(?:start(?:ing)?|begin(?:ning)?)\s+)?(?:\b(?:by|for)\s+)?(?:\b(?:an\s+extra|another)\s+|\+)?` +
    String.raw`(?<![\w:.-])(?<count>\d+(?:\.\d+)?|half\s+an|an?|${COUNTS.join('|')}|(?<=(?:another|extra)\s))\s*(?:more\s+)?` +
    String.raw`(?<unit>hours?|hrs?|h|minutes?|mins?)\b(?:\s+(?<way>earlier|sooner|later|longer|more))?`,
  'i',
);
const DAYS =
  /(?:\b(?:on|for|to|into|through|thru|until|and)\s+)?\b(today|tomorrow|tmrw|mon(?:day)?|tue(?:s(?:day)?)?|wed(?:nesday)?|thu(?:r(?:s(?:day)?)?)?|fri(?:day)?|sat(?:urday)?|sun(?:day)?)\b(?:\s+(?:too|only|as well)\b)?/gi;

/** A zone's number, unless it could be a time such as 230. */
const ZONE_NUMBER = String.raw`\d(?!00|15|30|45)\d\d\b(?!\s*[ap]m?\b)`;
const TO_ZONE = String.raw`to\s+(?:(?:include|cover|add)\s+)?(?!${DAYS.source}|(?:noon|midnight|now|tonight|this|the|end|start|begin|sunset|dark|morning|afternoon|evening)\b)(?=[a-z]|${ZONE_NUMBER})`;
/** In `friday to Boone` the day picks out the event, and "to" leads to a zone, not to an end. */
const DAY_TO_ZONE = new RegExp(String.raw`^(\s*${DAYS.source})\s+${TO_ZONE}`, 'i');
const ZONE_THEN_DAY = new RegExp(String.raw`^\s*${TO_ZONE}.*${DAYS.source}`, 'i');

/** In `friday except Rock` the zones are left out of all of the event. */
const BARE_EXCEPT = new RegExp(String.raw`^((?:\s*${DAYS.source})*)\s*(?=(?:except|excluding|but not)\b)`, 'i');

/** A reason is free text, so nothing in it names an event or a day. */
export function splitReason(words: string): [head: string, reason: string] {
  const at = words.search(/\b(?:because\b|reason\s*[:=])/i);
  return at < 0 ? [words, ''] : [words.slice(0, at), words.slice(at)];
}

function tidy(head: string, reason: string): string {
  return `${head
    .replace(/\s+/g, ' ')
    .replace(/^[\s,:]+/, '')
    .trim()} ${reason}`.trim();
}

function shiftIn(head: string): { shift: ChangeWords['shift']; words: string } | undefined {
  const found = SHIFT.exec(head);
  // In "from 1pm for 6 hours" and "in 2 hours" the length is part of the times.
  if (!found?.groups || /\d|noon|\bnow\b|\bin\s*$/i.test(head.slice(0, found.index))) return undefined;
  const { start, count = '', unit = '', way = '' } = found.groups;
  const number = /^half/i.test(count) ? 0.5 : Number(count) || COUNTS.indexOf(count.toLowerCase()) + 1 || 1;
  const back = /earlier|sooner/i.test(way);
  const by = Math.round(number * (/^h/i.test(unit) ? HOUR : MINUTE)) * (back ? -1 : 1);
  const ends = /\bend(?:ing)?\s+$/i.exec(head.slice(0, found.index))?.[0] ?? '';
  return { shift: { edge: start || (back && !ends) ? 'start' : 'end', by }, words: ends + found[0] };
}

/** "To a warning" is what an upgrade gives, not the event that it is of. */
function isOutcome(verb: string, { product = '', link = '' }: Record<string, string>): boolean {
  const kind = productNamed(product);
  return verb === 'upgrade' ? kind === 'warning' : verb === 'downgrade' && kind === 'watch' && /to$/i.test(link);
}

/** Where the words name an event, and where they move its hours by a length of time. */
export function ownWordsIn(head: string, verb: string): { names: Span[]; shifts: Span[] } {
  const all = (pattern: RegExp): RegExpExecArray[] => [...head.matchAll(new RegExp(pattern.source, 'gi'))];
  const spanOf = ({ index, 0: words }: RegExpExecArray): Span => ({ from: index, to: index + words.length });
  const names = [...all(NAMED).filter(({ groups = {} }) => !isOutcome(verb, groups)), ...all(MARKED)];
  return { names: names.map(spanOf), shifts: all(SHIFT).map(spanOf) };
}

export function changeWords(typed: string, verb: string): ChangeWords {
  const [whole, reason] = splitReason(typed);
  const found: Omit<ChangeWords, 'rest' | 'unnamed'> = { both: /\bboth\b/i.test(whole) };
  let head = whole
    .replace(/\b(?:(?:the|this)\s+)?weekend\b/i, 'sat and sun')
    .replace(/(?<=day|tomorrow)['’]s\b/gi, '')
    .replace(/\bboth(?:\s+(?:days|of them))?\b|^\s*(?:it|that|this one|them)\b/gi, ' ');
  for (const { 0: words, groups = {} } of [...head.matchAll(NAMED)]) {
    const kind = productNamed(groups.product ?? '');
    head = head.replace(words, ' ');
    if (isOutcome(verb, groups)) continue;
    Object.assign(found, { kind, etn: Number(groups.etn) || undefined, year: Number(groups.year) || undefined });
  }
  if (verb === 'add' || verb === 'extend') head = head.replace(/\bback(?:\s+in)?\s*$|^\s*back\s+(?!to\b)/i, ' ');
  const draft = verb === 'add' || verb === 'drop' ? DRAFT.exec(head) : null;
  if (draft) found.draft = Number(draft.groups?.etn) || true;
  head = head.replace(draft?.[0] ?? '', '');
  if (verb !== 'add' && verb !== 'drop' && verb !== 'extend') head = head.replace(/^\s*(?=\d\s*$)/, '#');
  const [mark = '', etn, year, zone] = MARKED.exec(head) ?? [];
  if (mark)
    Object.assign(found, { etn: Number(etn) || undefined, year: Number(year) || undefined, zone: zone?.toUpperCase() });
  head = head.replace(mark, '');
  const moved = ['extend', 'upgrade', 'downgrade'].includes(verb) ? shiftIn(head) : undefined;
  // An added day or zone has the event's hours anyway. Beside other hours, "the same" may mean those.
  if (!moved && !/\d|noon|midnight/i.test(head))
    head = head.replace(/,?\s*\b(?:(?:with|at|for)\s+)?(?:the\s+)?same\s+(?:hours|times?)\b(?!\s+as\b)/i, ' ');
  if (verb === 'extend' && (DAY_TO_ZONE.test(head) || ZONE_THEN_DAY.test(head))) found.adds = true;
  const rest = head
    .replace(moved?.words ?? '', '')
    .replace(DAY_TO_ZONE, '$1 ')
    .replace(BARE_EXCEPT, '$1 all ')
    .replace(/^\s*(?:in (?:area|time)\b|to\s+(?:include|cover|add)\b)/i, '');
  return { ...found, shift: moved?.shift, unnamed: tidy(head, reason), rest: tidy(rest, reason) };
}

/** The weekdays that the words name, and the words without them. */
export function daysNamed(words: string, now: Instant, timeZone: string): { weekdays: string[]; undated: string } {
  const [head, reason] = splitReason(words);
  const week = Array.from({ length: 7 }, (_, days) => local(now, timeZone).plus({ days }).toFormat('cccc'));
  const weekdays = [...head.matchAll(DAYS)].flatMap(([, name = '']) => {
    const word = name.toLowerCase();
    if (/^(?:to|tm)/.test(word)) return week[word === 'today' ? 0 : 1] ?? [];
    return week.find((day) => day.toLowerCase().startsWith(word.slice(0, 3))) ?? [];
  });
  return { weekdays: unique(weekdays), undated: tidy(head.replace(DAYS, ' '), reason) };
}

/** The weekdays in words that name nothing else, such as "sat and sun" or "Sunday only". */
export function onlyDays(words: string, now: Instant, timeZone: string): string[] {
  const { weekdays, undated } = daysNamed(words, now, timeZone);
  return /\w/.test(undated.replace(/\b(?:and|only|just|back)\b/gi, '')) ? [] : weekdays;
}
