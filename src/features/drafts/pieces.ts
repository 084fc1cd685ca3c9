import { InputError } from '../../base/errors.js';
import { groupBy, unique } from '../../base/lists.js';
import { loadTemplates } from '../../base/templates.js';
import { type Instant, overlaps, type Period } from '../../base/time.js';
import type { InEffect, Kind, Part, Scope } from '../../domain/coordination/state.js';
import { findStep, significanceOf, zoneKindOf } from '../../domain/coordination/steps.js';
import { wantedAfter } from '../../domain/coordination/wanted.js';
import { forecastIn, forecastOver } from '../../domain/coordination/zone-weather.js';
import { eventOf } from '../../domain/event/event.js';
import { daysOf, periodsOf, sharesHours } from '../../domain/event/hours.js';
import type { PlanZone } from '../../domain/plan/atlas.js';
import { zoneAsNamed } from '../../domain/plan/shared-counties.js';
import { officeOf } from '../../domain/plan/workspace.js';
import type { Pds } from '../../domain/product/types.js';
import { dangersOf, isUnusual } from '../../domain/product/write/causes.js';
import type { Written } from '../../domain/product/write/index.js';
import { sortedBy } from '../../domain/product/write/line.js';
import { companionPieces, type Piece, type PiecesRequest } from '../../domain/product/write/pieces.js';
import type { WritingContext } from '../../domain/product/write/types.js';
import { headlinesFor } from './issued/as-issued.js';
import { threatOf } from './threat.js';
import type { DraftView } from './view.js';
import { agenciesFor } from './wording/plan-words.js';

/** The workstation writes its own coded lines, so the prose is offered without them too. */
export function proseOf({ overview, segments }: Written): Piece[] {
  const each = (label: string, key: 'bullets' | 'safety'): Piece[] => {
    const texts = unique(segments.map((segment) => segment[key]).filter(Boolean));
    const whose = (text: string): string =>
      segments.flatMap((segment) => (segment[key] === text ? segment.zones : [])).join(', ');
    return texts.map((text) => ({ label: texts.length > 1 ? `${label} for ${whose(text)}` : label, text }));
  };
  return [
    { label: 'Overview', text: overview },
    ...each('Bullets', 'bullets'),
    ...each('Safety text', 'safety'),
  ].filter(({ text }) => text !== '');
}

/** Whether the draft cancels its event in a zone, or corrects the product that did. */
function isCancelled({ state }: DraftView, office: string, zone: string, period: Period): boolean {
  const { verb, kind, before } = state;
  if (verb !== 'correct' || kind === 'statement') return verb === 'cancel';
  return !before[office]?.headlines.some(
    (old) => old.zone === zone && old.significance === significanceOf(kind) && overlaps(old, period),
  );
}

/** One event, as the pieces tell of it. */
type Told = Omit<PiecesRequest, keyof WritingContext | 'threat'>;

function pdsOf(pds: Pds | null | undefined, zones: string[], period: Period, issued: Instant): Partial<Told> {
  if (!pds) return {};
  const marked = zones.filter((zone) => pds.zones?.includes(zone) ?? true);
  const { start, end } = pds.period ?? period;
  return {
    pds: marked.length > 0 && end > issued && overlaps({ start, end }, period),
    partPds: !!pds.where || marked.length < zones.length || start > Math.max(period.start, issued) || end < period.end,
  };
}

/** What the draft itself does. Zones with other hours are told of apart, and so are days with other causes. */
function changed(view: DraftView, part: Part, scope: Scope, issued: Instant, onFeed?: InEffect[]): Told[] {
  const { state, ruleContext } = view;
  const { office, weather, was, words } = part;
  // Zones that an extension adds join those that the event has already.
  const isAdding =
    state.verb === 'extend' && state.kind !== 'statement' && Object.keys(scope).some((zone) => !was?.zones[zone]);
  const joined = Object.entries((isAdding && was?.zones) || {}).filter(
    ([zone, { end }]) => end > issued && !part.zones.includes(zone),
  );
  const told = Object.fromEntries([...joined, ...Object.entries(scope)]);
  const real = onFeed && state.kind !== 'statement' && state.verb !== 'cancel' ? headlinesFor(view, onFeed, told) : [];
  const alike = groupBy(
    Object.entries(eventOf(real, issued)?.zones ?? told),
    ([zone, period]) => `${Math.max(period.start, issued)} ${period.end} ${isCancelled(view, office, zone, period)}`,
  );
  const pds =
    part.pds === undefined ? was?.pds && { period: { start: was.start, end: was.end }, ...was.pds } : part.pds;
  const sameCauses = String(weather.causes) === String(was?.weather.causes);
  // Where the lead went on alone, no agency asked for it.
  const alone = state.goAheads.filter(({ step }) => findStep(ruleContext, step)?.asks === 'contacts');
  return [...alike.values()].flatMap((group) => {
    const [[first, whole]] = group;
    const zones = group.map(([zone]) => zone);
    const forecast = forecastIn(state, part, zones);
    const agreed = zones.filter((zone) => !alone.some((gone) => gone.scope[zone]));
    const allDays = forecast.days && daysOf({ ...forecast, start: whole.start, end: whole.end });
    const kinds = unique(allDays?.map((day) => String(dangersOf(day.weather).filter(isUnusual))) ?? []);
    const periods = periodsOf(whole);
    const isApart = !words.why && kinds.length > 1 && periods.length > 1;
    return (isApart ? periods.filter(({ end }) => end > issued) : [whole]).map((period) => {
      const days = allDays?.filter((day) => !isApart || overlaps(day.period, period));
      return {
        kind: state.kind,
        cancelled: isCancelled(view, office, first, period),
        continues:
          ['update', 'extend'].includes(state.verb) &&
          zones.every((zone) => {
            const old = was?.zones[zone];
            return old && old.end > issued && periodsOf(period).every((day) => sharesHours(old, day));
          }),
        zones,
        period,
        weather: (isApart && days?.[0]?.weather) || forecast.weather,
        days,
        ...(state.kind === 'warning' && pdsOf(pds, zones, period, issued)),
        reason: words.why ?? (sameCauses && !isApart ? was?.reason?.toLowerCase() : undefined),
        area: words.area,
        agencies: agenciesFor(ruleContext, state.kind, agreed),
      };
    });
  });
}

/** The office's other watches and warnings that will be in effect afterwards. */
function continuing(
  { state }: DraftView,
  part: Part,
  scope: Scope,
  own: Told[],
  issued: Instant,
  onFeed?: InEffect[],
): Told[] {
  const before = (onFeed ?? state.before[part.office]?.headlines)?.filter(({ end }) => end > issued) ?? [];
  const issuing = { ...part, zones: Object.keys(scope), byZone: scope };
  const after =
    onFeed || state.kind === 'statement'
      ? before
      : wantedAfter(state, issuing, before, issued).flatMap(({ zones, significance, start, end }) =>
          before
            .filter((old) => zones.includes(old.zone) && old.significance === significance)
            .filter((old) => overlaps(old, { start, end }))
            .map((old) => ({ ...old, start, end })),
        );
  const kindOf = ({ significance }: InEffect): Kind => (significance === 'W' ? 'warning' : 'watch');
  const isTold = (old: InEffect): boolean =>
    own.some(
      ({ kind, cancelled, zones, period }) =>
        !cancelled && kind === kindOf(old) && zones.includes(old.zone) && sharesHours(period, old),
    );
  const alike = groupBy(
    after.filter((old) => !isTold(old)),
    ({ significance, start, end, reason }) => `${significance} ${Math.max(start, issued)} ${end} ${reason}`,
  );
  return [...alike.values()].map((headlines) => {
    const [period] = headlines;
    const [kind, zones] = [kindOf(period), headlines.map(({ zone }) => zone)];
    const { reason, pds } = eventOf(headlines, issued) ?? {};
    const { weather, days } = forecastOver(headlines, issued) ?? {};
    return {
      kind,
      continues: true,
      zones,
      period,
      weather,
      days,
      reason: reason?.toLowerCase(),
      ...(kind === 'warning' && pdsOf(pds, zones, period, issued)),
    };
  });
}

/**
 * What the office's other products must say once these zones are issued: the change, and all else that is in effect.
 * `onFeed` is what the real product left in effect. Until there is one, that is worked out from the draft.
 */
export function piecesFor(
  view: DraftView,
  office: string,
  scope: Scope,
  issued: Instant,
  onFeed?: InEffect[],
): Piece[] {
  const { state, ruleContext, workspace } = view;
  const part = state.parts[office];
  if (!part || Object.keys(scope).length === 0) return [];
  const own = changed(view, part, scope, issued, onFeed);
  const all = sortedBy(
    [...own, ...continuing(view, part, scope, own, issued, onFeed)],
    ({ cancelled, period, kind }) => [Number(!!cancelled), Math.max(period.start, issued), Number(kind !== 'warning')],
  );
  try {
    const pieces = all.flatMap((told) => {
      const zone = (code: string): PlanZone | undefined => zoneAsNamed(ruleContext.atlas, code, zoneKindOf(told.kind));
      return companionPieces({
        ...told,
        namesDay: all.some(({ cancelled }) => !cancelled),
        office: officeOf(workspace, office),
        issued,
        threat: threatOf(zone(told.zones[0] ?? ''), told.kind, told.weather),
        zone,
        test: view.practice,
        templates: loadTemplates(workspace.templates),
      });
    });
    return [...groupBy(pieces, ({ label }) => label)].map(([label, same]) => ({
      label,
      text: unique(same.map(({ text }) => text)).join('\n\n'),
    }));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [{ label: 'The pieces for other products could not be written', text: error.message }];
  }
}
