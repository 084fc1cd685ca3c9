// A second humidity or temperature, such as `Min RH` beside `RH`. It may be the whole day's, so it cannot be used for
// its row's hour, but weather that it would make critical is not called mild.

import type { Doubt } from '../doubts.js';
import { QUANTITIES, unitNamed } from './columns.js';
import { columnOf } from './headings.js';
import type { Layout } from './layout.js';
import { spaced } from './words.js';

const QUALIFIER =
  /\b(?:min(?:imum)?|max(?:imum)?|lo|low(?:est)?|hi|high(?:est)?|daily|sling|belt|kestrel)\b|#?\d(?= *(?:$|\())/gi;
/** The way in which each is nearer to critical. */
const WORSE = { humidity: -1, temperature: 1 };

type Rival = (cells: readonly string[], values: Partial<Record<keyof typeof WORSE, number>>) => Doubt[];

/** For each rival among these unread columns, what gives its doubt about a row. */
export function rivalsIn({ header, columns }: Layout, indexes: readonly number[]): Rival[] {
  return indexes.flatMap((index): Rival[] => {
    const name = header[index] ?? '';
    const bare = spaced(name).replace(QUALIFIER, ' ');
    const rival = bare === spaced(name) ? undefined : columnOf(bare, index);
    const read = columns.find(({ key }) => key === rival?.key);
    const key = read?.key;
    if (!rival || !read || (key !== 'humidity' && key !== 'temperature')) return [];
    const { units, range } = QUANTITIES[key];
    const unit = unitNamed(key, rival.stated || read.stated) ?? units[0];
    const advice = `Column "${name}" was not read, and is nearer to critical than "${read.header}". Remove the one that is not the ${key} at the row's time, and head the other "${key} (${unit.name})".`;
    return [
      (cells, values) => {
        const value = unit.convert(Number.parseFloat(cells[index] ?? ''));
        const isWorse = (value - (values[key] ?? Number.NaN)) * WORSE[key] > 0;
        return isWorse && value > range[0] && value <= range[1] ? [{ element: key, advice, value }] : [];
      },
    ];
  });
}
