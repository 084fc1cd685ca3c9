import { HOUR, type Instant, overlaps, type Period } from '../../../base/time.js';
import type { Coordination, InEffect, Kind, RuleContext } from '../../../domain/coordination/state.js';
import { asksNeighbours, stepsOf, zoneKindOf } from '../../../domain/coordination/steps.js';
import { holdsHours, isOnDaysOf } from '../../../domain/event/hours.js';
import { inArea } from '../../../domain/plan/atlas.js';
import { neighbouringOffices } from '../../../domain/plan/neighbours.js';
import type { Occasion } from '../../../domain/plan/schema.js';
import { ledgerFrom } from '../../../domain/product/ledger.js';
import { fireSegments } from '../../../domain/product/read/fire.js';
import { kindOf } from '../../../domain/product/read/heading.js';
import type { Product } from '../../../domain/product/types.js';
import { headlinesIn } from '../view.js';
import { type IssuedLine, linesOf, setsHeadline } from './matching.js';

/** What a product changes in one zone. */
export interface Move extends Period {
  /** Whether a watch takes the place of a warning. */
  downgrades?: boolean;
  zone: string;
  kind: Kind;
  occasion: Occasion;
}

export interface Uncleared extends Move {
  /** The draft that cleared other hours in this zone. */
  cleared?: Period & { id: number };
}

/** A statement that follows another within this long only renews it. */
const RENEWAL = 12 * HOUR;

function statementMoves(product: Product, earlier: readonly Product[]): Move[] {
  const { issued } = product;
  const renewed = earlier.flatMap((old) =>
    fireSegments(old).flatMap(({ zones, expires }) =>
      Math.max(expires ?? 0, old.issued + RENEWAL) > issued ? zones : [],
    ),
  );
  return fireSegments(product).flatMap(({ zones, expires }) =>
    zones
      .filter((zone) => !renewed.includes(zone))
      .map(
        (zone): Move => ({
          zone,
          kind: 'statement',
          occasion: 'statement',
          start: issued,
          end: expires ?? issued + RENEWAL,
        }),
      ),
  );
}

/** `held` is what the zone had in effect. */
function occasionOf(line: IssuedLine, held: readonly InEffect[], timeZone: string): Occasion {
  const olds = held.filter((old) => overlaps(old, line));
  const watches = held.filter(({ significance }) => significance === 'A');
  const isNewWarning = line.significance === 'W' && olds.every(({ significance }) => significance === 'A');
  if (isNewWarning && isOnDaysOf(watches, [line], timeZone)) return 'upgrade';
  return olds.length === 0 && line.action !== 'EXT' ? 'first' : 'change';
}

function headlineMoves({ atlas }: RuleContext, product: Product, earlier: readonly Product[]): Move[] {
  const { issued } = product;
  const before = headlinesIn(ledgerFrom(earlier), issued);
  const lines = linesOf(product);
  return lines.flatMap((line): Move[] => {
    const { zone, significance, action, start, end } = line;
    const move = { zone, kind: significance === 'W' ? 'warning' : 'watch', start, end } as const;
    const beside = lines.filter((other) => other !== line && other.zone === zone && overlaps(other, line));
    const olds = before.filter((old) => old.zone === zone && overlaps(old, line));
    if (action === 'CAN') {
      const ends =
        beside.every((other) => other.action === 'CAN') && olds.some((old) => old.significance === significance);
      return ends ? [{ ...move, occasion: 'cancel' }] : [];
    }
    if (!setsHeadline(line, before, issued)) return [];
    // The UPG line gives the watch's hours, even where the watch itself was never seen.
    const watches = beside.filter((other) => other.action === 'UPG').map((other) => ({ ...other, etn: 0 }));
    const held = [...before.filter((old) => old.zone === zone), ...watches];
    const downgrades =
      beside.some((other) => other.action === 'CAN' && other.significance === 'W') && significance === 'A';
    return [
      {
        ...move,
        ...(downgrades && { downgrades }),
        occasion: occasionOf(line, held, atlas.find(zone)?.timeZone ?? 'UTC'),
      },
    ];
  });
}

function planWants(ruleContext: RuleContext, { zone: code, kind, occasion }: Move): boolean {
  const zone = ruleContext.atlas.find(code, zoneKindOf(kind));
  if (!zone?.plan) return false;
  return stepsOf(zone.plan).some((step) => {
    const { plan, source, optional, rungs } = step;
    const asked = asksNeighbours(step) ? neighbouringOffices(ruleContext.atlas, plan, zone.office) : rungs.flat();
    const parties = asked.filter((party) => party !== zone.office);
    // The plan for zones that have none of their own binds an office only to the contacts that it has listed.
    const onlyListed = plan.elsewhere || ('ifListed' in source && source.ifListed);
    const hasParty = parties.some((party) => !onlyListed || ruleContext.people(party, code).length > 0);
    return !optional && hasParty && source.for.includes(occasion) && inArea(source.in, zone);
  });
}

function judged(move: Move, drafts: readonly Coordination[], arrived: Instant): Uncleared[] {
  const { zone, kind, occasion } = move;
  const records = drafts
    .filter((draft) => draft.kind === kind && (draft.verb === 'cancel') === (occasion === 'cancel'))
    .flatMap(({ id, issued }) =>
      issued.flatMap(({ scope, uncleared, at }) => {
        const period = scope[zone];
        // A draft's own thread has just told of the zones that went out too early.
        return period ? [{ id, ...period, told: uncleared.includes(zone) && at >= arrived }] : [];
      }),
    );
  // A statement's expiry is the workstation's, and says nothing of the hours that were agreed.
  if (kind === 'statement') return records.some(({ end }) => end > move.start) ? [] : [move];
  const near = records.filter((record) => overlaps(record, move));
  if (near.some((record) => record.told || occasion === 'cancel' || holdsHours(record, move))) return [];
  return [{ ...move, cleared: near[0] }];
}

/** What a product changes. `earlier` is what the feed brought before it. */
export function movesOf(ruleContext: RuleContext, product: Product, earlier: readonly Product[]): Move[] {
  return kindOf(product) === 'SPS' ? statementMoves(product, earlier) : headlineMoves(ruleContext, product, earlier);
}

/**
 * What a product changes that its plan wants coordinated, and that no draft cleared. `drafts` are the office's
 * latest, newest first, and have been shown the product.
 */
export function unclearedIn(
  ruleContext: RuleContext,
  product: Product,
  earlier: readonly Product[],
  drafts: readonly Coordination[],
  arrived: Instant,
): Uncleared[] {
  return movesOf(ruleContext, product, earlier)
    .filter((move) => move.end > arrived && planWants(ruleContext, move))
    .flatMap((move) => judged(move, drafts, arrived));
}
