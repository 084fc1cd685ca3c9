import type { Atlas } from '../plan/atlas.js';
import type { Workspace } from '../plan/workspace.js';
import type { Product } from '../product/types.js';
import type { Db } from '../store/store.js';
import type { Places } from './areas.js';
import { ALERT_KINDS, type Interest } from './topics.js';

export async function placesOf({ atlas, allOffices }: Workspace, _db: Db, { office }: Product): Promise<Places> {
  return { find: atlas.find, timeZone: allOffices.get(office)?.timeZone ?? 'UTC' };
}

export async function placeInterest(_atlas: Atlas, _db: Db, topic: string): Promise<Interest> {
  return { kinds: ALERT_KINDS, zones: { fire: [topic], public: [topic] } };
}
