import { isStanding } from '../announce/areas.js';
import type { Thread } from '../announce/threads.js';
import type { Instant } from '../time.js';
import { MEMORY } from './products.js';
import type { Db } from './store.js';

export interface StoredThread {
  kind: string;
  thread: Thread;
}

export async function recentThreads(db: Db, office: string, kind: string, now: Instant): Promise<Thread[]> {
  const rows = await db
    .selectFrom('threads')
    .select('state')
    .where((eb) => eb.and({ office, kind }))
    .where('ends', '>', now - MEMORY)
    .orderBy('ends', 'desc')
    .orderBy('key')
    .execute();
  return rows.map(({ state }) => JSON.parse(state));
}

/** The threads in which something has run out since their cards were written. */
export async function dueThreads(db: Db, now: Instant): Promise<StoredThread[]> {
  const rows = await db
    .selectFrom('threads')
    .select(['kind', 'state'])
    .where('due', '<=', now)
    .orderBy('due')
    .execute();
  return rows.map(({ kind, state }) => ({ kind, thread: JSON.parse(state) }));
}

export async function saveThread(tx: Db, { kind, thread }: StoredThread, now: Instant): Promise<void> {
  const { key, office, areas } = thread;
  const coming = areas.filter((area) => isStanding(area, now)).map(({ end }) => end);
  const row = {
    ends: Math.max(...areas.map(({ end }) => end)),
    due: coming.length > 0 ? Math.min(...coming) : null,
    state: JSON.stringify(thread),
  };
  await tx
    .insertInto('threads')
    .values({ key, office, kind, ...row })
    .onConflict((conflict) => conflict.column('key').doUpdateSet(row))
    .execute();
}
