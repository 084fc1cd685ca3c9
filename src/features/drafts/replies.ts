import { fieldError } from '../../base/errors.js';
import { listText } from '../../base/lists.js';
import type { Instant, Period } from '../../base/time.js';
import type { Reply } from '../../domain/coordination/actions.js';
import { verdictsOpenTo } from '../../domain/coordination/answering.js';
import { sameSeat } from '../../domain/coordination/evolve.js';
import { inQuestion } from '../../domain/coordination/other-hours.js';
import type { Standing } from '../../domain/coordination/standing.js';
import type { Answer, Hold, OpenAsk } from '../../domain/coordination/state.js';
import { findStep, isIssued, type Step, setsTimes, speaksTo, zoneKindOf } from '../../domain/coordination/steps.js';
import { daysNamed, onlyDays } from '../../domain/event/change-words.js';
import { hoursOf, isOnWeekdays, merged, periodsOf, weekdayOf } from '../../domain/event/hours.js';
import type { Hours } from '../../domain/event/types.js';
import { readPeriod, readPeriods, readTime, type Setting } from '../../domain/input/index.js';
import { byDay } from '../../domain/product/day-bullets.js';
import type { Zone } from '../../domain/product/types.js';
import { mustBeClear } from '../../platform/ui/inputs.js';
import { sharedClock } from './live.js';
import type { DraftView } from './view.js';
import { requestWords } from './wording/request.js';

/** What a contact has said to a question, and what they may still say, with each button's label. */
export interface Choices {
  step: Step | undefined;
  answer: Answer | undefined;
  hold: Hold | undefined;
  choices: [Reply['verdict'], string][];
}

export function choicesFor(view: DraftView, ask: OpenAsk, zones: readonly Standing[]): Choices {
  const { state, ruleContext, now } = view;
  const { buttons } = requestWords(view);
  const step = findStep(ruleContext, ask.step);
  const answer = state.answers.findLast((item) => sameSeat(item, ask) && zones.some((zone) => speaksTo(item, zone)));
  const hold = state.holds.find((item) => sameSeat(item, ask) && item.until > now);
  const open = (step ? verdictsOpenTo(step, ask.party) : []).filter(
    (verdict) => !answer || (verdict !== 'time' && (verdict !== answer.verdict || verdict === 'changes')),
  );
  return { step, answer, hold, choices: open.map((verdict) => [verdict, buttons[verdict]]) };
}

function settingFor(view: DraftView, zones: readonly Standing[]): Setting {
  const { ruleContext, state, now } = view;
  const [first] = zones;
  const timeZone = sharedClock(
    view.workspace,
    first?.office ?? state.lead,
    zones.map(({ code }) => code),
  );
  const base = first && { start: first.start, end: first.end };
  return {
    atlas: ruleContext.atlas,
    office: first?.office ?? state.lead,
    kind: zoneKindOf(state.kind),
    timeZone,
    now,
    base,
  };
}

/** The zones asked about, and those that a contact may propose besides: the same offices', under the same plan. */
export function zonesOnOffer({ ruleContext, state }: DraftView, asked: readonly Standing[]): Zone[] {
  const drafted = Object.values(state.parts).flatMap(({ zones }) => zones);
  return ruleContext.atlas.all(zoneKindOf(state.kind)).filter(({ code, office, plan }) => {
    if (asked.some((zone) => zone.code === code)) return true;
    const free = state.verb === 'draft' && !drafted.includes(code) && !isIssued(state, code);
    return free && asked.some((zone) => zone.office === office && zone.zone?.plan === plan);
  });
}

/** The named days of a draft. */
function hoursOn(days: readonly Period[], weekdays: readonly string[], timeZone: string, does: string): Hours {
  const missing = weekdays.filter((name) => !days.some((day) => isOnWeekdays(day, [name], timeZone)));
  if (missing.length > 0) throw fieldError('times', `This ${does} nothing on ${listText(missing, 'or')}.`);
  const named = days.filter((day) => isOnWeekdays(day, weekdays, timeZone));
  const covered = named.flatMap((day) => byDay(day, timeZone));
  if (!covered.every((day) => weekdays.includes(weekdayOf(day.start, timeZone))))
    throw fieldError('times', 'That would take in another day too. Leave this empty, and name the days in the note.');
  return hoursOf(named);
}

const EACH_DAY = /(?:\b(?:on|for) +)?\b(?:(?:each|every|both|all \w+) +(?:day|afternoon)s?|all days|daily)\b/i;
const NEXT_DAY = /(?:[,;]|\band\b) *(?=(?:on )?(?:to[dm]|mon|tue|wed|thu|fri|sat|sun))/i;

/** Hours for several days. An end that is left out, as in `fri until 5pm, sat until 4pm`, is that day's own. */
function dailyHours(typed: string, days: readonly Period[], setting: Setting): Period[] {
  const on = (text: string, base: Period | undefined): Period[] => {
    const { periods, problems } = readPeriods(text, { ...setting, base });
    mustBeClear('times', problems);
    return periods;
  };
  if (EACH_DAY.test(typed) && days.length > 1) return days.flatMap((day) => on(typed.replace(EACH_DAY, ''), day));
  const clauses = typed.split(NEXT_DAY).map((text) => {
    const { weekdays } = daysNamed(text, setting.now, setting.timeZone);
    return {
      text,
      day: weekdays.length === 1 ? days.find((day) => isOnWeekdays(day, weekdays, setting.timeZone)) : undefined,
    };
  });
  const isApart = clauses.length > 1 && clauses.every(({ text, day }) => day && /\d|noon/i.test(text));
  return isApart ? clauses.flatMap(({ text, day }) => on(text, day)) : on(typed, days[0] ?? setting.base);
}

export function changedPeriod(
  view: DraftView,
  zones: readonly Standing[],
  typed: string | undefined,
): Hours | undefined {
  if (!typed) return undefined;
  const setting = settingFor(view, zones);
  const cancelled = view.state.verb === 'cancel' ? merged(zones.flatMap(periodsOf)) : [];
  // Where the zones' hours differ, a day alone does not say whose are meant.
  const isEven = new Set(zones.map((zone) => JSON.stringify(periodsOf(zone)))).size === 1;
  const held = zones[0] && isEven && setsTimes(view.state) ? periodsOf(zones[0]) : cancelled;
  const weekdays = held.length > 1 ? onlyDays(typed, view.now, setting.timeZone) : [];
  if (weekdays.length > 0) return hoursOn(held, weekdays, setting.timeZone, held === cancelled ? 'cancels' : 'has');
  // Hours without a day are for the day that the draft adds or moves.
  const days = zones[0] && setsTimes(view.state) ? inQuestion(view.state, zones[0]) : cancelled;
  const left = days.filter(({ end }) => end > view.now);
  const [period, ...more] = dailyHours(typed, left, setting);
  if (!period) throw fieldError('times', 'Give a start and an end, such as 1pm-6pm.');
  if (more.length > 0) return hoursOf([period, ...more]);
  const dayOf = ({ end }: Period): string => weekdayOf(end - 1, setting.timeZone);
  const others = left.slice(1).flatMap((day) => readPeriod(typed, { ...setting, base: day }).period ?? []);
  if (others.some((other) => dayOf(other) !== dayOf(period)))
    throw fieldError(
      'times',
      `This is for more than one day. Say which, such as ${dayOf(period)} 1pm-6pm, or write 1pm-6pm each day.`,
    );
  return period;
}

export function heldUntil(view: DraftView, zones: readonly Standing[], typed: string | undefined): Instant {
  const { time, problems } = readTime(typed ?? '', { ...settingFor(view, zones), base: undefined });
  if (typed) mustBeClear('until', problems);
  if (time === undefined) throw fieldError('until', 'Say until when, such as 1:30pm or in 30 minutes.');
  return time;
}
