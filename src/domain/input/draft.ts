import { unique } from '../../base/lists.js';
import type { Period } from '../../base/time.js';
import type { Pds, Weather } from '../product/types.js';
import { type DayReading, dailyWeather } from './daily-weather.js';
import { daysProblems, looseProblem, placedWeather, timedWeather } from './draft-doubts.js';
import { PDS_RULE, pdsClause, pdsFrom } from './pds.js';
import { periodsIn } from './periods.js';
import { isTime, LOOSE_RULE, TIME_RULES, TIME_WORDS } from './time-rules.js';
import { scheduleFrom } from './times.js';
import {
  END,
  lineOf,
  misspelt,
  problemAt,
  quoted,
  rule,
  runs,
  type Span,
  type Token,
  type TypedLine,
  textOf,
  tokenize,
  without,
} from './tokens.js';
import type { DraftField, ParseContext, Problem } from './types.js';
import { weatherFrom } from './weather.js';
import { isWeather, WEATHER_RULES, WEATHER_WORDS } from './weather-rules.js';
import { CODE_RULE } from './zone-codes.js';
import { nameRules } from './zone-names.js';
import { numberRules } from './zone-numbers.js';
import { partRules } from './zone-parts.js';
import { NO_ZONES, zonesFrom } from './zones.js';

export interface DraftReading {
  zones: string[];
  /** Where there are `days`, the first of them. */
  period?: Period;
  /** Where there are `days`, what was said of them all. */
  weather: Weather;
  /** Two or more periods in order of time, each with all of its weather. */
  days?: DayReading[];
  /** Null for `no pds`. */
  pds?: Pds | null;
  /** The days and hours that follow `pds`. */
  pdsTimes?: Token[];
  reason?: string;
  problems: Problem[];
  /** The line sorted into a form's fields, mistakes and all. */
  typed: Record<DraftField, string>;
}

/** Room for every zone of any office by name. Reading a pasted product word by word would hold up everyone else. */
const MAX_LENGTH = 4000;

/** A reason runs to the end of the line, unless it stands in quotes. */
const REASON_RULE = rule('reason', `(?:because(?: +of)?${END}[ :]*|reason *[:=] *)(?<said>"[^"]*"|.*)`);

function reasonIn(line: TypedLine, token: Token): string {
  const { said = '' } = token.groups;
  const text = textOf(line, { from: token.to - said.trimEnd().length, to: token.to });
  return (/^".*"$/.test(said) ? text.slice(1, -1) : text).trim();
}

function tokensOf(line: TypedLine, setting: ParseContext): Token[] {
  const rules = [
    REASON_RULE,
    CODE_RULE,
    ...nameRules(setting),
    ...partRules(setting),
    ...numberRules(setting),
    PDS_RULE,
    ...WEATHER_RULES,
    LOOSE_RULE,
    ...TIME_RULES,
  ];
  return tokenize(line, rules);
}

function isNoZone(token: Token): boolean {
  return isTime(token) || isWeather(token) || ['loose', 'reason', 'pds'].includes(token.kind);
}

/** A line's words, and where it names zones, before any of them is given a meaning. */
export function sortedWords(text: string, setting: ParseContext): { tokens: Token[]; zones: Span[]; pds?: Span } {
  if (text.length > MAX_LENGTH) return { tokens: [], zones: [] };
  const line = lineOf(text);
  const tokens = tokensOf(line, setting);
  return {
    tokens,
    zones: zonesFrom(without(line, tokens.filter(isNoZone)), setting).spans,
    pds: pdsClause(line, tokens),
  };
}

/** Zones, times, weather and a reason, in any order. Whatever is not understood comes back as a problem. */
export function readDraft(text: string, setting: ParseContext): DraftReading {
  const line = lineOf(text);
  if (line.plain.replace(/\bbecause\b.*/, '').length > MAX_LENGTH) {
    const problem = problemAt(line, { from: 0, to: 0 }, 'other', 'That is too long for zones, times and weather.');
    return { zones: [], weather: {}, problems: [problem], typed: { zones: '', times: '', weather: '', other: text } };
  }
  const tokens = tokensOf(line, setting);
  const ofKind = (...kinds: string[]): Token[] => tokens.filter(({ kind }) => kinds.includes(kind));
  const reasons = ofKind('reason');
  const notZones = tokens.filter(isNoZone);

  // What follows `pds` is its own only if the rest of the line, or the event being changed, gives the warning's.
  const clause = pdsClause(line, tokens) ?? { from: 0, to: 0 };
  const inClause = ({ from }: Span): boolean => from >= clause.from && from < clause.to;
  const around = [
    { from: 0, to: clause.from },
    { from: clause.to, to: text.length },
  ];
  const hasFigure = tokens.some(isWeather) || ofKind('length', 'loose').length > 0;
  const outer = zonesFrom(without(line, [...notZones, clause]), setting, hasFigure);
  const inner =
    clause.to > clause.from ? zonesFrom(without(line, [...notZones, ...around]), setting, hasFigure) : NO_ZONES;
  const [area, pdsArea] = setting.base || outer.spans.length > 0 ? [outer, inner] : [inner, outer];
  const allTimes = tokens.filter(isTime);
  const hoursOutside = setting.base || ofKind('clock', 'length').some((token) => !inClause(token));
  const pdsTimes = hoursOutside ? allTimes.filter(inClause) : [];
  const times = allTimes.filter((token) => !pdsTimes.includes(token));

  const spans: Record<DraftField, Span[]> = {
    zones: area.spans,
    times: [...times],
    weather: tokens.filter(isWeather),
    other: [...ofKind('loose', 'pds'), ...pdsArea.spans, ...pdsTimes],
  };
  const slips: Problem[] = [];
  const strays = [...outer.strays, ...inner.strays].filter((token) => {
    const slip = misspelt(line, token, 'times', TIME_WORDS) ?? misspelt(line, token, 'weather', WEATHER_WORDS);
    if (slip) slips.push(slip);
    spans[slip?.field ?? 'other'].push(token);
    return !slip;
  });

  // Zones on both sides of a time zone line leave the office's own clock as the only one that fits.
  const clocks = unique(area.zones.map((code) => setting.atlas.find(code, setting.kind)?.timeZone));
  const local = { ...setting, timeZone: (clocks.length === 1 && clocks[0]) || setting.timeZone };
  const hasHours = ofKind('clock', 'length').length > 0;
  // With a piece of the times in doubt, the rest would give a wrong period or a misleading problem.
  const inDoubt = slips.some(({ field }) => field === 'times') || (!hasHours && ofKind('loose').length > 0);
  const { value: schedule, problems: timeProblems } = scheduleFrom(line, inDoubt ? [] : times, local);
  const periods = schedule ? periodsIn(schedule) : [];
  const daily = schedule && periods.length > 1 ? dailyWeather(line, tokens, schedule, local) : undefined;
  const { weather, problems: weatherProblems } = daily ?? weatherFrom(line, tokens);
  const { pds, problems: pdsProblems } = pdsFrom(
    line,
    ofKind('pds'),
    { zones: pdsArea.zones, times: pdsTimes },
    { zones: area.zones, periods },
    local,
  );

  const unknown = runs(line, strays).map((span) => {
    const message = `${quoted(line, span)} is not one of ${setting.office}'s zones, a time or weather.`;
    return problemAt(line, span, 'other', message);
  });
  const unsaid = reasons
    .filter((token) => !reasonIn(line, token))
    .map((token) => problemAt(line, token, 'other', `Give the reason after ${quoted(line, token)}.`));
  const typed = (field: DraftField, some = spans[field]): string =>
    runs(line, some)
      .map((span) => textOf(line, span))
      .join(field === 'zones' ? ', ' : ' ');
  const labels: Span[] = schedule?.labels.flat() ?? [];
  return {
    zones: area.zones,
    period: daily && !setting.accepts?.includes('days') ? undefined : periods[0],
    weather,
    days: daily?.days,
    ...(pdsTimes.length > 0 && { pdsTimes }),
    pds,
    reason:
      reasons
        .map((token) => reasonIn(line, token))
        .join(' ')
        .trim() || undefined,
    problems: [
      ...outer.problems,
      ...inner.problems,
      ...timeProblems,
      ...(schedule && daily ? daysProblems(line, schedule, area.spans, setting) : []),
      ...weatherProblems,
      ...(hasHours ? timedWeather(line, tokens) : []),
      ...placedWeather(line, tokens, area.spans),
      ...pdsProblems,
      ...slips,
      ...ofKind('loose').map((token) => looseProblem(line, token, hasHours, weather, setting)),
      ...unknown,
      ...unsaid,
    ],
    typed: {
      zones: typed('zones'),
      times: typed(
        'times',
        spans.times.filter((span) => !labels.includes(span)),
      ),
      weather: daily && slips.length === 0 ? daily.typed : typed('weather'),
      other: typed('other'),
    },
  };
}
