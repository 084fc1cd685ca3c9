import { rangeWords } from '../product/range.js';
import { CAUSES, type Cause, type Range, type Weather } from '../product/types.js';
import { lineOf, problemAt, quoted, type Token, type TypedLine, textOf, tokenize, unread } from './tokens.js';
import type { Problem } from './types.js';
import { CAUSE_WORDS, isWeather, WEATHER_RULES, WEATHER_WORDS } from './weather-rules.js';

const ELEMENTS = {
  wind: { name: 'Wind', unit: ' mph', least: 0, most: 150 },
  gust: { name: 'A gust', unit: ' mph', least: 0, most: 200 },
  humidity: { name: 'Humidity', unit: '%', least: 0, most: 100 },
  temperature: { name: 'Temperature', unit: '°F', least: -60, most: 135 },
  thunder: { name: 'The chance of thunder', unit: '%', least: 0, most: 100 },
  rain: { name: 'Rain', unit: ' inches', least: 0, most: 10 },
};
type Element = keyof typeof ELEMENTS;

export interface WeatherReading {
  weather: Weather;
  problems: Problem[];
}

export const NO_STEPS =
  'may say how much it changes. Give the new figure itself, as in "rh down to 15" or "gusts to 40".';

const DIRECTIONS = 'N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW'.split(' ');
const OF_THE_WIND = ['direction', 'wind', 'gust'];

function converted(value: number, unit = ''): number {
  if (/^k[tn]/.test(unit)) return Math.round(value * 1.15078);
  if (/^k[mp]/.test(unit)) return Math.round(value * 0.621371);
  if (unit === 'm/s') return Math.round(value * 2.23694);
  return /(?:c|celsius|℃)$/.test(unit) ? Math.round(value * 1.8 + 32) : value;
}

function pointOf(typed: string): string | undefined {
  if (typed.startsWith('v')) return 'VRB';
  const letters = typed.replace(/(?<=[nsew])(?:orth|outh|ast|est)|(?:er|')?ly|[- ]/g, '').toUpperCase();
  return DIRECTIONS.find((point) => point === letters);
}

/** The lower 70s are 70 to 73, the mid 70s 74 to 76, and the upper 70s 77 to 79. */
function decade(tens: string, third = ''): [number, number] {
  const [base, least] = tens === 'teens' ? [10, 3] : tens.startsWith('s') ? [0, 1] : [Number.parseInt(tens, 10), 0];
  const [low, high] = !third
    ? [least, 9]
    : third.startsWith('l')
      ? [base > 10 ? 0 : 1, 3]
      : third.startsWith('m')
        ? [4, 6]
        : [7, 9];
  return [base + low, base + high];
}

/** The two ends, in the order typed. */
function endsOf({ groups }: Token, unit: string | undefined): [number, number] {
  const { tens, third, toThird = third, lastTens, lastThird, low = '0', high = low, firstUnit = unit } = groups;
  if (!tens) return [converted(Number(low), firstUnit), converted(Number(high), unit)];
  const ends = [...decade(tens, third), ...(lastTens ? decade(lastTens, lastThird) : decade(tens, toThird))];
  return [Math.min(...ends), Math.max(...ends)];
}

function unitOf(token?: Token): string | undefined {
  return token?.groups.unit ?? token?.groups.firstUnit;
}

function limitOf({ groups: { under, orUnder, over, orOver, plus } }: Token): Pick<Range, 'open' | 'inclusive'> {
  const open = (under ?? orUnder) ? 'under' : (over ?? orOver ?? plus) ? 'over' : undefined;
  const lead = under ?? over;
  const inclusive = lead === undefined || /[=≤≥]|^(?:at|near) /i.test(lead);
  return open ? { open, ...(inclusive && { inclusive }) } : {};
}

/** Puts one element into `weather`, or says why not. */
function readElement(weather: Weather, element: Element, token: Token, speedUnit?: string): string | undefined {
  if (element in weather) return `gives the ${element} a second time. Keep one.`;
  const { name, unit, least, most } = ELEMENTS[element];
  const [first, second] = endsOf(token, unitOf(token) ?? (OF_THE_WIND.includes(element) ? speedUnit : undefined));
  // Humidity is often given as it falls, but `12-7` is more likely the hours.
  if (first > second && (element === 'wind' || (first <= 12 && second > 0)))
    return 'runs backward. Put the lower figure first.';
  // Adding zero turns -0 into 0.
  const range: Range = { low: Math.min(first, second) + 0, high: Math.max(first, second) + 0 };
  if (range.low < least || range.high > most) return `cannot be. ${name} runs from ${least} to ${most}${unit}.`;
  if (token.groups.tens && range.high - range.low >= 30) return 'is too wide a range. Give each element its name.';
  const limit = limitOf(token);
  const { open, inclusive } = limit;
  if (open && (element === 'thunder' || (element === 'gust' && !(open === 'under' && inclusive))))
    return element === 'gust'
      ? `is a limit, but the text says "gusts up to". Give the highest gust that you expect, as in "gusts ${range.high}".`
      : `is a limit, but the text gives one chance. Give that, as in "thunder ${range.high}%".`;
  if (element === 'thunder' && first !== second)
    return `is a range, but the text gives one chance. Give that, as in "thunder ${range.high}%".`;
  // Rain is measured in hundredths, so the most that is "under 0.1" is 0.09.
  if (element === 'rain' && open && !inclusive) weather.rain = Math.max(0, Math.round(range.high * 100) - 1) / 100;
  else if (element === 'gust' || element === 'thunder' || element === 'rain') weather[element] = range.high;
  else if (open && first !== second) return 'is both a range and a limit. Give one or the other.';
  else weather[element] = { ...range, ...limit };
  return undefined;
}

function readDirection(weather: Weather, { groups: { direction = '', toward } }: Token): string | undefined {
  if (weather.direction) return 'gives the direction a second time. Keep one, or put "becoming" between them.';
  const points = (toward ? [direction, toward] : [direction]).map(pointOf);
  if (points.includes(undefined)) return 'is not a point of the compass. Write one like SW or WNW.';
  weather.direction = points.join(' to ');
  return undefined;
}

export function weatherFrom(line: TypedLine, all: readonly Token[]): WeatherReading {
  const tokens = all.filter(isWeather);
  const [weather, becoming]: [Weather, Weather] = [{}, {}];
  const problems: Problem[] = [];
  const causes = new Set<string>();
  const fault = (token: Token, why: string | undefined, fixes?: string[]): void => {
    if (why) problems.push(problemAt(line, token, 'weather', `${quoted(line, token)} ${why}`, fixes));
  };
  // One unit serves both in `15G25KT`.
  const speedUnit = unitOf(tokens.find((token) => OF_THE_WIND.includes(token.kind) && unitOf(token)));
  const shift = tokens.find(({ kind }) => kind === 'shift');
  const holder = ({ kind, from }: Token): Weather =>
    shift && from > shift.from && OF_THE_WIND.includes(kind) ? becoming : weather;

  for (const token of tokens) {
    const { kind } = token;
    if (kind === 'label') fault(token, 'needs a figure after it, as in "wind 15-25 gusts 35 rh 20 temp 78".');
    else if (kind === 'step') fault(token, NO_STEPS);
    else if (kind === 'outflow')
      fault(
        token,
        'is not the general wind. Leave it out, then press Edit and write it under Bullets, in OUTFLOW WINDS.',
      );
    else if (kind === 'no storms')
      fault(token, 'is not weather to add. Leave it out. To take lightning away, untick that cause in the form.');
    else if (kind === 'activity level')
      fault(token, 'is not read here. Write "dry lightning", "abundant lightning" or a chance such as "thunder 20%".');
    else if (kind === 'storms')
      fault(token, 'needs its kind. Or put a chance in its place, such as "thunder 20%".', [
        'dry lightning',
        'abundant lightning',
      ]);
    else if (
      kind === 'unnamed' &&
      /\bdew\s?p\w*\s+(?:\w+\s+){0,3}$/i.test(line.text.slice(Math.max(0, token.from - 40), token.from))
    )
      fault(token, 'is a dew point, which a product does not give. Leave it out.');
    else if (kind === 'unnamed')
      fault(
        token,
        'may be the humidity or the temperature.',
        ['rh', 'temp'].map((label) => `${label} ${textOf(line, token)}`),
      );
    else if (kind === 'shift') fault(token, token === shift ? undefined : 'is a second wind shift. Keep one.');
    else if (kind === 'direction') fault(token, readDirection(holder(token), token));
    else if (kind in ELEMENTS) fault(token, readElement(holder(token), kind as Element, token, speedUnit));
    else {
      causes.add(kind.replace('cause ', ''));
      if (token.groups.low) fault(token, readElement(weather, 'thunder', token));
    }
  }
  for (const each of [weather, becoming]) {
    const { wind, gust = Infinity } = each;
    const token = tokens.find((item) => item.kind === 'gust' && holder(item) === each);
    if (!wind || !token || gust >= wind.high) continue;
    problems.push(problemAt(line, token, 'weather', `Gusts of ${gust} mph are below the wind of ${wind.high} mph.`));
    delete each.gust;
  }
  if (Object.keys(becoming).length > 0) weather.becoming = becoming;
  else if (shift) fault(shift, 'needs the new wind after it, as in "becoming NW 20-30".');
  if (causes.size > 0) weather.causes = CAUSES.filter((cause) => causes.has(cause));
  return { weather, problems };
}

export const WEATHER_EXAMPLE = 'wind SW 15-25 gusts 35 rh 20 temp 78';

export function readWeather(text: string): WeatherReading {
  const line = lineOf(text);
  const tokens = tokenize(line, WEATHER_RULES);
  const { weather, problems } = weatherFrom(line, tokens);
  return { weather, problems: [...problems, ...unread(line, tokens, 'weather', WEATHER_WORDS, WEATHER_EXAMPLE)] };
}

function causeWords(cause: Cause): string {
  return CAUSE_WORDS[cause][0];
}

/** `wind SW 15-25 gusts 35 rh 20 temp 78`, which `readWeather` reads back. */
export function weatherWords(weather: Weather): string {
  const { direction, wind, gust, becoming, humidity, temperature, thunder, rain, causes = [] } = weather;
  const figures = [
    (direction || wind) && 'wind',
    direction,
    wind && rangeWords(wind),
    gust !== undefined && `gusts ${gust}`,
    becoming && `becoming ${weatherWords(becoming).replace(/^wind (?=[A-Z])/, '')}`,
    humidity && `rh ${rangeWords(humidity)}`,
    temperature && `temp ${rangeWords(temperature)}`,
    thunder !== undefined && `thunder ${thunder}%`,
    rain !== undefined && `rain ${rain}`,
  ];
  return [figures.filter(Boolean).join(' '), ...causes.map(causeWords)].filter(Boolean).join(', ');
}
