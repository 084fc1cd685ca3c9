// A change goes on with the overview of its office's latest product, until the forecaster writes another.
import { isDeepStrictEqual } from 'node:util';
import type { Instant } from '../../base/time.js';
import { forbiddenWords } from '../../domain/coordination/comparisons.js';
import type { Event } from '../../domain/coordination/events.js';
import { replay } from '../../domain/coordination/evolve.js';
import type { CarriedOverview, Coordination, Part } from '../../domain/coordination/state.js';
import { significanceOf, targets, zonesLeft } from '../../domain/coordination/steps.js';
import { sameEvent } from '../../domain/event/event.js';
import { overviewAfter } from '../../domain/event/overview.js';
import type { Product } from '../../domain/product/types.js';
import type { Context } from '../../platform/context.js';
import { latestProduct } from '../../store/products.js';
import type { Db } from '../../store/schema/tables.js';

/** The events that write an office's text anew. */
const REWRITES: Event['type'][] = ['drafted', 'revised', 'ledgerMoved', 'cleared', 'textRefreshed'];

function isSame(a: string = '', b: string = ''): boolean {
  return a.replace(/\s/g, '') === b.replace(/\s/g, '');
}

function judged(
  { workspace }: Context,
  { kind, verb, before }: Coordination,
  part: Part,
  last: Product,
  now: Instant,
): CarriedOverview {
  const headlines = before[part.office]?.headlines ?? [];
  const ended = verb === 'cancel' ? targets(kind, part, headlines) : [];
  const left = headlines.filter((headline) => !ended.includes(headline));
  if (verb === 'cancel' && left.length === 0) return { leftOut: [] };
  const share = ended.every((old) => left.some((other) => sameEvent(other, old))) ? 'some' : 'all';
  const after = overviewAfter(last, part, {
    swaps: verb !== 'correct' && part.was?.significance !== significanceOf(kind),
    cancels: verb === 'cancel' ? share : undefined,
    corrects: verb === 'correct',
    forbidden: part.zones.flatMap((code) => forbiddenWords(workspace.atlas.find(code), kind)),
    now,
  });
  // A correction copies its product's overview by itself.
  return verb === 'correct' && after.leftOut.length === 0 ? { leftOut: [] } : after;
}

/** Undefined when the office's part stays as it is. */
async function carriesOf(
  context: Context,
  db: Db,
  state: Coordination,
  office: string,
  now: Instant,
): Promise<Event['carries']> {
  const [part, zones] = [state.parts[office], zonesLeft(state, office)];
  if (!part?.was || zones.length === 0 || state.closed) return undefined;
  const last = await latestProduct(db, office, 'RFW', now);
  if (!last) return undefined;
  const old = state.overviews?.[office] ?? { leftOut: [] };
  const ownsHeadline = !isSame(part.words.overviewHeadline, old.overviewHeadline);
  const ownsText = !isSame(part.words.overview, old.overview);
  const { headline = '', text = '' } = last.overview ?? {};
  const overview = { headline: ownsHeadline ? '' : headline, text: ownsText ? '' : text };
  const after = judged(context, state, { ...part, zones }, { ...last, overview }, now);
  const taken = {
    ...(!ownsHeadline && { overviewHeadline: after.overviewHeadline }),
    ...(!ownsText && { overview: after.overview }),
  };
  const carried = { ...old, ...taken, leftOut: after.leftOut };
  const stays =
    isSame(old.overviewHeadline, carried.overviewHeadline) &&
    isSame(old.overview, carried.overview) &&
    isDeepStrictEqual(old.leftOut, carried.leftOut);
  return stays ? undefined : { office, words: { ...part.words, ...taken }, carried };
}

function officeOf(event: Event): string | undefined {
  if (!REWRITES.includes(event.type)) return undefined;
  return event.type === 'drafted' ? event.part.office : 'office' in event ? event.office : undefined;
}

/** The fresh events, each with the overview that it brings. `issuer` is an office that has just sent a product. */
export async function withOverviews(
  context: Context,
  db: Db,
  { id, events, now }: { id: number; events: readonly Event[]; now: Instant },
  fresh: Event[],
  issuer?: string,
): Promise<Event[]> {
  const offices = fresh.map(officeOf);
  if (!issuer && !offices.some(Boolean)) return fresh;
  const state = replay(id, [...events, ...fresh]);
  if (state.kind === 'statement') return fresh;
  const all: Event[] = [];
  for (const [index, event] of fresh.entries()) {
    const office = offices[index];
    const carries =
      office && offices.lastIndexOf(office) === index && (await carriesOf(context, db, state, office, now));
    all.push(carries ? { ...event, carries } : event);
  }
  // A product may change nothing but the overview.
  const carries = issuer && !offices.includes(issuer) && (await carriesOf(context, db, state, issuer, now));
  if (!carries) return all;
  return [
    ...all,
    { type: 'ledgerMoved', office: issuer, before: state.before[issuer]?.headlines ?? [], carries, at: now },
  ];
}
