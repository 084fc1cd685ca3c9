import { type Instant, local } from '../../base/time.js';
import type { Part } from '../coordination/state.js';
import { isWithdrawn } from '../product/ledger.js';
import { MARK as PDS_MARK } from '../product/read/pds.js';
import type { Product, Weather } from '../product/types.js';
import { forbiddenIn } from '../product/wording.js';
import { namedIn, weatherOn } from './event.js';
import { byDate, weekdayOf } from './hours.js';
import {
  CLOCK_TIME,
  changedElements,
  movesHours,
  RELATIVE_DAY,
  UNDECIDED,
  wordsOfFewerDays,
  wordsOfFigures,
  wordsOfItsDays,
  wordsOfTimes,
} from './outdated.js';
import type { FireEvent } from './types.js';

/** Words that may say where a headline is in effect. */
const EXTENT = /\bzones?\b|\bcount(?:y|ies)\b|\bwarning|\bwatch|\bred flag/i;

const KINDS = { A: /\bwatch/i, W: /\bwarning|\bred flag/i };
/** How an overview speaks of a watch without naming it. */
const POSSIBLE =
  /\bpossib|\bpotential|\b(?:may|might|could)\b.*\b(?:critical|fire weather)|\b(?:critical|fire weather).*\b(?:may|might|could)\b/i;

function figuresOf(weather: Weather, named: Weather): number[] {
  const changed = Object.entries(weather).filter(([element]) => element in named);
  return (JSON.stringify(changed).match(/\d+/g) ?? []).map(Number);
}

/** Whether the product spoke of hours that have ended, and of none still to come today. */
function isDayOver({ segments }: Product, now: Instant, timeZone: string): boolean {
  const lines = segments.flatMap(({ vtec }) => vtec).filter(({ action }) => action !== 'CAN' && action !== 'UPG');
  const midnight = local(now, timeZone).endOf('day').toMillis();
  const todays = lines.filter(({ start }) => (start ?? now) <= midnight);
  return todays.length > 0 && todays.every(({ end }) => end !== null && end <= now);
}

function addsZones({ zones }: Part, was: FireEvent): boolean {
  return zones.some((zone) => !was.zones[zone]);
}

/** Words that the passing of time has outdated. */
function wordsOfThePast(last: Product, { timeZone }: FireEvent, now: Instant): (RegExp | false)[] {
  const isOver = isDayOver(last, now, timeZone);
  // A time with no day may be that of the event that has ended.
  const hasEnded = last.segments.some(({ vtec }) => vtec.some(({ end }) => end !== null && end <= now));
  const isAnotherDay = !local(last.issued, timeZone).hasSame(local(now, timeZone), 'day');
  const days = byDate({ start: last.issued, end: Math.max(now, last.issued) + 1 }, timeZone).map(({ start }) =>
    weekdayOf(start, timeZone),
  );
  const lines = last.segments.flatMap(({ vtec }) => vtec).filter((line) => !isWithdrawn(line));
  const hasRunOut = (kind: string): boolean => {
    const own = lines.filter(({ significance }) => significance === kind);
    return own.length > 0 && own.every(({ end }) => end !== null && end <= now);
  };
  return [
    (isOver || hasEnded) && CLOCK_TIME,
    (isAnotherDay || isOver) && RELATIVE_DAY,
    ...(isOver ? days : days.slice(0, -1)).map((day) => new RegExp(`\\b${day}\\b`, 'i')),
    ...Object.entries(KINDS).map(([kind, pattern]) => hasRunOut(kind) && pattern),
  ];
}

interface Change {
  swaps: boolean;
  /** Whether a cancellation is for some of the event's zones, or all of them. */
  cancels?: 'some' | 'all';
  /** A correction speaks as of the product that it corrects. */
  corrects?: boolean;
  forbidden: string[];
  now: Instant;
}

/** What a sentence must not speak of, if it is to be still true after the change. */
function staleWords(part: Part, was: FireEvent, { swaps, cancels, now }: Change): (RegExp | false)[] {
  if (cancels) return [EXTENT, PDS_MARK, ...(cancels === 'all' ? [CLOCK_TIME, ...wordsOfItsDays(was, now)] : [])];
  const { timeZone } = was;
  const figures = namedIn(part, timeZone).flatMap(({ period, weather }) =>
    figuresOf(weatherOn(was, period, timeZone), weather),
  );
  const moves = movesHours(part, was, now);
  return [
    ...(swaps ? (was.significance === 'A' ? [KINDS.A, POSSIBLE, UNDECIDED] : [KINDS.W]) : []),
    ...wordsOfFewerDays(part, was, now),
    (part.pds === null || (swaps && was.significance === 'W') || (moves && !!was.pds?.inOverview)) && PDS_MARK,
    addsZones(part, was) && EXTENT,
    ...wordsOfTimes(part, was, swaps, now),
    ...wordsOfFigures(changedElements(part, was)),
    ...figures.map((figure) => new RegExp(`\\b${figure}\\b`)),
  ];
}

/** The last product's overview, less each sentence that the change makes untrue. Those are given back as `leftOut`. */
export function overviewAfter(
  last: Product,
  part: Part,
  change: Change,
): { overviewHeadline?: string; overview?: string; leftOut: string[] } {
  const { overview } = last;
  if (!overview || !part.was) return { leftOut: [] };
  const { forbidden, now } = change;
  const stale = [
    ...staleWords(part, part.was, change),
    ...(change.corrects ? [] : wordsOfThePast(last, part.was, now)),
  ].filter((pattern) => pattern !== false);
  const leftOut: string[] = [];
  const holds = (sentence: string): boolean => {
    const isStale = stale.some((pattern) => pattern.test(sentence)) || forbiddenIn(sentence, forbidden).length > 0;
    if (isStale) leftOut.push(sentence);
    return !isStale;
  };
  const overviewHeadline = (overview.headline && holds(overview.headline) && overview.headline) || undefined;
  const paragraphs = overview.text.split(/\n+/).map((text) =>
    text
      .split(/(?<=[^.]\.)\s+/)
      .filter(holds)
      .join(' '),
  );
  return { overviewHeadline, overview: paragraphs.filter(Boolean).join('\n\n') || undefined, leftOut };
}
