// A header in two rows, as where a merged `Wind` stands over `Dir`, `Speed` and `Gust`.

import { isMeasure, isWhen, lowWind, MEASURE_KEYS, type TableColumn, unitNamed } from './columns.js';
import { isForecastMark } from './forecast-marks.js';
import { columnOf } from './headings.js';
import { isFormat, namesZone } from './time-zones.js';

/** A heading over several columns that does not change what they hold, as `Soil` or `Yesterday` would. */
const GROUP =
  /^(?:weather|obs\w*|readings?|conditions|ind(?:ex|exes|ices)|codes|fire danger|cffdrs|nfdrs|fwi|fuels|air)$/i;

const OTHER_DAY = /^(?:yesterday|tomorrow)\b/i;

function joined(upper: string, lower: string): string {
  if (/^[([]/.test(lower) && !/[([]/.test(upper)) return `${upper} ${lower}`.trim();
  const [, name = upper, unit = ''] = /^(.*?)\s*([([].*)$/.exec(upper) ?? [];
  const names = [`${name} ${lower}`, `${lower} ${name}`, ...(GROUP.test(name) ? [lower] : [])].map((each) =>
    each.trim(),
  );
  const plain = names.find((each) => columnOf(each, 0));
  // The unit of `Wind (mph)` is not that of the direction under it.
  if (plain && (columnOf(plain, 0)?.key === 'direction' || /[([]/.test(lower))) return plain;
  return `${plain ?? names[0]} ${unit}`.trim();
}

function isUnit(cell: string): boolean {
  return MEASURE_KEYS.some((key) => unitNamed(key, cell));
}

function known(header: string[]): TableColumn[] {
  return header.flatMap((name, index) => columnOf(name, index) ?? []);
}

function keysIn(header: string[]): number {
  return new Set(known(header).map(({ key }) => key)).size;
}

/** The two rows as one. Undefined if the lower holds values, or only units. */
export function withSubheadings(upper: string[], lower: string[]): string[] | undefined {
  if (lower.some((cell) => /^[-\d.,:/ ]*\d$/.test(cell)) || lower.every((cell) => !/[a-z]/i.test(cell) || isUnit(cell)))
    return undefined;
  const labels = known(upper).filter((column) => !isMeasure(column));
  const whens = labels.filter(isWhen);
  const isSpanned = (index: number): boolean => !lower[index] || lower[index] === upper[index];
  const isMerged = known(upper)
    .filter(isMeasure)
    .some(({ index, header }) => lower[index] && lower[index + 1] && (upper[index + 1] || header) === header);
  const zoneUnder = (index: number): string | undefined =>
    isMerged
      ? /^\(?([\w ]+)\)?$/
          .exec(lower[index] ?? '')
          ?.slice(1)
          .find(namesZone)
      : undefined;
  // With no time in it, the upper row could be a title, and the lower the header or a first row of missing values.
  const fits =
    whens.length > 0
      ? whens.every(({ index }) => isSpanned(index) || isFormat(lower[index] ?? '') || zoneUnder(index))
      : isMerged && upper.slice(1).some(Boolean) && labels.every(({ index }) => isSpanned(index));
  if (!fits) return undefined;
  let over = '';
  const header = Array.from({ length: Math.max(upper.length, lower.length) }, (_, index) => {
    const [own = '', under = ''] = [upper[index], lower[index]];
    const isPlain = isSpanned(index) || whens.some((column) => column.index === index);
    over = isPlain ? '' : own || over;
    if (isPlain) return !isSpanned(index) && zoneUnder(index) ? `${own} (${zoneUnder(index)})` : own;
    // A merged heading is saved in its first column alone, so an empty cell may be under it, or under none.
    const name = joined(over, under);
    const isOfOne = /^(?:relative|wind|temp|rh|hum)/i.test(over) || known([over]).some(isMeasure);
    const isApart = !own && !columnOf(name, 0) && isOfOne && columnOf(under, 0);
    return isApart ? under : name;
  });
  const hasMeasure = known(header).some(isMeasure);
  return hasMeasure && (isMerged || keysIn(header) >= keysIn(upper) || lower.some(lowWind)) ? header : undefined;
}

/**
 * The line above may hold the names' first halves: where they repeat, as `Wind` and `Hi` stand over `Speed`, or where it
 * sets some apart, as `Forecast` does.
 */
export function withUpperHalves(header: string[], above: string[] = []): string[] {
  const repeats = (name: string): boolean => header.indexOf(name) !== header.lastIndexOf(name);
  const setsApart = (cell: string): boolean => isForecastMark(cell) || OTHER_DAY.test(cell);
  const isMarked = above.slice(1).some((cell) => lowWind(cell) || setsApart(cell));
  const isNeeded = isMarked || known(header).some((column) => repeats(column.header));
  if (!isNeeded || !above.slice(1).some(Boolean) || (!isMarked && Math.abs(above.length - header.length) > 1))
    return header;
  const both = header.map((name, index) => {
    const merged = above.slice(1, index + 1).findLast(Boolean) ?? '';
    const isUnder = known([name]).some(isMeasure) && (repeats(name) || setsApart(merged));
    return `${above[index] || (isUnder ? merged : '')} ${name}`.trim();
  });
  const columns = known(both);
  return columns.some(isWhen) === known(header).some(isWhen) && columns.some(isMeasure) ? both : header;
}
