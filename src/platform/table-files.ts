import { InputError, messageOf } from '../base/errors.js';
import { isZip, mended, readBytes, readLines } from '../base/files.js';
import { MINUTE } from '../base/time.js';
import { readTable, type Table } from '../domain/weather/table/index.js';
import { escaped } from '../domain/weather/table/lines.js';
import { readSheets, type Sheet, type SheetOptions } from '../domain/weather/table/sheets.js';
import { formattedCells } from './cell-formats.js';

/** A workbook is read whole, and takes many times its size in memory. */
const LARGEST_WORKBOOK_MB = 8;

function cellText(cell: unknown): string {
  if (!(cell instanceof Date)) return mended(String(cell ?? ''));
  // A spreadsheet's times have no zone, and are fractions of a day that may fall just short of the minute.
  const [day = '', clock = ''] = new Date(Math.round(cell.getTime() / MINUTE) * MINUTE).toISOString().split('T');
  // A time with no date is on the spreadsheet's day nought.
  if (day < '1905') return clock.slice(0, 5);
  return clock.startsWith('00:00') ? day : `${day} ${clock.slice(0, 5)}`;
}

export async function sheetsOf(path: string): Promise<Sheet[]> {
  const bytes = readBytes(path, LARGEST_WORKBOOK_MB);
  const { default: readWorkbook } = await import('read-excel-file/node');
  const sheets = await readWorkbook(bytes).catch((error: unknown) => {
    throw new InputError('unreadable', `${path} is not an .xlsx workbook (${messageOf(error)}). Save it as CSV.`);
  });
  const filled = sheets.flatMap(({ sheet: name, data }, index) => {
    if (data.length === 0) return [];
    const formatted = formattedCells(bytes, index);
    // A sheet of one column is text that was pasted whole, so its quotation marks are those of CSV.
    const written = data.some((cells) => cells.length > 1)
      ? escaped
      : (text: string): string => text.replace(/\s+/g, ' ');
    const lines = data.map((cells, row) =>
      cells.map((cell, column) => written(formatted.get(`${row},${column}`) ?? cellText(cell))).join('\t'),
    );
    return { name, lines };
  });
  if (filled.length === 0) throw new InputError('unreadable', `${path} is empty.`);
  return filled;
}

/** A text file, which is read a line at a time, or an .xlsx workbook. */
export async function readTableFile(path: string, options: SheetOptions): Promise<Table> {
  return isZip(path) ? readSheets(await sheetsOf(path), options) : readTable(readLines(path), options);
}
