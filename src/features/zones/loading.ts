import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { fieldError, InputError } from '../../base/errors.js';
import { isZip, readTextFile } from '../../base/files.js';
import { groupBy, listText, unique } from '../../base/lists.js';
import type { PlanZone } from '../../domain/plan/atlas.js';
import type { ZoneKind } from '../../domain/product/types.js';
import type { Context } from '../../platform/context.js';
import { NwsError } from '../../platform/nws/client.js';
import { sheetsOf } from '../../platform/table-files.js';
import { loadedZones } from '../../store/zones.js';
import { readZoneFile } from './files.js';
import { headerIn } from './headings.js';
import { type Saved, saveZones } from './save.js';
import type { Faults, ZoneRecord } from './sources.js';
import { addOutlines, listZones, unplacedAround } from './sync.js';

/** Past this, only GeoJSON is read: the whole country's outlines are far larger than any table. */
const LARGEST_TABLE = 8 * 2 ** 20;
const LARGEST_GEOJSON = 400 * 2 ** 20;
const MAX_NAMED = 12;

function textOf(file: string): string {
  const size = /json$/i.test(file) ? (statSync(file, { throwIfNoEntry: false })?.size ?? 0) : 0;
  if (size > LARGEST_GEOJSON) throw new InputError('unreadable', `${file} is over 400 MB. Simplify or split it.`);
  return size > LARGEST_TABLE ? new TextDecoder().decode(readFileSync(file)) : readTextFile(file);
}

/** The NWS's own files are named like `fz18mr25`, `z_18mr25` and `bp18mr25`. */
function kindInName(file: string): ZoneKind | undefined {
  const name = basename(file);
  if (/public|^z_\d|^bp\d/i.test(name)) return 'public';
  return /fire(?!wx)|^fz\d/i.test(name) ? 'fire' : undefined;
}

function counted(count: number, thing: string): string {
  return `${count} ${thing}${count === 1 ? '' : 's'}`;
}

function codesText(zones: readonly ZoneRecord[]): string {
  const codes = unique(zones.map(({ code }) => code));
  const rest = codes.length - MAX_NAMED;
  return listText(rest > 0 ? [...codes.slice(0, MAX_NAMED), `${rest} more`] : codes);
}

function missingText({ plan, kind, code, name, office }: PlanZone, source: string): string {
  return kind === 'public' && !plan?.offices[office]?.publicZones
    ? `The plan "${plan?.id}" uses fire zone ${code} (${name}) for statements too, but ${source} has no such public zone. List ${office}'s under \`publicZones\`.`
    : `The plan "${plan?.id}" lists ${kind} zone ${code} (${name}), which no longer exists according to ${source}.`;
}

function reportOf(source: string, entries: ZoneRecord[], { retired, missing }: Saved): string[] {
  const kinds = [...groupBy(entries, ({ kind }) => kind)].map(([kind, all]) => counted(all.length, `${kind} zone`));
  const outlines = counted(entries.filter(({ outline }) => outline).length, 'outline');
  return [
    `${source}: ${listText(kinds)}, with ${outlines}.`,
    ...(retired.length > 0 ? [`Dropped, since they are no longer listed: ${codesText(retired)}.`] : []),
    ...missing.map((zone) => missingText(zone, source)),
  ];
}

/** Each sheet of a workbook that has a zone column. A tab's name may say which kind it holds, as a file's does. */
async function zonesIn(file: string, kind: ZoneKind | undefined, faults: Faults): Promise<ZoneRecord[]> {
  if (!isZip(file)) return readZoneFile(file, textOf(file), kind ?? kindInName(file), faults);
  const sheets = await sheetsOf(file);
  const headed = sheets.filter(({ lines }) => headerIn(lines));
  const read = headed.length > 0 ? headed : sheets.slice(0, 1);
  for (const { name } of sheets.filter((sheet) => !read.includes(sheet)))
    faults.notes.push(`${file}: the sheet "${name}" has no zone column, and is not read.`);
  return read.flatMap(({ name, lines }) =>
    readZoneFile(`${file}, sheet "${name}"`, lines.join('\n'), kind ?? kindInName(name) ?? kindInName(file), faults),
  );
}

/** Gives the lines of a report. If any file cannot be used, nothing is loaded. */
export async function importZones(context: Context, files: string[], kind?: ZoneKind): Promise<string[]> {
  const sources: { file: string; faults: Faults; entries: ZoneRecord[] }[] = [];
  for (const file of files) {
    const faults: Faults = { notes: [], hasLostRow: false };
    sources.push({ file, faults, entries: await zonesIn(file, kind, faults) });
  }
  const lines: string[] = [];
  for (const { file, entries, faults } of sources) {
    // A row that could not be read may be that of a zone which seems to have gone.
    const saved = await saveZones(context, entries, { isExcerpt: faults.hasLostRow });
    const more = faults.notes.length - MAX_NAMED;
    lines.push(...reportOf(file, entries, saved), ...faults.notes.slice(0, MAX_NAMED));
    if (more > 0) lines.push(`${file} has ${counted(more, 'more fault')}.`);
  }
  return lines;
}

/** Outlines are fetched for the plans' offices, the workspace's, and `others`, and to find an office's neighbours. */
export async function syncZones(
  context: Context,
  others: string[],
  signal?: AbortSignal,
): Promise<{ lines: string[]; fault?: string }> {
  const { nws, workspace } = context;
  if (!nws) throw new InputError('unavailable', 'NWS_API_URL is off. Turn it on, or use `firewx zones import`.');
  const unknown = others.find((office) => !workspace.allOffices.has(office));
  if (unknown) throw fieldError('office', `${unknown} is not a forecast office.`);
  const planned = workspace.plans.flatMap((plan) => Object.keys(plan.offices));
  const offices = new Set([...planned, ...Object.keys(workspace.offices), ...others]);
  const entries = await listZones(nws, signal).catch((error: unknown) => {
    throw error instanceof NwsError ? new InputError('unavailable', `${error.message} No zones were changed.`) : error;
  });
  // The outlines take minutes, and an office needs only the names to begin drafting.
  if ((await loadedZones(context.store.read)).size === 0) await saveZones(context, entries);
  const seeking = Object.keys(workspace.offices).filter(
    (id) => !planned.includes(id) && !workspace.atlas.neighbours?.[id],
  );
  const around = unplacedAround(entries, seeking);
  const undrawn = await addOutlines(nws, entries, (zone) => offices.has(zone.office ?? '') || around.has(zone), signal);
  const lines = reportOf('api.weather.gov', entries, await saveZones(context, entries));
  if (undrawn.length === 0) return { lines };
  return { lines, fault: `No outline came for ${codesText(undrawn)}. The rest is loaded. Try again later.` };
}
