/** One row of a table. A blank cell is an empty string. */
export interface Row {
  label: string;
  /** Missing when the values do not line up with the columns, since none of them can then be placed. */
  cells?: string[];
  /** The values as they were printed. */
  text: string;
}

/** A value that was edited by hand may stand this far from its column. */
const SLACK = 1;

function wordsOf(line: string): { word: string; at: number }[] {
  return [...line.matchAll(/\S+/g)].map(({ 0: word, index: at }) => ({ word, at }));
}

function cellsOf(values: string, starts: readonly number[]): string[] | undefined {
  const cells = starts.map((): string[] => []);
  let linedUp = true;
  for (const { word, at } of wordsOf(values)) {
    const column = starts.findLastIndex((start) => start - SLACK <= at);
    const cell = cells[column];
    const opens = Math.abs(at - (starts[column] ?? 0)) <= SLACK;
    const spills = at + word.length > (starts[column + 1] ?? Number.POSITIVE_INFINITY) + SLACK;
    if (!cell || spills || (cell.length === 0 && !opens)) linedUp = false;
    cell?.push(word);
  }
  const words = cells.flat();
  // With a number for every column there is no blank to fall into, however they are spaced.
  if (words.length === starts.length && words.every((word) => numberIn(word) !== null)) return words;
  const crowded = cells.some((cell) => cell.length > 1 && cell.every((word) => numberIn(word) !== null));
  return linedUp && !crowded ? cells.map((cell) => cell.join(' ')) : undefined;
}

/** Reads a row whose values begin under their headings, which begin at `starts`. */
export function rowUnder(line: string, starts: readonly number[]): Row {
  const margin = line.slice(0, starts[0]);
  const dots = /\.{2,}|\.(?=\S? ?$)/.exec(margin);
  const end = dots ? dots.index + dots[0].length : margin.length;
  const values = line.slice(end);
  return {
    label: line.slice(0, dots?.index ?? end).trim(),
    cells: cellsOf(' '.repeat(end) + values, starts),
    text: values.trim().replace(/ +/g, ' '),
  };
}

export function numberIn(cell: string | undefined): number | null {
  return cell !== undefined && /^-?\d+(?:\.\d+)?$/.test(cell) ? Number(cell) : null;
}
