import { PRODUCT, productNamed } from './product-names.js';

/** How a line may begin, and the beginning that says the same with a command's name first. */
type Rewrite = [opening: RegExp, as: string | ((match: RegExpExecArray) => string)];

function opening(pattern: string): RegExp {
  return new RegExp(`^(?:${pattern.replaceAll(' ', String.raw`\s+`)})(?![\\w'’-])[:,]?`, 'i');
}

const ARTICLES = '(?:(?:an?|the|new|another|me|us|up|for) )*';
const NAMED = `(?<pds>pds )?(?<product>${PRODUCT})(?: draft)?`;
const DRAFTING = 'draft|new|start|create|make|write|begin|prepare|prep|do';
const WANTING =
  "issue|put (?:out|up)|send(?: out)?|hoist|post|go(?:ing)? with|(?:(?:i|we) )?(?:need|want|would like)|(?:i|we)['’]d like|(?:can|could) (?:i|we) (?:get|have)";
const CHANGES = 'upgrade|downgrade|extend|update|cancel|correct|add|drop|expire';
const ELEMENT = '(?:gusts?|winds?|rh|humidity|temps?|temperatures?)';
/** Only "to" makes the figure the new value: "raise gusts 5" may be a step. */
const SETTING = `(?:bump|raise|lower|drop|cut|increase|decrease|change|set|update)(?: up| down)?(?: the)?(?= ${ELEMENT} (?:up |down )?(?:from \\S+ )?to \\d)`;
const ENDING = 'expire|run out|lapse|run its course';
const OWN_SPOT = '(?:my|our|the) spot(?: forecast)?(?: request)?';
const EVENT = String.raw`(?:the |our )?${PRODUCT}(?: #?\d+)?`;

/** Only capitals tell the code CAN from the word. */
const ACTION_CODES: Rewrite[] = [
  [/^CAN(?=\s+(?!(?:I|WE|YOU|SOMEONE|ANYONE)\b))/, 'cancel'],
  [opening('exa'), 'add'],
];

const FORECASTERS_QUESTIONS: Rewrite[] = [
  [opening(String.raw`(?:(?:who|what) (?:are we|am i)|anything) waiting(?: (?:on|for)(?: me| us)?)?\W*$`), 'status'],
  [/^[Dd]id ([A-Z]{3}) issue(?: yet| anything)?\W*$/, ([, office]) => `status ${office}`],
];

function product({ groups }: RegExpExecArray): string {
  return `${productNamed(groups?.product ?? '')}${groups?.pds ? ' pds' : ''}`;
}

/** Words that open a request and add nothing to it. */
export const COURTESY =
  /^(?:(?:please|pls|plz|hey|hi|hello|(?:can|could|would|will) you|(?:(?:i|we) )?(?:need|want|have|would like) to|(?:i|we)['’]d like to|let['’]?s|go ahead and)[\s,]+)+/i;

/**
 * The first that fits is used. A contact who wants a product asks for it, where a forecaster drafts it. Words that ask
 * for a change must never become a look-up, which would count them as used and keep them from the office.
 */
export function rewritesFor(drafts: boolean): Rewrite[] {
  return [
    [
      opening(
        `(?:discard|delete|scrap|trash|toss|kill|abandon|withdraw|cancel|remove|drop) (?:(?:the|my|this|that|our) )?draft`,
      ),
      'discard',
    ],
    [opening(String.raw`(?:delete|scrap|trash|toss)(?=\s*#?\d+\s*$)`), 'discard'],
    [
      opening(`(?<product>${PRODUCT})(?<number> #?\\d+)? (?<verb>${CHANGES})`),
      (match) => `${match.groups?.verb} ${product(match)}${match.groups?.number ?? ''}`,
    ],
    [opening(`${PRODUCT}s? status`), 'status'],
    [opening(`(?:ask|request(?:ing)?) ${ARTICLES}${NAMED}`), (match) => `ask ${product(match)}`],
    [
      opening(`(?:${WANTING}) (?:to draft )?${ARTICLES}${NAMED}`),
      (match) => `${drafts ? '' : 'ask '}${product(match)}`,
    ],
    [opening(`(?:(?:${DRAFTING}) ${ARTICLES}|an? (?:new )?)?${NAMED}`), product],
    [
      opening(`(?:just )?(?:let|allow) (?!me |us )(?:it|that|this|them|(?<what>.{1,80}?))(?: to)? (?:${ENDING})`),
      ({ groups }) => `expire ${groups?.what ?? ''}`,
    ],
    [opening(`let (?:${ENDING})`), 'expire'],
    [
      opening(`(?:end|stop) (?:it|(?<event>${EVENT}))(?: early)? at`),
      ({ groups }) => `extend ${groups?.event ?? ''} until`,
    ],
    [opening(`(?:end|lift|pull|take down|kill)(?= ${EVENT})|call off|cx|cxl|cncl|canx|canc`), 'cancel'],
    ...(drafts ? ACTION_CODES : []),
    [opening('upg|upgr'), 'upgrade'],
    [opening('make it a (?:fire weather )?watch(?: instead)?[.!]?$'), 'downgrade'],
    [
      opening(
        `(?:(?:change|convert|switch|bump|turn) (?:it|(?<event>${EVENT}))(?: up)? (?:in)?to|make it|go to) (?:an? )?(?:rfw|red flag(?: warning)?|warning)`,
      ),
      ({ groups }) => `upgrade ${groups?.event ?? ''}`,
    ],
    [opening('(?:push|move)(?: back| out)? (?:the )?end(?: time)?(?: back| out)? (?:to|until)'), 'extend until'],
    [opening('(?:push|move)(?: back| up)? (?:the )?start(?: time)?(?: back| up)? to'), 'extend from'],
    [opening('ext|expand|prolong|lengthen'), 'extend'],
    [opening('(?:add|make it|upgrade to)(?: an?)? pds(?! (?:rfw|red|warning))'), 'pds'],
    [opening('(?:also )?(?:include|add(?: in| on)?|tack on)(?! me| us)'), 'add'],
    [opening('remove|exclude|trim|take (?:out|off)|leave out'), 'drop'],
    [
      opening(`take (?!me |us )(?<what>.{1,80}?) (?:out|off)(?:(?: of)? (?<event>${EVENT}))?`),
      ({ groups }) => `drop ${groups?.event ?? ''} ${groups?.what}`,
    ],
    [opening('amend|revise|upd'), 'update'],
    [opening(SETTING), 'update'],
    ...(drafts ? [[opening('back(?:ing)?(?: |-)up'), 'backup'] satisfies Rewrite] : []),
    [
      opening(
        String.raw`who(?:(?:['’]?s| is) on[\s-]?(?:call|duty)| has (?:\w+ )?duty)(?: now| today| (?:for|at) \w+)?\W*$`,
      ),
      'oncall list',
    ],
    [opening(String.raw`(?:where(?:['’]?s| is)|status of) ${OWN_SPOT}\W*$`), 'spot queue'],
    [opening(String.raw`any spots?(?: requests?)? (?:waiting|pending|open)\W*$`), 'spot queue'],
    ...(drafts ? FORECASTERS_QUESTIONS : []),
    [opening(`(?:cancel|withdraw) ${OWN_SPOT}`), 'spot cancel'],
    [opening('correction|cor'), 'correct'],
    [opening(String.raw`heads[\s-]up`), 'headsup'],
    [opening(`(?:i['’]?m|i am|i['’]ll be) (?<where>away|back)`), ({ groups }) => groups?.where ?? ''],
    [opening('(?:show|check|get)(?: me)?(?: the)? status(?: (?:of|for|in))?|status (?:of|for)'), 'status'],
    [/^\?+$|^(?:hi|hello|hey|commands|help me|what can you do)\W*$/i, 'help'],
  ];
}

/** In `update gusts to 45 and drop rh to 15`, the second verb adds nothing. A reason's words are left alone. */
export function withOneVerb(words: string): string {
  return words.replace(new RegExp(`\\b(?:because|saying)\\b.*|(?<=(?:,|\\band) )${SETTING} `, 'gis'), (found) =>
    /^(?:because|saying)/i.test(found) ? found : '',
  );
}

/** The forecast discussion's short forms for parts of the day. Words that are kept as typed are left alone. */
export function withDayPartsSpelt(words: string): string {
  return words.replace(/\b(?:because|saying)\b.*|["“].*|\b(aftn|aftrn)\b|\b(evng)\b/gis, (found, afternoon, evening) =>
    afternoon ? 'afternoon' : evening ? 'evening' : found,
  );
}

/** Everyday speech that happens to begin with a command's name. */
export const IDIOM = /^watch\s+(?:out|your|yourself)\b/i;

/** Words that are close in meaning to a command, though not close enough to run it. */
export const NEAR_IN_MEANING: [RegExp, ...string[]][] = [
  [/^(?:delete|scrap|trash|kill|withdraw)\b/i, 'discard', 'drop', 'cancel'],
  [/^stop\s+(?:getting|sending|these|the\s+(?:alerts|messages))\b/i, 'unsubscribe'],
  [/^stop\W*$/i, 'unsubscribe', 'cancel'],
  [
    /\b(?:hand(?:ing)?\s*(?:over|off|back)|cover(?:s|ing)\s+(?:for\s+)?me|taking\s+over|has\s+it\s+(?:until|till?)|has\s+(?:\w+\s+)?duty|on[\s-](?:call|duty))\b/i,
    'oncall',
  ],
  [
    /\b(?:vacation|on\s+leave|out\s+of\s+(?:the\s+)?office|ooo|sick|(?:out|off|gone)\s+(?:until|till?|through|thru))\b/i,
    'away',
  ],
  [/^(?:did|has|have)\b.*\b(?:approved?|answer(?:ed)?|repl(?:y|ied)|respond(?:ed)?)\b/i, 'status', 'log'],
  [/^who\s+(?:approved|answered|refused|said)\b/i, 'log', 'status'],
  [/^can\s+(?!(?:i|we|you|u|someone|anyone|somebody|the|it|this|that|they)\b)\w+(?:,[^?]*)?$/i, 'cancel'],
  [/^how\s+(?:are|dry\s+are)\s+(?:the\s+)?fuels\b/i, 'fuels'],
  [/^(?:end|stop)\b.*\b(?:early|earlier|sooner)\b/i, 'extend'],
  [/^(?:end|stop|lift|pull|rescind)\b/i, 'cancel'],
  [/^(?:change|edit|modify|fix|adjust|shorten|move)\b/i, 'update', 'extend', 'correct'],
  [/^(?:draft|new|start|create|issue)\b/i, 'watch', 'warning', 'statement'],
  [/^(?:list|show|drafts|active|current|pending)\b/i, 'status'],
  [/^(?:history|record|audit|timeline)\b/i, 'log'],
  [/^(?:follow|notify|sub|(?:alert|warn|text|ping)\s+(?:me|us))\b/i, 'subscribe'],
  [/^(?:unfollow|mute|unsub)\b/i, 'unsubscribe'],
  [/\b(?:criteria|thresholds?|deadlines?)\b/i, 'plan'],
  [/^(?:who|phone)\b/i, 'contacts'],
  [/^watch\s+out\b/i, 'status', 'watch'],
];
