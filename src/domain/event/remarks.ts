// The one check on words that a person wrote and a change carries forward, in any product and any place.

import { groupBy, unique } from '../../base/lists.js';
import { type Instant, local } from '../../base/time.js';
import type { Coordination, Part } from '../coordination/state.js';
import { isWithdrawn } from '../product/ledger.js';
import { countFigures, sentencesIn } from '../product/passages.js';
import { readProduct } from '../product/read/index.js';
import type { Product } from '../product/types.js';
import { subjectOf } from '../product/write/group.js';
import { SEVERAL_DAYS } from './day-words.js';
import { namedIn } from './event.js';
import { ELEMENTS, SUBJECTS } from './figures.js';
import {
  changedElements,
  RELATIVE_DAY,
  UNDECIDED,
  wordsOfFewerDays,
  wordsOfFigures,
  wordsOfTimes,
} from './outdated.js';

const COMPARES = /\b(?:strong|high|low|dri|light|weak|hott|warm|gusti|windi)e(?:st|r)\b.*(?:day|morrow|night)\b/i;
const HEADLINE = /(?<!\bfor the )\b(?:watch(?:es)?|warnings?)\b(?! (?:for|out)\b)|\bred flag\b|\b(?:up|down)grad/i;
const GUST_RANGE = /\bgust\D*(\d+)(?: ?- ?| to )\d/i;
const SHIFT = /\b(?:shift|veer|back|turn|becom)(?:ing|s|es)\b/i;
/** The writer keeps these up to date. */
const REWRITTEN = ['TIMING', 'AREA AND TIMING', 'AREA'];
/** A storm's figures are its own. */
const STORMS = ['THUNDERSTORMS', 'OUTFLOW WINDS'];

export const OVERVIEW = 'the overview';

/** A sentence that is carried forward. */
interface Carried {
  words: string;
  /** The zones that it is now said of. */
  zones: string[];
  /** Its bullet's. A sentence with none speaks of the whole event. */
  subject?: string;
  /** Where a forecaster finds it. */
  place: string;
}

export interface Circumstances {
  /** The product before this one. */
  last: Product | undefined;
  /** The zones of the office's recent headlines. */
  recent: string[];
  /** What the templates and plans write in bullets, which no change outdates. */
  stock: string;
  /** What prose may call a zone. */
  namesOf(zone: string): string[];
  now: Instant;
}

function sentencesOf(...texts: (string | undefined)[]): string[] {
  return texts.flatMap((text) => sentencesIn(text?.replace(/\s+/g, ' ').trim() ?? '')).filter(Boolean);
}

function inStatement({ words: { overviewHeadline, overview, note }, zones, was }: Part): Carried[] {
  const old = was?.said && sentencesOf(...was.said.texts);
  return sentencesOf(overviewHeadline, overview, note)
    .filter((words) => old?.includes(words) ?? true)
    .map((words) => ({ words, zones, place: "the statement's wording" }));
}

function inHeadline({ overview, segments }: Product, part: Part, last: Product | undefined): Carried[] {
  const edited = part.words.bullets?.map(subjectOf) ?? [];
  const live = segments.filter(({ vtec }) => !vtec.every(isWithdrawn));
  const old = sentencesOf(last?.overview?.headline, last?.overview?.text);
  return [
    // What the forecaster kept in an overview of their own is not weeded.
    ...sentencesOf(overview?.headline, overview?.text)
      .filter((words) => old.includes(words))
      .map((words) => ({ words, zones: live.flatMap(({ zones }) => zones), place: OVERVIEW })),
    ...live.flatMap(({ zones, bullets }) =>
      bullets.flatMap((bullet) => {
        const subject = subjectOf(bullet);
        const isEdited = edited.includes(subject) && zones.some((zone) => part.zones.includes(zone));
        return isEdited || REWRITTEN.includes(subject)
          ? []
          : sentencesOf(bullet.text).map((words) => ({
              words,
              zones,
              subject,
              place: `the ${bullet.label || 'unlabelled'} bullet`,
            }));
      }),
    ),
  ];
}

/** The zones that a sentence names, for each name in it. "Green Lake" does not name Green. */
function zonesNamed(words: string, places: [name: string, zones: string[]][]): string[][] {
  let left = spaced(words);
  return places.flatMap(([name, zones]) => {
    const before = left;
    left = left.replaceAll(name, ' | ').replaceAll(name.toUpperCase(), ' | ');
    return left === before ? [] : [zones];
  });
}

function spaced(text: string): string {
  return ` ${text.replace(/[^\p{L}\p{N}]+/gu, ' ').trim()} `;
}

/** Each name with its zones, the longest first. */
function placesOf(zones: string[], namesOf: Circumstances['namesOf']): [string, string[]][] {
  const named = zones.flatMap((zone) => namesOf(zone).map((name) => ({ zone, name: spaced(name) })));
  return [...groupBy(named, ({ name }) => name)]
    .sort(([a], [b]) => b.length - a.length)
    .map(([name, own]) => [name, own.map(({ zone }) => zone)]);
}

/** What the bot puts before a sentence that holds on only some days, such as "Friday and Saturday: ". */
const DAY_LABEL = /^(?:[A-Z][a-z]+day(?:, | and )?)+: /;

export interface Remarks {
  /** Sentences that name a time, day, figure, zone or headline which the change may have outdated. */
  doubtful: string[];
  /** The places that hold the rest of the office's own prose. No pattern can vouch for it, so a person is asked to. */
  unjudged: string[];
}

/** What to check in the words that a change's `text` carries over, such as "Do not burn before 7 PM". */
export function remarksIn(
  text: string,
  { kind, verb }: Pick<Coordination, 'kind' | 'verb'>,
  part: Part,
  { last, recent, stock, namesOf, now }: Circumstances,
): Remarks {
  const { was } = part;
  const isCancel = verb === 'cancel';
  if (!was || (isCancel && kind === 'statement')) return { doubtful: [], unjudged: [] };
  const carried = kind === 'statement' ? inStatement(part) : inHeadline(readProduct(text, now), part, last);
  const isOurs = (zone: string): boolean => part.zones.includes(zone);

  const changed = isCancel ? [] : changedElements(part, was);
  const swaps = kind !== 'statement' && was.significance !== (kind === 'warning' ? 'W' : 'A');
  const times = isCancel ? [] : wordsOfTimes(part, was, swaps, now);
  const isLater = was.said && !local(was.said.at, was.timeZone).hasSame(local(now, was.timeZone), 'day');
  const days = [...wordsOfFewerDays(part, was, now), ...(isLater ? [RELATIVE_DAY] : [])];
  const headlines = isCancel ? [] : [...(swaps ? [HEADLINE] : []), ...(kind === 'warning' ? [UNDECIDED] : [])];
  const winds = isCancel
    ? []
    : namedIn(part, was.timeZone).flatMap(({ weather }) => (weather.gust ? [] : (weather.wind ?? [])));
  const isBelowWind = ({ words, zones, subject }: Carried): boolean =>
    subject === 'WIND' && zones.some(isOurs) && winds.some(({ low }) => Number(GUST_RANGE.exec(words)?.[1]) <= low);
  // A shift that was typed replaces the old one. Any other may not follow from a new direction.
  const turns = !isCancel && namedIn(part, was.timeZone).some(({ weather }) => weather.direction && !weather.becoming);
  const isOldShift = ({ words, zones, subject }: Carried): boolean =>
    turns && subject === 'WIND' && zones.some(isOurs) && SHIFT.test(words);
  const outdatesWeather = ({ words, zones, subject }: Carried): boolean => {
    const own: readonly string[] = SUBJECTS.filter((name) => name === subject).flatMap((name) => ELEMENTS[name]);
    const others = STORMS.includes(subject ?? '') ? [] : changed.filter((element) => !own.includes(element));
    const patterns = [
      ...times,
      ...(isCancel || swaps || times.length > 0 ? [SEVERAL_DAYS] : []),
      ...(stock.includes(words) ? [] : headlines),
      ...wordsOfFigures(others),
      ...(subject ? [] : days),
    ];
    const compares = changed.some((element) => own.includes(element)) && countFigures(words) === 0;
    return (
      zones.some(isOurs) && (patterns.some((pattern) => pattern.test(words)) || (compares && COMPARES.test(words)))
    );
  };

  const places = placesOf(
    unique([...Object.keys(was.zones), ...part.zones, ...(kind === 'statement' ? [] : recent)]),
    namesOf,
  );
  const standing = carried.flatMap(({ zones }) => zones);
  // The zone has left the product, or this change has parted it from the zones that the sentence is said of.
  const outdatesPlace = ({ words, zones }: Carried): boolean =>
    zonesNamed(words, places).some(
      (named) =>
        !named.some((zone) => zones.includes(zone)) &&
        (named.some(isOurs) !== zones.some(isOurs) || !named.some((zone) => standing.includes(zone))),
    );
  const doubtful = unique(
    carried
      .filter((each) => outdatesWeather(each) || isBelowWind(each) || isOldShift(each) || outdatesPlace(each))
      .map(({ words }) => words),
  );
  // The bot reads the bullets on the weather, and puts new figures into them.
  const unjudged = carried.filter(
    ({ words, subject }) =>
      ![...SUBJECTS, 'THUNDERSTORMS'].includes(subject ?? '') &&
      !doubtful.includes(words) &&
      !stock.includes(words.replace(DAY_LABEL, '')),
  );
  return { doubtful, unjudged: unique(unjudged.map(({ place }) => place)) };
}
