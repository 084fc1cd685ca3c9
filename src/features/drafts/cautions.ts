import { groupBy, listText, unique } from '../../base/lists.js';
import { loadTemplates } from '../../base/templates.js';
import type { Part } from '../../domain/coordination/state.js';
import { zoneKindOf } from '../../domain/coordination/steps.js';
import { wantedAfter } from '../../domain/coordination/wanted.js';
import { CAUSE_NAMES } from '../../domain/event/difference.js';
import { dayByDay, sameEvent, weatherOn } from '../../domain/event/event.js';
import { datesOf, periodsOf, weekdayOf } from '../../domain/event/hours.js';
import { borrowingNotes, commonest } from '../../domain/event/joining.js';
import { OVERVIEW, remarksIn } from '../../domain/event/remarks.js';
import { removedFrom } from '../../domain/event/removed.js';
import { figuresUnwritten } from '../../domain/event/unwritten.js';
import { officeOf } from '../../domain/plan/workspace.js';
import { readProduct } from '../../domain/product/read/index.js';
import type { Ledger, Product } from '../../domain/product/types.js';
import { stockBullets } from '../../domain/product/write/bullets.js';
import { isLightning } from '../../domain/product/write/causes.js';
import { clockOf } from './live.js';
import { type DraftView, headlinesIn } from './view.js';
import { zoneNames } from './wording/names.js';

/** Says whose weather a new zone takes, where the event's zones differ. */
function borrowedWeather(view: DraftView, part: Part): string[] {
  const olds = (view.state.before[part.office]?.headlines ?? []).filter((old) => sameEvent(old, part.replaces));
  const joins = part.zones.some((code) => !olds.some(({ zone }) => zone === code));
  const models = commonest(olds).map(({ zone }) => zone);
  if (!joins || olds.every(({ zone }) => models.includes(zone))) return [];
  return [
    `The zones already in effect differ in their weather. What you add takes that of ${zoneNames(view, models.slice(-1))}. Check it, or press Edit.`,
  ];
}

function borrowedByNewDraft(view: DraftView, part: Part, ledger: Ledger): string[] {
  const { state, now } = view;
  if (state.verb !== 'draft' || state.kind === 'statement') return [];
  const wanted = wantedAfter(state, part, headlinesIn(ledger, now), now);
  return borrowingNotes(part, { ledger, wanted, now }, (codes) => zoneNames(view, codes)).map(
    (note) => `${note} Check it, or press Edit.`,
  );
}

/** Storms and fronts seldom last, so a day that is added says where it got them. */
function borrowedCauses({ was, ...part }: Part): string[] {
  if (!was) return [];
  const { timeZone } = was;
  const held = datesOf(periodsOf(was), timeZone);
  return dayByDay(part, timeZone).flatMap(({ period, weather }) => {
    if (datesOf([period], timeZone).some((date) => held.includes(date))) return [];
    const taken = (weatherOn(was, period, timeZone).causes ?? []).filter(
      (cause) => (isLightning(cause) || cause === 'front') && weather.causes?.includes(cause),
    );
    if (taken.length === 0) return [];
    const remedy = taken.some(isLightning) ? 'press Edit and give that day "thunder 0%"' : 'press Edit';
    return `${weekdayOf(period.start, timeZone)} takes ${listText(taken.map((cause) => CAUSE_NAMES[cause]))} from the event in effect. If that does not hold, ${remedy}.`;
  });
}

function removedWords(
  { state, now }: DraftView,
  part: Part,
  text: string,
  { entries }: Ledger,
  stock: string,
): string[] {
  if (!part.was || state.expiry || state.kind === 'statement') return [];
  const remedy = state.verb === 'cancel' ? 'put it back at your workstation' : 'press Edit and write the bullet';
  const own = removedFrom(readProduct(text, now), part, entries).filter(({ words }) => !stock.includes(words));
  return [...groupBy(own, ({ label }) => label || 'unlabelled')].map(
    ([label, lost]) =>
      `Taken out of the ${label} bullet: "${unique(lost.map(({ words }) => words)).join(' ')}" To keep any of that, ${remedy}.`,
  );
}

function unwrittenFigures({ state, workspace, now }: DraftView, part: Part, text: string): string[] {
  if (state.expiry || state.verb === 'cancel') return [];
  const timeZone = clockOf(workspace, part.office, part.zones[0]);
  const missing = figuresUnwritten(readProduct(text, now), part, timeZone, now);
  return missing.length > 0
    ? [`Not in the text: ${listText(missing)}. If that should go out, press Edit and write it in.`]
    : [];
}

/** What an office should check in a text, since the bot took it from an earlier product. */
export function carriedCautions(view: DraftView, part: Part, text: string, ledger: Ledger, last?: Product): string[] {
  const { state, ruleContext, workspace, now } = view;
  const namesOf = (code: string): string[] => {
    const zone = ruleContext.atlas.find(code, zoneKindOf(state.kind));
    return zone ? [zone.name, ...(zone.counties ?? [])].map((name) => name.replace(/ County$/, '')) : [];
  };
  const recent = ledger.entries.flatMap(({ zone, end }) => (end > now ? zone : []));
  const remedy = state.verb === 'cancel' ? 'take it out at your workstation' : 'edit it out';
  const stock =
    part.was && state.kind !== 'statement'
      ? stockBullets([...part.zones, ...recent], {
          templates: loadTemplates(workspace.templates),
          office: officeOf(workspace, part.office),
          zone: (code) => ruleContext.atlas.find(code),
        })
      : '';
  const { doubtful, unjudged } = remarksIn(text, state, part, { last, recent, stock, namesOf, now });
  // A cancellation leaves the other zones' bullets true, but the overview speaks of all the zones.
  const kept = listText(unjudged.filter((place) => state.verb !== 'cancel' || place === OVERVIEW));
  const leftOut = state.overviews?.[part.office]?.leftOut.reduce(
    // A headline has no stop of its own.
    (all, words) => (all ? `${all}${/[.!?]$/.test(all) ? '' : '.'} ${words}` : words),
    '',
  );
  return [
    ...unwrittenFigures(view, part, text),
    ...(leftOut
      ? [`Left out of the overview, since it may no longer hold: "${leftOut}" Press Edit to write it anew.`]
      : []),
    ...borrowedWeather(view, part),
    ...borrowedByNewDraft(view, part, ledger),
    ...borrowedCauses(part),
    ...removedWords(view, part, text, ledger, stock),
    ...doubtful.map((words) => `Carried over: "${words}" Check that this still holds, or ${remedy}.`),
    ...(kept ? [`Kept as your office wrote it: ${kept}. Read it against this change.`] : []),
  ];
}
