import { END, isFiller, lineOf, rule, type Token, tokenize } from './tokens.js';
import type { ZoneContext } from './types.js';
import { CODE_RULE } from './zone-codes.js';
import { keyOf, Names, ownZones } from './zone-names.js';
import { byState } from './zone-parts.js';

const EXCEPT = `(?:but not|except(?:ing)?|excluding|excl|but|not|minus|without)${END}`;
export const ZONE_RULES = [
  CODE_RULE,
  rule('word', `fire +(?:weather +|wx +)?zones?${END}`),
  rule(
    'all',
    `(?:all|every(?:where|thing)?|entire|whole|full(?= +(?:cwa|area))|(?:cwa|area)[- ]?wide|cwa(?= +${EXCEPT}))(?: +(?:of|the|our|my|cwa|fwa|forecast|area))*${END}`,
  ),
  rule('except', EXCEPT),
];

/** Whether typed zones begin with "all", with any other word for it, or with a whole state. */
export function beginsWithAll(typed: string, setting: ZoneContext): boolean {
  const tokens = tokenize(lineOf(typed), ZONE_RULES).filter((token) => token.kind === 'all' || !isFiller(token));
  const [first = '', second = ''] = tokens.map(({ plain }) => keyOf(plain));
  const keys = [first, first + second];
  const own = ownZones(setting);
  const isState = keys.some((key) => byState(own).has(key)) && !keys.some((key) => new Names(own).has(key));
  return tokens[0]?.kind === 'all' || isState;
}

export function isPadding(token: Token): boolean {
  return (
    isFiller(token) || /^(?:(?:fire +(?:weather +|wx +)?)?zones?|county|counties|co|cn?ty|plus)$/.test(token.plain)
  );
}
