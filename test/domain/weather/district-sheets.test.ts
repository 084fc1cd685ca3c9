import { expect, test } from 'vitest';
import { iso } from '../../../src/base/time.js';
import { readTable } from '../../../src/domain/weather/table/index.js';

function read(sheet, daily = false) {
  const { places, notes } = readTable(sheet.split(' // '), { now: Date.parse('2026-04-20T00:00Z'), daily });
  const rows = places.flatMap((place) => place.hours('America/Chicago'));
  return { rows, notes: notes.all().join('\n'), times: rows.map(({ time }) => iso(time).slice(8, 13)).join(' ') };
}
const HEAD = 'Date,Time,Temp,RH,Wind';
const at = (...times) => [HEAD, ...times.map((time) => `4/17/2026,${time},78,22,17`)].join(' // ');

test.each([
  ['ranges', at('11:00-12:00', '12:00-13:00'), '17T16 17T17'],
  ['morning ranges that look like offsets', at('05:00-06:00', '06:00-07:00'), '17T10 17T11'],
  ['ranges with one PM', at('11-12 PM', '12-1 PM', '1:00-2:00 PM'), '17T16 17T17 17T18'],
  ['ranges that pass noon', at('11:00-12:00', '12:00-1:00', '1:00-2:00'), '17T16 17T17 17T18'],
  ['military ranges', at('900-1000', '1200 to 1300', '2300-2400'), '17T14 17T17 18T04'],
  ['offsets', at('04:00-06:00', '05:00-06:00'), '17T10 17T11'],
  ['noon and military time', at('900 hrs', '12 noon', '1300L', '1400h'), '17T14 17T17 17T18 17T19'],
  ['serials', 'Date;Time;Temp;RH;Wind // 46129;0,458333333;78;22;17 // 46129;0,5;78;22;17', '17T16 17T17'],
  ['a form', `Timestamp,${HEAD} // 4/18/2026 8:23:12,4/17/2026,13:00,78,22,17`, '17T18'],
  [
    'a form with long headings',
    'Timestamp,Date of observation,Time of observation,RH // 4/17/2026 19:21:12,4/17/2026,1:00:00 PM,22',
    '17T18',
  ],
  ['a form with one other column', 'Timestamp,Observation time,RH // 4/18/2026 8:00,4/17/2026 13:00,22', '17T18'],
  ['UTC beside local time', 'Date,Time (UTC),Time (local),RH // 4/17/2026,0100,2000,22', '18T01'],
  ['a weekday beside the date', 'Day,Date,Time,RH // Fri,4/17/2026,1300,22', '17T18'],
  [
    'dates on rows of their own',
    `${HEAD} // 4/17/2026,,,, // ,1300,78,22,17 // ,,,, // 4/18/2026,,,, // ,1400,78,22,17`,
    '17T18 18T19',
  ],
  [
    'a second day under a dated title',
    'Log 4/17/2026 // Time,RH // 1300,22 // Saturday 4/18/2026, // 1400,22',
    '17T18 18T19',
  ],
  ['a zone in a footnote', `${at('18:00')} //  // * Times are UTC`, '17T18'],
  ['Zulu in the title', 'Obs 17 Apr 2026 - all times Zulu // Time,RH // 1800,22', '17T18'],
  ['a column for AM or PM', 'Date,Time,AM/PM,RH // 4/17/2026,8:00,PM,22', '18T01'],
  ['a ditto mark', `${at('1300')} // Afternoon,,,, // """",1400,78,22,17`, '17T18 17T19'],
  ['a station named once', `Station,${HEAD} // A,4/17/2026,1300,78,22,17 // ,,1400,70,30,9`, '17T18 17T19'],
  ['one date for two stations', 'Date,Station,Time,RH // 4/17/2026,A,1300,22 // ,B,1300,30', '17T18 17T18'],
  ['hours across from an empty corner', 'Date: 4/17/2026 // ,1100,Noon // Temp,70,74 // RH,30,25', '17T16 17T17'],
  ['a second table in another order', `${at('1300')} // Date,Time,RH,Temp,Wind // 4/17/2026,1400,22,78,17`, '17T18'],
  ['days across', 'Date,4/17/2026,4/18/2026 // Time,1300,1300 // RH,22,25 // Wind,calm,M', '17T18 18T18'],
])('the times of a sheet with %s', (_, sheet, times) => {
  expect(read(sheet).times).toBe(times);
});

test.each([
  [at('05:00-06:00'), 'could be a range of hours'],
  ['Timestamp,Time,RH // 4/18/2026 8:00,13:00,22', '"Timestamp" and "Time" give different times'],
  ['Date,Date,Time,RH // 4/18/2026,4/17/2026,13:00,22', 'give different times'],
])('the bot asks where nothing settles a reading (%#)', (sheet, question) => {
  expect(() => read(sheet)).toThrow(question);
});

test('a choice between readings is noted', () => {
  expect(read(`Timestamp,${HEAD} // 4/18/2026 8:23,4/17/2026,13:00,78,22,17`).notes).toContain('not from "Timestamp"');
  expect(read(at('1200-1800')).notes).toContain('counts only for its first');
});

const ROW = '4/17/2026,1300,78,22';
const KNOTS = expect.closeTo(17.3, 0);
test.each([
  [`${HEAD},Wind // ,,,,Speed,Dir // ${ROW},17,220`, { wind: 17, direction: 220 }],
  [`${HEAD},, // ,,,,Dir,Speed,Gust // ${ROW},SW,17,27`, { wind: 17, gust: 27 }],
  [`${HEAD} (kt),, // ,,,,Dir,Speed,Gust // ${ROW},SW,15,15`, { wind: KNOTS, gust: KNOTS }],
  [
    `Date,Time,Air,Relative,Wind,Wind // ,,Temp,Humidity,Speed,Gust // ,,F,%,mph,mph // ${ROW},17,27`,
    { humidity: 22, gust: 27 },
  ],
  ['Date,Time,Temp,,RH // ,,Wet,Dry, // 4/17/2026,1300,55,78,22', { temperature: 78 }],
  [`Date,Time,Weather,,Soil, // ,,Temp,RH,Moisture,Temp // ${ROW},9,50`, { temperature: 78, humidity: 22 }],
  ['Obs 4/17/2026 (winds in knots) // Time,Temp,RH,Wind // 1300,78,22,15', { temperature: 78, wind: KNOTS }],
  [`${HEAD} // ${ROW},15 //  // Winds in knots`, { temperature: 78, wind: KNOTS }],
  [`${HEAD} // 4/17/2026,1300,75-80,20-25%,17*`, { temperature: 80, humidity: 20, wind: 17 }],
  [`${HEAD},Rain // 4/17/2026,noon,78 F,22%,Calm,trace`, { temperature: 78, wind: 0, rain: 0 }],
])('the values of %s', (sheet, values) => {
  expect(read(sheet).rows).toMatchObject([values]);
});

test.each([
  ['Timestamp,Date,FFMC // 4/16/2026 7:40:00,4/12/2026,95 // 4/16/2026 7:35:00,4/15/2026,85', '12T05 15T05'],
  ['Date: 4/16/2026 // County,FFMC // Green,94 // Dane,89 // Average,91.5 // Kept by the district', '16T05 16T05'],
  ['Date,County,FFMC // 4/16/2026,Green,94 // ,Dane,89', '16T05 16T05'],
  ['Date,Fuel moisture, // ,10 hr,100 hr // 4/16/2026,6,11', '16T05'],
  ['Date,4/15,4/16 // FFMC,90,94', '15T05 16T05'],
])('the days of the fuels in %s', (sheet, times) => {
  expect(read(sheet, true).times).toBe(times);
});

test.each([`,,,,Eye level // ${HEAD}`, `${HEAD} // ,,,,Eye level`])('a wind at eye level is not used: %s', (header) => {
  const { rows, notes } = read(`${header} // ${ROW},5`);
  expect(rows[0].wind).toBeUndefined();
  expect(notes).toContain('near the ground');
});

test("an unread column of dates beside a form's stamp is pointed out", () => {
  expect(read('Timestamp,Patrol date,RH // 4/18/2026 8:00,4/17/2026,22').notes).toContain(
    'If "Patrol date" tells when',
  );
});
