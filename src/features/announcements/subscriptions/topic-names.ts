import { closest } from '../../../base/closest.js';
import { InputError } from '../../../base/errors.js';
import { listText, unique } from '../../../base/lists.js';
import { countiesNamed, gazetteer, nameKey, STATES } from '../../../domain/geography/gazetteer.js';
import type { Workspace } from '../../../domain/plan/workspace.js';
import { BULLETIN_NAMES } from '../../../domain/product/kinds.js';
import { PDS_NAME } from '../../../domain/product/read/pds.js';
import { HEADLINE_NAMES, type Zone } from '../../../domain/product/types.js';
import { clipped } from '../../../platform/ui/blocks.js';
import { COUNTY_CODE, placeKindOf, ZONE_KINDS, ZONE_TOPIC, zonesCoded } from './places.js';
import { codedInterest } from './topics.js';

/** Some typed words, and each topic that they may mean. */
export interface TopicReading {
  typed: string;
  topics: string[];
  /** The words are a city, and stand for the office that is named after it. */
  city?: boolean;
}

const KIND_NAMES: Record<string, string> = {
  RFW: 'Watches and warnings',
  SPS: 'Statements on fire danger',
  FRW: 'Fire Warnings',
  ...BULLETIN_NAMES,
};
const MAX_WORDS = 60;
/** The older short forms of the states' names, where they are more than the postal code with stops. */
const SHORT_STATES = new Map(
  `ALala AZariz ARark CAcalif COcolo CTconn DEdel FLfla ILill INind KSkan MAmass MImich MNminn MSmiss MTmont NEneb NVnev
  OKokla ORore PApenn TNtenn TXtex WAwash WVwva WIwis WIwisc WYwyo`
    .split(/\s+/)
    .map((pair) => [pair.slice(2), pair.slice(0, 2)]),
);

/** A topic in plain words. */
export function topicName({ atlas, allOffices }: Workspace, topic: string): string {
  const { states, counties } = gazetteer();
  const coded = codedInterest(topic, allOffices);
  if (coded?.state) return `All of ${states.find(({ code }) => code === topic)?.name}`;
  if (coded) {
    const from = `NWS ${allOffices.get(coded.office ?? '')?.city ?? 'offices everywhere'}`;
    const headline = coded.significance && `Each ${coded.pds ? PDS_NAME : HEADLINE_NAMES[coded.significance]}`;
    const what = headline ?? (coded.kinds.length === 1 && KIND_NAMES[topic.slice(0, 3)]);
    return what ? `${what} from ${from}` : from;
  }
  if (COUNTY_CODE.test(topic)) return `${counties.get(topic)?.name ?? topic}, ${topic.slice(0, 2)}`;
  const code = topic.slice(-6);
  const kind = placeKindOf(topic);
  const zone = kind ? atlas.find(code, kind) : zonesCoded(atlas, code)[0];
  return zone ? `${zone.name}, ${code.slice(0, 2)}${kind ? ` (${kind} zone)` : ''}` : `Zone ${code}`;
}

function zoneTopic({ atlas }: Workspace, { code, kind }: Zone): string {
  return zonesCoded(atlas, code).length > 1 ? `${kind.toUpperCase()} ${code}` : code;
}

function byCode(workspace: Workspace, topic: string): string[] {
  const { atlas, allOffices } = workspace;
  if (codedInterest(topic, allOffices) || gazetteer().counties.has(topic)) return [topic];
  const [, kind, code] = ZONE_TOPIC.exec(topic) ?? [];
  if (!code || !STATES.includes(code.slice(0, 2))) return [];
  const zones = zonesCoded(atlas, code);
  if (!kind && zones.length > 0) return zones.map((zone) => zoneTopic(workspace, zone));
  // A zone that the bot has not loaded is taken on trust, except in a state where it is sure to know them all.
  const isWhole = atlas.plans.some(
    ({ offices, elsewhere }) =>
      !elsewhere &&
      Object.values(offices).every((office) =>
        Object.keys(office.zones).every((other) => other.startsWith(code.slice(0, 2))),
      ),
  );
  return zones.length > 0 || !isWhole ? [topic] : [];
}

function placesNamed(workspace: Workspace, name: string, state = ''): string[] {
  const key = nameKey(name);
  const counties = countiesNamed(name, state).map(({ code }) => code);
  if (counties.length > 0 || !key) return counties;
  return ZONE_KINDS.flatMap((kind) => workspace.atlas.all(kind))
    .filter((zone) => zone.code.startsWith(state) && nameKey(zone.name) === key)
    .map((zone) => zoneTopic(workspace, zone));
}

export function statesNamed(words: string): string[] {
  const fits = gazetteer().states.filter(({ code, name }) =>
    [code, name].some((own) => own.toUpperCase() === words.toUpperCase()),
  );
  return fits.map(({ code }) => code);
}

/** The state that follows a place's name, however it is written: `WI`, `Wisconsin`, `Wis.`, `N.Y.`, `New York State`. */
function stateAfterName(words: string): string | undefined {
  const bare = words.replace(/[.,]/g, '').replace(/^(?:the )?state of | (?:state|usa?)$/gi, '');
  return statesNamed(bare)[0] ?? SHORT_STATES.get(bare.toLowerCase().replace(' ', ''));
}

/** Whether some words give the state of a name that is no county there, and so is a town's: `Madison, Wisconsin`. */
export function isTownIn(name: string, words: string): boolean {
  if (!stateAfterName(words) || statesNamed(name).length > 0) return false;
  const states = countiesNamed(name).map(({ code }) => code.slice(0, 2));
  // "Dane, Iowa" is two counties of one state.
  return states.length > 0 && !countiesNamed(words).some(({ code }) => states.includes(code.slice(0, 2)));
}

/** Every topic that some words may mean as a whole: `MKX`, `Dane`, `Rock County, WI`, `Rock Wisconsin`. */
function meanings(workspace: Workspace, words: string[]): string[] {
  const text = words.join(' ').replace(/,$/, '');
  const coded = byCode(workspace, text.toUpperCase().replace(/^PARTICULARLY DANGEROUS SITUATIONS?$/, 'PDS'));
  if (coded.length > 0) return coded;
  return [...statesNamed(text), ...placesMeant(words, (name, state) => placesNamed(workspace, name, state))];
}

/** What `find` has under a name, which may end in its state. */
export function placesMeant(words: string[], find: (name: string, state?: string) => string[]): string[] {
  const text = words.join(' ').replace(/,$/, '');
  // "Co" may be short for county, but not after that word, nor in capitals after a place in Colorado.
  const isColorado = /[a-z] CO$/.test(text) && find(text.slice(0, -3), 'CO').length > 0;
  const whole = isColorado || /,| county co$/i.test(text) ? [] : find(text);
  const inState = words.slice(1).flatMap((_, index) => {
    const state = stateAfterName(words.slice(index + 1).join(' '));
    const name = words
      .slice(0, index + 1)
      .join(' ')
      .replace(/,$/, '');
    return state && !name.includes(',') ? find(name, state) : [];
  });
  return unique([...whole, ...inState]);
}

function notUnderstood({ allOffices }: Workspace, typed: string): InputError {
  const names = [...gazetteer().counties.values()].map(({ name }) => name);
  const isSide = /^(?:north|south|east|west)$/i.test(typed);
  const near = isSide ? [] : closest(typed, [...names, ...allOffices.keys()]).slice(0, 3);
  const hint =
    near.length > 0
      ? `Did you mean ${listText(near, 'or')}?`
      : 'Try a county (Dane, WI), a state, an office (MKX), a product (FWFMKX) or PDS.';
  return new InputError(
    'invalid',
    `"${clipped(typed, 60)}" is not a county or a topic, so nothing has changed. ${hint}`,
  );
}

function wordsOf(text: string): string[] {
  return text
    .replace(/^(?:me|us|this channel) (?:to|from) /i, '')
    .replace(/ in /g, ' ')
    .replace(/ & /g, ' and ')
    .replace(/[()"“”`*]|\.\s*$/g, ' ')
    .replace(/\s*[,;\n][\s,;]*/g, ', ')
    .split(/\s+/)
    .filter(Boolean);
}

/** The longest name wins, so `Green Lake` is one county. */
function readList(workspace: Workspace, text: string, hasTowns: boolean): TopicReading[] {
  const words = wordsOf(text);
  if (words.length > MAX_WORDS)
    throw new InputError('invalid', 'That is a long list. Give it in parts, or give the state or the office.');
  const readings: TopicReading[] = [];
  let before = '';
  while (words.length > 0) {
    const options = words.slice(0, 8).map((_, index) => meanings(workspace, words.slice(0, index + 1)));
    const length = options.findLastIndex((topics) => topics.length > 0) + 1;
    if (length === 0 && !/^(?:and|to|from|the|,)$/i.test(words[0] ?? ''))
      throw notUnderstood(workspace, words.join(' ').split(/,| and /)[0] ?? '');
    const typed = words
      .splice(0, length || 1)
      .join(' ')
      .replace(/,$/, '');
    // A county that is not in the state given must not bring the whole of that state.
    if ((hasTowns || STATES.includes(typed.toUpperCase())) && isTownIn(before, typed))
      throw notUnderstood(workspace, `${before}, ${typed}`);
    before = typed;
    if (length > 0) readings.push({ typed, topics: options[length - 1] ?? [] });
  }
  return readings;
}

/** The cities that an office is named after. */
export function citiesOf({ city, nameLine }: { city: string; nameLine: string }): { name: string; state: string }[] {
  const [, cities = '', state = nameLine.slice(-2)] = /^(.*?),?(?: ([A-Z]{2}))?$/.exec(city) ?? [];
  return cities.split('/').map((name) => ({ name, state }));
}

/** The offices that are named after a city: `Green Bay`, or `Green Bay, WI`. */
export function readCity({ allOffices }: Workspace, words: string): TopicReading | undefined {
  const typed = words.replace(/^(?:the )?(?:nws )?| (?:office|area)$/gi, '');
  const topics = placesMeant(wordsOf(typed), (name, state = '') =>
    [...allOffices].flatMap(([id, office]) =>
      citiesOf(office).some((city) => nameKey(city.name) === nameKey(name) && city.state.startsWith(state)) ? id : [],
    ),
  );
  return topics.length > 0 ? { typed, topics, city: true } : undefined;
}

/** Two names with no comma between and no state in common are one name that the bot does not know, as `Lake George` is. */
function mustNotRunOn(workspace: Workspace, text: string, readings: TopicReading[]): void {
  const statesOf = ({ topics }: TopicReading): string[] => topics.map((topic) => topic.slice(-6).slice(0, 2));
  const names = readings.filter(({ typed, topics }) => !topics.includes(typed.toUpperCase()));
  const pieces = text.split(/[,;\n]| (?:and|&) /i).map(nameKey);
  names.forEach((name, index) => {
    const before = names[index - 1];
    if (!before || statesOf(before).some((state) => statesOf(name).includes(state))) return;
    // A name that has been given its state is whole.
    if (statesNamed(before.typed.split(' ').at(-1) ?? '').length > 0) return;
    const both = `${before.typed} ${name.typed}`;
    if (pieces.some((piece) => piece.includes(nameKey(both)))) throw notUnderstood(workspace, both);
  });
}

/**
 * Reads a list of topics and places, for every command that takes one. In a list of subscriptions, `Sauk, Minnesota` is a
 * county and a state. With `hasTowns`, it is a town there.
 */
export function readTopics(workspace: Workspace, text: string, hasTowns = false): TopicReading[] {
  try {
    const readings = readList(workspace, text, hasTowns);
    mustNotRunOn(workspace, text, readings);
    return readings;
  } catch (error) {
    const city = error instanceof InputError && readCity(workspace, text);
    if (city) return [city];
    throw error;
  }
}
