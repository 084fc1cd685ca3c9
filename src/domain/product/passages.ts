// A bullet is kept in its office's words. This tells which of those words are about which weekday.
import { unique } from '../../base/lists.js';
import { sentence } from './write/typed.js';

/** A sentence, or one day's clause of a sentence. */
export interface Passage {
  /** Without the `Monday: ` that may stand before them. */
  words: string;
  /** That label, or empty. */
  label: string;
  /** Empty where the words are for every day, or cannot be placed with certainty. */
  days: string[];
  /** Whether it stands under a label, its own or an earlier sentence's. */
  isLabelled?: boolean;
  /** Whether it holds figures for several times that cannot be parted. */
  isMixed?: boolean;
}

const WEEK = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
const NAME = `\\b(?:${WEEK.join('|')})\\b`;
const PART = '(?:morning|afternoon|evening|night)';
const DAY = `${NAME}(?: ${PART}(?: and ${PART})?)?`;
const DAYS = `${DAY}(?:(?:,| and|, and| through| into) ${DAY})*`;
const NAMES = new RegExp(NAME, 'gi');
const RUNS = new RegExp(DAYS, 'gi');
const SPANS = new RegExp(`(${NAME})(?: ${PART})? through (${NAME})`, 'gi');
const LABEL = new RegExp(`^${NAME}(?:(?:,| and|, and) ${NAME})*: *`, 'i');
const LEAD = new RegExp(`^(?:(?:for|on) ${DAYS}[,:]? |${DAYS}(?:[,:] |\\.{3} ?))`, 'i');
const PLAIN_LEAD = new RegExp(`^(?:(?:for|on) ${NAME}(?! (?:${PART}|and|through|into))[,:]? |${NAME}, )`, 'i');
const MENTION = new RegExp(`(?:^| )(?:(?:on|for) )?(?:both )?(${DAYS})(?:[,:](?= ))?`, 'gi');
const GAPS = [
  new RegExp(`(?<=${DAY})(?:[,;]? (?:and then|and|then|but)|[,;]) (?!${NAME})`, 'i'),
  new RegExp(`(?:[,;] (?:and |then )?| and )(?=(?:on |for )?${NAME})`, 'i'),
];
const CLOCK = /\b\d{1,4}(?::\d\d)? ?[AP]M\b/gi;
const FIGURE = /\d+(?:(?: ?- ?| to )\d+)?/gi;
/** After one of these, a day may be that of only the last figure. */
const TURN =
  /\b(?:becoming|shifting|turning|switching|veering|\w+creasing|diminishing|rising|falling|dropping|then)\b/i;
/** A day that is only a limit or a comparison is not what the sentence is about. */
const ASIDE = new RegExp(`\\b(?:through|until|into|by|before|after|than|from|like)(?: on| early| late)? ${NAME}`, 'i');
/** What begins on a day and is given no end there, as a burn ban may be, still holds on the days after it. */
const RUNS_ON = new RegExp(
  `\\b(?:further notice|indefinitely|until (?:\\w+ ){0,3}(?:lifted|improves?|rains?)|onwards?|(?:through|into|rest of) (?:the|this|next) (?:week|month|season)\\w*)\\b|\\b(?:since|as of|effective|starting|beginning|(?:ban|restrictions?|closures?) (?:begins?|starts?|takes? effect))(?: on)? ${NAME}`,
  'i',
);

const named = (name: string): number => WEEK.findIndex((day) => day.toLowerCase() === name.toLowerCase());

export function weekdaysIn(text: string): string[] {
  const between = [...text.matchAll(SPANS)].flatMap(([, from = '', to = '']) =>
    Array.from({ length: (named(to) - named(from) + 7) % 7 }, (_, days) => (named(from) + days) % 7),
  );
  return unique([...between, ...(text.match(NAMES) ?? []).map(named)]).flatMap((index) => WEEK[index] ?? []);
}

export function countFigures(text: string): number {
  return text.replace(CLOCK, '').match(FIGURE)?.length ?? 0;
}

export function sentencesIn(text: string): string[] {
  return text.split(/(?<=[^.]\.) +/);
}

/** "As low as 20 percent Thursday and 15 percent Friday" gives a sentence for each day. */
function clausesOf(words: string): string[] {
  const isOneDay = (clause: string): boolean => countFigures(clause) > 0 && clause.match(RUNS)?.length === 1;
  const clauses = GAPS.map((gap) => words.split(gap)).find((all) => all.length > 1 && all.every(isOneDay));
  if (!clauses) return [words];
  // A bare figure goes on from the first clause's opening words, which fit only if it has as many figures.
  const isBare = (clause: string): boolean => /^\d/.test(clause);
  if (clauses.some((clause) => isBare(clause) && countFigures(clause) !== countFigures(clauses[0] ?? '')))
    return [words];
  const opening = /^\D*/.exec(words.replace(LEAD, ''))?.[0] ?? '';
  // By itself, a day's wind does not turn from the day before's.
  const turn = /^(?:becoming|shifting|turning|switching|veering) (?:to )?(?:the )?(?=north|south|east|west)/i;
  return clauses.map((clause, index) =>
    sentence(isBare(clause) ? opening + clause : index > 0 ? clause.replace(turn, '') : clause),
  );
}

/** A forecast's figures are for their own day, whenever they begin. */
function runsOn(words: string): boolean {
  return RUNS_ON.test(words) && !/\d ?(?:mph|percent|%|degrees|knots)|\d0s\b/i.test(words);
}

/** What a sentence itself says of its day. */
function placed(words: string): Passage {
  if (runsOn(words)) return { words, label: '', days: [] };
  const figures = countFigures(words);
  const runs = words.match(RUNS) ?? [];
  const [lead = ''] = LEAD.exec(words) ?? [];
  if (lead && (runs.length === 1 || figures === 0)) return { words, label: '', days: weekdaysIn(lead) };
  const days = weekdaysIn(words);
  const [beforeTurn = '', afterTurn] = words.split(TURN);
  const turns = afterTurn !== undefined && countFigures(beforeTurn) > 0;
  const isSure = runs.length === 1 && !turns && !ASIDE.test(words.replace(SPANS, '$1'));
  if (isSure && (figures > 0 || days.length === 1)) return { words, label: '', days };
  const isMixed = figures > 1 && (runs.length > 1 || (days.length > 0 && countFigures(beforeTurn) < figures));
  return { words, label: '', days: [], isMixed };
}

export function passagesOf(text: string): Passage[] {
  if (!/day/i.test(text)) return [{ words: text, label: '', days: [] }];
  const all = sentencesIn(text).flatMap((whole): Passage[] => {
    const [label] = LABEL.exec(whole) ?? [];
    if (!label) return clausesOf(whole).map(placed);
    return [{ words: whole.slice(label.length), label, days: weekdaysIn(label), isLabelled: true }];
  });
  let above: Passage | undefined;
  return all.map((passage, index) => {
    const { words, days } = passage;
    if (above?.isLabelled && !passage.label && days.every((day) => above?.days.includes(day)))
      return { words, label: '', days: above.days, isLabelled: true };
    if (days.length > 0 && (passage.label || LEAD.test(words) || countFigures(words) > 0)) above = passage;
    if (days.length > 0 || passage.isMixed || !above || runsOn(words)) return passage;
    // A last sentence that names no day may be for them all, and so is kept for them all.
    const isBetween = all.slice(index).some((later) => later.days.some((day) => !above?.days.includes(day)));
    return isBetween || (LEAD.test(above.words) && countFigures(words) > 0)
      ? { ...passage, days: above.days }
      : passage;
  });
}

/** Words that are to serve for another day. "Monday afternoon" leaves "in the afternoon". */
export function withoutDayNames(text: string): string {
  const left = (_: string, days: string): string => {
    const [part] = new RegExp(`${PART}(?: and ${PART})?`, 'i').exec(days) ?? [];
    return part ? ` ${/^night/i.test(part) ? 'at' : 'in the'} ${part}` : '';
  };
  return sentencesIn(text)
    .map((words) => (ASIDE.test(words.replace(SPANS, '$1')) ? words : sentence(words.replace(MENTION, left).trim())))
    .join(' ');
}

/** All that a bullet says of one day. */
export function wordsOn(weekday: string, text: string): string {
  return passagesOf(text)
    .filter(({ days }) => days.length === 0 || days.includes(weekday))
    .map(({ words, days, isLabelled }) => (days.length > 1 && !isLabelled ? withoutDayNames(words) : words))
    .join(' ');
}

function textOf(passages: readonly Passage[]): string {
  return passages.map(({ label, words }) => label + words).join(' ');
}

/** One text where all days agree. Otherwise each day's words, under its name unless they say it themselves. */
export function joinedByDay(days: ReadonlyMap<string, string>): string {
  const texts = unique(days.values());
  if (texts.length === 1) return texts[0] ?? '';
  const said = [...days].filter(([, text]) => text !== '');
  return said
    .map(([day, text]) => {
      const isPlain = passagesOf(text).every((passage) => passage.days.join() === day);
      return isPlain ? sentence(text) : `${day}: ${sentence(text.replace(PLAIN_LEAD, ''))}`;
    })
    .join(' ');
}

/** A bullet with new words for some days. What it says of any other day follows unchanged. */
export function withDays(text: string, days: ReadonlyMap<string, string>): string {
  if ([...days].every(([day, words]) => words === wordsOn(day, text))) return text;
  const others = unique(passagesOf(text).flatMap((passage) => passage.days)).filter((day) => !days.has(day));
  const own = (day: string): string =>
    passagesOf(text)
      .flatMap((passage) => (passage.days.includes(day) ? passage.words : []))
      .join(' ');
  return joinedByDay(new Map([...days, ...others.map((day): [string, string] => [day, own(day)])]));
}

/**
 * A bullet without what is only about days that are `gone`. A labelled day goes unless it is `ahead`, and the one day
 * that is left needs no label.
 */
export function wordsLeft(text: string, ahead: readonly string[], gone: readonly string[] = []): string {
  const all = passagesOf(text);
  const left = all.filter(({ words, days, isLabelled }) => {
    if (isLabelled) return ahead.length === 0 || days.some((day) => ahead.includes(day));
    if (runsOn(words)) return true;
    const about = days.length === 0 && countFigures(words) === 0 ? weekdaysIn(words) : days;
    return about.length === 0 || !about.every((day) => gone.includes(day));
  });
  if (ahead.length === 1 && left.some(({ label }) => label)) return left.map(({ words }) => words).join(' ');
  return left.length === all.length ? text : textOf(left);
}
