/** Words that leave a column the same thing. `max`, `soil` and `inside` do not, and so are not here. */
const FILLER =
  /^(?:hourly|hrly|avg|ave|av|average|mean|out|outside|outdoor|ambient|observed|obs|at|formatted|today|todays|current|actual|estimated|adj|adjusted|measured|calculated|recorded|amount|amt|content|timelag)$/;
const SHORT = new Map(
  Object.entries({
    sfc: 'surface',
    wnd: 'wind',
    spd: 'speed',
    vel: 'speed',
    velocity: 'speed',
    sust: 'sustained',
    gusting: 'gust',
    humid: 'humidity',
    rhum: 'humidity',
    db: 'drybulb',
    atmp: 'temperature',
    fuels: 'fuel',
    moist: 'moisture',
    pcpn: 'precip',
    pcp: 'precip',
    prec: 'precip',
    ppt: 'precip',
    stn: 'station',
    dt: 'date',
    tm: 'time',
    hhmm: 'time',
    hours: 'hour',
  }),
);
/**
 * A logger ends a name with how it summed up the interval: a total, a sample, or a wind vector's mean speed (S) or mean
 * direction (D1, DU). The vector's resultant speed and deviations are something else.
 */
const METHOD = /_(?:Tot|Smp|(?:S|D1|DU)_WVT)$/i;
/** The highest wind that a logger sampled in the interval is its gust. */
const HIGHEST_WIND = /^(?:WS|WSpd|WindSpd|WindSpeed)(_[a-z]+)?_Max$/i;
/** Up to 10 metres. Anything higher is not surface weather. */
const HEIGHT =
  /(?<![\d.])(?:(?:10|\d(?:\.\d)?)[ -]?(?:m|met(?:er|re)s?)|(?:3[0-3]|[12]?\d)[ -]?(?:ft|foot|feet|['’′]))(?![a-z/])/i;
/** Words that are idle only beside one kind of column, each with the headings of that kind. */
const IDLE: [kind: RegExp, words: RegExp][] = [
  [
    /\b(?:date|time)\b|^(?:hours?|hr)\b/,
    /\b(?:(?:hour )?(?:end(?:ing)?|beginning)(?=\))|(?<=(?:time|hour|hr) )(?:end(?:ing)?|beginning)|report|log|burn|effective|data|weather|calendar|collected|measurement|wx|clock|military|24[ -]?(?:h|hr|hour)|hrs(?=\))|day(?=\W+date)|[md]+\/[md]+\/y+|hh:?mm)\b/g,
  ],
  // Beside a time, EST is its zone.
  [/^(?!(?:hours?|hr)\b)(?!.*\b(?:date|time|dt|tm|hhmm|timestamp|datetime|valid)\b)/, /\best\b/g],
  [/wind|gust/, /\b(?:(?:1|2|10)[ -]?min(?:ute)?|[35][ -]?sec(?:ond)?)\b/g],
  [/ffmc|bui|kbdi|erc|gfdi|fuel|fm\b/, /\b(?:values?|reading|daily|noon|1[23]:?00|oven|0-\d+)\b/g],
  [/gust/, /\b(?:max(?:imum)?|peak|high(?:est)?|to)\b/g],
  [/precip|rain|pcp/, /\b(?:1|one|last|past)[ -]?(?:h|hr|hour)\b/g],
  [/temp/, /\b(?:db|dry[ -]?bulb|in (?:the )?shade|deg(?:rees)?(?=\)))\b/g],
  [/^(?:percent )|% ?rh\)/, /^percent (?=r|h)|(?<=% ?)rh(?=\))/g],
];

/** Words that make a heading something other than this hour's value at the surface, or that may be a strange unit. */
const OTHER_THING = new RegExp(
  `^(?:${[
    // A summary, a limit or a difference
    'm(?:ax|in)(?:imum)?|m[nx]|lo|low(?:est|er)?|hi|high(?:est|er)?|peak|pk|lull|daily|day|night|overnight|[ap]m|morning|afternoon',
    'total|sum|record|hist\\w*|climo\\w*|spread|normal|range|std?|sd|stdev|dev|sigma|change|chg|diff\\w*|delta|trend|depart\\w*|anom\\w*|recovery|rank',
    'limit|thresh\\w*|criteri\\w*|critical|rx|prescri\\w*|target|desired|percentile|pctl|ile|corr\\w*|factor|offset|cal',
    // Another time
    'f(?:ore)?ca?s?t\\w*|fx|pred\\w*|proj\\w*|expected|planned|outlook|spot|nws|model\\w*|grid|yest\\w*|yday|prev\\w*|prior|last|old|next',
    'tom\\w*|tmrw|tonight|(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|week\\w*|month\\w*|year\\w*|season\\w*',
    // Another thing, or another height
    'wet|wb|dew\\w*|dp|soil|ground|surface|skin|road|pavement|engine|water|stream|creek|lake|pond|sea|fuel|stick|duff|litter|leaf|grass|globe|wbgt|flame|fire|heat|chill',
    'feels?|app\\w*|virtual|potential|equiv\\w*|abs\\w*|specific|in|inside|indoors?|int|internal|room|cab|panel|batt\\w*|logger|cpu',
    'transport|trans|mix\\w*|ridge\\w*|aloft|upper|free|sheltered|canopy|stand|eye|el|mf|effective|cross|head|tail|run|shear|vector|vertical|resultant',
    // Not a value
    'time|hours?|hrs?|days|dir\\w*|from|az\\w*|bearing|angle|heading|cardinal|compass|shift|flag|qc|quality|code|type|source|status|notes?|remarks?',
    'comments?|desc\\w*|class|rating|category|units?|height|ht|count|ok|met|alarm|error|raw|volts?|mv',
    // Perhaps a unit
    'beaufort|bft|force|scale|metric|si|per|k[mnpt]\\w*|kilo\\w*|mp\\w*|met(?:er|re)s?|miles?|feet|ft|furlongs?|chains?|tenths|ratio|mb|hpa',
  ].join('|')})$`,
);

/** Figures, signs and lone letters may mean anything. */
export function changesMeaning(word: string): boolean {
  return !/^[a-z]{2,}\.?$/.test(word) || OTHER_THING.test(word.replace('.', ''));
}

/** Whether a word only says how a value was got. A letter is a fuel model. */
export function isMethod(word: string): boolean {
  return /^(?:[a-z]|calc|computed|midday|wims|fems|raws|station|site|onsite|shade|sling|kestrel|belt|reading|value)\.?$/.test(
    word,
  );
}

export function spaced(header: string): string {
  return header.replace(/([a-z])([A-Z])/g, '$1 $2').replaceAll('_', ' ');
}

/** The height that a heading gives for its sensor, such as `10m`. */
export function heightIn(header: string): string | undefined {
  return HEIGHT.exec(spaced(header))?.[0];
}

export function isAt20Feet(header: string): boolean {
  return /(?<!\d)20.?(?:f|['’′])|twenty.?f/i.test(header);
}

/** A heading in the words that matter: `HourlyWindSpd_10m (kt)` is `wind speed (kt)`. */
export function plainWords(header: string): string {
  const text = spaced(
    header
      .replace(METHOD, '')
      .replace(/['’]s\b/, '')
      .replace(HIGHEST_WIND, 'gust$1'),
  )
    .replace(HEIGHT, ' ')
    .toLowerCase();
  return IDLE.reduce((left, [kind, words]) => (kind.test(text) ? left.replace(words, ' ') : left), text)
    .replace(/[a-z]+/g, (word) => (FILLER.test(word) ? '' : (SHORT.get(word) ?? word)))
    .replace(/[([][\s,]*[)\]]/, '');
}
