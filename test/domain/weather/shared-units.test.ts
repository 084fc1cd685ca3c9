import { expect, test } from 'vitest';
import { readSeries } from './read-series.js';

function read(header, values, foot = '') {
  return readSeries(`Date,Time,${header}\n5/2/2026,13:00,${values}\n5/2/2026,14:00,${values}\n${foot}`);
}

test.each([
  ['Wind (kts),Gust', '10,20'],
  ['Wind,Gust (kts)', '10,20'],
  ['Wind,Gust', '10 kt,20'],
  ['Wind,Gust', '10,20 kt'],
  ['Wind,Gust,Wind Units', '10,20,kts'],
  ['Wind,Gust,Gust Unit', '10,20,kts'],
  ['Wind,Gust,Units', '10,20,kts'],
  ['Temp,Units,Wind,Units,Gust', '70,F,10,kts,20'],
  ['Wind,Gust,Units', 'SW 10G20,,kts'],
  ['Wind,Gust', '10,20', 'Gusts in knots'],
])('%s with %s is all in knots', (header, values, foot = '') => {
  const { hours, doubts } = read(header, values, foot);
  expect(hours[1]).toMatchObject({ wind: 12, gust: 23 });
  expect(doubts.filter(({ element }) => element === 'wind' || element === 'gust')).toEqual([]);
});

test.each([
  ['Temp,Dew Point (C)', '25,2'],
  ['Temp,Dewpt', '25,2 °C'],
  ['Temp,Units', '25,C'],
  ['Temp,Td', '25,2', 'Dew point in Celsius'],
])('%s with %s is in °C', (header, values, foot = '') => {
  expect(read(header, values, foot).hours[0].temperature).toBe(77);
});

test.each([
  ['gust', 'Wind (mph),Gust', '10,20', 'Winds in knots'],
  ['gust', 'Wind (kt),Gust,Notes', '10,20,meter set to mph'],
  ['wind', 'Wind,Gust,Notes', '10,20,kts'],
  ['wind', 'Wind,Units', '3,Beaufort'],
  ['gust', 'Wind,Gust', '10,20', '5/2/2026,15:00,10 kt,20'],
  ['temperature', 'Temp,Notes', '45,celsius'],
])('the %s of %s with %s is doubted, since a unit was not applied', (element, header, values, foot = '') => {
  expect(read(header, values, foot).doubts.map((doubt) => doubt.element)).toContain(element);
});

test.each(['Max Temp,Min RH (%),Max Wind', 'Temp (max),RH_min,Peak Wind (mph)', 'Avg Temp,Avg RH,Avg Gust'])(
  'a table of hours with only %s is read, with a note',
  (header) => {
    const { hours, notes } = read(header, '77,20,30');
    expect(hours[0]).toMatchObject({ temperature: 77, humidity: 20, gust: 30 });
    expect(notes.join()).toContain(`"${header.split(',')[1]}" is read as the humidity`);
  },
);

test("a day's lowest humidity is not that of the hour when it was written down", () => {
  const { hours, notes } = readSeries('Date,Time,Min RH (%),Wind\n5/2/2026,13:00,20,9\n5/3/2026,13:10,22,9');
  expect(hours.map(({ humidity }) => humidity)).toEqual([undefined, undefined]);
  expect(notes.join()).toContain('Column "Min RH (%)" was not read');
});

test('a light wind is not called a range', () => {
  expect(read('Wind', 'L&V').notes.join()).not.toContain('range');
});

test("fuel values that a remark calls yesterday's are not taken as today's", () => {
  const text = "Date,County,FFMC,Notes\n4/16/2026,Dane,91,yesterday's value\n4/16/2026,Rock,93,drier than yesterday";
  const { hours, notes } = readSeries(text, { daily: true });
  expect(hours.flatMap(({ ffmc }) => ffmc ?? [])).toEqual([93]);
  expect(notes.join()).toContain(`Line 2 says "yesterday's value"`);
});
