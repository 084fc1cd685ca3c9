import type { Context } from '../context.js';
import { liveEvents } from '../desk/live.js';
import { loadViews } from '../desk/view.js';
import { groupBy, unique } from '../lists.js';
import type { PlanZone } from '../plan/atlas.js';
import type { Plan } from '../plan/schema.js';
import { forecastFor } from '../store/forecasts.js';
import { HOUR, type Instant, local, overlaps, type Period } from '../time.js';
import { during, type Hour } from '../weather/series.js';
import { neighboursOf } from '../zones/places.js';
import { judge } from './verdict.js';
import { isPlanned, type PlannedZone } from './zones.js';

/** One zone's hours of one day, from the first that count to the last. */
export interface Spell extends Period {
  zone: PlanZone;
  day: string;
  hours: Hour[];
}

export interface Seam extends Period {
  ours: PlanZone;
  theirs: PlanZone;
  day: string;
  has: 'watch' | 'warning' | 'criteria';
}

export interface Findings {
  /** All critical spells. `covered` is set where a headline or an open draft takes in some of one. */
  critical: (Spell & { covered: boolean })[];
  near: Spell[];
  seams: Seam[];
  /** Zones with no forecast, or with one too patchy to judge. */
  unknown: PlanZone[];
}

function dayOf(time: Instant, { timeZone }: PlanZone): string {
  return local(time, timeZone).toFormat('yyyy-MM-dd');
}

export function envelope(periods: readonly Period[]): Period {
  return { start: Math.min(...periods.map(({ start }) => start)), end: Math.max(...periods.map(({ end }) => end)) };
}

/** Undefined where the weather is not known. */
async function spellsOf(
  context: Context,
  zone: PlannedZone,
): Promise<{ critical: Spell[]; near: Spell[] } | undefined> {
  const now = context.clock();
  const forecast = await forecastFor(context.store.read, zone.code, now);
  const hours = during(forecast?.hours ?? [], { start: now, end: Infinity });
  const { weather, windows, near } = judge(context, zone, hours);
  if (weather === 'unknown') return undefined;
  const byDay = (periods: Period[]): Spell[] =>
    [...groupBy(periods, ({ start }) => dayOf(start, zone))].map(([day, own]) => ({
      ...envelope(own),
      zone,
      day,
      hours: own.flatMap((period) => during(hours, period)),
    }));
  const critical = byDay(windows);
  return { critical, near: byDay(near).filter((spell) => !critical.some((other) => overlaps(spell, other))) };
}

export function zonesOf({ workspace }: Context, plan: Plan, office: string): PlannedZone[] {
  return workspace.atlas
    .all()
    .filter(isPlanned)
    .filter((zone) => zone.plan.id === plan.id && zone.office === office);
}

/** Each pair of an office's zone and another office's that touch. */
export async function bordersOf(
  { store, workspace }: Context,
  zones: PlanZone[],
): Promise<Pick<Seam, 'ours' | 'theirs'>[]> {
  const borders = [];
  for (const ours of zones) {
    const others = await neighboursOf(store.read, workspace.atlas, ours);
    borders.push(...others.filter(({ office }) => office !== ours.office).map((theirs) => ({ ours, theirs })));
  }
  return borders;
}

/** What the stored forecasts and headlines hold for one office's zones under a plan. */
export async function findingsFor(context: Context, plan: Plan, office: string): Promise<Findings> {
  const db = context.store.read;
  const horizon = context.clock() + plan.leadHours.watch.max * HOUR;
  const zones = zonesOf(context, plan, office);
  const borders = await bordersOf(context, zones);
  const headlines = [];
  for (const id of unique([office, ...borders.map(({ theirs }) => theirs.office)])) {
    headlines.push(...(await liveEvents(context, db, id)));
  }
  const drafts = (await loadViews(context, db, { open: true, office })).filter(
    ({ state }) => state.kind !== 'statement',
  );
  const cover = [
    ...headlines,
    ...drafts.flatMap((view) => view.zones.map(({ code, start, end }) => ({ zones: [code], start, end }))),
  ];
  const isCovered = ({ code }: PlanZone, period: Period): boolean =>
    cover.some((item) => item.zones.includes(code) && overlaps(item, period));

  const found: Findings = { critical: [], near: [], seams: [], unknown: [] };
  for (const zone of zones) {
    const spells = await spellsOf(context, zone);
    if (!spells) found.unknown.push(zone);
    found.critical.push(...(spells?.critical ?? []).map((spell) => ({ ...spell, covered: isCovered(zone, spell) })));
    found.near.push(...(spells?.near ?? []).filter((spell) => spell.start <= horizon && !isCovered(zone, spell)));
  }
  for (const [, pairs] of groupBy(borders, ({ theirs }) => theirs.code)) {
    const [{ theirs }] = pairs;
    const out = headlines.filter((event) => event.zones.includes(theirs.code));
    const forecast = (isPlanned(theirs) && (await spellsOf(context, theirs))?.critical) || [];
    const beyond = [
      ...out.map(({ start, end, kind }) => ({ start, end, has: kind })),
      ...forecast
        .filter((spell) => spell.start <= horizon && !out.some((event) => overlaps(event, spell)))
        .map(({ start, end }) => ({ start, end, has: 'criteria' as const })),
    ];
    for (const { ours } of pairs) {
      // Where both sides are critical, the office hears of its own zone, and there is no seam yet.
      const agrees = (item: Period): boolean =>
        found.critical.some((spell) => spell.zone === ours && overlaps(spell, item));
      const open = beyond.filter((item) => !isCovered(ours, item) && !(item.has === 'criteria' && agrees(item)));
      found.seams.push(...open.map((item) => ({ ...item, ours, theirs, day: dayOf(item.start, ours) })));
    }
  }
  return found;
}
