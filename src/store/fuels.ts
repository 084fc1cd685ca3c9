import { z } from 'zod';
import type { Instant } from '../base/time.js';
import {
  CRITICAL_STATUS,
  type FuelKind,
  type FuelReport,
  leftOutOf,
  NOT_CRITICAL_STATUS,
} from '../domain/plan/fuels.js';
import { jsonColumn, soundRows } from './json.js';
import type { Db } from './schema/tables.js';
import { setTimer } from './timers.js';

const readValue = jsonColumn<FuelReport['value']>()('fuel_values', () => z.number().or(z.boolean()));

/** A row of this kind holds when someone last spoke against a zone's fuels being critical. It is not a report. */
const DOUBT = 'doubt';

/** From now on, no older status in these zones stands as an approval. */
export async function doubtStatuses(tx: Db, zones: readonly string[], source: string, at: Instant): Promise<void> {
  const statuses = (await fuelReports(tx, zones)).filter(({ kind, role }) => kind === 'status' && role);
  for (const zone of new Set(statuses.map((status) => status.zone))) {
    await saveRow(tx, { zone, kind: DOUBT, value: 'true', at, source });
  }
  if (statuses.length > 0) await setTimer(tx, 'statuses', at);
}

/** False if a newer value is held, which then stays. */
export async function saveFuel(tx: Db, { role, ...report }: FuelReport): Promise<boolean> {
  // The role is a part of the key, so that one agency's status does not replace another's.
  const row = { ...report, kind: role ? `${report.kind} ${role}` : report.kind, value: JSON.stringify(report.value) };
  if (!(await saveRow(tx, row))) return false;
  const { zone, kind, value, source, at } = report;
  if ((kind === 'dry' && !value) || (kind === 'status' && (value === NOT_CRITICAL_STATUS || leftOutOf(value)))) {
    await doubtStatuses(tx, [zone], source, at);
  } else if (kind === 'status' && value === CRITICAL_STATUS) {
    // Where the clock stands still, as in a drill, this is the later word.
    const same = tx.updateTable('fuel_values').where('zone', '=', zone).where('kind', '=', DOUBT).where('at', '=', at);
    await same.set({ at: at - 1 }).execute();
  }
  // Any open draft may have been judged by the old value.
  await setTimer(tx, 'statuses', at);
  return true;
}

/** Takes back a zone's value, if it is this one. */
export async function withdrawFuel(tx: Db, { zone, kind, value, at }: FuelReport): Promise<void> {
  const held = tx.deleteFrom('fuel_values').where('zone', '=', zone).where('kind', '=', kind);
  await held.where('value', '=', JSON.stringify(value)).execute();
  await setTimer(tx, 'statuses', at);
}

async function saveRow(
  tx: Db,
  row: { zone: string; kind: string; value: string; at: Instant; source: string },
): Promise<boolean> {
  const saved = await tx
    .insertInto('fuel_values')
    .values(row)
    .onConflict((conflict) => conflict.columns(['zone', 'kind']).doUpdateSet(row).where('fuel_values.at', '<=', row.at))
    .returning('zone')
    .execute();
  return saved.length > 0;
}

/** The newest value of each kind in each zone, stale or not. */
export async function fuelReports(db: Db, zones: readonly string[]): Promise<FuelReport[]> {
  if (zones.length === 0) return [];
  const rows = await db.selectFrom('fuel_values').selectAll().where('zone', 'in', zones).orderBy('kind').execute();
  const doubts = new Map(rows.filter(({ kind }) => kind === DOUBT).map(({ zone, at }) => [zone, at]));
  const reports = rows.filter(({ kind }) => kind !== DOUBT);
  return soundRows(reports, (row) => {
    const [kind, role] = row.kind.split(' ');
    const value = readValue(row.value, `${row.zone} ${row.kind}`);
    const doubted = kind === 'status' && row.at <= (doubts.get(row.zone) ?? 0);
    return { ...row, kind: kind as FuelKind, value, ...(role && { role }), ...(doubted && { doubted }) };
  });
}
