import { expect, test } from 'vitest';
import { iso } from '../../../src/base/time.js';
import { readSeries } from './read-series.js';

const HEAD = 'Date,Time,Temp,RH,Wind';
const ROW = '4/15/2026,13:00,77,24,10';
const read = (...lines) => readSeries(lines.join('\n'));
const everywhere = (words) => [
  read(words, HEAD, ROW),
  read(HEAD, ROW, words),
  read(HEAD, ROW, `# ${words}`),
  read(`${HEAD},Notes`, `${ROW},"${words}"`),
];

test.each([
  ['All times Eastern', 17],
  ['Times are Eastern Daylight Time', 17],
  ['All times are Central Standard Time', 19],
  ['Time zone: Central Standard Time', 19],
  ['Marsh log (Mountain Time)', 19],
  ['Logger clock is on standard time', 19],
  ['times in utc', 13],
])('"%s" sets the zone', (words, hour) => {
  for (const { hours, notes } of everywhere(words)) {
    expect(iso(hours[0].time)).toContain(`T${hour}:00`);
    expect(notes.join()).toContain('since the file says');
  }
});

test('remarks that name two zones are asked about', () => {
  expect(() => read('All times Eastern', HEAD, ROW, 'Times are UTC')).toThrow('Keep one');
});

test.each(['Marsh Unit - all winds taken at eye level', 'Midflame winds'])('"%s" sets the wind aside', (words) => {
  for (const { rows, doubts } of everywhere(words)) {
    expect(rows[0].wind).toBeUndefined();
    expect((rows[0].unread ?? doubts)[0].advice).toContain('near the ground');
  }
  expect(read(words, 'Date,Time,Temp,RH,20 ft wind', ROW).hours[0].wind).toBe(10);
});

test('a column of heights speaks for each row', () => {
  const { hours } = read(`${HEAD},Wind Height`, `${ROW},eye level`, '4/15/2026,14:00,77,24,16,20 ft');
  expect(hours.map(({ wind }) => wind)).toEqual([undefined, 16]);
});

test('a remark gives the unit, wherever it stands', () => {
  for (const { hours, notes } of everywhere('winds in knots')) {
    expect(hours[0].wind).toBe(12);
    expect(notes.join()).not.toContain('not applied');
  }
});

test.each([
  'Logger runs one hour ahead',
  'Times are not Eastern',
  'Printed 3:00 PM Eastern Time',
  'Eye level winds converted to 20 ft',
  'RH taken at eye level',
  'Anemometer on a 6 ft pole',
  'Beaufort scale used',
])('"%s" changes nothing, and is quoted', (words) => {
  for (const { hours, notes } of everywhere(words)) {
    expect(hours).toMatchObject([{ time: Date.parse('2026-04-15T18:00Z'), wind: 10 }]);
    expect(notes.find((note) => note.includes('not applied'))).toContain(words);
  }
});

test('a remark that a heading overrules is quoted, and a plain title is not', () => {
  expect(read('All times Eastern', 'Date,Time (CDT),Temp,RH,Wind', ROW).notes.join()).toContain('"All times Eastern"');
  expect(read('Central Sands Unit', HEAD, ROW).notes.join()).not.toContain('Sands');
  expect(read(`${HEAD},Dew point`, `${ROW},36 °F`).notes.join()).not.toContain('not applied');
});

test.each([
  [HEAD, '15-Apr,13:00,77,24,16'],
  [HEAD, 'Apr-15,13:00,77,24,16'],
  [HEAD, 'Wed 15 April,1 p.m.,77,24,16'],
  ['Date,Time,Temp,RH,Sustained (mph)', '4/15/2026,13:00,77,24,16'],
  ['Date,Time,Temp,RH,Wind Speed/Gust', '4/15/2026,13:00,77,24,16 G 25'],
  [HEAD, '4/15/2026,13:00,77,24,"SW @ 16, gusts to 25"'],
])('%s over %s is read', (...lines) => {
  expect(read(...lines).hours).toMatchObject([{ time: Date.parse('2026-04-15T18:00Z'), wind: 16 }]);
});

test.each([
  [false, 'RAWS_UNITS: METRIC', HEAD, ROW],
  [false, 'Units: mph and °F', HEAD, ROW],
  [false, 'Winds in knots', `${HEAD} (kt)`, ROW],
  [false, 'All times UTC', 'Time (GMT),RH', '4/15/2026 13:00,24'],
  [false, 'All times UTC', 'Time,RH', '2026-04-15T13:00Z,24'],
  [false, 'utc_offset_seconds,timezone,,\n0,GMT,,', HEAD, ROW],
  [true, 'Winds in knots', `${HEAD} (mph)`, ROW],
  [true, 'Winds are not mph', HEAD, ROW],
  [true, 'Metric', HEAD, ROW],
  [true, 'All times UTC', 'Time (CDT),RH', '4/15/2026 13:00,24'],
])('only a remark that differs from what was used is called not applied (%s): %s', (isQuoted, ...lines) => {
  expect(
    read(...lines)
      .notes.join()
      .includes('not applied'),
  ).toBe(isQuoted);
});
