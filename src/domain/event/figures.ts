import { unique } from '../../base/lists.js';
import { readWeather } from '../input/weather.js';
import { type Bullet, CAUSES, type Cause, type Range, type Weather } from '../product/types.js';
import { dangersIn } from '../product/write/causes.js';
import { subjectOf } from '../product/write/group.js';
import { weatherBullets } from '../product/write/weather.js';

/** The bullets that hold figures, and the elements that each one holds. */
export const ELEMENTS = {
  WIND: ['direction', 'wind', 'gust', 'becoming'],
  HUMIDITY: ['humidity'],
  TEMPERATURE: ['temperature'],
} as const;

export type Subject = keyof typeof ELEMENTS;

export const SUBJECTS = Object.keys(ELEMENTS) as Subject[];

export interface Place {
  from: number;
  to: number;
}

/** A bullet's figures, and where each stands in its text. The place of `becoming` is that of its gusts. */
export interface Figures {
  weather: Weather;
  places: Partial<Record<keyof Weather, Place>>;
}

const POINT = '(?:(?:north|south|east|west)(?:[- ]?(?:north|south|east|west)){0,2}|[NSEW]{1,3}(?= +(?:\\d|at |to )))';
const DIRECTION = new RegExp(`\\b(?:${POINT}(?:erly)?(?: to (?:${POINT}|[NSEW]{1,3})(?:erly)?)?|variable|vrb)\\b`, 'i');
const FIGURE = /(?<![\d.])(-?\d{1,3})(?:(?: ?- ?| to | and )(-?\d{1,3}))?(?!\d|\.\d)/gi;
/** Numbers that are not weather: clock times, heights, lengths of time and zones. */
const OTHER_NUMBER =
  /\b\d{1,4}(?::\d\d)?(?:(?: ?- ?| to )\d{1,2})? ?(?:[AP]M|hours?)\b|\b[\d,]+[- ]?(?:ft|feet|foot|meters?)\b|\b(?:zones?|highway|interstate) [\d, ]+/gi;
const LIMIT_BEFORE = /\b((?:(?:at|near) or )?(?:under|below|over|above)|(?:less|more) than|at (?:least|most)) $/i;
const LIMIT_AFTER = /^ ?(?:mph|percent|%|degrees)? or (less|lower|below|more|higher|above|greater)\b/i;
const SHIFT = /\b(?:becoming|shifting|turning|switching|veering|backing)\b/i;
const NIGHT = /\b(?:overnight|recover\w*|lows)\b/i;
const DECADE = '(?:(?:lower|low|middle|mid|upper)[- ](?:to )?){0,2}(?:\\d0s|teens)';
const IN_WORDS = new RegExp(`\\b${DECADE}(?: to ${DECADE})?`, 'i');

/** A subject's bullet, as the bot writes it from the figures. */
export function written(subject: Subject, weather: Weather): string {
  const own = Object.fromEntries(ELEMENTS[subject].map((element) => [element, weather[element]]));
  return weatherBullets(own).find((bullet) => subjectOf(bullet) === subject)?.text ?? '';
}

export function isAboutWeather(bullet: Bullet): boolean {
  return subjectOf(bullet) in ELEMENTS || subjectOf(bullet) === 'THUNDERSTORMS';
}

function numbersIn(text: string): { range: Range; place: Place; before: string; after: string }[] {
  const plain = text.replace(OTHER_NUMBER, (found) => ' '.repeat(found.length));
  return [...plain.matchAll(FIGURE)].map(({ 0: found, 1: first, 2: second = first, index }) => {
    const [before, after] = [plain.slice(0, index), plain.slice(index + found.length)];
    const range: Range = {
      low: Math.min(Number(first), Number(second)),
      high: Math.max(Number(first), Number(second)),
    };
    const [, lead = ''] = LIMIT_BEFORE.exec(before) ?? [];
    const [, tail = ''] = (range.low === range.high && LIMIT_AFTER.exec(after)) || [];
    if (lead || tail) range.open = /under|below|less|lower|most/i.test(lead || tail) ? 'under' : 'over';
    if (lead ? /^(?:at|near) /i.test(lead) : tail) range.inclusive = true;
    return { range, place: { from: index, to: index + found.length }, before, after };
  });
}

function directionOf(words: string): string {
  if (/^v/i.test(words)) return 'VRB';
  const letters = (point: string): string => point.replace(/(?<=[nsew])(?:orth|outh|ast|est)|erly|[- ]/gi, '');
  return words
    .split(/ to /i)
    .map((point) => letters(point).toUpperCase())
    .join(' to ');
}

/** The direction that all of a bullet's winds share, where it has several speeds. */
export function sharedDirection(text: string): string | undefined {
  const found = text.matchAll(new RegExp(`${DIRECTION.source}(?= (?:winds? )?(?:at |around |of )?\\d)`, 'gi'));
  const [only, other] = unique([...found].map(([words]) => directionOf(words)));
  return other || SHIFT.test(text) ? undefined : only;
}

function steadyWind(text: string): Figures | undefined {
  const numbers = numbersIn(text);
  const gusts = numbers.filter(
    ({ before, after }) => /\bgust\D*$/i.test(before) || /^ mph gusts\b(?!\D*\d)/i.test(after),
  );
  const [wind, otherWind] = numbers.filter((number) => !gusts.includes(number));
  const [gust, otherGust] = gusts;
  if (otherWind || otherGust) return undefined;
  // A point of the compass after the figures is a place, as in "strongest in the west".
  const found = DIRECTION.exec(text.slice(0, (numbers[0]?.place.to ?? text.length) + 1));
  const direction = found && { from: found.index, to: found.index + found[0].length };
  return {
    weather: {
      ...(found && { direction: directionOf(found[0]) }),
      ...(wind && { wind: wind.range }),
      ...(gust && { gust: gust.range.high }),
    },
    places: { direction: direction ?? undefined, wind: wind?.place, gust: gust?.place },
  };
}

function windIn(text: string): Figures | undefined {
  if (/\b(?:knots?|kts?)\b/i.test(text)) return undefined;
  const shift = text.search(SHIFT);
  if (shift <= 0) return steadyWind(text);
  const [first, later] = [steadyWind(text.slice(0, shift)), steadyWind(text.slice(shift))];
  if (!first || !later) return undefined;
  const shifts = Object.keys(later.weather).length > 0;
  if (!shifts) return first;
  const { gust } = later.places;
  const becoming = gust && { from: shift + gust.from, to: shift + gust.to };
  return { weather: { ...first.weather, becoming: later.weather }, places: { ...first.places, becoming } };
}

function rangeIn(element: 'humidity' | 'temperature', whole: string): Figures | undefined {
  const text = whole.split(NIGHT)[0] ?? '';
  const [words] = IN_WORDS.exec(text) ?? [];
  if (words) {
    const { weather, problems } = readWeather(`${element} ${words}`);
    const isAll = problems.length === 0 && numbersIn(text.replace(words, '')).length === 0;
    return isAll ? { weather, places: {} } : undefined;
  }
  const [only, other] = numbersIn(text);
  return only && !other ? { weather: { [element]: only.range }, places: { [element]: only.place } } : undefined;
}

/** Undefined where a bullet has no figures, or several for one element, as for valleys and ridges. */
export function figuresIn(subject: Subject, text: string): Figures | undefined {
  const found = subject === 'WIND' ? windIn(text) : rangeIn(ELEMENTS[subject][0], text);
  return found && Object.keys(found.weather).length > 0 ? found : undefined;
}

/** Lightning that an office calls neither dry nor abundant is taken for the kind that its bullets name, if any. */
export function causesIn(reason: string, bullets: readonly Bullet[]): Cause[] {
  const told = bullets.flatMap(({ label, text }) => dangersIn(`${label} ${text}`));
  const named = [...dangersIn(reason), ...told];
  const lightning = named.find((danger) => danger.endsWith('-lightning')) ?? 'lightning';
  const said = dangersIn(reason).map((danger) => (danger === 'lightning' ? lightning : danger));
  return CAUSES.filter((cause) => said.includes(cause));
}

/** `20 percent chance of dry thunderstorms, with up to 0.05 inch of rain` */
export function stormsIn(text: string): Weather {
  const [[, thunder] = [], other] = [...text.matchAll(/(\d{1,3}) ?(?:percent|%)/gi)];
  const [, under, inches] = /(under |below |less than )?(\d*\.\d+) inch/i.exec(text) ?? [];
  // Rain is measured in hundredths, so the most that is "under 0.10" is 0.09.
  const rain = under ? Math.max(0, Math.round(Number(inches) * 100) - 1) / 100 : Number(inches);
  return other ? {} : { ...(thunder && { thunder: Number(thunder) }), ...(inches && { rain }) };
}
