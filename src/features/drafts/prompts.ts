import { listText, unique } from '../../base/lists.js';
import { loadTemplates } from '../../base/templates.js';
import { type Instant, local } from '../../base/time.js';
import { type NewDraft, officesIn } from '../../domain/coordination/drafting.js';
import type { EventOf } from '../../domain/coordination/events.js';
import type { Verb } from '../../domain/coordination/state.js';
import { zoneKindOf } from '../../domain/coordination/steps.js';
import { ahead, sharesHours } from '../../domain/event/hours.js';
import { zonesUnder } from '../../domain/event/outranked.js';
import type { Plan } from '../../domain/plan/schema.js';
import type { Product } from '../../domain/product/types.js';
import { textOn } from '../../domain/product/write/group.js';
import { ownSafety } from '../../domain/product/write/own-safety.js';
import { isBareTime } from '../../domain/product/write/timing.js';
import type { Context } from '../../platform/context.js';
import { latestProduct, recentProducts } from '../../store/products.js';
import type { Db } from '../../store/schema/tables.js';
import { whyNotJoin } from './joinable.js';
import { liveEvents } from './live.js';
import { loadViews } from './view.js';

type Request = Omit<NewDraft, 'before'>;

function plansOf({ workspace }: Context, { kind, part }: Request): Plan[] {
  return unique(part.zones.flatMap((code) => workspace.atlas.find(code, zoneKindOf(kind))?.plan ?? []));
}

/** The local days for which any of a plan's offices has lately put out a statement. */
async function statementDays(context: Context, db: Db, plan: Plan): Promise<(string | null)[]> {
  const ends: Instant[] = [];
  for (const office of Object.keys(plan.offices)) {
    for (const { product } of await recentProducts(db, office, 'SPS', context.clock())) {
      const ours = product.segments.filter(({ zones }) =>
        zones.some((code) => context.workspace.atlas.find(code, 'public')?.plan === plan),
      );
      if (product.fire) ends.push(...ours.map(({ expires }) => Math.max(product.issued, (expires ?? 0) - 1)));
    }
  }
  return ends.map((end) => local(end, plan.timeZone).toISODate());
}

/** A statement may be meant to follow a watch, or be for the part of a zone that has no warning, so the lead decides. */
async function underHeadlines(context: Context, db: Db, { kind, verb, part }: Request): Promise<string[]> {
  if (kind !== 'statement' || verb === 'cancel') return [];
  const { atlas } = context.workspace;
  const events = await liveEvents(context, db, part.office);
  const leftOut = zonesUnder(
    atlas,
    part,
    events.flatMap(({ entries }) => entries),
  );
  return events.flatMap((event) => {
    const under = (extent: 'every' | 'some'): string[] =>
      zonesUnder(atlas, part, event.entries, event.significance, extent).filter((code) => !leftOut.includes(code));
    const names = (codes: string[]): string =>
      listText(codes.map((code) => atlas.find(code, 'public')?.name ?? code).sort());
    const sure = under('every');
    const unsure = under('some').filter((code) => !sure.includes(code));
    return [
      sure.length > 0
        ? `A ${event.kind} is in effect in ${names(sure)} at these times, and this statement would contradict it. Cancel the ${event.kind} first, or press Edit to leave those zones out.`
        : [],
      unsure.length > 0
        ? `A ${event.kind} may cover part of ${names(unsure)} at these times, since it is in effect in the same county. If it does, press Edit to leave those zones out.`
        : [],
    ].flat();
  });
}

/** What to know before sending a statement: that a headline outranks it, or that it makes several days running. */
export async function promptsFor(context: Context, db: Db, request: Request): Promise<string[]> {
  const prompts = await underHeadlines(context, db, request);
  for (const plan of request.kind === 'statement' ? plansOf(context, request) : []) {
    const { streak } = plan.statement;
    if (!streak) continue;
    const days = await statementDays(context, db, plan);
    const day = local(request.part.start, plan.timeZone);
    const before = Array.from({ length: streak.days - 1 }, (_, back) => day.minus({ days: back + 1 }).toISODate());
    if (before.every((date) => days.includes(date))) prompts.push(streak.prompt);
  }
  return prompts;
}

/** New hours rewrite the timing bullet, so the card quotes one that was in the office's own words. */
function timingNotices({ segments }: Product, { part, at }: EventOf<'drafted'>): string[] {
  if (!part.was || JSON.stringify(ahead(part, at)) === JSON.stringify(ahead(part.was, at))) return [];
  const own = segments.filter(({ zones }) => zones.some((zone) => part.zones.includes(zone)));
  return unique(own.flatMap(({ bullets }) => textOn('TIMING', bullets) ?? []))
    .filter((text) => !isBareTime(text) && !textOn('TIMING', part.words.bullets ?? []))
    .map((text) => `The timing bullet is rewritten for the new hours. It read: "${text}"`);
}

function safetyNotices({ workspace }: Context, { segments }: Product, { part }: EventOf<'drafted'>): string[] {
  const own = segments.filter(({ zones }) => zones.some((zone) => part.was?.zones[zone]));
  const words = ownSafety(own, loadTemplates(workspace.templates), part.office).join(' ');
  return words
    ? [
        `The safety text is the standard one, and leaves out: "${words}" To keep that, press Edit and add it as a bullet.`,
      ]
    : [];
}

/** Tells the office which of its last product's hours and safety text a change leaves out. */
export async function withNotices(context: Context, db: Db, drafted: EventOf<'drafted'>): Promise<EventOf<'drafted'>> {
  const { kind, verb, part, prompts = [], at } = drafted;
  const carries = part.was && kind !== 'statement' && verb !== 'correct' && verb !== 'cancel';
  const last = carries && (await latestProduct(db, part.office, 'RFW', at));
  return last
    ? { ...drafted, prompts: [...prompts, ...timingNotices(last, drafted), ...safetyNotices(context, last, drafted)] }
    : drafted;
}

/** An upgrade, and a warning drafted over the watch, come to the same product. */
function aimOf(verb: Verb): Verb {
  return verb === 'upgrade' ? 'draft' : verb;
}

/** An open draft of the same kind and times that has some of these zones, or that has asked this office for its own. */
export async function twinOf(context: Context, db: Db, request: Request): Promise<number | undefined> {
  const { kind, verb, part } = request;
  const plans = plansOf(context, request).map(({ id }) => id);
  const alike = (await loadViews(context, db, { open: true, office: part.office })).filter(
    ({ state }) => state.kind === kind && aimOf(state.verb) === aimOf(verb) && officesIn(state).includes(part.office),
  );
  const open = alike.filter((view) => !whyNotJoin(view, part));
  return open.findLast(({ state, zones }) =>
    zones.some(
      (zone) =>
        sharesHours(zone, part) &&
        (part.zones.includes(zone.code) || (!state.parts[part.office] && plans.includes(zone.zone?.plan?.id ?? ''))),
    ),
  )?.state.id;
}
