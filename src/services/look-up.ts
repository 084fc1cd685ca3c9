import type { Call } from '../../commands/command.js';
import { buttons, clipped } from '../slack/blocks.js';
import { typing } from '../slack/refs.js';
import { type Response, said } from '../slack/visit.js';
import { closest } from '../words/closest.js';

interface Entry {
  id: string;
  name: string;
  state?: string;
  /** Whether it lies in one of the reader's own plans. */
  own: boolean;
  show(): Promise<Response>;
}

const MOST_OFFERED = 10;

function keyOf(text: string): string {
  return text.toLowerCase().replace(/[^a-z\d]/g, '');
}

/** Shows the one entry that the words name, or else offers those that they might mean. */
export function lookUp({ words, again }: Call, noun: string, entries: readonly Entry[]): Promise<Response> | Response {
  const key = keyOf(words);
  const exact = entries.filter(({ id, name, state = '' }) =>
    [id, name, name + state].some((text) => keyOf(text) === key),
  );
  const own = exact.filter((entry) => entry.own);
  const [only, another] = own.length > 0 ? own : exact;
  if (only && !another) return only.show();
  const slips = closest(
    words.slice(0, 60),
    entries.map(({ name }) => name),
  );
  const near = entries.filter(({ name }) => (key.length > 2 && keyOf(name).includes(key)) || slips.includes(name));
  const offered = (only ? exact : near).sort((a, b) => Number(b.own) - Number(a.own)).slice(0, MOST_OFFERED);
  const typed = `"${clipped(words, 60)}"`;
  return said(
    only
      ? `More than one ${noun} is called ${typed}. Which?`
      : `I know no ${noun} called ${typed}.${offered[0] ? ' Is it one of these?' : ''}`,
    buttons(offered.map(({ id, name }) => typing(`${clipped(name, 55)} (${id})`, again(id)))),
  );
}
