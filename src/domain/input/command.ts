import { closest } from '../../base/closest.js';
import { COURTESY, IDIOM, NEAR_IN_MEANING, rewritesFor, withDayPartsSpelt, withOneVerb } from './command-words.js';
import { answeringCommand } from './questions.js';

export interface CommandLine {
  name: string;
  /** What follows the name. */
  words: string;
  /** Named by a leading `for GRB`. */
  office?: string;
}

export interface CommandReading {
  /** Missing where the line names no command, or only wonders about one. */
  command?: CommandLine;
  /** What may have been meant instead. */
  likely: CommandLine[];
  /** The line without its markup. */
  line: string;
  /** Set for a change that was put as a question, such as `cancel the warning?`. */
  wondering?: boolean;
}

/** A question mark does not make these safe to run: each starts a draft, or ends one. */
const CHANGES =
  'watch warning statement upgrade downgrade extend update cancel correct add drop discard expire pds'.split(' ');
/** No command needs more than this to be recognised, and a pasted product may be very long. */
const MAX_SENTENCE = 300;
const [FOR_FORECASTERS, FOR_OTHERS] = [rewritesFor(true), rewritesFor(false)];

function unfenced(text: string): string {
  return /^```[\s\S]*```$/.test(text) ? text.slice(3, -3).trim() : text;
}

/** Without the marks of code, bold, italics or a quotation, and without the bot's own name. */
export function withoutMarkup(typed: string): string {
  const text = unfenced(typed.trim().replace(/^>\s*/, ''));
  const bare = (marked: string): string =>
    marked
      .replace(/`([^`\n]+)`/g, '$1')
      .replace(/(?<!\S)([*_])(?=[*_]?[a-z/])([^\n]{0,300}?\S)\1(?![^\s.,:;?!])/gi, '$2');
  // Below the first line there may be a product, whose stars are its bullets.
  return text
    .replace(/^(?:(?!```).)*/, (first) => bare(bare(first)))
    .replace(/^["“](.*)["”]$/, (whole, inside: string) => (/["“”]/.test(inside) ? whole : inside))
    .replace(/^[/@]?firewx\b[:,]?\s*/i, '');
}

function inOrder(line: string, drafts: boolean): string {
  const answering = line.length <= MAX_SENTENCE && answeringCommand(line);
  if (answering) return answering;
  for (const [opening, as] of drafts ? FOR_FORECASTERS : FOR_OTHERS) {
    const match = opening.exec(line);
    if (match) return `${(typeof as === 'string' ? as : as(match)).trim()} ${line.slice(match[0].length).trim()}`;
  }
  return line;
}

/** A slip seldom changes the first letter, and a short word is one slip from too many others. */
function speltLike(word: string, names: readonly string[]): string[] {
  const alike = names.filter((name) => name[0] === word[0]);
  return word.length > 3 ? closest(word.slice(0, 40), alike, word.length > 6 ? 2 : 1) : [];
}

/** Which of the commands called `names` a line is for. `drafts` says whether its writer is a forecaster. */
export function readCommand(typed: string, names: readonly string[], drafts = true): CommandReading {
  const line = withoutMarkup(typed);
  const [prefix = '', id] = /^for\s+([a-z]{3})\b[:,]?\s*/i.exec(line) ?? [];
  const office = id?.toUpperCase();
  const sentence = line.slice(prefix.length);
  const request = /^(?:please|pls|(?:can|could|would|will)\s+(?:you|i|we))\b/i.test(sentence);
  const plain = sentence.replace(COURTESY, '');
  const ordered = inOrder(request ? plain.replace(/\?$/, '') : plain, drafts);
  const [first = ''] = ordered.split(/\s|(?=```)/, 1);
  const name = first.toLowerCase().replace(/[:,.?!]+$/, '') || 'help';
  const words = unfenced(ordered.slice(first.length).trim()).replace(/^(?:please|pls|[.!?]+)$/i, '');
  if (names.includes(name) && !IDIOM.test(ordered)) {
    const wondering = CHANGES.includes(name) && ordered.trim().endsWith('?') && !/\b(?:because|saying)\b/i.test(words);
    const spelt = [...CHANGES, 'watch', 'warning', 'statement', 'ask'].includes(name)
      ? withDayPartsSpelt(words)
      : words;
    const own = CHANGES.includes(name) ? withOneVerb(spelt) : spelt;
    if (!wondering) return { command: { name, words: own, office }, likely: [], line };
    return { likely: [{ name, words: words.replace(/\s*\?+$/, ''), office }], line, wondering };
  }
  const [, ...meanings] = NEAR_IN_MEANING.find(([pattern]) => pattern.test(plain.slice(0, MAX_SENTENCE))) ?? [];
  const near = meanings.filter((meaning) => names.includes(meaning));
  // A change keeps the words after its verb: offered bare, `pull Sauk` would cancel every zone.
  const likely =
    near.length > 0
      ? near.map((each) => ({ name: each, words: CHANGES.includes(each) ? words : '', office }))
      : speltLike(name, names).map((each) => ({ name: each, words, office }));
  return { likely, line };
}

/** A line that `readCommand` reads back. */
export function commandWords({ name, words, office }: CommandLine): string {
  return `${office ? `for ${office} ` : ''}${name} ${words}`.trim();
}
