import type { Engine } from './columns.js';
import type { Db } from './store.js';

export type OutlookTables = Record<never, never>;

export async function createOutlookTables(_db: Db, _engine: Engine): Promise<void> {}
