import type { Context } from '../context.js';
import { nextShift } from '../coordination/deadlines.js';
import { groupBy, listText, unique } from '../lists.js';
import type { PlanZone } from '../plan/atlas.js';
import type { Plan } from '../plan/schema.js';
import type { Range, Weather } from '../product/types.js';
import { buttons, escaped, joined, md, section, smallPrint } from '../slack/blocks.js';
import { forecastersOf } from '../slack/cards/summary.js';
import { typing } from '../slack/refs.js';
import type { Block, SlackMessage } from '../store/messages.js';
import { HOUR, type Instant, local, periodText, timeText } from '../time.js';
import { type Hour, valuesOf } from '../weather/series.js';
import { periodWords, weatherWords, zonesWords } from '../words/index.js';
import { envelope, type Findings, type Spell } from './findings.js';

const COMPASS = ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW'];
const MOST_NAMED = 30;

type Step = 'warning' | 'watch' | 'headsup';

/** What the plan's lead times allow for weather that begins then, the more urgent first. */
export function stepsFor({ leadHours: { watch, warning } }: Plan, start: Instant, now: Instant): [Step, ...Step[]] {
  const lead = (start - now) / HOUR;
  if (lead > watch.max) return ['headsup'];
  if (lead > warning.max) return ['watch'];
  return lead >= watch.min ? ['warning', 'watch'] : ['warning'];
}

function weatherOf(hours: Hour[]): Weather {
  const range = (element: 'wind' | 'gust' | 'humidity' | 'temperature'): Range | undefined => {
    const values = valuesOf(hours, element).map(Math.round);
    return values.length > 0 ? { low: Math.min(...values), high: Math.max(...values) } : undefined;
  };
  const points = groupBy(valuesOf(hours, 'direction'), (degrees) => COMPASS[Math.round(degrees / 45) % 8]);
  const [commonest] = [...points].sort((a, b) => b[1].length - a[1].length);
  const [wind, gust] = [range('wind'), range('gust')?.high];
  return {
    direction: commonest?.[0],
    wind,
    gust: gust !== undefined && gust > (wind?.high ?? 0) ? gust : undefined,
    humidity: range('humidity'),
    temperature: range('temperature'),
  };
}

function names(zones: PlanZone[]): string {
  const all = unique(zones.map(({ name }) => name)).sort();
  return listText(
    all.length > MOST_NAMED ? [...all.slice(0, MOST_NAMED - 1), `${all.length - MOST_NAMED + 1} more`] : all,
  );
}

function byDay<Item extends { day: string; start: Instant }>(items: Item[]): [Item, ...Item[]][] {
  return [
    ...groupBy(
      items.toSorted((a, b) => a.start - b.start),
      ({ day }) => day,
    ).values(),
  ];
}

function offer({ workspace, clock }: Context, plan: Plan, office: string, spells: [Spell, ...Spell[]]): Block[] {
  const zones = spells.map(({ zone }) => zone);
  const { timeZone } = spells[0].zone;
  const period = envelope(spells);
  const weather = weatherWords(weatherOf(spells.flatMap(({ hours }) => hours)));
  const codes = zones.map(({ code }) => code);
  const where = zonesWords(codes, { atlas: workspace.atlas, office, kind: 'fire' });
  const words = `${where} ${periodWords(period, workspace.allOffices.get(office)?.timeZone ?? timeZone)} ${weather}`;
  return [
    ...section(md`*Critical: ${periodText(period, timeZone)}*\n${names(zones)}\n${weather}`),
    ...buttons([
      ...stepsFor(plan, period.start, clock()).map((step) =>
        step === 'headsup'
          ? typing('Write a heads-up', `for ${office} headsup ${words}`, 'runForm')
          : typing(`Draft a ${step}`, `for ${office} ${step} draft ${words}`),
      ),
      typing(`Chart for ${spells[0].zone.name}`, `check ${spells[0].zone.code}`),
    ]),
  ];
}

/** `eased` lists what was critical when the office last heard, and is no longer. */
export function promptFor(
  context: Context,
  plan: Plan,
  office: string,
  found: Findings,
  eased: Omit<Spell, 'hours' | 'end'>[],
): SlackMessage {
  const now = context.clock();
  const dayText = (time: Instant): string => local(time, plan.timeZone).toFormat('ccc LLL d');
  const open = byDay(found.critical.filter(({ covered }) => !covered));
  const zonesIn = (spells: { zone: PlanZone }[]): string => names(spells.map(({ zone }) => zone));
  const seams = byDay(found.seams).flatMap((seams) =>
    [...groupBy(seams, ({ theirs, has }) => `${theirs.office} ${has}`).values()].map((same) => {
      const [{ theirs, has, start }] = same;
      const [other, own] = [names(same.map((seam) => seam.theirs)), names(same.map(({ ours }) => ours))];
      const what =
        has === 'criteria' ? `${theirs.office}'s forecast meets its criteria in` : `${theirs.office} has a ${has} for`;
      return md`*Seam, ${dayText(Math.max(start, now))}:* ${what} ${other}. You have no headline next door, in ${own}.`;
    }),
  );
  const lines = [
    ...byDay(eased).map((spells) => md`*No longer critical, ${dayText(spells[0].start)}:* ${zonesIn(spells)}.`),
    ...byDay(found.near).map(
      (spells) => md`*Near-critical, ${periodText(envelope(spells), plan.timeZone)}:* ${zonesIn(spells)}.`,
    ),
    ...seams,
    found.unknown.length > 0 && md`*Not known:* there is no usable forecast for ${names(found.unknown)}.`,
  ];
  const pressing = open.some(([{ start }]) => stepsFor(plan, start, now)[0] !== 'headsup');
  const shift = pressing && nextShift(plan, now);
  const days = listText(open.map(([{ start }]) => dayText(start)));
  const title = joined(
    [
      (pressing || found.seams.some(({ has }) => has !== 'criteria')) && forecastersOf(context, office),
      open.length > 0
        ? `The forecast meets the ${plan.name} weather criteria on ${days}.`
        : `The ${plan.name} fire weather outlook has changed.`,
      shift && `The fuel contacts should hear by ${timeText(shift.send, plan.timeZone)}.`,
    ],
    ' ',
  );
  return {
    text: escaped(title),
    blocks: [
      ...section(title),
      ...open.flatMap((spells) => offer(context, plan, office, spells)),
      ...section(joined(lines)),
      ...smallPrint('From the scan of the forecast grids. It judges weather only, and has drafted and sent nothing.'),
    ],
  };
}
