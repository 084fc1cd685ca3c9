import { isDeepStrictEqual } from 'node:util';
import { groupBy } from '../../base/lists.js';
import { type Instant, local, overlaps, type Period } from '../../base/time.js';
import { isWithdrawal, statementHours } from '../../domain/event/statement.js';
import { nameBeside } from '../../domain/input/zone-parts.js';
import { zoneAsNamed } from '../../domain/plan/shared-counties.js';
import type { Workspace } from '../../domain/plan/workspace.js';
import { fireLines, isWithdrawn, ledgerFrom } from '../../domain/product/ledger.js';
import { fireSegments } from '../../domain/product/read/fire.js';
import { zoneOfIssue } from '../../domain/product/read/local-hours.js';
import { pdsOf, type StatedPds } from '../../domain/product/read/pds.js';
import type { Product, Segment, Significance, Zone, ZoneKind } from '../../domain/product/types.js';
import { type Source, type Subject, whyBySegment, whyOf } from './why.js';

/** A watch, a warning, `S` for a near-critical statement, or `F` for a Fire Warning. */
export type Hazard = Significance | 'S' | 'F';

/** One hazard in one zone, with all that a card says of it. */
export interface Area extends Period {
  zone: string;
  name: string;
  timeZone: string;
  /** The codes of the counties that it covers. */
  counties?: string[];
  hazard: Hazard;
  /** What it was upgraded or downgraded from. */
  was?: Significance;
  /** The same for every zone of one event. */
  event: string;
  /** Whether its last product began the event. */
  opening: boolean;
  /** Whether its last product said that it expires. */
  expiring: boolean;
  issued: Instant;
  /** Whether its last product is known only from "Mark issued". */
  provisional: boolean;
  /** Whether the feed has brought this hazard with these hours, and any later product has only continued it. */
  onFeed?: boolean;
  /** When a statement's product expires, which may be before its weather ends. */
  expires?: Instant;
  /** A statement's own headline. */
  headline: string;
  why: string;
  /** Set for a Particularly Dangerous Situation. */
  pds?: Omit<StatedPds, 'zones'>;
  /** Whether it was one before. */
  hadPds?: boolean;
  /** `unissued`: it was marked issued by mistake. */
  withdrawn?: 'cancelled' | 'upgraded' | 'downgraded' | 'merged' | 'unissued';
}

export interface Issued {
  product: Product;
  source: 'feed' | 'button';
}

export interface Places {
  find(code: string, kind: ZoneKind): (Pick<Zone, 'name' | 'timeZone'> & { partName?: string }) | undefined;
  /** The office's, for a zone that is not known. */
  timeZone: string;
}

export function placesOf({ atlas, allOffices }: Workspace, office: string): Places {
  return { find: (code, kind) => zoneAsNamed(atlas, code, kind), timeZone: allOffices.get(office)?.timeZone ?? 'UTC' };
}

interface Mention extends Issued {
  segment: Segment;
  name?: string;
  /** For a zone that is not known. */
  timeZone: string;
  /** The last segment that had bullets for the event, where that is an earlier one. */
  detailed?: Source;
}

export function isStanding(area: Area, now: Instant): boolean {
  return !area.withdrawn && area.end > now;
}

/** When its Particularly Dangerous Situation ends, if it has one that has not ended. */
export function pdsEnd(area: Area, now: Instant): Instant | undefined {
  const end = area.pds?.period?.end ?? area.end;
  return area.pds && isStanding(area, now) && end > now ? end : undefined;
}

/** For a zone that is not known, the office's, unless the segment is dated in another. */
function guessTimeZone({ issued }: Product, segment: Segment, { timeZone }: Places): string {
  const dated = zoneOfIssue(segment.text, issued);
  return dated?.includes('/') && local(issued, dated).offset !== local(issued, timeZone).offset ? dated : timeZone;
}

function describe(
  zone: string,
  kind: ZoneKind,
  mention: Mention,
  event: Subject['event'],
  places: Places,
  explain: typeof whyOf = whyOf,
): Pick<Area, 'zone' | 'name' | 'timeZone' | 'provisional' | 'why'> {
  const known = places.find(zone, kind);
  const timeZone = known?.timeZone ?? mention.timeZone;
  return {
    zone,
    name: known?.partName ?? nameBeside(known?.name ?? mention.name ?? zone, () => [zone]),
    timeZone,
    provisional: mention.source === 'button',
    why: explain(mention, mention.detailed ?? mention, { zone, timeZone, event }),
  };
}

function pdsIn(zone: string, pds: StatedPds | undefined): Area['pds'] {
  return pds && (pds.zones?.includes(zone) ?? true) ? { period: pds.period, where: pds.where } : undefined;
}

/** The watches and warnings that an office's products, oldest first, leave standing or have let run out. */
export function headlineAreas(products: readonly Issued[], places: Places): Area[] {
  const mentions = new Map<string, Mention & { pds?: StatedPds; onFeed: boolean }>();
  for (const { product, source } of products) {
    for (const segment of product.segments) {
      const timeZone = guessTimeZone(product, segment, places);
      for (const line of fireLines(product, segment)) {
        const pds = pdsOf(product, segment, line);
        for (const [index, zone] of segment.zones.entries()) {
          const key = `${zone} ${line.significance} ${line.etn}`;
          const last = mentions.get(key);
          const before = segment.bullets.length > 0 || line.action === 'NEW' ? undefined : last;
          const onFeed =
            source === 'feed' ||
            (line.action === 'CON' &&
              last?.onFeed === true &&
              isDeepStrictEqual(pdsIn(zone, last.pds), pdsIn(zone, pds)));
          const name = segment.zoneNames[index];
          mentions.set(key, {
            product,
            source,
            segment,
            timeZone,
            pds,
            onFeed,
            name,
            detailed: before?.detailed ?? before,
          });
        }
      }
    }
  }
  const { entries } = ledgerFrom(products.map(({ product }) => product));
  const withdrawn = groupBy(entries.filter(isWithdrawn), ({ zone }) => zone);
  const explain = whyBySegment();
  return entries.flatMap((entry): Area[] => {
    const { zone, significance, year, etn, start, end, action, issued } = entry;
    const mention = mentions.get(`${zone} ${significance} ${etn}`);
    if (!mention || isWithdrawn(entry)) return [];
    const replaced = withdrawn
      .get(zone)
      ?.find((old) => old.significance !== significance && old.issued === issued && overlaps(old, entry));
    // A spread here would cost a quarter of the time that a card takes.
    const { name, timeZone, provisional, why } = describe(zone, 'fire', mention, entry, places, explain);
    return [
      {
        zone,
        name,
        timeZone,
        provisional,
        onFeed: mention.onFeed,
        why,
        pds: pdsIn(zone, mention.pds),
        hazard: significance,
        was: replaced?.significance,
        event: `${year}.${significance}.${etn}`,
        opening: action === 'NEW',
        expiring: action === 'EXP',
        headline: '',
        start,
        end,
        issued,
      },
    ];
  });
}

/** Each zone's newest statement about fire danger. */
export function statementAreas(products: readonly Issued[], places: Places): Area[] {
  const areas = new Map<string, Area>();
  for (const { product, source } of products) {
    const { issued } = product;
    for (const segment of fireSegments(product)) {
      const timeZone = guessTimeZone(product, segment, places);
      for (const [index, zone] of segment.zones.entries()) {
        const mention = { product, source, segment, timeZone, name: segment.zoneNames[index] };
        const said = describe(zone, 'public', mention, undefined, places);
        if (isWithdrawal(segment)) {
          areas.delete(zone);
          continue;
        }
        areas.set(zone, {
          ...said,
          hazard: 'S',
          event: String(issued),
          opening: true,
          expiring: false,
          headline: segment.headlines.join('; '),
          start: issued,
          end: statementHours(issued, segment, said.timeZone).end,
          expires: segment.expires ?? undefined,
          issued,
        });
      }
    }
  }
  return [...areas.values()];
}
