// Each of a workbook's sheets is read on its own, with its tab's name as a title.

import { InputError } from '../../../base/errors.js';
import { listText, unique } from '../../../base/lists.js';
import { isFuel } from '../../plan/elements.js';
import { withoutClocks } from './clocks.js';
import { isMeasure, MAIN, type Measure } from './columns.js';
import { saidIn } from './cross-headings.js';
import { withoutPeriods } from './dates-above.js';
import { HEAD } from './header.js';
import { columnOf } from './headings.js';
import { type Place, readTable, type Table, type TableOptions } from './index.js';
import { joinPlaces } from './joined-sheets.js';
import { layoutOf } from './layout.js';
import { numbered, titled } from './lines.js';
import { Notes } from './notes.js';
import { titlesForecast } from './sections.js';
import type { Whereabouts } from './whereabouts.js';
import { WEEKDAY } from './written-dates.js';

export interface Sheet {
  name: string;
  /** With tabs between cells, each of which is `escaped`. */
  lines: string[];
}

export interface SheetOptions extends TableOptions {
  /** The county, zone or station that a tab's words name, if they name one. */
  placeNamed?: (words: string) => Whereabouts | undefined;
}

interface Surveyed extends Sheet {
  title: string;
  /** What its name has beside a date, a measure or the word forecast. */
  words: string;
  /** Of those that are wanted. */
  measures: Measure[];
  /** Why no table was found in it. */
  refusal?: string;
}

/** A tab's name cannot hold a slash, so `4/14` is written `4-14` or `4.14`. */
const TAB_DATE = new RegExp(
  String.raw`^(${WEEKDAY}[.,]? |)(\d\d?)[-._ ](\d\d?)(?=$| ${WEEKDAY}$| (?:(?!20[1-9])\d{4}|\d* ?[ap]m|noon|morning|afternoon)$)`,
  'i',
);

const namesOf = (sheets: Sheet[]): string => listText(sheets.map(({ name }) => `"${name}"`));

function withTabHint(refusal: string): string {
  return /no time column|has no date/.test(refusal)
    ? `${refusal} If each tab is one day, name it like "Apr 17".`
    : refusal;
}

function hasFigures(lines: string[]): boolean {
  return lines.some((line) => /\t[-\d]/.test(line));
}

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
  const title = withoutPeriods(sheet.name.trim().replace(TAB_DATE, '$1$2/$3').replaceAll('_', ' '), options.now);
  const named = { ...sheet, title, words: withoutClocks(saidIn(title, options.now).rest) };
  try {
    const { columns } = layoutOf(titled(lines.slice(0, HEAD), title), lines.slice(HEAD), options, new Notes());
    return {
      ...named,
      measures: wanted([...columns.filter(isMeasure).map(({ key }) => key), ...mentioned(sheet.lines)]),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...named, measures: wanted(mentioned(sheet.lines)), refusal: withTabHint(error.message) };
  }
}

/** Beside tabs that are named for places, one with the same measures is a place too, though it is not known. */
function tabPlace(sheet: Surveyed, read: Surveyed[], { placeNamed }: SheetOptions): Whereabouts | undefined {
  if (!sheet.words) return undefined;
  const isPeer = ({ words, measures }: Surveyed): boolean =>
    Boolean(words && placeNamed?.(words)) && measures.some((key) => sheet.measures.includes(key));
  return placeNamed?.(sheet.words) ?? (read.some(isPeer) ? { county: sheet.words } : undefined);
}

/** The rows' own places come before their tab's. */
function placed(place: Place, tab: Whereabouts | undefined, name: string, notes: Notes): Place {
  if (!tab || place.zone || place.county || place.station || place.stationId) return place;
  notes.add(`The sheet "${name}" is taken to be for the place that its tab names.`);
  return { ...place, ...tab };
}

/** Every sheet that has some of what is wanted. */
export function readSheets(sheets: Sheet[], options: SheetOptions): Table {
  const rank = ({ measures, refusal }: Surveyed): number => (measures.length > 0 ? 2 : 0) + (refusal ? 0 : 1);
  const ranked = sheets
    .map((sheet) => survey(sheet, options))
    .sort((a, b) => rank(b) - rank(a) || b.measures.length - a.measures.length || b.lines.length - a.lines.length);
  const isLone = sheets.length === 1;
  const [best] = ranked;
  if (!best || (rank(best) === 0 && !isLone)) {
    const reasons = ranked.slice(0, 1).map(({ name, refusal }) => `In "${name}": ${refusal}`);
    throw new InputError('unreadable', `No table was found in the sheets ${namesOf(sheets)}. ${reasons}`);
  }
  // A sheet that is laid out for the next month has headings and no figures yet.
  const read = ranked.filter((sheet) => sheet === best || (rank(sheet) === 3 && hasFigures(sheet.lines)));
  const left = ranked.filter((sheet) => !read.includes(sheet));
  const notes = new Notes();
  const which = `Of the sheets, ${namesOf(read)} ${read.length > 1 ? 'are' : 'is'} read${left.length > 0 ? `, and not ${namesOf(left)}` : ''}.`;
  const isForecast = ({ title }: Surveyed): boolean => titlesForecast(title, options.now);
  const rival = left.find((sheet) => rank(sheet) === 2 && !(options.daily && isForecast(sheet)));
  if (rival) {
    const advice = `${which} There are readings in "${rival.name}" too. ${rival.refusal}`;
    notes.add(advice);
    notes.doubt('tables', advice);
  } else if (!isLone) notes.add(which);
  const places = read.flatMap((sheet) => {
    const { name, title, lines } = sheet;
    const naming = <Result>(work: () => Result): Result => {
      try {
        return work();
      } catch (error) {
        if (isLone || !(error instanceof InputError)) throw error;
        throw new InputError(
          error.code,
          `Of the sheets ${namesOf(sheets)}, "${name}" cannot be read. ${withTabHint(error.message)}`,
        );
      }
    };
    const tab = tabPlace(sheet, read, options);
    return naming(() => readTable(lines, { ...options, title }, notes)).places.map((place) => {
      const hours: Place['hours'] = (timeZone) => {
        const rows = naming(() => place.hours(timeZone));
        return isForecast(sheet) ? rows.map((row) => ({ ...row, forecast: true })) : rows;
      };
      return { sheet: name, place: placed({ ...place, hours }, tab, name, notes) };
    });
  });
  return { places: joinPlaces(places, notes), notes };
}
