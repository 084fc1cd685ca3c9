import type { Cause } from '../product/types.js';
import { after, END, isFiller, notAfter, rule, type Token, type TokenRule } from './tokens.js';

export const WEATHER_WORDS =
  'wind winds gusts gusting humidity temp temperature knots celsius becoming lightning thunder unstable'.split(' ');

const STRONG = '(?:(?:very +)?(?:strong|gusty|high) +)';
const WIND = `${STRONG}?(?:(?:sustained|20[- ]?(?:ft|foot)|sfc|surface) +)?(?:winds?|wnds?)(?: +speeds?| +sustained)?|sustained|sust`;
const GUST = '(?:(?:winds?|frequent|peak|max|occasional|ocnl) +){0,2}(?:gusts?|gusting|gsts?|g)';
const RH = "(?:rh'?s?|(?:relative +)?humidit(?:y|ies)|hum)";
const HUMIDITY = `(?:min(?:imum)? *|low(?:est)? +)?${RH}(?: +(?:mins?|values))?`;
const TEMPERATURE =
  '(?:(?:max(?:imum)?|high) *)?(?:temperatures?|temps?|tmax|t)|highs?|hi(?= +(?:(?:near|around|of) +)?(?:[3-9][0-9]|1[01][0-9])(?![0-9s]))';
const STORMS = '(?:thunder(?:storms?)?|t-?storms?|tstms?|tsra|lightning|ltg|storms)';
const THUNDER = `${STORMS}(?: +(?:chances?|coverage))?|(?:chance|coverage) +of +${STORMS}`;
const RAIN = 'rain(?:fall)?|qpf|precip(?:itation)?';
/** "Down to 5" and "down below 20" give the new figure, where "down 5" and "down about 5" give a step. */
const MOVING = 'up|down|falling|dropping';
const MOVING_TO = `(?:${MOVING})(?= +(?:(?:down|to|in|into|near|at|as|below|under|above|over)(?![a-z])))`;
const LINKS =
  'of|at|to|near|nr|around|arnd|about|approx|as (?:low|high) as|in(?:to)? the|is|are|now|will be|reaching|(?:bottoming|topping) out|peaking';
const LINK = `(?: *(?:[:=~@]|${MOVING_TO}|(?:${LINKS})(?![a-z])))* *`;

const SPEED_UNIT = 'mph|kts?|kn|knots?|km/?h|kph|m/s';
const PERCENT = '%|percent|pct';
const DEGREES = '(?:(?:°|deg(?:rees?|s)?) *)?(?:celsius|fahrenheit|c|f)|°|deg(?:rees?|s)?|℃|℉';

const POINT = '(?:north|south|east|west)';
const COMPASS = `${POINT}(?:[- ]?${POINT}){0,2}(?:erly)?|(?:[ns][ns]?[ew]|[ew][ns][ew]|[nsew])(?:'?ly)?|variable|vrb`;
const DIRECTION =
  `(?:(?:from|out of) +(?:the +)?)?(?<direction>${COMPASS})` +
  `(?:(?: +to +| *- *|/)(?<toward>${COMPASS}))?(?![a-z'/])`;
const SHIFT =
  '(?:(?:then +)?(?:becoming|bcmg|becmg|bec|(?:shift|turn|veer|switch)(?:ing|s)?|backing|increasing|decreasing|diminishing))' +
  `(?: +to)?(?: +the)?${END}`;

// A figure that runs on as a clock time or a date is no weather.
const FIGURE = String.raw`(?:(?<![a-z\d])-)?\d{1,3}(?:\.\d+)?(?!\d|[:/.]\d| *[ap]\.?m(?![a-z]))`;
const STOP = String.raw`(?:${END}(?!'s)|(?=g\d))`;
const UNDER = '<=?|≤|(?:(?:at|near) or )?below|under|blo|(?:less|lower) than|at most';
const OVER = '>=?|≥|(?:(?:at|near) or )?above|over|(?:more|greater|higher) than|at least|in excess of|exceeding';
const LIMIT = `(?:(?:(?<under>${UNDER})|(?<over>${OVER})) *)?`;
const OR_BEYOND = `(?: +or +(?:(?<orUnder>less|lower|below)|(?<orOver>more|higher|above|greater))${END})?`;

/** In `rh 15 not 20`, the second figure is only the one that is replaced. */
const REPLACED = `(?:,? +(?:not|instead of) +${FIGURE}(?: *(?:-|to) *${FIGURE})?(?: *(?:${SPEED_UNIT}|${PERCENT}|${DEGREES}))?${END})?`;

function figures(unit: string, needed: '' | '?'): string {
  const high = `(?:(?: *(?<firstUnit>${unit}))? *(?:-|to) *(?<high>${FIGURE}))?`;
  return String.raw`${LIMIT}(?<low>${FIGURE})${high}(?:-?ish)?(?<plus>\+(?!\d))?(?: *(?<unit>${unit}))${needed}${STOP}${OR_BEYOND}${REPLACED}`;
}

const THIRD = '(?:low(?:er)?|mid(?:dle)?|upper|upr|high)';
const LOW_TENS = 'teens|single[- ]digits?';
const HIGH_TENS = "(?:[6-9]|1[01])0'?s";
const TENS = `(?:[2-9]|1[01])0'?s|${LOW_TENS}`;

/** `upper 70s`, `mid to upper 70s`, `upper teens to lower 20s`. A decade that is `apart` is another element's. */
function decades(first: string, apart = '(?!)'): string {
  const thirds = `(?:(?<third>${THIRD})(?:(?: +to +| *[-/] *| +)(?<toThird>${THIRD}))?[- ]*)?`;
  const upTo = `(?:(?: +(?:to|and) +| *[-/] *)(?!(?:${THIRD}[- ]*)?(?:${apart}))(?:(?<lastThird>${THIRD})[- ]*)?(?<lastTens>${TENS}))?`;
  return `${thirds}(?<tens>${first})${upTo}${END}`;
}

const NO_FIGURE = `(?!${LINK}(?:${LIMIT}${FIGURE}|${THIRD}|${TENS}))`.replace(/\?<(?:under|over)>/g, '?:');

function elementRules(element: string, label: string, unit: string): TokenRule[] {
  return [
    rule(element, `(?:${label})${LINK}${decades(TENS)}`),
    rule(element, `(?:${label})${LINK}${figures(unit, '?')}`),
    rule(element, `${decades(TENS)} +(?:${label})${END}${NO_FIGURE}`),
    rule(element, `${figures(unit, '')}(?: +(?:${label})${END})?`),
  ];
}

/** The first of each is the one that `weatherWords` writes. */
export const CAUSE_WORDS: Record<Cause, [string, ...string[]]> = {
  'dry-lightning': ['dry lightning', `(?:(?:isolated|scattered|iso|sct) +)?dry +(?:${STORMS}|ts)`],
  'abundant-lightning': ['abundant lightning', `(?:abundant|frequent|widespread|numerous) +(?:lightning|ltg)`],
  lightning: ['unspecified lightning'],
  front: ['cold front', '(?:dry +|strong +)?(?:cold +)?(?:front(?:(?:al)? passage)?|fropa)'],
  instability: ['unstable', '(?:very +)?unstable(?: +(?:air(?: ?mass)?|atmosphere|conditions))?|instability'],
  heat: ['heat', '(?:very +)?hot(?: +(?:temps|temperatures))?|(?:extreme|record) +heat'],
  wind: [
    'strong winds',
    `${STRONG}winds?|(?<=for |due to )winds?|(?:very +)?(?:windy|gusty|breezy)|winds?(?= *(?:and|[&,/+]) *(?:low +)?${RH}${END}${NO_FIGURE})`,
  ],
  humidity: ['low humidity', `(?:very +)?low +${RH}|(?:very +)?dry(?: +(?:air|conditions))?`],
};

const CAUSE_LEAD = '(?:(?:due to|behind|ahead of|with) +)?(?:(?:an?|the) +)?';
const CHANCE = String.raw`${LINK}(?<low>\d{1,3})(?: *(?:-|to) *(?<high>\d{1,3}))? *(?:${PERCENT})(?! *${RH}${END}${NO_FIGURE})`;

function causeRules(cause: Cause): TokenRule[] {
  const chance = cause.endsWith('lightning') ? `(?:${CHANCE})?` : '';
  return [rule(`cause ${cause}`, `${CAUSE_LEAD}(?:${CAUSE_WORDS[cause].join('|')})${END}${chance}`)];
}

function lastKinds(before: readonly Token[]): (string | undefined)[] {
  return before
    .slice(-6)
    .filter((token) => !isFiller(token))
    .map(({ kind }) => kind)
    .reverse();
}

/** In `rh 30 becoming 20` and `gusts 30 increasing to 40`, the last figure is not the wind. */
function afterWindShift(before: readonly Token[]): boolean {
  const [last, earlier = ''] = lastKinds(before);
  return last === 'shift' && ['wind', 'direction'].includes(earlier);
}

function afterWind(before: readonly Token[]): boolean {
  return ['wind', 'direction', 'gust'].includes(lastKinds(before)[0] ?? '');
}

const ELEMENT = `(?:${GUST}|${WIND}|${HUMIDITY}|${TEMPERATURE})`;
const ANY_UNIT = `(?:${SPEED_UNIT}|${PERCENT}|${DEGREES})`;
const CHANGING = `(?:${MOVING}|rising|increas(?:e|ing)|decreas(?:e|ing)|diminishing|higher|lower|plus|minus)`;
const STEP = String.raw`(?: +(?:by|another|about|around))* *\d{1,3}(?: *${ANY_UNIT})?${END}`;

export const WEATHER_RULES: TokenRule[] = [
  rule('outflow', `outflows?(?: +winds?)?(?: +(?:${GUST}))?${END}(?:${LINK}${figures(SPEED_UNIT, '?')})?`),
  rule('step', String.raw`${ELEMENT}(?: +${CHANGING}| +by| *\+(?=\d))${STEP}(?! *(?:-|to) *\d|'s)`),
  rule('step', String.raw`(?:increasing|decreasing|diminishing)${STEP}(?! *(?:-|to) *\d|'s)`),
  rule('step', String.raw`(?<!\S)\+\d{1,3} *${ANY_UNIT}${END}`),
  rule('gust', `(?:${GUST})${LINK}${decades(TENS)}`),
  rule('wind', `(?:winds? +)?calm(?: +winds?)?${END}`),
  rule('gust', `(?:${GUST})${LINK}${figures(SPEED_UNIT, '?')}`),
  rule('gust', `${figures(SPEED_UNIT, '')} +gusts?${END}(?!${LINK}${FIGURE}(?!(?:-\\d+)? *(?:${PERCENT})))`),
  rule('no storms', `no +(?:more +|dry +|abundant +)?${STORMS}${END}`),
  ...causeRules('dry-lightning'),
  ...causeRules('abundant-lightning'),
  ...causeRules('lightning'),
  rule('thunder', `(?:(?:isolated|scattered|iso|sct) +)?(?:${THUNDER})${CHANCE}`),
  rule('activity level', `lal *[1-6]${END}`),
  rule('thunder', `${figures(PERCENT, '')} +(?:(?:chance|coverage) +(?:of +)?)?(?:${THUNDER})${END}${NO_FIGURE}`),
  rule('thunder', `${figures(PERCENT, '')} +(?:chance|coverage)(?: +of)?(?= +dry +${STORMS})`),
  rule(
    'rain',
    String.raw`(?:${RAIN})${LINK}(?:(?<under>${UNDER}) *)?(?<low>\d?\.\d+|\d\d?)(?: *(?:"|inch(?:es)?|in${END}))?(?![\d:/-]|\.\d| *(?:${PERCENT}|[ap]m))${END}`,
  ),
  rule('rain', `no +(?:${RAIN})${END}`),
  // Alone, the 60s and above can only be a temperature. "High 70s" are the upper 70s, so this precedes the label "high".
  rule(
    'temperature',
    `${decades(HIGH_TENS, `[23]0|${LOW_TENS}`)}(?! +${RH}${END}${NO_FIGURE})(?: +temps?${END}${NO_FIGURE})?`,
  ),
  ...elementRules('humidity', HUMIDITY, PERCENT),
  ...elementRules('temperature', TEMPERATURE, DEGREES),
  rule('shift', `(?:(?:${WIND}) +)?${SHIFT}`),
  rule('shift', `(?:then|->|→)(?= *(?:${COMPASS})(?![a-z]))`, afterWind),
  rule('direction', `(?:${WIND})(?: +(?:is|are|now|will be))*[ :=]+${DIRECTION}`),
  rule('direction', `${STRONG}?${DIRECTION}(?: +winds?${END}|(?=${LINK}(?:${FIGURE}|(?:${UNDER}|${OVER}) *\\d)))`),
  rule('direction', DIRECTION, after('wind', 'gust', 'shift')),
  rule('direction', `(?=(?:${COMPASS}) +${SHIFT})${DIRECTION}`),
  ...elementRules('wind', WIND, SPEED_UNIT),
  rule('wind', `${LINK}${figures(SPEED_UNIT, '?')}`, (before) => after('direction')(before) || afterWindShift(before)),
  // With no label or unit, only a gust after it makes a figure the wind. `11-7 g35` runs downward: those are hours.
  rule(
    'wind',
    String.raw`(?!-|1[0-2] *(?:-|to) *\d\D)${figures(SPEED_UNIT, '?')}(?= *(?:with +|w/ *)?(?:${GUST})${LINK}\d)`,
    notAfter('to'),
  ),
  rule('humidity', String.raw`(?<low>\d\d?) +${RH}${END}${NO_FIGURE}`, notAfter('to')),
  rule('humidity', decades(LOW_TENS, HIGH_TENS), notAfter('direction')),
  rule('unnamed', decades(TENS)),
  ...(['front', 'instability', 'heat', 'wind', 'humidity'] as const).flatMap(causeRules),
  rule('cause humidity', `${RH}${END}`, (before) => lastKinds(before)[0] === 'cause wind'),
  rule('storms', `${STORMS}${END}`),
  rule('label', `${ELEMENT}${END}`),
];

const KINDS = new Set(WEATHER_RULES.map(({ kind }) => kind));

export function isWeather({ kind }: Token): boolean {
  return KINDS.has(kind);
}
