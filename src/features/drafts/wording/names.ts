import { groupBy, listText } from '../../../base/lists.js';
import { clockText, dayNumber, type Instant, local, type Period, periodText, timeText } from '../../../base/time.js';
import type { Coordination, Scope, Seat } from '../../../domain/coordination/state.js';
import { findStep, isOffice, zoneKindOf } from '../../../domain/coordination/steps.js';
import { asBegun, periodsOf } from '../../../domain/event/hours.js';
import { nameBeside } from '../../../domain/input/zone-parts.js';
import { capitalised } from '../../../domain/plan/alternatives.js';
import { withStates } from '../../../domain/plan/namesakes.js';
import { officePhone } from '../../../domain/plan/office-phone.js';
import { zoneAsNamed } from '../../../domain/plan/shared-counties.js';
import { HEADLINE_NAMES } from '../../../domain/product/types.js';
import type { DraftView } from '../view.js';

const PRODUCT_NAMES = { watch: HEADLINE_NAMES.A, warning: HEADLINE_NAMES.W, statement: 'Special Weather Statement' };

const VERBS = {
  draft: '',
  upgrade: 'Upgrade to a ',
  extend: 'Change to the ',
  update: 'Update to the ',
  cancel: 'Cancellation of the ',
  correct: 'Correction to the ',
};

export function productName(kind: Coordination['kind']): string {
  return PRODUCT_NAMES[kind];
}

export function titleOf({ kind, verb, expiry }: Pick<Coordination, 'kind' | 'verb' | 'expiry'>): string {
  return (expiry ? 'Expiry of the ' : VERBS[verb]) + PRODUCT_NAMES[kind];
}

/** What lists call a coordination. One that holds only a feed product's follow-ups was never a draft. */
export function labelOf(state: Coordination): string {
  return state.fromFeed ? `${titleOf(state)}, seen on the feed` : `Draft ${state.id}: ${titleOf(state)}`;
}

/** More names than this are a wall of text on a phone. */
export const LONG_LIST = 8;
const SAMPLE = 4;

/** For the rest of a card that lists these zones at its top. */
export function listing(view: DraftView, zones: readonly { code: string }[]): DraftView {
  return { ...view, listed: zones.map(({ code }) => code) };
}

/** For a notification or a ping, which shortens a long list and leaves the names to the card. */
export function briefly(view: DraftView): DraftView {
  return { ...view, listed: [] };
}

function namesOf({ ruleContext, state }: DraftView, codes: readonly string[]): string[] {
  const { atlas } = ruleContext;
  const kind = zoneKindOf(state.kind);
  const names = codes.map((code) => {
    const zone = zoneAsNamed(atlas, code, kind);
    const area = (): string[] => atlas.all(kind).flatMap((other) => (other.office === zone?.office ? other.code : []));
    return { zone: code, name: zone ? (zone.partName ?? nameBeside(zone.name, area)) : code };
  });
  return withStates(names).sort();
}

/** `All 20 of MKX's zones`, or the same but for a few, where that is the truth. */
export function wholeArea(view: DraftView, codes: readonly string[]): string | undefined {
  const { atlas } = view.ruleContext;
  const kind = zoneKindOf(view.state.kind);
  const office = atlas.find(codes[0] ?? '', kind)?.office;
  const all = atlas.all(kind).flatMap((zone) => (zone.office === office ? zone.code : []));
  const rest = all.filter((code) => !codes.includes(code));
  if (all.length - rest.length !== codes.length || rest.length > SAMPLE) return undefined;
  return rest.length > 0
    ? `all of ${office}'s zones but ${listText(namesOf(view, rest))}`
    : `all ${all.length} of ${office}'s zones`;
}

export function zoneNames(view: DraftView, codes: readonly string[]): string {
  const { listed } = view;
  const names = namesOf(view, codes);
  if (!listed || codes.length < 2) return listText(names);
  const rest = listed.filter((code) => !codes.includes(code));
  const isPart = listed.length - rest.length === codes.length;
  if (isPart && rest.length === 0) return codes.length === 2 ? 'both zones' : `these ${codes.length} zones`;
  if (codes.length <= LONG_LIST) return listText(names);
  if (isPart && rest.length <= SAMPLE) return `these zones but ${listText(namesOf(view, rest))}`;
  const state = codes[0]?.slice(0, 2) ?? '';
  const isInState = (code: string): boolean => code.startsWith(state);
  if (isPart && codes.every(isInState) && !rest.some(isInState)) return `the ${codes.length} zones in ${state}`;
  // Part of a card's list is never cut short, since it may be what a contact approved.
  return (
    wholeArea(view, codes) ??
    listText(isPart ? names : [...names.slice(0, SAMPLE), `${names.length - SAMPLE} more zones`])
  );
}

/** The zone's own time, or the lead office's where there is no one zone to go by. */
export function timeZoneOf({ ruleContext, state, workspace }: DraftView, code?: string): string {
  const zone = code === undefined ? undefined : ruleContext.atlas.find(code, zoneKindOf(state.kind));
  const office = Object.values(state.parts).find(({ zones }) => code && zones.includes(code))?.office ?? state.lead;
  return zone?.timeZone ?? workspace.allOffices.get(office)?.timeZone ?? 'UTC';
}

/** The day is left out only when it is the day on which the draft was begun, and still is. */
export function when(view: DraftView, time: Instant, timeZone: string = timeZoneOf(view)): string {
  const sameDay = [view.now, view.state.draftedAt].every((at) => dayNumber(at, timeZone) === dayNumber(time, timeZone));
  return sameDay && local(time, timeZone).toFormat('HHmm') !== '0000'
    ? clockText(time, timeZone)
    : timeText(time, timeZone);
}

/** Hours under way open when the zone's event began, or with this draft where it is new to the zone. */
function shownHours({ state, now }: DraftView, code: string, period: Period): Period {
  const was = Object.values(state.parts).find(({ zones }) => zones.includes(code))?.was;
  const own = state.verb === 'upgrade' ? undefined : was?.zones[code];
  if (was && own) return asBegun(period, { ...was, zones: { [code]: own } }, now);
  const isAdded =
    state.kind !== 'statement' &&
    was &&
    !was.zones[code] &&
    period.start < state.draftedAt &&
    state.draftedAt < period.end;
  const isCut = isAdded || asBegun(period, was, state.draftedAt).start < period.start;
  return isCut ? { ...period, start: state.draftedAt } : period;
}

/** Zones that share their times. */
export function areasOf(view: DraftView, scope: Scope): { codes: string[]; names: string; times: string }[] {
  const groups = groupBy(Object.entries(scope), ([code, hours]) =>
    listText(periodsOf(hours).map((period) => periodText(shownHours(view, code, period), timeZoneOf(view, code)))),
  );
  return [...groups].map(([times, zones]) => {
    const codes = zones.map(([code]) => code);
    return { codes, times, names: zoneNames(view, codes) };
  });
}

/** The areas as a card or a page opens with them. A long one has a short `title`, and its names to go further down. */
export function headAreas(view: DraftView, scope: Scope): { title: string; times: string; below?: string }[] {
  const areas = areasOf({ ...view, listed: undefined }, scope);
  return areas.map(({ codes, names, times }) => {
    if (codes.length <= LONG_LIST) return { title: names, times };
    const whole = wholeArea(view, codes);
    return {
      title: `${capitalised(whole ?? `${codes.length} zones`)}, named below`,
      times,
      below: `The ${codes.length} zones${areas.length > 1 ? ` for ${times}` : ''}: ${names}.`,
    };
  });
}

export function scopeText(view: DraftView, scope: Scope): string {
  return areasOf(view, scope)
    .map(({ names, times }) => `${names}, ${times}`)
    .join('; ');
}

/** `MKX on 555-0110`, to follow the word "phone". */
export function leadPhone({ state, workspace }: DraftView): string {
  return officePhone(workspace, state.lead);
}

export function roleTitle({ ruleContext }: DraftView, party: string): string {
  return ruleContext.atlas.plans.find(({ roles }) => roles[party])?.roles[party] ?? party;
}

export function stepName({ ruleContext }: DraftView, key: string): string {
  return findStep(ruleContext, key)?.name ?? key;
}

/** `GRB`, or a contact with the agency that they answer for. */
export function seatName(view: DraftView, seat: Seat & { givenBy?: string }): string {
  const step = findStep(view.ruleContext, seat.step);
  if (isOffice(seat.party)) return step?.asks === 'contacts' ? `${seat.party} (for ${step.name})` : seat.party;
  const name = seat.givenBy ?? seat.person ?? roleTitle(view, seat.party);
  return !step || name.includes(step.name) ? name : `${name} (${step.name})`;
}
