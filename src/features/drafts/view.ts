import { InputError } from '../../base/errors.js';
import type { Instant } from '../../base/time.js';
import type { Event } from '../../domain/coordination/events.js';
import { replay } from '../../domain/coordination/evolve.js';
import { type Standing, standings } from '../../domain/coordination/standing.js';
import type { Coordination, InEffect, RuleContext } from '../../domain/coordination/state.js';
import { headlineOf } from '../../domain/event/event.js';
import type { Workspace } from '../../domain/plan/workspace.js';
import { inEffect } from '../../domain/product/ledger.js';
import type { Ledger } from '../../domain/product/types.js';
import type { Context } from '../../platform/context.js';
import type { Links } from '../../platform/reply-links.js';
import { skipDamaged } from '../../store/json.js';
import type { Db } from '../../store/schema/tables.js';
import { ruleContextOf, storedAtlas } from './rule-context.js';
import { findCoordinations, readCoordination } from './store.js';

/** A coordination with all that is needed to word it. Cards, forms and mail are pure functions of this. */
export interface DraftView {
  state: Coordination;
  events: Event[];
  zones: Standing[];
  ruleContext: RuleContext;
  workspace: Workspace;
  canMail: boolean;
  practice: boolean;
  links?: Links;
  now: Instant;
  /** The zones that the message has listed already. Unset, as in mail and the record, every name is written out. */
  listed?: readonly string[];
}

export function viewOf(
  context: Pick<DraftView, 'workspace' | 'canMail' | 'practice' | 'links'>,
  ruleContext: RuleContext,
  id: number,
  events: Event[],
  now: Instant,
): DraftView {
  const state = replay(id, events);
  const { workspace, canMail, practice, links } = context;
  return { state, events, zones: standings(ruleContext, state), ruleContext, workspace, canMail, practice, links, now };
}

export async function loadView(context: Context, db: Db, id: number): Promise<DraftView> {
  const stored = await readCoordination(db, id);
  if (!stored) throw new InputError('not-found', `There is no draft ${id}.`);
  const ruleContext = ruleContextOf(context, await storedAtlas(context, db, stored.plansHash));
  return viewOf(context, ruleContext, id, stored.events, context.clock());
}

export async function soundViews(context: Context, db: Db, ids: readonly number[]): Promise<DraftView[]> {
  const views: DraftView[] = [];
  for (const id of ids) {
    const view = await loadView(context, db, id).catch(skipDamaged);
    if (view) views.push(view);
  }
  return views;
}

export type ViewReader = (ids: readonly number[]) => Promise<DraftView[]>;

/** `soundViews` for one piece of work that writes nothing, in which each draft need be read only once. */
export function viewReader(context: Context, db: Db): ViewReader {
  const read = new Map<number, DraftView[]>();
  return async (ids: readonly number[]): Promise<DraftView[]> => {
    for (const id of ids) if (!read.has(id)) read.set(id, await soundViews(context, db, [id]));
    return ids.flatMap((id) => read.get(id) ?? []);
  };
}

export async function loadViews(
  context: Context,
  db: Db,
  filter: Parameters<typeof findCoordinations>[1],
): Promise<DraftView[]> {
  return soundViews(context, db, await findCoordinations(db, filter));
}

/** In a fixed order, so that two readings of one ledger compare equal. */
export function headlinesIn(ledger: Ledger, now: Instant, timeZoneOf?: (zone: string) => string): InEffect[] {
  return inEffect(ledger, now)
    .map((entry) => headlineOf(entry, timeZoneOf?.(entry.zone)))
    .sort((a, b) => a.zone.localeCompare(b.zone) || a.start - b.start);
}
