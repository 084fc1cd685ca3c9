import { writeFile } from 'node:fs/promises';
import { InputError, messageOf } from '../../base/errors.js';
import { listText } from '../../base/lists.js';
import { type Instant, timeText } from '../../base/time.js';
import { plannedZone } from '../../domain/input/planned-zone.js';
import type { Atlas, PlanZone } from '../../domain/plan/atlas.js';
import { MEASURE_KINDS, MEASURES } from '../../domain/plan/elements.js';
import type { FuelValues } from '../../domain/plan/fuels.js';
import type { Plan } from '../../domain/plan/schema.js';
import { evaluateWithDoubts, latestFuel } from '../../domain/weather/doubts.js';
import type { Evaluation } from '../../domain/weather/evaluate.js';
import { checkQuality, firstOf } from '../../domain/weather/quality-check.js';
import { type Place, placeOf, type SeriesRow, type Table } from '../../domain/weather/table/index.js';
import { readTableFile } from '../../platform/table-files.js';
import { chartOf, drawChart } from '../../platform/ui/chart.js';
import { type FuelVerdict, judgeFuels } from '../fuels/judge.js';
import { zonesOfPlaces } from '../fuels/place-zones.js';
import { placeNamer } from '../fuels/station-files.js';
import { isLike } from '../fuels/strays.js';
import { valueText } from '../fuels/values.js';

export interface FileQuestion extends FuelValues {
  zone: string;
  station?: string;
  /** A plan file to judge by, in place of the workspace's plans. */
  plan?: string;
  now?: Instant;
}

interface FileCheck {
  plan: Plan;
  zone: PlanZone;
  hours: SeriesRow[];
  weather: Evaluation;
  fuels: FuelVerdict;
  notes: string[];
}

/** Two stations' hours must never be mixed into one run. */
function placeFor({ places, notes }: Table, atlas: Atlas, zone: PlanZone, station: string | undefined): Place {
  const wanted = station?.trim().toUpperCase();
  const zones = zonesOfPlaces(atlas, places, zone);
  const codesOf = (place: Place): string[] => zones[places.indexOf(place)]?.codes ?? [];
  const named = places.filter(
    (place) =>
      !wanted ||
      [placeOf(place), place.station, place.stationId, place.location].some((name) => name?.toUpperCase() === wanted),
  );
  const [only, other] = named.length > 1 ? named.filter((place) => codesOf(place).includes(zone.code)) : named;
  if (!only || other) {
    const names = listText(places.map((place) => placeOf(place) || 'one with no name'));
    const fault = named.length === 0 ? `has no station "${station}"` : 'holds more than one place';
    throw new InputError('invalid', `The file ${fault}. It has ${names}; choose with --station.`);
  }
  if (named.length > 1) notes.add(`Only the rows for ${placeOf(only)} are judged.`);
  for (const place of named.filter((each) => each !== only && codesOf(each).length === 0)) {
    const fault = zones[places.indexOf(place)]?.fault;
    if (fault) notes.fault(`Line ${place.line}: ${fault} Its rows are left out.`);
    const name = place.zone ?? place.county;
    if (name && !isLike(name, [zone.name, zone.code])) continue;
    notes.leaveOut(
      `Line ${place.line} ${name ? `has "${name}", which may be meant for ${zone.name}` : 'names no zone'}.`,
      true,
    );
  }
  const own = listText(codesOf(only)) || (zones[places.indexOf(only)] && placeOf(only));
  if (own && !codesOf(only).includes(zone.code)) notes.add(`The file is for ${own}, and is taken for ${zone.code}.`);
  return only;
}

/** A download of fuels alone is taken at its last readings. Beside weather, one hour's value speaks for no other day. */
function fuelsIn(
  rows: SeriesRow[],
  { timeZone }: PlanZone,
  given: FuelValues,
): { values: FuelValues; notes: string[] } {
  const hasWeather = rows.some(({ wind, humidity }) => (wind ?? humidity) !== undefined);
  const values = { ...given };
  const notes = (['ffmc', 'bui', 'kbdi', 'fuel10h'] as const).flatMap((kind) => {
    const { row, doubt } = latestFuel(rows, kind);
    if (doubt && !hasWeather && given[kind] === undefined)
      return `The file's ${MEASURES[kind].name} is not used, since its latest may be unread. ${doubt.advice}`;
    const value = row?.[kind];
    if (!row || value === undefined || given[kind] !== undefined) return [];
    const last = `${valueText(kind, value)}, at ${timeText(row.time, timeZone)}`;
    if (hasWeather)
      return `The file's fuel column ends with ${last}. It is not used for the verdict on fuels: give fuels as options.`;
    values[kind] = value;
    return `Fuels are judged by the file's last reading: ${last}.`;
  });
  return { values, notes };
}

export async function checkFile(file: string, question: FileQuestion, atlas: Atlas): Promise<FileCheck> {
  const zone = plannedZone(atlas, question.zone);
  const { plan, timeZone } = zone;
  const table = await readTableFile(file, {
    now: question.now ?? Date.now(),
    windFactor: plan.outlook.windFactor,
    placeNamed: placeNamer({ atlas, plans: [plan] }),
  });
  const screened = placeFor(table, atlas, zone, question.station).hours(timeZone).map(checkQuality);
  // A value that is asked about stands in every hour, in place of the file's own.
  const asked = MEASURE_KINDS.flatMap((kind) => (question[kind] === undefined ? [] : [[kind, question[kind]]]));
  const hours = screened.map(({ reading }): SeriesRow => ({ ...reading, ...Object.fromEntries(asked) }));
  const setAside = screened.flatMap(({ reading, setAside }) =>
    setAside.map((what) => `${what} at ${timeText(reading.time, timeZone)}`),
  );
  if (setAside.length > 0) table.notes.add(`Set aside as impossible: ${firstOf(setAside)}.`);
  const weather = evaluateWithDoubts(plan, zone, hours, table.notes.doubts);
  const { values, notes } = fuelsIn(hours, zone, question);
  // The season is that of the weather that matters.
  const at = (weather.windows[0] ?? weather.near[0])?.start ?? question.now ?? hours.at(-1)?.time ?? Date.now();
  return {
    plan,
    zone,
    hours,
    weather,
    fuels: judgeFuels(plan, zone, values, at),
    notes: [...table.notes.all(), ...notes],
  };
}

export async function saveChart(path: string, { plan, zone, hours }: FileCheck): Promise<void> {
  const picture = await drawChart(chartOf(plan, zone, hours));
  if (!picture) throw new InputError('unreadable', 'The file holds no wind, humidity or temperature to chart.');
  await writeFile(path, picture.png).catch((error: unknown) => {
    throw new InputError('unreadable', `The chart cannot be saved (${messageOf(error)}).`);
  });
}
