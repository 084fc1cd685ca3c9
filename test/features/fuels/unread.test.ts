import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { reportsFrom } from '../../../src/features/fuels/import.js';
import { readStationFile } from '../../../src/features/fuels/station-files.js';
import { checkFile } from '../../../src/features/scan/file-check.js';
import { casesOf } from '../../../src/features/verification/cases.js';
import { observationsFrom } from '../../../src/features/verification/files.js';
import { workspaceFrom } from '../../../src/platform/config/load.js';
import { folderOf } from '../../cli/product-commands.js';

const now = Date.parse('2026-05-03T20:00Z');
const workspace = workspaceFrom({});

function saved(sheet) {
  const file = join(folderOf({}), 'table');
  writeFileSync(file, sheet.replaceAll(' // ', '\n'));
  return file;
}

async function fuels(sheet, zone?) {
  const { stations, notes } = await readStationFile(workspace, saved(sheet), { zone, now, daily: true });
  const reports = reportsFrom(stations, 'table', now, notes);
  return reports.map(({ zone, kind, value }) => `${zone} ${kind} ${value}`).join();
}

const check = (sheet, zone = 'NYZ208') => checkFile(saved(sheet), { zone, now }, workspace.atlas);
const HEAD = 'Date,Time,Temp,RH,Wind,Gust';
const mild = (hour) => `5/2/2026,${hour}:00,80,20,12,22`;
const day = (row) => `${HEAD} // ${mild(12)} // ${mild(13)} // ${row} // ${mild(15)}`;
const beside = (heading, first, second = first) =>
  `Date,Time,Temp,RH,Wind,${heading} // 5/2/2026,13:00,80,20,12,${first} // 5/2/2026,14:00,80,20,12,${second}`;

test.each([
  ['a column of an unknown name', beside('Rafale', 31), '"Rafale"'],
  ['a column with no heading', beside('Notes,', ',31'), '"column 7"'],
  ['a gust in the notes', beside('Notes', 'gusts to 35', 'G32 at ridge'), 'gusts to 35'],
  ['a gust in a footnote', `${day(mild(14))} // Gusts reached 40 after 2 PM`, 'Gusts reached 40'],
  ['a row that cannot be split', day('5/2/2026,14:00,"80,20,22,35'), 'Line 4'],
  ['a row under a hash', day('########,14:00,80,20,22,35'), 'Line 4'],
  ['a narrower table above', `Time,RH,Gust // 5/1/2026 13:00,20,35 // ${day(mild(14))}`, 'line 1'],
  ['a second table', `${day(mild(14))} // Day,Hour,RH,Temp,Wind,Gust // 5/3/2026,13,20,80,22,35`, 'line 6'],
  ['two bad cells', `${HEAD} // ${mild(12)} // 5/2/2026,13:00,80,2O,22,35 // 5/2/2026,14:00,80,2l,22,35`, '"2O"'],
  ['an impossible gust', `${HEAD} // 5/2/2026,14:00,80,20,12,30 // 5/2/2026,15:00,80,20,12,300`, '300'],
  ['a wind that may be metric', 'Time,Temp (C),RH,Wind // 5/2/2026 13:00,27,20,30 // 5/2/2026 14:00,27,20,30', 'mph'],
  ['a misspelt zone', `Zone,${HEAD} // NYZ208,${mild(12)} // NYZ2O8,${mild(13)}`, 'NYZ2O8'],
])('%s leaves the weather unknown, and is named', async (_, sheet, named) => {
  const { weather, why } = (await check(sheet)).weather;
  expect([weather, why.join()]).toEqual(['unknown', expect.stringContaining(named)]);
});

test.each([
  ['a dew point', beside('Dew point', 31), 'Columns not read: Dew point.', 'below'],
  ['figures under the wind', beside('Crew', 4), 'Columns not read: Crew.', 'below'],
  ['a total', `${day(mild(14))} // 5/2/2026,Average,80,20,12,22`, 'Rows of totals'],
  ['the criteria', `${day(mild(14))} // Criteria are gusts over 25 and RH under 30`, 'Line 6'],
  ['a bad cell in a damp hour', day('5/2/2026,14:00,80,60,12,3O'), '"3O"'],
])('%s is named, and cannot change the verdict', async (_, sheet, named, verdict = 'near-critical') => {
  const { weather, notes } = await check(sheet);
  expect([weather.weather, notes.join()]).toEqual([verdict, expect.stringContaining(named)]);
});

test.each([
  ['FFMC by county and date // County,5/1/2026,5/2/2026 // Dane,91,94 // Sauk,90,', 'WIZ063 ffmc 94,WIZ056 ffmc 90'],
  ['County,Index,1-May,2-May // Dane,FFMC,91,94 // ,BUI,40,44', 'WIZ063 ffmc 94,WIZ063 bui 44'],
  [
    'FFMC,5/1,5/2 // Dane,91,94 // Sauk,88,89 // BUI,5/1,5/2 // Dane,40,44',
    'WIZ063 ffmc 94,WIZ063 bui 44,WIZ056 ffmc 89',
  ],
  ['FFMC // ,Obs,Fcst // County,5/2,5/3 // Dane,91,94', 'WIZ063 ffmc 91'],
  [',FFMC,,BUI, // County,5/1,5/2,5/1,5/2 // Dane,91,94,40,44', 'WIZ063 ffmc 94,WIZ063 bui 44'],
  [',5/1/2026,,5/2/2026, // County,FFMC,BUI,FFMC,BUI // Dane,91,40,94,44', 'WIZ063 ffmc 94,WIZ063 bui 44'],
  ['FFMC // Date,Dane,Sauk,Change // 5/2/2026,94,93,99', 'WIZ063 ffmc 94,WIZ056 ffmc 93'],
  ['Date,Dane FFMC,Lime Kiln 10-hr // 5/2/2026,94,7', 'WIZ063 ffmc 94,VAZ020 fuel10h 7'],
  [',5/1,5/2 // Dane,, // FFMC,91,94 // Sauk,, // FFMC,80,85', 'WIZ063 ffmc 94,WIZ056 ffmc 85'],
  [',FFMC,5/1,5/2 // ,Dane,91,94 // ,Nowhere,80,85', 'WIZ063 ffmc 94'],
  ['Date,Area,FFMC // 5/2/2026,Dane,94 // 5/2/2026,Suak,90 // 5/2/2026,Rock,85', 'WIZ063 ffmc 94,WIZ069 ffmc 85'],
  ['Date,County,FFMC // 5/2/2026,Marinette,94', 'WIZ013 ffmc 94,WIZ073 ffmc 94'],
  ['Date,County,FFMC // 5/2/2026,Marinette (north),94', 'WIZ013 ffmc 94'],
  ['Date,County,FFMC Today // 5/2/2026,Iowa,94 // 5/2/2026,Dane,90', 'WIZ062 ffmc 94,WIZ063 ffmc 90'],
  ['Date,FFMC // Dane, // 5/1/2026,88 // Sauk, // 5/2/2026,95', 'WIZ063 ffmc 88,WIZ056 ffmc 95'],
  ['Date,County,FFMC // 5/2/2026,Dane,88 // Forecast,, // 5/3/2026,Dane,95', 'WIZ063 ffmc 88'],
  ['Date,County,FFMC,BUI // 5/1/2026,Dane,95,40 // 5/2/2026,Dane,72 (rain),30', 'WIZ063 ffmc 72,WIZ063 bui 30'],
  ['Date,County,FFMC,BUI // 5/1/2026,Dane,95,40 // 5/2/2026,Dane,72 or 82,30', 'WIZ063 bui 30'],
  ['Date,County,FFMC // 5/1/2026,Dane,95 // 5/1/2026,Sauk,90 // 5/22026,Dane,72', 'WIZ056 ffmc 90'],
  ['Date,County,FFMC // 4/30/2026,Dane,95 // 5/12026,Dane,72 // 5/2/2026,Dane,80', 'WIZ063 ffmc 80'],
])('the fuels of %s', async (sheet, stored) => {
  expect(await fuels(sheet)).toBe(stored);
});

test.each([
  ['County,5/1/2026,5/2/2026 // Dane,91,94', 'Line 2 does not say'],
  ['FFMC // County,5/1 // Dane,91 // DMC, // County,5/2 // Dane,60', 'Line 6 does not say'],
  ['FFMC forecast // Date,County,FFMC // 5/2/2026,Dane,95', 'no observed fuel value'],
])('nothing is stored from %s', async (sheet, cause) => {
  await expect(fuels(sheet)).rejects.toThrow(cause);
});

test("the day before's value does not stand in for one that could not be read", async () => {
  const sheet = 'Date,FFMC // 5/1/2026,95 // 5/2/2026,7Z';
  await expect(fuels(sheet, 'Dane')).rejects.toThrow('"7Z"');
  expect((await check(sheet, 'WIZ063')).fuels.fuels).toBe('unknown');
});

test.each([
  [day(mild(14)), 'false alarm'],
  [`${day(mild(14))} // 5/3/2026,12:00,80,20,12,22 // 5/3/2026,1 30,80,20,22,35`, 'false alarm'],
  [day('5/2/2026,2 30 PM,80,20,22,35'), 'unverified'],
  [beside('Rafale', 31), 'unverified'],
  [day('5/2/2026,14:00,80,2O,22,35'), 'unverified'],
  [day('5/2/2026,14:00,80,60,12,3O'), 'false alarm'],
])('a warning is a false alarm only if nothing unread could bear it out (%#)', async (sheet, outcome) => {
  const { inZone } = await observationsFrom(workspace, [saved(sheet)], { zone: 'NYZ208', now });
  const warning = { start: Date.parse('2026-05-02T16:00Z'), end: Date.parse('2026-05-02T20:00Z'), notices: [] };
  expect(casesOf(workspace.atlas.find('NYZ208'), [warning], inZone('NYZ208'), now)).toMatchObject([{ outcome }]);
});

test.each([
  ['Min RH', 20, 'unknown'],
  ['RH_Min', 20, 'unknown'],
  ['RH 2', 20, 'unknown'],
  ['Sling RH (%)', 20, 'unknown'],
  ['Min RH', 55, 'below'],
  ['Max RH', 90, 'below'],
  ['Forecast RH', 20, 'below'],
])('beside a humidity of 60, a %s of %i leaves the weather %s', async (heading, value, verdict) => {
  const rows = [13, 14, 15].map((hour) => `5/2/2026,${hour}:00,80,60,22,35,${value}`);
  const { weather, why } = (await check([`${HEAD},${heading}`, ...rows].join(' // '))).weather;
  expect([weather, why.join().includes(heading)]).toEqual([verdict, verdict === 'unknown']);
});

test.each([
  ['Date,County,FFMC // 5/1/2026,Dane,95 // 5/1/2026,Sauk,90 // 5/2/2026,Dnae,72', 'WIZ056 ffmc 90'],
  ['Date,County,FFMC // 5/1/2026,Dane,95 // 5/2/2026,Sauk,90 // 5/2/2026,,72', 'WIZ056 ffmc 90'],
  ['Date,Zone,FFMC // 5/1/2026,WIZ063,95 // 5/1/2026,WIZ056,90 // 5/2/2026,WIZO63,72', 'WIZ056 ffmc 90'],
  ['Date,County,FFMC // 5/1/2026,Dnae,95 // 5/2/2026,Dane,72', 'WIZ063 ffmc 72'],
  ['Date,County,FFMC // 5/1/2026,Dane,95 // 5/1/2026,Sauk,90 // Today,Dane,72', 'WIZ056 ffmc 90'],
  ['FFMC // County,5/1,Today 5/2 // Dane,95,72', 'WIZ063 ffmc 72'],
  ['FFMC // County,5/1,5/2,Today (fcst),Change // Dane,95,72,90,23', 'WIZ063 ffmc 72'],
  ['Date,County,FFMC // 5/2/2026,Dane,93 (VH)', 'WIZ063 ffmc 93'],
])('no older value passes for the newest in %s', async (sheet, stored) => {
  expect(await fuels(sheet)).toBe(stored);
});

test.each([
  ['FFMC // County,5/1,5/2,Today // Dane,91,95,72', '"Today"'],
  ['FFMC // County,5/2,Current // Dane,95,72', '"Current"'],
  ['FFMC // County,5/1,5/2,Sun // Dane,91,95,72', '"Sun"'],
  ['FFMC // County,5/1,5/2,5/33 // Dane,91,95,72', '"5/33"'],
  ['County,FFMC 5/2,FFMC Today // Dane,95,72', '"FFMC Today"'],
  ['Date,County,FFMC,Today // 5/2/2026,Dane,95,72', '"Today"'],
  ['Date,Station,10-hr // 5/1/2026,Lime Kiln,6 // 5/2/2026,Lime Klin,12', '"Lime Klin"'],
])('%s is refused, naming %s', async (sheet, named) => {
  await expect(fuels(sheet)).rejects.toThrow(named);
});

test('figures with no heading just after a measure may be its own, so it is not used', async () => {
  const { hours, weather } = await check(beside('', 31));
  expect(hours.map(({ wind }) => wind)).toEqual([undefined, undefined]);
  expect(weather.weather).toBe('unknown');
  expect(weather.why.join()).toContain('after those of "Wind" have no heading');
});
