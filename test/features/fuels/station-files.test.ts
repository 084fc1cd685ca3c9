import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readLines } from '../../../src/base/files.js';
import { iso } from '../../../src/base/time.js';
import { reportsFrom } from '../../../src/features/fuels/import.js';
import { readStationFile } from '../../../src/features/fuels/station-files.js';
import { readZoneFile } from '../../../src/features/zones/files.js';
import { workspaceFrom } from '../../../src/platform/config/load.js';
import { readTableFile, sheetsOf } from '../../../src/platform/table-files.js';
import { folderOf } from '../../cli/product-commands.js';

const now = Date.parse('2026-09-10T14:00Z');

function saved(content) {
  const file = join(folderOf({}), 'table');
  writeFileSync(file, content);
  return file;
}

async function fuels(content, zone?) {
  const { stations, notes } = await readStationFile(workspaceFrom({}), saved(content), { zone, now, daily: true });
  const reports = reportsFrom(stations, 'table', now, notes).map(
    ({ zone, kind, value, at }) => `${zone} ${kind} ${value} ${iso(at)}`,
  );
  return { reports, notes: notes.all() };
}

/** A compressed zip archive, as a spreadsheet program saves one. */
function zip(files: Record<string, string>) {
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)]))));
}

test("a daily table is dated from the start of each day, in the zone's own time", async () => {
  const { reports } = await fuels('Day,KBDI,ERC\n9/9/2026,402,33\n9/10/2026,410,35', 'NYZ209');
  expect(reports).toEqual(['NYZ209 kbdi 410 2026-09-10T04:00:00Z']);
});

test("FEMS's daily summary gives its last observed day", async () => {
  const header = 'StationName,ObservationTime,NFDRType,1HrFM,10HrFM,Min10HrFMTime,100HrFM,KBDI';
  const { reports } = await fuels(
    `${header}\nROME,2026-09-09,O,4,7.5,16:00,14,260\nROME,2026-09-10,F,3,6,16:00,13,270`,
  );
  expect(reports).toEqual(['WIZ035 kbdi 260 2026-09-09T05:00:00Z', 'WIZ035 fuel10h 7.5 2026-09-09T05:00:00Z']);
});

test('a row with a wrong zone or none is noted with its line, and the rest are kept', async () => {
  const rows = ['WIZ063,260', 'WIZ63X,270', ',280'].map((row) => `2026-09-09T18:00Z,${row}`);
  const { reports, notes } = await fuels(['time,zone,kbdi', ...rows].join('\n'));
  expect(reports).toEqual(['WIZ063 kbdi 260 2026-09-09T18:00:00Z']);
  expect(notes).toEqual([
    'Line 3: WIZ63X is not a fire zone of any plan. Its rows are left out.',
    'Line 4 names no zone or station. Such rows are left out.',
  ]);
  await expect(fuels(`time,zone,kbdi\n${rows[1]}`)).rejects.toThrow('WIZ63X is not a fire zone');
});

test('a station with no data is noted, and a number with a decimal point is still a station', async () => {
  const { reports, notes } = await fuels('observationTime,kbdi,stationId\n,,470001.0\n2026-09-09T18:00Z,260,473501.0');
  expect(reports).toEqual(['WIZ035 kbdi 260 2026-09-09T18:00:00Z']);
  expect(notes).toEqual(['Line 2, for 470001, has no time. The row is left out.']);
});

test('a workbook is read, with its dates as the sheet shows them', async () => {
  const word = (cell, text) => `<c r="${cell}" t="inlineStr"><is><t>${text}</t></is></c>`;
  const workbook = zip({
    'xl/workbook.xml': '<workbook xmlns:r="r"><sheets><sheet name="Tower" sheetId="1" r:id="a"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="a" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="one.xml"/>' +
      '<Relationship Id="b" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/styles" Target="styles.xml"/></Relationships>',
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
    'xl/one.xml': `<worksheet><sheetData><row r="1">${word('A1', 'Time')}${word('B1', 'FFMC')}</row><row r="2"><c r="A2" s="1"><v>46274.5416666</v></c><c r="B2"><v>91.5</v></c></row></sheetData></worksheet>`,
  });
  expect((await fuels(workbook, 'WIZ063')).reports).toEqual(['WIZ063 ffmc 91.5 2026-09-09T18:00:00Z']);
  await expect(fuels(zip({ 'notes.txt': 'none' }))).rejects.toThrow('is not an .xlsx workbook');
});

test("the sheets of a workbook's months are joined", async () => {
  const text = (cell) => `<c t="inlineStr" r="${cell[0]}"><is><t>${cell[1]}</t></is></c>`;
  const row = (cells, at) =>
    `<row r="${at + 1}">${cells.map((cell, index) => text([`${'AB'[index]}${at + 1}`, cell])).join('')}</row>`;
  const sheet = (...rows) =>
    `<worksheet><sheetData>${[['Date', 'FFMC'], ...rows].map(row).join('')}</sheetData></worksheet>`;
  const link = (id) =>
    `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="${id}.xml"/>`;
  const workbook = zip({
    'xl/workbook.xml':
      '<workbook xmlns:r="r"><sheets><sheet name="August" sheetId="1" r:id="a"/><sheet name="September" sheetId="2" r:id="b"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels': `<Relationships>${link('a')}${link('b')}</Relationships>`,
    'xl/a.xml': sheet(['2026-08-30', '80'], ['2026-08-31', '81']),
    'xl/b.xml': sheet(['2026-09-09', '95']),
  });
  expect((await fuels(workbook, 'WIZ063')).reports).toEqual(['WIZ063 ffmc 95 2026-09-09T05:00:00Z']);
});

test.each(['utf8', 'utf16le', 'latin1'] as const)('a long file in %s comes back line for line', (encoding) => {
  const lines = Array.from({ length: 50_000 }, (_, index) => '°é'.repeat(index % 3) + index);
  expect([...readLines(saved(Buffer.from(lines.join('\r\n'), encoding)))].join('|')).toBe(lines.join('|'));
});

test('a zone table may have a title, semicolons and decimal commas', () => {
  const zones = readZoneFile('zones.csv', 'Our zones, 2026\n\nName;Zone;Lat;Lon\nSauk;WIZ056;43,43;-89,95', 'fire');
  expect(zones).toMatchObject([{ code: 'WIZ056', name: 'Sauk', centre: [-89.95, 43.43] }]);
  expect(() => readZoneFile('zones.csv', 'zone,name\nWIZ056,Ñîñíà', 'fire')).toThrow('Save the file as UTF-8');
});

test.each([
  ['Type', 'Observed', 'Forecast'],
  ['Type', 'O', 'F'],
  ['Obs/Fcst', 'O', 'F'],
  ['Remarks', 'drier than forecast', 'Fcst'],
  ['Notes', 'forecast was too low', "tomorrow's forecast"],
  ['Notes', 'forecast 90', 'forecast only'],
  ['Notes', 'as forecast', 'fcst - stn down'],
  ['Forecast', 'no', 'yes'],
  ['Fuel model', 'F', 'forecast'],
])('under %s, a row with "%s" is observed and one with "%s" is left out', async (heading, observed, forecast) => {
  const { reports, notes } = await fuels(
    `Date,${heading},FFMC\n9/9/2026,${observed},88\n9/10/2026,${forecast},94\n`,
    'WIZ063',
  );
  expect(reports).toEqual(['WIZ063 ffmc 88 2026-09-09T05:00:00Z']);
  expect(notes).toContain('Rows marked as forecasts are left out.');
});

test.each([
  [9, 0.07],
  [164, 0.07],
  [165, 7],
])('a workbook cell in format %i that holds %d is read as the 7 percent that it shows', async (format, value) => {
  const text = (at, words) => `<c r="${at}" t="inlineStr"><is><t>${words}</t></is></c>`;
  const workbook = zip({
    'xl/workbook.xml': '<workbook xmlns:r="r"><sheets><sheet name="Tower" sheetId="1" r:id="a"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="a" Target="worksheets/sheet1.xml" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet"/></Relationships>',
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0%"/><numFmt numFmtId="165" formatCode="0&quot;%&quot;"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="${format}"/></cellXfs></styleSheet>`,
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData><row r="2">${text('B2', 'date')}${text('C2', 'fuel10h')}</row><row r="4">${text('B4', '9/9/2026')}<c r="C4" s="1"><v>${value}</v></c></row></sheetData></worksheet>`,
  });
  expect((await fuels(workbook, 'WIZ063')).reports).toEqual(['WIZ063 fuel10h 7 2026-09-09T05:00:00Z']);
});

/** Numbers are saved in the given format. */
function workbookOf(sheets, format = 'General') {
  const names = Object.keys(sheets);
  const kind = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const cell = (value, at) =>
    typeof value === 'number'
      ? `<c r="${at}" s="1"><v>${value}</v></c>`
      : `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const row = (cells, at) =>
    `<row r="${at + 1}">${cells.map((value, index) => cell(value, 'ABCD'[index] + (at + 1))).join('')}</row>`;
  return zip({
    'xl/workbook.xml': `<workbook xmlns:r="r"><sheets>${names.map((name) => `<sheet name="${name}" r:id="${name}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((name) => `<Relationship Id="${name}" Type="${kind}/worksheet" Target="${name}.xml"/>`).join('')}<Relationship Id="s" Type="${kind}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="${format.replaceAll('"', '&quot;')}"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name) => [
        `xl/${name}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
  });
}

const firstHour = async (workbook) => (await readTableFile(saved(workbook), { now })).places[0].hours('UTC')[0];
const table = (heading, value) => [
  ['Time', heading],
  ['2026-09-09 18:00', value],
];
const CONTACTS = [['Name', 'Phone'], ...Array(5).fill(['Ranger', '555-0100'])];

test.each([
  ['0" kt"', 'wind', 14, 16],
  ['0\\ \\k\\t', 'wind', 14, 16],
  ['#" m/s"', 'wind', 10, 22],
  ['General" km/h"', 'wind', 40, 25],
  ['[Blue]0.0"°C";[Red]-0.0"°C"', 'temperature', -5, 23],
  ['0.0_);(0.0)', 'wind', 14, 14],
  ['0" Bft"', 'wind', 5, Number.NaN],
])('in the format %s, a %s of %d is read as %d', async (format, key, value, read) => {
  const rows = [
    ['Time', key, 'RH'],
    ['2026-09-09 18:00', value, '20'],
  ];
  expect(Math.round((await firstHour(workbookOf({ Obs: rows }, format)))[key])).toBe(read);
});

test('the sheets that have what is wanted are read, however long the others are', async () => {
  const workbook = workbookOf({
    Contacts: CONTACTS,
    Codes: table('FFMC', 91),
    Obs: table('RH', 20),
    Drought: table('KBDI', 300),
  });
  expect(await firstHour(workbook)).toMatchObject({ humidity: 20 });
  const { reports, notes } = await fuels(workbook, 'WIZ063');
  expect(reports).toEqual(['WIZ063 ffmc 91 2026-09-09T23:00:00Z', 'WIZ063 kbdi 300 2026-09-09T23:00:00Z']);
  expect(notes).toContain('Of the sheets, "Codes" and "Drought" are read, and not "Obs" and "Contacts".');
});

const rows = (...lines) => lines.map((line) => line.split(','));
const day = (value, date = '9/9/2026') => rows('Date,FFMC', `${date},${value}`);
const ofDane = (value, date) => rows('County,Date,FFMC', `Dane,${date},${value}`);
const across = (value) => rows('County,9/8/2026,9/9/2026', `Dane,1,${value}`);

test.each([
  [{ Forecast: ofDane(95, '9/10/2026'), Observed: ofDane(90, '9/9/2026') }, ['WIZ063 ffmc 90']],
  [{ Fcst: ofDane(95, '9/9/2026'), Obs: ofDane(90, '9/9/2026') }, ['WIZ063 ffmc 90']],
  [{ FFMC: across(93), BUI: across(45) }, ['WIZ063 ffmc 93', 'WIZ063 bui 45']],
  [{ Dane: day(93), 'Sauk County': day(91), Dnae: day(99) }, ['WIZ063 ffmc 93', 'WIZ056 ffmc 91']],
  [{ 'Dane 2026': day(93), 'Dane forecast': day(97, '9/10/2026') }, ['WIZ063 ffmc 93']],
  [{ Sauk: ofDane(93, '9/9/2026') }, ['WIZ063 ffmc 93']],
  [{ September: rows('9/9/2026', 'County,FFMC', 'Dane,93') }, ['WIZ063 ffmc 93']],
])("a tab's name is its sheet's title: %#", async (sheets, stored) => {
  expect((await fuels(workbookOf(sheets))).reports.map((report) => report.slice(0, 14).trim())).toEqual(stored);
});

test('nothing is stored from a forecast tab, or from tabs that disagree and name no places', async () => {
  await expect(fuels(workbookOf({ Forecast: day(95) }), 'WIZ063')).rejects.toThrow('no observed fuel value');
  await expect(fuels(workbookOf({ Draft: day(95), Final: day(90) }), 'WIZ063')).rejects.toThrow('different values');
});

test('tabs of weather are joined by the hour, and may name their time zone', async () => {
  expect(await firstHour(workbookOf({ Temp: table('Temp', 80), RH: table('RH', 20) }))).toMatchObject({
    temperature: 80,
    humidity: 20,
  });
  expect(iso((await firstHour(workbookOf({ CDT: table('RH', 20) }))).time)).toBe('2026-09-09T23:00:00Z');
});

test.each([
  'Date,Time,Dane,,Sauk,\n,,RH,Wind,RH,Wind',
  ',,Dane,,Sauk,\nDate,Time,RH,Wind,RH,Wind',
  ',,Dane,Dane,Sauk,Sauk\nDate,Time,RH,Wind,RH,Wind',
])('weather side by side goes to the place named over it: %j', async (header) => {
  const file = saved(`${header}\n9/9/2026,13:00,22,18,31,9`);
  const { stations } = await readStationFile(workspaceFrom({}), file, { now });
  expect(stations.map(({ zone, rows }) => [zone.code, rows()])).toMatchObject([
    ['WIZ063', [{ humidity: 22, wind: 18 }]],
    ['WIZ056', [{ humidity: 31, wind: 9 }]],
  ]);
});

test('UTF-8 that was saved again as Windows-1252 is mended, and real accents are kept', () => {
  expect([...readLines(saved('ï»¿Â°C â€“ DoÃ±a, château, SÃO'))]).toEqual(['°C – Doña, château, SÃO']);
});

test("a zone table may have LibreOffice's typed headings, and one of an office's two cities", () => {
  const table = '"STATE,C,2","ZONE,C,3","CWA,C,3","NAME,C,254"\nNM,110,El Paso,Hills';
  expect(readZoneFile('fire.csv', table, 'fire')).toMatchObject([{ code: 'NMZ110', office: 'EPZ' }]);
});

test("a workbook's refusal names its sheets", async () => {
  await expect(firstHour(workbookOf({ Contacts: CONTACTS, Cover: [['Burn plan']] }))).rejects.toThrow(
    'No table was found in the sheets "Contacts" and "Cover".',
  );
  await expect(
    firstHour(
      workbookOf({
        Contacts: CONTACTS,
        Obs: [
          ['Temp', 'RH'],
          [70, 20],
        ],
      }),
    ),
  ).rejects.toThrow(/"Obs" cannot be read.*no time column/);
});

test('a note says when an earlier day stands in for a missing value', async () => {
  const { notes } = await fuels('Date,FFMC,BUI\n9/9/2026,89,33\n9/10/2026,#N/A,36', 'WIZ063');
  expect(notes.join()).toContain('has no FFMC in its latest row');
});

test("a workbook's quotation marks, tabs and line breaks stay in their cells, for fuels and for zones", async () => {
  const cell = (text, at) => `<c t="inlineStr" r="${at}"><is><t>${text}</t></is></c>`;
  const row = (cells, at) =>
    `<row r="${at + 1}">${cells.map((text, index) => cell(text, `${'ABCD'[index]}${at + 1}`)).join('')}</row>`;
  const workbook = (...rows) =>
    zip({
      'xl/workbook.xml': '<workbook xmlns:r="r"><sheets><sheet name="Fire" sheetId="1" r:id="a"/></sheets></workbook>',
      'xl/_rels/workbook.xml.rels':
        '<Relationships><Relationship Id="a" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="a.xml"/></Relationships>',
      'xl/a.xml': `<worksheet><sheetData>${rows.map(row).join('')}</sheetData></worksheet>`,
    });
  const log = workbook(['Date', 'Notes', 'FFMC'], ['2026-09-08', '"dry\tall\nday', '95'], ['2026-09-09', '"', '60']);
  expect((await fuels(log, 'WIZ063')).reports).toEqual(['WIZ063 ffmc 60 2026-09-09T05:00:00Z']);
  const table = workbook(['Zone', 'Name', 'WFO'], ['COZ901', '"High" Park', 'PUB'], ['COZ902', 'Low Park', '"']);
  const [{ lines }] = await sheetsOf(saved(table));
  expect(readZoneFile('zones', lines.join('\n'), 'fire').map(({ name, office }) => `${name} ${office}`)).toEqual([
    '"High" Park PUB',
    'Low Park PUB',
  ]);
});
