// What was not read in a file, and the verdicts that it holds back.

import { unique } from '../../base/lists.js';
import { HOUR } from '../../base/time.js';
import type { Element, FuelMeasure, Values } from '../plan/elements.js';
import { unknownIn } from '../plan/findings.js';
import type { Plan } from '../plan/schema.js';
import type { Rule } from '../plan/schema-criteria.js';
import type { Zone } from '../product/types.js';
import { type Evaluation, evaluate } from './evaluate.js';
import type { Hour } from './series.js';
import { tried } from './trials.js';

/** A row, a column or a cell that was left unread, or a unit that was guessed against the evidence. */
export interface Doubt {
  /** `row` was left out from a known spot in the table, `rows` from anywhere in it, and `tables` are whole ones. */
  element: Element | 'direction' | 'row' | 'rows' | 'tables';
  /** How to head or mend it. */
  advice: string;
  /** What another column gives for the same hour. Without one, the value may be anything. */
  value?: number;
}

export interface DoubtedHour extends Hour {
  /** Its cells that could not be read, and any row next to it that was left out. */
  unread?: Doubt[];
}

/** Gusts that are missing count for nothing, so doubted ones are tried as strong as any criterion could ask. */
const ANY_GUST = 999;
const MOST_ADVICE = 5;
/** A reading as recent as this can stand in for one that could not be read. */
const STANDS_IN = 12 * HOUR;

export function isOfRows({ element }: Doubt): boolean {
  return element === 'row' || element === 'rows' || element === 'tables';
}

/** The hour without its values from doubted columns. What is critical even so is surely critical. */
export function atMildest<Row extends Hour>(hour: Row, doubts: readonly Doubt[]): Row {
  const blanks = doubts.filter((doubt) => !isOfRows(doubt)).map(({ element }) => [element, undefined]);
  return blanks.length > 0 ? { ...hour, ...Object.fromEntries(blanks) } : hour;
}

/** The hour with all that is doubted left open. What falls short even so surely falls short. */
function atWorst<Row extends DoubtedHour>(hour: Row, doubts: readonly Doubt[] = []): Row {
  const all = [...doubts, ...(hour.unread ?? [])];
  const open = all.filter(({ value }) => value === undefined);
  const worst = { ...hour };
  for (const { element, value } of all) {
    if (value === undefined || (element !== 'humidity' && element !== 'temperature')) continue;
    worst[element] = (element === 'humidity' ? Math.min : Math.max)(value, worst[element] ?? value);
  }
  return { ...atMildest(worst, open), ...(open.some(({ element }) => element === 'gust') && { gust: ANY_GUST }) };
}

/** Whether what was not read in an hour could meet one of these rules, where what was read does not. */
export function mayHide(rules: readonly Rule[], hour: DoubtedHour): boolean {
  const { unread = [] } = hour;
  if (unread.length === 0 || unread.some(isOfRows)) return unread.length > 0;
  return rules.some((rule) => {
    const { verdict, findings } = tried(rule, 0, atWorst(hour));
    if (verdict !== 'unknown') return verdict !== tried(rule, 0, hour).verdict && verdict === 'met';
    return unread.some(({ element }) => element === 'gust' || unknownIn(findings).some((each) => each === element));
  });
}

/** As `evaluate`, but `unknown` wherever something that was not read could change the verdict. */
export function evaluateWithDoubts(
  plan: Plan,
  zone: Pick<Zone, 'code' | 'office' | 'timeZone'>,
  hours: readonly DoubtedHour[],
  doubts: readonly Doubt[],
): Evaluation {
  const judged = (as: (hour: DoubtedHour, doubts: readonly Doubt[]) => Hour): Evaluation =>
    evaluate(
      plan,
      zone,
      hours.map((hour) => as(hour, doubts)),
    );
  const found = evaluate(plan, zone, hours);
  const all = [...doubts, ...hours.flatMap(({ unread = [] }) => unread)];
  if (all.length === 0) return found;
  const sure = found.weather === 'critical' ? judged(atMildest) : found;
  if (sure.weather === 'critical') return found;
  const worst = judged(atWorst);
  const isGusty = worst.weather === 'critical' || worst.missing.length > 0 || found.weather === 'critical';
  // A gust at its worst can settle an hour, and so hide that its wind is missing too.
  const missing = [...worst.missing, ...(found.weather === 'unknown' ? found.missing : [])];
  const matters = (doubt: Doubt): boolean =>
    doubt.value !== undefined
      ? worst.weather === 'critical'
      : isOfRows(doubt) || (doubt.element === 'gust' ? isGusty : missing.some((each) => each === doubt.element));
  const advice = unique(all.filter(matters).map((doubt) => doubt.advice)).slice(0, MOST_ADVICE);
  if (advice.length === 0) return found;
  const why = found.weather === 'unknown' ? sure.why.toSpliced(1, 0, ...advice) : [...advice, ...sure.why];
  return { ...sure, weather: 'unknown', why };
}

/** The last of these rows to have a fuel value, or the doubt about a newer one that could not be read. */
export function latestFuel<Row extends DoubtedHour & Values>(
  rows: readonly Row[],
  kind: FuelMeasure,
): { row?: Row; doubt?: Doubt } {
  const at = rows.findLastIndex((row) => row[kind] !== undefined);
  const row = rows[at];
  if (!row) return {};
  // A row that was left out has no time, so it is taken to come one step after the last.
  const step = row.time - (rows[at - 1]?.time ?? Number.NEGATIVE_INFINITY);
  const [doubt] = rows
    .slice(at)
    .flatMap(({ time, unread = [] }) =>
      unread.filter(({ element }) =>
        element === 'row' ? step >= STANDS_IN : element === kind && time - row.time >= STANDS_IN,
      ),
    );
  return doubt ? { doubt } : { row };
}
