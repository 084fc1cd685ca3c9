import { expect, test } from 'vitest';
import { iso } from '../../../src/base/time.js';
import { readSeries } from './read-series.js';

const read = (sheet) =>
  readSeries(sheet.replaceAll(' // ', '\n'), { timeZone: 'UTC', daily: true })
    .hours.map(({ time, ffmc }) => `${iso(time).slice(8, 13)}=${ffmc}`)
    .join(' ');

test.each([
  ['Afternoon FFMC', '94', '16T12=94'],
  ['1 PM FFMC', '94', '16T13=94'],
  ['FFMC (PM)', '94', '16T12=94'],
  ['FFMC PM,FFMC AM', '94,85', '16T00=85 16T12=94'],
  ['AM FFMC,PM FFMC', '85,', '16T00=85'],
  ['FFMC 0800,FFMC 1300,BUI', '85,94,40', '16T00=undefined 16T08=85 16T13=94'],
])('%s is the fuel at that time', (headings, cells, hours) => {
  expect(read(`Date,County,${headings} // 4/16/2026,Dunn,${cells}`)).toBe(hours);
  expect(read(`Date: 4/16/2026 // County,${headings} // Dunn,${cells}`)).toBe(hours);
});

test.each([
  ['FFMC as of 4/16/2026 1300', '13'],
  ['Date: 4/16/2026,Time: 1300', '13'],
  ['"April 16, 2 PM"', '14'],
  ['Fuels 4/16/2026 13:00 CDT', '18'],
  ['Afternoon fuels 4/16/2026', '12'],
  ['Fuels 4/16/2026 (printed 15:00)', '00'],
  ['Unit 1300 fuels 4/16/2026', '00'],
  ['Fuels 4/16/2026 08:00 and 13:00', '00'],
])('the rows under %s are at hour %s', (title, hour) => {
  expect(read(`${title} // County,FFMC // Dunn,95`)).toBe(`16T${hour}=95`);
});

test('a column that leaves nothing to read is named', () => {
  expect(() => read('Date,County,Smoothed FFMC // 4/16/2026,Dunn,94')).toThrow('Smoothed FFMC');
});
