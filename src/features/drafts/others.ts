// The other recent drafts that have something to say about a draft's zones.
import { HOUR } from '../../base/time.js';
import type { Event } from '../../domain/coordination/events.js';
import { zoneKindOf } from '../../domain/coordination/steps.js';
import type { Context } from '../../platform/context.js';
import type { Db } from '../../store/schema/tables.js';
import { type DraftView, type ViewReader, viewReader } from './view.js';

/** How many of the latest drafts of a draft's offices are searched, and how far back. */
const SEARCHED = 30;
const RECENT = 7 * 24 * HOUR;
/** What a stored cancellation, objection or note holds. Most drafts have none, and need not be replayed. */
const MARKS = ['"verb":"cancel"', '"verdict":"refuse"', '"verdict":"changes"', '"type":"noted"'];

/** Most of a draft's events are these, and no other draft tells of them. */
const UNQUOTED: Event['type'][] = ['delivered', 'noticed'];

/** Whether a draft's latest events may alter what other drafts' cards quote from it. */
export function speaksToOthers({ events }: DraftView, latest: readonly Event[]): boolean {
  if (latest.every(({ type }) => UNQUOTED.includes(type))) return false;
  const stored = JSON.stringify(events);
  return MARKS.some((mark) => stored.includes(mark));
}

function codesOf({ state }: DraftView): string[] {
  return Object.values(state.parts).flatMap(({ zones }) => zones);
}

export function sharesZones(view: DraftView, other: DraftView): boolean {
  const codes = codesOf(view);
  const isAlike = zoneKindOf(view.state.kind) === zoneKindOf(other.state.kind);
  return other.state.id !== view.state.id && isAlike && codesOf(other).some((code) => codes.includes(code));
}

/** All the recent drafts for the same zones, since a later answer may lift an objection. None, if none has a mark. */
export async function loadOthers(
  context: Context,
  db: Db,
  view: DraftView,
  read: ViewReader = viewReader(context, db),
): Promise<DraftView[]> {
  const offices = Object.keys(view.state.parts);
  if (view.zones.length === 0 || offices.length === 0) return [];
  const rows = await db
    .selectFrom('coordination_offices')
    .innerJoin('coordinations', 'id', 'coordination_id')
    .select('id')
    .distinct()
    .where('office', 'in', offices)
    .where('id', '!=', view.state.id)
    .where('updated', '>', view.now - RECENT)
    .orderBy('id', 'desc')
    .limit(SEARCHED)
    .execute();
  const ids = rows.map(({ id }) => id).reverse();
  if (ids.length === 0) return [];
  const marked = await db
    .selectFrom('coordination_events')
    .select('seq')
    .where('coordination_id', 'in', ids)
    .where((eb) => eb.or(MARKS.map((mark) => eb('event', 'like', `%${mark}%`))))
    .limit(1)
    .executeTakeFirst();
  return marked ? (await read(ids)).filter((other) => sharesZones(view, other)) : [];
}
