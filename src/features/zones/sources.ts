import { stripVTControlCharacters } from 'node:util';
import { z } from 'zod';
import { fieldError, InputError } from '../../base/errors.js';
import { garbledIn } from '../../base/files.js';
import { groupBy, unique } from '../../base/lists.js';
import { census } from '../../domain/geography/counties.js';
import { distance, type Outline, type Position, unwrapped } from '../../domain/geography/shapes.js';
import { stateCodeIn, zoneCodeIn } from '../../domain/geography/zone-code.js';
import type { ZoneKind } from '../../domain/product/types.js';
import { keyOf, type ZoneFacts } from '../../store/zones.js';
import { byColumn } from './headings.js';
import { officeFrom, timeZoneOf } from './spellings.js';

/** What one table, or one collection of features, says of a zone. */
export interface ZoneRecord extends ZoneFacts {
  outline?: Outline;
}

function isPosition(at: unknown): boolean {
  const isWithin = (value: unknown, most: number): boolean => typeof value === 'number' && Math.abs(value) <= most;
  // Some drawings of the Aleutians run a little past the date line.
  return Array.isArray(at) && isWithin(at[0], 190) && isWithin(at[1], 90);
}

// Checked in place, since a schema for each point would copy the millions that the country has.
const polygon = z.array(
  z.custom<number[][]>((ring) => Array.isArray(ring) && ring.every(isPosition), 'a point is not a pair of degrees'),
);
const area = z.discriminatedUnion('type', [
  z.object({ type: z.literal('Polygon'), coordinates: polygon }),
  z.object({ type: z.literal('MultiPolygon'), coordinates: z.array(polygon) }),
]);
export const featureSchema = z.object({
  properties: z.record(z.string(), z.unknown()),
  geometry: z
    .discriminatedUnion('type', [area, z.object({ type: z.literal('GeometryCollection'), geometries: z.array(area) })])
    .nullish(),
});
export const collectionSchema = z.object({ features: z.array(featureSchema) });
/** `fault` says why a table's row cannot be trusted. */
type Feature = z.infer<typeof featureSchema> & { fault?: string };

/** What was wrong in a file that could still be loaded. */
export interface Faults {
  notes: string[];
  hasLostRow: boolean;
}

const KINDS: Record<string, ZoneKind> = { fire: 'fire', public: 'public', forecast: 'public' };
/** About 300 metres, in degrees. Finer detail would not show on a map. */
const FINEST = 0.003;

function thinned(ring: number[][]): Position[] {
  const kept: Position[] = [];
  for (const [x = 0, y = 0] of ring) {
    const at = unwrapped([Math.round(x * 1000) / 1000, Math.round(y * 1000) / 1000]);
    const last = kept.at(-1);
    if (!last || distance(last, at) >= FINEST) kept.push(at);
  }
  return kept;
}

function outlineFrom(geometry: Feature['geometry']): Outline | undefined {
  if (!geometry) return undefined;
  const rings = (geometry.type === 'GeometryCollection' ? geometry.geometries : [geometry])
    .flatMap((each) => (each.type === 'Polygon' ? each.coordinates : each.coordinates.flat()))
    .map(thinned)
    .filter(({ length }) => length > 2);
  return rings.length > 0 ? rings : undefined;
}

/** A name goes into products and is matched against typed words, so it must be only what it looks like. */
function plain(text: string): string {
  return stripVTControlCharacters(text)
    .normalize('NFC')
    .replace(/\p{Cc}/gu, ' ')
    .trim();
}

/** `letters` are the two that may follow the figure, as in `105.4 W`. The second makes it negative. */
function degrees(text: string, letters: 'NS' | 'EW'): number {
  const figure = text.normalize('NFKC').replace(',', '.').replace('−', '-').toUpperCase();
  const [, size, letter] = new RegExp(`^([\\d.]+)[ °]*([${letters}])$`).exec(figure) ?? [];
  return Number(size ?? figure) * (letter === letters[1] ? -1 : 1);
}

function centreFrom(lon = '', lat = '', note: (fault: string) => void): Position | undefined {
  if (!lon || !lat) return undefined;
  const at: Position = [degrees(lon, 'EW'), degrees(lat, 'NS')];
  // Only the Pacific islands and the end of the Aleutians have zones in the eastern hemisphere.
  const isAstray = at[0] > 0 && at[0] < (at[1] > 25 ? 170 : 130);
  if (!isPosition(at)) note(`${lat}, ${lon} is not a latitude and longitude`);
  else if (isAstray) note(`longitude ${lon} is east of Greenwich, and needs a minus sign or a W`);
  else return unwrapped(at);
  return undefined;
}

function entryOf(
  { properties, geometry, fault }: Feature,
  assumed: ZoneKind | undefined,
  note: (fault: string) => void,
): ZoneRecord {
  const cells = byColumn(Object.entries(properties).map(([name, value]) => [name, plain(String(value ?? ''))]));
  const cell = (column: Parameters<typeof cells>[0]): string | undefined => cells(column)[0];
  const state = cell('state') ?? '';
  const code = [
    ...[...cells('zone'), ...cells('code')].map((text) => zoneCodeIn(text)),
    ...cells('zone').map((text) => zoneCodeIn(text, state)),
  ].find(Boolean);
  if (!code && /^\d/.test(cell('zone') ?? '') && state && !stateCodeIn(state))
    throw fieldError('zones', `"${state}" is no state's name. Write its two letters, or give the zone's whole code`);
  if (!code) throw fieldError('zones', 'there is no zone code, such as WIZ063, in a column named zone');
  if (fault) throw fieldError('zones', fault);
  const garbled = garbledIn(cell('name') ?? '');
  if (garbled)
    throw new InputError('unreadable', `"${garbled}" is in an encoding that I cannot read. Save the file as UTF-8`);
  const fips = cell('fips')?.padStart(5, '0');
  // The NWS lists counties for public zones alone.
  const kind =
    cells('kind')
      .map((text) => KINDS[text])
      .find(Boolean) ??
    assumed ??
    (fips ? 'public' : undefined);
  if (!kind) throw fieldError('zones', 'nothing says which kind of zone this is. Add --kind fire or --kind public');
  const office = officeFrom(cell('office'));
  const county = fips && census().codeOf(fips);
  return {
    code,
    kind,
    office,
    name: cell('name')?.replace(/\s+/g, ' '),
    timeZone: timeZoneOf(cell('timeZone'), code, office),
    centre: centreFrom(cell('lon'), cell('lat'), note),
    counties: county ? [county] : undefined,
    outline: outlineFrom(geometry),
  };
}

/** A zone has a row for each of its counties, and may have a feature for each of its pieces. */
function joined([first, ...others]: [ZoneRecord, ...ZoneRecord[]]): ZoneRecord {
  const counties = unique([first, ...others].flatMap((entry) => entry.counties ?? []));
  const outline = [first, ...others].flatMap((entry) => entry.outline ?? []);
  return { ...first, counties: counties.length ? counties : undefined, outline: outline.length ? outline : undefined };
}

/**
 * `place` names a feature by its index. Given `faults`, a bad one is noted there and left out, unless all are bad or
 * the fault is in the whole file's encoding.
 */
export function entriesOf(
  features: Feature[],
  kind: ZoneKind | undefined,
  place: (index: number) => string,
  faults?: Faults,
): ZoneRecord[] {
  let first: InputError | undefined;
  const entries = features.flatMap((feature, index) => {
    try {
      return entryOf(feature, kind, (fault) =>
        faults?.notes.push(`${place(index)}: ${fault}. The zone is loaded without it.`),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const placed = new InputError('invalid', `${place(index)}: ${error.message}.`);
      if (!faults || error.code === 'unreadable') throw placed;
      first ??= placed;
      faults.notes.push(`${placed.message} It is left out.`);
      faults.hasLostRow = true;
      return [];
    }
  });
  if (first && entries.length === 0) throw first;
  return [...groupBy(entries, keyOf).values()].map(joined);
}
