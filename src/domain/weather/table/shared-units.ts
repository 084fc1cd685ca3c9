// A column with no unit of its own takes the one that the file gives for its family: wind and gust, or temperature
// and dew point.

import { unique } from '../../../base/lists.js';
import { partsOf } from './cells.js';
import { isMeasure, type Measure, QUANTITIES, squashed, type TableColumn, unitNamed } from './columns.js';
import type { TableLine } from './lines.js';
import type { Notes } from './notes.js';
import { unitsSaid } from './remarks.js';
import { spaced } from './words.js';

/** The top of a table, where its units are looked for. */
interface Top {
  header: string[];
  /** The row of units under the header, if there is one. */
  units?: string[];
  columns: TableColumn[];
  sample: TableLine[];
  remarks: string;
}

const DEW_POINT = /^(?:dew(?:point|pt)?(?:temp(?:erature)?)?|dwpt?|dpt?|td)(.*)/;
const UNITS_HEADING = /^(?:units?(?:of(?:measure(?:ment)?)?)?|uom)(.*)|^(.*?)(?:units?|uom)$/;
const OF_FAMILY = /^(?:|(?:wind|speed|spd|ws|gusts?|and)+|(?:air)?temp(?:erature)?)$/;
const MENTION =
  /\b(?:mph|knots?|kts?|km\/?hr?|kph|m\/s|mps|ft\/(?:s|min)|fpm|(?:miles|kilomet\w+|met\w+|feet) per \w+|beaufort|metric|celsius|centigrade|fahrenheit|kelvin|deg(?:rees)? ?[cf])\b|[°º] ?[cf]\b/gi;

export function areKin(one: Measure, other: Measure): boolean {
  return QUANTITIES[one].units === QUANTITIES[other].units;
}

function unitsIn(key: Measure, texts: string[]): string[] {
  return unique(texts.flatMap((text) => unitNamed(key, text)?.name ?? []));
}

function filled(sample: TableLine[], index: number): string[] {
  return sample.flatMap(({ cells }) => cells[index] || []);
}

/** Its own, as `Speed_Units` is for `Speed`, or else the nearest that holds its family's units. */
function unitColumnOf(column: TableColumn & { key: Measure }, { header, sample }: Top): number | undefined {
  const headed = header.flatMap((name, index) => {
    const match = UNITS_HEADING.exec(squashed(name.replace(/[([].*/, '')));
    return match ? { index, of: match[1] ?? match[2] ?? '' } : [];
  });
  const own = headed.find(({ of }) => of === squashed(column.header));
  if (own || QUANTITIES[column.key].units.length < 2) return own?.index;
  const shared = headed.filter(
    ({ of, index }) =>
      OF_FAMILY.test(of) && !(of && column.stated) && unitsIn(column.key, filled(sample, index)).length > 0,
  );
  return (shared.find(({ index }) => index > column.index) ?? shared.at(-1))?.index;
}

/** The units that a column's heading gives, or else its cells, if every figure has one. */
function unitsOf(key: Measure, index: number, stated: string, { sample }: Top): string[] {
  if (stated) return unitsIn(key, [stated]);
  const marks = filled(sample, index)
    .filter((cell) => /\d/.test(cell))
    .map((cell) => partsOf(key, cell, false))
    .map((parts) => parts?.unit || parts?.gustUnit || '');
  return marks.every((mark) => unitNamed(key, mark)) ? unitsIn(key, marks) : [];
}

/** Each unit that the other columns of its family give. */
function unitsBeside(column: TableColumn & { key: Measure }, top: Top): { stated: string; since: string }[] {
  const { key, unitIndex } = column;
  const dewPoints = (key === 'temperature' ? top.header : []).flatMap((name, index) => {
    const [, rest] = DEW_POINT.exec(squashed(name)) ?? [];
    return rest === undefined ? [] : { index, stated: rest || top.units?.[index] || '' };
  });
  const kin = top.columns.filter(isMeasure).filter((other) => other.index !== column.index && areKin(key, other.key));
  // A column of units may be filled on its first row alone.
  const listed = unitIndex === undefined ? [] : unitsIn(key, filled(top.sample, unitIndex));
  return [...kin, ...dewPoints, ...listed.map((stated) => ({ index: unitIndex ?? 0, stated }))].flatMap(
    ({ index, stated: own }) =>
      unitsOf(key, index, own, top).map((stated) => ({ stated, since: `"${top.header[index]}" gives that unit` })),
  );
}

/** Where the file gives two units for a family, neither is taken. */
export function withSharedUnit(given: TableColumn, top: Top, notes: Notes): TableColumn {
  if (!isMeasure(given)) return given;
  const column = { ...given, unitIndex: unitColumnOf(given, top) };
  if (column.stated || QUANTITIES[column.key].units.length < 2) return column;
  const said = unitsSaid(column.key, top.remarks);
  const all = [
    ...said.map(({ words, stated }) => ({ stated, since: `the file says "${words}"` })),
    ...unitsBeside(column, top),
  ];
  const [first] = all;
  if (!first || all.some(({ stated }) => stated !== first.stated)) {
    const rivals = unique(all.map(({ stated }) => stated));
    return first ? { ...column, rivalUnits: rivals } : column;
  }
  for (const { words } of said) notes.heeded.add(words);
  return { ...column, ...first };
}

/** The first unit of a measure's family that these texts mention, other than the one that it was read in. */
export function otherUnitIn(texts: string[], key: Measure, used: string): string | undefined {
  const isOther = (word: string): boolean => {
    if (/^metric$/i.test(word)) return used === QUANTITIES[key].units[0].name;
    if (/^beaufort$/i.test(word)) return areKin(key, 'wind');
    return (unitNamed(key, word)?.name ?? used) !== used;
  };
  return texts
    .flatMap(
      (text) =>
        spaced(text)
          .replace(/(?<=\d)(?=[a-z])/gi, ' ')
          .match(MENTION) ?? [],
    )
    .find(isOther);
}
