// Weather for several places side by side, each with its name over its own columns.

import { unique } from '../../../base/lists.js';
import type { Instant } from '../../../base/time.js';
import { isWhen, lowWind, MAIN } from './columns.js';
import { isSomeDay, keyNamed, saidIn } from './cross-headings.js';
import { columnOf } from './headings.js';
import { cellsOf, MARKS, type TableLine, type TextLine } from './lines.js';
import { rowsOf, type Shape } from './shapes.js';
import { namesZone } from './time-zones.js';
import { PLACES } from './whereabouts.js';

/** These set blocks apart by something other than their place. */
const NO_PLACE =
  /^(?:[ap]\.?m\.?|morning|afternoon|evening|night|day(?: ?\d)?|min\w{0,4}|max\w{0,4}|high|low|avg|average|mean|start|end|before|after|metric|english)$|^\d/i;

function isPlaceName(name: string, now: Instant): boolean {
  const { date, isForecast, rest } = saidIn(name, now);
  const isOther = NO_PLACE.test(name) || isSomeDay(name) || lowWind(name) || namesZone(name) || keyNamed(name);
  return rest !== '' && !date && !isForecast && !isOther;
}

/** Undefined unless each name stands over the same headings, and the times stand before them or among them. */
function blocksIn(upper: string[], lower: string[], now: Instant): { header: string[]; starts: number[] } | undefined {
  // A merged heading is saved in its first column alone, or in each.
  const starts = upper.flatMap((name, at) => (name && name !== upper[at - 1] && !keyNamed(name) ? at : []));
  const [first = 0, second] = starts;
  if (second === undefined) return undefined;
  const blocks = starts.map((start, at) =>
    lower
      .slice(start, starts[at + 1])
      .join('\t')
      .trimEnd(),
  );
  const own = lower.slice(first, second);
  const header = [...lower.slice(0, first).map((name, at) => name || upper[at] || ''), ...own];
  const columns = header.flatMap((name, at) => columnOf(name, at) ?? []);
  const fits =
    unique(blocks).length === 1 &&
    MAIN.filter((key) => own.some((name) => keyNamed(name) === key)).length > 1 &&
    columns.some(isWhen) &&
    !columns.some(({ key }) => PLACES.includes(key)) &&
    starts.every((start) => isPlaceName(upper[start] ?? '', now));
  return fits ? { header, starts } : undefined;
}

/** Gives a row for each place and time, or undefined if the file is not such a sheet. */
export function placeBlocks(head: TextLine[], all: Iterable<TextLine>, now: Instant): Shape | undefined {
  for (const [at, { text }] of head.entries()) {
    const next = head[at + 1];
    if (!next || text.length > 10_000 || !/[a-z]{2}/i.test(text) || /(?:^|[,;\t|])[\d.]+[,;\t|]/.test(next.text))
      continue;
    for (const mark of MARKS) {
      const [upper = [], lower = []] = [cellsOf(text, mark), cellsOf(next.text, mark)];
      const found = blocksIn(upper, lower, now);
      if (!found) continue;
      const { header, starts } = found;
      const lead = starts[0] ?? 0;
      const rows = function* (): Generator<TableLine> {
        for (const row of rowsOf(all, next.line, mark, lower)) {
          const filled = starts.flatMap((start) => {
            const own = header.slice(lead).map((_, index) => row.cells[start + index] ?? '');
            return own.some(Boolean)
              ? { ...row, cells: [...row.cells.slice(0, lead), ...own, upper[start] ?? ''] }
              : [];
          });
          yield* row.fault || filled.length === 0 ? [{ ...row, cells: row.cells.slice(0, header.length) }] : filled;
        }
      };
      const title = head.slice(0, at).map((line) => line.text);
      return { title: title.join('\n'), header: [...header, 'county'], rows: rows() };
    }
  }
  return undefined;
}
