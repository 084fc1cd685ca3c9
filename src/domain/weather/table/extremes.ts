// `Min RH`, `Max Temp` and `Max Wind` are each hour's in a table of hours, and the whole day's in a table of days.

import { groupBy, unique } from '../../../base/lists.js';
import { peakWind } from './any-order.js';
import { isMeasure, isWhen, type TableColumn, unitNamed } from './columns.js';
import { columnOf } from './headings.js';
import type { TableLine } from './lines.js';
import { spaced } from './words.js';

/** Only the end that is nearer to critical can stand for the hour. */
const ENDS = {
  humidity: /\b(?:min(?:imum)?|lo|low(?:est)?)\b\.?/i,
  temperature: /\b(?:max(?:imum)?|hi|high(?:est)?)\b\.?/i,
};
const CLOCK = /\d\d?(?::\d\d| ?[ap]\.?m\b).*|\bnoon\b|(?<=\/\d+ |-\d\d[ T])\d{4}\b.*/i;

export function extremeOf(header: string, index: number): TableColumn | undefined {
  const words = spaced(header.replace(/(?<=rh|temp)(?=min|max)|(?<=min|max)(?=rh|temp)/i, ' '));
  for (const [key, end] of Object.entries(ENDS)) {
    const column = end.test(words)
      ? columnOf(
          words
            .replace(end, '')
            .replace(/\(\s*\)/, '')
            .trim(),
          index,
        )
      : undefined;
    if (column?.key === key && isMeasure(column) && (!column.stated || unitNamed(column.key, column.stated)))
      return { ...column, header, isLoose: true };
  }
  return /wind/i.test(header) ? peakWind(header, index) : undefined;
}

/** Adds each that is the only column for its measure. */
export function withExtremes(columns: TableColumn[], header: string[], units: string[] = []): TableColumn[] {
  if (!columns.some(isWhen)) return columns;
  const all = header.flatMap((name, index) => extremeOf(name, index) ?? []);
  const plain = columns.filter((column) => !all.some(({ index }) => index === column.index && !column.isLoose));
  const sole = all.filter((own) => [...plain, ...all].filter(({ key }) => key === own.key).length === 1);
  return [
    ...columns.filter((column) => !sole.some(({ index }) => index === column.index)),
    ...sole.map((column) => ({ ...column, stated: column.stated || units[column.index] || '' })),
  ];
}

/** Whether some place has rows for two times of one day. */
export function isOfHours(columns: TableColumn[], sample: TableLine[]): boolean {
  const labels = columns.filter((column) => !isMeasure(column));
  const rows = sample.map(({ cells }) => {
    const parts = labels.map((column) => {
      const cell = cells[column.index] ?? '';
      const isBare = column.key !== 'date' && /^\d{1,4}$/.test(cell);
      const clock = isWhen(column) ? (isBare ? cell : (CLOCK.exec(cell)?.[0] ?? '')) : '';
      return { clock, day: cell.replace(clock, '') };
    });
    return { day: parts.map(({ day }) => day).join(), clock: parts.map(({ clock }) => clock).join('') };
  });
  return [...groupBy(rows, ({ day }) => day).values()].some(
    (same) => unique(same.flatMap(({ clock }) => clock || [])).length > 1,
  );
}
