import { fieldError } from '../../base/errors.js';
import { listText, unique } from '../../base/lists.js';
import type { Instant } from '../../base/time.js';
import { dayByDay, namedIn } from '../event/event.js';
import { daysOf, holdsHours, weekdayOf } from '../event/hours.js';
import { zonesUnder } from '../event/outranked.js';
import type { PlanZone } from '../plan/atlas.js';
import { FORBIDDEN_EVERYWHERE, forbiddenIn } from '../product/wording.js';
import { dangersOf } from '../product/write/causes.js';
import { forbiddenWords, knownZones } from './comparisons.js';
import { asWritten } from './judging.js';
import { mustAnswerFor } from './requester.js';
import type { Coordination, InEffect, Kind, Part, RuleContext } from './state.js';
import { targets } from './steps.js';
import { cancelledBy } from './wanted.js';

/** A watch may spread over part of a warning, but only a downgrade cancels the warning. */
export function mustSpareWarning(
  { atlas }: Pick<RuleContext, 'atlas'>,
  { kind, verb }: Pick<Coordination, 'kind' | 'verb'>,
  part: Part,
  before: InEffect[],
  now: Instant,
): void {
  if (kind !== 'watch' || verb !== 'extend') return;
  const lost = cancelledBy({ kind, verb }, part, before, now);
  const codes = unique(lost.flatMap((old) => (old.significance === 'W' ? old.zone : [])));
  if (codes.length === 0) return;
  const names = listText(codes.map((code) => atlas.find(code)?.name ?? code));
  throw fieldError(
    'zones',
    `${names} ${codes.length > 1 ? 'are' : 'is'} under a warning at those times. To put a watch in its place, type /firewx downgrade ${codes.join(', ')}. To keep the warning, give other zones or hours.`,
  );
}

/** A cancellation or an update is of something, and a statement is not for where a warning is. */
export function mustBeInEffect(
  ruleContext: RuleContext,
  { kind, verb }: Pick<Coordination, 'kind' | 'verb'>,
  part: Part,
  before: InEffect[],
): void {
  const warned = underWarning(ruleContext, { kind, verb }, part, before);
  if (warned.length > 0) {
    const names = listText(warned.map((code) => ruleContext.atlas.find(code, 'public')?.name ?? code));
    throw fieldError(
      'zones',
      `A warning is in effect for ${names} at these times, and a statement would contradict it. Give other zones or hours, or cancel the warning first.`,
    );
  }
  if (kind === 'statement' || (verb !== 'cancel' && verb !== 'update')) return;
  const held = targets(kind, part, before).map(({ zone }) => zone);
  const idle = part.zones
    .filter((code) => !held.includes(code))
    .map((code) => ruleContext.atlas.find(code)?.name ?? code);
  if (idle.length > 0)
    throw fieldError('zones', `${part.office} has no ${kind} in effect for ${listText(idle)} at these times.`);
}

/** Nobody who asks for an extension expects partners to hear "cancelled". */
export function mustNotCancel(
  state: Pick<Coordination, 'kind' | 'verb'>,
  part: Part,
  before: InEffect[],
  now: Instant,
): void {
  const [lost] = state.verb === 'extend' ? cancelledBy(state, part, before, now) : [];
  if (!lost) return;
  const why = lost.start <= now ? 'has begun, so a later start' : 'has none of those hours, so that';
  throw fieldError(
    'times',
    `The ${state.kind} ${why} would cancel it. To run it on, give only the new end, as in "until 9pm". If you do mean to cancel it, type /firewx extend with these hours, and confirm.`,
  );
}

/** The zones that a statement must leave out. A warning outranks it, though one that is out can be withdrawn or corrected. */
export function underWarning(
  { atlas }: RuleContext,
  { kind, verb }: Pick<Coordination, 'kind' | 'verb'>,
  part: Part,
  headlines: readonly InEffect[],
): string[] {
  return kind === 'statement' && verb !== 'cancel' && verb !== 'correct' ? zonesUnder(atlas, part, headlines) : [];
}

function mustAllowStatement(zones: readonly PlanZone[], { requestedBy, words }: Part): void {
  for (const { name, statement } of unique(zones.flatMap(({ plan }) => plan ?? []))) {
    if (statement.instead)
      throw fieldError('zones', `The ${name} plan has no statement. It uses ${statement.instead}.`);
    if (statement.onRequest && !requestedBy) {
      throw fieldError(
        'requestedBy',
        `The ${name} plan allows a statement only at a contact's request. If one has asked, say who.`,
      );
    }
    if (statement.agencyCallToAction && !words.note) {
      throw fieldError('note', `Under the ${name} plan the call to action is the agency's. Enter their words.`);
    }
  }
}

/** A plan with no `publicZones` lends its fire zones to statements. One that is out already can still be changed. */
function mustBePublic({ atlas }: RuleContext, zones: readonly PlanZone[], { office, was }: Part): void {
  const unreal = zones.filter((zone) => !was?.zones[zone.code] && atlas.isUnreal?.(zone));
  if (unreal.length === 0) return;
  const names = listText(
    unreal.map(({ code, name }) => `${code} (${name})`),
    'or',
  );
  throw fieldError(
    'zones',
    `A statement goes to public zones, and the NWS has no public zone ${names}. Name ${office}'s public zones instead, and ask your administrator to list them in the plan under publicZones.`,
  );
}

/** What a change names must fit with what it carries over. */
function mustFitEvent(part: Part): void {
  if (!part.was) return;
  // This throws where a figure has no one place in the office's words.
  asWritten(part);
  const named = namedIn(part, part.was.timeZone);
  if (!named.some(({ weather }) => weather.wind || weather.gust !== undefined)) return;
  for (const { weather } of daysOf(part)) {
    const { wind, gust = Number.POSITIVE_INFINITY } = weather;
    if (wind && gust < wind.high)
      throw fieldError('weather', `That leaves gusts of ${gust} mph below a wind of ${wind.high} mph. Give both.`);
  }
}

/** Without its lightning an event needs another cause, or its old headline would stand over "None expected". */
function mustKeepCause(kind: Kind, part: Part): void {
  if (kind === 'statement' || !part.was || part.words.why) return;
  const { timeZone } = part.was;
  const days = dayByDay(part, timeZone);
  const idle = days.filter(({ weather }) => weather.thunder === 0 && dangersOf(weather).length === 0);
  if (idle.length === 0) return;
  const when =
    idle.length < days.length ? ` on ${listText(idle.map(({ period }) => weekdayOf(period.start, timeZone)))}` : '';
  throw fieldError(
    'weather',
    `With no chance of thunder, no cause is left for the ${kind}${when}. Add the weather that it is now for, as in "thunder 0% wind 25 rh 12", or end it with /firewx cancel.`,
  );
}

function mustFitPds(ruleContext: RuleContext, kind: Kind, part: Part, now: Instant): void {
  if (!part.pds) return;
  if (kind !== 'warning') throw fieldError('pds', 'Only a warning can be a Particularly Dangerous Situation.');
  const { zones = [], period } = part.pds;
  const outside = zones
    .filter((code) => !part.zones.includes(code))
    .map((code) => ruleContext.atlas.find(code)?.name ?? code);
  if (outside.length > 0) throw fieldError('pds', `The warning does not cover ${listText(outside)}.`);
  if (!period) return;
  // A change leaves out the days that have passed, on one of which the PDS may have begun.
  const beganEarlier = part.was && part.start <= now && period.start < part.start && period.end > now;
  if (!holdsHours(part, beganEarlier ? { start: now, end: period.end } : period))
    throw fieldError('pds', "The PDS must lie within the warning's hours.");
}

/** The error's code names the form field at fault. */
export function mustBeSound(
  ruleContext: RuleContext,
  state: Pick<Coordination, 'kind' | 'verb'>,
  part: Part,
  now: Instant,
): void {
  const { kind } = state;
  if (part.zones.length === 0) throw fieldError('zones', 'Name at least one zone.');
  const zones = knownZones(ruleContext, kind, part);
  const foreign = zones.find(({ office }) => office !== part.office);
  if (foreign) throw fieldError('zones', `${foreign.name} is ${foreign.office}'s zone, not ${part.office}'s.`);
  if (part.end <= part.start) throw fieldError('times', 'The end must come after the start.');
  if (part.end <= now) throw fieldError('times', 'Those times are already over.');
  if (kind === 'statement' && state.verb === 'draft') mustAllowStatement(zones, part);
  if (kind === 'statement') mustBePublic(ruleContext, zones, part);
  if (kind === 'statement') mustAnswerFor(ruleContext, zones, part, state.verb === 'draft');
  mustFitEvent(part);
  mustFitPds(ruleContext, kind, part, now);
  // A cancellation has to be free to say that the danger has eased.
  if (state.verb === 'cancel') return;
  mustKeepCause(kind, part);
  const { bullets = [], ...rest } = part.words;
  const typed = { ...rest, bullets: bullets.map(({ label, text }) => `${label}\n${text}`).join('\n') };
  for (const [field, text] of Object.entries(typed)) {
    const [words] = forbiddenIn(text ?? '', FORBIDDEN_EVERYWHERE);
    if (words) throw fieldError(field, `NWS Instruction 10-401 forbids "${words}". Say it in other words.`);
  }
  for (const plan of unique(zones.map((zone) => zone.plan))) {
    if (plan?.wording.area === 'geography' && /\bzones?\s+\d|\b[A-Z]{2}Z\d/i.test(part.words.area ?? '')) {
      throw fieldError('area', `The ${plan.name} plan names the area by geography, never by zone number.`);
    }
    for (const [field, text] of Object.entries(typed)) {
      const found = forbiddenIn(
        text ?? '',
        zones.flatMap((zone) => (zone.plan === plan ? forbiddenWords(zone, kind) : [])),
      ).map((words) => `"${words}"`);
      if (found.length > 0)
        throw fieldError(field, `The ${plan?.name} plan keeps ${listText(found)} out of a ${kind}.`);
    }
  }
}
