import { InputError } from '../../base/errors.js';
import { listText } from '../../base/lists.js';
import { contains, periodText } from '../../base/time.js';
import type { Part, Verb } from '../../domain/coordination/state.js';
import { addedWeatherDoubt, meantOf, zonesMeant } from '../../domain/event/change.js';
import { HAS_HOURS, lostDays, wholePeriods } from '../../domain/event/change-reading.js';
import { type ChangeWords, daysNamed } from '../../domain/event/change-words.js';
import { clausesIn } from '../../domain/event/clauses.js';
import { retimes } from '../../domain/event/hours.js';
import { newFigures, newHours } from '../../domain/event/old-and-new.js';
import { periodWords, readDraft, type Setting, weatherWords } from '../../domain/input/index.js';
import { weekdaysAhead } from '../../domain/product/day-bullets.js';
import type { CommandCall, Response } from '../../platform/context.js';
import type { Begins } from './forms/draft.js';
import { parseContextOf } from './forms/draft.js';
import { type LiveStatement, statementEvent } from './statements.js';
import { typeSeparately } from './typed-clauses.js';
import { askAbout, offerForm, refuse, tryDraft, withoutRequest } from './typed-draft.js';

const WAYS_ON =
  'To run it on, give only a new end, as in /firewx extend until tomorrow 6pm. To replace it, type /firewx statement draft.';

/** Sends a statement again, as it was or with what the words change, or withdraws it. */
export async function changeStatement(
  call: CommandCall,
  verb: Exclude<Verb, 'draft'>,
  office: string,
  statements: LiveStatement[],
  words: ChangeWords,
): Promise<Response> {
  const { rest, shift } = words;
  if (verb === 'upgrade') return refuse(call, 'A statement is not upgraded. Draft a watch or a warning for its area.');
  const {
    line: typed,
    requestedBy,
    note,
  } = withoutRequest(
    rest.replace(/^again\b|^(?:to|into)\s+(?!\d|noon|midnight|tonight|tomorrow|this\b|\w+day\b)/i, ''),
    'statement',
  );
  const settingFor = (base?: LiveStatement): Setting =>
    parseContextOf(call, office, { kind: 'statement', base: base && { start: base.start, end: base.end } });
  const named = readDraft(typed, settingFor(statements[0])).zones;
  const statement = statements.find(({ zones }) => zones.some((zone) => named.includes(zone))) ?? statements[0];
  if (!statement) throw new InputError('not-found', `${office} has no statement in effect. See /firewx status.`);
  const held = { start: statement.start, end: statement.end };
  const setting = settingFor(statement);
  const isJoining = named.length > 0 && !named.some((zone) => statement.zones.includes(zone));
  const { words: line, problems: doubts } = newHours(typed, verb, isJoining ? [] : [held], setting);
  if (doubts.length > 0 && !call.wantsForm) return askAbout(call, doubts);
  const { clauses } = clausesIn(withoutRequest(newFigures(call.words).words, 'statement').line, verb, setting);
  const { weekdays, undated } = daysNamed(line, setting.now, setting.timeZone);
  // A statement has one set of words for all of its hours.
  if (clauses.length > 1 && weekdays.length > 0 && !call.wantsForm)
    return refuse(
      call,
      'A statement has the same zones and weather on all of its days. Leave the days out, or use the form.',
    );
  if (clauses.length > 1 && !call.wantsForm) return typeSeparately(call, clauses);
  const dated = readDraft(line, setting);
  const isBareDay = verb !== 'extend' && weekdays.length > 0 && !HAS_HOURS.test(dated.typed.times);
  const read = isBareDay ? readDraft(undated, setting) : dated;
  const left = { start: Math.max(held.start, setting.now), end: held.end };
  const isPart = isBareDay
    ? weekdaysAhead(held, setting.now, setting.timeZone).some((day) => !weekdays.includes(day))
    : verb === 'cancel' && read.period && !contains(read.period, left);
  if (isPart && !call.wantsForm)
    return refuse(
      call,
      `The statement is for ${periodText(held, setting.timeZone)}, and that can be done only for all of those hours. Leave the times out, or change them with /firewx extend.`,
    );
  if (
    verb === 'extend' &&
    weekdays.length > 0 &&
    !HAS_HOURS.test(line) &&
    !shift &&
    read.problems.some(({ field }) => field === 'times') &&
    !call.wantsForm
  )
    return refuse(call, `A statement has one span of hours, and takes no second day. ${WAYS_ON}`);
  const problems = [...read.problems, ...lostDays(wholePeriods(line, read, setting), [held], read, setting)];
  if (problems.length > 0 && !call.wantsForm) return askAbout(call, problems);
  const meant = zonesMeant(verb, read, statement.zones, words, setting);
  const outside = meant.filter((zone) => !statement.zones.includes(zone));
  const names = listText(outside.map((code) => setting.atlas.find(code, 'public')?.name ?? code));
  if (outside.length > 0 && verb !== 'extend') return refuse(call, `The statement does not cover ${names}.`);
  const doubt = outside.length > 0 && !read.period && addedWeatherDoubt(line, read.typed.weather, names);
  if (doubt && !call.wantsForm) return refuse(call, doubt);
  const old = statement.part;
  // Times and weather beside named zones are for those zones alone.
  const isForAll = meant.length === 0 || (verb === 'extend' && !read.period && !shift && !read.typed.weather);
  const zones = (isForAll ? [...statement.zones, ...outside] : meant).toSorted();
  const period = read.period ?? { start: old.start, end: old.end };
  if (shift) period[shift.edge] += shift.by;
  const begins: Begins = { kind: 'statement', verb, base: period };
  const { timeZone } = setting;
  const endsIt = !retimes(period, old, timeZone) || (held.start <= setting.now && period.start > setting.now);
  if (verb === 'extend' && !call.wantsForm && zones.length > outside.length && endsIt)
    return refuse(call, `A statement has one span of hours, so that would end the one in effect. ${WAYS_ON}`);
  const part: Part = {
    ...old,
    ...period,
    zones,
    weather: { ...old.weather, ...meantOf(read.weather, old.weather) },
    was: statementEvent(statement, timeZone),
    words: verb === 'cancel' ? { note: read.reason } : { ...old.words, note: note ?? old.words.note },
    requestedBy: verb === 'cancel' ? undefined : (requestedBy ?? old.requestedBy),
    unrequested: requestedBy ? undefined : [...(old.unrequested ?? []), ...outside],
    // Whoever asked for it is asked about its end like anyone else.
    requestedRole: verb === 'cancel' || requestedBy ? undefined : old.requestedRole,
  };
  // Figures and hours in the office's own text cannot be changed for it.
  const rewords = Boolean(old.words.overview) && (Object.keys(read.weather).length > 0 || read.period || shift);
  const isBare = rest === '' && !shift && (verb === 'correct' || verb === 'extend');
  if (!call.wantsForm && !rewords && !isBare) return tryDraft(call, begins, part);
  return offerForm(call, office, begins, {
    ...part.words,
    chosen: zones,
    times: periodWords(period, timeZone),
    weather: weatherWords(part.weather),
    reason: part.reason,
    requestedBy: part.requestedBy,
    other: rewords ? line : undefined,
  });
}
