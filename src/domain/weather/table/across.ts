// A table whose hours run across, with a name at the start of each line.

import { InputError } from '../../../base/errors.js';
import { groupBy, unique } from '../../../base/lists.js';
import { DAY, type Instant } from '../../../base/time.js';
import { isMeasure, isWhen, type TableColumn } from './columns.js';
import { extremeOf } from './extremes.js';
import { columnOf } from './headings.js';
import { cellsOf, MARKS, type TableLine, type TextLine } from './lines.js';
import type { Notes } from './notes.js';
import type { Shape } from './shapes.js';
import { wallOf } from './times.js';
import { NO_YEAR, nearestYear, withYear } from './years.js';

interface Series extends TableLine {
  name: string;
  column?: TableColumn;
}

const CLOCK = /^(?:\d\d?:?[0-5]\d(?: ?[ap]m)?|\d\d? ?[ap]m|noon)$/i;

/** The NWS gives only a month and day. */
function dayOf(cell: string, now: Instant): Instant | undefined {
  const [, month, day] = /^(\d\d?)\/(\d\d?)$/.exec(cell) ?? [];
  const year = nearestYear(Number(month), Number(day), now);
  return month ? Date.UTC(year, Number(month) - 1, Number(day)) : undefined;
}

/** Pasting the NWS's table may move its dates, so its hours, from 0 to 23, show where days turn. */
function datesFor(dates: string[], hours: string[], now: Instant): string[] {
  const first = dayOf(dates.find(Boolean) ?? '', now);
  const areBare = hours.every((hour) => /^\d\d?$/.test(hour)) && hours.some((hour) => Number(hour) > 12);
  if (first === undefined || !areBare || hours.every((_, index) => dates[index])) return dates;
  let day = first;
  return hours.map((hour, index) => {
    if (Number(hour) < Number(hours[index - 1])) day += DAY;
    return new Date(day).toISOString().slice(0, 10);
  });
}

/** A corner cell may be empty, or say `Date/Time` for two lines, so the cells show which has the dates or the hours. */
function nameOf(corner: string, cells: string[], now: Instant): string {
  const column = columnOf(corner, 0);
  const filled = cells.filter(Boolean);
  if (filled.length === 0 || (corner && !(column && isWhen(column)))) return corner;
  const isDate = (cell: string): boolean => wallOf(withYear(cell, now) ?? cell, false)?.hasClock === false;
  const key = filled.every(isDate) ? 'date' : filled.every((cell) => CLOCK.test(cell)) && 'time';
  if (!key || (column && (column.key === 'date') === (key === 'date'))) return corner;
  return column?.stated ? `${key} (${column.stated})` : key;
}

/** Tells apart the lines of a block that share a name, so that none is lost. */
function byName(block: Series[]): Map<string, Series> {
  const alike = [...groupBy(block, ({ name }) => name).values()];
  const idOf = (each: Series): string => `${each.name}\n${alike.find((same) => same.includes(each))?.indexOf(each)}`;
  return new Map(block.map((each) => [idOf(each), each]));
}

function rowsIn(block: [Series, ...Series[]], ids: string[], now: Instant): TableLine[] {
  const clock = block.find(({ column }) => column?.key === 'hour' || column?.key === 'time') ?? block[0];
  const hours = clock.cells.slice(0, clock.cells.findLastIndex(Boolean) + 1);
  for (const { line, cells } of block.filter(({ column }) => column && isMeasure(column))) {
    const at = cells.findIndex((cell, index) => /^-?\d/.test(cell) && !hours[index]);
    if (at >= 0)
      throw new InputError(
        'unreadable',
        `Line ${line} has "${cells[at]}" in column ${at + 2}, where line ${clock.line} gives no time. Give each column its own, on a line that begins with "time" or "date".`,
      );
  }
  const named = byName(block);
  const series = ids.map((id) => {
    const { column, cells = [] } = named.get(id) ?? {};
    if (column?.key === 'date') return datesFor(cells, hours, now);
    // The NWS shows no chance of thunder as two dashes.
    return cells.map((cell) => (column?.key === 'thunder' && cell === '--' ? '0' : cell));
  });
  return hours.map((_, index) => ({ line: clock.line, cells: series.map((cells) => cells[index] ?? '') }));
}

/** Turns such a table into a header over rows. It may go on in further blocks. */
export function across(head: TextLine[], now: Instant, notes: Notes): Shape | undefined {
  for (const separator of MARKS) {
    const lines = head.flatMap(({ line, text }): Series[] => {
      const [corner = '', ...cells] = cellsOf(text, separator) ?? [];
      const name = nameOf(corner, cells, now);
      return cells.length > 0 && (name || cells.some(Boolean))
        ? [{ line, name, cells, column: columnOf(name, 0) ?? extremeOf(name, 0) }]
        : [];
    });
    const first = lines.find(({ column }) => column && isWhen(column));
    const hasValues = ({ column, cells }: Series): boolean =>
      Boolean(column && isMeasure(column)) && cells.some((cell) => /\d/.test(cell));
    if (!first || !lines.some(hasValues)) continue;
    let block = 0;
    const blocks = [
      ...groupBy(lines.slice(lines.indexOf(first)), ({ name }) => (name === first.name ? ++block : block)).values(),
    ];
    const ids = unique(blocks.flatMap((own) => [...byName(own).keys()]));
    if (dayOf(first.cells.find(Boolean) ?? '', now)) notes.add(NO_YEAR);
    const title = head.filter(({ line }) => line < first.line).map(({ text }) => text);
    return {
      title: title.join('\n'),
      header: ids.map((id) => id.replace(/\n.*/, '')),
      rows: blocks.flatMap((own) => rowsIn(own, ids, now)),
    };
  }
  return undefined;
}
