// Files that are not a header over rows, each put in that form.

import { isMeasure, isWhen } from './columns.js';
import { columnOf } from './headings.js';
import { cellsOf, cellsUnder, isBlank, MARKS, type Separator, type TableLine, type TextLine } from './lines.js';
import type { Notes } from './notes.js';
import { FW13 } from './sources.js';

export interface Shape {
  /** Whatever stands above the header. */
  title: string;
  header: string[];
  rows: Iterable<TableLine>;
}

/** A spreadsheet shows `####` or `#VALUE!` in a cell that is at fault, and that makes no comment of its row. */
function isHashedRow(text: string, separator: Separator, header: string[]): boolean {
  const cells = text[0] === '#' ? cellsOf(text, separator) : undefined;
  return cells?.length === header.length && cells.slice(1).some((cell) => /^[\d.]+$/.test(cell));
}

function isHeader(cells: string[], header: string[]): boolean {
  if (cells[0] && cells[0] === header[0]) return cells.filter(Boolean).length > 1;
  if (cells.some((cell) => /^[-\d.,:/ ]+$/.test(cell))) return false;
  const columns = cells.flatMap((cell, index) => (cell && columnOf(cell, index)) || []);
  return columns.some(isWhen) && columns.some(isMeasure);
}

/** The rows after line `after`, less comments and repeats of the header. */
export function* rowsOf(
  lines: Iterable<TextLine>,
  after: number,
  separator: Separator,
  header: string[],
): Generator<TableLine> {
  const endsInRemarks = separator === ',' && /^(?:notes?|comments?|remarks?)$/i.test(header.at(-1) ?? '');
  let other = 0;
  let headings = '';
  for (const { line, text } of lines) {
    if (line === after) headings = text;
    if (line <= after || (isBlank(text) && !isHashedRow(text, separator, header))) continue;
    const cells = cellsUnder(headings, text, separator);
    // A last column of remarks may hold commas of its own.
    if (
      cells &&
      endsInRemarks &&
      cells.length > header.length &&
      cells.slice(header.length - 1).every((cell) => /^\p{L}{2}/u.test(cell))
    )
      cells.push(cells.splice(header.length - 1).join(', '));
    if (cells && isHeader(cells, header)) {
      const isSame = cells.every((cell, index) => header[index]?.toLowerCase().includes(cell.toLowerCase()) ?? !cell);
      other = isSame ? 0 : line;
    } else if (other) {
      const fault = `Line ${line} is under another header, on line ${other}. Save that table as a file of its own.`;
      // Daily figures under an hourly table cast no doubt on its hours.
      const isAside = header[0] === 'time' && /^\d{4}-\d\d-\d\d$/.test(cells?.[0] ?? '');
      yield { line, cells: cells ?? [], fault, isAside };
    } else if (!cells)
      yield { line, cells: [], fault: `Line ${line} cannot be split. Look for a stray quotation mark.` };
    else if (typeof separator !== 'string' && cells.length !== header.length)
      yield {
        line,
        cells: /\d\s+\d/.test(text) ? [] : [text.trim()],
        fault: `Line ${line} does not line up with the header. Save the table as CSV.`,
      };
    else if (cells.length > header.length && cells.slice(header.length).some(Boolean)) {
      const fault = `Line ${line} has ${cells.length} cells, and the header ${header.length}. Put quotes round any value that holds a comma.`;
      yield { line, cells, fault };
    } else if (!cells.every((cell, index) => cell === header[index])) yield { line, cells };
  }
}

function* fw13Rows(lines: Iterable<TextLine>, notes: Notes): Generator<TableLine> {
  for (const { line, text } of lines) {
    if (isBlank(text)) continue;
    // Some writers put -9999 in a field of three, which shifts all that follows.
    if (!FW13.record.test(text) || text.includes('-9999')) {
      yield { line, cells: [], fault: `Line ${line} is not a sound FW13 record.` };
      continue;
    }
    const isMetric = /[24]/.test(text.charAt(FW13.measurementType - 1));
    const speed = isMetric ? 'km/h' : 'mph';
    const units: Record<string, string> = { temperature: isMetric ? 'C' : 'F', wind: speed, gust: speed };
    const hasHumidity = text.charAt(FW13.moistureType - 1) === '2';
    if (!hasHumidity) notes.add('Rows that give a wet bulb or a dew point have no humidity. Export relative humidity.');
    const cells = Object.entries(FW13.fields).map(([name, [first, last]]) => {
      const field = text.slice(first - 1, last);
      const value = name.startsWith('time') ? field.replaceAll(' ', '0') : field.trim();
      return value === '' || (name === 'humidity' && !hasHumidity) ? '' : value + (units[name] ?? '');
    });
    yield { line, cells };
  }
}

export function fixedWidth(head: TextLine[], all: Iterable<TextLine>, notes: Notes): Shape | undefined {
  if (!head.some(({ text }) => FW13.record.test(text))) return undefined;
  notes.add('This is read as an FW13 file, in local standard time.');
  return { title: '', header: Object.keys(FW13.fields), rows: fw13Rows(all, notes) };
}

/** WRCC's header is three lines that begin with colons: the units, and then each name in two halves. */
export function stacked(head: TextLine[], all: Iterable<TextLine>): Shape | undefined {
  const at = head.findIndex(({ text }) => /^\s*:\s*YYMMDDhhmm/i.test(text));
  const last = head[at];
  const separator = MARKS.find((mark) => last?.text.includes(mark));
  if (!last || at < 2 || !separator) return undefined;
  const [units = [], upper = [], lower = []] = head
    .slice(at - 2, at + 1)
    .map(({ text }) => cellsOf(text.replace(/^\s*:/, ''), separator));
  const header = upper.map((name, index) =>
    `${name} ${lower[index] ?? ''}${units[index] ? ` (${units[index]})` : ''}`.replace(/ +/g, ' ').trim(),
  );
  return { title: '', header, rows: rowsOf(all, last.line, separator, header) };
}
