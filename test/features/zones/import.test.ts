import { expect, test } from 'vitest';
import { mustBeSound } from '../../../src/domain/coordination/checks.js';
import { atlasOf } from '../../../src/domain/plan/atlas.js';
import { readZoneFile } from '../../../src/features/zones/files.js';
import { neighboursOf, officeAt, pointsIn, zoneAt } from '../../../src/features/zones/places.js';
import { workspaceFrom } from '../../../src/platform/config/load.js';
import { DRY_DAY, FRIDAY, rfw, sps, vtec } from '../../domain/product/made-up.js';
import { collection, feature, mapRoom, table, VALLEY } from './made-up.js';

const countyRow = (zone, office, name, fips, timeZone = 'E') =>
  `${zone.slice(0, 2)}|${zone.slice(3)}|${office}|${name}|${zone.replace('Z', '')}|Any|${fips}|${timeZone}||42.3|-74.0`;

test('one code is two places, and a plan keeps its own zone', async () => {
  const room = await mapRoom();
  const lines = await room.import({
    'fire.tsv': table('COZ211,BOU,High Park,M', 'WIZ063,GRB,Elsewhere,E'),
    'public.tsv': table('COZ211,GJT,Low Mesa,M'),
  });
  expect(lines).toEqual(['fire.tsv: 2 fire zones, with 0 outlines.', 'public.tsv: 1 public zone, with 0 outlines.']);
  const atlas = await room.atlas();
  expect(atlas.find('COZ211')).toMatchObject({ name: 'High Park', office: 'BOU', timeZone: 'America/Denver' });
  expect(atlas.find('COZ211', 'public')).toMatchObject({ name: 'Low Mesa', office: 'GJT' });
  expect(atlas.find('WIZ063')).toMatchObject({ name: 'Dane', office: 'MKX' });
});

test("a zone's time zone is the table's, unless the plan gives that zone one", () => {
  const [plan] = workspaceFrom({ plans: ['iowa'] }).plans;
  const zones = { IAZ004: 'Emmet', IAZ005: { name: 'Kossuth', timeZone: 'America/Phoenix' }, IAZ006: 'Winnebago' };
  const table = ['IAZ004', 'IAZ005'].map((code) => ({ code, kind: 'fire', timeZone: 'America/Denver' }));
  const atlas = atlasOf([{ ...plan, offices: { DMX: { backups: [], zones } } }], table);
  expect(atlas.all().map(({ timeZone }) => timeZone)).toEqual(['America/Denver', 'America/Phoenix', 'America/Chicago']);
});

test.each([
  ['HIZ001', 'HFO', 'H', 'Pacific/Honolulu'],
  ['AKZ787', 'AFC', 'h', 'America/Adak'],
  ['VAZ524', 'AKQ', 'e', 'America/New_York'],
  ['AZZ101', 'VEF', 'm', 'America/Phoenix'],
  ['FLZ014', 'TAE', 'CE', 'America/New_York'],
])('%s of %s, marked %s, keeps the time of %s', (code, office, letters, timeZone) => {
  expect(readZoneFile('t', countyRow(code, office, 'A', '51700', letters), undefined)).toMatchObject([
    { code, timeZone },
  ]);
});

test.each([
  ['COZ221,KPUB,Mountain', { office: 'PUB', timeZone: 'America/Denver' }],
  ['CO 221,WFO PUB,MDT', { code: 'COZ221', office: 'PUB', timeZone: 'America/Denver' }],
  ['COZ221,PUB,MST', { timeZone: 'America/Denver' }],
  ['COZ221,PUB,MT', { timeZone: 'America/Denver' }],
  ['AZZ101,VEF,Mountain Standard Time', { timeZone: 'America/Phoenix' }],
  ['NVZ461,VEF,PT', { timeZone: 'America/Los_Angeles' }],
  ['HIZ001,PHFO,HST', { office: 'HFO', timeZone: 'Pacific/Honolulu' }],
  ['PRZ001,TJSJ,AST', { office: 'SJU', timeZone: 'America/Puerto_Rico' }],
  ['FLZ014,TAE,Central/Eastern', { timeZone: 'America/New_York' }],
])('a table kept by hand may say %s', (row, zone) => {
  expect(readZoneFile('t', `Fire Zone,WFO,TZ\n${row}`, 'fire')).toMatchObject([zone]);
});

test('a name and its numbers are cleared of what cannot be seen', () => {
  const text = 'zone,name,lat,lon\nCOZ221,\x1b[1mCan\u0303on\x1b[0m\0,３８.4,-105.2';
  expect(readZoneFile('t', text, 'fire')).toMatchObject([{ name: 'Ca\u00f1on', centre: [-105.2, 38.4] }]);
});

test('mixed line ends and a line of spaces are read as usual', () => {
  const text = 'zone,name\r\nCOZ211,High Park\n  \nCOZ203,Low Mesa\r';
  expect(readZoneFile('t', text, 'fire').map(({ name }) => name)).toEqual(['High Park', 'Low Mesa']);
});

test("a plan's zone that has gone is reported, but not by a file that is only an excerpt", async () => {
  const room = await mapRoom();
  const listed = (await room.atlas()).all().filter(({ office, code }) => office === 'MKX' && code !== 'WIZ063');
  const rows = listed.map(({ code, name }) => `${code},MKX,${name},C`);
  expect(await room.import({ 'fire.tsv': table(rows[0]) })).toHaveLength(1);
  expect((await room.import({ 'fire.tsv': table(...rows) })).slice(1)).toEqual([
    'The plan "wisconsin" lists fire zone WIZ063 (Dane), which no longer exists according to fire.tsv.',
  ]);
});

test('a statement is refused for a fire zone that is no public zone, unless it is out already', async () => {
  const room = await mapRoom();
  const listed = (await room.atlas()).all().filter(({ office, code }) => office === 'MKX' && code !== 'WIZ063');
  const rows = listed.map(({ code, name }) => `${code},MKX,${name},C`);
  const drafting = async (zone, kind = 'statement', was?) => {
    const part = { office: 'MKX', zones: [zone], start: 1, end: 2, weather: {}, words: {}, was };
    mustBeSound({ atlas: await room.atlas(), people: () => [] }, { kind, verb: was ? 'cancel' : 'draft' }, part, 0);
    return 'sound';
  };
  await room.import({ 'public.tsv': table(rows[0]) });
  expect(await drafting('WIZ063')).toBe('sound');
  await room.import({ 'public.tsv': table(...rows) });
  await expect(drafting('WIZ063')).rejects.toThrow('no public zone WIZ063 (Dane)');
  expect(await drafting('WIZ056')).toBe('sound');
  expect(await drafting('WIZ063', 'warning')).toBe('sound');
  const was = {
    zones: { WIZ063: { start: 1, end: 2 } },
    start: 1,
    end: 2,
    weather: {},
    asWritten: [],
    timeZone: 'UTC',
  };
  expect(await drafting('WIZ063', 'statement', was)).toBe('sound');
});

test('a newer zone table drops a zone, and the county table does not', async () => {
  const room = await mapRoom();
  const rows = ['001', '002', '003'].map((number) => `COZ${number},GJT,Mesa ${number},M`);
  await room.import({ 'public.tsv': table(...rows) });
  await room.import({ 'bp.dbx': ['COZ001', 'COZ002'].map((code) => countyRow(code, 'GJT', 'A', '08077')).join('\n') });
  expect((await room.atlas()).find('COZ003', 'public')?.name).toBe('Mesa 003');
  expect(await room.import({ 'public.tsv': table(rows[0], rows[1]) })).toContainEqual(expect.stringMatching(/COZ003/));
  expect((await room.atlas()).find('COZ003', 'public')).toBeUndefined();
});

test.each([
  ['zones.tsv', table('COZ212,BOU,A,M'), 'Add --kind fire or --kind public'],
  ['fire2.tsv', table('Total,,,'), 'line 2: there is no zone code'],
  ['fire2.tsv', table('COZ212,BOU,A,Q'), '"Q" is not a time zone'],
  ['fire2.tsv', table('COZ212,Golden,A,M'), '"Golden" is not an office'],
  ['fire2.tsv', table(), 'holds no zones'],
  ['fire.json', '{"features": [', 'cannot be read'],
  ['fire.json', collection(feature({ zone: 'COZ212' }, [500000, 4e6, 510000, 5e6])), 'latitude and longitude'],
])('a bad %s loads nothing (%#)', async (name, text, cause) => {
  const room = await mapRoom();
  await expect(room.import({ 'fire.tsv': table('COZ211,BOU,High Park,M'), [name]: text })).rejects.toThrow(cause);
  expect((await room.atlas()).find('COZ211')).toBeUndefined();
});

test('a bad row is noted with its line, and the rest are kept', async () => {
  const room = await mapRoom();
  const rows = [
    'zone,office,time_zone,name,lat,lon',
    ',,,,deg,deg',
    'COZ211,BOU,M,High Park,n/a,n/a',
    'COZ212,BOU,M,Low, Wet Park,40.5,-105.5',
    'COZ213,BOU,M,Far Park,40.6 N,105.6 W,',
    'Total: 3',
  ];
  expect(await room.import({ 'fire.csv': rows.join('\n') })).toEqual([
    'fire.csv: 2 fire zones, with 0 outlines.',
    expect.stringMatching(/^fire.csv, line 2: there is no zone code.* It is left out.$/),
    'fire.csv, line 3: n/a, n/a is not a latitude and longitude. The zone is loaded without it.',
    expect.stringMatching(/^fire.csv, line 4: it has more cells than the header.* It is left out.$/),
    expect.stringMatching(/^fire.csv, line 6: there is no zone code/),
  ]);
  const atlas = await room.atlas();
  expect(['COZ211', 'COZ212', 'COZ213'].map((code) => atlas.find(code)?.name)).toEqual([
    'High Park',
    undefined,
    'Far Park',
  ]);
});

test('a zone is not dropped because its row could not be read', async () => {
  const room = await mapRoom();
  const rows = ['001', '002', '003'].map((number) => `COZ${number},GJT,Mesa ${number},M`);
  await room.import({ 'public.tsv': table(...rows) });
  await room.import({ 'public.tsv': table(rows[0], rows[1], 'C0Z003,GJT,Mesa 003,M') });
  expect((await room.atlas()).find('COZ003', 'public')?.name).toBe('Mesa 003');
});

test("a shapefile's columns are read, and outlines give points and neighbours", async () => {
  const room = await mapRoom();
  const zone = (ZONE, west) =>
    feature({ STATE: 'CO', ZONE, CWA: 'BOU', NAME: `Park ${ZONE}`, TIME_ZONE: 'M' }, [west, 40.5, west + 0.2, 40.7]);
  await room.import({ 'fz18mr25.json': collection(zone('211', -105.8), zone('212', -105.6), zone('213', -105.3)) });
  const atlas = await room.atlas();
  const park = atlas.find('COZ211');
  const { points } = await pointsIn(room.db, park);
  const found = await Promise.all(points.map(({ lat, lon }) => zoneAt(room.db, atlas, lat, lon)));
  expect(found).toEqual([park, park, park]);
  expect((await neighboursOf(room.db, atlas, park)).map(({ code }) => code)).toEqual(['COZ212']);
});

test('a county or a public zone hears of the fire zone over it, once outlines are loaded', async () => {
  const room = await mapRoom({ C0GREENE: ['NYC039'], C0EASTGREENE: ['NYZ059'], C0HAMILTON: ['NYC041'] });
  async function hearers(text) {
    await room.feed(text);
    return (await room.posts()).filter(({ as }) => as === 'card').map(({ channel }) => channel);
  }
  await room.import({ 'fire.geojson': collection(VALLEY) });
  expect(await hearers(rfw('2026-04-17T08:00', [['NYZ208', vtec('NEW W 1', ...FRIDAY)]]))).toEqual([
    'C0GREENE',
    'C0EASTGREENE',
  ]);

  await room.import({ 'bp.dbx': countyRow('NYZ999', 'ALY', 'High Peaks', '36041') });
  expect(await hearers(sps('2026-04-17T09:00', '2026-04-17T20:00', [['NYZ999', DRY_DAY]]))).toEqual(['C0HAMILTON']);
});

test('with nothing loaded, a position gives its office, and its zone only where that is sure', async () => {
  const room = await mapRoom();
  const atlas = await room.atlas();
  const found = async (lat, lon) =>
    (await zoneAt(room.db, atlas, lat, lon))?.code ?? (await officeAt(room.db, atlas, lat, lon))?.office;
  expect({
    albany: await found(42.65, -73.9),
    marinette: await found(45.4, -88),
    chesterfield: await found(37.32, -77.46),
    winchester: await found(39.175, -78.17),
    roanokeCity: await found(37.27, -79.94),
    richmondCity: await found(37.53, -77.47),
    franklinCity: await found(36.68, -76.94),
    syracuse: await found(43.05, -76.15),
  }).toEqual({
    albany: 'ALY',
    marinette: 'GRB',
    chesterfield: 'AKQ',
    winchester: 'LWX',
    roanokeCity: 'VAZ022',
    richmondCity: 'AKQ',
    franklinCity: 'AKQ',
    syracuse: undefined,
  });
});

test('a table may head its columns Zone ID and Zone Name, under a title', () => {
  const text = 'Our zones\nZone ID,Zone Name,WFO\nCOZ221,Teller,PUB';
  expect(readZoneFile('t', text, 'fire')).toMatchObject([{ code: 'COZ221', name: 'Teller', office: 'PUB' }]);
});

test('a longitude that lacks its minus sign is noted, and one in the Pacific is not', async () => {
  const room = await mapRoom();
  const rows =
    'zone,office,time_zone,name,lat,lon\nCOZ211,BOU,M,High Park,40.5,105.5\nGUZ001,GUM,Pacific/Guam,Guam,13.4,144.8';
  expect(await room.import({ 'fire.csv': rows })).toEqual([
    'fire.csv: 2 fire zones, with 0 outlines.',
    expect.stringContaining('line 2: longitude 105.5 is east of Greenwich, and needs a minus sign or a W.'),
  ]);
});
