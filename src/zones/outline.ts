import { polygonArea, polygonContains } from 'd3-polygon';
import polylabel from 'polylabel';
import simplify from 'simplify-js';

/** Longitude, then latitude. A zone is small enough to be treated as flat, and so no ring's direction matters. */
export type Position = [number, number];
/** An outer ring, then any holes. */
export type Polygon = Position[][];
export type Outline = Polygon[];
export type Box = [west: number, south: number, east: number, north: number];

/** In degrees: about 200 m, which is under a pixel on any map that is drawn. */
const TOLERANCE = 0.002;

export function boxOf(positions: Iterable<Position>): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of positions) {
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  }
  return box;
}

/** What two boxes share, each grown by `margin`, if anything. */
export function common(a: Box, b: Box, margin = 0): Box | undefined {
  const box: Box = [
    Math.max(a[0], b[0]) - margin,
    Math.max(a[1], b[1]) - margin,
    Math.min(a[2], b[2]) + margin,
    Math.min(a[3], b[3]) + margin,
  ];
  return box[0] <= box[2] && box[1] <= box[3] ? box : undefined;
}

export function boxHolds([west, south, east, north]: Box, [x, y]: Position): boolean {
  return west <= x && x <= east && south <= y && y <= north;
}

export function holds(outline: Outline, position: Position): boolean {
  return outline.some((rings) => rings.filter((ring) => polygonContains(ring, position)).length % 2 === 1);
}

export function areaOf(outline: Outline): number {
  const areas = outline.flatMap((rings) => rings.map((ring, hole) => Math.abs(polygonArea(ring)) * (hole ? -1 : 1)));
  return areas.reduce((sum, area) => sum + area, 0);
}

/** The centres of a box's cells, `count` by `count`. */
export function gridIn([west, south, east, north]: Box, count: number): Position[] {
  return Array.from({ length: count * count }, (_, index) => [
    west + ((east - west) * ((index % count) + 0.5)) / count,
    south + ((north - south) * (Math.floor(index / count) + 0.5)) / count,
  ]);
}

/** The point deepest inside the largest piece. A centroid can fall outside a crescent or between islands. */
export function heartOf(outline: Outline): Position {
  const largest = outline.reduce((a, b) => (areaOf([b]) > areaOf([a]) ? b : a));
  const [x = 0, y = 0] = polylabel(largest, Math.sqrt(areaOf([largest])) / 50 || 1);
  return [x, y];
}

export function rounded([x, y]: Position): Position {
  return [Number(x.toFixed(4)), Number(y.toFixed(4))];
}

/** Drops detail and specks, though never the whole of a small zone. */
export function simplified(outline: Outline): Outline {
  const thinned = (ring: Position[]): Position[] =>
    simplify(
      ring.map(([x, y]) => ({ x, y })),
      TOLERANCE,
      true,
    ).map(({ x, y }) => rounded([x, y]));
  const kept = outline
    .map((rings) => rings.map(thinned).filter((ring, hole) => !hole || ring.length > 3))
    .filter(([outer = []]) => outer.length > 3);
  return kept.length > 0 ? kept : outline;
}

/** In degrees of latitude. */
export function distance([x1, y1]: Position, [x2, y2]: Position): number {
  return Math.hypot((x2 - x1) * Math.cos((y1 * Math.PI) / 180), y2 - y1);
}

/** Whether a corner of either outline comes within `reach` degrees of the other. */
export function touches(a: Outline, b: Outline, reach: number): boolean {
  const near = (corners: Outline, other: Outline): boolean => {
    const box = boxOf(other.flat(2));
    return corners
      .flat(2)
      .flatMap(([x, y]) => gridIn([x - 2 * reach, y - 2 * reach, x + 2 * reach, y + 2 * reach], 2))
      .some((position) => boxHolds(box, position) && holds(other, position));
  };
  return near(a, b) || near(b, a);
}
