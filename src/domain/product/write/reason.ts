import { overlaps } from '../../../base/time.js';
import type { Bullet, Significance, Weather } from '../types.js';
import {
  type Danger,
  dangersIn,
  dangersOf,
  defaultReason,
  isLightning,
  isStockReason,
  isTooMild,
  isUnusual,
  reasonFrom,
} from './causes.js';
import { daysLeft, weatherLeft, withoutPastDays } from './days.js';
import { type Group, overlaid, sourceOf, textOn } from './group.js';
import { isLive, type VtecLine } from './line.js';
import type { Viewpoint } from './phrases.js';
import { fragment } from './typed.js';
import type { Wording } from './types.js';
import { weatherBullets } from './weather.js';

/** Why a segment's event is out: in the headline's words, and as the dangers that set its bullets and safety text. */
export interface Why {
  reason: string;
  /** Each event's reason, where some of a segment's events have another than `reason`. */
  ownReasons: Map<VtecLine, string>;
  dangers: Danger[];
  /** Those of the warnings alone, and of the watches alone. */
  dangersByKind: Record<Significance, Danger[]>;
  /** The dangers that the carried bullets were written for. */
  before: Danger[];
}

/** Wind and humidity, as far as the bullets tell of them, less what the figures show to be too mild. */
function reasonShownBy(bullets: readonly Bullet[], days: readonly Weather[] = []): string {
  const wind = textOn('WIND', bullets) ?? '';
  const dangers: Danger[] = [];
  if (wind) dangers.push('wind');
  if (textOn('HUMIDITY', bullets)) dangers.push('humidity');
  return reasonFrom(
    dangers.filter((danger) => !isTooMild(danger, days)),
    /gust/i.test(wind),
  );
}

/** The bullet that tells of each danger. */
const TOLD_IN: Partial<Record<Danger, string>> = { wind: 'WIND', humidity: 'HUMIDITY', heat: 'TEMPERATURE' };

/** A danger whose words went with another day leaves the headline too. A forecaster's own reason stays. */
export function reasonLeft(reason: string, before: readonly Bullet[], left: readonly Bullet[]): string {
  if (!reason || !isStockReason(reason)) return reason;
  const went = (subject = '', words = /\w/): boolean =>
    subject !== '' && words.test(textOn(subject, before) ?? '') && !words.test(textOn(subject, left) ?? '');
  const dangers = dangersIn(reason).filter((danger) => !went(isLightning(danger) ? 'THUNDERSTORMS' : TOLD_IN[danger]));
  const after = reasonFrom(dangers, /gusty/i.test(reason) && !went('WIND', /gust/i));
  return after && after !== reason.toLowerCase() ? after.toUpperCase() : reason;
}

/** A forecaster's own reason is overruled only by causes that it plainly contradicts. */
function stillFits(reason: string, dangers: readonly Danger[]): boolean {
  const said = dangersIn(reason);
  const isSaid = (danger: Danger): boolean => isLightning(danger) || !isUnusual(danger) || said.includes(danger);
  return !isStockReason(reason) && said.some(isLightning) === dangers.some(isLightning) && dangers.every(isSaid);
}

/** Whether the wording speaks of this one of the segment's events. */
function isMeant({ about, days, reason }: Wording, line: VtecLine): boolean {
  const periods = about ?? (days?.length && !reason ? days.map(({ period }) => period) : undefined);
  return periods ? periods.some((period) => overlaps(period, line)) : !!reason || line.action !== 'CON';
}

/** The weather that the wording gives for one event. */
function weatherOn(wording: Wording, line: VtecLine, from: Viewpoint): Weather[] {
  if (!wording.days?.length) return wording.weather && isMeant(wording, line) ? [wording.weather] : [];
  return daysLeft(wording, [line], from).flatMap(({ period, weather }) => (overlaps(period, line) ? weather : []));
}

/** An event's reason comes from its own weather or its own last headline, and never from another event's. */
function reasonFor(line: VtecLine, group: Group, shared: string, from: Viewpoint): string {
  const { lines, wording, carried, carriedReasons } = group;
  const isOwn = isMeant(wording, line);
  if (lines.length === 1 || (isOwn && wording.reason && !wording.isReasonImplied)) return shared;
  // A warning goes on from the watch that it replaces.
  const before = line.before ?? lines.find((other) => other.action === 'UPG' && overlaps(other, line))?.before;
  const last = fragment(carriedReasons?.get(line) ?? before?.reason ?? '');
  // An event with no reason of its own can borrow only plain wind and humidity.
  const plain = line.action === 'NEW' ? reasonFrom(dangersIn(shared), /gusty/i.test(shared)) : '';
  const unsaid = dangersIn(shared).some(isUnusual) ? '' : isStockReason(shared) ? shared : plain;
  if (!isLive(line)) return last || unsaid;
  // A correction changes no headline that it is not given words for.
  if (carriedReasons && !(isOwn && wording.reason)) return last;

  const meant = lines.filter((other) => isLive(other) && isMeant(wording, other));
  const isAlone = isOwn && meant.length === 1 && !!wording.reason;
  // In a change, the days hold only what they say of storms and causes.
  const days = isOwn ? weatherOn(wording, line, from) : [];
  const told = wording.carried ? days.filter(({ causes, thunder }) => causes || thunder === 0) : days;
  if (told.length === 0) {
    const left = carried.map((bullet) => ({ ...bullet, text: withoutPastDays(bullet.text, [line], from) }));
    // A day that is added has no last headline, and goes on from the event that it extends.
    const isAdded = isOwn && !before && !!wording.reason && meant.some((other) => other.before);
    return reasonLeft(isAlone || isAdded ? shared : last, before?.bullets ?? carried, left) || unsaid;
  }
  if (isAlone) return shared;
  const own = defaultReason(...told);
  if (wording.carried && last && stillFits(last, dangersIn(own))) return last;
  const isAlike = meant.length === lines.filter(isLive).length && `${dangersIn(own)}` === `${dangersIn(shared)}`;
  return isAlike ? shared : own || unsaid;
}

/** A reason that was typed stays with its event. One that only summed up the weather follows it as it changes. */
export function whyOf(group: Group, from: Viewpoint): Why {
  const { zones, lines, wording, carried, carriedReason } = group;
  const days = weatherLeft(wording, lines, from);
  const source = sourceOf(zones[0] ?? '', lines);
  const last = fragment(carriedReason ?? source?.reason ?? '');
  const fromWeather = days.flatMap((weather) => dangersOf(weather));
  const hasCauses = days.some(({ causes }) => causes?.length) || fromWeather.some(isUnusual);
  const kept = (): string => {
    if (hasCauses) return last && stillFits(last, fromWeather) ? last : defaultReason(...days);
    if (last && last.toLowerCase() !== reasonShownBy(source?.bullets ?? []))
      return lines.some(isLive) ? reasonLeft(last, source?.bullets ?? [], carried) : last;
    const bullets = [...days.map(weatherBullets), wording.bullets ?? []].reduce(overlaid, carried);
    // An office that writes of lightning and gives no reason may not be warning for wind.
    const isStormy = [...carried, ...(wording.bullets ?? [])].some(({ label, text }) =>
      /thunder|lightning/i.test(label + text),
    );
    return isStormy ? defaultReason(...days) || last : reasonShownBy(bullets, days);
  };
  const reason = fragment(wording.reason ?? '').replace(/^(?:for|due to|because of) /i, '') || kept();
  const reasons = new Map(lines.map((line) => [line, reasonFor(line, group, reason, from)]));
  const differ = [...reasons.values()].some((own) => own.toLowerCase() !== reason.toLowerCase());
  const dangersOn = (significance: Significance): Danger[] =>
    lines
      .filter((line) => isLive(line) && line.significance === significance)
      .flatMap((line) => [
        ...dangersIn(reasons.get(line) ?? ''),
        ...(hasCauses ? weatherOn(wording, line, from) : []).flatMap((weather) => dangersOf(weather)),
      ]);
  const dangersByKind = { W: dangersOn('W'), A: dangersOn('A') };
  const storms = textOn('THUNDERSTORMS', source?.bullets ?? []) ?? '';
  // What was written for another day's storms goes with that day.
  const passed = withoutPastDays(storms, lines, from) ? '' : storms;
  return {
    reason,
    ownReasons: differ ? reasons : new Map(),
    dangers: [...dangersByKind.W, ...dangersByKind.A, ...(hasCauses ? fromWeather : [])],
    dangersByKind,
    before: [
      ...[last, ...lines.map(({ before }) => before?.reason ?? '')].flatMap(dangersIn),
      ...dangersIn(passed).filter(isLightning),
    ],
  };
}
