// The counties, offices' cities and states that turn up in a sentence, which is mostly about other things.
import { groupBy } from '../../base/lists.js';
import { countiesNamed, nameKey, STATES } from '../../domain/geography/gazetteer.js';
import type { Workspace } from '../../domain/plan/workspace.js';
import {
  citiesOf,
  isTownIn,
  placesMeant,
  statesNamed,
  type TopicReading,
} from '../../features/announcements/subscriptions/topic-names.js';

const LONGEST_NAME = 6;
/** In a sentence these are words: "Polk or Dane" is not about Oregon. */
const NO_STATE = /^(?:or|me|ok|oh|hi),?$/i;
const COUNTY = /\s(?:county|co|parish)\b/i;
/** With one of these, a name is that of something on the ground: "Rock River", "Devils Lake". */
const FEATURE = /^(?:lake|river|creek|bay|valley|hill|island|park|forest|prairie|road|rd|street|ave|avenue|lane),?$/i;
/** What follows one of these is a lake's name, a town's or a person's. */
const TITLE = /^(?:lake|mount|mt|fort|mr|mrs|ms|dr|chief|captain|capt|lt|ranger|sheriff|deputy|officer)$/i;
/** After these, "Lake" or "Forest" stands by itself. */
const LEADS_IN = /^(?:in|and|or|for|of|to|from|about|on|at|but|except)$|,$/i;

/** A clause ends in a comma, whatever its own mark. The full stop of "St. Croix" ends none. */
function wordsOf(sentence: string): string[] {
  return sentence.replace(/(?<=\p{L}{3})\.|[;:!?\n]/gu, ',').match(/[\p{L}\d]+(?:['’]s)?,?/gu) ?? [];
}

function isStateCode(word = ''): boolean {
  return STATES.includes(word.replace(/,$/, '')) && !NO_STATE.test(word) && word !== 'IN';
}

function isPartOfLongerName(typed: string, before: string | undefined, after: string | undefined): boolean {
  if (COUNTY.test(typed)) return false;
  const isFeature = !typed.endsWith(',') && FEATURE.test(after ?? '');
  const startsFeature = /^lake$/i.test(typed) && /^\p{Lu}\p{Ll}/u.test(after ?? '');
  const endsFeature = FEATURE.test(typed) && before !== undefined && !LEADS_IN.test(before);
  return isFeature || startsFeature || endsFeature || TITLE.test(before ?? '');
}

/** Each place's topics are counties, offices' ids or states. The longest name wins, so "Green Bay" is no county. */
export function placesIn(
  { offices, allOffices }: Pick<Workspace, 'offices' | 'allOffices'>,
  sentence: string,
): { readings: TopicReading[]; rest: string[] } {
  const cities = groupBy(
    [...allOffices].flatMap(([id, office]) => (id in offices ? citiesOf(office).map((city) => ({ id, ...city })) : [])),
    ({ name }) => nameKey(name),
  );
  const find = (name: string, state = ''): string[] => [
    ...[name, name.replace(/['’]s$/, '')].flatMap((each) => countiesNamed(each, state).map(({ code }) => code)),
    ...(COUNTY.test(name) ? [] : (cities.get(nameKey(name)) ?? []))
      .filter((city) => city.state.startsWith(state))
      .map(({ id }) => id),
  ];
  const meanings = (some: string[]): string[] => {
    if (NO_STATE.test(some.at(-1) ?? '') || [some[0], some.at(-1)].some((word) => /^in$/i.test(word ?? ''))) return [];
    const names = some.filter((word) => !/^in$/i.test(word));
    const text = names.join(' ').replace(/,$/, '');
    return [...placesMeant(names, find), ...(/^.[a-z]$/.test(text) ? [] : statesNamed(text))];
  };
  const words = wordsOf(sentence);
  const readings: TopicReading[] = [];
  const rest: string[] = [];
  for (let at = 0; at < words.length; ) {
    const options = words.slice(at, at + LONGEST_NAME).map((_, index) => meanings(words.slice(at, at + index + 1)));
    const length = options.findLastIndex((topics) => topics.length > 0) + 1 || 1;
    const typed = words.slice(at, at + length).join(' ');
    const [after, next = ''] = words.slice(at + length);
    // "Polk City, IA" is likely near that state's Polk County, and is surely in no other state.
    const [state = ''] = /^city,?$/i.test(after ?? '') ? statesNamed(next.replace(/,$/, '')) : [];
    const topics = (options[length - 1] ?? []).filter((topic) => topic.startsWith(state));
    const spelt = [after, `${after} ${next}`].map((each = '') => each.replace(/,$/, ''));
    // "Madison, WI" is a town, since that state has no such county.
    const isTown =
      (isStateCode(after) && !isStateCode(words[at + length - 1])) ||
      spelt.some(
        (name) =>
          name.length > 2 &&
          statesNamed(name).length > 0 &&
          sentence.includes(`${typed} ${name}`) &&
          isTownIn(typed, name),
      );
    if (topics.length === 0 || isTown || isPartOfLongerName(typed, words[at - 1], after)) rest.push(typed);
    else readings.push({ typed: typed.replace(/,$/, ''), topics });
    at += length;
  }
  return { readings, rest };
}
