import { expect, test } from 'vitest';
import { readSeries } from './read-series.js';

const read = (...lines) => readSeries(lines.join('\n'));
const ROW = ['Time\tTemp\tRH\tWind', '3:00 PM\t77\t16\t18'];

test.each([
  [
    'a logger with commas in its headings',
    '"#","Date Time, GMT-06:00","Temp, °F (LGR S/N: 1, SEN S/N: 2)","RH, %","Wind Speed, mph","Gust Speed, mph"',
    '1,05/02/26 02:00:00 PM,77,16,18,25',
  ],
  ['local times with no year', 'Date/Time (L)\tTemp.\tRH\tWind', 'May 2, 3:00 pm\t77\t16\t18'],
  ['a date column with no year', 'Date,Time,Temp,RH,Wind', '5/2,1500,77,16,18'],
  ['a date in words for a title', 'Saturday, May 2, 2026', ...ROW],
  ['a date within a title', 'Marsh burn 5/2/2026', 'Printed 5/4/2026', ...ROW],
  [
    'headings of two words, lined up with spaces',
    'Obs Date  Obs Tm  Dry Tmp  RH  Wind SP  Temp Max  Temp Min',
    '05/02/26  15      77       16  18       80        45',
  ],
  ...[
    ['UTC', 20],
    ['LST', 14],
  ].map(([zone, hour]) => [
    `NASA POWER in ${zone}`,
    `Dates (month/day/year): 05/02/2026 through 05/02/2026 in ${zone}`,
    'WS10M     Wind Speed at 10 Meters (m/s)',
    'YEAR,MO,DY,HR,T2M,RH2M,WS2M,WS10M',
    `2026,5,2,${hour},25,16,5,8.05`,
  ]),
])('%s', (_, ...lines) => {
  const time = Date.parse('2026-05-02T20:00Z');
  expect(read(...lines).hours).toMatchObject([{ time, temperature: 77, humidity: 16, wind: expect.closeTo(18, 1) }]);
});

test.each([
  ['a line such as "Date: 4/17/2026"', ...ROW],
  ['a line such as "Date: 4/17/2026"', '5/1/2026 to 5/2/2026', ...ROW],
  ['but no time column', '"When, by the Date Time clock","Wind Speed, mph","Gust Speed, mph"', '1,18,25'],
  ['20-foot wind', 'time,Wind (eye level)', '2026-05-02 15:00,9'],
])('the refusal says: %s', (words, ...lines) => {
  expect(() => read(...lines)).toThrow(words);
});
