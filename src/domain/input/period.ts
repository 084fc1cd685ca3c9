import { DAY, HOUR, type Instant, local, MINUTE, type Period, periodText, timeText } from '../../base/time.js';
import { hourWords, isUnderWay, mustAgree, partsIn } from './day-parts.js';
import {
  type ClockTime,
  clockOf,
  clockWords,
  type Day,
  dayAt,
  dayOf,
  existingOn,
  inPartOfDay,
  instantsOn,
  isOneDay,
  isUtc,
  lengthOf,
  momentWords,
  mustBeInSeason,
  mustBeNear,
  periodWords,
  sameRegion,
  shifted,
  thisMinute,
  Unclear,
} from './moments.js';
import { isNow } from './time-rules.js';
import type { Token } from './tokens.js';
import type { TimeContext } from './types.js';

/** What was said of a period's start, or of its end. */
interface Side {
  day?: Day;
  clock?: ClockTime;
  /** `now`, or `in 2 hours`. */
  instant?: Instant;
}

const MAX_DAYS = 7;
const MAX_NIGHT = 18 * HOUR;
const ONE_OF_EACH = 'Give one start and one end, as in "fri noon-7pm".';

function sideOf(tokens: readonly Token[], setting: TimeContext): Side {
  const [time, another] = tokens.filter(({ kind }) => kind === 'clock' || kind === 'length');
  if (another || (time?.kind === 'length' && time.groups.lead !== 'in')) throw new Unclear(ONE_OF_EACH);
  const day = dayOf(tokens, setting);
  if (!time) return { day };
  if (time.kind === 'clock' && !isNow(time)) return { day, clock: clockOf(time) };
  const instant = thisMinute(setting.now) + (time.kind === 'length' ? lengthOf(time) : 0);
  if (day && +day.date !== +dayAt(instant, setting.timeZone).date) {
    throw new Unclear(`"${time.plain}" does not fall on ${day.date.toFormat('cccc')}. Give the hour.`);
  }
  return { instant };
}

/** In `17-23z` and `noon-7pm EDT`, one end's zone holds for both. Not so the local one, which may change overnight. */
function lend(from: ClockTime, to: ClockTime, { now, timeZone }: TimeContext): void {
  const foreign = from.zone && !sameRegion(from.zone, local(now, timeZone).offsetNameShort ?? '');
  if (!to.zone && foreign && !(isUtc(from.zone) && to.form === '12-hour')) to.zone = from.zone;
  if (to.form === 'bare' && isUtc(to.zone)) to.form = '24-hour';
}

function nearest(instants: readonly Instant[], to: Instant): Instant[] {
  const [best = to] = instants.toSorted((a, b) => Math.abs(a - to) - Math.abs(b - to));
  // The two readings of a repeated hour stay together, so that they are asked about.
  return instants.filter((time) => Math.abs(time - best) <= HOUR);
}

/** The ends that follow a start: those on its own day or, failing that, the first one after. */
function endsAfter(start: Instant, { day, clock, instant }: Side, setting: TimeContext): Instant[] {
  if (!clock) return instant === undefined ? [] : [instant];
  if (day) return existingOn(day, clock, setting);
  const first = dayAt(start, setting.timeZone);
  const later = instantsOn(first, clock, setting).filter((end) => end > start);
  if (later.length > 0) return later;
  if (clock.minutes > local(start, setting.timeZone).hour * 60) existingOn(first, clock, setting);
  return nearest(existingOn(shifted(first, 1), clock, setting), start);
}

function periodsFrom(starts: readonly Instant[], end: Side, setting: TimeContext): Period[] {
  return starts.flatMap((start) => endsAfter(start, end, setting).map((time) => ({ start, end: time })));
}

function ask(message: string, periods: readonly Period[], { now, timeZone }: TimeContext): Unclear {
  const usable = periods.filter(({ start, end }) => end > Math.max(start, now));
  return new Unclear(
    message,
    usable.map((period) => periodWords(period, timeZone)),
  );
}

/** `noon-7pm`, with or without days. */
function betweenClocks(start: Side, clock: ClockTime, end: Side, vague: boolean, setting: TimeContext): Period[] {
  const { timeZone, now, base } = setting;
  if (end.clock) {
    lend(end.clock, clock, setting);
    lend(clock, end.clock, setting);
    if (clock.form === 'bare' && end.clock.form === '24-hour') clock.form = '24-hour';
  }
  const day = start.day ?? end.day ?? dayAt(base?.start ?? now, timeZone);
  const last = start.day ? end : { ...end, day: undefined };
  const on = (date: Day): Period[] => {
    const periods = periodsFrom(existingOn(date, clock, setting), last, setting);
    if (clock.form !== 'bare') return periods;
    if (end.clock?.form !== 'bare' && !last.day) {
      const shortest = Math.min(...periods.map((period) => period.end - period.start));
      return periods.filter((period) => period.end - period.start <= shortest + HOUR);
    }
    // With no AM or PM at all, `11-7` is the daytime, when fire weather comes.
    const daytime = periods.filter(({ start: from, end: to }) => {
      const [first, final] = [local(from, timeZone).hour, local(to - 1, timeZone).hour];
      return (
        first >= 6 &&
        first < 18 &&
        final >= 6 &&
        final < 23 &&
        (last.day || isOneDay({ start: from, end: to }, timeZone))
      );
    });
    return daytime.length > 0 && !vague ? daytime : periods;
  };
  const periods = on(day);
  const named = start.day ?? end.day;
  const overnight = !start.day && periods.some((period) => !isOneDay(period, timeZone));
  // `10pm-6am sat` and `sat midnight-6am` may begin on Friday night or on Saturday night.
  if (named && !named.night && (overnight || (clock.minutes === 1440 && !last.day))) {
    return [...on(shifted(day, -1)).filter((period) => period.start >= now), ...periods];
  }
  const [only] = periods;
  if (named || base || !only || periods.length > 1 || only.start >= thisMinute(now)) return periods;
  const rest = only.end > now ? [`now until ${clockWords(local(only.end, timeZone))}`] : [];
  const tomorrow = on(shifted(day, 1)).map((period) => periodWords(period, timeZone));
  throw new Unclear(`${timeText(only.start, timeZone)} is past. Say which day you mean.`, [...rest, ...tomorrow]);
}

function around(time: Instant, { day, clock, instant }: Side, setting: TimeContext): Instant[] {
  if (!clock) return instant === undefined ? [] : [instant];
  if (day) return existingOn(day, clock, setting);
  const middle = dayAt(time, setting.timeZone);
  const days = [-1, 0, 1].map((step) => shifted(middle, step));
  // A skipped hour would otherwise pass for the same hour of another day.
  const wall = +local(time, setting.timeZone).setZone('UTC', { keepLocalTime: true });
  const meant = days.find(({ date }) => Math.abs(+date + clock.minutes * MINUTE - wall) <= 12 * HOUR);
  return days.flatMap((each) => (each === meant ? existingOn : instantsOn)(each, clock, setting));
}

/** `until 9pm` or `from 11am`: the other end stays as it is. */
function changed(base: Period, start: Side, end: Side, setting: TimeContext): Period[] {
  const pick = (all: Instant[], fits: (time: Instant) => boolean, old: Instant): Instant[] =>
    nearest(all.some(fits) ? all.filter(fits) : all, old);
  if (start.clock || start.instant !== undefined) {
    const starts = around(
      base.start,
      { ...start, day: start.day ?? (start.clock && dayAt(base.start, setting.timeZone)) },
      setting,
    );
    return pick(starts, (time) => time < base.end, base.start).map((time) => ({ ...base, start: time }));
  }
  const ends = around(base.end, { ...end, day: end.day ?? start.day }, setting);
  return pick(ends, (time) => time > base.start, base.end).map((time) => ({ ...base, end: time }));
}

function lacksHours(tokens: readonly Token[], day: Day | undefined, { base, timeZone }: TimeContext): Unclear {
  const usual = partsIn(tokens).flatMap((part) => part.usual);
  const kept = base && [base.start, base.end].map((time) => clockWords(local(time, timeZone))).join('-');
  const hours =
    usual.length > 0 ? [Math.min(...usual), Math.max(...usual)].map(hourWords).join('-') : (kept ?? 'noon-7pm');
  const single = day && !tokens.some(({ kind }) => kind === 'to');
  return new Unclear(
    'Give the hours too, as in "fri noon-7pm".',
    single ? [`${day.date.toFormat('ccc LLL d')} ${hours}`] : [],
  );
}

/** With no hour for the start, it is now or stays as it is. What is said before "until" has to agree with that. */
function mustNameNoOtherStart(before: Token[], after: Token[], { day }: Side, end: Side, setting: TimeContext): void {
  const { base, now, timeZone } = setting;
  const [part] = partsIn(before);
  // In `sat until 9pm`, the day is that of the end.
  if (!part && !(day && end.day && +day.date !== +end.day.date)) return;
  const kept = base?.start ?? now;
  const sameDay = [kept, Math.max(kept, now)].filter((time) => !day || +day.date === +dayAt(time, timeZone).date);
  if (sameDay.some((time) => !part || isUnderWay(part, time, timeZone))) return;
  const { date } = day ?? dayAt(kept, timeZone);
  const usual = part ? existingOn({ date }, { minutes: part.usual[0] * 60, form: '24-hour' }, setting) : [];
  const offered = periodsFrom(
    usual.filter((time) => time > now),
    end,
    setting,
  );
  const { message, suggestions } = ask('Give the start too, as in "fri noon-7pm".', offered, setting);
  const [, ...ending] = after.map(({ plain }) => plain);
  if (ending.length === 0 || sameDay.length === 0) throw new Unclear(message, suggestions);
  const only = [
    'until',
    ...(base && day && +date !== +dayAt(now, timeZone).date && !end.day ? [date.toFormat('ccc')] : []),
    ...ending,
  ].join(' ');
  throw new Unclear(`${message} To ${base ? 'keep the start' : 'start now'}, write only "${only}".`, [
    ...suggestions,
    only,
  ]);
}

function mustBeUsable(period: Period, daysGiven: boolean, setting: TimeContext): void {
  const { now, timeZone } = setting;
  const length = period.end - period.start;
  if (period.end <= now) throw new Unclear(`${timeText(period.end, timeZone)} is already past.`);
  if (length <= 0) throw new Unclear(`The end, ${timeText(period.end, timeZone)}, must come after the start.`);
  mustBeNear(period.start, setting);
  if (length > MAX_DAYS * DAY) throw new Unclear(`That lasts over ${MAX_DAYS} days. Check the dates.`);
  if (daysGiven || isOneDay(period, timeZone)) return;
  if (length <= MAX_NIGHT && local(period.end, timeZone).hour < 12) return;
  const message = `That would run from ${periodText(period, timeZone)}. Check the hours, or give both days.`;
  throw ask(message, [period], setting);
}

/** The one period that the tokens name. Throws Unclear where there is none, or more than one. */
export function periodOf(all: readonly Token[], setting: TimeContext): Period {
  const { base, now, timeZone } = setting;
  const lasting = all.find(({ kind, groups }) => kind === 'length' && groups.lead !== 'in');
  const tokens = all.filter((token) => token !== lasting);
  const [to, again] = tokens.filter(({ kind }) => kind === 'to');
  if (again || (to && lasting) || all.some(({ kind }) => kind === 'each')) throw new Unclear(ONE_OF_EACH);
  const split = to ? tokens.indexOf(to) : tokens.length;
  const [before, after] = [tokens.slice(0, split), tokens.slice(split)];
  const start = sideOf(before, setting);
  const end = sideOf(after, setting);
  // A part of the day that is named only once, as in `fri afternoon 11-7`, may be meant of either end.
  if (start.clock && end.clock && [before, after].every((side) => side.some(({ kind }) => kind === 'part'))) {
    start.clock = inPartOfDay(start.clock, before);
    end.clock = inPartOfDay(end.clock, after);
  }
  const [hasStart, hasEnd] = [start, end].map(({ clock, instant }) => clock !== undefined || instant !== undefined);
  const today = !start.day || +start.day.date === +dayAt(now, timeZone).date;

  if (!hasStart && (hasEnd || lasting)) mustNameNoOtherStart(before, after, start, end, setting);

  const readings = (): Period[] => {
    if (lasting) {
      if (!hasStart && (base || !today)) throw new Unclear('Give the hour at which it ends, as in "until 9pm".');
      const day = start.day ?? dayAt(base?.start ?? now, timeZone);
      const starts = start.clock ? existingOn(day, start.clock, setting) : [start.instant ?? thisMinute(now)];
      return starts.map((time) => ({ start: time, end: time + lengthOf(lasting) }));
    }
    if (!hasStart && !hasEnd) throw lacksHours(tokens, start.day, setting);
    if (!hasEnd) {
      if (base && !to && tokens.some(({ kind }) => kind === 'from')) return changed(base, start, end, setting);
      const typed = tokens
        .filter(({ kind }) => kind !== 'from')
        .map(({ plain }) => plain)
        .join(' ');
      if (base && !to)
        throw new Unclear('Say whether that is the new start or the new end.', [`until ${typed}`, `from ${typed}`]);
      throw new Unclear(ONE_OF_EACH);
    }
    const vague =
      tokens.some(({ plain }) => /^(?:morning|evening|overnight|night)$/.test(plain)) ||
      Boolean(start.day?.night ?? end.day?.night);
    if (start.clock) return betweenClocks(start, start.clock, end, vague, setting);
    if (!hasStart && base) return changed(base, start, end, setting);
    if (!today) throw new Unclear('Give the start too, as in "fri noon-7pm".');
    return periodsFrom([start.instant ?? thisMinute(now)], end, setting);
  };

  const periods = readings();
  const [period] = periods;
  if (!period) throw new Unclear(ONE_OF_EACH);
  if (periods.length > 1) {
    const repeated = periods.some((each) =>
      [each.start, each.end].some((time) => momentWords(time, timeZone).endsWith('Z')),
    );
    const why = repeated
      ? 'The clocks go back that night, so that hour comes twice.'
      : 'Those times can be read in more than one way.';
    throw ask(`${why} Say which you mean.`, periods, setting);
  }
  if (start.clock) mustBeInSeason(start.clock, period.start, timeZone);
  if (end.clock) mustBeInSeason(end.clock, period.end, timeZone);
  const keepsAnEnd = base !== undefined && !(hasStart && hasEnd) && Math.abs(period.end - base.end) <= 12 * HOUR;
  mustBeUsable(period, Boolean(end.day ?? lasting) || keepsAnEnd, setting);
  // Beside one day's two hours, a part of the day may be meant of any of them. Otherwise it is meant of its own end.
  const isWhole = hasStart && (hasEnd || lasting) && (isOneDay(period, timeZone) || !(start.day && end.day));
  if (hasStart) mustAgree(before, isWhole ? period : period.start, timeZone);
  mustAgree(after, isWhole ? period : period.end, timeZone);
  return period;
}
