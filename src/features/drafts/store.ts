import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { unique } from '../../base/lists.js';
import type { Instant } from '../../base/time.js';
import type { Event } from '../../domain/coordination/events.js';
import { jsonColumn } from '../../store/json.js';
import { prepared } from '../../store/prepared.js';
import type { Db } from '../../store/schema/tables.js';
import { readEvent } from './stored-events.js';

const readPlanSet = jsonColumn<{ id: string }[]>()('plan_sets', () => z.object({ id: z.string() }).array());

/** Gives the next id, or nothing if this `origin` (the request that asked) has opened a coordination before. */
export async function openCoordination(
  tx: Db,
  { origin, plans, now }: { origin: string; plans: unknown; now: Instant },
): Promise<number | undefined> {
  if (await tx.selectFrom('coordinations').select('id').where('origin', '=', origin).executeTakeFirst()) {
    return undefined;
  }
  const json = JSON.stringify(plans);
  const hash = createHash('sha256').update(json).digest('hex');
  await tx
    .insertInto('plan_sets')
    .values({ hash, plans: json })
    .onConflict((conflict) => conflict.column('hash').doNothing())
    .execute();
  // People see these numbers, and a sequence would skip one at each rollback.
  const [last = 0] = await findCoordinations(tx, { limit: 1 });
  const id = last + 1;
  await tx
    .insertInto('coordinations')
    .values({ id, origin, plans_hash: hash, version: 0, open: 1, created: now, updated: now })
    .execute();
  return id;
}

const moveVersion = prepared((tx: Db, id: number, from: number, to: number) =>
  tx.updateTable('coordinations').set({ version: to }).where('id', '=', id).where('version', '=', from).returning('id'),
);

const insertEvent = prepared((tx: Db, id: number, seq: number, type: string, at: Instant, event: string) =>
  tx.insertInto('coordination_events').values({ coordination_id: id, seq, type, at, event }),
);

/** `fromVersion` is how many events the caller read. If there are more by now, this throws. */
export async function appendEvents<Stored extends { type: string; at: Instant }>(
  tx: Db,
  id: number,
  fromVersion: number,
  events: readonly Stored[],
): Promise<void> {
  if (events.length === 0) return;
  const moved = (await moveVersion(tx, id, fromVersion, fromVersion + events.length))[0];
  if (!moved) throw new Error(`Coordination ${id} is not at version ${fromVersion}.`);
  for (const [index, event] of events.entries())
    await insertEvent(tx, id, fromVersion + index + 1, event.type, event.at, JSON.stringify(event));
}

const selectEvents = prepared((db: Db, id: number) =>
  db
    .selectFrom('coordinations')
    .leftJoin('coordination_events', 'coordination_id', 'id')
    .select(['plans_hash', 'seq', 'event'])
    .where('id', '=', id)
    .orderBy('seq'),
);

// A draft is read hundreds of times. Its rows are always fetched, but only a new or altered one is parsed.
const parsed = new LRUCache<string, { json: string; event: Event }>({
  maxSize: 500_000,
  sizeCalculation: ({ json }) => json.length,
});

function eventIn(json: string, row: string): Event {
  const known = parsed.get(row);
  if (known?.json === json) return known.event;
  const event = readEvent(json, row);
  parsed.set(row, { json, event });
  return event;
}

export async function readCoordination(
  db: Db,
  id: number,
): Promise<{ events: Event[]; plansHash: string } | undefined> {
  // People type these, and PostgreSQL throws at a number that its column could not hold.
  if (!Number.isSafeInteger(id)) return undefined;
  const rows = await selectEvents(db, id);
  const events = rows.flatMap(({ seq, event }) => (event === null ? [] : eventIn(event, `${id}/${seq}`)));
  return rows[0] && { events, plansHash: rows[0].plans_hash };
}

export async function readPlans(db: Db, hash: string): Promise<unknown> {
  const row = await db.selectFrom('plan_sets').select('plans').where('hash', '=', hash).executeTakeFirst();
  if (!row) throw new Error(`The store has no plans with the hash ${hash}.`);
  return readPlanSet(row.plans, hash);
}

const setOpen = prepared((tx: Db, id: number, open: number, now: Instant) =>
  tx.updateTable('coordinations').set({ open, updated: now }).where('id', '=', id),
);

/** Records what `findCoordinations` searches by. Leave out `offices` if they have not changed. */
export async function indexCoordination(
  tx: Db,
  id: number,
  { open, offices, now }: { open: boolean; offices?: readonly string[]; now: Instant },
): Promise<void> {
  await setOpen(tx, id, Number(open), now);
  if (!offices) return;
  await tx.deleteFrom('coordination_offices').where('coordination_id', '=', id).execute();
  const rows = unique(offices).map((office) => ({ office, coordination_id: id }));
  if (rows.length > 0) await tx.insertInto('coordination_offices').values(rows).execute();
}

/** Few are open at once, so those are the ones to start from; an office's whole past is the longer list. */
const selectOpenAt = prepared((db: Db, office: string) =>
  db
    .selectFrom('coordinations')
    .select('id')
    .where('open', '=', 1)
    .where(({ exists, ref, selectFrom }) =>
      exists(
        selectFrom('coordination_offices')
          .select('coordination_id')
          .where('office', '=', office)
          .where('coordination_id', '=', ref('id')),
      ),
    )
    .orderBy('id', 'desc'),
);

/** Newest first. */
export async function findCoordinations(
  db: Db,
  { open, office, limit }: { open?: boolean; office?: string; limit?: number } = {},
): Promise<number[]> {
  if (open && office !== undefined) return (await selectOpenAt(db, office)).slice(0, limit).map((row) => row.id);
  let query = db.selectFrom('coordinations').select('id').orderBy('id', 'desc');
  if (open !== undefined) query = query.where('open', '=', Number(open));
  if (office !== undefined) {
    const ofOffice = db.selectFrom('coordination_offices').where('office', '=', office).select('coordination_id');
    query = query.where('id', 'in', ofOffice);
  }
  if (limit !== undefined) query = query.limit(limit);
  return (await query.execute()).map((row) => row.id);
}
