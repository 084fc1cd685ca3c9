import { InputError, messageOf } from '../base/errors.js';
import { isZip, readBytes, readLines } from '../base/files.js';
import { listText } from '../base/lists.js';
import { MINUTE } from '../base/time.js';
import { isMeasure } from '../domain/weather/table/columns.js';
import { HEAD } from '../domain/weather/table/header.js';
import { columnOf } from '../domain/weather/table/headings.js';
import type { Notes } from '../domain/weather/table/notes.js';
import { percentCells } from './percent-cells.js';

/** A workbook is read whole, and takes many times its size in memory. */
const LARGEST_WORKBOOK_MB = 8;

function cellText(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? '').replace(/\s+/g, ' ');
  // A spreadsheet's times have no zone, and are fractions of a day that may fall just short of the minute.
  const [day = '', clock = ''] = new Date(Math.round(cell.getTime() / MINUTE) * MINUTE).toISOString().split('T');
  // A time with no date is on the spreadsheet's day nought.
  if (day < '1905') return clock.slice(0, 5);
  return clock.startsWith('00:00') ? day : `${day} ${clock.slice(0, 5)}`;
}

/** The measures that a sheet names, if it has a row of figures. */
function measuresIn(data: unknown[][]): string[] {
  const rows = data.slice(0, HEAD).map((cells) => cells.map(cellText));
  if (!rows.some((cells) => cells.filter((cell) => /^\d/.test(cell)).length > 1)) return [];
  return rows
    .flat()
    .flatMap((cell) => [columnOf(cell, 0)].flatMap((column) => (column && isMeasure(column) ? column.key : [])));
}

/** The sheet with the most rows, since the others tend to hold notes or a summary. */
async function workbookLines(path: string, notes: Notes): Promise<string[]> {
  const bytes = readBytes(path, LARGEST_WORKBOOK_MB);
  const { default: readWorkbook } = await import('read-excel-file/node');
  const sheets = await readWorkbook(bytes).catch((error: unknown) => {
    throw new InputError('unreadable', `${path} is not an .xlsx workbook (${messageOf(error)}). Save it as CSV.`);
  });
  const [longest, ...others] = sheets
    .filter(({ data }) => data.length > 0)
    .sort((a, b) => b.data.length - a.data.length);
  if (!longest) throw new InputError('unreadable', `${path} is empty.`);
  const only = `Only the longest sheet, "${longest.sheet}", is read.`;
  const read = new Set(others.length > 0 ? measuresIn(longest.data) : []);
  const tables = others.filter(({ data }) => measuresIn(data).some((key) => read.has(key)));
  const names = listText(tables.map(({ sheet }) => `"${sheet}"`));
  if (names) {
    const advice = `${only} There are readings in ${names} too. Put them in one sheet, or save each as a file of its own.`;
    notes.add(advice);
    notes.doubt('tables', advice);
  } else if (others.length > 0) notes.add(only);
  const percents = percentCells(bytes, sheets.indexOf(longest));
  const shown = (cell: unknown, row: number, column: number): string =>
    typeof cell === 'number' && percents.has(`${row},${column}`)
      ? `${Number((cell * 100).toFixed(6))}%`
      : cellText(cell);
  return longest.data.map((cells, row) => cells.map((cell, column) => shown(cell, row, column)).join('\t'));
}

/** The lines of a text file, read as they are asked for, or the rows of an .xlsx workbook with tabs between cells. */
export async function tableLines(path: string, notes: Notes): Promise<Iterable<string>> {
  return isZip(path) ? workbookLines(path, notes) : readLines(path);
}
