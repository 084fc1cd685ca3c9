import type { Db } from './store.js';

export type ZoneTables = Record<never, never>;

export async function createZoneTables(_db: Db): Promise<void> {}
