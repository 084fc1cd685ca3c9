import { randomUUID } from 'node:crypto';
import type { Selectable, SelectQueryBuilder, Updateable } from 'kysely';
import type { Instant } from '../time.js';
import type { Db, Store } from './store.js';
import type { OutboxTable, Tables } from './tables.js';

export type Claimed = Selectable<OutboxTable>;

/** A process that dies holds up its messages for this long. A live one renews its leases. */
export const LEASE = 15_000;

type Heads = SelectQueryBuilder<
  Tables & { head: { first: number; urgency: number } },
  'outbox' | 'head',
  { id: number; due: Instant }
>;

/** The first message of each lane. It is as urgent as the most urgent one that waits behind it. */
function heads(db: Db, mail: boolean): Heads {
  const lanes = db
    .selectFrom('outbox')
    .select(({ fn }) => [fn.min<number>('id').as('first'), fn.min<number>('priority').as('urgency')])
    .groupBy('lane');
  const all = db.selectFrom('outbox').innerJoin(lanes.as('head'), 'head.first', 'outbox.id').select(['id', 'due']);
  return mail ? all : all.where('kind', '!=', 'mail');
}

export interface Wanted {
  now: Instant;
  limit: number;
  /** Rows that this process is sending. It must not take them again if the clock jumps past their lease. */
  except: number[];
  mail: boolean;
}

/** Takes the messages that may go now, most urgent first. */
export async function claimMessages(store: Store, { now, limit, except, mail }: Wanted): Promise<Claimed[]> {
  let query = heads(store.read, mail).where('due', '<=', now).orderBy('urgency').orderBy('id').limit(limit);
  if (except.length > 0) query = query.where('id', 'not in', except);
  const ids = (await query.execute()).map((row) => row.id);
  if (ids.length === 0) return [];
  const rows = await store.transact((tx) =>
    tx
      .updateTable('outbox')
      .set((eb) => ({ claim: randomUUID(), due: now + LEASE, doubts: eb('doubts', '+', 1) }))
      .where('id', 'in', ids)
      .where('due', '<=', now)
      .returningAll()
      .execute(),
  );
  return rows.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
}

/** False if the claim has passed to another process. */
export async function updateClaimed(tx: Db, row: Claimed, change: Updateable<OutboxTable>): Promise<boolean> {
  const update = tx.updateTable('outbox').set(change).where('id', '=', row.id).where('claim', '=', row.claim);
  return (await update.returning('id').execute()).length > 0;
}

/** False if the claim has passed to another process. */
export async function removeClaimed(tx: Db, row: Claimed): Promise<boolean> {
  const removal = tx.deleteFrom('outbox').where('id', '=', row.id).where('claim', '=', row.claim);
  return (await removal.returning('id').execute()).length > 0;
}

export async function earliestMessage(db: Db, mail = true): Promise<Instant | undefined> {
  return (await heads(db, mail).orderBy('due').limit(1).executeTakeFirst())?.due;
}

export async function countWaiting(db: Db): Promise<number> {
  const { count } = await db
    .selectFrom('outbox')
    .select(({ fn }) => fn.countAll<number>().as('count'))
    .executeTakeFirstOrThrow();
  return count;
}
