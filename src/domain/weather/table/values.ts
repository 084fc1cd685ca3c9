import { listText } from '../../../base/lists.js';
import type { Doubt } from '../doubts.js';
import type { Hour } from '../series.js';
import { AT_LEAST, amount, clashIn, type Parts, partsOf, spelledOut } from './cells.js';
import {
  FRACTION,
  isMeasure,
  lowWind,
  MAIN,
  type Measure,
  QUANTITIES,
  type TableColumn,
  unitNamed,
} from './columns.js';
import type { Layout } from './layout.js';
import { MISSING, type TableLine } from './lines.js';
import type { Notes } from './notes.js';
import { areKin, otherUnitIn } from './shared-units.js';

const OTHER_UNITS = /\bmetric\b|celsius|°\s?C\b|\bdeg ?C\b|km\/?h|\bkph\b|\bknots\b|\bkts?\b|\bm\/s\b/i;
/** A header in °C, km/h or m/s. */
const METRIC = /(?:[\s_([°]|deg|te?mp|dwp)(?:c|celsius|km\/?h|kph|m\/?s|mps)[)\]]?$/i;
const KNOTS = /(?:[\s_([](?:kts?|kn)|knots)[)\]]?$/i;
/** A column with more than this share of impossible values is probably in another unit. */
const MOST_IMPOSSIBLE = 0.2;

/** In °F. A station that never passes this from April to October is more likely to be in °C. */
const COLDEST_SEASON = 40;

/** The columns whose unit is only assumed. */
function bareIn({ columns }: Layout): (TableColumn & { key: Measure })[] {
  return columns
    .filter(isMeasure)
    .filter(({ key, stated, unitIndex }) => !stated && unitIndex === undefined && QUANTITIES[key].units.length > 1);
}

/** Doubts the units that were assumed, where one station's temperatures look like Celsius. */
export function doubtCelsius(rows: readonly Hour[], layout: Layout, notes: Notes): void {
  const bare = bareIn(layout);
  const warm = rows.filter(
    ({ time, temperature }) => temperature !== undefined && Math.abs(new Date(time).getUTCMonth() - 6) <= 3,
  );
  if (!bare.some(({ key }) => key === 'temperature') || warm.length === 0) return;
  if (rows.some(({ temperature = 0 }) => temperature > COLDEST_SEASON)) return;
  for (const { key, header } of bare) {
    const advice = `Give its unit in the header, like "${key} (${QUANTITIES[key].units[1]?.name})".`;
    notes.doubt(key, `Column "${header}" may be metric, since the temperatures look like °C. ${advice}`);
  }
}

/** Reads one column, a row at a time, into the bot's units. `finish` then judges the column as a whole. */
export class ColumnReader {
  private readonly declared: ReturnType<typeof unitNamed>;
  /** For a cell with no unit. */
  private readonly usual: NonNullable<ReturnType<typeof unitNamed>>;
  private readonly used = new Set<string>();
  private readonly counts = { known: 0, impossible: 0 };
  private firstFault?: string;
  private firstImpossible = '';
  private assumed = false;
  private highest = 0;
  private hasFractions = false;

  constructor(
    readonly column: TableColumn & { key: Measure },
    private readonly notes: Notes,
    /** For a wind: where the gust and the direction in its cells go. Those columns must be read after it. */
    private readonly beside?: Record<'gust' | 'direction', TableColumn>,
  ) {
    const stated = column.stated ? unitNamed(column.key, column.stated) : undefined;
    this.declared = column.since ? undefined : stated;
    this.usual = stated ?? QUANTITIES[column.key].units[0];
  }

  /** A cell that holds something, and cannot be read, is added to `doubts`. */
  read({ cells, line }: TableLine, doubts: Doubt[]): number | undefined {
    const { key, header, index } = this.column;
    const text = cells[index] ?? '';
    if (MISSING.test(text) || (key === 'direction' && /^(?:calm|variable)$/i.test(text))) return undefined;
    // More of these is nearer to critical, so their least is enough to show that it was.
    const floor = key === 'wind' || key === 'gust' || key === 'temperature' ? text.search(AT_LEAST) : -1;
    const value = this.valueOf(floor < 0 ? text : text.replace(AT_LEAST, ''), cells);
    const [least, most] = QUANTITIES[key].range;
    if (typeof value === 'string') {
      const advice = `Line ${line}, column "${header}": ${value}`;
      this.firstFault ??= advice;
      doubts.push({ element: key, advice });
      this.notes.fault(`${advice} It is taken as missing.`);
    } else if (value >= least && value <= most) {
      this.counts.known++;
      this.highest = Math.max(this.highest, value);
      this.hasFractions ||= value % 1 > 0;
      if (floor >= 0) {
        const advice = `Line ${line}, column "${header}": "${text}" may be higher than its figure. Write the reading itself.`;
        doubts.push({ element: key === 'wind' && /g/i.test(text.slice(0, floor)) ? 'gust' : key, advice });
        this.notes.add(`A value such as 30+ in "${header}" is read as at least that much.`);
      }
      return value;
    } else {
      if (this.counts.impossible++ === 0) this.firstImpossible = `${text} on line ${line}`;
      const advice = `Line ${line}, column "${header}": ${text} is impossible. Mend it, or leave it empty.`;
      // A negative speed or a moisture of nought is a logger's way of giving no value.
      if (value > most) doubts.push({ element: key, advice });
    }
    return undefined;
  }

  /** The value, or else what is wrong with the cell and how to write it. */
  private valueOf(text: string, cells: string[]): number | string {
    const { key, header, unitIndex = cells.length } = this.column;
    const { units } = QUANTITIES[key];
    const { declared, notes } = this;
    const parts = partsOf(key, text, units[0].name === 'points');
    const mend = key === 'wind' ? 'Write it like 15 or SW 15G25, or leave it empty.' : 'Mend it, or leave it empty.';
    if (!parts?.low) return spelledOut(key, text) ?? `"${text}" is not a number. ${mend}`;
    const { low, high, mark, gustUnit, unit: after } = parts;
    const clash = clashIn(key, parts) ?? (high && !MAIN.includes(key) && 'is not a number');
    if (clash) return `"${text}" ${clash}. ${mend}`;
    if (after === 's') return `"${text}" is marked as suspect. If it is right, remove the s.`;
    const suffix = after?.replace(/^(?:[°o]|deg(?:rees)?)$/, '') || gustUnit || cells[unitIndex];
    const own = suffix ? unitNamed(key, suffix) : declared;
    if (suffix && !own) {
      const names = units.map(({ name }) => name);
      if (cells[unitIndex]) return `"${suffix}" is not a unit that I know for ${key}. Use ${names.join(', ')}.`;
      return lowWind(`"${text}"`) ?? `"${text}" is not a number in ${listText(names, 'or')}. ${mend}`;
    }
    if (!own && !this.column.since && /^\d/.test(parts.direction ?? ''))
      return `"${text}" has no unit, and an airport's wind is in knots. Head the column "wind (kt)" or "wind (mph)".`;
    if (declared && own !== declared) return `"${text}" is not in ${declared.name}, as the header says.`;
    const disagreement = this.passOn(parts, text, suffix ?? '', cells);
    if (disagreement) return disagreement;
    if (mark)
      notes.add(
        `Values in "${header}" that are marked, as in "${mark.replace(/[\d.]+/, '12')}", are read as they stand.`,
      );
    if (high && !/\d/.test(text)) notes.add('A light wind is read as 5 mph.');
    else if (high && key === 'wind')
      notes.add(`A range in "${header}" is read as a sustained wind at its higher end, not as a gust.`);
    else if (high) notes.add(`A range in "${header}" is read at its ${key === 'humidity' ? 'lower' : 'higher'} end.`);
    const unit = own ?? this.usual;
    this.assumed ||= !own && /\d/.test(text);
    if (/\d/.test(text)) this.used.add(unit.name);
    return unit.convert(amount(key === 'humidity' ? low : (high ?? low)));
  }

  /** Fills the gust's and the direction's cells, if they are empty. Says so if two gusts disagree. */
  private passOn(
    { direction, gust, gustUnit }: Parts,
    text: string,
    unit: string,
    cells: string[],
  ): string | undefined {
    const { beside, column, notes } = this;
    if (beside && direction) {
      const what = /^\d/.test(direction) ? 'The first three digits' : 'Compass letters';
      notes.add(`${what} in "${column.header}" are read as the wind's direction.`);
      cells[beside.direction.index] ||= direction.slice(0, 3);
    }
    if (!beside || !gust) return undefined;
    notes.add(`A figure after G in "${column.header}" is read as the gust.`);
    const { index, header, stated, since } = beside.gust;
    const given = cells[index] ?? '';
    // The gust column may be in another unit than the wind.
    if (!/\d/.test(given)) cells[index] = gust + (gustUnit || unit || (stated && !since ? this.usual.name : ''));
    else if (Number.parseFloat(given.replace(',', '.')) !== amount(gust))
      return `"${text}" disagrees with ${given} in "${header}". Keep one gust.`;
    return undefined;
  }

  private unclear(cause: string, unit = QUANTITIES[this.column.key].units[0].name): string {
    const { key, header } = this.column;
    return `Column "${header}" ${cause}. Give its unit in the header, like "${key} (${unit})".`;
  }

  /** Weighs the usual unit, which was assumed, against what the rest of the file says. Gives any conflict. */
  private weighUnit({ title: head, footnotes, header: headers, columns }: Layout): string | undefined {
    const title = [head, ...footnotes].join('\n');
    const { key, header, since, rivalUnits } = this.column;
    const { units } = QUANTITIES[key];
    if (this.used.size > 1) return this.unclear('has a unit on only some of its values');
    if (rivalUnits) return this.unclear(`has no unit, and the file gives ${listText(rivalUnits)}`);
    if (since) {
      this.notes.add(`"${header}" is read in ${this.usual.name}, since ${since}.`);
      return undefined;
    }
    // Knots go with °F and inches as often as not.
    const hint = OTHER_UNITS.exec(units[0].name === 'mph' ? title : title.replace(/\b(?:knots|kts?)\b/gi, ''))?.[0];
    if (hint)
      return this.unclear(`has no unit, and ${head.includes(hint) ? 'the title' : 'a footnote'} says "${hint}"`);
    const others = columns
      .filter(isMeasure)
      .filter(({ stated }) => stated !== FRACTION)
      .filter(
        (other) =>
          (unitNamed(other.key, other.stated) ?? QUANTITIES[other.key].units[0]) !== QUANTITIES[other.key].units[0],
      );
    this.notes.add(`"${header}" gives no unit, and is read in ${units[0].name}.`);
    const against =
      others.find((other) => unitNamed(other.key, other.stated)?.name !== 'knots')?.header ??
      headers.find((name) => METRIC.test(name) || (units[0].name === 'mph' && KNOTS.test(name)));
    if (against) this.notes.doubt(key, this.unclear(`may not be in ${units[0].name}, to judge by "${against}"`));
    return undefined;
  }

  /** Doubts a unit that is not the column's own, if the file mentions another of its family anywhere. */
  private doubtUnit({ title, footnotes, asides, header, source }: Layout, readers: readonly ColumnReader[]): void {
    const { key } = this.column;
    const { name } = this.usual;
    const other =
      readers.flatMap(({ column, used }) => (areKin(key, column.key) ? [...used] : [])).find((unit) => unit !== name) ??
      otherUnitIn([...(source ? [] : [title, ...header]), ...footnotes, ...asides], key, name);
    if (other) this.notes.doubt(key, this.unclear(`may not be in ${name}, since the file also says "${other}"`));
  }

  /** A column of no use is dropped, and the rest of the file is kept. */
  finish(layout: Layout, readers: readonly ColumnReader[]): void {
    const { key, header, stated } = this.column;
    const { known, impossible } = this.counts;
    const isInDoubt = this.assumed && QUANTITIES[key].units.length > 1;
    const conflict = isInDoubt && this.weighUnit(layout);
    if (conflict) this.notes.drop(key, conflict);
    else if (isInDoubt) this.doubtUnit(layout, readers);
    if (layout.source?.wholeDegrees && key === 'temperature' && this.assumed && this.hasFractions)
      for (const other of bareIn(layout))
        this.notes.drop(
          other.key,
          `Column "${header}" has tenths of a degree, as the metric edition does. Give each column's unit in the header, like "temperature (°C)" and "wind (m/s)".`,
        );
    if (impossible > 0 && known === 0 && MAIN.includes(key))
      this.notes.drop(key, this.unclear(`has only impossible values, such as ${this.firstImpossible}`));
    if (stated === FRACTION ? impossible > 0 : key === 'humidity' && this.highest <= 1 && this.hasFractions)
      this.notes.drop(key, `Column "${header}" looks like fractions. Give humidity in percent: 25, not 0.25.`);
    if (this.firstFault && known === 0) this.notes.drop(key, this.firstFault);
    if (impossible > 1 && impossible > (known + impossible) * MOST_IMPOSSIBLE)
      this.notes.doubt(key, this.unclear('has many impossible values'));
    const more = impossible > 1 ? `, and ${impossible - 1} more` : '';
    if (impossible > 0) this.notes.add(`Set aside as impossible in "${header}": ${this.firstImpossible}${more}.`);
  }
}
