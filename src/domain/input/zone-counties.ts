// Where zones follow the terrain, a county's name may mean several of them, or a part of one.

import { listText, unique } from '../../base/lists.js';
import { countiesNamed } from '../geography/gazetteer.js';
import type { PlanZone } from '../plan/atlas.js';
import { restOfCounty } from '../plan/shared-counties.js';
import type { ZoneContext } from './types.js';
import { notOurs } from './zone-codes.js';
import { keyOf, type Names, stateOf } from './zone-names.js';

/** The zones that have these words in their names, or are known to lie in a county so called. A zone's full name touches only the rest of its county. */
export function zonesTouching(typed: string, key: string, own: Names, { atlas }: ZoneContext): PlanZone[] {
  if (own.isWhole(key))
    return own.called(key).flatMap((zone) => {
      const rest = restOfCounty(zone, own.zones);
      return rest.length > 0 ? [zone, ...rest] : [];
    });
  const counties = countiesNamed(typed).map(({ code }) => code);
  const liesIn = (zone: PlanZone): boolean =>
    !zone.counties &&
    counties.some((county) => county.startsWith(stateOf(zone)) && atlas.countiesOf?.(zone).includes(county));
  return unique([...own.mentioning(key), ...own.zones.filter(liesIn)]);
}

/** Asks which of these zones the words mean. The first answer is all of them. */
export function whichZones(
  typed: string,
  zones: readonly PlanZone[],
  among: readonly string[] = [],
): { message: string; fixes: string[] } {
  const held = zones.filter(({ code }) => among.includes(code));
  const sorted = (held.length > 0 ? held : zones).toSorted((a, b) => a.code.localeCompare(b.code));
  const codes = sorted.map(({ code }) => code);
  const list = listText(sorted.map(({ code, name }) => `${code} (${name})`));
  const doubt = zones.some(({ name }) => keyOf(name) === keyOf(typed))
    ? `${typed} is a zone's name, but the county lies in more than one zone. It may mean ${list}.`
    : `${typed} is not a zone's whole name. It may mean ${list}, or others.`;
  return {
    message: `${doubt} Say which zones you mean.`,
    fixes: unique([codes.join(', '), ...codes]),
  };
}

/** A namesake in a far state says nothing of whose a county of the office's own states is. */
export function notOwn(typed: string, own: Names, foreign: readonly PlanZone[], office: string): string {
  const mayBeOurs = unique(own.zones.map(stateOf)).some(
    (state) => countiesNamed(typed, state).length > 0 && !foreign.some((zone) => stateOf(zone) === state),
  );
  return mayBeOurs
    ? `None of ${office}'s zones is named ${typed}. Give the zones' own names or numbers.`
    : notOurs(typed, foreign, office);
}
