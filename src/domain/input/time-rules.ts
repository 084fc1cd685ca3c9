import { after, END, notAfter, rule, type Token, type TokenRule } from './tokens.js';

export const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];
export const TIME_WORDS = [...WEEKDAYS, 'today', 'tonight', 'tomorrow', 'noon', 'midnight', 'until', 'through'];

const WEEKDAY = '(?<weekday>(?:mon|tues?|wed(?:s|nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?)';
const MONTH =
  '(?<month>jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sept?(?:ember)?|' +
  'oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)';
const DATE = String.raw`(?<date>\d\d?)(?:st|nd|rd|th)?`;
const UNTIL = "until|untill|'?till?|through|thru";
const TO = `(?:-+>?|→|(?:to|${UNTIL})(?![a-z]))`;
// In `apr 17 2030-2300` the four digits are a time.
const YEAR = String.raw`(?:,? +(?<year>20\d\d)${END}(?! *${TO}))?`;
const STOP = String.raw`(?:${END}(?![:/.]\d)|(?=to\d))`;
const HALF = String.raw`(?: *(?<half>[ap])(?:\.?m\.?)?)`;
const ZONE = '(?: *(?<zone>z|zulu|utc|gmt|(?:[ecmph]|ak)[sd]t|[ecmp]t)| *(?:l|lt|local|hrs))';
const CLOCK = String.raw`(?<hour>\d\d?)(?:(?<colon>[:.])?(?<minute>\d\d)(?::00)?)?(?: *o'?clock)?${HALF}?${ZONE}?`;
const AMOUNT = String.raw`\d{1,3}(?:\.\d+)?|an?(?= )|half an?(?= )`;
const MINUTES = 'm(?:ins?|inutes?)?';
const LENGTH = String.raw`(?<amount>${AMOUNT}) *(?:(?<hours>h(?:rs?|ours?)?)(?: *(?<extra>\d\d?) *${MINUTES}|(?<joined>\d\d))?|${MINUTES})`;

/** A dash is also punctuation, so it joins times only where a start has been given. */
function afterStart(before: readonly Token[]): boolean {
  const [last, earlier] = before
    .slice(-8)
    .filter(({ kind }) => !['day', 'date', 'part'].includes(kind))
    .reverse();
  const kinds = before.slice(-7).map(({ kind }) => (kind === 'date' ? 'day' : kind));
  // In `sat thru mon 11-7`, the "thru" joins the days.
  const afterDays = /(?<!clock |day )(?:day )+to (?:day )+clock$/.test(kinds.join(' '));
  return last?.kind === 'clock' && (earlier?.kind !== 'to' || afterDays);
}

export const TIME_RULES: TokenRule[] = [
  rule('date', String.raw`(?<year>\d{4})-(?<month>\d\d)-(?<date>\d\d)(?:t(?=\d)|${END})`),
  rule('date', String.raw`(?<month>\d\d?)/(?<date>\d\d?)(?:/(?<year>\d{4}|\d\d))?${STOP}`),
  rule('date', String.raw`${MONTH}\.? *${DATE}${STOP}${YEAR}`),
  rule('date', `${DATE} *${MONTH}${END}${YEAR}`, notAfter('to')),
  rule('day', `(?:(?<next>next) +|this +)?${WEEKDAY}${END}`),
  rule(
    'day',
    `(?<relative>day after (?:tomorrow|tmrw?)|today|tda|tonight|tonite|tomorrow|tmrw?|tmw|yesterday|this(?= +(?:morning|afternoon|evening)))${END}`,
  ),
  rule('day', `(?:this +)?(?<weekend>weekend)${END}`),
  rule('each', `(?:(?:each|every|both) +(?:day|afternoon)s?|daily|(?:then +)?again)${END}`),
  rule('each', `both(?= +${WEEKDAY}${END})`, after('clock')),
  rule('part', `(?:morning|afternoon|evening|(?:over)?night|all day)${END}`),
  rule('clock', `(?:12 *(?=noon|mid))?(?<word>noon|midday|midnight|now|immediately)${ZONE}?${STOP}`),
  rule('length', `(?:(?<lead>in|for|(?:for +)?(?:the +)?next) +|\\+ *)?${LENGTH}${END}`),
  rule('clock', `${CLOCK}${STOP}`),
  rule('to', `(?:${UNTIL}|ending)(?![a-z])`),
  rule('to', String.raw`to(?= *\d| +(?:noon|mid|${WEEKDAY}|to[dmn]))`),
  rule('to', TO, afterStart),
  rule('to', `and${END}`, (before) => afterStart(before) && before.some(({ plain }) => plain === 'between')),
  rule('from', `(?:from|between|start(?:ing)?|beginning)${END}`),
];

const KINDS = new Set(TIME_RULES.map(({ kind }) => kind));

export function isTime({ kind }: Token): boolean {
  return KINDS.has(kind);
}

export function isNow({ groups }: Token): boolean {
  return groups.word === 'now' || groups.word === 'immediately';
}

/** Figures with nothing to say what they are. Among other words, `10-20` may be hours or the wind. */
export const LOOSE_RULE = rule(
  'loose',
  String.raw`(?!(?:1[0-2]|\d) *${TO} *(?:1[0-2]|\d)(?!\d))(?<low>\d{1,3})(?: *(?:-|to) *(?<high>\d\d?))?${STOP}` +
    `(?! *${TO}|(?: *o'?clock|${HALF}|${ZONE}| *(?:${MONTH}|h(?:rs?|ours?)?|${MINUTES}|noon|midnight))${END})`,
  (before) => !after('to', 'from')(before) && !(after('day', 'date')(before) && before.at(-2)?.kind === 'to'),
);
