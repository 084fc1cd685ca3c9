import { type Doubt, isOfRows } from '../doubts.js';
import type { Measure } from './columns.js';

const MOST_FAULTS = 10;

/** What was assumed, estimated or left out in reading a table. Show these to whoever gave the file. */
export class Notes {
  readonly doubts: Doubt[] = [];
  /** The words of the file's remarks that were acted on. */
  readonly heeded = new Set<string>();
  /** The measures whose columns are of no use, each with why. */
  readonly dropped = new Map<Measure, string>();
  private readonly said = new Set<string>();
  private faults = 0;

  add(text: string): void {
    this.said.add(text);
  }

  /** For a bad row or cell. Past the first few, they are only counted. */
  fault(text: string): void {
    if (++this.faults <= MOST_FAULTS) this.add(text);
  }

  /** For a row that cannot be used. One that holds data casts doubt on the verdict, and that doubt is given back. */
  leaveOut(fault: string, hasData: boolean): Doubt | undefined {
    this.fault(`${fault} The row is left out.`);
    if (!hasData) return undefined;
    const advice = `A row that was left out could change this. ${fault}`;
    this.doubt('row', advice);
    return { element: 'row', advice };
  }

  doubt(element: Doubt['element'], advice: string): void {
    if (!this.doubts.some((each) => each.element === element)) this.doubts.push({ element, advice });
  }

  /** For a whole column that cannot be trusted. None of its values is used, and it could have held any. */
  drop(measure: Measure, advice: string): void {
    if (!this.dropped.has(measure)) this.dropped.set(measure, advice);
    this.doubt(measure, advice);
  }

  all(): string[] {
    const more = this.faults - MOST_FAULTS;
    const said = [...this.said, ...(more > 0 ? [`${more} more rows or cells could not be read.`] : [])];
    const advice = this.doubts.filter((doubt) => !isOfRows(doubt)).map((doubt) => doubt.advice);
    return [...said, ...advice.filter((text) => !said.some((note) => note.startsWith(text)))];
  }
}
