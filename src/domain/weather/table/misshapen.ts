// Signs that a sheet's headings were not all understood. Reading on would pick among its columns by their position.

import { InputError } from '../../../base/errors.js';
import { isMeasure, type TableColumn } from './columns.js';
import type { TableLine } from './lines.js';
import type { Notes } from './notes.js';

/** How a logger says that it summed up a column. */
export const METHOD = /^(?:|smp|avg|min|max|tot|std|wvc|tm[nx])$/i;
const MISSING = /^(?:m+|n\/?a|nan|null|none|missing|\W*)$/i;

function hasFigure(cell = ''): boolean {
  return /^\D{0,6}\d/.test(cell);
}

/** A merged heading is saved in its first column alone, so figures with no heading may be as much its own. */
export function dropUnheaded(header: string[], columns: TableColumn[], sample: TableLine[], notes: Notes): void {
  for (const { key, index, header: name } of columns.filter(isMeasure)) {
    const filled = sample.filter(({ cells, fault }) => !fault && hasFigure(cells[index]));
    const beside = filled.filter(({ cells }) => /^-?[\d.,]+$/.test(cells[index + 1] ?? ''));
    if (!header[index + 1] && beside.length > filled.length / 2)
      notes.drop(
        key,
        `The figures after those of "${name}" have no heading, so I cannot tell which are meant. Give each its own whole heading, or remove one.`,
      );
  }
}

/** Words under a measure's heading, before any figures, may change what it holds. */
export function mustNotBeHeadings({ line, cells }: TableLine, columns: TableColumn[]): void {
  const measures = columns.filter(isMeasure);
  const worded = measures.find(({ index }) => !MISSING.test(cells[index] ?? ''));
  if (!worded || measures.some(({ index }) => /^-?[\d.,]+$/.test(cells[index] ?? ''))) return;
  throw new InputError(
    'unreadable',
    `Line ${line} has "${cells[worded.index]?.slice(0, 40)}" under "${worded.header}", and may be more headings. Put each column's whole heading in one row, or remove that line.`,
  );
}
