import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { reportsFrom } from '../../../src/features/fuels/import.js';
import { readStationFile } from '../../../src/features/fuels/station-files.js';
import { checkFile } from '../../../src/features/scan/file-check.js';
import { observationsFrom } from '../../../src/features/verification/files.js';
import { workspaceFrom } from '../../../src/platform/config/load.js';
import { folderOf } from '../../cli/product-commands.js';

const now = Date.parse('2026-05-03T20:00Z');
const workspace = workspaceFrom({});

function saved(...lines) {
  const file = join(folderOf({}), 'table');
  writeFileSync(file, lines.join('\n'));
  return file;
}

async function fuels(file, zone?) {
  const { stations } = await readStationFile(workspace, file, { zone, now, daily: true });
  return reportsFrom(stations, 'table', now).map(({ zone, value }) => `${zone} ${value}`);
}

const check = (file, station?) => checkFile(file, { zone: 'WIZ063', station, now }, workspace.atlas);
const twoPlaces = (heading, first, second, hour = 15) =>
  saved(
    `${heading},time,temp,rh,wind`,
    ...[12, 13, 14].map((at) => `${first},2026-05-02 ${at}:00,80,45,20`),
    ...[0, 1, 2].map((at) => `${second},2026-05-02 ${hour + at}:00,80,15,20`),
  );

test.each(['County', 'Zone', 'Zone name', 'Area'])('a %s column of zone names sorts the rows', async (heading) => {
  const file = saved(`${heading},Date,FFMC`, 'Dane,2026-05-01,88', 'Sauk County,2026-05-02,96');
  expect(await fuels(file, 'Dane')).toEqual(['WIZ063 88']);
  expect(await fuels(file)).toEqual(['WIZ063 88', 'WIZ056 96']);
  expect((await check(twoPlaces(heading, 'Dane', 'Sauk'))).weather.weather).toBe('below');
});

test.each(['Location', 'Sensor ID', 'Logger'])('a %s column keeps its rows apart', async (heading) => {
  const file = twoPlaces(heading, 'Ridge', 'Marsh');
  await expect(check(file)).rejects.toThrow('Ridge and Marsh; choose with --station');
  expect((await check(file, 'marsh')).weather.weather).toBe('critical');
});

test("one station's two instruments are judged apart", async () => {
  const file = twoPlaces('station,sensor', 'ROME,1', 'ROME,2', 12);
  const { inZone } = await observationsFrom(workspace, [file], { now });
  expect([...inZone('WIZ035')].map(([first]) => first?.humidity)).toEqual([45, 15]);
});

test.each([
  ['Kit', 'red', 'blue'],
  ['No', '1', '2'],
])('one shared time shows that a column called %s may tell places apart', async (heading, first, second) => {
  await expect(check(twoPlaces(heading, first, second, 14))).rejects.toThrow(
    `"${heading}" has ${first} and ${second}. If it names places or instruments, head it "location".`,
  );
});

test('with no shared time, a note says that the rows were taken for one place', async () => {
  const { notes } = await check(twoPlaces('Kit', 'red', 'blue'));
  expect(notes.join()).toContain('"Kit" has red and blue, but its rows are taken for one place.');
});

test('fuel rows that disagree are refused for that', async () => {
  const file = saved('Date,FFMC', '2026-05-01,88', '2026-05-01,96');
  await expect(fuels(file, 'Dane')).rejects.toThrow('Lines 2 and 3 give different values for the same time.');
});

test('a file for another county is judged, and a note says so', async () => {
  const { notes } = await check(saved('County,time,rh,wind', 'Sauk,2026-05-02 13:00,15,20'));
  expect(notes).toContain('The file is for WIZ056, and is taken for WIZ063.');
});

test('two files that name no station and disagree are not merged in silence', async () => {
  const files = [45, 15].map((rh) => saved('time,rh,wind', `2026-05-02 13:00,${rh},20`));
  const given = await observationsFrom(workspace, files, { zone: 'Dane', now });
  expect([...given.inZone('WIZ063')]).toHaveLength(1);
  expect(given.notes().join()).toContain('disagree in 1 of their hours');
});

test('a fuel stick that reads nought has failed', async () => {
  expect(await fuels(saved('Date,fuel10h', '2026-05-01,7', '2026-05-02,0'), 'Dane')).toEqual(['WIZ063 7']);
});

test('a state column tells apart counties of one name', async () => {
  const file = saved('State,County,Date,FFMC', 'WI,Iowa,5/2/2026,95', 'Iowa,Iowa,5/2/2026,88', 'MN,Dane,5/2/2026,70');
  expect(await fuels(file)).toEqual(['WIZ062 95', 'IAZ063 88']);
});

test('a listed station is known with RAWS or its number beside its name, but not with another number', async () => {
  const rows = ['Lime Kiln RAWS,5/2/2026,6', 'Craig Valley (444002),5/2/2026,7', 'Stony Fork (999999),5/2/2026,8'];
  expect(await fuels(saved('Station,Date,10 hr', ...rows))).toEqual(['VAZ020 6', 'VAZ018 7']);
});

test.each([
  ...['WI063', 'wiz 063', 'WIZ-063', 'WI 63', 'WI_Z063', 'Wisconsin zone 63', 'Dane (WIZ063)', 'WIZ063 - Dane'].map(
    (cell) => ['Zone', cell],
  ),
  ...['WI,63', 'Wisconsin,063', 'wi,63.0', 'WI,Z063', 'WI,FWZ 63'].map((cells) => ['State,Zone', cells]),
  ['St,Zone Number', 'WI,63'],
  ['Zone name,Zone #', 'Dane,WI063'],
  ['STATE,ZONE,STATE_ZONE', 'WI,063,WI063'],
  ['County', 'WIZ 063'],
])('under %s, %s is a zone', async (heading, cells) => {
  expect(await fuels(saved(`Date,${heading},FFMC`, `2026-05-01,${cells},88`))).toEqual(['WIZ063 88']);
});

test.each([
  ['Zone', '63', 'add a state column'],
  ['Zone', 'WIZ063-064', 'not a fire zone'],
  ['Zone', 'Sauk (WIZ063)', 'WIZ063 is Dane'],
  ['County', 'WI063', "may be a county's number"],
  ['State,County', 'WI,63', 'only a number'],
])('under %s, %s is not guessed at', async (heading, cells, why) => {
  const file = saved(`Date,${heading},FFMC`, `2026-05-01,${cells},88`);
  await expect(fuels(file)).rejects.toThrow(new RegExp(`^Line 2: .*${why}`));
});

test('two spellings of a zone are one place, and an unknown zone costs only its row', async () => {
  const rows = ['WI063', 'WIZ 063', 'WI-63'].map((zone, at) => `${zone},2026-05-02 1${at + 2}:00,80,15,20`);
  const file = saved('Zone,time,temp,rh,wind', ...rows, 'WI 999,2026-05-02 12:00,80,15,20');
  const { weather, notes } = await checkFile(file, { zone: 'wi 63', now }, workspace.atlas);
  expect(weather.weather).toBe('critical');
  expect(notes.join()).toContain('Line 5: WIZ999 is not a fire zone');
  const verified = await observationsFrom(workspace, [file], { now });
  expect([...verified.inZone('WIZ063')].map(({ length }) => length)).toEqual([3]);
  expect(verified.notes().join()).toContain('Line 5: WIZ999 is not a fire zone');
});

test.each([
  ['30+', 15, 'critical'],
  ['SW 30+ mph', 15, 'critical'],
  ['>30', 15, 'critical'],
  ['5+', 15, 'unknown'],
  ['5+', 70, 'below'],
])('a wind of %s is at least that, so at %i percent the verdict is %s', async (wind, humidity, verdict) => {
  const rows = [12, 13, 14].map((at) => `2026-05-02 ${at}:00,80,${humidity},${wind}`);
  expect((await check(saved('time,temp,rh,wind', ...rows))).weather.weather).toBe(verdict);
});

test.each(['"Dane, WI"', '"Dane County, Wisconsin"', 'Dane WI', 'Dane (WI)', '"Dane, Wis."', 'WI - Dane', 'Dane Cnty'])(
  '%s is Dane',
  async (name) => {
    expect(await fuels(saved('County,Date,FFMC', `${name},2026-05-02,88`))).toEqual(['WIZ063 88']);
    expect((await check(twoPlaces('County', 'Sauk', name))).weather.weather).toBe('critical');
  },
);

test.each(['"Dane, VA"', '"Dane, CO"', '"Highland, West Virginia"'])(
  '%s is not taken for a county of another state',
  async (name) => {
    await expect(fuels(saved('County,Date,FFMC', `${name},2026-05-02,88`))).rejects.toThrow('No plan has a zone');
  },
);

test.each(['Sauk Cnt', 'Sauk (river bottoms)', '"Sauk, WX"', 'Sauk 2'])('%s holds back an older Sauk', async (name) => {
  const file = saved('County,Date,FFMC', 'Dane,2026-05-01,88', 'Sauk,2026-05-01,96', `${name},2026-05-02,70`);
  expect(await fuels(file)).toEqual(['WIZ063 88']);
});

test('a county that is written in two ways has one newest value', async () => {
  const file = saved('County,Date,FFMC', 'Dane,2026-05-01,96', '"Dane, WI",2026-05-02,70');
  expect(await fuels(file)).toEqual(['WIZ063 70']);
});

test.each([
  [['Date,Dane,,Sauk,', ',FFMC,BUI,FFMC,BUI', '5/2/2026,91,41,92,42']],
  [[',Dane,,Sauk,', 'Date,FFMC,BUI,FFMC,BUI', '5/2/2026,91,41,92,42']],
  [['Date,FFMC,,BUI,', ',Dane,Sauk,Dane,Sauk', '5/2/2026,91,92,41,42']],
  [['FFMC / BUI', 'County,5/1,5/2', 'Dane,80/30,91/41', 'Sauk,81/31,92 / 42']],
])('two measures for each county are read from %j', async (lines) => {
  expect((await fuels(saved(...lines))).sort()).toEqual(['WIZ056 42', 'WIZ056 92', 'WIZ063 41', 'WIZ063 91']);
});

test('a lone figure under a title of two measures is not guessed', async () => {
  await expect(fuels(saved('FFMC / BUI', 'County,5/1,5/2', 'Dane,80/30,91'))).rejects.toThrow('names 2 measures');
});
