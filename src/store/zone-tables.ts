import type { ZoneKind } from '../product/types.js';
import { primary, required } from './columns.js';
import type { Db } from './store.js';

export interface ZoneTables {
  /** `facts` is a `ZoneFacts` and `outline` an `Outline`, as JSON. */
  zones: { kind: ZoneKind; code: string; facts: string; outline: string | null };
  /** One row, replaced by every load, so that each process can tell when its copy is old. */
  zone_version: { version: string };
}

export async function createZoneTables(db: Db): Promise<void> {
  await db.schema
    .createTable('zones')
    .addColumn('kind', 'text', required)
    .addColumn('code', 'text', required)
    .addColumn('facts', 'text', required)
    .addColumn('outline', 'text')
    .addPrimaryKeyConstraint('zones_key', ['kind', 'code'])
    .execute();
  await db.schema.createTable('zone_version').addColumn('version', 'text', primary).execute();
}
