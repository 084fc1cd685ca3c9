import { expect, test } from 'vitest';
import { figuresByPlace } from '../../../src/features/fuels/by-place.js';

test.each([
  ['ffmc 94 in Dane, 70 in Sauk', ['ffmc 94 in Dane', 'ffmc 70 in Sauk']],
  ['bui 105 Dane, 60 Rock and 50 Green, Iowa', ['bui 105 Dane', 'bui 60 Rock', 'bui 50 Green, Iowa']],
  ['10 hr fuels 6% in Henrico, 9% in Hanover', ['10 hr fuels 6% in Henrico', '10 hr fuels 9% in Hanover']],
])('"%s" carries its measure forward', (line, reports) => {
  expect(figuresByPlace(line, () => false)).toEqual(reports);
});

test.each([
  'ffmc 94 bui 40 in Dane, 70 in Sauk',
  'ffmc 94 Dane, 10 hr 6',
  'ffmc 94 Dane, 56 and Rock',
  'Dane ffmc 94, 56 Rock',
  'ffmc 94 zones 63, 56 in WI',
  'critical in Dane, 70 in Sauk',
])('"%s" has no one measure to carry forward', (line) => {
  expect(figuresByPlace(line, () => false)).toEqual([line]);
});

test("a figure that may be its place's zone number is not carried", () => {
  expect(figuresByPlace('bui 105 Dane, 56 Sauk', () => true)).toHaveLength(1);
});
