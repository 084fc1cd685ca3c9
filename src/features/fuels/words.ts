import { fieldError } from '../../base/errors.js';
import { type FuelMeasure, MEASURES, RATINGS } from '../../domain/plan/elements.js';
import type { FuelKind, FuelValues } from '../../domain/plan/fuels.js';

function deadFuel(hours: string): string {
  return String.raw`(?:fuel[- ]?)?(?:${hours})[- ]?h(?:our|r)?(?:\s+fuels?)?(?:\s+moisture)?`;
}

/** A name that begins with another comes before it. */
export const NAMES: Record<FuelMeasure, string> = {
  ffmc: 'ffmc',
  bui: 'bui',
  kbdi: 'kbdi',
  rain8day: String.raw`(?:8[- ]?day\s+rain|rain[- ]?8[- ]?day|(?<!\bno\s+)rain(?!\s+(?:in|for|since)\b))`,
  fuel10h: String.raw`(?:(?:dead\s+)?${deadFuel('10|ten')}|dead(?:\s+fuels?)?(?:\s+moisture)?(?=[\s:=]+\d+(?![\d-]|\s?h)))`,
  fuel100h: String.raw`(?:dead\s+)?${deadFuel('100')}`,
  fuel1000h: String.raw`(?:dead\s+)?${deadFuel('1000')}`,
  liveFuel: String.raw`(?:lfm|live(?:[- ]?fuels?(?:\s+moisture)?|\s+moisture|(?=\s+\d)))`,
  ercPercentile: '(?:erc[- ]?)?(?:percentile|pct)',
  erc: 'erc',
  gfdi: String.raw`(?:gfdi|grassland(?:\s+fire\s+danger)?\s+index)`,
  rfti: String.raw`(?:rfti|(?:red\s+flag\s+)?threat\s+index)`,
  fireDanger: String.raw`(?:fire[- ]?)?danger(?:\s+rating)?`,
};
const IS = String.raw`\s*(?:[:=]|(?:is\s+)?at\b|is\b|of\b)?\s*`;
/** All that follows a name up to a break, so that a range or a foreign unit is refused and not half read. */
const FIGURE = String.raw`((?:[^\s,;]|,(?=\d))*(?:\s+(?:%|"|in(?=\s*(?:[,;.]|$))|(?:percent|inch(?:es)?|mm|cm|to\s+\d+)\b))?)`;
const VERY = String.raw`(?:(?:very|too|quite|critically)\s+)?`;
const STAGE_WORDS = [/^(1|i|cured)$/i, /^(2|ii|transition)$/i, /^(3|iii|green)$/i];

function readRating(typed: string): number {
  const said = typed
    .trim()
    .toLowerCase()
    .replace(/\.$/, '')
    .replace(/[-\s]+/, ' ');
  const rating = RATINGS.findIndex((name, index) => said === name || said === `${index + 1}`) + 1;
  if (rating === 0) throw fieldError('fireDanger', 'Fire danger must be low, moderate, high, very high or extreme.');
  return rating;
}

/** A value as typed. The error's code is the kind, which is also the form's field. */
export function readMeasure(kind: FuelMeasure, typed: string): number {
  if (kind === 'fireDanger') return readRating(typed);
  const { name, unit, most } = MEASURES[kind];
  const units = {
    ' in': /\s*(in|inch|inches|")$/i,
    '%': /\s*(%|percent)$/i,
    '': kind === 'ercPercentile' ? /(st|nd|rd|th|%)$/i : /$/,
  }[unit];
  const figure = typed.trim().replace(/\.$/, '').replace(units, '');
  const value = /^(\d+|\d*(\.\d+|,\d\d?))$/.test(figure) ? Number(figure.replace(',', '.')) : Number.NaN;
  if (value <= most) return value;
  const given = typed.trim() ? `, not "${typed.trim().slice(0, 40)}"` : '';
  throw fieldError(kind, `${name} must be one number from 0 to ${most}${unit}${given}.`);
}

export function readStage(typed: string): number {
  const stage = STAGE_WORDS.findIndex((words) => words.test(typed)) + 1;
  if (stage === 0) throw fieldError('stage', 'The stage must be 1 (cured), 2 (transition) or 3 (green).');
  return stage;
}

/** Whether a message that names no command is a fuels report. */
export function isFuelReport(text: string): boolean {
  return new RegExp(String.raw`\b(?:ffmc|bui|kbdi|erc|gfdi|rfti|${NAMES.liveFuel}|${NAMES.fuel10h})${IS}\d`, 'i').test(
    text,
  );
}

/** Whether a message that names no command is like "White River not critical" or "203 approaching". */
export function lowersStatus(text: string): boolean {
  return reportsIn(text).some((report) =>
    /\w (?:(?:not(?: yet)?|no longer) critical(?: yet)?|approaching(?: critical)?)[.!]?$/i.test(report.trim()),
  );
}

/** "200 critical, 203 approaching" is two reports. A line with one status is one, whatever else it holds. */
export function reportsIn(line: string): string[] {
  const pieces = line.split(
    /(?<=\b(?:critical(?: yet)?|approaching))(?:\s*[,;.]\s*|\s+(?=and |but ))(?:(?:and|but)\s+)?(?=\S)/i,
  );
  const endsInStatus = /\b(?:critical(?: yet)?|approaching)(?: (?:above|below|over|under) .*|\W*)$/i;
  return pieces.every((piece) => endsInStatus.test(piece)) ? pieces : [line];
}

/** Whether zones are named as the only ones. In "203 just critical", the word is about the fuels. */
export function saysOnly(zones: string): boolean {
  return /\bonly\b|\bjust\s+\S/i.test(zones);
}

/** Takes the values out of a line. What is left should name the zones. */
export function readFuelWords(line: string): { values: FuelValues; rest: string } {
  const values: Partial<Record<FuelKind, number | boolean>> = {};
  // "ERC 97th percentile" puts the figure before the name.
  let rest = line.replace(/\b(?:erc\s+(?:(?:is|at|the)\s+)*)?(\d+)(?:st|nd|rd|th)\s+percentile\b/gi, 'percentile $1');
  const take = (kind: FuelKind, pattern: string, read: (first?: string, second?: string) => number | boolean): void => {
    rest = rest.replace(new RegExp(String.raw`\b${pattern}`, 'gi'), (whole: string, first, second) => {
      if (kind in values) {
        throw fieldError(
          kind,
          `Nothing was recorded. One report gives all its zones the same figure or status, so send "${whole.trim()}" with its zones as a report of its own.`,
        );
      }
      values[kind] = read(first, second);
      return ' ';
    });
  };
  for (const kind of Object.keys(NAMES) as FuelMeasure[]) {
    const figure = kind === 'fireDanger' ? String.raw`((?:very[- ])?\w*)` : FIGURE;
    take(kind, `${NAMES[kind]}(?![a-z])${IS}${figure}`, (typed = '') => readMeasure(kind, typed));
  }
  take('stage', String.raw`(?:vegetation\s+)?stage(?![a-z])${IS}(\w*)`, (typed = '') => readStage(typed));
  take(
    'greenUp',
    String.raw`(?:(?:(no|not|before|pre)|after|post)[- ])?green(?:ed)?[- ]?up\b(?:${IS}(?:(no|(?:has\s+)?not(?:\s+yet)?\s+(?:started|begun)|not\s+yet)|yes)\b)?`,
    (before, no) => !before && !no,
  );
  take(
    'status',
    String.raw`(?:(?:fuels?\s+)?status${IS}|fuels\s+(?:are\s+)?)?(?:((?:not(?:\s+yet)?|non|no\s+longer)[- ]critical(?:\s+yet)?)|((?:(?:only|just)\s+)?(?:approaching(?:\s+critical)?|near(?:ly)?[- ]critical))|critical)\b`,
    (no, near) => (no ? 1 : near ? 2 : 3),
  );
  take(
    'dry',
    String.raw`(?:fuels\s+)?(?:are\s+)?(?:((?:not|aren['’]t|no\s+longer)\s+${VERY}dry|${VERY}(?:wet|moist))|${VERY}dry(?:${IS}(?:(no)|yes))?)\b`,
    (wet, no) => !wet && !no,
  );
  // A "not" that was left over may turn a yes into a no.
  if (('dry' in values || 'greenUp' in values) && /\b(no|not|never)\b|n['’]t\b/i.test(rest)) {
    throw fieldError('dry', 'Nothing was recorded. Say "dry" or "not dry", and "green-up yes" or "green-up no".');
  }
  if ('status' in values && /\b(no|not|never|almost|if|soon|will|may|might)\b|n['’]t\b|\?/i.test(rest)) {
    throw fieldError('status', 'Nothing was recorded. Say "critical", "approaching" or "not critical".');
  }
  rest = rest.replace(/[\s,;:.!]+$|^[\s,;:]*(?:(?:for|in)\s+)?/gi, '');
  return { values: values as FuelValues, rest };
}
