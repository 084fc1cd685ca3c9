import type { ZoneKind } from '../product/types.js';
import { counter, primary, required } from './columns.js';
import type { Db } from './store.js';

/** Each file tells part of what is known about a zone, so most columns may be empty. */
export interface ZoneTable {
  kind: ZoneKind;
  code: string;
  name: string | null;
  office: string | null;
  time_zone: string | null;
  part: string | null;
  lat: number | null;
  lon: number | null;
  /** JSON: county codes, from the NWS's table of zones and counties. */
  listed_counties: string | null;
  /** JSON: the codes of the counties that the outline lies over. */
  covered_counties: string | null;
  /** JSON: the outline's `Box`. */
  box: string | null;
  /** JSON: an `Outline`. */
  outline: string | null;
  /** 1 once the NWS's list has dropped it. The row stays, in case that list was cut short. */
  retired: number;
}

export interface ZoneTables {
  zones: ZoneTable;
  /** One row, which changes with the zones. It is random, so that no other store has the same one. */
  zone_version: { version: string };
}

export async function createZoneTables(db: Db): Promise<void> {
  await db.schema
    .createTable('zones')
    .addColumn('kind', 'text', required)
    .addColumn('code', 'text', required)
    .addColumn('name', 'text')
    .addColumn('office', 'text')
    .addColumn('time_zone', 'text')
    .addColumn('part', 'text')
    .addColumn('lat', 'double precision')
    .addColumn('lon', 'double precision')
    .addColumn('listed_counties', 'text')
    .addColumn('covered_counties', 'text')
    .addColumn('box', 'text')
    .addColumn('retired', 'integer', counter)
    .addColumn('outline', 'text')
    .addPrimaryKeyConstraint('zones_key', ['kind', 'code'])
    .execute();
  await db.schema.createTable('zone_version').addColumn('version', 'text', primary).execute();
}
