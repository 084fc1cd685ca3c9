// A fuels sheet with its dates or its places across the top. Each figure takes its date, its measure and its place
// from the cells beside it and above it.

import { InputError } from '../../../base/errors.js';
import { unique } from '../../../base/lists.js';
import type { Instant } from '../../../base/time.js';
import { MAIN } from './columns.js';
import { fuelNamed, isSomeDay, keyNamed, type Said, saidIn, undated } from './cross-headings.js';
import { cellsOf, isBlank, MARKS, MISSING, type TableLine, type TextLine } from './lines.js';
import type { Notes } from './notes.js';
import type { Shape } from './shapes.js';
import { PLACES } from './whereabouts.js';

const FIGURE = /^[-<>~]?[\d.,]+ ?\D{0,12}$/;
const PAIRED = /^[\d.]+%?(?: ?\/ ?[\d.]+%?)+$/;
const REMARKS = /^(?:notes?|comments?|remarks?)$/i;

/** Some lines of headings, and the rows of figures under them. */
interface Block {
  headings: string[][];
  rows: TableLine[];
}

/** What stands down the side of the sheet. */
interface Side {
  /** The headings of the columns before the figures. */
  labels: string[];
  /** The index of the dates. Where there is none, it is -1 and they run across. */
  dateAt: number;
  /** The index of the measures' names, or -1. */
  measureAt: number;
  hasPlaces: boolean;
}

/** A figure with its labels, or else a row that is only a remark. */
interface Figure extends TableLine {
  measure?: string;
  value?: string;
}

function blocksOf(lines: readonly TextLine[], mark: string, now: Instant): Block[] {
  const isHeading = (cell: string): boolean => [saidIn(cell, now)].some(({ date, fuels }) => date ?? fuels[0]);
  const isFigure = (cell: string): boolean =>
    (FIGURE.test(cell) || (PAIRED.test(cell) && !/^(?:0?\d|1[0-2])\//.test(cell))) &&
    (/^\d+[.,]?\d*$/.test(cell) || !isHeading(cell));
  const blocks: Block[] = [];
  for (const { line, text } of lines.filter((each) => !isBlank(each.text))) {
    const cells = cellsOf(text, mark) ?? [text];
    const block = blocks.at(-1);
    // A lone label under the headings, such as a district's, is among the rows.
    const isLabel =
      !cells.slice(1).some(Boolean) && Number(block?.headings.at(-1)?.slice(1).filter(isHeading).length) > 1;
    if (block && (cells.slice(1).some(isFigure) || ((block.rows[0] || isLabel) && !cells.some(isHeading))))
      block.rows.push({ line, cells });
    else if (block?.rows.length === 0) block.headings.push(cells);
    else blocks.push({ headings: [cells], rows: [] });
  }
  return blocks;
}

/** Undefined if neither dates nor places run across, or nothing shows that the figures are fuels. */
function sideOf({ headings, rows }: Block, now: Instant): Side | undefined {
  const top = headings.at(-1) ?? [];
  const isPlace = (name: string): boolean => PLACES.some((key) => key === keyNamed(name));
  const dated = headings.map((cells) => cells.findIndex((cell, index) => index > 0 && saidIn(cell, now).date));
  const isTopDated = Number(dated.at(-1)) > 0;
  const dateAt = isTopDated ? -1 : top.findIndex((name) => /^(?:date|time)$/.test(keyNamed(name)));
  const width = dateAt < 0 ? dated.findLast((index) => index > 0) : Math.max(dateAt, top.findLastIndex(isPlace)) + 1;
  const labels = top.slice(0, width ?? 0);
  const beside = rows.flatMap(({ cells }) => cells.slice(0, labels.length));
  const said = headings.flat().map((cell) => saidIn(cell, now));
  const hasPlaces = labels.some(isPlace);
  const isNamed = said.some(({ fuels }) => fuels[0]) || beside.some(fuelNamed) || (hasPlaces && dateAt < 0);
  // One date over plain columns is a title's, and one strange heading beside the dates is no list of places.
  const [lone, other] = top.slice(labels.length).flatMap((name) => (name ? saidIn(name, now) : []));
  const names = top.filter(Boolean);
  // So are dates among other words, which a title's commas may part, unless the columns come again under each.
  const isWorded = said.some(({ date, rest }) => date && rest) && unique(names).length === names.length;
  const isPlain =
    dateAt < 0
      ? !isTopDated &&
        ((isWorded && names.some(fuelNamed)) || unique(said.flatMap(({ date }) => date ?? [])).length < 2)
      : !other && lone?.rest && !lone.fuels[0];
  const hasHours = beside.some((name) => [...MAIN, 'time', 'hour'].includes(keyNamed(name)));
  if (labels.length === 0 || !isNamed || isPlain || hasHours) return undefined;
  const measureAt = labels.findIndex((_, index) => rows.some(({ cells }) => fuelNamed(cells[index] ?? '')));
  return { labels, dateAt, measureAt, hasPlaces };
}

function* figuresIn(blocks: Block[], side: Side, now: Instant, unread: Set<string>): Generator<Figure> {
  const { dateAt, measureAt, hasPlaces } = side;
  const width = side.labels.length;
  const hasFigures = (cells: string[]): boolean => cells.slice(width).some(Boolean);
  let headings: string[][] = [];
  let titled: Said | undefined;
  for (const block of blocks) {
    if (block.headings.some(hasFigures)) headings = block.headings;
    const title = saidIn(block.headings.flatMap((cells) => cells.slice(0, width)).join(' '), now);
    if (title.fuels[0] || title.isForecast) titled = title.fuels[0] ? title : { ...title, fuels: titled?.fuels ?? [] };
    // A merged heading is saved in its first column alone.
    const columns = (headings.at(-1) ?? []).map((_, index) =>
      headings.map((cells) => saidIn(cells.slice(width, index + 1).findLast(Boolean) ?? '', now)).reverse(),
    );
    let labels: string[] = [];
    for (const { line, cells } of block.rows) {
      if (!hasFigures(cells)) {
        yield { line, cells: cells.slice(0, 1) };
        continue;
      }
      const own = cells[measureAt];
      labels = cells.slice(0, width).map((cell, index) => cell || (own && labels[index]) || '');
      for (const [index, value] of cells.entries()) {
        if (index < width || !value) continue;
        const above = columns[index] ?? [];
        const heading = headings.at(-1)?.[index];
        const name = above[0]?.rest ?? '';
        const date = labels[dateAt] ?? above.find((each) => each.date)?.date;
        const isPlace = dateAt >= 0 && !hasPlaces && !REMARKS.test(name);
        if (!heading || date === undefined || (name && !isPlace)) {
          const isForecast = [titled, ...above].some((each) => each?.isForecast);
          if (heading && dateAt < 0 && !above[0]?.date && !isForecast && isSomeDay(heading) && FIGURE.test(value))
            throw undated(heading);
          unread.add(heading || `column ${index + 1}`);
          continue;
        }
        const measures = own ? [own] : ((above.find(({ fuels }) => fuels[0]) ?? titled)?.fuels ?? []);
        const values = measures.length > 1 ? value.split(/ ?\/ ?/) : [value];
        if (measures.length > 1 && MISSING.test(value)) continue;
        if (measures.length > 1 && values.length !== measures.length)
          throw new InputError(
            'unreadable',
            `Line ${line} has "${value}" under a heading that names ${measures.length} measures. Give a figure for each, in that order, like 91/33. Or name one fuel measure above them, as in "FFMC by county".`,
          );
        if (measures.length === 0)
          throw new InputError(
            'unreadable',
            `Line ${line} does not say what its figures are. Name one fuel measure above them, as in "FFMC by county", or in a column beside them.${PAIRED.test(value) ? ' For pairs, name both, as in "FFMC / BUI".' : ''}`,
          );
        const sort = [titled, ...above].some((each) => each?.isForecast) ? 'forecast' : '';
        const kept = labels.map((cell, at) => (at === dateAt || at === measureAt ? '' : cell));
        for (const [at, measure] of measures.entries())
          yield { line, cells: [...kept, name, date, sort], measure, value: values[at] };
      }
    }
    // Words just above the next headings are their title, and may name a measure that is not known.
    if (!hasFigures(block.rows.at(-1)?.cells ?? [])) titled = undefined;
  }
}

/** Gives a row for each figure, or undefined if the file is not such a sheet. */
export function crossTable(head: TextLine[], all: Iterable<TextLine>, now: Instant, notes: Notes): Shape | undefined {
  for (const mark of MARKS) {
    const [first] = head.some(({ text }) => text.includes(mark)) ? blocksOf(head, mark, now) : [];
    const side = first?.rows[0] && Number(first.headings.at(-1)?.length) > 1 && sideOf(first, now);
    if (!side) continue;
    const unread = new Set<string>();
    const found = [...figuresIn(blocksOf([...all], mark, now), side, now, unread)];
    if (unread.size > 0 && !found.some(({ measure }) => measure))
      throw new InputError(
        'unreadable',
        `No column of figures was understood: ${[...unread].join(', ')}. Head each with its measure, like "FFMC", "FFMC 1300" or "FFMC 4/17".`,
      );
    if (unread.size > 0) notes.add(`Columns not read: ${[...unread].join(', ')}.`);
    const measures = unique(found.flatMap(({ measure }) => measure ?? []));
    const placeAt = side.labels.findIndex((_, index) => found.some(({ cells, measure }) => measure && cells[index]));
    const labels = side.labels.map((name, index) => {
      if (index === side.measureAt || index === side.dateAt) return '';
      return index === placeAt && !side.hasPlaces ? 'county' : name;
    });
    const rows = found.map(({ line, cells, measure, value = '' }) => ({
      line,
      cells: measure ? [...cells, ...measures.map((each) => (each === measure ? value : ''))] : cells,
    }));
    const title = first.headings.slice(0, -1).map((cells) => cells.join(mark));
    const places = side.dateAt >= 0 && !side.hasPlaces ? 'county' : '';
    return { title: title.join('\n'), header: [...labels, places, 'date', 'type', ...measures], rows };
  }
  return undefined;
}
