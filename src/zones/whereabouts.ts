import { unique } from '../lists.js';
import type { Atlas, PlanZone } from '../plan/atlas.js';
import type { ZoneKind } from '../product/types.js';
import type { Db } from '../store/store.js';
import { readOutline } from '../store/zones.js';
import { countiesIn, type NamedZone, shippedAtlas, zonesOver } from './counties.js';
import { countyAt, shapes } from './county-shapes.js';
import { type Directory, directoryOf, keyOf, withDirectory } from './directory.js';
import {
  boxHolds,
  boxOf,
  common,
  distance,
  gridIn,
  heartOf,
  holds,
  type Outline,
  type Position,
  rounded,
  touches,
} from './outline.js';

/** What an answer rests on, best first. By `county`, a zone that is part of one is taken for the whole of it. */
export type Basis = 'outline' | 'centroid' | 'county';

export interface Point {
  lat: number;
  lon: number;
}

/** In degrees: about a kilometre, which spans the gap between two simplified outlines. */
const GAP = 0.01;
/** A zone wider than this many degrees gets five points, and any other three. */
const WIDE = 1;

function pointOf(position: Position): Point {
  const [lon, lat] = rounded(position);
  return { lat, lon };
}

/** The heart, then each time the point farthest from those taken. None is at the very edge. */
function spreadOver(outline: Outline): Position[] {
  const box = boxOf(outline.flat(2));
  const [width, height] = [box[2] - box[0], box[3] - box[1]];
  const isWellInside = ([x, y]: Position): boolean =>
    [[x, y] as Position, ...gridIn([x - width / 6, y - height / 6, x + width / 6, y + height / 6], 2)].every((near) =>
      holds(outline, near),
    );
  const taken = [heartOf(outline)];
  const left = gridIn(box, 12).filter(isWellInside);
  const room = (position: Position): number => Math.min(...taken.map((other) => distance(position, other)));
  while (taken.length < (Math.max(width, height) > WIDE ? 5 : 3) && left.length > 0) {
    taken.push(...left.sort((a, b) => room(b) - room(a)).splice(0, 1));
  }
  return taken;
}

/** Up to five points, the most central first, to the four decimals that the API takes. */
export async function pointsIn(db: Db, zone: NamedZone): Promise<{ points: Point[]; basis: Basis } | undefined> {
  const outline = await readOutline(db, zone);
  if (outline) return { points: spreadOver(outline).map(pointOf), basis: 'outline' };
  const directory = await directoryOf(db);
  const centre = directory.get(keyOf(zone))?.centre;
  if (centre) return { points: [pointOf(centre)], basis: 'centroid' };
  const counties = countiesIn(directory, zone).flatMap((code) => shapes().counties.get(code) ?? []);
  const points = counties.slice(0, 5).map((county) => pointOf(heartOf(county.outline)));
  return points.length > 0 ? { points, basis: 'county' } : undefined;
}

export interface Located {
  zone: PlanZone;
  basis: Basis;
  /** Other zones that share the county, any of which may be the right one. */
  others: PlanZone[];
}

function hasOutline(directory: Directory, zone: NamedZone): boolean {
  return directory.get(keyOf(zone))?.box !== undefined;
}

/** Without an outline it is a zone over the point's county: where there are several, the one with the nearest centroid. */
export async function zoneAt(
  db: Db,
  lat: number,
  lon: number,
  kind: ZoneKind = 'fire',
  atlas: Atlas = shippedAtlas(),
): Promise<Located | undefined> {
  const position: Position = [lon, lat];
  const directory = await directoryOf(db);
  for (const zone of withDirectory(atlas, directory).all(kind)) {
    const box = directory.get(keyOf(zone))?.box;
    if (box && boxHolds(box, position) && holds((await readOutline(db, zone)) ?? [], position)) {
      return { zone, basis: 'outline', others: [] };
    }
  }
  const county = countyAt(position);
  const away = (zone: PlanZone): number => {
    const centre = directory.get(keyOf(zone))?.centre;
    return centre ? distance(position, centre) : Number.MAX_VALUE;
  };
  const [zone, ...others] = zonesOver(directory, county ? [county.code] : [], atlas)
    .filter((each) => each.kind === kind)
    .sort((a, b) => away(a) - away(b));
  return zone && { zone, basis: others.length > 0 && away(zone) < Number.MAX_VALUE ? 'centroid' : 'county', others };
}

/** The zones of its kind that adjoin it. The basis is `county` if any of them was judged by its counties. */
export async function neighboursOf(
  db: Db,
  zone: NamedZone,
  atlas: Atlas = shippedAtlas(),
): Promise<{ zones: PlanZone[]; basis: Basis } | undefined> {
  const directory = await directoryOf(db);
  const outline = await readOutline(db, zone);
  const counties = countiesIn(directory, zone, atlas);
  if (!outline && counties.length === 0) return undefined;
  const around = unique(counties.flatMap((code) => [code, ...(shapes().adjoining.get(code) ?? [])]));
  const isOther = ({ code, kind }: NamedZone): boolean => kind === zone.kind && code !== zone.code;
  const byCounty = zonesOver(directory, around, atlas).filter(
    (other) => isOther(other) && !(outline && hasOutline(directory, other)),
  );
  const zones = [...byCounty];
  if (outline) {
    const own = boxOf(outline.flat(2));
    for (const other of withDirectory(atlas, directory).all(zone.kind).filter(isOther)) {
      const box = directory.get(keyOf(other))?.box;
      if (box && common(own, box, GAP) && touches(outline, (await readOutline(db, other)) ?? [], GAP))
        zones.push(other);
    }
  }
  zones.sort((a, b) => a.code.localeCompare(b.code));
  return { zones, basis: outline && byCounty.length === 0 ? 'outline' : 'county' };
}
