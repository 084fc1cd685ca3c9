import { expect, test } from 'vitest';
import { QUANTITIES, unitNamed } from '../../../src/domain/weather/table/columns.js';
import { columnsOf } from '../../../src/domain/weather/table/header.js';

const HEIGHTS = ['20-ft', '20 ft', "20'", '10 m', ''];

const unitOf = (key, stated) => (stated ? unitNamed(key, stated) : QUANTITIES[key].units[0]);

function orders(parts) {
  if (parts.length < 2) return [parts];
  return parts.flatMap((part, at) => orders(parts.toSpliced(at, 1)).map((rest) => [part, ...rest]));
}

/** Each heading made of these parts, in any order, that is not read as `key` in its unit. */
function misread(parts, heights, units, key, beside = []) {
  return heights.flatMap((height) =>
    ['', ...units].flatMap((unit) =>
      (unit ? [unit, `(${unit})`] : ['']).flatMap((written) =>
        orders([...parts, height, written].filter(Boolean)).flatMap((words) => {
          const heading = words.join(' ');
          const column = columnsOf([heading, 'Time', ...beside]).find(({ index }) => index === 0);
          const isRight = column?.key === key && (!key || unitOf(key, column.stated) === unitOf(key, unit));
          return isRight ? [] : `${heading}: ${column?.key} ${column?.stated}`;
        }),
      ),
    ),
  );
}

test.each([
  ['Wind', 'wind'],
  ['Wind Speed', 'wind'],
  ['Sustained', 'wind'],
  ['Sustained Wind', 'wind'],
  ['Avg Wind', 'wind'],
  ['Gust', 'gust'],
  ['Wind Gust', 'gust'],
  ['Wind Gusts', 'gust'],
  ['Winds Gusting', 'gust'],
  ['Wind Speed Gust', 'gust'],
  ['Peak Gust', 'gust'],
  ['Gust Direction', undefined],
  ['Sustained Gust', undefined],
  ['Min Wind', undefined],
])('the words of "%s" give %s in any order, at any height and in any unit', (name, key) => {
  expect(misread(name.split(' '), HEIGHTS, ['kt', 'm/s'], key)).toEqual([]);
});

test.each(['Peak', 'Peak Wind', 'Max Wind', 'Max Speed'])(
  '"%s" is the gust beside a wind, and never the wind',
  (name) => {
    expect(misread(name.split(' '), HEIGHTS, ['mph'], 'gust', ['Wind'])).toEqual([]);
    expect(misread(name.split(' '), HEIGHTS, ['mph'], undefined)).toEqual([]);
  },
);

test.each(['Direction', 'Wind Direction', 'Wind Dir'])('"%s" is the direction in any order', (name) => {
  expect(misread(name.split(' '), HEIGHTS, ['deg'], 'direction')).toEqual([]);
});

test.each([
  ['Temp', '°C', 'temperature'],
  ['Air Temperature', 'F', 'temperature'],
  ['RH', '%', 'humidity'],
  ['Relative Humidity', '%', 'humidity'],
  ['Dew Point', '°F', undefined],
  ['Dewpoint Temp', '°F', undefined],
])('"%s" in %s gives %s as it stands or as a mean, and nothing as an extreme', (name, unit, key) => {
  for (const word of ['', 'Avg']) expect(misread([...name.split(' '), word], ['2 m', ''], [unit], key)).toEqual([]);
  for (const word of ['Min', 'Max']) expect(misread([name, word], ['2 m', ''], [unit], undefined)).toEqual([]);
});
