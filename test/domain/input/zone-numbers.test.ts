import { expect, test } from 'vitest';
import { readDraft, readZones } from '../../../src/domain/input/index.js';
import { atlasOf } from '../../../src/domain/plan/atlas.js';
import { FRIDAY, setting } from './setting.js';

const zones = ['COZ045', 'COZ113', 'COZ214', 'COZ215', 'COZ216'];
const atlas = atlasOf(
  [],
  zones.map((code, at) => ({
    code,
    name: `Park ${'ABCDE'[at]}`,
    office: 'BOU',
    kind: 'fire',
    timeZone: 'America/Denver',
  })),
);

test.each([
  ['214 gusts 65', ['COZ214'], { gust: 65 }],
  ['113, 214 g80', ['COZ113', 'COZ214'], { gust: 80 }],
  ['zone 45 gusts 65', ['COZ045'], { gust: 65 }],
  ['45 gusts 65', [], { wind: { low: 45, high: 45 }, gust: 65 }],
  ['214-216 because clouds', ['COZ214', 'COZ215', 'COZ216'], {}],
])('in a change, "%s" tells zone numbers from the wind and the hours', (typed, codes, weather) => {
  const read = readDraft(typed, setting({ atlas, office: 'BOU', base: FRIDAY }));
  expect([read.zones, read.weather, read.problems]).toEqual([codes, weather, []]);
});

test.each([
  'fri 12-7 gusts 40 in Dane, 56 in Rock',
  'fri 12-7 gusts 40 Dane, 56 Rock',
  'fri 12-7 gusts 40 in Dane, 56 in Sauk',
  'fri 12-7 gusts 40 Dane, 56 Sauk',
  'fri 12-7 gusts 40 in zone 63, 56 in zone 69',
  'fri 12-7 gusts 40 in WIZ063, 56 in WIZ069',
  'Dane, 56 fri 12-7 gusts 40',
  'fri 12-7 rh teens Dane, 56 Rock',
  'fri 12-7 Dane, 56 in Rock',
])('in "%s", 56 is asked about', (typed) => {
  expect(readDraft(typed, setting()).problems.map(({ message }) => message)).toContainEqual(
    expect.stringContaining('Say what "56" is.'),
  );
});

test.each(['zones 63, 56', '63, 56', 'Dane, zone 56', 'zones 63 and Sauk', 'Dane, 056', '63 Dane, zone 56'])(
  'beside figures, "%s" is still Dane and Sauk',
  (typed) => {
    const read = readDraft(`${typed} fri 12-7 gusts 40`, setting());
    expect([read.zones, read.problems]).toEqual([['WIZ063', 'WIZ056'], []]);
  },
);

test.each([
  ['Dane (63), Sauk', 0],
  ['63 Dane, 56 Sauk', 0],
  ['zones 63, 56 and Rock', 0],
  ['southern half except 63', 0],
  ['Sauk, Dane 63', 1],
])('beside a fuels figure, "%s" has %i numbers in doubt', (typed, count) => {
  expect(readZones(typed, setting(), true).problems).toHaveLength(count);
  expect(readZones(typed, setting()).problems).toEqual([]);
});
