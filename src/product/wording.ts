import { toAscii } from './ascii.js';

function wordsOf(text: string): string[] {
  return (
    toAscii(text)
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? []
  );
}

/** Finds a phrase as whole words, in any case and across hyphens and line breaks. */
export function phrasePattern(phrase: string): RegExp {
  // "Near-critical" is a term of its own, and no use of "critical".
  const gap = '[\\s*_-]{1,80}';
  return new RegExp(`(?<![a-z0-9])(?<!\\bnear${gap})${wordsOf(phrase).join(gap) || '(?!)'}s?(?![a-z0-9])`, 'i');
}

/** Those of a plan's forbidden words that a text holds. */
export function forbiddenIn(text: string, words: readonly string[]): string[] {
  const plain = toAscii(text).replace(/\s+/g, ' ');
  return [...new Set(words)].filter((phrase) => phrasePattern(phrase).test(plain));
}

/** A paragraph without its sentences that hold forbidden words. */
export function withoutForbidden(paragraph: string, words: readonly string[]): string {
  return paragraph
    .split(/(?<=[.!?])\s+/)
    .filter((sentence) => forbiddenIn(sentence, words).length === 0)
    .join(' ');
}
