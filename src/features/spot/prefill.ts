import { unique } from '../../base/lists.js';
import { readSpotLine } from '../../domain/input/spot-line.js';
import { lineOf } from '../../domain/input/tokens.js';

export type Prefilled = Partial<
  Record<'name' | 'reason' | 'lat' | 'lon' | 'size' | 'elevation' | 'times' | 'phone' | 'remarks', string>
>;

const SECONDS = String.raw`\d\d?(?:\.\d+)?`;
const SPELLINGS = [
  `° ?${SECONDS}'(?: ?${SECONDS}(?:"|'')?)?`,
  String.raw`\.\d\d?\.${SECONDS}`,
  String.raw` \d\d? ${SECONDS}`,
  String.raw` \d\d?\.\d+`,
  String.raw`\.\d+°?`,
];

/** The ways to write a position whose halves have this spelling, the surest first. */
function pairsOf(spelling: string): string[] {
  const size = String.raw`\d{1,3}(?:${spelling})(?!\.?\d)`;
  const lat = String.raw`(?:lat(?:itude)?[ :=]*)?(?<lat>[ns] ?${size}|${size}(?: ?[ns]\b)?)`;
  const lon = (sign: '' | '?'): string =>
    String.raw`(?:lon(?:g|gitude)?[ :=]*)?(?<lon>[ew] ?${size}|${size} ?[ew]\b|-${sign}${size})`;
  return [`${lat}[ ,;/]*${lon('')}`, `${lon('')}[ ,;/]+${lat}`, `${lat}[ ,;/]+${lon('?')}`];
}

/** A unit's number may stand beside the position. Halves spelt alike come first, so `Unit 7 43.5 -88.6` is not at 7°. */
const PAIRS = [...SPELLINGS, SPELLINGS.join('|')].map(pairsOf);
const POSITIONS = [0, 1, 2].flatMap((rank) =>
  PAIRS.map((pairs) => new RegExp(String.raw`(?:\bat )?\(?(?<![\w.'-])${pairs[rank]}\)?`, 'd')),
);
const REASON =
  /\b(?:(wild ?(?:land )?fire)|(?:prescribed|rx)(?: (?:burn|fire))?|(?:controlled|pile|broadcast|slash|understory) burn)\b/i;
/** These suggest a reason, but stay in the name: a fire may well be called the Brush Fire. */
const HINTS: [RegExp, string][] = [
  [/\b(?:grass|brush|forest) fire\b/i, 'wildfire'],
  [/\b(?:hazmat|search and rescue)\b/i, 'other'],
];

/** How a request in a sentence begins. */
export const ASKING =
  /^(?:(?:hi|hello|please|i|we|can|could|would|like|need|want|get|have|request(?:ing)?|an?)[ ,]+)+spot\b/i;

/** A reason that the line denies, or that no longer holds, as in "escaped rx burn, now a wildfire". */
const DENIED = new RegExp(
  String.raw`\b(?:not|no|isn['’]?t)(?: an?)? ${REASON.source}|(?:\bescaped )?${REASON.source},?(?: is)? now an? (?=wild)`,
  'gi',
);
const PHONE = /(?:\b(?:call(?: me)?(?: at)?|phone|cell):? )?(?<![\d.])(\(?\d{3}\)?[ .-]?\d{3}[.-]\d{4})\b/i;
const ELEVATION = /\belev(?:ation)?\.?[ :=]*(\d[\d,]*\d(?: ?(?:ft|feet|m)\b|')?)/i;
/** A fire that has grown is given its old size too. */
const FORMER_SIZE = /\bwas (?:about )?[\d,.]+ ?(?:acres?|ac)?,? (?:and |but )?(?:is )?now (?=(?:about )?\d)/i;
const FUEL = /^(?:grass|brush|timber|slash|leaf litter)$/i;
const OBSERVED = /\b(?=(?:temp|rh|winds?) (?:[nsew]{1,3} )?\d)/i;

/** Undefined where the words point both ways, as "escaped rx burn" does, so that the requester chooses. */
function reasonIn(words: string): string | undefined {
  const named = [...words.matchAll(new RegExp(REASON, 'gi'))].map(([, wild]) => (wild ? 'wildfire' : 'prescribed'));
  const [only, other] = unique(named);
  if (other || (only === 'prescribed' && /\b(?:escaped?|got away|slop ?over|out of control)\b/i.test(words)))
    return undefined;
  return only ?? HINTS.find(([hint]) => hint.test(words))?.[1];
}

/** In a line laid out like the form, a field's label is no part of the name. */
const FIELD =
  '(?:(?:(?:project|incident|fire|burn|unit) )?name|project|incident|type|reason|location|position|coord(?:inate)?s|time|when) ?[:=]';
const LABELS = new RegExp(String.raw`^(?:[\s,;]*${FIELD})+|(?:[,;] *${FIELD})+[\s,;]*$`, 'gi');

function tidied(words: string): string {
  return words
    .replace(LABELS, '')
    .replace(/^[\s,]*(?:(?:forecast|request|please|at|for(?: (?:an?|the))?)\b\s*)+/i, '')
    .replace(/["“”]/g, '')
    .replace(/ +/g, ' ')
    .replace(/(?: ,)+/g, ',')
    .replace(/^[\s,:.]+|[\s,?]+$/g, '');
}

/** The first words that fit no other field are the name. If any more are left over, the remarks hold the whole line. */
export function prefilled(typed: string): Prefilled {
  const whole = typed.replace(/\s+/g, ' ').trim();
  const [called = '', phone] = PHONE.exec(whole) ?? [];
  const words = whole.replace(ASKING, '').replace(DENIED, '').replace(/′/g, "'").replace(/″/g, '"');
  const { plain } = lineOf(words);
  const position = POSITIONS.map((pattern) => pattern.exec(plain)).find(Boolean);
  const [from, to] = position?.indices?.[0] ?? [0, 0];
  const unplaced = `${words.slice(0, from)}\n${words.slice(to)}`
    .replace(called, '\n')
    .replace(ELEVATION, '\n')
    .replace(FORMER_SIZE, '\n');
  const { time, size, isUrgent, rest } = readSpotLine(unplaced);
  const reason = reasonIn(words);
  const [name = '', ...more] = (reason ? rest.replace(REASON, '') : rest)
    .replace(OBSERVED, '\n')
    .split('\n')
    .map(tidied)
    .filter((piece) => /[\p{L}\p{N}]/u.test(piece));
  return {
    name: FUEL.test(name) ? '' : name,
    size,
    elevation: ELEVATION.exec(words)?.[1],
    times: time,
    reason,
    phone,
    lat: position?.groups?.lat?.toUpperCase(),
    lon: position?.groups?.lon?.toUpperCase(),
    remarks:
      more.length > 0 || isUrgent || FUEL.test(name) || FORMER_SIZE.test(whole) || whole.search(DENIED) >= 0
        ? `As typed: ${whole}`
        : undefined,
  };
}
