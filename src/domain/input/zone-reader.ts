import { listText, unique } from '../../base/lists.js';
import { countiesNamed } from '../geography/gazetteer.js';
import type { PlanZone } from '../plan/atlas.js';
import {
  isFiller,
  problemAt,
  quoted,
  type Span,
  type Token,
  type TypedLine,
  textOf,
  tokenize,
  without,
} from './tokens.js';
import type { Problem, ZoneContext } from './types.js';
import { CODE_RULE, zonesInCodes } from './zone-codes.js';
import { notOwn, whichZones, zonesTouching } from './zone-counties.js';
import { doubtedNumbers, type Named } from './zone-figures.js';
import { keyOf, Names, nameRules, ownZones, stateOf } from './zone-names.js';
import { NUMBER_RULE, zonesInNumbers } from './zone-numbers.js';
import { byState, partRules, stateNames, zonesInPart } from './zone-parts.js';
import { isPadding, ZONE_RULES } from './zone-words.js';

/** What some words in a row were taken to mean. */
interface Mention {
  count: number;
  found: PlanZone[] | Problem;
  isState?: boolean;
}

export interface ZoneReading {
  zones: string[];
  /** Those named after "except". */
  excepted?: string[];
  problems: Problem[];
  /** Where zones were named, well or badly. */
  spans: Span[];
  /** Words that are like no zone. */
  strays: Token[];
}

const MAX_WORDS = 24;
const MAX_MISSPELT_WORDS = 5;
const MAX_SUGGESTIONS = 5;
const COUNTY = /^(?:county|co|cn?ty)$/;
const PLACES = ['numbers', 'side', 'road'];
/** Finds the zones that a line names, and those that it leaves out. */
export class ZoneReader {
  private readonly own: Names;
  private others?: Names;
  private readonly tokens: Token[];
  /** For each token, what it adds to a name; nothing where it cannot be part of one. */
  private readonly words: ({ key: string; padding: boolean } | undefined)[];

  constructor(
    private readonly line: TypedLine,
    private readonly setting: ZoneContext,
  ) {
    this.own = new Names(ownZones(setting));

    // A zone's own name, such as `South Central Highlands`, goes before a part of the area or a number.
    const rules = [CODE_RULE, ...nameRules(setting), ...partRules(setting), NUMBER_RULE];
    const places = tokenize(line, rules).filter(({ kind }) => PLACES.includes(kind));
    const others = tokenize(without(line, places), ZONE_RULES).filter(
      ({ from }) => !places.some((place) => from >= place.from && from < place.to),
    );
    this.tokens = [...others, ...places].sort((a, b) => a.from - b.from);
    this.words = this.tokens.map((token) =>
      token.kind === 'word' || /^[-./&()']$/.test(token.plain)
        ? { key: keyOf(token.plain), padding: isPadding(token) }
        : undefined,
    );
  }

  /** There may be thousands, and most lines name none. */
  private get foreign(): Names {
    const { atlas, kind, office } = this.setting;
    this.others ??= new Names(atlas.all(kind).filter((zone) => zone.office !== office));
    return this.others;
  }

  read(hasFigure: boolean): ZoneReading {
    const reading: ZoneReading = { zones: [], problems: [], spans: [], strays: [] };
    const named: (Named & { token: Token; isState?: boolean })[] = [];
    let except: Token | undefined;
    const mentions = { before: 0, after: 0 };
    for (let at = 0; at < this.tokens.length; ) {
      const token = this.tokens[at] as Token;
      const mention = this.mentionAt(at, token);
      const count = mention?.count ?? 1;
      if (token.kind === 'except') except ??= token;
      else if (!mention && !isPadding(token)) reading.strays.push(token);
      if (mention || token.kind === 'except' || (isPadding(token) && !isFiller(token)))
        reading.spans.push(this.span(at, count));
      const where = { ...this.span(at, count), token, kind: token.kind, isExcepted: !!except };
      at += count;
      if (!mention) continue;
      mentions[except ? 'after' : 'before'] += 1;
      if (!Array.isArray(mention.found)) reading.problems.push(mention.found);
      else named.push({ ...where, zones: mention.found, isState: mention.isState });
    }
    const doubted = doubtedNumbers(this.line, named, hasFigure);
    reading.problems.push(...doubted.values());
    const sure = named.filter((item) => !doubted.has(item));
    const wanted = sure.filter((item) => !item.isExcepted);
    const dropped = sure.flatMap((item) => (item.isExcepted ? item.zones : []));
    const zones = unique(wanted.flatMap((item) => item.zones));
    reading.zones = zones.filter((zone) => !dropped.includes(zone)).map(({ code }) => code);
    if (except) reading.excepted = dropped.map(({ code }) => code);
    const fault = (token: Token, message: string, fixes?: string[]): number =>
      reading.problems.push(problemAt(this.line, token, 'zones', message, fixes));
    const all = wanted.find(({ token }) => token.kind === 'all');
    if (
      all &&
      wanted.some((item) => item.token.kind !== 'all' && item.zones.every((zone) => all.zones.includes(zone)))
    ) {
      fault(all.token, 'Write "all", "all except" and some zones, or only the zones.', ['all except']);
    }
    const singled = wanted.flatMap((item) => (item.isState ? [] : item.zones));
    const state = wanted.find((item) => item.isState && item.zones.some((zone) => singled.includes(zone)));
    if (state) fault(state.token, 'Name a whole state or some of its zones, but not both.');
    if (except && mentions.before === 0) fault(except, 'Say which zones those are left out of.', ['all except']);
    else if (except && mentions.after === 0)
      fault(except, `Name the zones to leave out after ${quoted(this.line, except)}.`);
    else if (except && zones.length > 0 && reading.zones.length === 0) fault(except, 'That leaves no zones.');
    return reading;
  }

  private span(at: number, count: number): Span {
    return { from: this.tokens[at]?.from ?? 0, to: this.tokens[at + count - 1]?.to ?? 0 };
  }

  private problem(at: number, count: number, message: string, fixes: string[] = []): Mention {
    return {
      count,
      found: problemAt(this.line, this.span(at, count), 'zones', message, fixes.slice(0, MAX_SUGGESTIONS)),
    };
  }

  /** The names that could begin here, the longest first. None runs past a comma. */
  private phrases(at: number): { count: number; key: string }[] {
    const phrases = [];
    let key = '';
    for (const [index, word] of this.words.slice(at, at + MAX_WORDS).entries()) {
      if (!word) break;
      key += word.key;
      if (!word.padding) phrases.unshift({ count: index + 1, key });
    }
    return phrases;
  }

  private isOwnCounty(at: number, count: number, key: string): boolean {
    const typed = count <= MAX_MISSPELT_WORDS ? textOf(this.line, this.span(at, count)) : '';
    return countiesNamed(typed).length > 0 && zonesTouching(typed, key, this.own, this.setting).length > 0;
  }

  private exactAt(at: number): { count: number; key: string } | undefined {
    return this.phrases(at).find(
      ({ count, key }) => this.own.has(key) || this.isOwnCounty(at, count, key) || this.foreign.has(key),
    );
  }

  /** The zones of the state, plan or office that is named next, and how many words that takes. */
  private within(at: number, zones: PlanZone[]): { count: number; zones: PlanZone[] } | undefined {
    const index = this.tokens.slice(at, at + 4).findIndex((token) => !isPadding(token) || token.plain === ';');
    const word = index < 0 ? undefined : this.tokens[at + index]?.plain;
    // A word that begins a zone's name, as in Iowa or La Salle, is no state.
    if (!word || this.phrases(at + index).some(({ key }) => this.own.has(key))) return undefined;
    const labels = (zone: PlanZone): string[] =>
      [...stateNames(stateOf(zone)), zone.office, zone.plan?.name ?? ''].map(keyOf);
    const inside = zones.filter((zone) => labels(zone).includes(word));
    return inside.length > 0 ? { count: index + 1, zones: inside } : undefined;
  }

  private mentionAt(at: number, token: Token): Mention | undefined {
    const { office } = this.setting;
    if (token.kind === 'code') return { count: 1, found: zonesInCodes(this.line, token, this.own.zones, this.setting) };
    if (token.kind === 'side' && this.touchesName(at))
      return this.problem(
        at,
        1,
        'A product covers whole zones. For a zone and a part of the area, put a comma between.',
      );
    if (PLACES.includes(token.kind)) {
      const read = token.kind === 'numbers' ? zonesInNumbers : zonesInPart;
      return { count: 1, found: read(this.line, token, this.own.zones, this.setting) };
    }
    if (token.kind === 'all' && this.tokens[at + 1]?.kind === 'side') return { count: 1, found: [] };
    if (token.kind === 'all') {
      if (this.own.zones.length === 0) return this.problem(at, 1, `None of ${office}'s zones is known.`);
      const state = this.stateAt(at + 1);
      const isCounty = COUNTY.test(this.tokens[at + 1 + (state?.count ?? 0)]?.plain ?? '');
      if (state && !isCounty && state.count >= (this.exactAt(at + 1)?.count ?? 0))
        return { count: state.count + 1, found: state.found };
      const { count = 0, zones = this.own.zones } = this.within(at + 1, this.own.zones) ?? {};
      return { count: count + 1, found: zones };
    }
    if (token.kind !== 'word' || isPadding(token)) return undefined;
    const exact = this.exactAt(at);
    const state = this.stateAt(at);
    if (state && state.count === exact?.count && this.own.has(exact.key))
      return this.countyOrState(at, exact.key, state);
    if (state && state.count >= (exact?.count ?? 0)) return state;
    return (
      this.misspeltAt(at, exact?.count ?? 0) ?? (exact ? this.named(at, exact.count, exact.key) : this.shortenedAt(at))
    );
  }

  /** `VT` or `New York`: the office's zones in that state. */
  private stateAt(at: number): Mention | undefined {
    const states = byState(this.own.zones);
    const { count = 0, key = '' } = this.phrases(at).find((phrase) => states.has(phrase.key)) ?? {};
    const found = states.get(key);
    return found && { count, found, isState: true };
  }

  /** `Texas` at an office that has both Texas County and zones in Texas. */
  private countyOrState(at: number, key: string, { count }: Mention): Mention {
    const [next = '', afterNext = ''] = this.tokens.slice(at + count).map(({ plain }) => plain);
    const homes = this.own.called(key).map((zone) => stateOf(zone).toLowerCase());
    if (COUNTY.test(next) || homes.includes(next === ',' ? afterNext : next)) return this.named(at, count, key);
    const typed = textOf(this.line, this.span(at, count));
    const [code = ''] = byState(this.own.zones).get(key)?.map(stateOf) ?? [];
    const message = `${typed} is both a state and a county. For your zones in the state write ${code}, and for the county write ${typed} County.`;
    return this.problem(at, count, message, [code, `${typed} County`]);
  }

  /** `Dane southern half` means half of Dane, and not Dane with half of the area. */
  private touchesName(at: number): boolean {
    const before = this.tokens[at - 1]?.plain === '(' ? at - 2 : at - 1;
    return [before, at + 1].some((index) => this.words[index]?.padding === false);
  }

  private named(at: number, count: number, key: string): Mention {
    const typed = textOf(this.line, this.span(at, count));
    const zones = this.own.called(key);
    const touching = zonesTouching(typed, key, this.own, this.setting);
    const sharing = this.within(at + count, touching)?.zones ?? touching;
    // Beside the rest of its county, a zone's name means the zone.
    const isSettled = ({ name }: PlanZone): boolean =>
      this.own.isWhole(key) && keyOf(this.line.plain).includes(keyOf(name));
    if (sharing.some((zone) => !zones.includes(zone) && !isSettled(zone))) {
      const { message, fixes } = whichZones(typed, unique([...sharing, ...zones]), this.setting.among);
      return this.problem(at, count, message, fixes);
    }
    if (zones.length === 0) {
      const message = notOwn(typed, this.own, this.foreign.called(key), this.setting.office);
      return this.problem(at, count, message, this.own.misspeltAs(key, 1));
    }
    const narrowed = this.within(at + count, zones);
    if (narrowed) return { count: count + narrowed.count, found: narrowed.zones };
    const states = unique(zones.map(stateOf));
    if (states.length === 1) return { count, found: zones };
    return this.problem(at, count, `There is a ${typed} in ${listText(states)}. Say which.`, this.own.spellings(key));
  }

  /** `Green Lak` is a slip for Green Lake, though `Green` is a zone. `Green Dane` is two zones. */
  private misspeltAt(at: number, longerThan: number): Mention | undefined {
    const phrases = this.phrases(at).filter(({ count }) => count <= MAX_MISSPELT_WORDS);
    for (const [index, { count, key }] of phrases.entries()) {
      if (count <= longerThan) break;
      const mostSlips = count === 1 ? 3 : this.exactAt(at + count - 1) ? 1 : 2;
      const near = this.own.misspeltAs(key, mostSlips);
      if (near.length === 0) continue;
      // A near miss must need all of its words: `Dane x` is no slip for Dane.
      const fewer = this.own.misspeltAs(phrases[index + 1]?.key ?? '', 1);
      if (near.join() !== fewer.join()) return this.unknown(at, count, [...near, ...this.own.shortenedTo(key)]);
    }
    return undefined;
  }

  private shortenedAt(at: number): Mention | undefined {
    for (const { count, key } of this.phrases(at)) {
      const near = this.own.shortenedTo(key);
      // Buttons for only some of them would hide the rest.
      if (near.length > MAX_SUGGESTIONS && this.own.mentioning(key).length > 1) return this.named(at, count, key);
      if (near.length > 0) return this.unknown(at, count, near);
    }
    return undefined;
  }

  private unknown(at: number, count: number, fixes: string[]): Mention {
    const message = `${quoted(this.line, this.span(at, count))} is not one of ${this.setting.office}'s zones.`;
    return this.problem(at, count, message, unique(fixes));
  }
}
