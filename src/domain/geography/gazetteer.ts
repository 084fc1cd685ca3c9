import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { z } from 'zod';
import { groupBy } from '../../base/lists.js';
import { toAscii } from '../product/ascii.js';

export interface Named {
  /** `WI` for a state, and `WIC025` for a county, as products write it. */
  code: string;
  name: string;
}

/** Postal codes by FIPS number. */
const POSTAL = new Map(
  (
    '01AL 02AK 04AZ 05AR 06CA 08CO 09CT 10DE 11DC 12FL 13GA 15HI 16ID 17IL 18IN 19IA 20KS 21KY 22LA 23ME 24MD 25MA ' +
    '26MI 27MN 28MS 29MO 30MT 31NE 32NV 33NH 34NJ 35NM 36NY 37NC 38ND 39OH 40OK 41OR 42PA 44RI 45SC 46SD 47TN 48TX ' +
    '49UT 50VT 51VA 53WA 54WV 55WI 56WY 60AS 66GU 69MP 72PR 78VI'
  )
    .split(' ')
    .map((pair) => [pair.slice(0, 2), pair.slice(2)]),
);
export const STATES = [...POSTAL.values()];

/** Cities that belong to no county are numbered from here, and some share a county's name. */
const FIRST_CITY = 510;
const PART = /\b(?:(?:(?:north|south)?(?:east|west)|north|south)(?:ern)?|central|upper|lower|coastal|inland)\b/gi;

const layer = z.object({
  geometries: z.array(z.object({ id: z.string(), properties: z.object({ name: z.string() }) })),
});
const atlasSchema = z.object({ objects: z.object({ states: layer, counties: layer }) });

interface Gazetteer {
  states: Named[];
  counties: Map<string, Named>;
  byName: Map<string, Named[]>;
}

/** The same for `St. Croix County` and `saint croix`. */
export function nameKey(name: string): string {
  return toAscii(name)
    .toLowerCase()
    .replace(/\b(?:county|co|parish|borough)\b/g, '')
    .replace(/\bsaint/g, 'st')
    .replaceAll('&', 'and')
    .replace(/[^a-z\d]/g, '');
}

function readGazetteer(): Gazetteer {
  const path = createRequire(import.meta.url).resolve('us-atlas/counties-10m.json');
  const { objects } = atlasSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
  const named = ({ geometries }: z.infer<typeof layer>): Named[] =>
    geometries
      .map(({ id, properties: { name } }) => ({
        code: `${POSTAL.get(id.slice(0, 2))}${id.slice(2) && `C${id.slice(2)}`}`,
        name,
      }))
      .sort((a, b) => a.code.localeCompare(b.code));
  const byName = groupBy(named(objects.counties), ({ name }) => nameKey(name));
  const counties = [...byName.values()].flat();
  for (const city of counties.filter(({ code }) => Number(code.slice(3)) >= FIRST_CITY)) {
    const twins = byName.get(nameKey(city.name))?.filter(({ code }) => code.startsWith(city.code.slice(0, 2))) ?? [];
    if (twins.length > 1) city.name += ' city';
  }
  return { states: named(objects.states), counties: new Map(counties.map((county) => [county.code, county])), byName };
}

let loaded: Gazetteer | undefined;

/** The Census Bureau's states and counties, read when first needed. */
export function gazetteer(): Gazetteer {
  loaded ??= readGazetteer();
  return loaded;
}

/** With the word that tells it from a town of the same name: `Dane County`, `Madison Parish`, `the city of Richmond`. */
export function countyTitle({ code, name }: Named): string {
  if (Number(code.slice(3)) >= FIRST_CITY) return `the city of ${name.replace(/ city$/, '')}`;
  if (/^(?:AK|AS|DC|GU|MP|PR|VI)/.test(code)) return `the ${name} area`;
  return `${name} ${code.startsWith('LA') ? 'Parish' : 'County'}`;
}

export function countiesNamed(name: string, given = ''): Named[] {
  // Only one state has parishes.
  const state = given || (/\sparish\b/i.test(name) ? 'LA' : '');
  return (
    gazetteer()
      .byName.get(nameKey(name))
      ?.filter(({ code }) => code.startsWith(state)) ?? []
  );
}

/** The counties that a zone is named after: `Green Lake`, `Eastern Albany`, `Kent/Sussex`, `Jackson WV`. */
export function countiesInName({ code, name }: Named): string[] {
  const state = code.slice(0, 2);
  const bare = name.replace(new RegExp(` ${state}$`), '');
  const readings = [
    [bare],
    [bare.replace(PART, '')],
    bare
      .replace(PART, '')
      .replace(/ counties$/i, '')
      .split(/\/|,| and /i),
  ];
  const found = readings.map((names) => names.flatMap((each) => countiesNamed(each, state)));
  return found.find(({ length }) => length > 0)?.map((county) => county.code) ?? [];
}

/** The counties that a zone's name lists among other words: `Larimer and Boulder Counties Above 6000 Feet`. */
export function countiesListedIn({ code, name }: Named): string[] {
  return name
    .replace(/ \(?including .*/i, '')
    .split(/ *[-/,] *| and /i)
    .flatMap((piece) => countiesNamed(piece.replace(PART, '').replace(/ count(?:y|ies)\b.*/i, ''), code.slice(0, 2)))
    .map((county) => county.code);
}

/** The counties of a state that prose names as such: `near Durham in northern Roger Mills and Ellis Counties`. */
export function countiesInProse(prose: string, state: string): string[] {
  const found: string[] = [];
  for (const before of prose
    .replace(PART, '')
    .split(/\b(?:count(?:y|ies)|parish(?:es)?|boroughs?)\b/i)
    .slice(0, -1)) {
    // A list is read from its end, as far as the item that has other words in front of it.
    for (const item of before.split(/(?:,|\.{3})? ?\band\b|,|\.{3}/i).reverse()) {
      const words = item.trim().split(/\s+/);
      const length = [4, 3, 2, 1].find((count) => countiesNamed(words.slice(-count).join(' '), state).length > 0) ?? 0;
      if (length > 0) found.push(...countiesNamed(words.slice(-length).join(' '), state).map(({ code }) => code));
      if (length < words.length) break;
    }
  }
  return found;
}
