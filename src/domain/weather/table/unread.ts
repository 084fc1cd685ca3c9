// Accounts for what holds data and is not read: it is named, and whatever it may hold is doubted.

import { listText } from '../../../base/lists.js';
import { isFuel } from '../../plan/elements.js';
import type { Doubt } from '../doubts.js';
import { isMeasure, lowWind, MAIN, MEASURE_KEYS, type Measure, QUANTITIES, squashed, unitNamed } from './columns.js';
import { undated } from './cross-headings.js';
import { sortsRows } from './forecast-marks.js';
import { meaningOf } from './header.js';
import { columnOf } from './headings.js';
import { type Layout, tagIndexes } from './layout.js';
import type { Notes } from './notes.js';
import { asideIn, isGeneral, lowWindIn, MOST_REMARKS } from './remarks.js';
import { rivalsIn } from './rivals.js';
import { isAt20Feet } from './words.js';

/** Columns that only look like a measure. */
const BESIDE =
  /dir|drct|azim|time|flag|qc$|chill|soil|dew|fueltemp|wetbulb|apparent|feels|inside|indoor|windrun|crosswind|headwind|(?:precip|rain).*(?:prob|\ddays?|week|month)|\ddays?(?:precip|rain)/;
/** Columns whose figures could pass for gusts, but whose names say what they are. */
const KNOWN_OTHERS =
  /^(?:t?dp|td|dwp|wb|wet|lat|lon|rec|row|no$|id$|obs|alt|vi?s|bar|bi$|isi|fwi|dmc|dc$|ic$|sc$|pig|poi|fdfm|day|doy)|te?mp|hum|rh|pres|batt|volt|solar|rad|cloud|sky|cover|elev|heat|index|moist|fuel|fm|ignit|slope|shad|acres|number|pct|deg|inhg/;
const STRONGEST_GUST = 100;
const MOST_NAMED = 20;

const FIGURE = String.raw`\b[^\d.;]{0,20}\d\d?(?![\d:]| ?(?:[ap]m|ft|foot|feet|m)\b)`;
const FIGURES: [Measure, RegExp][] = [
  ['gust', new RegExp(String.raw`\bgust\w*${FIGURE}|(?<![a-z])g ?\d\d\b|\d ?(?:mph|kts?) gust`, 'i')],
  ['wind', new RegExp(String.raw`\bwinds?${FIGURE}`, 'i')],
  ['humidity', new RegExp(String.raw`\b(?:rh|humidity)${FIGURE}`, 'i')],
];
/** Figures in these remarks are limits, and not readings. */
const LIMITS = /criteri|threshold|prescri|limit|red flag|[<>≤≥]/i;

/** A remark that its row's figures are an earlier day's. "Drier than yesterday" is not one. */
const STALE =
  /(?:^|[-,;(] ?)(?:(?:from|using|used) )?(?:(?:yesterday|(?:previous|prior) day|last week)(?:['’]?s)?|old|stale|carried (?:over|forward))(?: (?:values?|readings?|data|numbers?|figures?))? ?(?:$|[-.,;()])/i;

/** Doubts each measure for which some words give a figure, as `gusts to 35` does. */
export function figuresIn(words: string, line: number): Doubt[] {
  if (!/\d/.test(words) || LIMITS.test(words)) return [];
  return FIGURES.filter(([, pattern]) => pattern.test(words)).map(([element]) => ({
    element,
    advice: `Line ${line} says "${words.slice(0, 80)}", which was not read. Put its figure in a ${element} column, or remove it.`,
  }));
}

/** The one measure that an unread column is most like. Gusts are tried before wind, whose words they share. */
function likeliest(header: string): Measure | undefined {
  const column = columnOf(header, 0);
  if (column && isMeasure(column)) return column.key;
  const name = squashed(header);
  return BESIDE.test(name) ? undefined : MEASURE_KEYS.find((key) => QUANTITIES[key].like?.test(name));
}

/** Watches the columns that are not read, a row at a time. `finish` then accounts for each as a whole. */
export class UnreadColumns {
  private readonly tagged: number[];
  private readonly rivals: ReturnType<typeof rivalsIn>;
  /** Whether all of a column's figures so far could be gusts. */
  private readonly isGusty = new Map<number, boolean>();
  /** Those that mark forecasts, and so are read after all. */
  readonly marking: Set<string>;

  constructor(
    private readonly layout: Layout,
    private readonly notes: Notes,
  ) {
    this.tagged = tagIndexes(layout);
    this.rivals = rivalsIn(layout, this.tagged);
    this.marking = new Set(layout.header.filter(sortsRows));
  }

  /** Keeps a row's unread cells with it, and gives the doubts that they cast on its values. */
  watch(
    row: { line: number; values: Partial<Record<Measure, number>>; tags?: string[] },
    cells: readonly string[],
  ): Doubt[] {
    const { layout, tagged } = this;
    if (tagged.length > 0) row.tags = tagged.map((index) => cells[index] ?? '');
    const remarked = tagged.flatMap((index) => {
      const cell = cells[index] ?? '';
      const [, figure] = /^g? ?(\d+)(?:[.,]\d+)? ?(?:mph|kts?)?$/i.exec(cell) ?? [];
      if (Number(figure) > 0 && this.isGusty.get(index) !== false)
        this.isGusty.set(index, Number(figure) >= Math.floor(row.values.wind ?? 0) && Number(figure) <= STRONGEST_GUST);
      const stale = STALE.test(cell)
        ? MEASURE_KEYS.filter((key) => key !== 'direction' && isFuel(key) && key in row.values)
        : [];
      for (const key of stale) delete row.values[key];
      if (stale.length > 0)
        this.notes.fault(
          `Line ${row.line} says "${cell.slice(0, 80)}", so its fuel values are not used. Give the row the date on which they were taken, and remove the remark.`,
        );
      const aside = asideIn(layout.header[index] ?? '', cell);
      if (aside && !layout.asides.has(aside) && layout.asides.size < MOST_REMARKS) {
        layout.asides.add(aside);
        if (isGeneral(aside)) layout.footnotes.push(aside);
      }
      const low = aside && lowWindIn(layout, this.notes, [aside]);
      if (low) for (const key of ['wind', 'gust'] as const) delete row.values[key];
      const doubts: Doubt[] = low ? [{ element: 'wind', advice: low }] : figuresIn(cell, row.line);
      for (const { advice } of doubts) this.notes[low ? 'add' : 'fault'](advice);
      return doubts;
    });
    return [...remarked, ...this.rivals.flatMap((rival) => rival(cells, row.values))];
  }

  /** Names them all, and doubts each measure that has no column while one of them may hold it. */
  finish(forFuels = false): void {
    const { layout, notes } = this;
    const unread = layout.unread.filter((name) => !this.marking.has(name));
    if (unread.length === 0) return;
    const more = unread.length > MOST_NAMED ? `, and ${unread.length - MOST_NAMED} more` : '';
    notes.add(`Columns not read: ${unread.slice(0, MOST_NAMED).join(', ')}${more}.`);
    const newer =
      forFuels && layout.header.find((name, at) => this.isGusty.has(at) && /^(?:today|current|latest)$/i.test(name));
    if (newer) throw undated(newer);
    const has = (key: Measure): boolean => layout.columns.some((column) => column.key === key);
    const gusty = layout.header.filter(
      (name, index) =>
        this.isGusty.get(index) && has('wind') && !BESIDE.test(squashed(name)) && !KNOWN_OTHERS.test(squashed(name)),
    );
    const open = unread.filter((name) => meaningOf(name, layout.source) !== null);
    const truer = open.find((name) => isAt20Feet(name) && likeliest(name) === 'wind');
    if (truer && has('wind') && !layout.columns.some(({ key, header }) => key === 'wind' && isAt20Feet(header)))
      notes.doubt('wind', `Column "${truer}" was not read. If it holds the wind at 20 feet, head it "20 ft wind".`);
    for (const key of MEASURE_KEYS) {
      if (has(key) || key === 'direction' || (forFuels && MAIN.includes(key))) continue;
      const { units } = QUANTITIES[key];
      const heading = units[0].name === 'points' ? key : `${key} (${units[0].name})`;
      const advice = `holds the ${key === 'wind' ? '20-foot wind' : key}, head it like "${heading}"${units.length > 1 ? ', with its own unit' : ''}.`;
      const alike = open.filter((each) => (likeliest(each) ?? (gusty.includes(each) && 'gust')) === key);
      const names = listText(alike.map((each) => `"${each}"`));
      const stated = columnOf(alike[0] ?? '', 0)?.stated;
      const otherwise = key === 'gust' ? ' If not, remove it.' : '';
      const places = ' If they are for several places, give each its own rows, with a county or station column.';
      if (alike.length > 1) notes.doubt(key, `Columns ${names} were not read. If one ${advice}${places}`);
      else if (stated && units.length > 1 && !unitNamed(key, stated))
        notes.doubt(
          key,
          lowWind(`Column ${names}`) ??
            `Column ${names} was not read: "${stated}" is not a unit that I know, and may make it something else. If it ${advice}`,
        );
      else if (names)
        notes.doubt(key, lowWind(`Column ${names}`) ?? `Column ${names} was not read. If it ${advice}${otherwise}`);
      else if (key !== 'gust' && MAIN.includes(key) && MAIN.some(has))
        notes.doubt(key, `No column was read as the ${key}. If one holds it, head it like "${heading}".`);
    }
  }
}
