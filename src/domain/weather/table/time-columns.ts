// Where several columns give a row's time, which to believe.

import { InputError } from '../../../base/errors.js';
import { listText } from '../../../base/lists.js';
import { DAY } from '../../../base/time.js';
import { isWhen, squashed, type TableColumn } from './columns.js';
import { columnOf } from './headings.js';
import type { TableLine } from './lines.js';
import type { Notes } from './notes.js';
import { namesZone } from './time-zones.js';
import { hasZone, wallOf, withoutEpoch } from './times.js';
import { withYear } from './years.js';

/** What forms call the moment at which they were filled in, and forecasts that at which they were made. */
const ENTERED = /^(?:timestamp|starttime|forecast)/;
const OBSERVED = /obs|valid|reading|sample|taken|collect|measur/;

export function isEntered(column: TableColumn): boolean {
  return isWhen(column) && ENTERED.test(squashed(column.header));
}

function quoted(columns: TableColumn[]): string {
  return listText(columns.map(({ header }) => `"${header}"`));
}

/** Leaves one reading of the time, and notes the choice. Asks if columns disagree and nothing tells which is meant. */
export function withOneTime(all: TableColumn[], sample: TableLine[], notes: Notes): TableColumn[] {
  const isHalf = ({ index }: TableColumn): boolean => sample.some(({ cells }) => /^[ap]m$/i.test(cells[index] ?? ''));
  const columns = all.map(
    (column): TableColumn => (isWhen(column) && isHalf(column) ? { ...column, key: 'half' } : column),
  );
  const cellsIn = ({ index }: TableColumn): string[] => sample.map(({ cells }) => withoutEpoch(cells[index] ?? ''));
  const filled = columns.filter((column) => isWhen(column) && cellsIn(column).some((cell) => /\d|noon/i.test(cell)));
  const isDated = (column: TableColumn): boolean => cellsIn(column).some((cell) => wallOf(cell, false));
  const isZoned = (column: TableColumn): boolean =>
    namesZone(column.stated) || cellsIn(column).some((cell) => hasZone(cell));
  const named = (pattern: RegExp) => (column: TableColumn) => pattern.test(squashed(column.header));
  const stamps = filled.filter((column) => column.key === 'time' && isDated(column));
  const dates = filled.filter(({ key }) => key === 'date');
  const clocks = filled.filter((column) => column.key === 'time' && !stamps.includes(column));
  const hours = clocks.length > 0 ? [] : filled.filter(({ key }) => key === 'hour');

  /** The one among rivals that the first telling test picks out. */
  const choose = (rivals: TableColumn[], ...tests: ((column: TableColumn) => boolean)[]): TableColumn[] => {
    if (new Set(rivals.map((column) => cellsIn(column).join())).size < 2) return rivals.slice(0, 1);
    const chosen = tests.map((test) => rivals.find(test)).find(Boolean);
    if (chosen) return [chosen];
    throw new InputError(
      'unreadable',
      `${quoted(rivals)} give different times. Keep the one when the values were measured.`,
    );
  };
  const isOwn = (column: TableColumn): boolean => filled.some(named(ENTERED)) && !named(ENTERED)(column);
  const isLocal = ({ stated }: TableColumn): boolean => !/^(utc|gmt|z|zulu)$/i.test(stated) && filled.some(isZoned);
  const [stamp] = choose(stamps, named(OBSERVED), isZoned, isOwn);
  const [date] = choose(dates, named(OBSERVED), isLocal, dates.filter(isDated).length === 1 ? isDated : isOwn);
  const [clock] = choose([...clocks, ...hours], named(OBSERVED), isLocal, isOwn);
  const parts = [date, clock].filter((column) => column !== undefined);

  const differs = (part: TableColumn, whole: TableColumn): boolean =>
    sample.some(({ cells }) => {
      const [own, other] = [cells[part.index] ?? '', wallOf(cells[whole.index] ?? '', false)];
      const wall = wallOf(part === date ? (withYear(own, other?.wall ?? 0) ?? own) : `1970-01-01 ${own}`, false)?.wall;
      if (wall === undefined || !other) return false;
      if (part === date) return Math.floor(wall / DAY) !== Math.floor(other.wall / DAY);
      return other.hasClock && Math.abs((other.wall % DAY) - wall) >= DAY / 24;
    });
  let kept = stamp ? [stamp, ...(wallOf(cellsIn(stamp).find(Boolean) ?? '', false)?.hasClock ? [] : parts)] : parts;
  // A stamp with a zone may differ from the local date and hour beside it, and still be the same moment.
  const against = stamp && !isZoned(stamp) ? parts.filter((part) => differs(part, stamp)) : [];
  if (stamp && against.length > 0 && !named(OBSERVED)(stamp)) {
    if (named(ENTERED)(stamp) && date) kept = parts;
    else
      throw new InputError(
        'unreadable',
        `${quoted([stamp, ...against])} give different times. Keep only the date and time when the values were measured.`,
      );
  }
  // A form filled in soon after each reading agrees with it only roughly.
  if (stamp && named(ENTERED)(stamp) && !isZoned(stamp) && date && isDated(date) && clock) kept = parts;
  const passed = filled.filter((column) => !kept.includes(column));
  if (kept.length === 0) return columns;
  if (passed.length > 0) notes.add(`Times are read from ${quoted(kept)}, and not from ${quoted(passed)}.`);
  return columns.filter(
    (column) =>
      !isWhen(column) ||
      kept.includes(column) ||
      !(passed.includes(column) || kept.some(({ key }) => key === column.key)),
  );
}

/** Where a form's own stamp is the only time that was read, points out any other column of dates. */
export function noteOtherDates(columns: TableColumn[], header: string[], sample: TableLine[], notes: Notes): void {
  const stamp = columns.find(isEntered);
  const other = header.find(
    (name, index) =>
      !columnOf(name, index) &&
      // A logger's TMx and TMn are the times of its highest and lowest values.
      !/^(?:end|completion)|_TM[xn]$/i.test(name) &&
      sample.some(({ cells }) => /[-/]/.test(cells[index] ?? '') && wallOf(cells[index] ?? '', false)),
  );
  if (!stamp || !other) return;
  const advice = `Times are read from "${stamp.header}". If "${other}" tells when the values were measured, head it "observation date".`;
  notes.add(advice);
  notes.doubt('rows', advice);
}
