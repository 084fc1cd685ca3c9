// A typed change is one or more clauses. Each has a scope (event, zones, days) and what changes there (hours, weather, PDS).
import { unique } from '../../base/lists.js';
import { readDraft, sortedWords } from '../input/draft.js';
import type { Setting } from '../input/index.js';
import { isTime } from '../input/time-rules.js';
import type { Span, Token } from '../input/tokens.js';
import { isWeather } from '../input/weather-rules.js';
import { daysNamed, ownWordsIn, splitReason } from './change-words.js';

type Kind = 'verb' | 'event' | 'zones' | 'days' | 'hours' | 'weather' | 'pds';

interface Piece extends Span {
  kind: Kind;
}

export interface Clause {
  /** Its words, after any scope that it takes from the start of the line, and before the line's reason. */
  words: string;
  /** Whether they begin with a verb of their own, as in `cancel Dane, extend Sauk until 9pm`. */
  hasVerb: boolean;
}

export interface Clauses {
  clauses: Clause[];
  /** One draft has one set of zones, so clauses go together only where they differ by day alone. */
  isOneDraft: boolean;
}

const SCOPE: Kind[] = ['event', 'zones', 'days'];
const BREAK = /[,;]|\. |\b(?:and|then|but|also|plus)\b/i;
const ENDS = /^(?:[\s,;.]|\b(?:and|then|but|also|plus)\b)+|(?:[\s,;.]|\b(?:and|then|but|also|plus)\b)+$/gi;
const VERB =
  /(?<=\S(?:[,;.]| and| then| but) +)(?:update|extend|upgrade|downgrade|cancel|correct|add|drop)\b(?! +(?:the +)?pds| +to +\d)/gi;
const EXCEPT = /^(?:but|except|excl|not\b|minus|without)/i;

const isScope = ({ kind }: Piece): boolean => SCOPE.includes(kind);
const isChange = (piece: Piece): boolean => !isScope(piece) && piece.kind !== 'verb';
const has = (pieces: readonly Piece[], kind: Kind): boolean => pieces.some((piece) => piece.kind === kind);

/** In `fri noon to sat 7pm`, the second day is part of the hours. */
function timePieces(tokens: readonly Token[], text: string): Piece[] {
  const stretches: Token[][] = [];
  for (const [index, token] of tokens.entries()) {
    const last = stretches.at(-1);
    const gap = text.slice(tokens[index - 1]?.to, token.from);
    if (last && /^\s*(?:(?:on|at|the)\s+)?$/i.test(gap)) last.push(token);
    else stretches.push([token]);
  }
  return stretches.flatMap((own) => {
    const isDay = ({ kind }: Token): boolean => kind === 'day' || kind === 'date';
    const isHour = ({ kind }: Token): boolean => kind === 'clock' || kind === 'length';
    const isOnePeriod = own.filter(({ kind }) => kind === 'to').length < 2;
    return own.flatMap((token, index): Piece[] => {
      const isSecond = isOnePeriod && own.slice(own.findIndex(isDay), index).some(isHour);
      if (isDay(token)) return [{ ...token, kind: isSecond ? 'hours' : 'days' }];
      return isHour(token) ? [{ ...token, kind: 'hours' }] : [];
    });
  });
}

/** What each stretch of a line is about, in order. */
function piecesIn(text: string, verb: string, setting: Setting): Piece[] {
  const { names, shifts } = ownWordsIn(text, verb);
  const found = (pattern: RegExp): Span[] =>
    [...text.matchAll(pattern)].map(({ index, 0: words }) => ({ from: index, to: index + words.length }));
  const as = (kind: Kind, spans: readonly Span[]): Piece[] => spans.map(({ from, to }) => ({ kind, from, to }));
  const both = as('days', found(/\bboth(?: +(?:days|of them))?\b/gi));
  const own = [...as('event', names), ...as('hours', shifts), ...as('verb', found(VERB)), ...both];
  const blank = (rest: string, { from, to }: Span): string =>
    rest.slice(0, from) + ';'.repeat(to - from) + rest.slice(to);
  const { tokens, zones, pds } = sortedWords(own.reduce(blank, text), setting);
  const all = [
    ...own,
    ...as('zones', zones),
    ...timePieces(tokens.filter(isTime), text),
    ...as('weather', tokens.filter(isWeather)),
    ...as(
      'pds',
      tokens.filter(({ kind }) => kind === 'pds'),
    ),
  ].sort((a, b) => a.from - b.from);
  // Where a change sets the warning's own zones and hours, those after `pds` pick from among them.
  const picks = pds && verb !== 'update' && verb !== 'correct';
  const except = all.find((piece) => piece.kind === 'zones' && EXCEPT.test(text.slice(piece.from)));
  return all.flatMap((piece, index) => {
    if (picks && piece.from >= pds.from && piece.from < pds.to) return { ...piece, kind: 'pds' };
    // "Both" may only count what follows, and "except" goes on from the zones before it.
    const next = all[index + 1];
    if (both.includes(piece) && next && isScope(next) && !BREAK.test(text.slice(piece.to, next.from))) return [];
    const isLeftOut = except && piece.from >= except.from && piece.kind === 'zones';
    return isLeftOut && all.slice(all.indexOf(except), index).every(({ kind }) => kind === 'zones') ? [] : piece;
  });
}

/** The pieces of each clause. */
function grouped(pieces: readonly Piece[], text: string, verb: string): Piece[][] {
  const gap = (at: number): string => (pieces[at - 1] ? text.slice(pieces[at - 1]?.to, pieces[at]?.from) : ',');
  const isApart = (at: number): boolean => at >= pieces.length || BREAK.test(gap(at));
  const kindAt = (at: number): Kind | undefined => pieces[at]?.kind;
  /** Not the comma within a list of zones or days. */
  const isBreak = (at: number): boolean =>
    isApart(at) && !(kindAt(at) === kindAt(at - 1) && SCOPE.some((kind) => kind === kindAt(at)));

  const pdsScope = (at: number): Piece[] => {
    const end = pieces.findIndex(({ kind }, place) => place > at && (kind === 'weather' || kind === 'verb'));
    return pieces.slice(at, end < 0 ? undefined : end);
  };

  /** Where the clause that begins at `start` ends, if the piece at `at` shows that it does. */
  const cut = (start: number, at: number, piece: Piece): number | undefined => {
    const own = pieces.slice(start, at);
    const { kind } = piece;
    if (kind === 'verb') return at;
    const earlier = pieces.findLastIndex((other, index) => index < at && index >= start && other.kind === kind);
    if (isScope(piece) && earlier === at - 1) {
      // A list goes on, but for two events, and for the likes of `gusts 45 sat, sun rh 12`.
      const isBetween = at - 2 >= start && !isApart(at - 1) && !isApart(at + 1) && kindAt(at - 2) !== kind;
      const beside = [pieces[at - 2], pieces[at + 1]];
      const parts =
        kindAt(at - 2) === kindAt(at + 1) ||
        (kind === 'days' && /[,;]/.test(gap(at)) && beside.every((other) => other && isChange(other)));
      return isApart(at) && (kind === 'event' || (isBetween && parts)) ? at : undefined;
    }
    if (isScope(piece) && earlier >= 0) {
      const places = Array.from({ length: at - earlier }, (_, step) => earlier + 1 + step);
      const opens = (place: number): boolean => kindAt(place) === kindAt(start);
      const breaks = places.filter(isBreak);
      const unbroken = places.find((place) => opens(place) && place < pieces.length - 1) ?? places.findLast(isApart);
      return breaks.find(opens) ?? breaks.at(-1) ?? unbroken ?? at;
    }
    // In `gusts 60 pds Dane`, the zone is that of the PDS, and says nothing of where the gusts are.
    if (kind === 'pds' && has(own, 'weather') && !has(own, 'zones') && has(pdsScope(at), 'zones')) return at;
    if (!isApart(at)) return undefined;
    // `extend to Columbia and sunday` asks for two things.
    const reach: (Kind | undefined)[] = ['zones', 'days', 'hours'];
    const isAnother = kind !== kindAt(at - 1) && reach.includes(kind) && reach.includes(kindAt(at - 1));
    if (verb === 'extend' && isAnother && /\band\b/i.test(gap(at))) return at;
    // After a change, a phrase with a scope and a change of its own is not about what went before.
    const end = pieces.findIndex((_, place) => place > at && isBreak(place));
    const phrase = pieces.slice(at, end < 0 ? undefined : end);
    const isWhen = phrase.every((other) => other.kind === 'days' || other.kind === 'hours') && !has(own, 'hours');
    const goesOn =
      kind === 'weather' && kindAt(at - 1) === kind && !own.some((one) => one.kind !== 'event' && isScope(one));
    return own.some(isChange) && phrase.some(isScope) && phrase.some(isChange) && !isWhen && !goesOn ? at : undefined;
  };

  const starts = [0];
  for (const [at, piece] of pieces.entries()) {
    const start = starts.at(-1) ?? 0;
    const next = at > start ? cut(start, at, piece) : undefined;
    if (next !== undefined) starts.push(next);
  }
  return starts.map((start, index) => pieces.slice(start, starts[index + 1]));
}

/** In `Dane sat gusts 45, sun rh 12`, what stands before the first day holds for the second too. */
function inherited(first: readonly Piece[], own: readonly Piece[]): Piece[] {
  const end = first.findIndex((piece) => !isScope(piece) || has(own, piece.kind));
  const lead = first.slice(0, end < 0 ? undefined : end);
  const isParallel = own[0]?.kind === 'pds' || own.some((piece) => isScope(piece) && piece.kind === first[end]?.kind);
  return has(own, 'verb') ? [] : lead.filter(({ kind }) => isParallel || kind === 'event');
}

/** Whether each clause has its own days, and says in the same order what changes on them. */
function differByDay(groups: readonly Piece[][], days: readonly string[][], verb: string): boolean {
  // Weather that leads the line, as in `rh 20; sat wind 20; sun wind 25`, is for all the days that follow.
  const hasLead = groups.length > 2 && groups[0]?.some(isChange) && !has(groups[0], 'days') && !has(groups[0], 'hours');
  const [dated, named] = hasLead ? [groups.slice(1), days.slice(1)] : [groups, days];
  const sides = dated.map((own) => {
    const at = own.findIndex(({ kind }) => kind === 'days');
    const side = (some: Piece[]): boolean => has(some, 'weather') || (!has(own, 'weather') && has(some, 'hours'));
    return `${side(own.slice(0, at)) ? 'before' : ''}${side(own.slice(at)) ? 'after' : ''}`;
  });
  const [side, other] = unique(sides.filter((each) => each !== '' || verb !== 'extend'));
  const areApart = named.flat().length === unique(named.flat()).length;
  const narrows = named.every((own, index) =>
    named.slice(0, index).every((old) => old.some((day) => !own.includes(day))),
  );
  return (
    named.every((own) => own.length > 0) &&
    other === undefined &&
    side !== 'beforeafter' &&
    (areApart || (narrows && !has(groups.flat(), 'hours')))
  );
}

/** `typed` is what follows the verb. */
export function clausesIn(typed: string, verb: string, setting: Setting): Clauses {
  const [text, reason] = splitReason(typed);
  // In `upgrade and add VT`, the first verb has no words of its own.
  const [, other] = /^\s*(?:,|and|then) +(.*)/i.exec(typed) ?? [];
  if (other && `${verb}, ${other}`.search(VERB) === verb.length + 2)
    return {
      clauses: [
        { words: '', hasVerb: false },
        { words: other, hasVerb: true },
      ],
      isOneDraft: false,
    };
  const whole = { clauses: [{ words: typed, hasVerb: false }], isOneDraft: true };
  const pieces = piecesIn(text, verb, setting);
  const groups = grouped(pieces, text, verb);
  const [first = [], second] = groups;
  if (!second) return whole;

  const wordsOf = (some: readonly Piece[]): string => text.slice(some[0]?.from ?? 0, some.at(-1)?.to ?? 0);
  const starts = groups.map((own, index) => {
    const from = groups[index - 1]?.at(-1)?.to;
    return from === undefined ? 0 : from + Math.max(0, text.slice(from, own[0]?.from).search(BREAK));
  });
  const parts = groups.map((own, index) => {
    const lead = index > 0 ? inherited(first, own) : [];
    const words = `${wordsOf(lead)} ${text.slice(starts[index], starts[index + 1]).replace(ENDS, '')}`.trim();
    const scope = (kind: Kind): string => wordsOf([...lead, ...own].filter((one) => one.kind === kind)).toLowerCase();
    return { words, hasVerb: has(own, 'verb'), place: `${scope('event')}|${scope('zones')}`, days: scope('days') };
  });
  const isOnePlace = !has(pieces, 'verb') && unique(parts.map(({ place }) => place)).length === 1;
  if (isOnePlace && unique(parts.map(({ days }) => days)).length === 1) return whole;
  // Days that each have a start and an end are read as in a first draft, where weather after them all is for them all.
  const isDrafted = (): boolean => {
    const { days, problems } = readDraft(text.slice(first.findLast(({ kind }) => kind === 'event')?.to), setting);
    return days !== undefined && problems.length === 0;
  };
  const later = groups.slice(1).flat();
  if (!has(later, 'event') && !has(pieces, 'pds') && (isOnePlace || !has(later, 'zones')) && isDrafted()) return whole;

  const days = parts.map((part) => daysNamed(part.days, setting.now, setting.timeZone).weekdays);
  const isPlain = parts.every(
    ({ words }, index) => daysNamed(words, setting.now, setting.timeZone).weekdays.length === days[index]?.length,
  );
  const shifts = ownWordsIn(text, verb).shifts.length > 0;
  return {
    clauses: parts.map(({ words, hasVerb }) => ({ words: `${words} ${reason}`.trim(), hasVerb })),
    isOneDraft: isOnePlace && isPlain && !shifts && !has(pieces, 'pds') && differByDay(groups, days, verb),
  };
}
