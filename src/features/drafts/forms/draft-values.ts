import { fieldError } from '../../../base/errors.js';
import type { Period } from '../../../base/time.js';
import type { Part, Words } from '../../../domain/coordination/state.js';
import { runTogether } from '../../../domain/event/event.js';
import { figuresIn, SUBJECTS } from '../../../domain/event/figures.js';
import { forecastOf, merged, periodsOf, weekdayOf } from '../../../domain/event/hours.js';
import type { Forecast } from '../../../domain/event/types.js';
import {
  periodsWords,
  readDailyWeather,
  readDraft,
  readPeriods,
  readZones,
  type Setting,
} from '../../../domain/input/index.js';
import { byDay } from '../../../domain/product/day-bullets.js';
import { wordsOn } from '../../../domain/product/passages.js';
import { LABEL_WORDS } from '../../../domain/product/read/prose.js';
import { type Bullet, CAUSES, type Weather } from '../../../domain/product/types.js';
import { textOn } from '../../../domain/product/write/group.js';
import type { FormValues } from '../../../platform/context.js';
import { mustBeClear, typedIn, zonesIn } from '../../../platform/ui/inputs.js';

const LABELLED = new RegExp(String.raw`^\s*[*•-]?\s*(${LABEL_WORDS})\s*(?:\.{3}|…|:(?!\d))(.*)$`, 'i');

/** A line with no label and no star carries on the bullet above it, as in a pasted product. */
function bulletsIn(text = ''): Bullet[] {
  const bullets: Bullet[] = [];
  for (const line of text.split(/\r?\n/).filter((item) => item.trim())) {
    const [, label, rest = ''] = LABELLED.exec(line) ?? [];
    const last = bullets.at(-1);
    if (label && !(last && /^\s+[^\s*]/.test(line))) bullets.push({ label: label.toUpperCase(), text: rest.trim() });
    else if (line.startsWith('*')) bullets.push({ label: '', text: line.slice(1).trim() });
    else if (last) last.text = `${last.text} ${line.trim()}`.trim();
    else throw fieldError('bullets', 'Begin each bullet with its label, such as IMPACTS...Fires will spread fast.');
  }
  return bullets;
}

/** The last product's bullets count as typed only when they were changed. One with no text was taken out. */
function changedBullets(typed: Bullet[], carried: readonly Bullet[]): Bullet[] {
  const isSame = (a: Bullet, b: Bullet): boolean => a.label.toUpperCase() === b.label.toUpperCase();
  // An empty field is more likely a slip than a wish for a product with no bullets.
  const removed = typed.length > 0 ? carried.filter((old) => !typed.some((bullet) => isSame(bullet, old))) : [];
  // Bullets with no label cannot be told apart, so they stand or change together.
  const textOf = (list: readonly Bullet[], like: Bullet): string =>
    list.flatMap((bullet) => (isSame(bullet, like) ? bullet.text : [])).join('\n');
  const changed = typed.filter((bullet) => textOf(typed, bullet) !== textOf(carried, bullet));
  return [...changed, ...removed.map(({ label }) => ({ label: label.toUpperCase(), text: '' }))];
}

function periodsIn(values: FormValues, setting: Setting, shownIn: string): Period[] {
  if (values.days?.length === 0) throw fieldError('days', 'Tick at least one day. To cancel none, discard the draft.');
  if (values.days)
    return merged(values.days.map((day) => day.split(' ').map(Number)).map(([start = 0, end = 0]) => ({ start, end })));
  const times = typedIn(values, 'times');
  const olds = setting.base && periodsOf(setting.base);
  if (olds && (times === undefined || times === periodsWords(olds, shownIn))) return olds;
  const { periods, problems } = readPeriods(times ?? '', setting);
  mustBeClear('times', problems);
  if (periods.length === 0) throw fieldError('times', 'Give a day, a start and an end, such as tomorrow noon-7pm.');
  if (periods.length > 1 && !setting.accepts?.includes('days'))
    throw fieldError('times', 'Give one period here, not several.');
  return periods;
}

/** A bullet that was written wins over the weather field, so its figures are the ones that are judged. */
function forecastIn(values: FormValues, periods: Period[], bullets: Bullet[], setting: Setting): Forecast {
  const { timeZone } = setting;
  const read = readDailyWeather(
    typedIn(values, 'weather') ?? '',
    periods.flatMap((period) => byDay(period, timeZone)),
    setting,
  );
  mustBeClear('weather', read.problems);
  const days = read.days.map(({ period, weather }) => {
    const causes = CAUSES.filter((cause) => values.causes?.includes(cause) || weather.causes?.includes(cause));
    const written = SUBJECTS.map(
      (subject) =>
        figuresIn(subject, wordsOn(weekdayOf(period.start, timeZone), textOn(subject, bullets) ?? ''))?.weather,
    );
    const all: Weather = Object.assign({}, weather, ...written, causes.length > 0 && { causes });
    return { period, weather: all };
  });
  return forecastOf(runTogether(days));
}

function pdsIn(values: FormValues, base: Period, setting: Setting): Part['pds'] {
  const typed = typedIn(values, 'pds');
  if (typed === undefined) return undefined;
  if (/^(?:no|none)$/i.test(typed)) return null;
  const { pds, problems } = readDraft(`pds ${typed.replace(/^(?:all|yes|pds)\b(?!\s+(?:but|except))/i, '')}`, {
    ...setting,
    base,
    ...(/^all\b/i.test(typed) && { marked: [] }),
  });
  mustBeClear('pds', problems);
  return pds;
}

export function partIn(values: FormValues, setting: Setting, carried: readonly Bullet[]): Part {
  const { office, timeZone } = setting;
  const typed = readZones(typedIn(values, 'typedZones') ?? '', setting);
  mustBeClear('typedZones', typed.problems);
  const zones = [...new Set([...zonesIn(values), ...typed.zones])].sort();
  const local = { ...setting, timeZone: setting.atlas.find(zones[0] ?? '', setting.kind)?.timeZone ?? timeZone };
  const periods = periodsIn(values, local, timeZone);
  const fields = Object.keys(values).filter((id) => id.split(' ')[0] === 'bullets');
  const lines = fields.sort().flatMap((id) => typedIn(values, id) ?? []);
  const bullets = changedBullets(bulletsIn(lines.join('\n')), carried);
  const texts = (['why', 'area', 'overviewHeadline', 'overview', 'note'] as const).map((id) => [
    id,
    typedIn(values, id),
  ]);
  const words: Words = { ...Object.fromEntries(texts), bullets: bullets.length > 0 ? bullets : undefined };
  const forecast = forecastIn(values, periods, bullets, local);
  return {
    office,
    zones,
    ...forecast,
    pds: pdsIn(values, { start: forecast.start, end: forecast.end }, local),
    words,
    reason: typedIn(values, 'reason'),
    requestedBy: typedIn(values, 'requestedBy'),
  };
}
