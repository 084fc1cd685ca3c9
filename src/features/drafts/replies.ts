import { fieldError } from '../../base/errors.js';
import { listText } from '../../base/lists.js';
import { type Instant, overlaps, type Period } from '../../base/time.js';
import type { Reply } from '../../domain/coordination/actions.js';
import { verdictsOpenTo } from '../../domain/coordination/answering.js';
import { sameSeat } from '../../domain/coordination/evolve.js';
import { inQuestion } from '../../domain/coordination/other-hours.js';
import type { Standing } from '../../domain/coordination/standing.js';
import type { Answer, Hold, OpenAsk } from '../../domain/coordination/state.js';
import { findStep, isIssued, type Step, setsTimes, speaksTo, zoneKindOf } from '../../domain/coordination/steps.js';
import { onlyDays } from '../../domain/event/change-words.js';
import { hoursOf, isOnWeekdays, merged, periodsOf, weekdayOf } from '../../domain/event/hours.js';
import { readPeriod, readTime, type Setting } from '../../domain/input/index.js';
import { byDay } from '../../domain/product/day-bullets.js';
import type { Zone } from '../../domain/product/types.js';
import { mustBeClear } from '../../platform/ui/inputs.js';
import type { DraftView } from './view.js';
import { timeZoneOf } from './wording/names.js';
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

function settingFor(view: DraftView, [first]: readonly Standing[]): Setting {
  const { ruleContext, state, now } = view;
  const timeZone = timeZoneOf(view, first?.code);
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

/** The named days of a draft, as the one span that an answer holds. */
function spanOf(days: readonly Period[], weekdays: readonly string[], timeZone: string, does: string): Period {
  const missing = weekdays.filter((name) => !days.some((day) => isOnWeekdays(day, [name], timeZone)));
  if (missing.length > 0) throw fieldError('times', `This ${does} nothing on ${listText(missing, 'or')}.`);
  const named = days.filter((day) => isOnWeekdays(day, weekdays, timeZone));
  const { start, end } = hoursOf(named);
  const covered = days.filter((day) => overlaps(day, { start, end })).flatMap((day) => byDay(day, timeZone));
  if (!covered.every((day) => weekdays.includes(weekdayOf(day.start, timeZone))))
    throw fieldError('times', 'That would take in another day too. Leave this empty, and name the days in the note.');
  return { start, end };
}

export function changedPeriod(
  view: DraftView,
  zones: readonly Standing[],
  typed: string | undefined,
): Period | undefined {
  if (!typed) return undefined;
  const setting = settingFor(view, zones);
  const cancelled = view.state.verb === 'cancel' ? merged(zones.flatMap(periodsOf)) : [];
  // Where the zones' hours differ, a day alone does not say whose are meant.
  const isEven = new Set(zones.map((zone) => JSON.stringify(periodsOf(zone)))).size === 1;
  const held = zones[0] && isEven && setsTimes(view.state) ? periodsOf(zones[0]) : cancelled;
  const weekdays = held.length > 1 ? onlyDays(typed, view.now, setting.timeZone) : [];
  if (weekdays.length > 0) return spanOf(held, weekdays, setting.timeZone, held === cancelled ? 'cancels' : 'has');
  // Hours without a day are for the day that the draft adds or moves.
  const days = zones[0] && setsTimes(view.state) ? inQuestion(view.state, zones[0]) : cancelled;
  const [base = setting.base, ...later] = days.filter(({ end }) => end > view.now);
  const { period, problems } = readPeriod(typed, { ...setting, base });
  mustBeClear('times', problems);
  if (!period) throw fieldError('times', 'Give a start and an end, such as 1pm-6pm.');
  const dayOf = ({ end }: Period): string => weekdayOf(end - 1, setting.timeZone);
  const others = later.flatMap((day) => readPeriod(typed, { ...setting, base: day }).period ?? []);
  if (others.some((other) => dayOf(other) !== dayOf(period)))
    throw fieldError('times', `This is for more than one day. Say which, such as ${dayOf(period)} 1pm-6pm.`);
  return period;
}

export function heldUntil(view: DraftView, zones: readonly Standing[], typed: string | undefined): Instant {
  const { time, problems } = readTime(typed ?? '', { ...settingFor(view, zones), base: undefined });
  if (typed) mustBeClear('until', problems);
  if (time === undefined) throw fieldError('until', 'Say until when, such as 1:30pm or in 30 minutes.');
  return time;
}
