// Which place someone means. A guess may find a warning, but must never give an all-clear.

import { InputError } from '../../base/errors.js';
import { groupBy, listText, unique } from '../../base/lists.js';
import { countiesNamed, STATES } from '../../domain/geography/gazetteer.js';
import { isEverydayWord } from '../../domain/input/county-words.js';
import { ALERT_KINDS } from '../../domain/product/kinds.js';
import { contactZones, isContact } from '../../platform/contact-zones.js';
import type { Interaction } from '../../platform/context.js';
import { clipped } from '../../platform/ui/blocks.js';
import { COUNTY_CODE } from '../announcements/subscriptions/places.js';
import { readCity, readTopics, type TopicReading } from '../announcements/subscriptions/topic-names.js';
import { nameOf, someOf, type Where, whereOf } from './places.js';

type Visitor = Pick<Interaction, 'context' | 'actor'>;

const ALL = /^(?:all|every(?:where|thing)|anywhere|nation(?:al|wide)|(?:the )?country|all offices)$/i;
const MAX_OFFERED = 4;
/** In capitals, CO may be the state. */
const SAYS_COUNTY = / (?:[Cc]o|county|County|COUNTY|[Pp]arish|PARISH)\b/;

function stateOf(topic: string): string {
  return topic.slice(-6).slice(0, 2);
}

function ownStates(visitor: Visitor): string[] {
  const { context, actor } = visitor;
  const zones = [
    ...context.workspace.atlas.all().filter(({ office }) => actor.offices.includes(office)),
    ...(isContact(actor) ? contactZones(visitor, 'fire') : []),
  ];
  return unique(zones.map(({ code }) => stateOf(code)));
}

function areaOf({ context }: Visitor, { typed, topics }: TopicReading): Promise<Where> {
  return whereOf(context, topics, listText(topics.map((id) => `the area of NWS ${typed} (${id})`)));
}

/** "Crawford, Iowa" may be two counties: those of the asker's own state, or of any state that has both. */
function asTwoCounties(typed: string, own: string[]): string[] {
  const words = typed.split(/[\s,]+/);
  const [first, last] = [words.slice(0, -1), words.slice(-1)].map((name) =>
    countiesNamed(name.join(' ')).map(({ code }) => code),
  );
  if (!first?.length || !last?.length || (!typed.includes(',') && countiesNamed(typed).length > 0)) return [];
  const both = first.map(stateOf).filter((state) => last.map(stateOf).includes(state));
  return [...first, ...last].filter((county) => [...own, ...both].includes(stateOf(county)));
}

/** All else that the words can mean: an office by its city, a county of the same name in another state, or two counties. */
async function otherReadings(visitor: Visitor, words: string, typed: string[], namesakes: string[]): Promise<Where[]> {
  const { context } = visitor;
  const cities = [words, ...typed].flatMap((name) =>
    SAYS_COUNTY.test(name) ? [] : (readCity(context.workspace, name) ?? []),
  );
  const others = namesakes.length > 0 ? [await whereOf(context, namesakes, 'a county of the same name')] : [];
  for (const [city] of groupBy(cities, ({ topics }) => topics.join()).values())
    others.unshift(await areaOf(visitor, city));
  for (const name of unique(typed)) {
    const counties = asTwoCounties(name, ownStates(visitor));
    if (counties.length > 0) others.push(await whereOf(context, counties, `"${name}" as two counties`));
  }
  return others;
}

/** A zone is likely more than the place in its name, so it is offered and never assumed. */
function zoneHint({ context }: Visitor, words: string): string {
  const spaced = (text: string): string =>
    ` ${text
      .toLowerCase()
      .replace(/[^a-z\d]+/g, ' ')
      .trim()} `;
  const zones = context.workspace.atlas.all('fire').filter(({ name }) => spaced(name).includes(spaced(words)));
  if (zones.length === 0 || zones.length > MAX_OFFERED) return '';
  const names = zones.map(({ name, code }) => `${name} (${code})`);
  return `That is in the name of ${listText(names)}. Ask with a zone's code, as in "status ${zones[0]?.code}".`;
}

function wayToSay(vague: string): string {
  return `${SAYS_COUNTY.test(vague) ? 'Give it' : 'It knows counties, not towns, so give a county'} with its state.`;
}

/** A name that several counties share is looked up in them all, but is sure only in the asker's own state. */
export async function whereNamed(visitor: Visitor, words: string, isNear = false): Promise<Where> {
  const { context } = visitor;
  if (ALL.test(words)) return { name: 'any office', interests: [{ kinds: ALERT_KINDS }] };
  let readings: TopicReading[] = [];
  let hint = '';
  try {
    readings = readTopics(context.workspace, words, true);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    hint = [zoneHint(visitor, words), /Did you mean .*/.exec(error.message)?.[0]].filter(Boolean).join(' ');
  }
  const city = readings.find((reading) => reading.city);
  if (city) return areaOf(visitor, city);
  const states = ownStates(visitor);
  const meant = readings.map(({ typed, topics }) => {
    const counties = topics.filter((topic) => COUNTY_CODE.test(topic));
    const near = counties.filter((county) => states.includes(stateOf(county)));
    const isOneState = unique(counties.map(stateOf)).length < 2;
    const sure = topics.filter((topic) => isOneState || !counties.includes(topic) || near.includes(topic));
    return { typed, topics, sure };
  });
  const places: Where[] = [];
  for (const { typed, topics, sure } of meant) {
    if (sure.length === 0)
      places.push(
        await whereOf(context, topics, `the counties named ${typed} (${unique(topics.map(stateOf)).join(', ')})`),
      );
    for (const topic of sure) {
      const lead = topics.length > 1 && STATES.includes(topic) ? 'the state of ' : '';
      places.push(await whereOf(context, [topic], lead + nameOf(context, topic)));
    }
  }
  const topics = unique(meant.flatMap((each) => (each.sure.length > 0 ? each.sure : each.topics)));
  const namesakes = unique(meant.flatMap((each) => each.topics)).filter((topic) => !topics.includes(topic));
  const where = await whereOf(context, topics, someOf(unique(places.map(({ name }) => name))));
  if (topics.length === 0 || !where.interests.every(({ kinds }) => ALERT_KINDS.includes(kinds[0] ?? '')))
    throw new InputError(
      'invalid',
      `"${clipped(words, 60)}" is not a place that the bot knows, so it has not looked. ${hint || 'Try a county (Dane, WI), a zone, an office, a state or "all", with commas between places.'}`,
    );
  const sure = meant.flatMap((each) => each.sure);
  const vague = meant.find((each) => each.sure.length === 0)?.typed;
  const guess = meant.find(
    ({ typed, topics }) =>
      topics.every((topic) => COUNTY_CODE.test(topic)) &&
      countiesNamed(typed).length > 0 &&
      !SAYS_COUNTY.test(typed) &&
      ((meant.length === 1 && isEverydayWord(typed)) || words.toLowerCase().includes(`the ${typed.toLowerCase()}`)),
  )?.typed;
  const bare = meant.filter(
    ({ typed, sure }) =>
      sure.some((topic) => COUNTY_CODE.test(topic)) && !SAYS_COUNTY.test(typed) && !sure.includes(typed.toUpperCase()),
  );
  const located = isNear ? topics : bare.flatMap((each) => each.sure);
  return {
    ...where,
    guess,
    each: places.length > 1 ? places : undefined,
    mayBeTown: bare.length > 0,
    isNear,
    states: unique(located.filter((topic) => /[CZ]\d{3}$/.test(topic)).map(stateOf)),
    otherReadings: await otherReadings(
      visitor,
      words,
      meant.map(({ typed }) => typed),
      namesakes,
    ),
    meant: (await whereOf(context, sure)).interests,
    doubt: vague && `The bot cannot tell which ${vague} you mean. ${wayToSay(vague)}`,
  };
}
