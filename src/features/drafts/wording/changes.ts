import { isDeepStrictEqual } from 'node:util';
import { groupBy, unique } from '../../../base/lists.js';
import { overlaps, periodText, timeText } from '../../../base/time.js';
import type { Part } from '../../../domain/coordination/state.js';
import { type DraftZone, displaced, significanceOf } from '../../../domain/coordination/steps.js';
import { cancelledBy, wantedAfter } from '../../../domain/coordination/wanted.js';
import { onDaysOf, scopeDifferences, weatherDifferences } from '../../../domain/event/difference.js';
import { ahead, holdsHours, sharesHours } from '../../../domain/event/hours.js';
import { outlivedNotice } from '../../../domain/event/outlived.js';
import { readProduct } from '../../../domain/product/read/index.js';
import type { Vtec, VtecAction } from '../../../domain/product/types.js';
import { countiesLeft } from '../../../domain/product/write/pds.js';
import type { ProductText } from '../text.js';
import type { DraftView } from '../view.js';
import { hoursFollowedSinceEdit } from './followed.js';
import { timeZoneOf, zoneNames } from './names.js';

const NO_PDS = 'no longer a Particularly Dangerous Situation';

const CHANGES: Record<VtecAction, string> = {
  NEW: 'is new',
  CON: 'continues',
  ROU: 'continues',
  COR: 'is corrected',
  EXT: 'changes its times',
  EXA: 'spreads here',
  EXB: 'spreads here with other times',
  UPG: 'is upgraded',
  CAN: 'is cancelled',
  EXP: 'expires',
};

function changeText({ action, significance, etn, start, end }: Vtec, timeZone: string): string {
  const what = `${significance === 'W' ? 'warning' : 'watch'} ${etn} ${CHANGES[action]}`;
  if (end === null || !['NEW', 'EXT', 'EXA', 'EXB'].includes(action)) return what;
  // The code gives no start for an event that has begun.
  return `${what} (${start === null ? `until ${timeText(end, timeZone)}` : periodText({ start, end }, timeZone)})`;
}

/** The product's codes in plain words, one line for each segment, or for each of its clocks. */
export function changeLines(view: DraftView, text: ProductText | undefined): string[] {
  if (text === undefined || typeof text === 'string') return [];
  const segments = readProduct(text.text, view.now).segments.filter(({ vtec }) => vtec.length > 0);
  // The card's own zones come first. Under a line about others, "both zones" would seem to mean those.
  const isOther = ({ zones }: { zones: string[] }): number =>
    Number(zones.some((code) => view.listed?.includes(code) === false));
  return segments
    .toSorted((a, b) => isOther(a) - isOther(b))
    .flatMap(({ zones, vtec }) => {
      const words = (code: string): string => vtec.map((line) => changeText(line, timeZoneOf(view, code))).join('; ');
      return [...groupBy(zones, words)].map(([said, own]) => `${zoneNames(view, own)}: ${said}`);
    });
}

function pdsLines(view: DraftView, { pds, was, zones }: Part): string[] {
  if (pds === null) return was?.pds ? [NO_PDS] : [];
  const where = pds?.zones?.filter((code) => zones.includes(code));
  if (!pds || where?.length === 0) return [];
  const when = pds.period && `, ${periodText(pds.period, timeZoneOf(view, zones[0]))}`;
  const place = where ? ` in ${zoneNames(view, where)}` : '';
  const oldZones = was?.pds?.zones?.filter((code) => (where ?? zones).includes(code)) ?? [];
  const old = oldZones.length > 0 ? was?.pds : undefined;
  const before = [
    old?.where && !pds.where && old.where,
    old && oldZones.length < (where ?? zones).length && `${zoneNames(view, oldZones)} alone`,
    old?.period && !isDeepStrictEqual(old.period, pds.period) && periodText(old.period, timeZoneOf(view, zones[0])),
    old && !old.period && pds.period && "all of the warning's hours",
  ].filter(Boolean);
  const instead = before.length > 0 ? `, in place of ${before.join(', ')}` : '';
  return [`a Particularly Dangerous Situation${place}${when ?? ''}${instead}`];
}

/** What a change of zones or hours does to a PDS that it does not name. */
function pdsLeftOut(view: DraftView, part: Part): string[] {
  const { pds, was, zones, start, end } = part;
  if (pds !== undefined || !was?.pds || view.state.kind !== 'warning') return [];
  const { period } = was.pds;
  if (period && (period.start >= end || period.end <= start)) return ['the PDS hours are no longer in it'];
  const added = zones.filter((code) => !was.zones[code]);
  const marked = zones.filter((code) => was.pds?.zones?.includes(code));
  const hours = ahead(part, view.state.draftedAt);
  const isLonger = marked.some((code) => hours.some((each) => !holdsHours(was.zones[code] ?? was, each)));
  return [
    ...(added.length > 0 ? [`no PDS in ${zoneNames(view, added)}`] : []),
    ...(isLonger ? ['no PDS in the added hours'] : []),
  ];
}

/** A PDS for a place that is not a zone stays with that place. */
function pdsPlace({ pds, was }: Part): string[] {
  const where = (pds === undefined ? was?.pds : pds)?.where;
  return where ? [`the PDS is still only for ${where}`] : [];
}

/** Nothing says which zones hold such a place, so a cancellation of some may leave the PDS on the wrong ones. */
function pdsLeftBehind(view: DraftView, office: string): string[] {
  const { parts, before, kind } = view.state;
  if (kind !== 'warning') return [];
  const cancelled = parts[office]?.zones ?? [];
  const placed = (before[office]?.headlines ?? []).filter(
    ({ pds, end }) => pds?.where && (pds.period?.end ?? end) > view.now,
  );
  return [...groupBy(placed, ({ pds }) => pds?.where ?? '')].flatMap(([where, headlines]) => {
    const zones = unique(headlines.map(({ zone }) => zone));
    const left = zones.filter((code) => !cancelled.includes(code));
    if (left.length === 0 || left.length === zones.length) return [];
    const names = (codes: string[]): string[] => codes.map((code) => zoneNames(view, [code]));
    const now = countiesLeft(where, names(zones.filter((code) => cancelled.includes(code))), names(left));
    if (now && now !== where) return `the PDS is now only for ${now}`;
    return `⚠️ the PDS for ${where} stays on ${zoneNames(view, left)}. If those words name a place that is cancelled, ${office} must reword or drop the PDS`;
  });
}

/** What an upgrade or a downgrade leaves of the headlines that it replaces, and whether their PDS goes. */
function leftBehind(view: DraftView, part: Part): string[] {
  const { state } = view;
  const { headlines = [], at = state.draftedAt } = state.before[part.office] ?? {};
  const replaced = displaced(part, headlines).filter(
    ({ significance, end }) => significance !== significanceOf(state.kind) && end > at,
  );
  const wanted = wantedAfter(state, part, replaced, at);
  const left = wanted.filter(({ significance }) => significance !== significanceOf(state.kind));
  const stays = groupBy(
    left,
    (piece) =>
      `the ${piece.significance === 'W' ? 'warning' : 'watch'} stays for ${periodText(piece, timeZoneOf(view, piece.zones[0]))}`,
  );
  const lines = [...stays].map(([line, pieces]) => {
    const zones = unique(pieces.flatMap((piece) => piece.zones));
    return zones.length < part.zones.length ? `${line} in ${zoneNames(view, zones)}` : line;
  });
  const marked = replaced
    .flatMap((old) => (old.pds ? { ...(old.pds.period ?? old), zone: old.zone } : []))
    .filter(({ end }) => end > at);
  if (marked.length === 0 || part.pds === null) return lines;
  const isKept = marked.some((pds) => left.some((piece) => piece.zones.includes(pds.zone) && overlaps(piece, pds)));
  return [...lines, isKept ? 'the PDS stays only on what is left of the warning' : NO_PDS];
}

function differencesOf(view: DraftView, part: Part): string[] {
  const { kind, verb, before, draftedAt } = view.state;
  const { was, words } = part;
  if (verb === 'cancel') return pdsLeftBehind(view, part.office);
  if (!was) return pdsLines(view, part);
  const naming = {
    names: (codes: string[]) => zoneNames(view, codes),
    timeZoneOf: (code: string) => timeZoneOf(view, code),
  };
  const keepsScope = verb === 'update' || verb === 'correct';
  const wasKind = was.significance === 'W' ? 'warning' : 'watch';
  const own = part.zones.some((code) => was.zones[code]);
  // A new day that has outlived its event moves nothing.
  const standsAlone =
    verb === 'extend' && kind !== 'statement' && !sharesHours(part, was) && outlivedNotice(view.state) !== undefined;
  return [
    ...(own && kind !== 'statement' && kind !== wasKind ? [`${wasKind} → ${kind}`] : []),
    ...(standsAlone ? [`a new ${kind} for these hours`] : []),
    ...(keepsScope || standsAlone
      ? []
      : scopeDifferences(
          part,
          kind === wasKind || !was.significance ? was : onDaysOf(part, was),
          before[part.office]?.at ?? draftedAt,
          naming,
        )),
    ...(keepsScope || kind === 'statement' ? [] : leftBehind(view, part)),
    ...hoursFollowedSinceEdit(
      view,
      part.office,
      part.zones.filter((code) => !was.zones[code]),
    ).map((line) => `${line}, as the ${wasKind} itself has changed`),
    ...weatherDifferences(part, was),
    ...pdsLines(view, part),
    ...(keepsScope ? [] : pdsLeftOut(view, part)),
    ...pdsPlace(part),
    ...(words.why && words.why.toUpperCase() !== was.reason?.toUpperCase() ? [`now for ${words.why}`] : []),
    ...(words.bullets ?? []).map(({ label, text }) => `${label || 'a'} bullet ${text ? 'reworded' : 'taken out'}`),
  ];
}

/** A draft that is not called a cancellation may still hold one, as a downgrade does. */
function cancellations(view: DraftView, part: Part): string[] {
  const { state } = view;
  if (state.verb === 'cancel') return [];
  const at = state.final[part.office]?.at ?? view.now;
  const lost = cancelledBy(state, part, state.before[part.office]?.headlines ?? [], at);
  const alike = groupBy(
    lost,
    (old) => `${old.significance === 'W' ? 'warning' : 'watch'} of ${periodText(old, timeZoneOf(view, old.zone))}`,
  );
  return [...alike].map(
    ([what, own]) =>
      `⚠️ This cancels the ${what} for ${zoneNames(
        view,
        own.map(({ zone }) => zone),
      )}.`,
  );
}

/** What a draft changes in these zones, old and new: a line for each office, and one for whatever it cancels. */
export function differenceLines(view: DraftView, zones: readonly Pick<DraftZone, 'office' | 'code'>[]): string[] {
  const byOffice = groupBy(zones, ({ office }) => office);
  return [...byOffice].flatMap(([office, own]) => {
    const whole = view.state.parts[office];
    if (!whole) return [];
    const part = { ...whole, zones: own.map(({ code }) => code) };
    const found = differencesOf(view, part);
    const lead = `${byOffice.size > 1 ? `${office}: ` : ''}${part.was ? 'What changes:' : 'This is'}`;
    return [...(found.length > 0 ? [`${lead} ${found.join('; ')}.`] : []), ...cancellations(view, part)];
  });
}
