import { type Instant, overlaps, type Period } from '../../base/time.js';
import type { Coordination, Part } from '../coordination/state.js';
import { forerunners } from '../coordination/steps.js';
import { daysAhead } from '../product/day-bullets.js';
import { isWithdrawn } from '../product/ledger.js';
import type { Bullet, Headline, LedgerEntry, Significance, Weather } from '../product/types.js';
import { defaultReason } from '../product/write/causes.js';
import { overlaid, subjectOf } from '../product/write/group.js';
import { textOfKind } from '../product/write/kinds.js';
import { reasonLeft } from '../product/write/reason.js';
import type { Wording } from '../product/write/types.js';
import { carriedBullets, type Source } from './carried.js';
import { dayByDay, namedIn, sameEvent } from './event.js';
import { isAboutWeather } from './figures.js';
import { datesOf, daysOf, hoursOf, periodsOf, weekdayOf } from './hours.js';
import { commonest, hasWeather } from './joining.js';
import { bulletsAfter } from './reword.js';

export interface Standing {
  /** The office's ledger. It still holds an event that ran out while its extension waited. */
  entries: readonly LedgerEntry[];
  /** All that will be in effect afterwards. */
  wanted: readonly Headline[];
  timeZone: string;
  now: Instant;
}

/** What the writer makes its own bullets and safety text from. The other figures are changed where they stand. */
function storms({ causes, thunder, rain }: Weather, named: Weather): Weather {
  const told = named.thunder !== undefined || named.rain !== undefined;
  return told || named.causes ? { causes, thunder, rain } : {};
}

function lastFor(part: Part, zone: string, entries: readonly LedgerEntry[]): LedgerEntry | undefined {
  const standing = forerunners(
    part,
    entries.filter((entry) => !isWithdrawn(entry)),
  );
  const olds = standing.length > 0 ? standing : entries.filter((entry) => sameEvent(entry, part.replaces));
  const told = olds.filter(({ bullets }) => bullets.length > 0);
  const known = told.length > 0 ? told : olds;
  return known.findLast((entry) => entry.zone === zone) ?? commonest(known).at(-1);
}

function ofKind(significance: Significance, bullets: readonly Bullet[]): Bullet[] {
  return bullets.map((bullet) => ({ ...bullet, text: textOfKind(significance, bullet.text) }));
}

/** The zone's event of the other kind that stays in effect on one of the part's days. */
function besideOf(own: Significance, part: Part, zone: string, standing: Standing): Wording['beside'] {
  const { entries, wanted, timeZone } = standing;
  const significance = own === 'W' ? 'A' : 'W';
  const dates = datesOf(periodsOf(part), timeZone);
  const staying = wanted.filter(
    (other) =>
      other.significance === significance &&
      other.zones.includes(zone) &&
      datesOf([other], timeZone).some((date) => dates.includes(date)),
  );
  const entry = entries.findLast(
    (old) =>
      old.zone === zone &&
      old.significance === significance &&
      !isWithdrawn(old) &&
      staying.some((other) => overlaps(other, old)),
  );
  const isOwn = (bullet: Bullet): boolean => isAboutWeather(bullet) || subjectOf(bullet) === 'IMPACTS';
  return entry && { significance, bullets: ofKind(significance, entry.bullets.filter(isOwn)) };
}

/** The hours of the zone's own that a part is about. An update of an event leaves the zone's other events alone. */
function hoursMeant(verb: Coordination['verb'], part: Part, zone: string, { entries }: Standing): Period[] {
  const standing = entries.filter((entry) => !isWithdrawn(entry));
  const own = forerunners(part, standing).filter((entry) => entry.zone === zone);
  return (verb === 'update' || verb === 'correct') && own.length > 0 ? own : periodsOf(part);
}

/** A PDS is kept within its own warning's hours, or it would mark the zone's other warnings too. */
function pdsOn(part: Part, zone: string, meant: Period[], { wanted }: Standing): Pick<Wording, 'pds' | 'pdsWithin'> {
  // A PDS for some zones leaves the others as they are.
  const pds = part.pds?.zones?.includes(zone) === false ? undefined : part.pds;
  const others = wanted.filter(
    (other) =>
      other.significance === 'W' && other.zones.includes(zone) && !meant.some((period) => overlaps(period, other)),
  );
  if (pds === undefined || others.length === 0) return { pds };
  const { start, end } = hoursOf(meant);
  const given = pds?.period ?? { start, end };
  const period = { start: Math.max(given.start, start), end: Math.min(given.end, end) };
  return period.start < period.end ? { pds: pds && { ...pds, period }, pdsWithin: { start, end } } : {};
}

/** The zone's last bullets, with only the figures that the part names changed, and only on its own days. */
function bulletsFor(
  significance: Significance,
  part: Part,
  { zone, last, meant }: { zone: string; last: LedgerEntry; meant: Period[] },
  standing: Standing,
): Bullet[] {
  const { entries, wanted, timeZone } = standing;
  const isMeant = (period: Period): boolean => meant.some((own) => overlaps(own, period));
  const ahead = wanted.filter(({ zones }) => zones.includes(zone));
  // A correction may be of an event that has ended.
  const [periods, now] = ahead.length > 0 ? [ahead, standing.now] : [meant, Math.min(standing.now, part.start)];
  const held = entries.filter((entry) => entry.zone === zone && !isWithdrawn(entry) && entry.bullets.length > 0);
  const sources = periods
    .toSorted((a, b) => Number(isMeant(b)) - Number(isMeant(a)))
    .map((period): Source => {
      const entry = held.findLast((old) => overlaps(old, period)) ?? last;
      const own = isMeant(period) && overlaps(last, period) ? last : entry;
      return { period, entry: { ...own, bullets: ofKind(significance, own.bullets) } };
    });
  const changes = namedIn(part, timeZone);
  const named = new Map<string, Weather>();
  for (const day of periods.flatMap((period) => daysAhead(period, now, timeZone)).sort((a, b) => a.start - b.start)) {
    const weekday = weekdayOf(day.start, timeZone);
    const rest = { start: Math.max(day.start, now), end: day.end };
    const change = isMeant(rest) ? changes.find(({ period }) => overlaps(period, rest)) : undefined;
    named.set(weekday, { ...named.get(weekday), ...change?.weather });
  }
  const isTyped = (bullet: Bullet): boolean =>
    !!part.words.bullets?.some((own) => subjectOf(own) === subjectOf(bullet));
  return carriedBullets(sources, { entries, now, timeZone }, (bullets) =>
    bulletsAfter(
      bullets.map((bullet) => (isTyped(bullet) ? { ...bullet, text: '' } : bullet)),
      named,
    ),
  );
}

/** A zone's wording: the last product's, with only what the part names changed. */
export function wordingFor(
  { kind, verb }: Pick<Coordination, 'kind' | 'verb'>,
  part: Part,
  zone: string,
  standing: Standing,
): Wording {
  const { entries, timeZone } = standing;
  const { why, area, bullets = [], note } = part.words;
  if (verb === 'cancel') return { reason: why, about: periodsOf(part), area, note, pds: part.pds };
  const significance = kind === 'warning' ? 'W' : 'A';
  const beside = besideOf(significance, part, zone, standing);
  const meant = hoursMeant(verb, part, zone, standing);
  const last = lastFor(part, zone, entries);
  const standsAlone = verb !== 'extend' && (last ? last.zone === zone && last.bullets.length > 0 : hasWeather(part));
  const pds = pdsOn(part, zone, meant, standing);
  const typed: Wording = { reason: why, about: meant, area, note, ...pds, beside, standsAlone };
  if (!last) {
    const weather = Object.keys(part.weather).length > 0 ? part.weather : undefined;
    return { ...typed, weather, days: part.days && daysOf(part), bullets: part.words.bullets };
  }

  const named = namedIn(part, timeZone);
  const after = bulletsFor(significance, part, { zone, last, meant }, standing);
  const days = dayByDay(part, timeZone).map(({ period, weather }) => ({
    period,
    weather: storms(weather, Object.assign({}, ...named.map((day) => day.weather))),
  }));
  const hasNewCauses = named.some(({ weather }) => weather.causes || weather.thunder === 0);
  return {
    ...typed,
    reason:
      why ??
      (hasNewCauses
        ? defaultReason(...daysOf(part).map(({ weather }) => weather))
        : last.reason && reasonLeft(last.reason, last.bullets, overlaid(after, bullets))),
    isReasonImplied: why === undefined,
    days: days.some(({ weather }) => Object.keys(weather).length > 0) ? days : undefined,
    carried: after,
    // Typed bullets replace the whole of the last product's, so those that still hold are given again with them.
    bullets: bullets.length > 0 ? overlaid(after, bullets) : undefined,
  };
}
