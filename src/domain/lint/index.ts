import { InputError } from '../../base/errors.js';
import { unique } from '../../base/lists.js';
import { DAY, type Instant } from '../../base/time.js';
import type { PlanZone } from '../plan/atlas.js';
import type { Plan } from '../plan/schema.js';
import { isFireDanger } from '../product/read/fire.js';
import { severalProducts, splitProducts } from '../product/read/heading.js';
import { mustFit } from '../product/read/index.js';
import { zoneNamed } from '../product/read/local-hours.js';
import { isIssueLine } from '../product/read/times.js';
import { viewpointOf } from '../product/write/layout.js';
import { issueLine, type Viewpoint } from '../product/write/phrases.js';
import { issueLineFindings, letterFindings, readingsIn, secondClocks, timeZoneOf } from './clocks.js';
import {
  countyFindings,
  nameFindings,
  ownerFindings,
  purgeFindings,
  repeatFindings,
  unknownFindings,
  vtecFindings,
} from './codes.js';
import { bulletFindings, dateFindings, headlineDayFindings } from './days.js';
import { finding, type LintContext, type LintFinding, type TextRow } from './finding.js';
import { characterFindings, closingFindings, placeholderFindings, widthFindings } from './format.js';
import { type Header, readHeader } from './header.js';
import { headlineFindings } from './headlines.js';
import { forbiddenFindings, kindOf, leadTimeFindings } from './plans.js';
import {
  areaFindings,
  humidityFindings,
  numberFindings,
  overviewFindings,
  safetyFindings,
  windFindings,
} from './prose.js';
import { type Scan, type Section, scanProduct } from './scan.js';

export type { LintFinding as Finding } from './finding.js';

/** A segment, with what is known of its zones. */
interface Placed {
  section: Section;
  known: (PlanZone | undefined)[];
  plans: Plan[];
  from?: Viewpoint;
}

function linesOf(text: string): string[] {
  // The wire opens and closes a product with control characters, and doubles its carriage returns.
  const lines = text.replace(/^\uFEFF/, '').split(text.includes('\n') ? '\n' : '\r');
  return lines.map((line) => line.replace(/[^\P{Cc}\t]/gu, '').trimEnd());
}

/** For a zone that no plan lists, the segment's own issue line tells the time zone, if it tells the right time. */
function place(section: Section, { kind, office, issued }: Header, { atlas, offices }: LintContext): Placed {
  const zone = (code: string): PlanZone | undefined => atlas.find(code, kind === 'SPS' ? 'public' : 'fire');
  const known = section.zones.map(zone);
  // An office elsewhere has local rules that are not known here, so only the format is checked.
  const plans = unique(known.flatMap((one) => one?.plan ?? [])).filter(({ elsewhere }) => !elsewhere);
  if (!office || issued === undefined) return { section, known, plans };
  const listed = viewpointOf(section.zones, { office, issued, zone }).timeZones;
  const anywhere = unique([...listed, ...[...offices.values()].map(({ timeZone }) => timeZone)]);
  const told = readingsIn(section.time).flatMap((reading) => {
    const named = zoneNamed(reading.abbreviation, issued);
    return timeZoneOf(reading, issued, named ? [...anywhere, named] : anywhere) ?? [];
  });
  const [first = listed[0], ...others] = known.every(Boolean)
    ? listed
    : unique([...told, ...listed, ...secondClocks(section.body, issued)]);
  return { section, known, plans, from: { issued, timeZones: [first, ...others] } };
}

function timesOf({ vtec }: Section, issued: Instant): Instant[] {
  const coded = vtec.flatMap(({ start, end }) => [start ?? issued, end ?? issued]);
  return unique([issued, ...(coded.length > 0 ? coded : [issued + DAY])]);
}

function isAboutFire({ body, zones }: Section): boolean {
  const text = body.map((row) => row.text).join('\n');
  return isFireDanger({ zones, zoneNames: [], expires: null, vtec: [], headlines: [], bullets: [], text });
}

function segmentFindings(
  { section, known, plans, from }: Placed,
  { kind, office }: Header,
  overview: TextRow[],
): LintFinding[] {
  const wordedAs = kind === 'RFW' ? kindOf(section.vtec) : isAboutFire(section) ? 'statement' : undefined;
  const untimed = [
    ...closingFindings(section),
    ...humidityFindings(section.body),
    ...windFindings(section.body),
    ...nameFindings(section, known),
    ...ownerFindings(
      section,
      known.flatMap((zone) => zone ?? []),
      office,
    ),
    ...forbiddenFindings(
      section.body,
      wordedAs,
      known.flatMap((zone) => zone ?? []),
    ),
  ];
  if (!from) return untimed;
  const { issued, timeZones } = from;
  const timed = [
    ...purgeFindings(section, issued),
    // Statements that track a storm often leave it out.
    ...(section.time.length > 0 || (kind !== 'RFW' && !wordedAs)
      ? []
      : [
          finding(
            section.names.at(-1) ?? section.ugc,
            'time',
            'This segment has no issue time.',
            `Write "${issueLine(from)}" below the zone names.`,
          ),
        ]),
    ...dateFindings(section.body, issued),
    ...readingsIn(section.time).flatMap((reading) => issueLineFindings(reading, issued, timeZones)),
    ...letterFindings(section.body, timesOf(section, issued), timeZones),
  ];
  if (kind !== 'RFW') return [...untimed, ...timed, ...(wordedAs ? headlineDayFindings(section.body, [], from) : [])];
  const coded = [
    ...countyFindings(section),
    ...vtecFindings(section, issued, office),
    ...leadTimeFindings(section, issued, plans),
  ];
  const { body, vtec, damaged } = section;
  const worded = damaged ? [] : [...bulletFindings(body, vtec, from), ...safetyFindings(body, vtec)];
  const headlines = headlineFindings(section, from, overview);
  const days = damaged || vtec.length === 0 || headlines.length > 0 ? [] : headlineDayFindings(body, vtec, from);
  return [...untimed, ...timed, ...coded, ...headlines, ...days, ...worded];
}

function bodyFindings({ top, sections }: Scan, header: Header, context: LintContext): LintFinding[] {
  if (sections.length === 0) {
    const fix = 'Open each segment with a line like "WIZ063-171800-".';
    return [finding(top.at(-1) ?? { line: 1 }, 'format', 'The product names no zones.', fix)];
  }
  const placed = sections.map((section) => place(section, header, context));
  const overview = top.slice(top.findIndex(({ text }) => isIssueLine(text)) + 1);
  const zones = placed.flatMap(({ known }) => known.flatMap((zone) => zone ?? []));
  const times = placed.flatMap(({ section, from }) => (from ? timesOf(section, from.issued) : []));
  const timeZones = placed.flatMap(({ from }) => from?.timeZones ?? []);
  const vtec = sections.flatMap((section) => section.vtec);
  const from = sections.some(({ damaged }) => damaged) || vtec.length === 0 ? undefined : placed[0]?.from;
  const codes = sections.flatMap((section) => section.zones);
  const listed = context.atlas
    .all(header.kind === 'SPS' ? 'public' : 'fire')
    .filter(({ office }) => office === header.office?.id);
  const planned = header.kind === 'RFW' ? placed.filter(({ plans }) => plans.length > 0) : [];
  return [
    ...(from ? overviewFindings(overview, vtec, from) : []),
    ...numberFindings(
      planned.flatMap(({ section }) => section.body),
      codes,
    ),
    ...planned.flatMap(({ section }) =>
      zones.length === codes.length ? areaFindings(section.body, zones, listed) : [],
    ),
    ...placed.flatMap((one) => segmentFindings(one, header, overview)),
    ...placed.flatMap(({ section, known }) => unknownFindings(section, known, listed)),
    ...(header.issued === undefined ? [] : dateFindings(overview, header.issued)),
    ...repeatFindings(sections),
    ...forbiddenFindings(overview, kindOf(vtec), zones),
    ...(times.length > 0 ? letterFindings(overview, unique(times), unique(timeZones)) : []),
  ];
}

/**
 * Checks a watch, warning or statement against the format and its zones' plans, and gives the findings by line.
 * Any other product is checked only for its heading, its characters and placeholders.
 */
export function lintProduct(text: string, context: LintContext): LintFinding[] {
  mustFit(text);
  if (splitProducts(text).length > 1) throw severalProducts();
  const lines = linesOf(text);
  const rows: TextRow[] = lines
    .map((line, index) => ({ line: index + 1, text: line.trimStart() }))
    .filter((row) => row.text);
  if (rows.length === 0) throw new InputError('unreadable', 'There is no text to check.');
  const scanned = scanProduct(rows);
  const header = readHeader(scanned, context);
  const ofKind = header.kind
    ? [...scanned.findings, ...widthFindings(lines), ...bodyFindings(scanned, header, context)]
    : [];
  const findings = [...header.findings, ...ofKind, ...characterFindings(rows), ...placeholderFindings(rows)];
  return findings.sort((a, b) => a.line - b.line);
}
