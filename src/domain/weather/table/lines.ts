import { parse } from 'csv-parse/sync';

export interface TextLine {
  line: number;
  text: string;
}

export interface TableLine {
  line: number;
  cells: string[];
  /** Why its cells cannot be trusted. */
  fault?: string;
  /** Set on a row that cannot bear on any verdict. */
  isAside?: boolean;
  /** The time of day that the heading over its figures gives. */
  clock?: string;
}

export type Separator = string | RegExp;

export const MARKS = [',', ';', '\t', '|'];
/** Columns that are lined up with spaces come last, since a cell may hold a space. */
export const SEPARATORS: Separator[] = [...MARKS, / {2,}/g, / +/g];

export const MISSING =
  /^(|m|mm|#?n\/?a|nan|null|none|no gusts?|missing|msg|nr|vrbl?|var|[-–—?*.]+|(-9{2,}|-99\d|9{3,})([.,][09]+)?)$/i;

const OPENS_QUOTE = /(?:^|[,;\t|])"(?:[^"]|"")*$/;
const CLOSES_QUOTE = /^(?:[^"]|"")*"(?:[,;\t|]|$)/;
const TALLEST_CELL = 10;
const LONGEST_ROW = 100_000;

function isOpen(text: string): boolean {
  let quotes = 0;
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) quotes++;
  return quotes % 2 === 1 && text.length < LONGEST_ROW && OPENS_QUOTE.test(text);
}

/** A mark that stands for the cell above. */
export const DITTO = /^(?:["'“”〃′]+|ditto)$/i;
const FIGURE = /^\s*-?\d[-\d.:/%]*\s*$/;

/** Whether two quotation marks have rows between them, and so are dittos or inches and not the ends of one cell. */
function spansRows(first: string, between: string[], last: string): boolean {
  const opening = first.indexOf('"', OPENS_QUOTE.exec(first)?.index);
  const inside = [first.slice(opening + 1), ...between, /^(?:[^"]|"")*/.exec(last)?.[0] ?? ''];
  const mark = MARKS.find((each) => each === first[opening - 1]) ?? MARKS.find((each) => first.includes(each)) ?? /\s+/;
  const cells = inside.map((line) => line.split(mark));
  if (!cells[0]?.[0]?.trim() && !cells.at(-1)?.at(-1)?.trim()) return true;
  const marks = cells.flat().length - cells.length;
  const before = first.slice(0, opening).split(mark).length - 1;
  return marks >= Math.max(2, before) && cells.flat().some((cell) => FIGURE.test(cell));
}

/** A cell as CSV writes it, so that none of its own characters is taken for the table's. */
export function escaped(cell: string): string {
  const text = cell.normalize('NFKC').replace(/\s+/g, ' ');
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Escapes each ditto, and each remark whose opening quotation mark is never closed. */
function withStraysEscaped(line: string, delimiter: string): string {
  const pieces = line.split(delimiter);
  for (let at = 0; at < pieces.length; at++) {
    const piece = pieces[at]?.trim() ?? '';
    if (piece[0] !== '"' || /^"(?:[^"]|"")*"$/.test(piece)) continue;
    let end = at + 1;
    while (end < pieces.length && !pieces[end]?.replaceAll('""', '').includes('"')) end++;
    const closer = pieces[end]?.trim() ?? '';
    const isClosed = /^(?:[^"]|"")*"$/.test(closer);
    // A quoted cell hardly begins with a separator, except as `", and more"` does.
    const isWords = isClosed && closer !== '"' && end === at + 1 && /^ \D/.test(pieces[end] ?? '');
    const isDitto = piece === '"' && !isWords;
    if (isDitto || (!isClosed && /^"\p{L}[^"]*$/u.test(piece))) pieces[at] = escaped(piece);
    else if (isClosed) at = end;
  }
  return pieces.join(delimiter);
}

/** Numbers the lines, and joins those of a quoted cell that holds line breaks. A stray quote spoils only its line. */
export function* numbered(lines: Iterable<string>): Generator<TextLine> {
  let line = 0;
  let held: TextLine[] = [];
  for (const raw of lines) {
    const text = /[^\t -~]/.test(raw) ? raw.normalize('NFKC').replace(/[\ufeff\u200b]/g, '') : raw;
    let next = { line: ++line, text };
    if (held[0]) {
      if (!text.includes('"') && held.length < TALLEST_CELL) {
        held.push(next);
        continue;
      }
      const between = held.slice(1).map((each) => each.text);
      if (text.length < LONGEST_ROW && CLOSES_QUOTE.test(text) && !spansRows(held[0].text, between, text))
        next = { line: held[0].line, text: [...held, next].map((each) => each.text).join(' ') };
      else yield* held;
      held = [];
    }
    if (isOpen(next.text)) held = [next];
    else yield next;
  }
  yield* held;
}

/** Puts a title above the first line, whose number stays 1. */
export function titled(lines: TextLine[], title?: string): TextLine[] {
  return title ? [{ line: 0, text: title }, ...lines] : lines;
}

function bare(cell: string): string {
  const text = cell.trim();
  if (text.length > 1 && text[0] === '"' && text.endsWith('"')) return text.slice(1, -1).trim();
  // Spreadsheets mark text in these two ways.
  return text[0] === '=' || text[0] === "'" ? text.replace(/^="(.*)"$|^'/, '$1').trim() : text;
}

/** Undefined for a line with a quotation mark that is never closed. */
export function cellsOf(text: string, separator: Separator): string[] | undefined {
  const [line, delimiter] =
    typeof separator === 'string' ? [text, separator] : [text.trim().replace(separator, '\t'), '\t'];
  // The parser is many times slower, and is needed only where a quoted cell holds a separator or a quote.
  const plain = line.split(delimiter).map(bare);
  if (!plain.some((cell) => cell.includes('"'))) return plain;
  try {
    return parse(withStraysEscaped(line, delimiter), {
      delimiter,
      relax_quotes: true,
      ltrim: delimiter !== '\t',
    })[0]?.map(bare);
  } catch {
    return undefined;
  }
}

/** A row's cells. Where spaces hide a blank cell, each is placed by the heading of `headings` that it stands under. */
export function cellsUnder(headings: string, text: string, separator: Separator): string[] | undefined {
  const split = cellsOf(text, separator);
  if (typeof separator === 'string' || !split || (headings + text).includes('\t')) return split;
  const spans = [...headings.matchAll(/\S+(?: \S+)*/g)];
  if (split.length >= spans.length || cellsOf(headings, separator)?.length !== spans.length) return split;
  const cells = spans.map(({ index }, at) => text.slice(at === 0 ? 0 : index, spans[at + 1]?.index));
  const isPlaced = spans.every(({ index, 0: heading }, at) => {
    const cell = cells[at] ?? '';
    const isCut = at > 0 && /^\S\S$/.test(text.slice(index - 1, index + 1));
    return !isCut && cell.search(/\S/) < heading.length + (at === 0 ? index : 0) && !/\S {2,}\S/.test(cell);
  });
  return isPlaced && cells.filter((cell) => cell.trim()).length > 1 ? cells.map(bare) : split;
}

export function isBlank(text: string): boolean {
  return !/[\p{L}\d%]/u.test(text) || /^\s*(#|```|<\/?\w+>\s*$)/.test(text);
}
