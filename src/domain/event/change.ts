import { listText, unique } from '../../base/lists.js';
import { overlaps, type Period } from '../../base/time.js';
import type { Part, Verb } from '../coordination/state.js';
import { beginsWithAll, type DraftReading, type Problem, readDraft, type Setting } from '../input/index.js';
import { NO_STEPS } from '../input/weather.js';
import { byDay } from '../product/day-bullets.js';
import { CAUSES, type Cause, type Weather } from '../product/types.js';
import { isLightning } from '../product/write/causes.js';
import { daysTimed, HAS_HOURS, hoursFor, lostDays, readingOf, wholePeriods } from './change-reading.js';
import { type ChangeWords, daysNamed } from './change-words.js';
import { runTogether, weatherOn } from './event.js';
import { ahead, forecastOf, hoursOf, merged, periodsOf, sharesHours, weekdayOf } from './hours.js';
import { pdsDoubt, pdsMeant } from './pds.js';
import type { FireEvent } from './types.js';

type Change = Exclude<Verb, 'draft'>;

/** `event` is cut down to the zones that the words name, and `zones` are all of its own. */
export interface Target {
  event: FireEvent;
  zones: string[];
  /** `watch 1` */
  title: string;
}

export interface ReadChange {
  /** Its weather holds only what the words name. */
  part: Part;
  problems: Problem[];
  /** Whether the words say enough for a draft. */
  isEnough: boolean;
  typed: DraftReading['typed'];
}

const FREEZING = 32;

/** A cause that is named joins the event's others. One kind of lightning takes the place of the other. */
function causesAfter({ causes = [] }: Weather, old: Weather): Cause[] {
  const kept = (old.causes ?? []).filter((cause) => !(isLightning(cause) && causes.some(isLightning)));
  return CAUSES.filter((cause) => causes.includes(cause) || kept.includes(cause));
}

/** Typed weather as it is meant of an event. Where the only gusts come after a wind shift, new gusts are those. */
export function meantOf(named: Weather, old: Weather): Weather {
  const { gust, ...rest } = named;
  const isLater = gust !== undefined && !named.wind && !named.becoming && old.gust === undefined && old.becoming?.gust;
  const becoming = isLater ? { gust } : named.becoming;
  return {
    ...(isLater ? rest : named),
    ...(becoming && { becoming: { ...old.becoming, ...becoming } }),
    ...(named.causes && { causes: causesAfter(named, old) }),
  };
}

/** In `add Rock, gusts 45`, the weather may be for the new zone or for them all. */
export function addedWeatherDoubt(line: string, weather: string, names: string): string | false {
  return (
    /(?:[,;]|\band)\s*$/i.test(line.slice(0, Math.max(0, line.indexOf(weather)))) &&
    `Is that weather for ${names} alone? If so, put it straight after the name, with no comma. If it is for all the zones, add ${names}, and then type /firewx update.`
  );
}

/** In a change, "all" or a state takes in only the zones of the event, unless the state is being added. */
export function zonesMeant(
  verb: Change,
  read: DraftReading,
  held: string[],
  words: ChangeWords,
  setting: Setting,
): string[] {
  if (!beginsWithAll(read.typed.zones, setting)) return read.zones;
  const own = read.zones.filter((zone) => held.includes(zone));
  const others = read.zones.filter((zone) => !held.includes(zone));
  const adds = words.adds || words.rest.toLowerCase().startsWith(`to ${read.typed.zones.toLowerCase()}`);
  const isAdded = own.length === 0 || (adds && !/^all\b/i.test(read.typed.zones));
  return verb === 'extend' && isAdded && others.length > 0 ? others : own;
}

/** What a typed change asks of its event. */
export function changeOf(verb: Change, target: Target, words: ChangeWords, given: Setting): ReadChange {
  const { event, title } = target;
  const { timeZone } = event;
  const among = verb === 'extend' || verb === 'upgrade' ? undefined : target.zones;
  const setting = { ...given, timeZone, among, base: { start: event.start, end: event.end } };
  const reading = readingOf(verb, words, periodsOf(event), setting);
  const { read, weekdays, clauses } = reading;
  const movesHours = verb === 'upgrade' || verb === 'extend';
  const typedZones = zonesMeant(verb, read, target.zones, words, setting);
  const isJoining = typedZones.length > 0 && !typedZones.some((zone) => target.zones.includes(zone));
  const byZone = Object.values(event.zones).map((hours) =>
    movesHours ? hoursFor(verb, periodsOf(hours), reading, words, setting, isJoining) : periodsOf(event),
  );
  const left = byZone.map((own) => own.flatMap((period) => ahead(period, setting.now)));
  const isUneven = unique(left.map((own) => JSON.stringify(own))).length > 1;
  const periods = isUneven ? merged(byZone.flat()) : (byZone[0] ?? []);
  const pieces = periods.flatMap((period) => byDay(period, timeZone));
  // Past midnight, "today" still means the day whose night it is.
  const isNamed = (time: number): boolean => weekdays.includes(weekdayOf(time, timeZone));
  const onTheDay = pieces.filter(({ start }) => isNamed(start));
  const isNight = ({ start, end }: Period): boolean => start <= given.now && given.now < end && isNamed(given.now);
  const meant = onTheDay.length > 0 ? onTheDay : pieces.filter(isNight);
  const night = pieces.find(({ end }) => isNamed(end - 1));

  const whole = movesHours && !clauses ? wholePeriods(reading.line, read, setting) : [];
  const timed = clauses ? pieces : daysTimed(pieces, whole, read, setting);
  // The day in `pds tue 1-5pm gusts 75` is that of the gusts too.
  const pdsDay =
    !movesHours && daysNamed(read.typed.other, given.now, timeZone).weekdays.length > 0 && read.pds?.period;
  const days = pieces.map((period) => {
    const isMeant = weekdays.length > 0 ? meant.includes(period) : !pdsDay || overlaps(pdsDay, period);
    const forAll = isMeant && timed.includes(period) ? read.weather : {};
    const own = (clauses ?? []).filter((clause) =>
      clause.weekdays.length > 0 ? clause.weekdays.includes(weekdayOf(period.start, timeZone)) : isMeant,
    );
    const named = { ...(read.days?.find((day) => overlaps(day.period, period))?.weather ?? forAll) };
    for (const clause of own) Object.assign(named, meantOf(clause.read.weather, named));
    return { period, weather: meantOf(named, weatherOn(event, period, timeZone)) };
  });
  const [day] = meant;
  const { marked = [] } = setting;
  const pds = pdsMeant(read, target.zones, marked, meant.length < pieces.length ? day : undefined);
  const hasWeather = days.some(({ weather }) => Object.keys(weather).length > 0);

  // A PDS for some zones leaves the others as they are. Zones that it only keeps do not confine new weather.
  const keepsZones = pds && !readDraft(reading.line, { ...setting, marked: [] }).pds?.zones;
  const named = typedZones.length > 0 || movesHours || (hasWeather && keepsZones) ? typedZones : (pds?.zones ?? []);
  const outside = named.filter((zone) => !target.zones.includes(zone));
  const hasTimes = read.period !== undefined || words.shift !== undefined || weekdays.length > 0;
  // Times and weather beside named zones are for those zones alone.
  const joins = named.length === 0 || (verb === 'extend' && isJoining && !hasTimes && !hasWeather);
  const names = listText(outside.map((code) => setting.atlas.find(code)?.name ?? code));
  const Title = title.charAt(0).toUpperCase() + title.slice(1);
  // No answer to a question about the hours would help a change that takes none.
  const offersHours = read.problems.some(
    ({ field, suggestions }) => field === 'times' && HAS_HOURS.test(suggestions.join()),
  );
  const hasIdleHours = !movesHours && (read.period !== undefined || /\d/.test(read.typed.times) || offersHours);
  const isFrost = (read.weather.temperature?.high ?? 0) < 0 && (event.weather.temperature?.low ?? 0) > FREEZING;
  // Mending such hours would only lead to the next refusal.
  const cancelsHours = verb === 'cancel' && (HAS_HOURS.test(read.typed.times) || offersHours);
  const isNew = hasTimes || outside.length > 0;
  const isHeld = (weekday: string): boolean => pieces.some(({ start }) => weekdayOf(start, timeZone) === weekday);
  const missing = clauses || meant.length === 0 ? weekdays.filter((weekday) => !isHeld(weekday)) : [];
  // Zones that do not have the event on the days of a change are no part of it, whatever else they have then.
  const concerned = [
    ...days.flatMap(({ period, weather }) => (Object.keys(weather).length > 0 ? period : [])),
    ...(pds === undefined ? [] : pds?.period ? [pds.period] : meant.length > 0 ? meant : pieces),
  ];
  const isIdle = (zone: string): boolean =>
    !concerned.some((period) => sharesHours(event.zones[zone] ?? event, period));
  const idle = movesHours || Object.keys(event.zones).every(isIdle) ? [] : target.zones.filter(isIdle);
  const namedIdle = typedZones
    .filter((zone) => idle.includes(zone))
    .map((code) => setting.atlas.find(code)?.name ?? code);
  const [misfit] = [
    pdsDoubt(verb, pds, marked, { zones: target.zones, hasWeather, isNew }),
    cancelsHours &&
      'A cancellation takes all the hours. To change the times, use /firewx extend, as in "extend until 4pm".',
    read.zones.length > 0 && typedZones.length === 0 && 'That leaves none of its zones.',
    // A new zone would not know whose hours to take, and a zone that is left with none needs a cancellation.
    isUneven &&
      (outside.length > 0 || left.some((own) => own.length === 0)) &&
      `The zones of ${title} have different times. ${outside.length > 0 ? `Give a day, a start and an end for ${names}` : 'Name the zones, or give a day, a start and an end'}.`,
    // The zones of the event keep their other days, which a new zone must not be given unasked.
    verb === 'extend' &&
      outside.length > 0 &&
      !isJoining &&
      periods.length > hoursFor(verb, periodsOf(event), reading, words, setting, true).length &&
      `${Title} does not cover ${names} yet. Type /firewx add with only the new zones and their hours, and extend the others separately.`,
    verb === 'extend' && isJoining && !hasTimes && addedWeatherDoubt(words.rest, read.typed.weather, names),
    !movesHours && outside.length > 0 && `${Title} does not cover ${names}.`,
    pds === null &&
      !event.pds &&
      !hasWeather &&
      verb === 'update' &&
      `${Title} is not a Particularly Dangerous Situation.`,
    hasIdleHours &&
      'This command takes no hours, so leave them out. To change the times, use /firewx extend, as in "extend until 5pm".',
    isFrost && `A temperature with a minus sign ${NO_STEPS}`,
    meant.length === 0 &&
      night &&
      `The hours of ${title} after midnight go with ${weekdayOf(night.start, timeZone)}. Name that day, or give hours.`,
    missing.length > 0 && `${Title} is not in effect on ${listText(missing, 'or')}.`,
    namedIdle.length > 0 &&
      `${Title} is not in effect in ${listText(namedIdle, 'or')} at those times. Leave that out, or name its own event.`,
    verb === 'cancel' &&
      day &&
      meant.length < pieces.length &&
      `${Title} runs through more than one day. To cut it short, give its new start or end with /firewx extend.`,
    verb === 'cancel' && hasWeather && 'A cancellation takes no weather. Say why after the word "because".',
  ].filter((message) => typeof message === 'string');

  const why = verb === 'cancel' ? { words: { note: read.reason } } : { words: {}, reason: read.reason };
  const zones = (joins ? unique([...target.zones, ...named]) : named).filter((zone) => !idle.includes(zone));
  const isBackward = byZone.flat().find(({ start, end }) => end <= start);
  const own = isUneven && {
    byZone: Object.fromEntries(Object.keys(event.zones).map((code, index) => [code, hoursOf(byZone[index] ?? [])])),
  };
  return {
    part: { office: setting.office, zones, ...forecastOf(runTogether(days)), ...isBackward, ...own, ...why, pds },
    problems: [
      ...read.problems.filter(({ field }) => !(hasIdleHours && field === 'times')),
      ...(verb === 'extend' && !isJoining
        ? lostDays(whole, Object.values(event.zones).flatMap(periodsOf), read, setting)
        : []),
      ...(misfit ? [{ field: 'other' as const, message: misfit, typed: '', suggestions: [] }] : []),
    ],
    isEnough: verb === 'upgrade' || verb === 'cancel' || (verb === 'extend' ? isNew : hasWeather || pds !== undefined),
    typed: read.typed,
  };
}
