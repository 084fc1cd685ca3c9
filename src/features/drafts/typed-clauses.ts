import type { Clause } from '../../domain/event/clauses.js';
import type { CommandCall, Response } from '../../platform/context.js';
import { privateReply } from '../../platform/interaction.js';
import { code } from '../../platform/ui/blocks.js';

export const THE_REST = /\bthe (?:rest|others|remainder|(?:other|remaining) (?:zones|counties))\b(?! of)/i;
export const NAME_THE_REST = 'The bot cannot tell which zones are the rest, so name them.';

/** Refuses a line that one draft cannot hold, and gives a command for each of its clauses. */
export function typeSeparately(call: CommandCall, clauses: readonly Clause[]): Response {
  // What stands before the verb, such as `for MKX`.
  const lead = call.again('').replace(/\S+\s*$/, '');
  const commands = clauses.map(({ words, hasVerb }) => `/firewx ${hasVerb ? lead + words : call.again(words)}`.trim());
  const hasRest = clauses.some(({ words }) => THE_REST.test(words));
  return privateReply(
    `Nothing is drafted yet. That line reads as several changes, which one draft cannot keep apart. ${hasRest ? `${NAME_THE_REST} ` : ''}Check these, and type each by itself:`,
    code(commands.map((command) => command.replace(THE_REST, 'ZONES')).join('\n')),
  );
}
