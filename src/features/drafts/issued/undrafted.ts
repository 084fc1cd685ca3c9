import { groupBy, unique } from '../../../base/lists.js';
import { HOUR, type Instant, overlaps } from '../../../base/time.js';
import { followUps } from '../../../domain/coordination/checklist.js';
import type { EventOf } from '../../../domain/coordination/events.js';
import { replay } from '../../../domain/coordination/evolve.js';
import type { Coordination, Verb } from '../../../domain/coordination/state.js';
import type { Occasion } from '../../../domain/plan/schema.js';
import type { Product } from '../../../domain/product/types.js';
import type { Context } from '../../../platform/context.js';
import { productId } from '../../../store/products.js';
import type { Db } from '../../../store/schema/tables.js';
import { applyAction } from '../apply.js';
import { ruleContextOf } from '../rule-context.js';
import { appendEvents, openCoordination } from '../store.js';
import type { Move } from './uncleared.js';

export const THE_FEED = { name: 'The NWS feed', offices: [], seats: [] };
/** How long before the real product a forecaster may press Mark issued. */
const SAME_SITTING = 3 * HOUR;
const VERBS: Partial<Record<Occasion, Verb>> = { upgrade: 'upgrade', change: 'extend', cancel: 'cancel' };

/** The moves that no draft's checklist covers. */
export function undrafted(moves: readonly Move[], drafts: readonly Coordination[], arrived: Instant): Move[] {
  const isDrafted = (move: Move, { kind, verb, issued }: Coordination): boolean =>
    kind === move.kind &&
    (verb === 'cancel') === (move.occasion === 'cancel') &&
    issued.some(({ scope, occasions, by, at }) => {
      const period = scope[move.zone];
      if (!period || (kind !== 'statement' && !overlaps(period, move))) return false;
      const isMarked = by !== undefined && arrived - at <= SAME_SITTING;
      return at >= arrived || (isMarked && (move.occasion !== 'change' || occasions[move.zone] === 'change'));
    });
  return moves.filter((move) => !drafts.some((draft) => isDrafted(move, draft)));
}

/** What is still to do on the checklists of the drafts that these moves partly carry out. */
export function stillListed(
  context: Context,
  moves: readonly Move[],
  drafts: readonly Coordination[],
  arrived: Instant,
): string[] {
  return drafts
    .filter((draft) => undrafted(moves, [draft], arrived).length < moves.length)
    .flatMap((draft) => followUps(ruleContextOf(context), draft))
    .flatMap(({ done, source, text }) => (done || source.mail ? [] : text));
}

/** A plan wants its follow-ups however the product was made, so one that skipped the bot gets a record to hold them. */
export async function listFollowUps(
  context: Context,
  tx: Db,
  product: Product,
  moves: readonly Move[],
  listed: readonly string[],
): Promise<void> {
  const { office, text } = product;
  const now = context.clock();
  const groups = groupBy(moves, ({ kind, occasion }) => `${kind} ${occasion === 'cancel'}`);
  for (const [group, own] of groups) {
    const [{ kind, occasion }] = own;
    const span = { start: Math.min(...own.map(({ start }) => start)), end: Math.max(...own.map(({ end }) => end)) };
    const part = { office, zones: unique(own.map(({ zone }) => zone)), ...span, weather: {}, words: {} };
    const verb = VERBS[occasion] ?? 'draft';
    const by = { name: THE_FEED.name };
    const begun: EventOf<'drafted'> = { type: 'drafted', kind, verb, part, before: [], fromFeed: true, by, at: now };
    const issuance = {
      office,
      scope: Object.fromEntries(own.map(({ zone, start, end }) => [zone, { start, end }])),
      occasions: Object.fromEntries(own.map((move) => [move.zone, move.occasion])),
      uncleared: [],
      downgraded: own.flatMap(({ zone, downgrades }) => (downgrades ? zone : [])),
      text,
    };
    const whole = replay(0, [begun, { type: 'issued', ...issuance, at: now }]);
    if (followUps(ruleContextOf(context), whole).every((item) => listed.includes(item.text))) continue;
    const origin = `${productId(product, 'feed')} ${group}`;
    const id = await openCoordination(tx, { origin, plans: context.workspace.plans, now });
    if (id === undefined) continue;
    await appendEvents(tx, id, 0, [begun]);
    await applyAction(context, tx, id, { type: 'wentOut', issuance });
  }
}
