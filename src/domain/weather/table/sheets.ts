// Which of a workbook's sheets are read.

import { InputError } from '../../../base/errors.js';
import { listText, unique } from '../../../base/lists.js';
import { isFuel } from '../../plan/elements.js';
import { isMeasure, MAIN, type Measure } from './columns.js';
import { HEAD } from './header.js';
import { columnOf } from './headings.js';
import { readTable, type Table, type TableOptions } from './index.js';
import { layoutOf } from './layout.js';
import { numbered } from './lines.js';
import { Notes } from './notes.js';

export interface Sheet {
  name: string;
  /** With tabs between cells. */
  lines: string[];
}

interface Surveyed extends Sheet {
  /** Of those that are wanted. */
  measures: Measure[];
  /** Why no table was found in it. */
  refusal?: string;
}

const namesOf = (sheets: Sheet[]): string => listText(sheets.map(({ name }) => `"${name}"`));

/** The measures that a sheet names, if it has a row of figures. */
function mentioned(lines: string[]): Measure[] {
  const rows = lines.slice(0, HEAD).map((line) => line.split('\t'));
  if (!rows.some((cells) => cells.filter((cell) => /^\d/.test(cell)).length > 1)) return [];
  return rows
    .flat()
    .flatMap((cell) => columnOf(cell, 0) ?? [])
    .filter(isMeasure)
    .map(({ key }) => key);
}

function survey(sheet: Sheet, options: TableOptions): Surveyed {
  const wanted = (keys: Measure[]): Measure[] =>
    unique(keys).filter((key) => (options.daily ? key !== 'direction' && isFuel(key) : MAIN.includes(key)));
  const lines = [...numbered(sheet.lines)];
  try {
    const { columns } = layoutOf(lines.slice(0, HEAD), lines.slice(HEAD), options, new Notes());
    return {
      ...sheet,
      measures: wanted([...columns.filter(isMeasure).map(({ key }) => key), ...mentioned(sheet.lines)]),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...sheet, measures: wanted(mentioned(sheet.lines)), refusal: error.message };
  }
}

/**
 * The sheet with most of what is wanted, and for fuels any others with other measures. Sheets of the same measures are
 * not joined, since they may be for different places.
 */
export function readSheets(sheets: Sheet[], options: TableOptions): Table {
  if (sheets.length === 1) return readTable(sheets[0]?.lines ?? [], options);
  const rank = ({ measures, refusal }: Surveyed): number => (measures.length > 0 ? 2 : 0) + (refusal ? 0 : 1);
  const ranked = sheets
    .map((sheet) => survey(sheet, options))
    .sort((a, b) => rank(b) - rank(a) || b.measures.length - a.measures.length || b.lines.length - a.lines.length);
  const [best, ...others] = ranked;
  if (!best || rank(best) === 0) {
    const reasons = ranked.slice(0, 1).map(({ name, refusal }) => `In "${name}": ${refusal}`);
    throw new InputError('unreadable', `No table was found in the sheets ${namesOf(sheets)}. ${reasons}`);
  }
  const read = [best];
  for (const sheet of options.daily ? others : [])
    if (rank(sheet) === 3 && !read.some(({ measures }) => measures.some((key) => sheet.measures.includes(key))))
      read.push(sheet);
  const left = others.filter((sheet) => !read.includes(sheet));
  const notes = new Notes();
  const which = `Of the sheets, ${namesOf(read)} ${read.length > 1 ? 'are' : 'is'} read${left.length > 0 ? `, and not ${namesOf(left)}` : ''}.`;
  const rivals = left.filter(({ measures }) => measures.length > 0);
  if (rivals.length > 0) {
    const advice = `${which} There are readings in ${namesOf(rivals)} too. Put them in one sheet, or save each as a file of its own.`;
    notes.add(advice);
    notes.doubt('tables', advice);
  } else notes.add(which);
  const places = read.flatMap(({ name, lines }) => {
    const naming = <Result>(work: () => Result): Result => {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        throw new InputError(
          error.code,
          `Of the sheets ${namesOf(sheets)}, "${name}" cannot be read. ${error.message}`,
        );
      }
    };
    return naming(() => readTable(lines, options, notes)).places.map((place) => ({
      ...place,
      hours: (timeZone: string) => naming(() => place.hours(timeZone)),
    }));
  });
  return { places, notes };
}
