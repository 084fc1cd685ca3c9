import type { Engine } from './columns.js';
import type { Db } from './store.js';

export type ServiceTables = Record<never, never>;

export async function createServiceTables(_db: Db, _engine: Engine): Promise<void> {}
