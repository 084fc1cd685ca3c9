import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import type { ZoneKind } from '../product/types.js';
import type { Box, Outline, Position } from '../zones/outline.js';
import type { Db } from './store.js';
import type { ZoneTable } from './zone-tables.js';

export interface ZoneId {
  code: string;
  kind: ZoneKind;
}

/** What the NWS's files and API have said about a zone. */
export interface ZoneFacts extends ZoneId {
  name?: string;
  office?: string;
  timeZone?: string;
  /** Where it lies in its state, such as `south central`. */
  part?: string;
  centre?: Position;
  /** From the NWS's table of zones and counties. */
  listedCounties?: string[];
  /** Under its outline. */
  coveredCounties?: string[];
  /** Set when it has an outline. */
  box?: Box;
}

export interface ZoneRecord extends ZoneFacts {
  outline?: Outline;
}

const FACTS = [
  'name',
  'office',
  'time_zone',
  'part',
  'lat',
  'lon',
  'listed_counties',
  'covered_counties',
  'box',
] as const;
/** Keeps a statement within both engines' limits on parameters. */
const ROWS_AT_ONCE = 500;

const json = (value: unknown): string | null => (value === undefined ? null : JSON.stringify(value));
const parsed = <T>(text: string | null): T | undefined => (text === null ? undefined : JSON.parse(text));

function rowOf(zone: ZoneRecord): ZoneTable {
  return {
    kind: zone.kind,
    code: zone.code,
    name: zone.name ?? null,
    office: zone.office ?? null,
    time_zone: zone.timeZone ?? null,
    part: zone.part ?? null,
    lon: zone.centre?.[0] ?? null,
    lat: zone.centre?.[1] ?? null,
    listed_counties: json(zone.listedCounties),
    covered_counties: json(zone.coveredCounties),
    box: json(zone.box),
    outline: json(zone.outline),
    retired: 0,
  };
}

/** What a record leaves out stays as it was. No zone may come twice. */
export async function saveZones(tx: Db, zones: readonly ZoneRecord[], retired: readonly ZoneId[] = []): Promise<void> {
  const merged = [...FACTS, 'outline'].map((column) => [
    column,
    sql`coalesce(${sql.ref(`excluded.${column}`)}, ${sql.ref(`zones.${column}`)})`,
  ]);
  for (let from = 0; from < zones.length; from += ROWS_AT_ONCE) {
    await tx
      .insertInto('zones')
      .values(zones.slice(from, from + ROWS_AT_ONCE).map(rowOf))
      .onConflict((conflict) =>
        conflict.columns(['kind', 'code']).doUpdateSet({ ...Object.fromEntries(merged), retired: 0 }),
      )
      .execute();
  }
  for (const { kind, code } of retired) {
    await tx.updateTable('zones').set({ retired: 1 }).where('kind', '=', kind).where('code', '=', code).execute();
  }
  await tx.deleteFrom('zone_version').execute();
  await tx.insertInto('zone_version').values({ version: randomUUID() }).execute();
}

/** Undefined until zones have been loaded. */
export async function zoneVersion(db: Db): Promise<string | undefined> {
  return (await db.selectFrom('zone_version').select('version').executeTakeFirst())?.version;
}

export async function readZones(db: Db): Promise<ZoneFacts[]> {
  const rows = await db
    .selectFrom('zones')
    .select(['kind', 'code', ...FACTS])
    .where('retired', '=', 0)
    .orderBy('kind')
    .orderBy('code')
    .execute();
  return rows.map((row) => ({
    kind: row.kind,
    code: row.code,
    name: row.name ?? undefined,
    office: row.office ?? undefined,
    timeZone: row.time_zone ?? undefined,
    part: row.part ?? undefined,
    centre: row.lon === null || row.lat === null ? undefined : [row.lon, row.lat],
    listedCounties: parsed<string[]>(row.listed_counties),
    coveredCounties: parsed<string[]>(row.covered_counties),
    box: parsed<Box>(row.box),
  }));
}

export async function readOutline(db: Db, { kind, code }: ZoneId): Promise<Outline | undefined> {
  const row = await db
    .selectFrom('zones')
    .select('outline')
    .where('kind', '=', kind)
    .where('code', '=', code)
    .where('retired', '=', 0)
    .executeTakeFirst();
  return row && parsed<Outline>(row.outline);
}
