import { countiesInName, countiesNamed, nameKey } from '../announce/gazetteer.js';
import type { Atlas, PlanZone } from '../plan/atlas.js';
import { loadWorkspace } from '../plan/load.js';
import type { Db } from '../store/store.js';
import type { ZoneId } from '../store/zones.js';
import { type Directory, directoryOf, everyZone, keyOf, withDirectory } from './directory.js';

/** A name saves looking the zone up, and serves for one that only a product has named. */
export interface NamedZone extends ZoneId {
  name?: string;
}

let shipped: Atlas | undefined;

/** For a caller with no workspace at hand. */
export function shippedAtlas(): Atlas {
  shipped ??= loadWorkspace().atlas;
  return shipped;
}

/** The NWS lists counties for public zones only, which also settles a fire zone of the same code and name. */
export function countiesIn(directory: Directory, zone: NamedZone, atlas?: Atlas): string[] {
  const { code, kind } = zone;
  const facts = directory.get(keyOf(zone));
  if (facts?.listedCounties) return facts.listedCounties;
  const name = facts?.name ?? zone.name ?? (atlas ?? shippedAtlas()).find(code, kind)?.name;
  const twin = directory.get(keyOf({ code, kind: 'public' }));
  if (name && twin?.listedCounties && nameKey(twin.name ?? '') === nameKey(name)) return twin.listedCounties;
  if (facts?.coveredCounties?.length) return facts.coveredCounties;
  return name ? countiesInName({ code, name }) : [];
}

/** The zones of both kinds that lie over any of these counties, fire zones first. */
export function zonesOver(directory: Directory, counties: readonly string[], atlas: Atlas): PlanZone[] {
  const states = new Set(counties.map((county) => county.slice(0, 2)));
  return everyZone(withDirectory(atlas, directory)).filter(
    (zone) => states.has(zone.code.slice(0, 2)) && countiesIn(directory, zone).some((code) => counties.includes(code)),
  );
}

/** Codes such as `WIC025`: from the NWS's table, the zone's outline or its name. Empty when none of them tells. */
export async function countiesOf(db: Db, zone: NamedZone): Promise<string[]> {
  return countiesIn(await directoryOf(db), zone);
}

/** `name` may also be a county's code. With no `state`, every county of that name counts. */
export async function zonesOverCounty(db: Db, name: string, state?: string, atlas?: Atlas): Promise<PlanZone[]> {
  const named = countiesNamed(name, state?.toUpperCase()).map(({ code }) => code);
  return zonesOver(await directoryOf(db), named.length > 0 ? named : [name.toUpperCase()], atlas ?? shippedAtlas());
}
