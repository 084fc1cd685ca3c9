// Places merged over their measures, or measures over their places, in two rows of headings.

import { unique } from '../../../base/lists.js';
import type { Instant } from '../../../base/time.js';
import { fuelNamed, isSomeDay, keyNamed, saidIn } from './cross-headings.js';
import { cellsOf, MARKS, type TextLine } from './lines.js';

/** These tell one place's readings apart. */
const NO_PLACE =
  /\d\d|\b(?:\d? ?[ap]\.?m|morning|afternoon|evening|noon|tomorrow|min\w{0,4}|max\w{0,4}|high|low|avg|average|mean|normal|record|change|previous|last)\b/i;

/** The two rows as one, with headings such as `Dane FFMC`. */
function joined(upper: string[], lower: string[], now: Instant): string[] | undefined {
  const isPlace = (cell: string): boolean =>
    !keyNamed(cell) &&
    !NO_PLACE.test(cell) &&
    !isSomeDay(cell) &&
    [saidIn(cell, now)].some(({ rest, fuels, date }) => /[a-z]/i.test(rest) && !fuels[0] && !date);
  const corner = lower[0] || upper[0] || '';
  if (!/^(?:date|time)$/.test(keyNamed(corner))) return undefined;
  const overs = lower.map((_, index) => upper.slice(1, index + 1).findLast(Boolean) ?? '');
  const pairs = lower.flatMap((under, index) => (index > 0 && under ? { under, over: overs[index] ?? '' } : []));
  const places = pairs.flatMap(({ over, under }) => (fuelNamed(under) ? over : fuelNamed(over) ? under : []));
  const names = unique(places);
  if (names.length < 2 || names.length === places.length || !names.every(isPlace)) return undefined;
  // With no measure repeated, the upper row only groups one place's columns.
  const fuels = pairs.flatMap(({ over, under }) => fuelNamed(under) ?? fuelNamed(over) ?? []);
  if (unique(fuels).length === fuels.length) return undefined;
  // A column of something else must not be taken for a place's fuel.
  const isRead = (under: string, over: string): boolean => Boolean(under && (fuelNamed(under) ?? fuelNamed(over)));
  return lower.map((under, index) => {
    const over = overs[index] ?? '';
    return index === 0 ? corner : isRead(under, over) ? `${over} ${under}` : '';
  });
}

/** Rewrites a file's lines with such headings in one row. Undefined if it has none. */
export function placesOver(head: TextLine[], now: Instant): ((lines: Iterable<TextLine>) => TextLine[]) | undefined {
  for (const mark of MARKS)
    for (const [at, upper] of head.slice(0, 10).entries()) {
      const lower = head[at + 1];
      if (!lower?.text.includes(mark) || lower.text.length > 10_000) continue;
      const header = joined(cellsOf(upper.text, mark) ?? [], cellsOf(lower.text, mark) ?? [], now);
      if (!header) continue;
      const text = header.map((cell) => `"${cell.replaceAll('"', '')}"`).join(mark);
      return (lines) =>
        [...lines].flatMap((each) =>
          each.line === upper.line ? [] : each.line === lower.line ? { ...each, text } : each,
        );
    }
  return undefined;
}
