import type { Instant } from '../../base/time.js';
import { isTime, TIME_RULES } from './time-rules.js';
import { readTime } from './times.js';
import { END, isFiller, lineOf, rule, runs, type Span, type Token, textOf, tokenize } from './tokens.js';
import type { TimeContext } from './types.js';

export interface SpotLine {
  /** As typed, with the words that say which time is which: `need by 8am, ignition 1pm`. */
  time?: string;
  /** The same without those words. */
  bareTime?: string;
  /** `200 acres` */
  size?: string;
  isUrgent: boolean;
  /** The other words, with a line break wherever something was taken out. */
  rest: string;
}

const NEED = '(?:(?:need(?:ed)?|want(?:ed)?)(?: +(?:it|this|(?:the +)?(?:forecast|spot)))?|due|deliver(?:y|ed)?)';
const BEFORE = '(?:by|(?<!not )before|nlt|no later than)';
/** Such a time may be when the forecast is wanted, and not when the burn is lit. */
const DEADLINE = new RegExp(String.raw`\b(?:${NEED}|${BEFORE})\b`, 'i');
const LIGHTING = '(?:ignition(?: time)?|igniting|ignite|ign|lit|light(?:ing)?(?:[- ]?(?:off|up))?|burning|test fire)';
const ENDING =
  '(?:ends?|done|finish(?:ed|ing)?|complete(?:d|ion)?|stop|wrap(?:ping)?[- ]?up|mop[- ]?up|out(?= +(?:at|by)))';
/** The time of an observation is not the burn's. */
const OBSERVED = /\b(?:obs?|observed|observations?|taken|as of)[ :@]*$/;
/** What follows is the time to fall back on, and no part of the one asked for. */
const FALLBACK =
  /\b(?:(?:back[- ]?up|fall ?back|alt(?:ernate)?)(?: +(?:day|date|time))?|rain +(?:day|date))(?: +is)?[ :]*$/;
const FIGURE = String.raw`\d[\d,]*(?:\.\d+)?`;

const RULES = [
  rule(
    'size',
    String.raw`(?:size[ :=]*)?(?:(?:about|approx\.?|~) *)?(?<figure>${FIGURE}(?:(?:-| to )${FIGURE})?|\.\d+|\d/\d)[- ]*(?<unit>acres?|acs?|hectares?|ha)${END}`,
  ),
  // A height looks like a time of day.
  rule('height', `${FIGURE} *(?:'|(?:ft|feet)${END})`),
  // So do the figures of an observation.
  rule('weather', String.raw`(?:temp|rh|winds?)[ :=]+(?:[nsew]{1,3} *)?\d{1,3}(?:(?:-| to )\d\d?)?${END}(?! *[ap]m|:)`),
  rule(
    'urgent',
    `(?:${NEED} +)?(?:asap|right (?:now|away)|now|immediately|already (?:lit|burning)|in progress|under ?way)${END}`,
  ),
  rule('ending', `${ENDING}${END}:?`),
  rule('lead', `(?:${LIGHTING}|${NEED}|${BEFORE}|not(?: +before)?|after|at|on|for|around)${END}:?|@`),
  ...TIME_RULES,
];

function isLabel({ kind }: Token): boolean {
  return kind === 'lead' || kind === 'ending';
}

/** A name may hold a number or a day, as `Unit 7` and `Sunday Creek` do, so a time needs more than that. */
function isSure(tokens: readonly Token[], last: boolean): boolean {
  const has = (...kinds: string[]): boolean => tokens.some(({ kind }) => kinds.includes(kind));
  const marked = tokens.some(
    ({ kind, groups }) => kind === 'clock' && (groups.half ?? groups.colon ?? groups.word ?? groups.zone),
  );
  const isMilitary = tokens.some(({ kind, plain }) => kind === 'clock' && /^\d{4}$/.test(plain));
  const relative = tokens.some(({ groups }) => groups.relative ?? groups.lead);
  return (
    marked ||
    relative ||
    (isMilitary && has('from', 'to', 'ending')) ||
    (has('clock') && has('day', 'date', 'lead')) ||
    (has('day', 'date') && (has('lead', 'part') || last))
  );
}

/** Takes the time and the size out of a spot request's words. */
export function readSpotLine(text: string): SpotLine {
  const line = lineOf(text);
  const all = tokenize(line, RULES);
  const size = all.find(({ kind }) => kind === 'size');
  // The number in `Unit 12 tomorrow` belongs to the name.
  const numbering = ({ kind, plain }: Token, index: number): boolean => {
    const [before, next] = [all[index - 1], all[index + 1]];
    return (
      kind === 'clock' &&
      (all.filter((other) => other.kind === 'clock').length > 1 ? /^\d+$/ : /^\d{1,3}$/).test(plain) &&
      !(before && (isLabel(before) || isTime(before))) &&
      next?.kind !== 'to' &&
      !(plain.length === 4 && next && isTime(next) && !/^(?:unit|block|stand|#)$/.test(before?.plain ?? ''))
    );
  };
  // `West End` is a name.
  const isNaming = (token: Token, index: number): boolean =>
    textOf(line, token) === 'End' && all[index - 1]?.kind === 'word';
  const candidates = all.filter(
    (token, index) => (isLabel(token) && !isNaming(token, index)) || (isTime(token) && !numbering(token, index)),
  );
  const within = ({ from, to }: Span): Token[] => candidates.filter((token) => token.from >= from && token.to <= to);
  const isLast = ({ to }: Span): boolean => all.every((token) => token.from < to || token.kind !== 'word');
  const times = runs(line, candidates)
    .filter((span) => isSure(within(span), isLast(span)))
    .filter(({ from }) => !OBSERVED.test(line.plain.slice(0, from)))
    .filter(({ from }, index) => index === 0 || !FALLBACK.test(line.plain.slice(0, from)));
  const urgent = all.filter(({ kind }) => kind === 'urgent');
  // Beside a later time, "now" is the start, and must stay with it.
  const lightingNow = all.filter(({ kind }, index) => kind === 'lead' && all[index + 1]?.kind === 'urgent');
  // So may four figures that stand by themselves.
  const loose =
    times.length === 0
      ? []
      : all.filter(
          ({ kind, plain, from }) =>
            kind === 'clock' && /^(?:[01]\d|2[0-3])[0-5]\d$/.test(plain) && /[\n,;] *$/.test(text.slice(0, from)),
        );
  const taken = [...times, ...loose, ...urgent, ...lightingNow, ...(size ? [size] : [])];
  const bare = times.flatMap((span) => runs(line, within(span).filter(isTime))).map((span) => textOf(line, span));
  const kept = times.length > 0 ? runs(line, [...times, ...loose, ...urgent, ...lightingNow]) : [];
  const typed = kept.map((span) =>
    textOf(line, span)
      .replace(/\s+/g, ' ')
      .replace(/^(?:at|on|for) +| +(?:at|on|for)$/gi, ''),
  );
  return {
    time: typed.join(typed.some((each) => DEADLINE.test(each)) ? ', ' : ' ') || undefined,
    bareTime: bare.join(' ') || undefined,
    isUrgent: urgent.length > 0,
    size: size && `${size.groups.figure} ${size.groups.unit?.startsWith('h') ? 'hectares' : 'acres'}`,
    rest: text
      .split('')
      .map((letter, at) => (taken.some(({ from, to }) => at >= from && at < to) ? '\n' : letter))
      .join(''),
  };
}

/** The words before any end, as `tomorrow 10am` in `tomorrow 10am-4pm`, if they say a start and nothing else. */
function startIn(words: string): string | undefined {
  const line = lineOf(words);
  const all = tokenize(line, RULES);
  const end = all.findIndex(({ kind }) => kind === 'to');
  const tokens = end < 0 ? all : all.slice(0, end);
  const clock = tokens.findIndex(({ kind }) => kind === 'clock' || kind === 'length');
  const isUnknown = (token: Token): boolean => token.kind === 'word' && !isFiller(token);
  if (tokens.some(({ kind }) => kind === 'ending') || tokens.slice(0, Math.max(clock, 0)).some(isUnknown))
    return undefined;
  // In `1100-1600 tomorrow` the day is the start's too, but in `1100 thru tomorrow 8pm` it is the end's alone.
  const isDay = ({ kind }: Token): boolean => kind === 'day' || kind === 'date';
  const shared = end >= 0 && all[end + 1]?.kind === 'clock' && !tokens.some(isDay) ? all.slice(end).filter(isDay) : [];
  const isRange = /^(?:-|to)$/.test(all[end]?.plain ?? '');
  return [...tokens.filter(isTime), ...(isRange ? shared : [])].map((token) => textOf(line, token)).join(' ');
}

/**
 * When a burn is to be lit: the first time in words such as `tomorrow 10am-4pm, then sat`. Undefined if an earlier one may
 * be meant, since a forecast that is due too late does the harm.
 */
export function readIgnition(text: string, setting: TimeContext): Instant | undefined {
  const [lead = ''] = new RegExp(`^.*?(?=${LIGHTING})`, 'i').exec(text) ?? [];
  if (DEADLINE.test(text) || /\bnot\b/i.test(text) || /\d ?[ap]m|\d:?\d\d|noon/i.test(lead)) return undefined;
  if (readSpotLine(text).isUrgent) return undefined;
  const [first = '', ...others] = text
    .replace(/\bbetween (.+?) and /i, '$1 to ')
    .split(/[,;]\s|\b(?:and|or)\b/i)
    .map((part) => part.split(/\bthen\b/i)[0] ?? '');
  const { time } = readTime(startIn(first) ?? '', setting);
  const isSooner = (words: string): boolean => {
    const named = startIn(words) ?? readSpotLine(words).bareTime ?? '';
    // A day with no hour counts from its last minute.
    const other = readTime(named, setting).time ?? readTime(`${named} 11:59pm`, setting).time;
    return /[a-z]{3}|\//i.test(named) && other !== undefined && time !== undefined && other < time;
  };
  return others.some(isSooner) ? undefined : time;
}
