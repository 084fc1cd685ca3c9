import type { Engine } from './columns.js';
import type { Db } from './store.js';

export type FuelTables = Record<never, never>;

export async function createFuelTables(_db: Db, _engine: Engine): Promise<void> {}
