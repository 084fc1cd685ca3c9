import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../base/errors.js';
import { unique } from '../../base/lists.js';
import { mustBeOpen, mustHaveSeen, mustLead } from '../../domain/coordination/guards.js';
import type { Actor, Part } from '../../domain/coordination/state.js';
import { setsTimes, zonesLeft } from '../../domain/coordination/steps.js';
import { dayByDay, namedIn, runTogether } from '../../domain/event/event.js';
import { withZoneHours } from '../../domain/event/following.js';
import { ahead, forecastOf, weekdayOf, zoneHours } from '../../domain/event/hours.js';
import { bothTexts } from '../../domain/event/two-drafts.js';
import type { Product } from '../../domain/product/types.js';
import type { Context } from '../../platform/context.js';
import { latestProduct } from '../../store/products.js';
import type { Db } from '../../store/schema/tables.js';
import { applyAction, inEffectAt } from './apply.js';
import { joinedHours, whyNotJoin } from './joinable.js';
import { clockOf } from './live.js';
import { type DraftView, loadView } from './view.js';

/** The first part, with the weather and words that the second names. `last` is the overview that a change carries over. */
function together(kept: Part, own: Part, last: Product['overview'], timeZone: string): Part {
  const named = namedIn(own, timeZone);
  const days = dayByDay(kept, timeZone).map(({ period, weather }) => {
    const sameDay = named.find((day) => weekdayOf(day.period.start, timeZone) === weekdayOf(period.start, timeZone));
    return { period, weather: { ...weather, ...sameDay?.weather } };
  });
  const typed = own.words.bullets ?? [];
  const others = kept.words.bullets?.filter(({ label }) => !typed.some((bullet) => bullet.label === label)) ?? [];
  const bullets = [...others, ...typed];
  const written = {
    overview: bothTexts(kept.words.overview, own.words.overview, last?.text),
    overviewHeadline: bothTexts(kept.words.overviewHeadline, own.words.overviewHeadline, last?.headline, '...'),
  };
  return {
    ...kept,
    days: undefined,
    ...forecastOf(runTogether(days)),
    words: { ...kept.words, ...own.words, ...written, ...(bullets.length > 0 && { bullets }) },
    reason: own.reason ?? kept.reason,
    pds: own.pds === undefined ? kept.pds : own.pds,
  };
}

function withBothHours(twin: DraftView, kept: Part, own: Part, zones: string[], timeZone: string): Part {
  if (!setsTimes(twin.state)) return { ...kept, zones };
  const byZone = Object.fromEntries(zones.map((zone) => [zone, joinedHours(twin, kept, own, zone) ?? kept]));
  // Left without `byZone`, a revision would take back the first part's.
  return { ...withZoneHours({ ...kept, zones }, byZone, timeZone, twin.now), ...(kept.byZone && { byZone }) };
}

/** Puts a second draft's zones into the first, and closes the second. Each keeps what it named; where both name a thing, the second has it. */
export async function joinTwin(context: Context, tx: Db, id: number, seen: number, actor: Actor): Promise<DraftView> {
  const { state } = await loadView(context, tx, id);
  mustLead(state, actor);
  mustBeOpen(state);
  mustHaveSeen(seen, state.revision);
  const office = state.lead;
  const own = state.parts[office];
  if (!own || state.twin === undefined || state.sentToOffices !== undefined) {
    throw new InputError('not-now', 'This draft has been sent on, so it can no longer join another.');
  }
  const twin = await loadView(context, tx, state.twin);
  const { state: first, now } = twin;
  mustBeOpen(first);
  const joining = zonesLeft(state, office);
  const why = whyNotJoin(twin, { ...own, zones: joining });
  if (why)
    throw new InputError('not-now', `Draft ${first.id} ${why}, so this one cannot join it. Send this one by itself.`);
  const kept = first.parts[office];
  const timeZone = clockOf(context.workspace, office, own.zones[0]);
  const zones = unique([...zonesLeft(first, office), ...joining]).sort();
  const last = own.was && first.kind !== 'statement' ? await latestProduct(tx, office, 'RFW', now) : undefined;
  const part = kept
    ? together(
        withBothHours(twin, kept, { ...own, zones: joining }, zones, timeZone),
        own,
        last?.overview ?? null,
        timeZone,
      )
    : { ...own, zones };
  const entry = first.entries[office] ? undefined : state.entries[office];
  if (entry) {
    const { confidence, worstCase, remarks } = entry;
    await applyAction(context, tx, first.id, {
      type: 'enter',
      office,
      entry: { confidence, worstCase, remarks },
      actor,
    });
  }
  // A second draft with other hours for the same zones answers the notes that came before it.
  const retimes = twin.zones.some(
    (zone) =>
      joining.includes(zone.code) && !isDeepStrictEqual(ahead(zone, now), ahead(zoneHours(part, zone.code), now)),
  );
  const before = await inEffectAt(context, tx, office);
  await applyAction(context, tx, first.id, {
    type: 'revise',
    office,
    part,
    before,
    revision: first.revision,
    saw: retimes
      ? Math.max(0, ...first.answers.map(({ at, version = 0 }) => (at <= state.draftedAt ? version : 0)))
      : 0,
    actor,
  });
  return applyAction(context, tx, id, { type: 'discard', joined: first.id, actor });
}
