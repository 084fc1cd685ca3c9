import type { Db } from './store.js';

export type FeedTables = Record<never, never>;

export async function createFeedTables(_db: Db): Promise<void> {}
