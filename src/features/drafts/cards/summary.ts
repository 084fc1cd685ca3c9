import { groupBy, unique } from '../../../base/lists.js';
import { HOUR } from '../../../base/time.js';
import { comparisons, leadTimeNotes } from '../../../domain/coordination/comparisons.js';
import { wentOut } from '../../../domain/coordination/guards.js';
import type { Standing } from '../../../domain/coordination/standing.js';
import type { Part } from '../../../domain/coordination/state.js';
import { scopeOf, zoneKindOf } from '../../../domain/coordination/steps.js';
import { ranOutNotice } from '../../../domain/event/outlived.js';
import { code, header, joined, type Markup, md, section, smallPrint } from '../../../platform/ui/blocks.js';
import type { Block, Picture } from '../../../store/messages.js';
import { asIssued } from '../issued/as-issued.js';
import { type ProductText, partOf, type Texts } from '../text.js';
import type { DraftView } from '../view.js';
import { briefly, headAreas, scopeText, titleOf, when, zoneNames } from '../wording/names.js';
import { outlivedText } from '../wording/outlived.js';
import { supportingLines } from '../wording/plan-words.js';
import { reasonLines } from '../wording/reason.js';

const VERDICTS = { met: '✅ met', 'not met': '❌ not met', unknown: '❔ unknown' };

export function heading({ practice, state }: DraftView, stage: string): Block[] {
  return header(`${practice ? 'TEST · ' : ''}${stage} · ${titleOf(state)}`);
}

function requestLine(view: DraftView, { requestedBy, unrequested = [], zones }: Part): string {
  const added = unrequested.filter((code) => zones.includes(code));
  return added.length > 0
    ? `The first statement was requested by ${requestedBy}. The office added ${zoneNames(view, added)}.`
    : `Requested by ${requestedBy}.`;
}

export function areaLines(view: DraftView, zones: readonly Standing[]): Markup {
  return joined(headAreas(view, scopeOf(zones)).map(({ title, times }) => md`*${title}*\n${times}`));
}

/** The names that `areaLines` has left for below the buttons. */
export function longLists(view: DraftView, zones: readonly Standing[]): Block[] {
  return section(joined(headAreas(view, scopeOf(zones)).map(({ below }) => below)));
}

/** A draft has a colour of its own and a banner, so that a forwarded map cannot pass for a product. */
export function mapOf({ state }: DraftView, zones: readonly Standing[]): Picture | undefined {
  const areas = zones
    .toSorted((a, b) => a.code.localeCompare(b.code))
    .map(({ code: id, zone }) => ({ zone: id, kind: zoneKindOf(state.kind), shade: 'draft', name: zone?.name ?? id }));
  return areas.length > 0 ? { kind: 'map', spec: { areas } } : undefined;
}

/** An office's weather against each criterion, and its reason for going on. */
export function weatherLines(view: DraftView, office: string, zones: readonly Standing[]): Markup {
  const own = partOf(view, office);
  if (!own) return joined([]);
  const part = { ...own, zones: own.zones.filter((zone) => zones.some(({ code: shown }) => shown === zone)) };
  const found = comparisons(view.ruleContext, view.state, part);
  const lines = found.flatMap(({ plan, change, zones: under, lines: judged }) => [
    md`_${plan.name} ${plan.guidelines ? 'guidelines' : 'criteria'}_${
      found.length > 1
        ? ` for ${zoneNames(
            view,
            under.map((zone) => zone.code),
          )}`
        : ''
    }`,
    judged.length === 0 && 'No criteria are set, so the weather is for the forecaster to judge.',
    change && `As changed by ${change.by}, until ${when(view, change.until)}:`,
    ...judged.map(({ verdict, text }) => `${VERDICTS[verdict]}: ${text}`),
  ]);
  return joined([
    ...lines,
    ...supportingLines(
      view,
      zones.filter((zone) => zone.office === office),
    ),
    view.state.verb === 'cancel' && part.words.note && `${office}'s reason for cancelling: ${part.words.note}`,
    part.requestedBy && requestLine(view, part),
    ...reasonLines(view, part),
  ]);
}

/** All that follows "because" is the reason, so "because rain, Rock too" does not cancel Rock. */
function zonesInReason({ state, ruleContext }: DraftView, office: string, reason = ''): string[] {
  const spaced = (text: string): string => ` ${text.toLowerCase().replace(/[^a-z\d]+/g, ' ')} `;
  const named = (state.verb === 'cancel' && reason ? ruleContext.atlas.all() : []).filter(
    (zone) => zone.office === office && [zone.name, zone.code].some((name) => spaced(reason).includes(spaced(name))),
  );
  return unique(named.map(({ name }) => name));
}

function cautions(view: DraftView, office: string, zones: readonly Standing[]): string[] {
  const { state, ruleContext, now } = view;
  const part = partOf(view, office);
  const unplanned = zones.filter(({ zone }) => !zone?.plan).map((zone) => zone.code);
  const uneven = zones.some(({ start, end }) => [start, end].some((time) => time > now && time % HOUR !== 0));
  const rebuilt = state.rebuilt[office];
  const named = zonesInReason(view, office, part?.words.note).join(', ');
  return [
    ...(named
      ? [`The reason names ${named}, but words after "because" choose no zones. Check what is cancelled.`]
      : []),
    ...(part ? leadTimeNotes(ruleContext, state, part, now) : []),
    ...(uneven ? ['A headline gives whole hours only, so it will leave out the minutes that the codes have.'] : []),
    ...(unplanned.length > 0
      ? [`No plan here covers ${zoneNames(view, unplanned)}, so nobody is asked about it.`]
      : []),
    ...(rebuilt
      ? [`The text was rebuilt at ${when(view, rebuilt)}, because what ${office} has in effect changed.`]
      : []),
  ].map((line) => `⚠️ ${line}`);
}

export function weatherBlocks(view: DraftView, zones: readonly Standing[]): Block[] {
  const offices = unique(zones.map(({ office }) => office));
  return offices.flatMap((office) => {
    const lines = weatherLines(view, office, zones);
    return section(offices.length > 1 && lines.source ? md`${office}: ${lines}` : lines);
  });
}

/** Each office's area and times, then what has gone out. */
export function partBlocks(view: DraftView): Block[] {
  const open = [...groupBy(view.zones, ({ office }) => office)].flatMap(([office, zones]) =>
    section(joined([md`${office}: ${areaLines(view, zones)}`, ...cautions(view, office, zones)])),
  );
  const out = wentOut(view.state).map(
    (one) => `${one.office} issued: ${scopeText(briefly(view), asIssued(view, one).scope)}`,
  );
  const over = view.zones.length === 0 && out.length === 0 ? Object.values(view.state.parts) : [];
  const dropped = over.map((part) => `${part.office}: ${zoneNames(view, part.zones)}`);
  const notices = [outlivedText(view) ?? ranOutNotice(view.state, view.now) ?? [], view.state.prompts].flat();
  const prompts = view.zones.length > 0 ? notices.map((line) => `📌 ${line}`) : [];
  return [...open, ...section(joined([...prompts, ...out, ...dropped]))];
}

export function remarkLines({ remarks }: Texts, office: string): Markup {
  const own = remarks?.[office] ?? [];
  return joined(own.map((remark) => `⚠️ ${remark}`));
}

export function productBlocks(text: ProductText | undefined, caption: string): Block[] {
  if (text === undefined) return [];
  return typeof text === 'string' ? section(`⚠️ ${text}`) : [...smallPrint(caption), ...code(text.text)];
}
