// A zone may bear a county's plain name while other zones hold the rest of it, as `Ocean` does beside `Coastal Ocean`.
import { countiesListedIn, countiesNamed, countyTitle, type Named } from '../geography/gazetteer.js';
import type { ZoneKind } from '../product/types.js';
import type { Atlas, PlanZone } from './atlas.js';

const stateOf = ({ code }: Named): string => code.slice(0, 2);

function countyOf(zone: Named): Named | undefined {
  return countiesNamed(zone.name, stateOf(zone))[0];
}

/** Those of `zones` that hold the rest of the county whose name this zone bears. */
export function restOfCounty(zone: PlanZone, zones: readonly PlanZone[]): PlanZone[] {
  const county = countyOf(zone);
  if (!county) return [];
  return zones.filter((other) => {
    if (stateOf(other) !== stateOf(zone) || other.code === zone.code || !other.name.includes(county.name)) return false;
    // Green Lake and St. Louis City are places of their own.
    if (countyOf(other) || other.name.endsWith(' City')) return false;
    // Another office's Guadalupe Mountains are far from Guadalupe County.
    if (other.office !== zone.office && !/\bcount(?:y|ies)\b/i.test(other.name)) return false;
    const listed = countiesListedIn(other);
    if (listed.length > 0) return listed.includes(county.code);
    // Atlantic Coastal Cape May is part of Cape May County.
    const words = other.name.split(' ');
    const endsInCounty = [1, 2].some((count) => countyOf({ ...other, name: words.slice(-count).join(' ') }));
    return other.name.startsWith(`${county.name} `) && !endsInCounty;
  });
}

/** A zone, with what prose calls it where its name would claim too much. */
export function zoneAsNamed(
  atlas: Atlas,
  code: string,
  kind: ZoneKind,
): (PlanZone & { partName?: string }) | undefined {
  const zone = atlas.find(code, kind);
  const county = zone && countyOf(zone);
  if (!county || !isShared(atlas, zone)) return zone;
  return { ...zone, partName: `part of ${countyTitle(county)}` };
}

const shared = new WeakMap<PlanZone, boolean>();

/** A card asks this of each of its zones, and the answer takes a pass through thousands. */
function isShared(atlas: Atlas, zone: PlanZone): boolean {
  const answer = shared.get(zone) ?? restOfCounty(zone, atlas.all(zone.kind)).length > 0;
  shared.set(zone, answer);
  return answer;
}
