// Every cell of a measure is read by one grammar: a direction, a figure or a range, a unit, a gust, and a mark.

import { degreesOf } from '../compass.js';
import type { Measure } from './columns.js';

type Part = 'direction' | 'low' | 'high' | 'unit' | 'gust' | 'gustUnit' | 'mark';
export type Parts = Partial<Record<Part, string>>;

const FIGURE = String.raw`[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?`;
const TO = ' ?(?:[-–—]|to) ?';
const DIRECTION = '[nsew]?[ns][ew]|[nsew]|vrbl?|var(?:iable)?';
const CELL = new RegExp(
  String.raw`^(?:(?<direction>${DIRECTION})(?:[/-](?:${DIRECTION}))?(?: at | ?[@,/-] ?| ?))?(?<low>${FIGURE})(?:%?${TO}(?<high>${FIGURE}))? ?(?<unit>\D*?)` +
    String.raw`(?:[,;/]? ?\(?(?:w/ ?|with )?g(?:u?st(?:s|ing)?(?: to)?)? ?(?:\d+${TO})?(?<gust>${FIGURE}) ?(?<gustUnit>[a-z/]*)\)?)?$`,
  'i',
);
/** An airport's group, such as `22014G23KT` or `220/14`, which begins with the direction in tens of degrees. */
const DEGREES_FIRST = /^((?:[0-2]\d|3[0-6])0)(?:(?=\d\d(?![\d.,]))| ?(?:[/@]|at) ?(?=\d))/i;
/** `30+` and `>30` give only the least that the value can be. */
export const AT_LEAST = /(?<=\d) ?\+(?! ?[\d.])|(?:>=?|≥|\bover) ?(?=\d)/gi;
const DIRECTION_LAST = new RegExp(
  `^(\\d.*?)(?:,? (?:from |out of )?(?:the )?|(?<=\\d)(?!s$)/?)\\(?(${DIRECTION})\\)?([ ,]+\\(?g.*)?$`,
  'i',
);
/** A footnote's sign, or how the value was got. None of these changes the figure. */
const MARK =
  /(?<=[\d%)a-z]) ?(?:[*†‡?]+|\(?(?<![a-z])(?:est(?:imated)?|approx|avg|rain|sling|shade|manual)\.?\)?)$|^(?:~|(?:about|approx|est)\.?) ?(?=\d)/i;
/** An index may have its class or its change beside it: `93 (VH)`, `93 (+2)`. */
const CLASS = /(?<=\d)[ -]*\(?(?:[lmhe]|vh|low|mod(?:erate)?|(?:very )?high|extreme)\)?$|(?<=\d) ?\([-+][\d.]+\)$/i;
const LIGHT = /^(?:(?:light|lgt|lt)(?: ?(?:and|&|\/)? ?(?:var(?:iable)?|vrbl?))?|l ?[&/] ?v)$/i;
/** The NWS's words for a chance of thunder, each at the least that it stands for. */
const CHANCES = new Map(Object.entries({ schc: 15, chc: 25, lkly: 55, ocnl: 75, def: 75 }));

export function amount(figure: string): number {
  return Number(figure.replace(',', '.'));
}

function withLetters(text: string): string {
  return text.replace(/(north|south|east|west)(?:erly)?(?:[ -](?=[nsew]))?/gi, (word) => word.charAt(0));
}

/** The value of a cell that is only a word. */
export function spelledOut(key: Measure, text: string): number | undefined {
  if (key === 'direction') return degreesOf(withLetters(text));
  if (key === 'thunder') return CHANCES.get(text.toLowerCase());
  if (key === 'rain') return /^t(r|race)?$/i.test(text) ? 0 : undefined;
  return (key === 'wind' || key === 'gust') && /^calm$/i.test(text) ? 0 : undefined;
}

/** Undefined for a cell that the grammar does not fit. Only a wind has a direction and a gust. */
export function partsOf(key: Measure, cell: string, isIndex: boolean): Parts | undefined {
  const [group, degrees] = (key === 'wind' && DEGREES_FIRST.exec(cell)) || [];
  const rest = group && CELL.exec(cell.slice(group.length))?.groups;
  // A calm is written 00000, and has no direction.
  if (rest && Number(rest.low) > 0) return { ...rest, direction: degrees };
  if (/^\d+(?:\.\d+)?$/.test(cell)) return { low: cell };
  if (cell.length > 80) return undefined;
  const whole = cell.replace('−', '-').replace(/\s+/g, ' ');
  const unmarked = whole.replace(isIndex ? CLASS : MARK, '').replace(MARK, '');
  let text = key === 'gust' ? unmarked.replace(/^g(?:usts?)?(?: to)? ?(?=\d)/i, '') : unmarked;
  if (key === 'wind' || key === 'gust')
    text = withLetters(text.replace(LIGHT, '0-5 mph'))
      .replace(/^(?:<|up to|under|less than|calm ?(?:-|to)) ?(?=\d)/i, '0-')
      .replace(DIRECTION_LAST, '$2 $1$3');
  const parts: Parts | undefined = CELL.exec(text)?.groups;
  if (!parts || (key !== 'wind' && (parts.gust || (parts.direction && key !== 'gust')))) return undefined;
  return { ...parts, mark: unmarked === whole ? undefined : whole };
}

/** Why parts that fit the grammar make no sense together. */
export function clashIn(key: Measure, { direction, low = '', high, gust }: Parts): string | undefined {
  if (key === 'wind' && (direction || high || gust) && /^(?!0+$)\d{3}/.test(low))
    return 'could begin with a direction in degrees';
  if (high && amount(high) < amount(low)) return 'is a range that runs backwards';
  return gust && amount(gust) < amount(high ?? low) ? 'has a gust below its wind' : undefined;
}
