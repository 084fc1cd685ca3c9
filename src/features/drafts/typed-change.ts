import { InputError } from '../../base/errors.js';
import { listText, unique } from '../../base/lists.js';
import { local } from '../../base/time.js';
import type { Verb } from '../../domain/coordination/state.js';
import { changeOf } from '../../domain/event/change.js';
import { type ChangeWords, changeWords, daysNamed, splitReason } from '../../domain/event/change-words.js';
import { clausesIn } from '../../domain/event/clauses.js';
import { markedIn } from '../../domain/event/event.js';
import { hoursOf, periodsOf, sharesHours, zoneHours } from '../../domain/event/hours.js';
import { newFigures, newHours } from '../../domain/event/old-and-new.js';
import { readDraft } from '../../domain/input/index.js';
import { mustBeCurrent } from '../../domain/product/write/index.js';
import { officeFor } from '../../platform/command.js';
import type { CommandCall, Response } from '../../platform/context.js';
import { latestProduct } from '../../store/products.js';
import { changeFields } from './forms/carried.js';
import type { Begins } from './forms/draft.js';
import { parseContextOf } from './forms/draft.js';
import { clockOf, eventIn, type LiveEvent, liveEvents, sharedClock, uncancelled } from './live.js';
import { liveStatements } from './statements.js';
import { askToCancel, withoutAnyway } from './typed-cancelling.js';
import { typeSeparately } from './typed-clauses.js';
import { askAbout, offerForm, refuse, tryDraft } from './typed-draft.js';
import { hint, slipIn, waysOn } from './typed-slips.js';
import { changeStatement } from './typed-statement.js';
import { draftOrProduct, eventsMeant, goTogether, isOnDay, noneInEffect, whichOne } from './typed-which.js';
import { loadViews } from './view.js';

type Change = Exclude<Verb, 'draft'>;

const TOMORROW = /\b(?:tomorrow|tmrw)\b/i;

async function changeEvents(
  call: CommandCall,
  typedVerb: Change | 'downgrade',
  events: [LiveEvent, ...LiveEvent[]],
  words: ChangeWords,
  named: string[],
): Promise<Response> {
  const [{ office, kind, significance, etn, year }] = events;
  const all = events.flatMap((event) => event.entries);
  // What the last product cancelled is corrected only when it is named, or when it is all that there is.
  const standing = all.some(({ action }) => action !== 'CAN') ? all.filter(({ action }) => action !== 'CAN') : all;
  const here = all.filter(({ zone }) => named.includes(zone));
  const entries = here.length > 0 ? here : standing;
  const found = eventIn(call.context, office, entries);
  if (!found) throw noneInEffect(office, words);
  const about = named.length > 0 ? named : entries.map(({ zone }) => zone);
  const event = { ...found, timeZone: sharedClock(call.context.workspace, office, about) };
  // A downgrade is worded as an upgrade is, and comes to a watch drafted over the warning.
  const isDowngrade = typedVerb === 'downgrade';
  const verb = isDowngrade ? 'upgrade' : typedVerb;
  const replaces = events.length === 1 && !isDowngrade ? { significance, etn, year } : undefined;
  const purpose: Begins = isDowngrade
    ? { kind: 'watch', verb: 'draft' }
    : { kind: verb === 'upgrade' ? 'warning' : kind, verb, replaces };
  const setting = { ...parseContextOf(call, office, purpose), marked: markedIn(standing, call.context.clock()) };
  const title = `${kind} ${events.map((each) => each.etn).join(' and ')}`;
  const zones = [...new Set([...standing, ...here].map(({ zone }) => zone))].sort();
  // A zone that joins has no old hours to move.
  const held = named.length > 0 && here.length === 0 ? [] : entries.map(({ start, end }) => ({ start, end }));
  const hours = newHours(words.rest, typedVerb, held, { ...setting, timeZone: event.timeZone, base: event });
  if (hours.problems.length > 0 && !call.wantsForm) return askAbout(call, hours.problems);
  const meant = { ...words, rest: hours.words };
  const { part, problems, isEnough, typed } = changeOf(verb, { event, zones, title }, meant, setting);
  // In the small hours, "tomorrow" is often said of the day that has just begun.
  const clock = local(setting.now, setting.timeZone);
  const mayMeanToday =
    clock.hour < 5 && TOMORROW.test(words.rest) && isOnDay(call, events[0], [clock.toFormat('cccc')]);
  if (problems.length > 0 && !call.wantsForm) {
    const slip = slipIn(typedVerb, splitReason(words.rest)[0], {
      namesOnlyZones: named.length > 0 && !typed.weather,
      zone: setting.atlas.find(zones[0] ?? '')?.name ?? zones[0] ?? '',
      weekdays: daysNamed(words.rest, setting.now, setting.timeZone).weekdays,
    });
    const today = `/firewx ${call.again(call.words.replace(TOMORROW, 'today'))}`;
    const ifToday = mayMeanToday
      ? [hint(`It is ${clock.toFormat('cccc')} already. If you mean today, type ${today}`)]
      : [];
    return slip ? refuse(call, slip) : askAbout(call, [...ifToday, ...problems, ...waysOn(verb, words, problems)]);
  }
  const leavesToday = mayMeanToday && !entries.some((old) => sharesHours(old, part));
  if (verb === 'upgrade' && leavesToday && !call.wantsForm)
    return refuse(
      call,
      `It is ${clock.toFormat('cccc')} already, and the ${kind} is for today. Type /firewx ${typedVerb} today, or name the weekday that you mean.`,
    );
  const isWarned = (code: string): boolean =>
    periodsOf(zoneHours(part, code)).every((period) =>
      all.some((old) => old.zone === code && sharesHours(old, period)),
    );
  const unwarned = isDowngrade && !call.wantsForm ? part.zones.filter((code) => !isWarned(code)) : [];
  if (unwarned.length > 0) {
    const names = listText(unwarned.map((code) => setting.atlas.find(code)?.name ?? code));
    return refuse(
      call,
      `There is no warning to downgrade in ${names} at those times. If a draft adds those hours, edit or discard it first. For a new watch, type /firewx watch draft.`,
    );
  }
  const begins: Begins = { ...purpose, base: hoursOf(entries) };
  const joined = !replaces && verb === 'extend' && here.length === 0 && named.length > 0 && { was: event };
  const whole = { ...part, replaces, ...joined };
  if (isEnough && !call.wantsForm) return (await askToCancel(call, begins, whole)) ?? tryDraft(call, begins, whole);
  const unclear = (field: 'zones' | 'times' | 'weather' | 'other'): object =>
    problems.some((problem) => problem.field === field) && typed[field] ? { [field]: typed[field] } : {};
  return offerForm(call, office, begins, {
    ...changeFields(part, event, isDowngrade ? [] : entries, setting),
    ...unclear('zones'),
    ...unclear('times'),
    ...unclear('weather'),
    ...unclear('other'),
  });
}

/** Whether the last thing that the office sent was a statement. */
async function sentStatementLast({ context }: CommandCall, office: string): Promise<boolean> {
  const statement = await latestProduct(context.store.read, office, 'SPS', context.clock());
  const headline = await latestProduct(context.store.read, office, 'RFW', context.clock());
  return statement?.fire === true && statement.issued >= (headline?.issued ?? 0);
}

/** Starts a draft that changes an event in effect. It asks which event only when the words fit several. */
export async function draftChange(
  call: CommandCall,
  typedVerb: Change | 'downgrade',
  typed: string = call.words,
  adds = false,
): Promise<Response> {
  const verb = typedVerb === 'downgrade' ? 'upgrade' : typedVerb;
  const { context } = call;
  const db = context.store.read;
  const office = officeFor(call);
  const figures = newFigures(withoutAnyway(typed));
  const said = { adds, ...changeWords(figures.words, typedVerb) };
  const usual = typedVerb === 'downgrade' ? ('warning' as const) : ('watch' as const);
  const words = verb === 'upgrade' ? { ...said, kind: said.kind ?? usual } : said;
  if (typedVerb === 'downgrade' && words.kind !== 'warning')
    return refuse(
      call,
      'Only a warning is downgraded, and only to a watch. For anything else, cancel what is in effect, then draft what you want.',
    );
  const events = await liveEvents(context, db, office, verb);
  if (figures.problems.length > 0 && !call.wantsForm) return askAbout(call, figures.problems);
  const isOpen = !words.kind && !words.etn && !words.zone && !words.both;
  const statements = isOpen || words.kind === 'statement' ? await liveStatements(context, db, office) : [];
  const doubt = verb === 'cancel' && events.length + statements.length > 0 && (await draftOrProduct(call, office));
  if (doubt) return doubt;
  const isLast = verb === 'correct' && isOpen && (await sentStatementLast(call, office));
  if (words.kind === 'statement' || isLast || (statements.length > 0 && events.length === 0))
    return changeStatement(call, verb, office, verb === 'correct' ? statements.slice(0, 1) : statements, words);

  const base = events[0] && hoursOf([events[0]]);
  const setting = parseContextOf(call, office, { kind: 'warning', base });
  const { clauses, isOneDraft } = clausesIn(newFigures(withoutAnyway(call.words)).words, typedVerb, setting);
  if (!isOneDraft && base) return typeSeparately(call, clauses);
  const [now, timeZone] = [context.clock(), clockOf(context.workspace, office)];
  const { weekdays, undated } = daysNamed(words.rest, now, timeZone);
  const read = (text: string): ReturnType<typeof readDraft> => readDraft(text, setting);
  const zonesIn = (text: string): string[] => {
    const { zones, pds } = read(text.replace(/^(?:to|into)\s+/i, ''));
    return pds?.zones ?? zones;
  };
  // A number after a day is read as a zone only once the day is taken out.
  const named = unique([words.rest, undated].flatMap(zonesIn));
  const { weather, pds } = read(undated);
  const givesWeather = Object.keys(weather).length > 0 || pds !== undefined || read(words.rest).typed.weather !== '';
  const [first, ...others] = eventsMeant(givesWeather ? uncancelled(events) : events, words, [
    ({ kind }) => pds === undefined || kind === 'warning',
    // A zone that is added on a day joins that day's event, though it may have one of its own on another.
    (event) => words.adds && isOnDay(call, event, weekdays) && named.some((zone) => !event.zones.includes(zone)),
    (event) => event.zones.some((zone) => named.includes(zone)),
    (event) => isOnDay(call, event, weekdays),
    // Only as the opening word does "tonight" say which event is meant. Later it may be the new time.
    (event) => /^tonight\b/i.test(words.rest) && isOnDay(call, event, daysNamed('today', now, timeZone).weekdays),
    // A correction is most likely of what the product did, not of what it only restated.
    ({ entries }) => verb !== 'correct' || words.both || entries.some(({ action }) => action !== 'CON'),
  ]);
  if (!first) {
    if (eventsMeant(events, words, []).length > 0)
      throw new InputError(
        'not-found',
        `A cancellation has no weather to correct, and that is what ${office}'s last product was for that event. To correct its words, type /firewx correct alone.`,
      );
    if (verb === 'correct' && events.length > 0)
      throw new InputError(
        'not-found',
        `Only ${office}'s last product can be corrected, and that is not in it. Use /firewx update.`,
      );
    const drafts = (await loadViews(context, db, { open: true, office })).filter((view) =>
      view.zones.some((zone) => zone.office === office),
    );
    const [other] = events;
    if (verb === 'extend' && other && words.kind && events.every(({ kind }) => kind !== words.kind))
      throw new InputError(
        'not-found',
        `${office} has no ${words.kind} in effect, and an extension of the ${other.kind} stays a ${other.kind}. For a ${words.kind} beside it, type /firewx ${words.kind} draft.`,
      );
    if (verb === 'extend' && events.length === 0 && drafts.length === 0)
      throw new InputError(
        'not-found',
        `${office} has no ${words.kind ?? 'watch or warning'} in effect. One that has ended cannot be extended, so draft a new one: /firewx ${words.kind ?? 'warning'} draft.`,
      );
    if (typedVerb === 'upgrade' && events.length === 0 && drafts.every(({ state }) => state.kind === 'statement'))
      throw new InputError(
        'not-found',
        `${office} has no watch in effect. To issue a warning without one, type /firewx warning draft.`,
      );
    throw noneInEffect(
      office,
      words,
      drafts.map(({ state }) => state.id),
    );
  }
  const corrected = verb === 'correct' && (await latestProduct(db, office, 'RFW', context.clock()));
  if (corrected) mustBeCurrent(corrected, context.clock());
  const found: [LiveEvent, ...LiveEvent[]] = [first, ...others];
  const meansAll = (words.both || weekdays.length > 1 || verb === 'correct') && goTogether(found);
  if (clauses.length > 1 && others.length > 0 && !meansAll) return typeSeparately(call, clauses);
  const mayBeStatement = verb === 'cancel' && statements.length > 0;
  if ((others.length > 0 && !meansAll) || mayBeStatement) return whichOne(call, found, words.unnamed, mayBeStatement);
  return changeEvents(call, typedVerb, found, words, named);
}
