// Rows of a hand-kept sheet that hold figures and are no observation: totals, averages and a burn's prescription.

import { listText } from '../../../base/lists.js';
import { isMeasure, type TableColumn } from './columns.js';
import type { CellOf } from './dates-above.js';

/** A whole word, since a station may be called Summit or Minong. */
const TOTAL =
  /^(?:(?:grand|daily) )?(?:totals?|sum|summary|averages?|avg|mean|max(?:imum)?|min(?:imum)?|normal|critical|threshold|prescription)\b/i;
/** The whole cell, since a station may be called Target Range. */
const LIMITS =
  /^(?:(?:rx|prescribed|desired|acceptable|preferred|upper|lower)(?: (?:limits?|range|min|max|low|high))?|limits?|range|target|criteria):?$/i;
const BOUND = /^(?:[<>≤≥]=? ?\d|\d+%? ?(?:[-–—]|to) ?\d)/;
const MOST_NAMED = 10;

export function isTotal(cells: readonly string[], cell: CellOf): boolean {
  return [cells.find(Boolean) ?? '', cell('date'), cell('time')].some((text) => TOTAL.test(text) || LIMITS.test(text));
}

/** Whatever its label, a row with words for a time and nothing but bounds for values sets limits. */
export function setsLimits(cell: CellOf, columns: TableColumn[]): boolean {
  const values = columns.filter(isMeasure).flatMap(({ key }) => cell(key) || []);
  const label = cell('date') + cell('time') + cell('hour');
  const isLabel = /^\D+$/.test(label) && !/noon|night|morning|evening|day|\b[ap]m\b/i.test(label);
  return isLabel && values.length > 1 && values.every((value) => BOUND.test(value));
}

export function totalsNote(lines: number[]): string {
  const rest = lines.length - MOST_NAMED;
  const named = [...lines.slice(0, MOST_NAMED).map(String), ...(rest > 0 ? [`${rest} more`] : [])];
  return `Rows of totals, averages and limits are not used: line${lines.length > 1 ? 's' : ''} ${listText(named)}.`;
}
