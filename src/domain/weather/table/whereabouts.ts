// Which place a row is from.

import { zoneCodeIn } from '../../geography/zone-code.js';
import type { TableColumn } from './columns.js';
import type { CellOf } from './dates-above.js';

export interface Whereabouts {
  station?: string;
  stationId?: string;
  /** A place or an instrument within the station. Where the file has no station, this is given as that. */
  location?: string;
  /** A code or a name. */
  zone?: string;
  county?: string;
  /** Given only beside the name of a county or a zone. */
  state?: string;
}

export const PLACES: readonly TableColumn['key'][] = ['station', 'stationId', 'location', 'zone', 'county'];

export function whereOf(cell: CellOf, location: string): Whereabouts {
  const where: Whereabouts = {};
  for (const key of ['station', 'stationId', 'zone', 'county', 'state'] as const) {
    // A column of numbers with a gap in it comes out of some programs as 476003.0.
    if (cell(key) && (key !== 'state' || cell('county') || cell('zone')))
      where[key] = cell(key).replace(/^(\d+)[.,]0{1,2}$/, '$1');
  }
  // However a zone's code is written, its rows are one place's.
  const code = where.zone && zoneCodeIn(where.zone, where.state);
  if (code) {
    where.zone = code;
    delete where.state;
  }
  if (location) where[(where.station ?? where.stationId) ? 'location' : 'station'] = location;
  return where;
}

/** One station keeps its first name, however later rows spell it. */
export function keyOf({ station = '', stationId, location = '', zone, county = '', state = '' }: Whereabouts): string {
  return `${stationId ?? station.replace(/[\s.]+/g, '')}|${location}|${zone ?? county}|${state}`.toLowerCase();
}
