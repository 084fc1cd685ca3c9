import { groupBy, unique } from '../../../base/lists.js';
import { overlaps, type Period } from '../../../base/time.js';
import { carriedBullets } from '../../event/carried.js';
import { dated, isScope } from '../day-bullets.js';
import { isWithdrawn } from '../ledger.js';
import type { Bullet, Headline, Ledger, LedgerEntry, Pds } from '../types.js';
import { linesFor } from './actions.js';
import { purgeTimeOf, vtecText } from './codes.js';
import { combined, type Group, sourceOf, subjectOf } from './group.js';
import { viewpointOf } from './layout.js';
import { isLive, sortedBy, type VtecLine, warningFirst } from './line.js';
import { inSegmentOrder, inVtecOrder } from './order.js';
import { countiesLeft, pdsHeld, pdsIn } from './pds.js';
import { toMinute } from './periods.js';
import { layRfw, laySegment } from './segment.js';
import type { RfwWords, Written } from './types.js';

export interface RfwRequest extends RfwWords {
  ledger: Ledger;
  /** Everything that should be in effect afterwards. */
  wanted: readonly Headline[];
  /** Zones with the same VTEC lines share a segment even where their last bullets differed. */
  combine?: boolean;
}

function vtecOf(lines: readonly VtecLine[], { office, test }: RfwRequest): string[] {
  const fixed = { productClass: test ? 'T' : 'O', office: office.id4, phenomenon: 'FW' };
  return lines.map((line) => vtecText({ ...line, ...fixed, start: line.printedStart }));
}

function zonesWordedIn(entries: readonly LedgerEntry[]): string[] {
  return unique(entries.flatMap(({ zone, segment = [] }) => [zone, ...segment])).sort();
}

/** The entry that carried words on area and hours come from. A zone that joins an event takes another zone's. */
function authorOf(carried: Bullet[], zones: string[], request: RfwRequest): LedgerEntry | undefined {
  const [timeZone] = viewpointOf(zones, request).timeZones;
  const scope = carried.find((bullet) => subjectOf(bullet).startsWith('AREA')) ?? carried.find(isScope);
  const holders = request.ledger.entries.filter(({ bullets, issued }) =>
    bullets.some(({ text }) => scope && [text, dated(text, issued, timeZone)].includes(scope.text)),
  );
  return holders.findLast(({ zone }) => zones.includes(zone)) ?? holders.at(-1);
}

/** The hours that another zone's words were written for. */
function hoursLent(author: LedgerEntry | undefined, zones: string[], { ledger, issued }: RfwRequest): Period[][] {
  if (!author || zones.includes(author.zone)) return [];
  return [ledger.entries.filter((entry) => entry.zone === author.zone && entry.end > issued && !isWithdrawn(entry))];
}

/** The zones that shared an entry's area bullet. */
function writtenFor(source: LedgerEntry, { entries }: Ledger): string[] {
  const areaOf = ({ bullets }: LedgerEntry): string | undefined =>
    bullets.find((bullet) => subjectOf(bullet).startsWith('AREA'))?.text;
  const area = areaOf(source);
  return zonesWordedIn(entries.filter((entry) => entry.issued === source.issued && areaOf(entry) === area));
}

/** The last headline's words for its area, while they are for the same zones. */
function areaFor(zones: readonly string[], { area, issued }: LedgerEntry, { entries }: Ledger): string | undefined {
  const alike = entries.filter((entry) => entry.issued === issued && entry.area === area);
  return zonesWordedIn(alike).join() === zones.join() ? area : undefined;
}

/** A PDS that was worded for several counties stops naming those whose warning is no longer wanted. */
function narrowed(pds: Pds, request: RfwRequest): Pds {
  if (!pds.where) return pds;
  const marked = request.ledger.entries.filter((entry) => entry.pds?.where === pds.where).map(({ zone }) => zone);
  const warned = request.wanted.filter(({ significance }) => significance === 'W').flatMap(({ zones }) => zones);
  const names = (stays: boolean): string[] =>
    marked.filter((zone) => warned.includes(zone) === stays).map((zone) => request.zone(zone)?.name ?? zone);
  return { ...pds, where: countiesLeft(pds.where, names(false), names(true)) ?? pds.where };
}

/** The last bullets of a zone that is given no others. Each of its events goes on with its own. */
function lastBullets(zone: string, lines: VtecLine[], source: LedgerEntry, request: RfwRequest): Bullet[] {
  const [timeZone] = viewpointOf([zone], request).timeZones;
  const sources = sortedBy(lines.filter(isLive), (line) => [warningFirst(line)]).map((period) => {
    const own = sourceOf(
      zone,
      lines.filter((line) => overlaps(line, period)),
    );
    return { period, entry: own?.zone === zone ? own : source };
  });
  const moment = { entries: request.ledger.entries, now: request.issued, timeZone };
  return sources.length > 0 ? carriedBullets(sources, moment) : source.bullets;
}

function groupsOf(request: RfwRequest): Group[] {
  const { ledger, wanted, issued, combine } = request;
  const byZone = groupBy(linesFor(ledger, wanted, issued), ({ zone }) => zone);
  const held = groupBy(ledger.entries, ({ zone }) => zone);
  const zones = [...byZone.keys()].sort().map((zone) => {
    const { standsAlone, ...wording } = request.wording?.(zone) ?? {};
    const lines = inVtecOrder(byZone.get(zone) ?? []).map((line) =>
      standsAlone && line.before?.zone !== zone ? { ...line, before: undefined } : line,
    );
    const source = sourceOf(zone, lines);
    return {
      zone,
      lines,
      source,
      bullets: wording.carried ?? (source ? lastBullets(zone, lines, source, request) : []),
      wording,
      pds: pdsIn(zone, wording, pdsHeld(held.get(zone) ?? [], issued), issued).map((pds) => narrowed(pds, request)),
    };
  });
  const alike = groupBy(zones, ({ lines, wording, bullets, source, pds }) => {
    // Zones go together by what will be said of them, however each came by its words.
    const { carried: _, about: _about, isReasonImplied: _implied, reason, bullets: typed, ...rest } = wording;
    const said = (typed?.length ? typed : combine ? [] : bullets).filter((bullet) => !isScope(bullet));
    const why = (reason ?? (combine ? '' : source?.reason) ?? '').toUpperCase();
    return JSON.stringify([vtecOf(lines, request), rest, pds, said, why, typed?.filter(isScope)]);
  });
  return [...alike.values()].map((members) => {
    const [{ lines, wording, source, pds }] = members;
    const codes = members.map(({ zone }) => zone);
    const carried = combined(members);
    const author = authorOf(carried, codes, request);
    return {
      zones: codes,
      lines,
      wording,
      carried,
      carriedFor: author ? writtenFor(author, ledger) : [],
      carriedArea: source && areaFor(codes, source, ledger),
      hoursBefore: [
        ...members.map((member) => member.lines.flatMap(({ before }) => before ?? [])),
        ...hoursLent(author, codes, request),
      ],
      pds,
    };
  });
}

/** The product that takes an office from its ledger to what is wanted. Null when there is nothing to send. */
export function writeRfw(asked: RfwRequest): Written | null {
  const request = { ...asked, issued: toMinute(asked.issued) };
  const laid = inSegmentOrder(groupsOf(request), request.issued).map((group) =>
    laySegment(group, vtecOf(group.lines, request), purgeTimeOf(group.lines, request.issued), request),
  );
  return laid.length > 0 ? layRfw(laid, request) : null;
}
