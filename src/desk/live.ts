import type { Context } from '../context.js';
import { groupBy } from '../lists.js';
import { inEffect } from '../product/ledger.js';
import type { Bullet, Significance } from '../product/types.js';
import { ledgerOf } from '../store/products.js';
import type { Db } from '../store/store.js';
import type { Period } from '../time.js';

/** A watch or warning in effect. Its period takes in that of every zone. */
export interface LiveEvent extends Period {
  office: string;
  kind: 'watch' | 'warning';
  significance: Significance;
  etn: number;
  zones: string[];
  /** Its zones' times from now on, each listed once. */
  periods: Period[];
  bullets: Bullet[];
}

/** Earliest first. With `zones`, each event is cut down to those of them that it has, if it has any. */
export async function liveEvents(context: Context, db: Db, office: string, zones: string[] = []): Promise<LiveEvent[]> {
  const now = context.clock();
  const events = groupBy(
    inEffect(await ledgerOf(db, office, now), now),
    ({ significance, etn }) => `${significance}${etn}`,
  );
  return [...events.values()]
    .map((all): LiveEvent => {
      const [{ significance, etn }] = all;
      const named = all.filter(({ zone }) => zones.includes(zone));
      const entries = named.length > 0 ? named : all;
      const byTimes = groupBy(entries, ({ start, end }) => `${Math.max(start, now)} ${end}`);
      return {
        office,
        kind: significance === 'W' ? 'warning' : 'watch',
        significance,
        etn,
        zones: entries.map(({ zone }) => zone).sort(),
        start: Math.min(...entries.map(({ start }) => start)),
        end: Math.max(...entries.map(({ end }) => end)),
        periods: [...byTimes.values()].map(([{ start, end }]) => ({ start: Math.max(start, now), end })),
        bullets: entries[0]?.bullets ?? [],
      };
    })
    .sort((a, b) => a.start - b.start || a.etn - b.etn);
}
