import { InputError, isRefusal } from '../../base/errors.js';
import { listText } from '../../base/lists.js';
import {
  type CommandLine,
  type CommandReading,
  commandWords,
  isQuestion,
  readCommand,
} from '../../domain/input/index.js';
import { contactButtons } from '../../features/drafts/cards/contact.js';
import { commandsOf } from '../../platform/command.js';
import { isContact } from '../../platform/contact-zones.js';
import type { Command, Interaction, Response } from '../../platform/context.js';
import { privateReply } from '../../platform/interaction.js';
import { buttons, clipped, code } from '../../platform/ui/blocks.js';
import { commandButton } from '../../platform/ui/refs.js';

/** Slack's own limit on a message, which is room for a pasted product. */
export const MAX_LENGTH = 40_000;

export function readingOf({ context, actor }: Interaction, typed: string): CommandReading {
  const names = commandsOf(context).map(({ name }) => name);
  return readCommand(typed, names, actor.offices.length > 0);
}

/** The command that some words would run. It runs nothing, and does not check the words after the command's name. */
export function findCommand(
  interaction: Interaction,
  typed: string,
): { command: Command; line: CommandLine; unnamed: boolean } | undefined {
  const commands = commandsOf(interaction.context);
  const { command: line, line: words } = readingOf(interaction, typed);
  const command = commands.find(({ name, takes }) => (line ? name === line.name : takes?.(words, interaction)));
  return command && { command, line: line ?? { name: command.name, words }, unnamed: !line };
}

const UNDOING = /^\W*(?:undo|un-?(?:cancel|issue|mark)|not issued|revert|reinstate|oops)\b/i;
const HOW_TO_UNDO =
  'Nothing was done. If Mark issued was a slip, press Not issued on that card. If the product did go out, change it with add, extend, update or cancel, or draft it anew.';

/** What a forecaster may say in place of a command, and the command that does it. */
const WAYS_ON: [RegExp, string][] = [
  [UNDOING, HOW_TO_UNDO],
  [/^\W*never ?mind\W*$/i, 'Nothing was done. To drop an open draft, type /firewx discard.'],
  [
    /^\W*(?:same again\b|(?:start|begin)\b.*\b(?:earlier|later)\b)/i,
    'Nothing was done. To change the times or add a day, use /firewx extend, as in "extend start 2 hours earlier" or "extend to tomorrow".',
  ],
];

/** A backup's command is for its own office unless it names the other, which is easy to forget. */
function withBackupHint(error: unknown, { actor }: Interaction, line: CommandLine): unknown {
  const [other] = actor.backingUp ?? [];
  if (!other || line.office || !isRefusal(error, 'not-found') || !error.message.startsWith(`${actor.offices[0]} `))
    return error;
  return new InputError(error.code, `${error.message} For ${other}, begin the command with "for ${other}".`);
}

function notUnderstood(interaction: Interaction, typed: string): Response {
  const { likely, line, wondering } = readingOf(interaction, typed);
  const [, wayOn] = WAYS_ON.find(([words]) => words.test(line)) ?? [];
  if (wayOn && interaction.actor.offices.length > 0) return privateReply(wayOn);
  const names = listText(
    likely.map(({ name }) => name),
    'or',
  );
  const offers = likely.map((each) => commandButton(each.name, commandWords(each)));
  if (wondering)
    return privateReply(
      `That reads as a question, so nothing was done. Did you mean ${names}?`,
      code(line),
      buttons(offers),
    );
  const advice = names ? `Did you mean ${names}?` : 'Try help.';
  const [first = ''] = line.split(/\s/, 1);
  return privateReply(
    `${first !== line && isQuestion(line) ? 'The bot cannot answer that question.' : `"${clipped(first, 40)}" is not a command.`} ${advice}`,
    first === line ? [] : code(line),
    buttons([...offers, !likely.some(({ name }) => name === 'help') && commandButton('help', 'help')]),
    isContact(interaction.actor) ? contactButtons() : [],
  );
}

/** Runs the words of a slash command, a mention, a direct message or a button that stands for them. */
export async function runCommand(interaction: Interaction, typed: string, wantsForm = false): Promise<Response> {
  if (typed.length > MAX_LENGTH)
    return privateReply('That is over 40,000 characters, which is too long for a command.');
  const found = findCommand(interaction, typed);
  if (!found) return notUnderstood(interaction, typed);
  const { command, line, unnamed } = found;
  const again = (words: string): string => commandWords({ ...line, words });
  try {
    return await command.run({ ...interaction, words: line.words, again, named: line.office, unnamed, wantsForm });
  } catch (error) {
    throw withBackupHint(error, interaction, line);
  }
}
