// Questions that a command can answer without changing anything.
import { unique } from '../../base/lists.js';
import { PRODUCT, productNamed } from './product-names.js';

/** The kinds of product that `status` can be asked about, by the words that it takes for them. */
export type Sought = 'pds' | 'fire warnings' | 'warnings' | 'watches' | 'statements';

const PLURALS = { watch: 'watches', warning: 'warnings', statement: 'statements' } as const;
const SOUGHT = new RegExp(
  String.raw`\b(?:(pds|particularly\s+dangerous\s+situation)(?:\s+${PRODUCT})?|(fire\s+warning|frw)|(${PRODUCT}))(?:e?s)?\b`,
  'gi',
);

/** The kinds of product that some words name, and the words that are left. */
export function readSought(words: string): { sought: Sought[]; rest: string } {
  const sought = [...words.matchAll(SOUGHT)].map(([, pds, fire, name = '']): Sought => {
    if (pds) return 'pds';
    return fire ? 'fire warnings' : PLURALS[productNamed(name) ?? 'warning'];
  });
  return { sought: unique(sought), rest: words.replace(SOUGHT, ' ') };
}

/** Whether words are plainly a question, with or without the mark. */
export function isQuestion(line: string): boolean {
  return /\?\W*$|^(?:who|what|when|where|why|how|which)(?:['’]s|\s+(?:is|are|do|does|did|can|will|should|long))\b|^(?:is|are|does|can|will)\s+(?:this|that|it|there|i|we)\b/i.test(
    line.trim(),
  );
}

const HOW_TO =
  /^(?:how\s+(?:(?:do|can|could|would|should|does)\s+(?:i|we|you|one)|to)|(?:is\s+there\s+an?y?\s+way|what(?:['’]?s|\s+is)\s+the\s+(?:command|way)|what\s+do\s+i\s+type)\s+(?:to|for))\s+/i;
const TERM = String.raw`(?:an?\s+)?(?:${PRODUCT}|pds|fire\s+warning)(?:e?s)?`;
const MEANING = new RegExp(
  String.raw`^what(?:(?:['’]?s|\s+is)\s+(?:(?=an?\s)${TERM}|the\s+difference\s+between\s+${TERM}\s+and\s+${TERM})|\s+does\s+${TERM}\s+mean)\W*$`,
  'i',
);

/** `red flag criteria for Dane` begins like a draft, but asks about the plan. */
const RULES = new RegExp(
  String.raw`^(?:what(?:['’]?s|\s+is|\s+are)\s+(?:the\s+|our\s+)?)?(?:${PRODUCT}\s+|(?<=\s))(?:criteria|thresholds?|deadlines?)(?:\s+(?:for|in)\s+(?<place>.+?))?[\s?.]*$`,
  'i',
);

const PRODUCTS = `(?:${PRODUCT}(?:e?s)?|headlines?|products?|drafts?|pds)`;
const LIVE = String.raw`in\s+effect|active|out|up|issued|posted|going\s+on|happening|open|pending|status`;
/** "Do we have a watch" asks, where "do a watch" orders one. */
const DO = String.raw`do(?!\s+(?:(?:an?|another|up)\b|${PRODUCT}\b(?!\s+(?:warnings|watches))))`;
const QUESTION = new RegExp(
  String.raw`^(?:what(?:['’]?s)?|which|where|when|how\s+long|any(?:thing)?|is|are|${DO}|does|has|have|got)\b`,
  'i',
);
const ABOUT_PRODUCTS = new RegExp(
  String.raw`\b(?:${PRODUCTS}|in\s+effect)\b|^(?:whats?|anything|(?:\w+\s+){1,3}anything)\b.*\b(?:${LIVE})\b|\banything\s+(?:for|in)\b`,
  'i',
);
const ABOUT_OTHER_THINGS =
  /^what(?:['’]?s|\s+is|\s+does)\s+an?\b|\b(?:criteria|mean|need|should|want|cancel|upgrade|extend|because|saying)\b/i;
const NO_PLACE = new RegExp(
  String.raw`\b(?:what(?:['’]?s|\s+is)\s+the\s+story(?!\s+co)|${PRODUCTS}|${LIVE}|what(?:['’]?s)?|which|where|when|how\s+long|ends?|starts?|begins?|expires?|lasts?|over|cancell?ed|lifted|any(?:thing)?|is|are|do|does|has|have|got|there|we|us|you|been|yet|word|news|on|i|an?|the|for|in|at|of|under|right\s+now|now|currently|still|fire\s+weather|or|(?:sun|mon)(?=\s+(?:for|in)\b))\b`,
  'gi',
);

/** The place in a question about what is in effect, or '' if it names none. Undefined for any other words. */
function placeAskedAbout(line: string): string | undefined {
  const shortQuestion = new RegExp(`^${PRODUCTS}\\b\\D*\\?$|^(?:watches|warnings|headlines)$`, 'i').test(line);
  const listing = new RegExp(
    String.raw`^(?:(?:show|list)(?:\s+me)?\s+(?:(?:the|active|current|open)\s+)*${PRODUCTS}\b|in\s+effect\b)`,
    'i',
  ).test(line);
  if (
    !(shortQuestion || listing || (QUESTION.test(line) && ABOUT_PRODUCTS.test(line))) ||
    ABOUT_OTHER_THINGS.test(line)
  )
    return undefined;
  // In a line that is not all capitals, IN and OR are states.
  const isState = (word: string): boolean => /^(?:IN|OR)$/.test(word) && line !== line.toUpperCase();
  // "On the Chippewa" is a forest or a river, and not the county.
  const isArticle = (word: string, at: number, text: string): boolean =>
    /^the$/i.test(word) && /\b(?:on|for|in|at) $/i.test(text.slice(0, at)) && /^the \w/i.test(text.slice(at));
  return readSought(line)
    .rest.replace(/^(?:show|list)(?:\s+me)?(?:\s+current)?\b/i, '')
    .replace(NO_PLACE, (word, at: number, text: string) => (isState(word) || isArticle(word, at, text) ? word : ' '))
    .replace(/\s+/g, ' ')
    .replace(/^(?:[ ,]|and\b)+|[ ,?!.]+$/g, '');
}

/** The command that answers a question. Undefined for any other words. */
export function answeringCommand(line: string): string | undefined {
  if (HOW_TO.test(line)) return line.replace(HOW_TO, 'help to ');
  if (MEANING.test(line)) return 'help terms';
  const rules = RULES.exec(line);
  if (rules) return `plan ${rules.groups?.place ?? ''}`;
  const place = placeAskedAbout(line);
  return place === undefined ? undefined : ['status', ...readSought(line).sought, place].join(' ');
}
