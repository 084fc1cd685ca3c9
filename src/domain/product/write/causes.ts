import { listText, unique } from '../../../base/lists.js';
import type { Cause, Weather } from '../types.js';

/** Thunderstorms are `lightning` while nobody has said how much rain they bring. */
export type Danger = Cause;

/** In the order in which a headline names them, each with the words that show it in any office's headline. */
const DANGERS: [Danger, string, RegExp][] = [
  ['dry-lightning', 'dry lightning', /\bdry (?:lightning|thunder)/i],
  ['abundant-lightning', 'abundant lightning', /\b(?:abundant|frequent) lightning/i],
  ['lightning', 'lightning', /(?<!\b(?:dry|abundant|frequent) )\b(?:lightning|thunder)/i],
  ['heat', 'hot temperatures', /\b(?:hot|heat)\b/i],
  ['wind', 'wind', /(?<!outflow )\b(?:winds?|windy)\b(?! shift)/i],
  ['humidity', 'low relative humidity', /\b(?:humidit|rh\b)/i],
  ['instability', 'unstable air', /\b(?:unstable|instability)\b/i],
  ['front', 'a passing front', /\bfront(?:al)?\b(?! range)|\bwind shift/i],
];
const GUSTY = 'gusty winds';
/** The least chance of thunderstorms that any region warns for, and the rain under which they count as dry. */
const LEAST_THUNDER = 15;
const DRY_UNDER = 0.1;
/** The mildest wind and humidity that any region warns for. */
const LEAST_WIND = 15;
const MOST_HUMIDITY = 45;

export function isLightning(danger: Danger): boolean {
  return danger.endsWith('lightning');
}

export function isUnusual(danger: Danger): boolean {
  return danger !== 'wind' && danger !== 'humidity';
}

function lightningFrom({ thunder = 0, rain }: Weather): Danger[] {
  if (thunder < LEAST_THUNDER) return [];
  return [rain !== undefined && rain < DRY_UNDER ? 'dry-lightning' : 'lightning'];
}

/** Whether storms that are called dry are given more rain than dry ones bring. */
export function isTooWet({ causes = [], rain = 0 }: Weather): boolean {
  return causes.includes('dry-lightning') && rain > DRY_UNDER;
}

/** Whether the figures for wind, or for humidity, are enough to warn for. Undefined where there are none. */
function isTelling(danger: Danger, { wind, gust, becoming, humidity }: Weather): boolean | undefined {
  if (danger === 'humidity') return humidity && humidity.low <= MOST_HUMIDITY;
  const speeds = [wind?.high, gust, becoming?.wind?.high, becoming?.gust].filter((mph) => mph !== undefined);
  return danger === 'wind' && speeds.length > 0 ? Math.max(...speeds) >= LEAST_WIND : undefined;
}

export function isTooMild(danger: Danger, days: readonly Weather[]): boolean {
  return days.length > 0 && days.every((weather) => isTelling(danger, weather) === false);
}

/** "Windy, rh 15" names one cause and means two, so telling figures add theirs. Lightning needs no other cause. */
export function dangersOf(weather: Weather = {}): Danger[] {
  // With no chance of thunder, lightning is no longer a cause.
  const causes = (weather.causes ?? []).filter((cause) => weather.thunder !== 0 || !isLightning(cause));
  if (causes.some(isLightning)) return causes;
  const figured = (['wind', 'humidity'] as const).filter((danger) => isTelling(danger, weather));
  return unique([...causes, ...lightningFrom(weather), ...figured]);
}

/** A headline may name no wind, but the safety text must not then call the wind in the bullets light. */
export function withWindOf(bullet: string, dangers: readonly Danger[]): Danger[] {
  const speeds = bullet.match(/\d+(?= *(?:mph|knots|kts?)\b)/gi) ?? [];
  const isWindy = !dangers.some(isLightning) && speeds.some((speed) => Number(speed) >= LEAST_WIND);
  return isWindy ? [...dangers, 'wind'] : [...dangers];
}

/** The dangers that a headline's reason names. */
export function dangersIn(reason: string): Danger[] {
  return DANGERS.filter(([, , pattern]) => pattern.test(reason)).map(([danger]) => danger);
}

export function reasonFrom(dangers: readonly Danger[], gusts: boolean): string {
  const named = DANGERS.filter(([danger]) => dangers.includes(danger));
  return listText(named.map(([danger, words]) => (danger === 'wind' && gusts ? GUSTY : words)));
}

/** `gusty winds and low relative humidity`. It names only what is known, and is empty when nothing is. */
export function defaultReason(...days: (Weather | undefined)[]): string {
  return reasonFrom(
    days.flatMap((weather) => dangersOf(weather)),
    days.some((weather) => weather?.gust !== undefined),
  );
}

/** Whether the bot could have written this reason. Any other is a forecaster's own. */
export function isStockReason(reason: string): boolean {
  return reason.toLowerCase() === reasonFrom(dangersIn(reason), /gusty/i.test(reason));
}

/** For a template's conditions. */
export function dangerFlags(dangers: readonly Danger[]): Record<string, boolean> {
  return {
    lightning: dangers.some(isLightning),
    dryLightning: dangers.includes('dry-lightning'),
    abundantLightning: dangers.includes('abundant-lightning'),
    windy: dangers.includes('wind'),
    dryAir: dangers.includes('humidity'),
    unstable: dangers.includes('instability'),
    front: dangers.includes('front'),
  };
}
