import { fireLines, isWithdrawn } from '../product/ledger.js';
import { kindOf, readHeading } from '../product/read/heading.js';
import type { Product, Vtec } from '../product/types.js';
import type { StoredProduct } from '../store/products.js';
import { HOUR } from '../time.js';
import { subjectOf } from './excerpts.js';
import { messageIn } from './fire-warnings.js';

/** Nothing is corrected later than this. */
const CORRECTED_WITHIN = 12 * HOUR;

/** Sorts an original before its corrections, and `CCA` before `CCB`. */
function revisionOf({ correction, text }: Product): string {
  return correction ? (/^CC.$/.exec(readHeading(text).bbb)?.[0] ?? 'CCA') : '';
}

export function byIssue(a: Product, b: Product): number {
  return a.issued - b.issued || revisionOf(a).localeCompare(revisionOf(b));
}

function shareZone(a: Product, b: Product): boolean {
  const zones = new Set(a.segments.flatMap((segment) => segment.zones));
  return b.segments.some((segment) => segment.zones.some((zone) => zones.has(zone)));
}

/** From 0 for no word in common to 1 for all. */
function likeness(a: string, b: string): number {
  const wordsOf = (text: string): Set<string> => new Set(text.toUpperCase().match(/\w+/g));
  const [own, others] = [wordsOf(a), wordsOf(b)];
  return [...own].filter((word) => others.has(word)).length / (new Set([...own, ...others]).size || 1);
}

/** COR may stand for any action, but a cancellation or an upgrade is never passed over on that guess. */
function repeatsLines(correction: Product, product: Product): boolean {
  const linesOf = (one: Product): Vtec[] => one.segments.flatMap((segment) => fireLines(one, segment));
  return linesOf(product).every((line) =>
    linesOf(correction).some(
      ({ significance, etn, action }) =>
        significance === line.significance &&
        etn === line.etn &&
        (action === line.action || (action === 'COR' && !isWithdrawn(line))),
    ),
  );
}

/** How well a correction fits a product: 0 if it cannot be that one's. */
function matchOf(correction: Product, product: Product): number {
  const later = correction.issued - product.issued;
  if (correction.pil !== product.pil || later < 0 || later >= CORRECTED_WITHIN) return 0;
  switch (kindOf(product)) {
    // The ledger puts these two kinds in order by itself, unless their times are the same.
    case 'RFW':
      return Number(later === 0 && repeatsLines(correction, product));
    case 'SPS':
      return Number(later === 0 && correction.fire === product.fire && shareZone(correction, product));
    case 'FRW': {
      // One county can have two fires, and the county may be what was wrong. So it takes two signs, or the very words.
      const words = likeness(messageIn(correction), messageIn(product));
      const signs = Number(later === 0) + Number(shareZone(correction, product)) + 2 * words;
      return signs >= 2 ? signs : 0;
    }
    default:
      return Number(subjectOf(correction) === subjectOf(product));
  }
}

/** What a correction amends, among products in order of issue. If that was missed, its first correction stands for it. */
export function originalOf<T extends { product: Product }>(correction: Product, held: readonly T[]): T | undefined {
  if (!correction.correction) return undefined;
  const fitting = held
    .map((one) => ({ one, score: matchOf(correction, one.product) }))
    .filter(({ score }) => score > 0);
  const [best] = fitting
    .filter(({ one }) => !one.product.correction)
    .sort((a, b) => b.score - a.score || b.one.product.issued - a.one.product.issued);
  return (best ?? fitting[0])?.one;
}

function bodyOf({ text }: Product): string {
  const end = text.lastIndexOf('\n$$');
  return text.slice(text.indexOf('\n'), end < 0 ? undefined : end).replace(/\s/g, '');
}

/** Whether the feed has brought this product under another heading, such as a resend's, or has brought its correction. */
export function isOutdated(product: Product, recent: readonly StoredProduct[]): boolean {
  const fed = recent.filter(({ source }) => source === 'feed');
  const arrival = { product };
  return fed.some(({ product: other }) => {
    const order = byIssue(other, product);
    if (order >= 0 && other.issued === product.issued && bodyOf(other) === bodyOf(product)) return true;
    if (order <= 0 || !other.correction || matchOf(other, product) === 0) return false;
    return product.correction
      ? originalOf(other, fed) === (originalOf(product, fed) ?? originalOf(other, fed))
      : originalOf(other, [...fed, arrival]) === arrival;
  });
}
