import { closest, distance } from 'fastest-levenshtein';
import { buttons, clipped, code } from '../src/slack/blocks.js';
import { typing } from '../src/slack/refs.js';
import { type Response, said, type Visit } from '../src/slack/visit.js';
import { cancel } from './cancel.js';
import type { Command } from './command.js';
import { correct } from './correct.js';
import { counter } from './counter.js';
import { extend } from './extend.js';
import { helpFor } from './help.js';
import { log } from './log.js';
import { statement } from './statement.js';
import { status } from './status.js';
import { update } from './update.js';
import { upgrade } from './upgrade.js';
import { warning } from './warning.js';
import { watch } from './watch.js';

export const COMMANDS: readonly Command[] = [
  watch,
  warning,
  statement,
  upgrade,
  extend,
  update,
  cancel,
  correct,
  status,
  log,
  counter,
  helpFor(() => COMMANDS),
];

/** `draft watch` means `watch draft`, and `watch cancel` means `cancel watch`. */
function inOrder(line: string): string {
  return line
    .replace(/^draft\s+(?:a\s+)?(watch|warning|statement)\b/i, '$1 draft')
    .replace(/^(watch|warning)\s+(upgrade|extend|update|cancel|correct)\b/i, '$2 $1');
}

/** Runs the words of a slash command, a mention, a direct message or a button that stands for them. */
export async function runCommand(visit: Visit, typed: string, wantsForm = false): Promise<Response> {
  const [prefix = '', office] = /^for\s+([a-z]{3})\b\s*/i.exec(typed.trim()) ?? [];
  const line = inOrder(typed.trim().slice(prefix.length));
  const [first = ''] = line.split(/\s/, 1);
  const words = line.slice(first.length).trim();
  const name = first.toLowerCase().replace(/[:,.?!]+$/, '') || 'help';
  const command = COMMANDS.find((item) => item.name === name);
  if (command) {
    const again = (other: string): string => `${prefix}${name} ${other}`.trim();
    return command.run({ ...visit, words, again, named: office?.toUpperCase(), wantsForm });
  }
  const nearest = closest(
    name.slice(0, 40),
    COMMANDS.map((item) => item.name),
  );
  const likely = distance(name.slice(0, 40), nearest) <= 2;
  return said(
    `"${clipped(first, 40)}" is not a command. ${likely ? `Did you mean ${nearest}?` : 'Try help.'}`,
    words ? code(typed) : [],
    buttons([
      likely && typing(nearest, `${prefix}${nearest} ${words}`),
      nearest !== 'help' || !likely ? typing('help', 'help') : false,
    ]),
  );
}
