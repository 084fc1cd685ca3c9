import type { Standing } from '../coordination/standing.js';
import { isIssued, zoneKindOf } from '../coordination/steps.js';
import { InputError } from '../errors.js';
import type { Zone } from '../product/types.js';
import { mustBeClear } from '../slack/forms/inputs.js';
import type { Instant, Period } from '../time.js';
import { timeZoneOf } from '../wording/names.js';
import { readPeriod, readTime, type Setting } from '../words/index.js';
import type { View } from './view.js';

function settingFor(view: View, [first]: readonly Standing[]): Setting {
  const { world, state, now } = view;
  const timeZone = timeZoneOf(view, first?.code);
  const base = first && { start: first.start, end: first.end };
  return { atlas: world.atlas, office: first?.office ?? state.lead, kind: zoneKindOf(state.kind), timeZone, now, base };
}

/** The zones asked about, and those that a contact may propose besides: the same offices', under the same plan. */
export function zonesOnOffer({ world, state }: View, asked: readonly Standing[]): Zone[] {
  const drafted = Object.values(state.parts).flatMap(({ zones }) => zones);
  return world.atlas.all(zoneKindOf(state.kind)).filter(({ code, office, plan }) => {
    if (asked.some((zone) => zone.code === code)) return true;
    const free = state.verb === 'draft' && !drafted.includes(code) && !isIssued(state, code);
    return free && asked.some((zone) => zone.office === office && zone.zone?.plan === plan);
  });
}

export function changedPeriod(view: View, zones: readonly Standing[], typed: string | undefined): Period | undefined {
  if (!typed) return undefined;
  const { period, problems } = readPeriod(typed, settingFor(view, zones));
  mustBeClear('times', problems);
  if (!period) throw new InputError('times', 'Give a start and an end, such as 1pm-6pm.');
  return period;
}

export function heldUntil(view: View, zones: readonly Standing[], typed: string | undefined): Instant {
  const { time, problems } = readTime(typed ?? '', { ...settingFor(view, zones), base: undefined });
  if (typed) mustBeClear('until', problems);
  if (time === undefined) throw new InputError('until', 'Say until when, such as 1:30pm or in 30 minutes.');
  return time;
}
