// What a waiting draft took from another product, as old and new.
import { groupBy } from '../../../base/lists.js';
import { type Period, periodText } from '../../../base/time.js';
import type { Event, EventOf } from '../../../domain/coordination/events.js';
import { replay } from '../../../domain/coordination/evolve.js';
import type { Part } from '../../../domain/coordination/state.js';
import { zonesLeft } from '../../../domain/coordination/steps.js';
import { hoursDifferences, weatherDifferences } from '../../../domain/event/difference.js';
import { ahead, retimes, zoneHours } from '../../../domain/event/hours.js';
import type { DraftView } from '../view.js';
import { timeZoneOf, zoneNames } from './names.js';

type Moved = EventOf<'ledgerMoved'>;

function partsAround({ state, events }: DraftView, event: Moved): { old: Part; next: Part } | undefined {
  const index = events.indexOf(event);
  if (index < 1) return undefined;
  const before = replay(state.id, events.slice(0, index));
  const after = replay(state.id, events.slice(0, index + 1));
  const [old, next] = [before.parts[event.office], after.parts[event.office]];
  return old && next && { old, next: { ...next, zones: zonesLeft(before, event.office) } };
}

function movesOf(olds: Period[], news: Period[], timeZone: string): string {
  const isKept = (old: Period): boolean => news.some((period) => retimes(period, old, timeZone));
  const dropped = olds.some(isKept) ? olds.filter((old) => !isKept(old)) : [];
  return [
    ...dropped.map((old) => `leaves out ${periodText(old, timeZone)}`),
    ...hoursDifferences(
      olds.filter((old) => !dropped.includes(old)),
      news,
      timeZone,
    ),
  ].join(', ');
}

/** `Rock: until 7 PM → 4 PM CDT`, for these zones or for all. */
export function hoursFollowed(view: DraftView, event: Moved, only?: readonly string[]): string[] {
  const parts = partsAround(view, event);
  if (!parts) return [];
  const { old, next } = parts;
  const moves = groupBy(
    next.zones.filter((code) => !only || only.includes(code)),
    (code) =>
      movesOf(ahead(zoneHours(old, code), event.at), ahead(zoneHours(next, code), event.at), timeZoneOf(view, code)),
  );
  return [...moves].flatMap(([line, codes]) => (line ? `${zoneNames(view, codes)}: ${line}` : []));
}

/** The hours that these zones have taken from other products since their office last edited the draft. */
export function hoursFollowedSinceEdit(view: DraftView, office: string, zones: readonly string[]): string[] {
  if (zones.length === 0) return [];
  const isEdit = (event: Event): boolean => event.type === 'revised' && event.office === office;
  return view.events
    .slice(view.events.findLastIndex(isEdit) + 1)
    .flatMap((event) =>
      event.type === 'ledgerMoved' && event.office === office ? hoursFollowed(view, event, zones) : [],
    );
}

export function rebuiltText(view: DraftView, event: Moved): string {
  const { old, next } = partsAround(view, event) ?? {};
  const weather =
    old?.was && next ? weatherDifferences(next, { ...old.was, ...old, days: old.days, zones: {}, pds: undefined }) : [];
  const isGone = !next?.words.overview && !next?.words.overviewHeadline;
  const isNew =
    old?.words.overview !== next?.words.overview || old?.words.overviewHeadline !== next?.words.overviewHeadline;
  const overview = isNew ? [isGone ? 'it has no overview now' : "it has the latest product's overview"] : [];
  const lines = [...hoursFollowed(view, event), ...weather, ...overview];
  const follows =
    lines.length > 0
      ? ` The draft follows that change. ${lines.join('; ').replace(/^./, (first) => first.toUpperCase())}.`
      : '';
  return `What ${event.office} has in effect changed, so its text was rebuilt.${follows}`;
}
