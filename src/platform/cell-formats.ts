import { strFromU8, unzipSync } from 'fflate';

/** One file of a zip archive. Empty if it is not there. */
function zipText(zip: Buffer, name: string): string {
  const file = unzipSync(zip, { filter: (entry) => entry.name === name })[name];
  return file ? strFromU8(file) : '';
}

const tags = (xml: string, name: string): string[] => xml.match(new RegExp(`<(?:\\w+:)?${name}\\b[^>]*>`, 'g')) ?? [];
const attribute = (tag: string, name: string): string => new RegExp(`[\\s:]${name}="([^"]*)"`).exec(tag)?.[1] ?? '';

/** Quoted or escaped text, a colour or a padding, or any one sign of a format code. */
const PIECE = /"[^"]*"|\\.|[_*].|\[[^\]]*\]|General|./gi;
const ENTITIES: Record<string, string> = { quot: '"', amp: '&', apos: "'", lt: '<', gt: '>' };

type Format = (value: number) => string;

/** Undefined for a date, or a format that adds no words and no percent. A figure is never rounded to its format. */
function formatOf(escaped: string): Format | undefined {
  const code = escaped.replace(/&(?:#(x?[\da-f]+)|(\w+));/gi, (whole, number, name) =>
    number ? String.fromCharCode(Number(`0${number}`)) : (ENTITIES[name] ?? whole),
  );
  const all = [...(code.match(PIECE) ?? []), ';'];
  // Later sections are for negative numbers, noughts and text.
  const pieces = all.slice(0, all.indexOf(';'));
  const isFigure = (piece: string): boolean => /^(?:[0#?]|General)$/i.test(piece);
  if (!pieces.some(isFigure) || pieces.some((piece) => /^[ymdhs]$/i.test(piece))) return undefined;
  const textOf = (part: string[]): string =>
    part.map((piece) => (/^[_*[.,]/.test(piece) ? '' : piece.replace(/^["\\]|(?<=^".*)"$/g, ''))).join('');
  const before = textOf(pieces.slice(0, pieces.findIndex(isFigure)));
  const after = textOf(pieces.slice(pieces.findLastIndex(isFigure) + 1));
  if (!/[a-z%℃℉]/i.test(before + after)) return undefined;
  // A quoted or escaped % is only a label.
  const scale = pieces.includes('%') ? 100 : 1;
  const digits = /^0+/.exec(pieces.slice(pieces.findIndex(isFigure)).join(''))?.[0].length ?? 1;
  const figure = (value: number): string =>
    String(Number((value * scale).toFixed(6))).replace(/\d+/, (whole) => whole.padStart(digits, '0'));
  return (value) => `${before}${figure(value)}${after}`.replace(/\s+/g, ' ').trim();
}

function formatsByStyle(styles: string): (Format | undefined)[] {
  const codes = new Map(Object.entries({ 9: '0%', 10: '0.00%' }));
  for (const tag of tags(styles.split('cellXfs')[0] ?? '', 'numFmt'))
    codes.set(attribute(tag, 'numFmtId'), attribute(tag, 'formatCode'));
  return tags(styles.split('cellXfs')[1] ?? '', 'xf').map((tag) =>
    formatOf(codes.get(attribute(tag, 'numFmtId')) ?? ''),
  );
}

/**
 * The text of a sheet's numbers whose format gives a percent, a unit or other words, by "row,column" counted from 0.
 * The workbook reader gives no formats.
 */
export function formattedCells(workbook: Buffer, sheetIndex: number): Map<string, string> {
  const found = new Map<string, string>();
  const formats = formatsByStyle(zipText(workbook, 'xl/styles.xml'));
  if (!formats.some(Boolean)) return found;
  const id = attribute(tags(zipText(workbook, 'xl/workbook.xml'), 'sheet')[sheetIndex] ?? '', 'id');
  const links = tags(zipText(workbook, 'xl/_rels/workbook.xml.rels'), 'Relationship');
  const target = attribute(links.find((tag) => attribute(tag, 'Id') === id) ?? '', 'Target');
  const sheet = zipText(workbook, target.startsWith('/') ? target.slice(1) : `xl/${target}`);
  for (const cell of sheet.split(/<(?:\w+:)?c(?=[\s/>])/).slice(1)) {
    const tag = cell.slice(0, cell.indexOf('>'));
    const format = formats[Number(attribute(tag, 's'))];
    const value = /<(?:\w+:)?v>([^<]+)</.exec(cell)?.[1];
    if (!format || !value || !/^n?$/.test(attribute(tag, 't'))) continue;
    const [, letters = '', row] = /^([A-Z]+)(\d+)$/.exec(attribute(tag, 'r')) ?? [];
    const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
    found.set(`${Number(row) - 1},${column - 1}`, format(Number(value)));
  }
  return found;
}
