import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { feature, neighbors } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import { gazetteer } from '../announce/gazetteer.js';
import { areaOf, type Box, boxHolds, boxOf, common, gridIn, holds, type Outline, type Position } from './outline.js';

export interface Shape {
  /** `WI` for a state, and `WIC025` for a county. */
  code: string;
  name: string;
  outline: Outline;
  box: Box;
}

interface Shapes {
  states: Shape[];
  counties: Map<string, Shape>;
  adjoining: Map<string, string[]>;
}

type Layer = GeometryCollection<{ name: string }>;

/** Less than this share of both the zone and the county is a sliver between two simplified lines. */
const LEAST_SHARE = 0.1;
const SAMPLES_ACROSS = 20;

function readShapes(): Shapes {
  const path = createRequire(import.meta.url).resolve('us-atlas/counties-10m.json');
  const topology: Topology<{ states: Layer; counties: Layer }> = JSON.parse(readFileSync(path, 'utf8'));
  const { states, counties } = topology.objects;
  const named = gazetteer();
  const postal = new Map(
    states.geometries.map(({ id, properties }) => [
      String(id),
      named.states.find(({ name }) => name === (properties as { name: string }).name)?.code,
    ]),
  );
  const codeOf = (id = ''): string => `${postal.get(id.slice(0, 2))}${id.slice(2) && `C${id.slice(2)}`}`;
  const shapesOf = (layer: Layer): Shape[] =>
    feature(topology, layer).features.flatMap(({ id, geometry, properties }) => {
      if (geometry?.type !== 'Polygon' && geometry?.type !== 'MultiPolygon') return [];
      const outline = (geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates) as Outline;
      const code = codeOf(String(id));
      return { code, name: named.counties.get(code)?.name ?? properties.name, outline, box: boxOf(outline.flat(2)) };
    });
  const codes = counties.geometries.map(({ id }) => codeOf(String(id)));
  const adjoining = neighbors(counties.geometries).map((list) => list.flatMap((index) => codes[index] ?? []));
  return {
    states: shapesOf(states),
    counties: new Map(shapesOf(counties).map((shape) => [shape.code, shape])),
    adjoining: new Map(codes.map((code, index) => [code, adjoining[index] ?? []])),
  };
}

let loaded: Shapes | undefined;

/** The Census Bureau's outlines, read when first needed. */
export function shapes(): Shapes {
  loaded ??= readShapes();
  return loaded;
}

export function countyAt(position: Position): Shape | undefined {
  return [...shapes().counties.values()].find(
    ({ box, outline }) => boxHolds(box, position) && holds(outline, position),
  );
}

/** The codes of a state's counties that an outline covers, wholly or in part. */
export function countiesUnder(outline: Outline, state: string): string[] {
  const pieces = outline.map((polygon) => ({ polygon, box: boxOf(polygon.flat()) }));
  const size = areaOf(outline);
  const isUnder = (county: Shape): boolean => {
    let shared = 0;
    for (const { polygon, box } of pieces) {
      const both = common(box, county.box);
      if (!both) continue;
      const samples = gridIn(both, SAMPLES_ACROSS);
      const inside = samples.filter((position) => holds(county.outline, position) && holds([polygon], position));
      shared += ((both[2] - both[0]) * (both[3] - both[1]) * inside.length) / samples.length;
    }
    return shared > 0 && shared >= LEAST_SHARE * Math.min(size, areaOf(county.outline));
  };
  return [...shapes().counties.values()]
    .filter((county) => county.code.startsWith(state) && isUnder(county))
    .map(({ code }) => code)
    .sort();
}
