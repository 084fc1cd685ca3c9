import { unique } from '../../../base/lists.js';
import { dayNumber, type Instant, overlaps, type Period } from '../../../base/time.js';
import { declaresPds } from '../read/pds.js';
import { HEADLINE_NAMES, type Significance } from '../types.js';
import { FORBIDDEN_EVERYWHERE, forbiddenIn, withoutForbidden } from '../wording.js';
import { areaNames } from './area.js';
import { bulletsOf, bulletsText } from './bullets.js';
import { type Danger, dangerFlags, withWindOf } from './causes.js';
import { type Group, textOn } from './group.js';
import { attributionOf, expiryOf, headlinesOf } from './headlines.js';
import { headlineText, productText, proseText, segmentHead, viewpointOf } from './layout.js';
import { isLive } from './line.js';
import { pdsExtents, pdsHeadline } from './pds.js';
import { clockPhrase, hoursPhrase, type Viewpoint } from './phrases.js';
import { whyOf } from './reason.js';
import { because, fragment, plainText, sentence, typedParagraphs } from './typed.js';
import type { RfwWords, Written, WrittenSegment } from './types.js';
import { wrapProse } from './wrap.js';

/** A note this short is a reason, even with its capital and full stop. */
const FEW_WORDS = 2;

/** A segment, with the blocks that the product's template lays out. */
export interface Laid extends WrittenSegment {
  head: string;
  /** The headlines, the attribution and any free text. */
  opening: string;
  /** The place and hours of a PDS that belongs in the overview, and not in the segment. */
  pdsAbove?: string[];
}

function forbiddenFor(significance: Significance, zones: readonly string[], request: RfwWords): string[] {
  return unique([...FORBIDDEN_EVERYWHERE, ...zones.flatMap((code) => request.forbidden?.(code, significance) ?? [])]);
}

/** Whatever an office's template says, a sentence with words that a plan forbids is left out. */
function stockText(name: string, data: object, forbidden: readonly string[], request: RfwWords): string {
  const rendered = request.templates.render(name, data, request.office.id);
  return proseText(
    typedParagraphs(rendered)
      .map((paragraph) => withoutForbidden(paragraph, forbidden))
      .join('\n\n'),
  );
}

function safetyText(
  significance: Significance,
  zones: readonly string[],
  dangers: Danger[],
  request: RfwWords,
): string {
  const forbidden = forbiddenFor(significance, zones, request);
  const mayNameWarning = forbiddenIn(HEADLINE_NAMES.W, forbidden).length === 0;
  const name = significance === 'W' ? 'product/safety-warning' : 'product/safety-watch';
  return stockText(name, { mayNameWarning, ...dangerFlags(dangers) }, forbidden, request);
}

/** Hours that are called off. "No longer expected until 7 PM" would say that the weather now begins then. */
function calledOff(period: Period, live: readonly Period[], from: Viewpoint): string {
  const hours = hoursPhrase(period, from);
  if (!hours.startsWith('until')) return hours;
  const isToday = (time: Instant): boolean =>
    dayNumber(time, from.timeZones[0]) <= dayNumber(from.issued, from.timeZones[0]);
  return isToday(period.end - 1) && !live.some(({ start }) => isToday(start))
    ? 'for the rest of today'
    : `between now and ${clockPhrase(period.end, 'end', from)}`;
}

/** Whole sentences stand as typed. A few words, such as "it rained", are given as the reason for what has ended. */
function noteText({ zones, lines, wording }: Group, request: RfwWords): string {
  const typed = plainText(wording.note ?? '');
  const cancelled = lines.some(({ action }) => action === 'CAN');
  const goesOn = lines.some(isLive);
  const isProse = /^[A-Z0-9].*[.!?]$/.test(typed) && typed.split(' ').length > FEW_WORDS;
  if (isProse || /\n\s*\n|[.!?] /.test(wording.note?.trim() ?? '') || (goesOn && !cancelled)) {
    return proseText(
      typedParagraphs(wording.note ?? '')
        .map(sentence)
        .join('\n\n'),
    );
  }
  if (goesOn && !typed) return '';
  const over = lines.every(({ end }) => end <= request.issued);
  const [live, off] = [lines.filter(isLive), lines.filter(({ action }) => action === 'CAN')];
  const times = off.map((line) => calledOff(line, live, viewpointOf(zones, request))).join(' or ');
  const stock = off.some((line) => live.some((other) => overlaps(line, other)))
    ? 'The forecast has changed'
    : stockText('product/ending', { cancelled, over, goesOn, times }, [], request);
  return typed ? proseText(`${stock.replace(/\.$/, '')}, ${because(typed).replace(/[!?]+$/, '')}.`) : stock;
}

/** `causes` stand after the headlines' time phrases, where a correction keeps the old ones. */
export function laySegment(group: Group, vtec: string[], expires: Instant, request: RfwWords, causes?: string[]): Laid {
  const { zones, lines, wording } = group;
  const { office, test = false } = request;
  const from = viewpointOf(zones, request);
  const live = (['W', 'A'] as const).filter((kind) => lines.some((line) => isLive(line) && line.significance === kind));
  const area =
    fragment(wording.area ?? group.carriedArea ?? '').replace(/^for /i, '') || areaNames(zones, request).short;
  const why = whyOf(group, from);
  const [pds, pdsAbove] = [pdsExtents(group, from, false), pdsExtents(group, from, true)];
  const headlines = [
    ...pds.map((extent) => pdsHeadline(extent, test)),
    ...headlinesOf(
      lines,
      (line) => [
        withoutForbidden(why.ownReasons.get(line) ?? causes?.[0] ?? why.reason, FORBIDDEN_EVERYWHERE),
        causes?.[1] ?? area,
      ],
      from,
      test,
    ),
  ];
  const note = noteText(group, request);
  const attribution = wrapProse(attributionOf(lines, office.city, from, test));
  const bullets = live[0] ? bulletsOf(group, why, forbiddenFor(live[0], zones, request), request) : [];
  const wind = textOn('WIND', bullets) ?? '';
  return {
    zones,
    vtec,
    headlines,
    bullets: bulletsText(bullets),
    safety: [
      pds.length === 0
        ? ''
        : stockText('product/safety-pds', { times: pds.join(', and ') }, forbiddenFor('W', zones, request), request),
      ...live.map((kind) => safetyText(kind, zones, withWindOf(wind, why.dangersByKind[kind]), request)),
    ]
      .filter(Boolean)
      .join('\n\n'),
    pdsAbove,
    head: segmentHead(zones, vtec, expires, request),
    opening: [headlines.map(headlineText).join('\n'), attribution, wrapProse(expiryOf(lines, from, test)), note]
      .filter(Boolean)
      .join('\n\n'),
  };
}

/** An overview's headlines are read as one, with semicolons between them. */
const NEXT_HEADLINE = /; (?=[^;]*\b(?:RED FLAG|FIRE WEATHER WATCH|PARTICULARLY DANGEROUS|CONDITIONS)\b)/;

function overviewText(laid: Laid[], { overview, test = false }: RfwWords): string {
  // A PDS that stood in the overview is stated anew when the office's own sentence is gone.
  const isStated = declaresPds([overview?.headline ?? '', ...typedParagraphs(overview?.text ?? '')]);
  const extents = isStated ? [] : unique(laid.flatMap(({ pdsAbove = [] }) => pdsAbove));
  const pds = extents.map((extent) => headlineText(pdsHeadline(extent, test)));
  const headlines = fragment(overview?.headline ?? '')
    .toUpperCase()
    .split(NEXT_HEADLINE)
    .map(headlineText);
  const paragraphs = typedParagraphs(overview?.text ?? '').map((text, index) =>
    wrapProse(index === 0 ? `.${text}` : text),
  );
  return [[...pds, ...headlines].filter(Boolean).join('\n'), ...paragraphs].filter(Boolean).join('\n\n');
}

export function layRfw(laid: Laid[], request: RfwWords, correction?: string): Written {
  const overview = overviewText(laid, request);
  return {
    text: productText('RFW', request, { overview, segments: laid }, correction),
    segments: laid.map(({ zones, vtec, headlines, bullets, safety }) => ({ zones, vtec, headlines, bullets, safety })),
    overview,
  };
}
