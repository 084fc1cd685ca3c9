import { groupBy, unique } from '../../base/lists.js';
import type { Instant, Period } from '../../base/time.js';
import type { Verb } from '../../domain/coordination/state.js';
import { eventOf, headlineOf, sameEvent } from '../../domain/event/event.js';
import type { EventName, FireEvent } from '../../domain/event/types.js';
import type { Workspace } from '../../domain/plan/workspace.js';
import { inEffect, ledgerFrom } from '../../domain/product/ledger.js';
import type { Ledger, LedgerEntry, Product } from '../../domain/product/types.js';
import type { Context } from '../../platform/context.js';
import { latestProduct, provisionalAmong, recentProducts } from '../../store/products.js';
import type { Db } from '../../store/schema/tables.js';

/** A watch or warning in effect. Its period takes in that of every zone. */
export interface LiveEvent extends Required<EventName>, Period {
  office: string;
  kind: 'watch' | 'warning';
  zones: string[];
  /** Whether its zones have different hours left. */
  uneven: boolean;
  /** False while it is known only from Mark issued. */
  confirmed: boolean;
  entries: LedgerEntry[];
}

/** A zone's time zone, or its office's where the zone is not known. */
export function clockOf({ atlas, allOffices }: Workspace, office: string, zone = ''): string {
  return atlas.find(zone)?.timeZone ?? allOffices.get(office)?.timeZone ?? 'UTC';
}

/** The time zone in which hours for these zones are typed: theirs, or the office's where they lie in two. */
export function sharedClock(workspace: Workspace, office: string, zones: readonly string[]): string {
  const [only, other] = new Set(zones.map((zone) => clockOf(workspace, office, zone)));
  return only && !other ? only : clockOf(workspace, office);
}

/** The hours, weather and causes that some of an office's entries add up to. */
export function eventIn(
  { workspace, clock }: Context,
  office: string,
  entries: readonly LedgerEntry[],
): FireEvent | undefined {
  const headlines = entries.map((entry) => headlineOf(entry, clockOf(workspace, office, entry.zone)));
  return eventOf(headlines, clock());
}

/** What the last product spoke of, with what it cancelled. */
function lastSent({ entries }: Ledger, product: Product | undefined, now: Instant): LedgerEntry[] {
  const last = Math.max(...entries.map(({ issued }) => issued));
  // Two products may go out within one minute.
  const isIn = (entry: LedgerEntry): boolean =>
    !!product?.segments.some(
      ({ zones, vtec }) =>
        zones.includes(entry.zone) &&
        vtec.some((line) => line.significance === entry.significance && line.etn === entry.etn),
    );
  return entries.filter((entry) => entry.action !== 'UPG' && entry.issued === last && entry.end > now && isIn(entry));
}

/** Earliest first. For a correction they are the events of the last product. */
export async function liveEvents(context: Context, db: Db, office: string, verb?: Verb): Promise<LiveEvent[]> {
  const now = context.clock();
  const recent = await recentProducts(db, office, 'RFW', now);
  const ledger = ledgerFrom(recent.map(({ product }) => product));
  const live =
    verb === 'correct' ? lastSent(ledger, await latestProduct(db, office, 'RFW', now), now) : inEffect(ledger, now);
  const provisional = provisionalAmong(recent, now);
  return [...groupBy(live, ({ significance, year, etn }) => `${significance} ${year} ${etn}`).values()]
    .map((entries): LiveEvent => {
      const [{ significance, etn, year }] = entries;
      return {
        office,
        kind: significance === 'W' ? 'warning' : 'watch',
        significance,
        etn,
        year,
        zones: entries.map(({ zone }) => zone).sort(),
        start: Math.min(...entries.map(({ start }) => start)),
        end: Math.max(...entries.map(({ end }) => end)),
        uneven: unique(entries.map(({ start, end }) => `${Math.max(start, now)} ${end}`)).length > 1,
        confirmed: !provisional.some((entry) => sameEvent(entry, entries[0])),
        entries,
      };
    })
    .sort((a, b) => a.start - b.start || a.etn - b.etn);
}

/** Without the zones and events that the last product cancelled. */
export function uncancelled(events: readonly LiveEvent[]): LiveEvent[] {
  return events.flatMap((event) => {
    const entries = event.entries.filter(({ action }) => action !== 'CAN');
    return entries.length > 0 ? { ...event, entries, zones: entries.map(({ zone }) => zone).sort() } : [];
  });
}

/** `#3/2026`: how a button names an event, since numbers begin again each year. */
export function markOf({ etn, year }: LiveEvent): string {
  return `#${etn}/${year}`;
}
