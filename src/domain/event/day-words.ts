// An office's words are parted by day only where all that they say of days is understood. The rest is written anew.
import { countFigures, passagesOf, sentencesIn, weekdaysIn, withDays, wordsOn } from '../product/passages.js';
import type { Bullet } from '../product/types.js';
import { subjectOf } from '../product/write/group.js';
import { figuresIn, SUBJECTS, type Subject, written } from './figures.js';

/** Words that count days, or lean on another day, without naming one. */
export const SEVERAL_DAYS =
  /\b(?:(?:both|each|every|either|two|three|next|following|first|second|last) (?:days?|mornings?|afternoons?|evenings?)|both nights|daily|weekend|again (?:on )?\w+day)\b/i;
/** A stretch that ends on a day takes in those before it. */
const UP_TO_A_DAY = /\b(?:through|until|into) \w+day\b/i;
const PART_OF_DAY = /\b(?:morning|evening|night|overnight|late|early)\b/i;
/** A sentence that opens with its day or its figures, and so with no place, such as "Ridgetop gusts". */
const OPENS_PLAINLY = /^(?:(?:on |for )?\w+day\b|north|south|east|west|gust|highs?\b|as low|near|around|up to|\d)/i;
const RECOVERY = /^\D*\b(?:overnight|recover|lows\b)/i;

function holdsFigures(words: string): boolean {
  return countFigures(words) > 0 && !RECOVERY.test(words);
}

/** As in "West 20 mph. On Friday, north 25 mph.": figures for every day, and others of the same thing for this one. */
function rivalsOn(subject: Subject, day: string, text: string): { general: string; own: string } | undefined {
  const figured = passagesOf(text).filter(({ words }) => holdsFigures(words));
  const general = figured.flatMap(({ days, words }) => (days.length === 0 ? words : [])).join(' ');
  const own = figured.flatMap(({ days, words }) => (days.includes(day) ? words : [])).join(' ');
  return general && own && !figuresIn(subject, `${general} ${own}`) ? { general, own } : undefined;
}

export function hasRivals(subject: Subject, day: string, text: string): boolean {
  return rivalsOn(subject, day, text) !== undefined;
}

/** What a bullet says of one day, with no word of any other. Undefined where its figures do not tell that. */
export function wordsOnlyOn(subject: Subject, day: string, text: string): string | undefined {
  const rivals = rivalsOn(subject, day, text);
  if (rivals) {
    const [general, own] = [figuresIn(subject, rivals.general), figuresIn(subject, rivals.own)];
    if (!general || !own || PART_OF_DAY.test(rivals.own) || !OPENS_PLAINLY.test(rivals.own)) return undefined;
    // Another steady wind does not keep the first one's gusts.
    return written(subject, own.weather.wind ? own.weather : { ...general.weather, ...own.weather });
  }
  const all = sentencesIn(wordsOn(day, text)).map((words) => {
    const isOfOthers = SEVERAL_DAYS.test(words) || weekdaysIn(words).some((name) => name !== day);
    if (!isOfOthers && !(UP_TO_A_DAY.test(words) && !passagesOf(text).some(({ days }) => days.includes(day))))
      return words;
    const figures = figuresIn(subject, words);
    return figures ? written(subject, figures.weather) : holdsFigures(words) ? undefined : '';
  });
  return all.includes(undefined) ? undefined : all.filter(Boolean).join(' ');
}

/** A bullet that was written for `days`, made fit to lose one of them or gain another. */
export function partedByDay(bullet: Bullet, days: readonly string[]): Bullet {
  const subject = SUBJECTS.find((name) => name === subjectOf(bullet));
  if (!subject || days.length < 2) return bullet;
  const parted = new Map<string, string>();
  for (const day of days) {
    const words = wordsOnlyOn(subject, day, bullet.text);
    if (words === undefined) return bullet;
    parted.set(day, words);
  }
  return { ...bullet, text: withDays(bullet.text, parted) };
}
