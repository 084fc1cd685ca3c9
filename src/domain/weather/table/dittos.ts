import type { TableColumn } from './columns.js';
import { DITTO } from './lines.js';
import { PLACES } from './whereabouts.js';

/** Fills each ditto from the row above. A date's is left empty, since the day may have changed at midnight. */
export function fillDittos(cells: string[], above: string[] | undefined, columns: TableColumn[]): void {
  for (const [index, text] of cells.entries()) {
    if (!DITTO.test(text) && !/^same$/i.test(text)) continue;
    const key = columns.find((column) => column.index === index)?.key;
    if (key === 'date') cells[index] = '';
    else if (key && PLACES.includes(key)) cells[index] = above?.[index] ?? '';
    // In a column of units, the mark may mean inches.
    else if (above && DITTO.test(text) && !columns.some(({ unitIndex }) => unitIndex === index))
      cells[index] = above[index] || text;
  }
}
