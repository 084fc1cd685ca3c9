import { LRUCache } from 'lru-cache';
import { closest } from '../../base/closest.js';
import { groupBy, unique } from '../../base/lists.js';
import type { PlanZone } from '../plan/atlas.js';
import { END, lineOf, rule, type TokenRule } from './tokens.js';
import type { ZoneContext } from './types.js';

const SIDES = ['north', 'south', 'east', 'west', 'northeast', 'northwest', 'southeast', 'southwest'];
const SPELLINGS = new Map([
  ...SIDES.flatMap((side) => {
    const initials = side.replace(/orth|outh|ast|(?<=w)est/g, '');
    return [side, initials].map((short): [string, string] => [short, `${side}ern`]);
  }),
  ...['county', 'counties', 'co', 'cty', 'cnty', 'the'].map((word): [string, string] => [word, '']),
  ['saint', 'st'],
  ['mount', 'mt'],
  ['&', 'and'],
]);
const QUALIFIER = /^(?:(?:north|south|east|west)(?:east|west)?(?:ern)?|central|upper|middle|lower|and) /i;

const keys = new LRUCache<string, string>({
  max: 20_000,
  maxSize: 1_000_000,
  sizeCalculation: (key, name) => key.length + name.length + 1,
});

/** One spelling for `St. Croix`, `Saint Croix` and `stcroix county`. */
export function keyOf(name: string): string {
  const key = keys.get(name) ?? spelt(name);
  keys.set(name, key);
  return key;
}

function spelt(name: string): string {
  const words =
    lineOf(name)
      .plain.replaceAll("'", '')
      .match(/[\p{L}\p{N}]+|&/gu) ?? [];
  return words.map((word) => SPELLINGS.get(word) ?? word).join('');
}

/** A pattern for a name, with the short forms of its words: `N Oconto` for `Northern Oconto County`. */
function patternOf(name: string): string {
  const words = lineOf(name.replace(/ County$/, '')).plain.match(/[a-z0-9]+/g) ?? [];
  const forms = (word: string): string[] => {
    const full = SPELLINGS.get(word) || word;
    return [word, full, ...[...SPELLINGS].filter(([, long]) => long === full).map(([short]) => short)];
  };
  return words.map((word) => `(?:${unique(forms(word)).join('|')})`).join("[-./&()' ]+");
}

/** The counties that a zone is a piece of: `Marinette` for `Northern Marinette County`. */
function placesIn({ name, counties = [] }: PlanZone): string[] {
  const bare = (place: string): string => (QUALIFIER.test(place) ? bare(place.replace(QUALIFIER, '')) : place);
  const pieces = name.replace(/ *\(.*\)/, '').split('/');
  const heads = pieces.map((piece) => piece.replace(/ including .*/i, ''));
  return unique([...pieces, ...heads, ...heads.map(bare), ...counties]).map((place) => place.replace(/ County$/, ''));
}

export function stateOf({ code }: PlanZone): string {
  return code.slice(0, 2);
}

/** Zones by the names that people call them. */
export class Names {
  private readonly whole: Map<string, PlanZone[]>;
  private readonly places: Map<string, { zone: PlanZone; place: string }[]>;
  private shortForms?: { whole: string; starts: string[]; initials: string }[];

  constructor(readonly zones: PlanZone[]) {
    this.whole = groupBy(zones, ({ name }) => keyOf(name));
    const places = zones.flatMap((zone) => placesIn(zone).map((place) => ({ zone, place })));
    this.places = groupBy(places, ({ place }) => keyOf(place));
  }

  has(key: string): boolean {
    return this.whole.has(key) || this.places.has(key);
  }

  isWhole(key: string): boolean {
    return this.whole.has(key);
  }

  /** A zone's full name goes before the pieces of a county, within one state. */
  called(key: string): PlanZone[] {
    const whole = this.whole.get(key) ?? [];
    const pieces = (this.places.get(key) ?? []).map(({ zone }) => zone);
    return unique([...whole, ...pieces.filter((piece) => !whole.some((zone) => stateOf(zone) === stateOf(piece)))]);
  }

  /** The zones with these words anywhere in their names. */
  mentioning(key: string): PlanZone[] {
    return this.zones.filter(({ name }) => {
      const words = name.split(/[ /,()-]+/).map(keyOf);
      return words.some((_, from) => words.some((_, last) => words.slice(from, last + 1).join('') === key));
    });
  }

  /** Ways to write what a key stands for, one for each zone or county that it may mean. */
  spellings(key: string): string[] {
    const zones = this.called(key);
    const name = this.whole.get(key)?.[0]?.name ?? this.places.get(key)?.[0]?.place ?? '';
    const states = unique(zones.map(stateOf));
    return states.length > 1 ? states.map((state) => `${name} ${state}`) : [name];
  }

  misspeltAs(key: string, mostSlips?: number): string[] {
    return closest(key, [...this.whole.keys(), ...this.places.keys()], mostSlips).flatMap((near) =>
      this.spellings(near),
    );
  }

  /** Names that a short form may stand for: `Milw`, `Lake`, `FDL`. */
  shortenedTo(key: string): string[] {
    if (key.length < 3) return [];
    this.shortForms ??= [...this.whole].map(([whole, [zone]]) => {
      const words = (zone?.name ?? '').split(/[ /]+/).map(keyOf).filter(Boolean);
      return { whole, starts: [whole, ...words], initials: words.map(([first]) => first).join('') };
    });
    return this.shortForms
      .filter(({ starts, initials }) => initials === key || starts.some((word) => word.startsWith(key)))
      .flatMap(({ whole }) => this.spellings(whole));
  }
}

export function ownZones({ atlas, office, kind }: ZoneContext): PlanZone[] {
  return atlas
    .all(kind)
    .filter((zone) => zone.office === office)
    .sort((a, b) => (a.code < b.code ? -1 : 1));
}

/** Keeps names such as `Wind River` and `N Oconto` from being read as weather or times. */
export function nameRules(setting: ZoneContext): TokenRule[] {
  const names = ownZones(setting)
    .sort((a, b) => b.name.length - a.name.length)
    .flatMap(({ name }) => patternOf(name) || []);
  return names.length > 0 ? [rule('name', `(?:${names.join('|')})${END}`)] : [];
}
