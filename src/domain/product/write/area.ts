import { groupBy, listText, unique } from '../../../base/lists.js';
import { countiesInName, countiesNamed, gazetteer } from '../../geography/gazetteer.js';
import { fragment } from './typed.js';
import type { NamedZone, WritingContext } from './types.js';

/** More names than this make a headline too long to read. */
const MAX_NAMES = 4;
const SIDE = /^(?:(?:north|south)(?:east|west)?|east|west)(?:ern)? |^(?:central|inland|coastal) /i;
/** The Census Bureau numbers independent cities from here. */
const FIRST_CITY = 510;
/** What a county is called where it is not called a county. Alaska's zones do not follow its boroughs. */
const COUNTY_WORDS: Record<string, [string, string] | null> = { LA: ['Parish', 'Parishes'], AK: null, PR: null };

type Place = NamedZone & { code: string };
type Zones = Pick<WritingContext, 'zone'>;

/** An area in words: short enough for a headline, and in full for a bullet. */
export interface AreaNames {
  short: string;
  full: string;
}

const stateOf = (code: string): string => code.slice(0, 2);

function stateName(state: string): string {
  return gazetteer().states.find(({ code }) => code === state)?.name ?? state;
}

export function proseName(code: string, { zone }: Zones): string {
  return zone(code)?.partName ?? zone(code)?.name ?? code;
}

function placesOf(codes: readonly string[], { zone }: Zones): Place[] {
  return codes
    .toSorted()
    .map((code) => ({ timeZone: '', ...zone(code), code, name: fragment(proseName(code, { zone })) }));
}

/** Names each state's share, and the state too where there are several. */
function byState<T extends { code: string }>(places: T[], words: (own: [T, ...T[]]) => string): string {
  const states = [...groupBy(places, ({ code }) => stateOf(code))];
  const shares = states.map(([state, own]) =>
    states.length > 1 ? `${words(own)} in ${stateName(state)}` : words(own),
  );
  return shares.length > 2 ? `${shares.slice(0, -1).join(', ')}, and ${shares.at(-1)}` : shares.join(' and ');
}

function numbered(places: { code: string; name?: string }[]): string {
  return byState(places, (own) => {
    const items = own.map(({ code, name }) => (name && name !== code ? `${code.slice(3)} (${name})` : code.slice(3)));
    if (items.length < 3) return `fire weather zone${items.length > 1 ? 's' : ''} ${items.join(' and ')}`;
    return `fire weather zones ${items.slice(0, -1).join(', ')}, and ${items.at(-1)}`;
  });
}

/** `fire weather zones 417, 418, and 419` */
export function zoneNumbers(codes: readonly string[]): string {
  return numbered(
    unique(codes)
      .sort()
      .map((code) => ({ code })),
  );
}

/** Without what a zone table adds to tell namesakes apart, as in `Madison MS`. */
function bareName({ code, name }: Place): string {
  return name.replace(new RegExp(` (?:${stateOf(code)}|County|Parish)$`), '');
}

/** Whether the zone is one county, or one side of it. */
function isCounty(place: Place): boolean {
  const [name, state] = [bareName(place), stateOf(place.code)];
  if (name === place.code || COUNTY_WORDS[state] === null) return false;
  const named = [name, name.replace(SIDE, '')].flatMap((each) => countiesNamed(each, state));
  return named.some(({ code }) => Number(code.slice(3)) < FIRST_CITY);
}

/** A zone that has to list its counties is named for a region, as the Catskills are. */
function regionName({ name, counties }: Place): string {
  return counties ? `the ${name}` : name;
}

function named(places: Place[]): string {
  return byState(places, (own) => {
    if (!own.every(isCounty))
      return listText(unique(own.toSorted((a, b) => a.name.localeCompare(b.name, 'en')).map(regionName)));
    const names = unique(own.map(bareName)).sort();
    const [one, many] = COUNTY_WORDS[stateOf(own[0].code)] ?? ['County', 'Counties'];
    // `Coastal Martin and Coastal Volusia Counties` would read as two counties of those names.
    if (names.every((name) => countiesNamed(name, stateOf(own[0].code)).length === 0))
      return listText(names.map((name) => `${name} ${one}`));
    return `${listText(names)} ${names.length > 1 ? many : one}`;
  });
}

function partsOfStates(places: Place[]): string {
  const states = [...groupBy(places, ({ code }) => stateOf(code))].map(([state, own]) => {
    const parts = unique(own.flatMap(({ part }) => part ?? [])).sort();
    const tells = own.every(({ part }) => part) && parts.length <= MAX_NAMES;
    return tells ? `${listText(parts)} ${stateName(state)}` : stateName(state);
  });
  return `parts of ${listText(states)}`;
}

/** As the zones' plans ask. Zones with no plan go by county where they are counties, and else by number and name. */
export function areaNames(codes: readonly string[], request: Zones): AreaNames {
  const places = placesOf(codes, request);
  const styles = places.map(({ plan }) => plan?.wording.area ?? 'counties');
  const byName = styles.includes('names') || styles.includes('geography');
  if (!byName && (styles.includes('zones') || !places.every(isCounty))) {
    return { short: zoneNumbers(codes), full: numbered(places) };
  }
  const full = named(places);
  return { short: places.length > MAX_NAMES ? partsOfStates(places) : full, full };
}

/** The counties that the zones lie in. Empty unless their plans list counties in the forecast discussion. */
export function discussionCounties(codes: readonly string[], request: Zones): string {
  const places = placesOf(codes, request);
  if (!places.every(({ plan }) => plan?.wording.discussion === 'counties')) return '';
  const countiesOf = (place: Place): string[] => {
    const found = countiesInName(place).flatMap((code) => gazetteer().counties.get(code)?.name ?? []);
    return place.counties ?? (found.length > 0 ? found : [place.name]);
  };
  return byState(places, (own) => listText(unique(own.flatMap(countiesOf)).sort()));
}
