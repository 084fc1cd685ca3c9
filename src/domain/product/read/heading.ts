import { InputError } from '../../../base/errors.js';
import type { Product } from '../types.js';

const HEADING = /^[A-Z]{4}(?:\d\d)? {1,4}([A-Z]{4}) {1,4}(\d{6})(?: {1,4}([A-Z]{3}))?$/;
const PIL = /^[A-Z][A-Z0-9]{3,5}$/;
/** Control characters other than line ends and tabs, and marks that have no width. */
const UNSEEN = /[^\P{Cc}\t\n\r]|\p{Cf}/gu;
const QUOTING = /^(?:> ?){1,9}/;
const NOT_PLAIN = /[^\n\r -~]/;

export interface Heading {
  pil: string;
  office: string;
  /** UTC day, hour and minute. */
  stamp: string;
  /** Such as `CCA` or `AAB`; empty when there is none. */
  bbb: string;
  /** The product's lines, from the heading on. */
  lines: string[];
}

/** `RFW` */
export function kindOf({ pil }: Pick<Product, 'pil'>): string {
  return pil.slice(0, 3);
}

function plainly(text: string): string {
  return text
    .replace(UNSEEN, '')
    .replace(/[\t\p{Zs}]/gu, ' ')
    .replaceAll('…', '...');
}

/** Undoes what the wire, a web page, a word processor or a mail's quoting does to the lines. */
function linesOf(text: string): string[] {
  const seen = (NOT_PLAIN.test(text) ? plainly(text) : text).replaceAll('&gt;', '>').replaceAll('&amp;', '&');
  const lines = seen.includes('\n') ? seen.replaceAll('\r', '').split('\n') : seen.split('\r');
  const isQuoted = lines.some((line) => line.startsWith('>') && HEADING.test(line.replace(QUOTING, '').trim()));
  return lines.map((line) => (isQuoted ? line.replace(QUOTING, '') : line).trimEnd());
}

/** Some relays turn each line end into two or three. The gap under the heading, which should be none, shows how many. */
function singleSpaced(lines: string[]): string[] {
  const step = lines.findIndex((line, index) => index > 0 && line !== '');
  if (step < 2) return lines;
  const filled = lines.filter(Boolean).length;
  const adjacent = lines.filter((line, index) => line && lines[index + 1]).length;
  if (adjacent * 10 > filled) return lines;
  let blanks = 0;
  return lines.filter((line) => {
    blanks = line ? 0 : blanks + 1;
    return blanks % step === 0;
  });
}

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

export function hasHeading(text: string): boolean {
  return linesOf(text).some((line) => HEADING.test(line.trimStart()));
}

/** Cuts a text before each product's heading. The wire's sequence number, above a heading, goes with neither. */
export function splitProducts(text: string): string[] {
  const lines = linesOf(text);
  const filled = lines.flatMap((line, index) => (line ? { line: line.trimStart(), index } : []));
  const cuts = filled.flatMap(({ line, index }, place) => {
    if (!HEADING.test(line) || !PIL.test(filled[place + 1]?.line ?? '')) return [];
    const above = filled[place - 1];
    return { start: index, endOfLast: above && /^\d{3}$/.test(above.line) ? above.index : index };
  });
  if (cuts.length === 0) return [text];
  return cuts.map(({ start }, place) => lines.slice(start, cuts[place + 1]?.endOfLast).join('\n'));
}

export function severalProducts(): InputError {
  return new InputError('unreadable', 'It holds more than one product. Give each a file of its own.');
}

export function readHeading(text: string): Heading {
  const all = linesOf(text);
  const first = all.findIndex((line) => HEADING.test(line.trimStart()));
  const [heading = '', station = '', stamp = '', bbb = ''] = HEADING.exec(all[first]?.trimStart() ?? '') ?? [];
  if (!heading) {
    throw new InputError('unreadable', 'Not an NWS product: it has no heading line such as "WWUS83 KMKX 170828".');
  }
  const rest = singleSpaced(all.slice(first)).slice(1);
  const pilLine = rest.find(Boolean) ?? '';
  const pil = pilLine.trimStart();
  if (!PIL.test(pil)) {
    throw new InputError('unreadable', `The heading "${heading}" is not followed by a product id such as RFWMKX.`);
  }
  const margin = indentOf(pilLine);
  const body = rest.slice(rest.indexOf(pilLine)).map((line) => line.slice(Math.min(margin, indentOf(line))));
  if (body.some((line, index) => HEADING.test(line) && PIL.test(body[index + 1] ?? ''))) {
    throw severalProducts();
  }
  // Stations that begin with K or P carry the office's id. Elsewhere only the product id does.
  const office = /^[KP]/.test(station) ? station.slice(1) : pil.slice(3);
  return { pil, office, stamp, bbb, lines: [heading, ...body] };
}
