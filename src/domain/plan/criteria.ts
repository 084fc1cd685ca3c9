import { HOUR, type Period } from '../../base/time.js';
import { rangeWords } from '../product/range.js';
import type { Cause, Range, Weather, Zone } from '../product/types.js';
import {
  alternativeName,
  alternativesOf,
  amended,
  capitalised,
  hoursText,
  needText,
  rulesText,
} from './alternatives.js';
import { inArea } from './atlas.js';
import { ELEMENTS, type Element, figureText, isFuel, type Values } from './elements.js';
import {
  type Bounds,
  elementsOf,
  exactly,
  type Finding,
  findingsOn,
  type Known,
  shortfall,
  unknownIn,
  type Verdict,
  verdictOf,
} from './findings.js';
import { limitText } from './limits.js';
import type { Criteria, Plan } from './schema.js';
import type { Rule } from './schema-criteria.js';

export interface CriterionResult {
  element: Element | 'duration' | 'alternative';
  verdict: Verdict;
  text: string;
}

const BEST_FIRST: Verdict[] = ['met', 'unknown', 'not met'];
const JUST = 0.001;
const LIGHTNING: Cause[] = ['dry-lightning', 'abundant-lightning', 'lightning'];

/** A zone's criteria, with a contact's change if one is given. */
export function criteriaFor(plan: Plan, zone: Pick<Zone, 'code' | 'office'>, change?: Criteria): Criteria {
  const entries = [...plan.criteria.filter((entry) => inArea(entry.in, zone)), ...(change ? [change] : [])];
  return entries.reduce((sofar, entry) => amended(sofar, entry), {});
}

/** `Wind 15 mph or more, humidity 25% or less, temperature 75°F or more` */
export function criteriaText(criteria: Criteria): string {
  return capitalised(rulesText(alternativesOf(criteria)));
}

/** What was given for an element, before and after any wind shift. */
function rangesOf(element: Element, weather: Weather, fuels: Values): Range[] {
  const { becoming } = weather;
  const given = isFuel(element)
    ? [fuels[element]]
    : [weather[element], element === 'wind' || element === 'gust' ? becoming?.[element] : undefined];
  return given.flatMap((item) => (typeof item === 'number' ? { low: item, high: item } : (item ?? [])));
}

/** The weather reaches both ends of a range, but "under 20" may be anything below that. */
function boundsOf({ low, high, open, inclusive }: Range): Bounds[] {
  const gap = inclusive ? 0 : JUST;
  if (open === 'under') return [{ least: -Infinity, most: low - gap }];
  return open === 'over' ? [{ least: high + gap, most: Infinity }] : [...exactly(low), ...exactly(high)];
}

function lineOf(rule: Rule, { element, limit, verdict }: Finding, weather: Weather, fuels: Values): CriterionResult {
  const { name, unit } = ELEMENTS[element];
  const words = (of: Element): string =>
    rangesOf(of, weather, fuels)
      .map((range) => (of === 'fireDanger' ? figureText(of, range.low) : rangeWords(range)))
      .join(' becoming ');
  const given = words(element);
  const gusts = element === 'wind' && rule.gustsCount && words('gust');
  const shown = `${given ? `${given}${unit}` : 'not given'}${gusts ? `, gusts ${gusts}${given ? '' : unit}` : ''}`;
  const needs = given && unit ? limitText(limit) : needText(element, limit);
  return { element, verdict, text: `${name} ${shown} (needs ${needs})` };
}

function durationLines({ hours: needed }: Rule, period: Period): CriterionResult[] {
  if (!needed) return [];
  const hours = (period.end - period.start) / HOUR;
  // Rounded down, so that a period just short never reads as long enough.
  const text = `Duration ${hoursText(Math.floor(hours * 100) / 100)} (needs ${needed} or more)`;
  return [{ element: 'duration', verdict: hours >= needed ? 'met' : 'not met', text }];
}

/** Lightning alone is not held to a rule about wind, and a rule about lightning does not excuse a calm, clear day. */
function concerns(rule: Rule, { causes = [], thunder }: Weather): boolean {
  // With no chance of thunder, lightning is no longer a cause.
  const named = thunder !== 0 && causes.some((cause) => LIGHTNING.includes(cause));
  return rule.thunder ? named || Boolean(thunder) : !named || causes.includes('wind');
}

/**
 * A forecaster's figures against the criteria: a line for each limit, where a range is met when its worst end is.
 * With alternatives, the lines are those of the one that is met or else the nearest, and the first line names it.
 * `verdictOf` the lines is the verdict on the whole.
 */
export function compare(criteria: Criteria, weather: Weather, period: Period, fuels: Values = {}): CriterionResult[] {
  const known: Known = (element) => rangesOf(element, weather, fuels).flatMap(boundsOf);
  const rules = alternativesOf(criteria);
  const all = rules.map((rule, index) => {
    const findings = findingsOn(rule, known);
    const lines = [...findings.map((each) => lineOf(rule, each, weather, fuels)), ...durationLines(rule, period)];
    return { rule, index, findings, lines, verdict: verdictOf(lines) };
  });
  // Where the plan has a rule for lightning, strong wind does not stand in for it.
  const hasOwn = rules.some((rule) => rule.thunder);
  const fitting = all.filter(({ rule, verdict }) => concerns(rule, weather) || (verdict === 'met' && !hasOwn));
  if (fitting.length === 0 && rules.some((rule) => !rule.thunder && elementsOf(rule).length > 0)) {
    return [{ element: 'thunder', verdict: 'unknown', text: 'Lightning (the plan sets no criteria for it)' }];
  }
  const [best] = (fitting.length > 0 ? fitting : all).sort(
    (a, b) =>
      BEST_FIRST.indexOf(a.verdict) - BEST_FIRST.indexOf(b.verdict) ||
      shortfall(a.findings) - shortfall(b.findings) ||
      unknownIn(a.findings).length - unknownIn(b.findings).length,
  );
  if (!best || rules.length === 1) return best?.lines ?? [];
  const name = capitalised(alternativeName(best.rule, best.index));
  const text = `${name}, ${best.verdict === 'met' ? 'one' : 'the nearest'} of ${rules.length} ways to meet the criteria`;
  return [{ element: 'alternative', verdict: best.verdict, text }, ...best.lines];
}
