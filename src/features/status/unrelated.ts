// Fire zones, public zones and counties meet only by way of counties, and the bot does not know every zone's.

import type { Zone } from '../../domain/product/types.js';
import type { Context } from '../../platform/context.js';
import { countiesOf, loadedZones } from '../../store/zones.js';
import type { Area } from '../announcements/areas.js';
import { COUNTY_CODE, listedZones, ZONE_KINDS } from '../announcements/subscriptions/places.js';
import { type Interest, wantsArea, wantsProduct, zoneKindOf } from '../announcements/subscriptions/topics.js';
import { type Found, foundIn, type Where } from './places.js';

export const UNRELATED = 'It does not know whether the areas of some products below take in that place.';

/** What a place's own office has in effect in its state, where the bot can say neither that it is there nor that it is not. */
export async function unrelatedTo(context: Context, where: Where, except: readonly string[] = []): Promise<Found[]> {
  const interests = where.interests.filter(({ place }) => place);
  if (interests.length === 0) return [];
  const { atlas } = context.workspace;
  const loaded = await loadedZones(context.store.read);
  const isKnown = (zone: Pick<Zone, 'code' | 'kind' | 'name'>, counties: readonly string[] = []): boolean => {
    const sure = countiesOf(loaded, zone, { guess: false });
    return sure.length > 0 && sure.every((county) => counties.includes(county));
  };
  const factsOf = ({ zones, counties }: NonNullable<Interest['place']>) => {
    const isCounty = Object.keys(zones).length === 0;
    const states = [...counties, ...Object.values(zones)].map((code) => code.slice(0, 2));
    const isOver = (zone: Zone): boolean =>
      states.includes(zone.code.slice(0, 2)) && countiesOf(loaded, zone).some((code) => counties.includes(code));
    const own = isCounty
      ? [...ZONE_KINDS.flatMap((kind) => atlas.all(kind).filter(isOver)), ...listedZones(atlas, counties)]
      : ZONE_KINDS.flatMap((kind) => atlas.find(zones[kind] ?? '', kind) ?? []);
    const hasCounties = isCounty || own.some((zone) => isKnown(zone, counties));
    return { zones, states, hasCounties, offices: own.map(({ office }) => office) };
  };
  const facts = new Map(interests.map((interest) => [interest, interest.place && factsOf(interest.place)]));

  return foundIn(context, { ...where, interests }, except, (interest, product, office, area, standing) => {
    const place = facts.get(interest);
    if (!place?.states.includes(area.zone.slice(0, 2)) || !wantsProduct(interest, product, office)) return false;
    if (place.offices.length > 0 && !place.offices.includes(office)) return false;
    // The same hazard and hours, known to be there, leave nothing in doubt.
    const isAlike = ({ hazard, start, end }: Area): boolean =>
      hazard === area.hazard && start === area.start && end === area.end;
    if (standing.some((each) => isAlike(each) && wantsArea(interest, product, office, each))) return false;
    if (COUNTY_CODE.test(area.zone)) return !place.hasCounties;
    const kind = zoneKindOf(product);
    if (place.zones[kind]) return false;
    const isListed = kind === 'fire' && Boolean(atlas.find(area.zone, kind)?.counties);
    return !(place.hasCounties && (isListed || isKnown({ code: area.zone, kind, name: area.name }, area.counties)));
  });
}
