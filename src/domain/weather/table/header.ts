// Finds a table's header, and what each of its columns holds.

import { InputError } from '../../../base/errors.js';
import { listText } from '../../../base/lists.js';
import type { Instant } from '../../../base/time.js';
import { across } from './across.js';
import { peakWind } from './any-order.js';
import { timedFuel } from './clocks.js';
import { isMeasure, isWhen, MAIN, squashed, type TableColumn } from './columns.js';
import { crossTable } from './cross-table.js';
import { dateAbove, whichDate } from './dates-above.js';
import { withExtremes } from './extremes.js';
import { amongWords, columnOf } from './headings.js';
import { cellsOf, cellsUnder, isBlank, SEPARATORS, type Separator, type TextLine } from './lines.js';
import type { Notes } from './notes.js';
import { placeBlocks } from './place-blocks.js';
import { placesOver } from './places-over.js';
import { fixedWidth, rowsOf, type Shape, stacked } from './shapes.js';
import { SOURCES, type Source } from './sources.js';
import { withSubheadings, withUpperHalves } from './subheadings.js';
import { zoneInHeading } from './time-zones.js';
import { halvesOf } from './unfold.js';

/** The header is looked for in this many lines. A table whose hours run across must fit in them. */
export const HEAD = 120;
/** Beside a wind, these head its gust. */
const HIGHEST =
  /^(?:(?:max(?:imum)?|peak|pk|hi|high(?:est)?)[ _.]*(?:wind(?:[ _]?speed)?|speed)|wind(?:[ _]?speed)?[ _](?:max|peak)|wg|(?:peak|g)(?= ?(?:\(|$)))(?![a-z])/i;

export interface Reading {
  /** For dates that have no year. */
  now: Instant;
  /** Whether fuels are what is wanted, so that rows with a date and no time of day will do, even beside weather. */
  daily?: boolean;
}

interface Split {
  line: number;
  /** The header's last line. */
  last: number;
  separator: Separator;
  header: string[];
  columns: TableColumn[];
}

export function sourceOf(header: string[]): Source | undefined {
  const names = header.map(squashed);
  return SOURCES.find(({ marks }) => marks.every((mark) => names.some((name) => mark.test(name))));
}

export function meaningOf(name: string, source: Source | undefined): string | null | undefined {
  const key = squashed(name.replace(/[([].*/, ''));
  return source && Object.hasOwn(source.columns, key) ? source.columns[key] : undefined;
}

/** `units` is the row under the header, where that gives them. */
export function columnsOf(header: string[], source = sourceOf(header), units: string[] = []): TableColumn[] {
  const columns = header.flatMap((name, index) => {
    const meaning = meaningOf(name, source);
    const column = meaning === null ? undefined : columnOf(meaning ?? name, index);
    if (!column) return [];
    const own = meaning ? /[([](.*)[)\]]/.exec(name)?.[1] : column.stated;
    const stated = own || units[index] || column.stated;
    return { ...column, header: name, stated: isWhen(column) ? zoneInHeading(stated) : stated };
  });
  // Words outside brackets may name a place, so such a column is read only if it is the one of its kind.
  const worded = (source || !columns.some(isWhen) ? [] : header).flatMap(
    (name, index) => (!columns.some((column) => column.index === index) && amongWords(name, index)) || [],
  );
  for (const column of worded)
    if (
      MAIN.some((key) => key === column.key) &&
      [...columns, ...worded].filter(({ key }) => key === column.key).length === 1
    )
      columns.push({ ...column, stated: column.stated || units[column.index] || '' });
  const wind = columns.find(({ key }) => key === 'wind');
  if (wind && !source && !columns.some(({ key }) => key === 'gust'))
    for (const [index, name] of header.entries()) {
      const gust = peakWind(name, index) ?? (HIGHEST.test(name) && columnOf(name.replace(HIGHEST, 'gust '), index));
      if (gust) columns.push({ ...gust, header: name, stated: gust.stated || units[index] || '', isLoose: true });
    }
  return columns.map((column) => (column.stated === 'as wind' ? { ...column, stated: wind?.stated ?? '' } : column));
}

function noHeader(found: TableColumn[], header: string[], first: string, daily = false): InputError {
  const names = listText(found.map(({ header }) => `"${header}"`));
  const cause =
    found.length === 0
      ? `No header row was found; the file begins "${first.trim().slice(0, 60)}"`
      : `The header has ${names}, but no ${found.some(isWhen) ? (daily ? 'fuel' : 'weather') : 'time'} column`;
  const others = header.filter((name, at) => name && !found.some(({ index }) => index === at)).slice(0, 12);
  const unknown = found.length > 0 && others.length > 0 ? ` Not understood: ${others.join(', ')}.` : '';
  const hint = daily && !found.some(isWhen) ? ' If dates run across, write them like 4/17.' : '';
  const places =
    !daily && others.filter((name) => /\s(?:temp|rh|wind)/i.test(name)).length > 3
      ? ' Give each place its own rows, with a county or station column.'
      : '';
  const example = daily ? 'date,ffmc,bui,kbdi,erc,fuel10h,live fuel' : 'time,temperature,humidity,wind,gust';
  return new InputError('unreadable', `${cause}.${unknown} Name the columns like ${example}.${hint}${places}`);
}

/** Whether one of the next lines splits into as many cells as a header does. */
function linesUp(headings: string, header: string[], separator: Separator, below: TextLine[]): boolean {
  return header.length > 1 && below.some(({ text }) => cellsUnder(headings, text, separator)?.length === header.length);
}

/** The ways to split a line as a header. Spaces may lie within headings, so they give way to a split that fits. */
function splitsOf({ line, text }: TextLine, head: TextLine[], daily = false): Split[] {
  const below = head.filter((each) => each.line > line && !isBlank(each.text)).slice(0, 3);
  const splits = SEPARATORS.map((separator) => {
    const header = cellsOf(text.replace(/^#\s*/, ''), separator) ?? [];
    const [next] = typeof separator === 'string' && header.length > 1 && !sourceOf(header) ? below : [];
    const both = next && withSubheadings(header, cellsOf(next.text, separator) ?? []);
    const names = (both ?? header).flatMap((name) => halvesOf(name) ?? ((daily && timedFuel(name)?.name) || name));
    return {
      line,
      last: both ? next.line : line,
      separator,
      header: both ?? header,
      columns: withExtremes(columnsOf(names), names),
    };
  });
  const fitting = splits.filter(
    ({ header, separator, columns }) => columns.length > 0 && linesUp(text, header, separator, below),
  );
  return splits.filter(
    (split) => typeof split.separator === 'string' || fitting.length === 0 || fitting.includes(split),
  );
}

/** Finds the header and the separator together: the line and the split that name the most columns. */
export function shapeOf(head: TextLine[], all: Iterable<TextLine>, { now, daily }: Reading, notes: Notes): Shape {
  const special = fixedWidth(head, all, notes) ?? stacked(head, all) ?? placeBlocks(head, all, now);
  if (special) return special;
  const tries = head
    .filter(({ text }) => text.length <= 10_000 && /[a-z]{2}/i.test(text))
    .flatMap((line) => splitsOf(line, head, daily))
    .sort((a, b) => b.columns.length - a.columns.length);
  const usable = tries.filter(({ columns }) => columns.some(isWhen) && columns.some(isMeasure));
  const above = (split: Split): string[] => head.filter(({ line }) => line < split.line).map(({ text }) => text);
  // One day's fuels need no time column, if the title dates them.
  const isDated = (split: Split): boolean =>
    split.columns.length > 1 &&
    split.columns.some(isMeasure) &&
    Boolean(dateAbove({ ...split, title: above(split).join('\n') }, now));
  const marked = usable.find(({ separator }) => typeof separator === 'string');
  const isKnown = tries.some(({ header }) => sourceOf(header));
  const join = isKnown ? undefined : placesOver(head, now);
  const merged = join && crossTable(join(head), { [Symbol.iterator]: () => join(all).values() }, now, notes);
  const crossed = merged ?? (marked || isKnown ? undefined : crossTable(head, all, now, notes));
  if (crossed) return crossed;
  const best = marked ?? usable[0] ?? (daily ? tries.find(isDated) : undefined);
  // A line with numbers among its cells is a row, or a preamble's values.
  const named = tries.filter(({ header }) => !header.some((cell) => /^-?[\d.]+$/.test(cell)));
  const isMarked = ({ separator, header, columns }: Split): boolean =>
    typeof separator === 'string' && header.length > 1 && columns.length > 0;
  const likeliest = best ?? named.find(isMarked) ?? named[0];
  const source = sourceOf(likeliest?.header ?? []);
  if (source?.refusal) throw new InputError('unreadable', `This is ${source.name}. ${source.refusal}`);
  if (!best) {
    const turned = head.length < HEAD ? across(head, now, notes) : undefined;
    if (turned) return turned;
    const isUndated = daily && likeliest?.columns.some(isMeasure);
    const which = likeliest && isUndated && whichDate(above(likeliest).join('\n'), now);
    if (which) throw new InputError('unreadable', which);
    throw noHeader(
      likeliest?.columns ?? [],
      likeliest?.header ?? [],
      head.find(({ line, text }) => line > 0 && text.trim())?.text ?? '',
      daily,
    );
  }
  const title = above(best);
  const earlier = usable.find(
    ({ last, separator, header }) =>
      separator === best.separator &&
      last + 1 < best.line &&
      head.some(
        ({ line: at, text }) =>
          at === last + 1 && /\d/.test(text) && cellsOf(text, separator)?.length === header.length,
      ),
  );
  if (earlier) {
    const advice = `The table on line ${earlier.line} has another header, and was not read. Save it as a file of its own.`;
    notes.add(advice);
    notes.doubt('tables', advice);
  }
  const header = withUpperHalves(best.header, cellsOf(title.at(-1) ?? '', best.separator));
  if (header !== best.header) title.pop();
  return { title: title.join('\n'), header, rows: rowsOf(all, best.last, best.separator, best.header) };
}
