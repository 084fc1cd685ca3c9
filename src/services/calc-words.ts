import { InputError } from '../errors.js';
import type { Plan } from '../plan/schema.js';
import { categoryOf, hainesMeaning, hainesOf, ventilationOf } from './calculators.js';
import { convert, unitNamed } from './units.js';

interface Figure {
  value: number;
  unit?: string;
}

type ScaleName = keyof Plan['services']['scales'];
/** Gives a line for each of the reader's plans that has an answer, or else for each other plan that has one. */
type ByPlan = (answer: (plan: Plan) => string | undefined) => string[];

export const CALC_EXAMPLES = [
  'ventilation 4500 ft 20 mph',
  'burn 3000 ft 15 mph',
  'night 6 mph',
  'adi 45',
  'lvori 7',
  'lightning 3',
  'haines 27 18 14',
  '20 knots to mph',
];

const NUMBER = /((?<![\d.])-?(?:\d{1,3}(?:,\d{3})+(?!\d)|\d+)(?:\.\d+)?|-?\.\d+)/;
const RETIRED = 'The Haines index is retired: the NWS stopped forecasting it in December 2024.';

function shown(value: number, digits = 6): string {
  return Number(value.toFixed(6)).toLocaleString('en-US', { maximumSignificantDigits: digits });
}

function figuresIn(words: string, count: number, example: string): Figure[] {
  const [before = '', ...parts] = words.split(NUMBER);
  if (parts.length !== count * 2 || before.trim()) throw new InputError('calc', `Write it like this: calc ${example}`);
  return Array.from({ length: count }, (_, index) => ({
    value: Number(parts[index * 2]?.replaceAll(',', '')),
    unit: parts[index * 2 + 1]?.replace(/(?:[,x×*]|\b(?:and|at|by))\s*$/i, '').trim() || undefined,
  }));
}

function ventilation(words: string, byPlan: ByPlan, only = /./): string[] {
  const [height, wind] = figuresIn(words, 2, 'ventilation 4500 ft 20 mph') as [Figure, Figure];
  if (height.value < 0 || wind.value < 0) throw new InputError('calc', 'Height and wind cannot be below zero.');
  const feet = convert(height.value, height.unit ?? 'ft', 'ft');
  return byPlan(({ services: { ventilation: table } }) => {
    if (!table?.categories.some(({ is }) => only.test(is))) return undefined;
    const found = ventilationOf(table, feet, wind.value, wind.unit);
    return `${shown(feet)} ft × ${shown(found.wind, 4)} ${table.wind} = ${shown(found.rate, 12)} ft-${table.wind}, ${found.category}`;
  });
}

function meaning(byPlan: ByPlan, name: ScaleName, value: number, label: string): string[] {
  return byPlan(({ services: { scales } }) => scales[name] && `${label}: ${categoryOf(scales[name], value)}`);
}

function indexIn(words: string, name: string, highest: number): number {
  const [{ value, unit }] = figuresIn(words, 1, `${name.toLowerCase()} 3`) as [Figure];
  if (!unit && Number.isInteger(value) && value >= 1 && value <= highest) return value;
  throw new InputError('calc', `${name} is a whole number from 1 to ${highest}.`);
}

function night(words: string, byPlan: ByPlan): string[] {
  const [{ value, unit = 'mph' }] = figuresIn(words, 1, 'night 6 mph') as [Figure];
  if (value < 0) throw new InputError('calc', 'A wind cannot be below zero.');
  const mph = convert(value, unit, 'mph');
  return meaning(byPlan, 'nightDispersion', mph, `night dispersion in a surface wind of ${shown(mph, 3)} mph`);
}

function adi(words: string, byPlan: ByPlan): string[] {
  const value = indexIn(words.replace(/\b(?:(?:at|by) )?(?:day|night)(?:time)?\b/gi, ''), 'ADI', 999);
  return [
    ...(/night/i.test(words) ? [] : meaning(byPlan, 'adiDay', value, `ADI ${value} by day`)),
    ...(/day/i.test(words) ? [] : meaning(byPlan, 'adiNight', value, `ADI ${value} at night`)),
  ];
}

function haines(words: string): string[] {
  if (/^\s*\d\s*$/.test(words)) return [`Haines ${words.trim()}: ${hainesMeaning(Number(words))}`, RETIRED];
  const example = 'haines 27 18 14 (°C at 950 mb, °C at 850 mb, dew point at 850 mb)';
  const celsius = figuresIn(words, 3, example).map(({ value, unit = 'C' }) => convert(value, unit, 'C'));
  const { stability, moisture } = hainesOf(...(celsius as [number, number, number]));
  const index = stability + moisture;
  return [
    `Low-level Haines ${index} (stability ${stability} + moisture ${moisture}): ${hainesMeaning(index)}`,
    RETIRED,
  ];
}

function conversion(words: string): string[] {
  const [, given = '', to = ''] = /^(.*\S)\s+(?:to|in|as)\s+(\S.*)$/i.exec(words) ?? [];
  const [{ value, unit = '' }] = figuresIn(given, 1, '20 knots to mph') as [Figure];
  return [`${shown(value, 12)} ${unitNamed(unit).name} = ${shown(convert(value, unit, to))} ${unitNamed(to).name}`];
}

const CALCULATORS: [RegExp, (words: string, byPlan: ByPlan) => string[]][] = [
  [/^vent(?:ilation)?(?: (?:rate|index))?\b/i, ventilation],
  [/^burn(?: category)?\b/i, (words, byPlan) => ventilation(words, byPlan, /burn/i)],
  [/^(?:night(?: dispersion)?|dispersion)\b/i, night],
  [/^adi\b/i, adi],
  [/^lvori\b/i, (words, byPlan) => meaning(byPlan, 'lvori', indexIn(words, 'LVORI', 10), `LVORI ${words}`)],
  [
    /^(?:lal|lightning)\b/i,
    (words, byPlan) => meaning(byPlan, 'lightning', indexIn(words, 'LAL', 6), `lightning activity level ${words}`),
  ],
  [/^haines(?: index)?\b/i, haines],
  [/^(?:convert\b|(?=[-.\d]))/i, conversion],
];

/** Undefined when the words name no calculator. A plan's name among them takes the place of the reader's `own`. */
export function calculate(typed: string, plans: readonly Plan[], own: readonly Plan[]): string[] | undefined {
  const naming = ({ id }: Plan): RegExp => new RegExp(`\\b(?:(?:in|for) )?${id}\\b`, 'i');
  const named = plans.filter((plan) => naming(plan).test(typed));
  const words = named.reduce((rest, plan) => rest.replace(naming(plan), ''), typed.replace(/\s+/g, ' ')).trim();
  const wanted = named.length > 0 ? named : own;
  const byPlan: ByPlan = (answer) => {
    const lines = (some: readonly Plan[]): string[] =>
      some.flatMap((plan) => [answer(plan) ?? []].flat().map((line) => `${plan.name}: ${line}`));
    if (lines(wanted).length > 0) return lines(wanted);
    if (lines(plans).length === 0) throw new InputError('calc', 'No plan here has a table for that.');
    return [...wanted.map(({ name }) => `${name} has no table for that.`), ...lines(plans)];
  };
  const [opening, calculator] = CALCULATORS.find(([pattern]) => pattern.test(words)) ?? [];
  return opening && calculator && [...new Set(calculator(words.replace(opening, '').trim(), byPlan))];
}
