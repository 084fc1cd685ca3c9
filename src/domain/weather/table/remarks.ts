// What a title, a footnote or a side column says of the units, the times and the wind's height.

import { InputError } from '../../../base/errors.js';
import { groupBy, unique } from '../../../base/lists.js';
import { isMeasure, lowWind, type Measure, type TableColumn, unitNamed } from './columns.js';
import type { TextLine } from './lines.js';
import type { Notes } from './notes.js';
import { zoneNamed } from './time-zones.js';
import { heightIn } from './words.js';

/** The parts of a table's layout that remarks come from, or bear on. */
interface Remarked {
  title: string;
  footnotes: string[];
  asides: Set<string>;
  columns: TableColumn[];
  source?: unknown;
}

const IN = String.raw`(?: (?:are|is))?(?: in|:)? \(?((?:deg(?:rees)? |° )?[°\w/]+)`;
const SPEEDS = new RegExp(String.raw`\b(?:winds?(?: speeds?)?|speeds?|gusts?)(?: (?:and|&) gusts?)?${IN}`, 'gi');
const UNITS: Record<string, RegExp> = {
  wind: SPEEDS,
  gust: SPEEDS,
  temperature: new RegExp(String.raw`\b(?:temp(?:erature)?|dew ?point)s?${IN}`, 'gi'),
  rain: new RegExp(String.raw`\b(?:rain(?:fall)?|precip(?:itation)?)${IN}`, 'gi'),
};

const USUAL_UNITS: Record<string, string> = { wind: 'mph', gust: 'mph', temperature: '°F', rain: 'in' };
const METRIC_UNITS = ['km/h', 'm/s', '°C', 'mm'];

const REGION = '(?:eastern|central|mountain|pacific|alaska|hawaii)(?: (?:standard|daylight(?: savings?)?))?';
const CODE = '(?:utc|gmt)(?:[+-][\\d:]+)?|zulu|lst|(?:[ecmp]|ak)[sd]t|hst';
const IN_WORDS = `(?:${REGION}|(?:local )?standard) time`;
const LINK = String.raw`(?:[ :=,("-]|\b(?:are|is|in|on|all|the|us|given|shown|listed|recorded|kept|set|to)\b){1,16}`;
/** A region's bare name must end its clause, since `Central Sands` is a place. */
const ZONE_SAID = new RegExp(
  String.raw`\b(?:time ?zone|times?|timestamps|hours|clocks?)${LINK}(${IN_WORDS}|${CODE}|(?:${REGION}|[ecmp]t|z)(?! ?[\w/]))\b` +
    String.raw`|(?<=^|[(,;#"-] ?|\bin )(${IN_WORDS})(?: zone)?(?! ?\w)|^(${CODE})$`,
  'gim',
);
const OF_TIME = String.raw`times?|time ?zone|timestamps?|clocks?|daylight|dst|${CODE}|^${REGION}$|(?:hours?|hrs?) (?:ahead|behind|fast|slow|off|end\w*|earl\w+|later?)`;
const OF_UNITS =
  'units|mph|knots?|kts?|km/?h|kph|m/s|mps|mm|metric|celsius|centigrade|fahrenheit|kelvin|beaufort|deg(?:rees)? ?[cf]|per (?:hour|second)';
const OF_HEIGHT = String.raw`height|ht|agl|(?:eye|ground|chest|head|waist).?(?:level|high)|mid.?flame|hand.?held|anemometer|roof\w*|\d\d?[ -]?(?:ft|foot|feet|m|met(?:er|re)s?)(?! (?:flames?|(?:over|across|past|outside|inside|from) (?:the )?(?:fire ?)?line))`;
const BEARS = new RegExp(String.raw`\b(?:${OF_TIME}|${OF_UNITS}|${OF_HEIGHT})\b|° ?[cf]\b`, 'i');
/** A column whose cells, even bare numbers, tell how the wind was measured. */
const HEIGHTS = /^(?:(?:wind|sensor|anemometer|mast|measurement|obs)[ _]?)*(?:height|ht)\b/i;
/** Beside `eye level`, these show that it may not be where the wind column was measured. */
const OTHERWISE = /\b(?:not|no|convert\w*|adjust\w*|correct\w*|20[ -]?(?:ft|foot|feet)|\d+ ?(?:mph|kts?|knots))\b/i;
const ZONE_OR_UNIT = new RegExp(
  String.raw`\b(?:${IN_WORDS}|${CODE}|mph|knots?|kts?|km/?h|kph|m/s|mps|mm|metric|celsius|centigrade|fahrenheit|deg(?:rees)? ?[cf])\b|° ?[cf]\b`,
  'gi',
);
const LEAD_IN = /\b(?:time ?zone|times?|timestamps?|units)\b/gi;
/** With these, a remark that names the unit or the zone in use may still mean another. */
const QUALIFIED = /\b(?:not|no|never|except|but|until|before|after|from|was|were|add|subtract|plus|minus)\b|n['’]t\b/i;
export const MOST_REMARKS = 100;
const MOST_QUOTED = 10;

/** Whether words may bear on the times, the units or the wind's height. */
export function bears(text: string): boolean {
  return BEARS.test(text);
}

/** What a cell of an unread column says, where that may bear on the reading. */
export function asideIn(header: string, cell: string): string | undefined {
  if (cell && HEIGHTS.test(header)) return `${header}: ${cell}`;
  // A figure with its unit, such as a dew point, is a value and no remark.
  return !/^[-\d.,]* ?(?<=\d ?)\S*$/.test(cell) && bears(cell) ? cell : undefined;
}

/** Whether a side cell speaks for the whole table, as a footnote does, and not just for its row. */
export function isGeneral(text: string): boolean {
  const hasUnit = (['wind', 'temperature', 'rain'] as const).some((key) => unitsSaid(key, text).length > 0);
  return hasUnit || text.search(ZONE_SAID) >= 0 || (/\ball\b/i.test(text) && saysLowWind(text));
}

function saysLowWind(text: string): boolean {
  const isOfOthers = /\b(?:temp|rh\b|humid)/i.test(text) && !/wind/i.test(text);
  return Boolean(lowWind(text)) && !isOfOthers && !OTHERWISE.test(text);
}

/** A line without the empty cells that a spreadsheet pads it with. */
function tidy(line: string): string {
  return line.replace(/^[\s#,;|"]+|(?<![\s,;|"])[\s,;|"]+$/g, '');
}

function linesOf({ title, footnotes }: Remarked): string[] {
  return [...title.split('\n'), ...footnotes].map(tidy);
}

/** The advice, if a remark (by default any about the whole table) puts the wind near the ground. A heading comes first. */
export function lowWindIn(layout: Remarked, notes: Notes, remarks = linesOf(layout)): string | undefined {
  const said = remarks.find(saysLowWind);
  const wind = said && layout.columns.find(({ key }) => key === 'wind');
  if (!wind || heightIn(wind.header)) return undefined;
  notes.heeded.add(said);
  return lowWind(`The file says "${said.slice(0, 120)}", so its wind is not used. It`);
}

/** The zone that a remark such as "All times Eastern" names. Throws if two remarks differ. */
export function remarkedZone(layout: Remarked): { zone: string; words: string } | undefined {
  const said = [...linesOf(layout).join('\n').matchAll(ZONE_SAID)].map(([words, linked, alone, bare]) => ({
    words,
    zone: (linked ?? alone ?? bare ?? '').replace(/^standard/i, 'local standard'),
  }));
  // Zones that agree in either season, as Central and CDT do, are no conflict.
  const offsets = (zone: string): (number | undefined)[] =>
    [0, 6].map((month) => zoneNamed(zone, 'UTC')?.offset(Date.UTC(2025, month)));
  const [first] = said;
  const other = first && said.find(({ zone }) => !offsets(zone).some((each) => offsets(first.zone).includes(each)));
  if (other)
    throw new InputError('unreadable', `The file says both "${first.words}" and "${other.words}". Keep one of these.`);
  return first;
}

/** Whether the columns that a unit could be for were all read in it. */
function isUnitUsed(word: string, columns: TableColumn[], only?: Measure): boolean {
  const verdicts = columns.filter(isMeasure).flatMap(({ key, stated }) => {
    const usual = USUAL_UNITS[key];
    if (!usual || (only && key !== only)) return [];
    const used = unitNamed(key, stated || usual);
    if (/^metric$/i.test(word)) return METRIC_UNITS.some((name) => used && unitNamed(key, name)?.name === used.name);
    const said = unitNamed(key, word);
    return said ? said.name === used?.name : [];
  });
  return verdicts.length > 0 && verdicts.every(Boolean);
}

/** A remark without the units and zones in it that are the ones in use. */
function withoutAgreed(line: string, { columns }: Remarked, isZoneUsed: (name: string) => boolean): string {
  const differs = (['wind', 'temperature', 'rain'] as const).some((key) =>
    unitsSaid(key, line).some(({ stated }) => !isUnitUsed(stated, columns, key)),
  );
  if (differs || QUALIFIED.test(line)) return line;
  const rest = line.replace(ZONE_OR_UNIT, (word) => (isZoneUsed(word) || isUnitUsed(word, columns) ? '' : word));
  return rest === line ? line : rest.replace(LEAD_IN, '');
}

/** Quotes each remark that may bear on the reading, unless it was read that way. A known source's title is its own. */
export function quoteUnheeded(layout: Remarked, isZoneUsed: (name: string) => boolean, notes: Notes): void {
  const lines = unique([...linesOf(layout.source ? { ...layout, title: '' } : layout), ...layout.asides]);
  const bearing = lines.filter((line) =>
    bears(
      withoutAgreed(
        [...notes.heeded].reduce((rest, words) => rest.replaceAll(tidy(words), ''), line),
        layout,
        isZoneUsed,
      ),
    ),
  );
  // A column of times in UTC says the same thing on every row.
  const left = [...groupBy(bearing, (line) => line.replace(/\d[-\d/]{5,}|\d+:[\d:]+/g, '')).values()];
  for (const [line] of left.slice(0, MOST_QUOTED))
    notes.add(
      `The file says "${line.slice(0, 200)}", which was not applied. If it changes the times, units or wind height, put that in the column's heading.`,
    );
  if (left.length > MOST_QUOTED) notes.add('More such remarks were not applied.');
}

/** The units that remarks such as "winds in knots" give for a measure's family. */
export function unitsSaid(key: Measure, remarks: string): { words: string; stated: string }[] {
  const pattern = UNITS[key];
  return [...(pattern ? remarks.matchAll(pattern) : [])].flatMap(([words, text = '']) => {
    const unit = text !== 'in' && unitNamed(key, text);
    return unit ? { words, stated: unit.name } : [];
  });
}

/** The text of a row that is only a remark, such as a footnote. */
export function remarkIn(cells: readonly string[]): string | undefined {
  const text = cells.filter(Boolean);
  return text.length > 0 && text.every((cell) => /[a-z]{2}.* \S/i.test(cell)) ? text.join(', ') : undefined;
}

/** Passes the lines on, and keeps the comments below the first figures, since rows are read without them. */
export function* withComments(lines: Iterable<TextLine>, kept: string[]): Generator<TextLine> {
  let isBelow = false;
  for (const line of lines) {
    const { text } = line;
    if (text[0] !== '#') isBelow ||= /^\W*\d|[,;\t|]\d/.test(text);
    else if (isBelow && kept.length < MOST_REMARKS && bears(text) && text.split(/[,;\t|]\S/).length < 3)
      kept.push(text);
    yield line;
  }
}
