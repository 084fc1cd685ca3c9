import { InputError } from '../../base/errors.js';
import { listText } from '../../base/lists.js';
import type { Instant } from '../../base/time.js';
import { plannedZone } from '../../domain/input/planned-zone.js';
import type { PlanZone } from '../../domain/plan/atlas.js';
import type { Station } from '../../domain/plan/schema-fuels.js';
import type { Workspace } from '../../domain/plan/workspace.js';
import { type Place, placeOf, type SeriesRow } from '../../domain/weather/table/index.js';
import type { Notes } from '../../domain/weather/table/notes.js';
import type { Whereabouts } from '../../domain/weather/table/whereabouts.js';
import { readTableFile } from '../../platform/table-files.js';
import { codedZone, namesZone, zonesOfPlaces } from './place-zones.js';
import { withStrays } from './strays.js';

export interface StationRows {
  zone: PlanZone;
  station: Pick<Station, 'id' | 'name' | 'owner'>;
  /** The file names no station, so `station` is only a stand-in. */
  isUnnamed?: boolean;
  /** Observed, and oldest first. They are unpacked at each call, so that only one station's need be in memory. */
  rows(): SeriesRow[];
}

/** FEMS drops a number's leading zero. A name counts only where no number is given, since names repeat. */
function listedStation({ plans }: Pick<Workspace, 'plans'>, { station, stationId }: Whereabouts): Station | undefined {
  const key = (text = ''): string => text.toUpperCase().replace(/\bRAWS\b|^0+|[^A-Z0-9]/g, '');
  const number = /\b\d{5,6}\b/.exec(station ?? '')?.[0];
  const given = key(stationId ?? number ?? station);
  const found = plans
    .flatMap(({ stations }) => stations)
    .filter(({ id, nwsId, name }) => [id, nwsId, name].some((text) => text && key(text) === given));
  return found.length === 1 ? found[0] : undefined;
}

/** The zone, county or plan's station that a tab is named for. Only a whole name counts, since most tabs name none. */
export function placeNamer(workspace: Pick<Workspace, 'atlas' | 'plans'>): (words: string) => Whereabouts | undefined {
  return (words) => {
    if (namesZone(workspace.atlas, words)) return { county: words };
    return listedStation(workspace, { station: words }) || /\bRAWS\b/i.test(words) ? { station: words } : undefined;
  };
}

/**
 * Each station in a file, with its zone: `code` if given, else its zone column, the plan's list or its county. A lone
 * station can stand for another zone than its own, but a whole download cannot. Reading a station's rows adds to
 * the notes, so show them last.
 */
export async function readStationFile(
  workspace: Workspace,
  file: string,
  { zone: code, ...options }: { zone?: string; now: Instant; daily?: boolean },
): Promise<{ stations: StationRows[]; notes: Notes }> {
  const named = code === undefined ? undefined : plannedZone(workspace.atlas, code);
  const { places, notes } = await readTableFile(file, { ...options, placeNamed: placeNamer(workspace) });
  const wrongZones: string[] = [];
  const given = zonesOfPlaces(workspace.atlas, places, named);
  const strays: Place[] = [];
  const rowsIn = (zone: PlanZone, place: Place, listed?: Station): StationRows => {
    const name = place.station ?? place.stationId ?? `${place.county ?? zone.code} table`;
    const whole = listed ?? { id: place.stationId ?? name, name };
    const part = place.location ? ` ${place.location}` : '';
    const rows = (): SeriesRow[] => {
      const all = place.hours(zone.timeZone);
      const observed = all.filter(({ forecast }) => !forecast);
      if (options.daily && observed.some(({ time }) => time > options.now))
        notes.add('Rows dated in the future are not stored.');
      if (observed.length < all.length) notes.add('Rows marked as forecasts are left out.');
      return withStrays(observed, place, zone, strays);
    };
    return {
      zone,
      station: { ...whole, id: whole.id + part, name: whole.name + part },
      isUnnamed: !(place.station ?? place.stationId),
      rows,
    };
  };
  const stations = places.flatMap((place, at) => {
    // Names across the top of a sheet are given as counties, and may be stations.
    const listed = listedStation(workspace, given[at]?.fault ? { station: place.county, ...place } : place);
    const own = listed?.zone && !place.zone ? codedZone(workspace.atlas, listed.zone) : given[at];
    const codes = own?.codes ?? [];
    if (own?.fault && (!named || places.length > 1)) {
      wrongZones.push(`Line ${place.line}: ${own.fault}`);
      strays.push(place);
      notes.fault(`Line ${place.line}: ${own.fault} Its rows are left out.`);
      return [];
    }
    if (named && own && !codes.includes(named.code)) {
      const where = own.fault ? 'no zone of any plan' : listText(codes);
      notes.add(
        `${placeOf(place)} is in ${where}, and is ${places.length > 1 ? 'left out' : `taken for ${named.code}`}.`,
      );
      if (places.length > 1) return [];
    }
    const zones = named ? [named] : codes.flatMap((each) => workspace.atlas.find(each) ?? []);
    if (zones.length > 1) notes.add(`${placeOf(place)} is taken for each of ${listText(codes)}.`);
    if (zones.length === 0) strays.push(place);
    if (zones.length === 0)
      notes.add(
        placeOf(place)
          ? `${placeOf(place)} is not a station of any plan, and is left out. To keep it, give its zone in a "zone" column.`
          : `Line ${place.line} names no zone or station. Such rows are left out.`,
      );
    return zones.map((zone) => rowsIn(zone, place, listed));
  });
  if (named && stations.length === 0) {
    throw new InputError(
      'invalid',
      `${file} has no station in ${named.code}. To let one stand for it, give that one alone.`,
    );
  }
  if (stations.length === 0) {
    throw new InputError(
      'invalid',
      wrongZones.slice(0, 3).join(' ') ||
        `${file} names no zone, and no station that a plan lists. Give its zone with --zone.`,
    );
  }
  return { stations, notes };
}
