// In a change, "from X to Y" often gives the old value and the new one, and not a span or a range.
import type { Period } from '../../base/time.js';
import { sortedWords } from '../input/draft.js';
import { type Problem, readPeriod, type Setting } from '../input/index.js';
import type { Token } from '../input/tokens.js';
import { splitReason } from './change-words.js';

/** The words with only the new values left in them, and a question about each pair that can be read both ways. */
export interface NewValues {
  words: string;
  problems: Problem[];
}

const UNIT = '(?: *(?:mph|kts?|knots|%|percent|°f?|degrees|f\\b))?';
const FIGURE = String.raw`\d{1,3}(?:-\d{1,3})?${UNIT}`;
const POINT = String.raw`(?:[nsew]{1,3}|(?:north|south|east|west){1,2})\b`;
const VALUE = `(?:${POINT} +)?${FIGURE}|${POINT}`;
const FIGURES = new RegExp(
  String.raw`\b(?<name>gusts?|winds?|rh|humidity|temps?|temperatures?|highs?|thunder) +(?<way>(?:up|down) +)?(?<from>from +(?:the +)?)?` +
    String.raw`(?<old>${VALUE})(?: +to +(?:the +)?| *(?<arrow>-+>|→) *)(?<next>${VALUE})(?![\w:]| *[ap]\.?m\b)`,
  'gi',
);

/** `gusts from 30 to 40` and `rh 20 -> 15`. */
export function newFigures(typed: string): NewValues {
  const [head, reason] = splitReason(typed);
  const problems: Problem[] = [];
  const words = head.replace(FIGURES, (found: string, ...rest: unknown[]) => {
    const { name = '', way, from, old = '', arrow, next = '' } = rest.at(-1) as Record<string, string | undefined>;
    const [first = 0, second = 0] = [old, next].map((value) => Number(/\d+/.exec(value)?.[0] ?? Number.NaN));
    const ask = (other: string, fix: string): string => {
      const message = `"${found}" may give the old value and the new one, or ${other}. Say which you mean.`;
      problems.push({ field: 'weather', message, typed: found, suggestions: [`${name} ${next}`, `${name} ${fix}`] });
      return found;
    };
    if (/^[a-z]/i.test(old) || /^[a-z]/i.test(next)) {
      if (!from || !/^[a-z]/i.test(old) || !/^[a-z]/i.test(next)) return found;
      return /\d/.test(old) ? ask('a wind shift', `${old} becoming ${next}`) : ask('a range', `${old} to ${next}`);
    }
    const isNoRange = /^g/i.test(name) || `${old}${next}`.includes('-') || second < first;
    if (arrow || (from && (way || isNoRange))) return `${name} ${next}`;
    if (way || !(from || second < first)) return found;
    const unit = next.replace(/^[\d-]+/, '');
    return ask('a range', `${Math.min(first, second)}-${Math.max(first, second)}${unit}`);
  });
  return { words: words + reason, problems };
}

/** A start and an end, each with any day that is given for it. */
const SPAN = /(?<lead>[fd]*)c(?<day>d*)t(?<endDay>d*)c(?<after>d*)/g;
const LETTERS: Record<string, string> = { from: 'f', day: 'd', date: 'd', part: 'd', clock: 'c', to: 't' };

/**
 * `from 7pm to 9pm`, where 7 PM is the present end of one of `held`, or its present start. An extension takes that for a
 * new end. An upgrade or a PDS may well be for other hours than the old ones, so it is asked about.
 */
export function newHours(typed: string, verb: string, held: readonly Period[], setting: Setting): NewValues {
  const { tokens, pds } = sortedWords(typed, setting);
  const problems: Problem[] = [];
  let words = typed;
  const letters = tokens.map(({ kind }) => LETTERS[kind] ?? ' ').join('');
  for (const { index, 0: found } of [...letters.matchAll(SPAN)].reverse()) {
    const own = tokens.slice(index, index + found.length);
    const [old, next] = own.filter(({ kind }) => kind === 'clock');
    const [first, link] = [own[0], own.find(({ kind }) => kind === 'to')];
    if (!first || !old || !next || !link || old.plain === next.plain) continue;
    const textOf = (some: Token[]): string => some.map(({ from, to }) => typed.slice(from, to)).join(' ');
    const days = own.filter(({ kind }) => LETTERS[kind] === 'd');
    const day = textOf(days.filter(({ from }) => from < link.from));
    const isPds = pds !== undefined && old.from >= pds.from && old.from < pds.to;
    const bases = isPds ? (setting.marked ?? []).flatMap(({ period }) => period ?? []) : held;
    const read = (text: string, base: Period): Period | undefined => readPeriod(text, { ...setting, base }).period;
    const moved = (edge: string, clock: Token, base: Period): Period | undefined =>
      read(`${day || textOf(days)} ${edge} ${clock.plain}`, base);
    const isPair = own.some(({ plain }) => plain === 'from') || /[>→]/.test(link.plain);
    const isExtension = verb === 'extend' && !isPds;
    const [before, after] = [typed.slice(0, first.from), typed.slice(link.to, next.to).trim()];
    const only = (edge: string): string => `${day} ${edge} ${after}`.trim();
    const span = `${day} ${textOf([old])}-${after}`.trim();
    const take = (edge: string): void => {
      words = `${before.replace(/\b(?:the +)?end(?: +time)? +$/i, '')}${only(edge)}${words.slice(next.to)}`;
    };
    const ask = (edge: string, name: string): void => {
      const pair = typed.slice(first.from, next.to);
      const message = `"${pair}" may move the ${name}, or give all of the hours. Say which you mean.`;
      problems.push({ field: 'times', message, typed: pair, suggestions: [only(edge), span] });
    };
    if (bases.some((base) => moved('until', old, base)?.end === base.end)) {
      // With no "from", `7-9` may begin in the morning, and `to 7pm-9pm` adds its hours as it is.
      const isPlain = /\D/.test(old.plain) && !/\b(?:to|into|through|thru) +$/i.test(before);
      if (isExtension && (isPair || isPlain)) take('until');
      else if (isPair && (isPds || verb === 'upgrade')) ask('until', 'end');
    } else if (isExtension && isPair && /^to$|[>→]/.test(link.plain) && !/d.*t.*d/.test(found)) {
      const base = bases.find((each) => moved('from', old, each)?.start === each.start && moved('from', next, each));
      if (base && read(span, base)) ask('from', 'start');
      else if (base) take('from');
    }
  }
  return { words, problems };
}
