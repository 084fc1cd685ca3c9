import { isDeepStrictEqual } from 'node:util';
import { fieldError, type InputError } from '../../base/errors.js';
import { countFigures, passagesOf, sentencesIn, weekdaysIn, withDays, wordsOn } from '../product/passages.js';
import type { Bullet, Range, Weather } from '../product/types.js';
import { subjectOf } from '../product/write/group.js';
import { sentence } from '../product/write/typed.js';
import { hasRivals, wordsOnlyOn } from './day-words.js';
import { ELEMENTS, type Figures, figuresIn, SUBJECTS, type Subject, sharedDirection, written } from './figures.js';

function figureText({ low, high }: Range): string {
  return low === high ? `${Math.round(low)}` : `${Math.round(low)} to ${Math.round(high)}`;
}

/** The office's own sentence with new figures in place of the old. Undefined where one has no place in it. */
function inPlace(text: string, { weather, places }: Figures, named: Weather): string | undefined {
  const edits = (Object.keys(named) as (keyof Weather)[]).map((element) => {
    const [place, value, old] = [places[element], named[element], weather[element]];
    if (element === 'gust') {
      const after =
        places.wind &&
        places.wind.to + (/^ ?mph(?: or (?:more|less))?/i.exec(text.slice(places.wind.to))?.[0].length ?? 0);
      // "Gusts 30 to 35 mph" does not read well with one figure.
      const wasRange =
        place &&
        /\bgusts \d+ ?(?:to|-) ?\d+$/i.test(text.slice(0, place.to)) &&
        /\bgusts $/i.test(text.slice(0, place.from));
      if (place) return { ...place, words: `${wasRange ? 'up to ' : ''}${Math.round(Number(value))}` };
      if (!after) return undefined;
      const to = after + (/^,? with (?:\w+ ){0,2}gusts/i.exec(text.slice(after))?.[0].length ?? 0);
      return { from: after, to, words: ` with gusts up to ${Math.round(Number(value))} mph` };
    }
    if (!place) return undefined;
    if (element === 'becoming') {
      const gust = named.becoming?.gust;
      return isDeepStrictEqual(value, { ...weather.becoming, gust }) ? { ...place, words: `${gust}` } : undefined;
    }
    if (element === 'direction') {
      const words = written('WIND', { direction: named.direction }).replace(/\.$/, '');
      return { ...place, words: place.from === 0 ? words : words.toLowerCase() };
    }
    const range = value as Range;
    if (range.open !== (old as Range).open || range.inclusive !== (old as Range).inclusive) return undefined;
    // "From" and "between" led to two figures, in words that one figure, or our "to", does not fit.
    const [lead = ''] = /\b(?:from|between) $/i.exec(text.slice(0, place.from)) ?? [];
    if (place.from === 0 && element === 'humidity' && !range.open && range.low === range.high)
      return { ...place, words: `As low as ${figureText(range)}` };
    const fitting = lead && (range.low === range.high ? 'around ' : 'from ');
    const opening = /^[A-Z]/.test(lead) ? fitting.charAt(0).toUpperCase() + fitting.slice(1) : fitting;
    return { from: place.from - lead.length, to: place.to, words: opening + figureText(range) };
  });
  const all = edits.filter((edit) => edit !== undefined).sort((a, b) => b.from - a.from);
  if (all.length < edits.length) return undefined;
  return all.reduce((result, { from, to, words }) => result.slice(0, from) + words + result.slice(to), text);
}

function unclear(label: string, text: string, way = 'Edit that bullet in the form.'): InputError {
  return fieldError(
    'weather',
    `The ${label.toLowerCase()} bullet reads "${sentence(text)}" It is not clear which of its figures you mean. ${way}`,
  );
}

function namedOf(subject: Subject, weather: Weather): Weather {
  const elements = ELEMENTS[subject].filter((element) => weather[element] !== undefined);
  return Object.fromEntries(elements.map((element) => [element, weather[element]]));
}

/** New words in place of the sentences that hold figures. The office's other sentences stay. */
function inPlaceOfFigures(text: string, words: string): string {
  const all = sentencesIn(text);
  const holds = (one: string): boolean =>
    countFigures(one) > 0 && !/\b(?:overnight|recover)/i.test(one.split(/\d/)[0] ?? '');
  const at = all.findIndex(holds);
  return at < 0 ? words : all.flatMap((one, index) => (index === at ? words : holds(one) ? [] : one)).join(' ');
}

/** One day's words with only the named elements changed. It throws where a figure has no one place in them. */
export function reworded(subject: Subject, text: string, weather: Weather): string {
  const named = namedOf(subject, weather);
  const elements = Object.keys(named);
  if (elements.length === 0) return text;
  const figures = figuresIn(subject, text);
  if (figures) {
    const anew = written(subject, { ...figures.weather, ...named });
    if (written(subject, figures.weather) === text) return anew;
    return inPlace(text, figures, named) ?? inPlaceOfFigures(text, anew);
  }
  const hasGusts = /\bgust\D*\d/i.test(text);
  const isWhole = subject === 'WIND' ? named.wind && named.gust !== undefined : false;
  const isOnly = countFigures(text) < 2 && (subject !== 'WIND' || (named.wind && !hasGusts));
  if (!text || isWhole || isOnly)
    return inPlaceOfFigures(text, written(subject, { direction: sharedDirection(text), ...named }));
  if (!hasGusts && elements.join() === 'gust') return `${sentence(text)} ${written(subject, named)}`;
  const way = subject === 'WIND' ? 'Give both the wind and the gusts, or edit the bullet in the form.' : undefined;
  throw unclear(subject, text, way);
}

/** An office may give a subject's figures under a label of its own, such as `RIDGETOP WINDS`. */
const SPOKEN_OF: Record<Subject, RegExp> = {
  WIND: /\b(?:winds?|gust\w*)\b.*\d ?mph/i,
  HUMIDITY: /\b(?:humidit\w+|rh)\b.*\d ?(?:percent|%)/i,
  TEMPERATURE: /\b(?:temp\w*|highs)\b\D*\d/i,
};

/** Bullets with only the named figures changed. `named` has every weekday that they are for, in order. */
export function bulletsAfter(last: readonly Bullet[], named: ReadonlyMap<string, Weather>): Bullet[] {
  const after = (subject: Subject, text: string): string => {
    const changes = [...named.values()].map((weather) => namedOf(subject, weather));
    if (changes.every((change) => Object.keys(change).length === 0)) return text;
    const isAlike = changes.every((change) => isDeepStrictEqual(change, changes[0]));
    const mixed = passagesOf(text).filter(({ isMixed }) => isMixed);
    if (mixed.some(({ words }) => !isAlike || weekdaysIn(words).some((day) => !named.has(day))))
      throw unclear(subject, text);
    const parts = !isAlike || [...named.keys()].some((day) => hasRivals(subject, day, text));
    const days = [...named].map(([day, weather]) => {
      const words = parts ? wordsOnlyOn(subject, day, text) : wordsOn(day, text);
      if (words === undefined) throw unclear(subject, text);
      return [day, reworded(subject, words, weather)] as const;
    });
    return withDays(text, new Map(days));
  };
  const kept = last.map((bullet) => {
    const subject = SUBJECTS.find((name) => name === subjectOf(bullet));
    return subject ? { ...bullet, text: after(subject, bullet.text) } : bullet;
  });
  const added = SUBJECTS.filter((subject) => !last.some((bullet) => subjectOf(bullet) === subject))
    .map((subject) => ({ label: subject, text: after(subject, '') }))
    .filter(({ text }) => text !== '');
  for (const { label: subject } of added) {
    const others = last.filter((bullet) => !/THUNDERSTORMS|OUTFLOW/.test(subjectOf(bullet)));
    const other = others.find(({ label, text }) => SPOKEN_OF[subject].test(`${label} ${text}`));
    if (other) throw unclear(other.label || subject, other.text);
  }
  const impacts = kept.findIndex((bullet) => subjectOf(bullet) === 'IMPACTS');
  return kept.toSpliced(impacts < 0 ? kept.length : impacts, 0, ...added);
}
