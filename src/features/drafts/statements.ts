import { isDeepStrictEqual } from 'node:util';
import { listText } from '../../base/lists.js';
import { HOUR, type Instant, type Period } from '../../base/time.js';
import type { Coordination, Part } from '../../domain/coordination/state.js';
import { zonesUnder } from '../../domain/event/outranked.js';
import { isWithdrawal, statementHours } from '../../domain/event/statement.js';
import type { FireEvent } from '../../domain/event/types.js';
import { fireSegments } from '../../domain/product/read/fire.js';
import { readProduct } from '../../domain/product/read/index.js';
import type { Product, Segment } from '../../domain/product/types.js';
import type { Context } from '../../platform/context.js';
import { recentProducts } from '../../store/products.js';
import type { Db } from '../../store/schema/tables.js';
import { clockOf } from './live.js';
import { type DraftView, loadViews } from './view.js';

/** A statement whose weather is still to come or under way, whether or not its product has expired. */
export interface LiveStatement extends Period {
  zones: string[];
  expires: Instant;
  product: Product;
  /** The draft that it came from or, for one that came by the feed, its own words. */
  part: Part;
}

/** More drafts than an office makes while one statement lasts. */
const LATEST_DRAFTS = 25;
/** Mark issued and the workstation's own time are no further apart than this. */
const SAME_ISSUANCE = HOUR;
const ISSUE_TIME = /^\/?\d{3,4} [AP]M [A-Z]{3,4} [A-Z]{3} [A-Z]{3} +\d{1,2} \d{4}.*$/im;

function wordsOf({ headlines, text }: Segment): Part['words'] {
  const body = (text.split(ISSUE_TIME).at(-1) ?? '').replace(/^(?:\$\$|THIS IS A TEST MESSAGE)[\s\S]*/im, '');
  const paragraphs = body
    .split(/\n\s*\n/)
    .map((paragraph) => paragraph.replace(/\s+/g, ' ').trim())
    .filter((paragraph) => paragraph !== '' && !/^(?:\.{3}|&&|PRECAUTIONARY\/)/i.test(paragraph));
  const note = paragraphs.length > 1 ? paragraphs.pop() : undefined;
  return { overviewHeadline: headlines[0]?.replace(/^TEST | TEST$/g, ''), overview: paragraphs.join('\n\n'), note };
}

/** The draft that a product came from: of those issued about then, the one with its words, or else the last. */
function draftOf(
  product: Product,
  segment: Segment,
  zones: string[],
  drafts: Coordination[],
): Coordination | undefined {
  const near = drafts
    .flatMap((state) => state.issued.map((out) => ({ ...out, state })))
    .filter(({ scope, at }) => zones.some((zone) => scope[zone]) && Math.abs(at - product.issued) < SAME_ISSUANCE)
    .sort((a, b) => b.at - a.at);
  const isSame = (other: Segment): boolean => isDeepStrictEqual(wordsOf(other), wordsOf(segment));
  return (
    near.find(({ text, at }) => near.length > 1 && text && readProduct(text, at).segments.some(isSame)) ?? near[0]
  )?.state;
}

/** Newest first. Each zone belongs to the last statement that named it. */
export async function liveStatements(context: Context, db: Db, office: string): Promise<LiveStatement[]> {
  const now = context.clock();
  const products = (await recentProducts(db, office, 'SPS', now)).map(({ product }) => product).reverse();
  if (!products.some(({ fire }) => fire)) return [];
  const drafts = (await loadViews(context, db, { office, limit: LATEST_DRAFTS }))
    .map(({ state }) => state)
    .filter(({ kind, verb, fromFeed }) => kind === 'statement' && verb !== 'cancel' && !fromFeed);
  const spoken = new Set<string>();
  return products.flatMap((product) => {
    const segments = fireSegments(product);
    const fresh = segments.flatMap((segment) => (isWithdrawal(segment) ? [] : segment.zones));
    const zones = fresh.filter((zone) => !spoken.has(zone)).sort();
    for (const zone of segments.flatMap((segment) => segment.zones)) spoken.add(zone);
    const segment = segments.find((each) => each.zones.includes(zones[0] ?? ''));
    if (!segment) return [];
    const drafted = draftOf(product, segment, zones, drafts)?.parts[office];
    const { start, end } = drafted ?? statementHours(product.issued, segment, clockOf(context.workspace, office));
    const part = { ...(drafted ?? { office, start, end, weather: {}, words: wordsOf(segment) }), zones };
    return end > now ? [{ zones, start, end, expires: segment.expires ?? end, product, part }] : [];
  });
}

/** A statement as the event that a change is of. */
export function statementEvent({ part, zones, product }: LiveStatement, timeZone: string): FireEvent {
  const { start, end, weather, days, words } = part;
  const texts = [words.overviewHeadline, words.overview, words.note].flatMap((text) => text ?? []);
  const held = Object.fromEntries(zones.map((zone) => [zone, { start, end }]));
  return {
    start,
    end,
    weather,
    ...(days && { days }),
    zones: held,
    timeZone,
    asWritten: [],
    said: { texts, at: product.issued, words },
  };
}

/** The statements in effect, if this draft is a statement or a change to one. */
export async function statementsFor(
  context: Context,
  db: Db,
  { kind }: Coordination,
  office: string,
): Promise<FireEvent[] | undefined> {
  if (kind !== 'statement') return undefined;
  const live = await liveStatements(context, db, office);
  return live.map((statement) => statementEvent(statement, clockOf(context.workspace, office)));
}

/** A form's part does not say what it changes, so a statement is found again by its zones. */
export async function withStatement(context: Context, db: Db, part: Part): Promise<Part> {
  const live = part.was ? [] : await liveStatements(context, db, part.office);
  const old = live.find(({ zones }) => zones.some((zone) => part.zones.includes(zone)));
  return old ? { ...part, was: statementEvent(old, clockOf(context.workspace, part.office)) } : part;
}

/** A warning does not end a statement, so partners would have both. */
export async function statementsUnder(context: Context, db: Db, view: DraftView, office: string): Promise<string[]> {
  const { atlas } = view.ruleContext;
  const own = view.zones.filter((zone) => zone.office === office);
  if (view.state.kind !== 'warning' || view.state.verb === 'cancel' || own.length === 0) return [];
  const warned = own.map(({ code, start, end }) => ({ zone: code, significance: 'W' as const, start, end }));
  const names = (await liveStatements(context, db, office))
    .flatMap((statement) => zonesUnder(atlas, statement, warned))
    .map((code) => atlas.find(code, 'public')?.name ?? code);
  return names.length > 0
    ? [
        `A statement is in effect for ${listText(names)}, and this warning does not end it. To withdraw it, use /firewx cancel statement.`,
      ]
    : [];
}
