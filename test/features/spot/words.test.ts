import { describe, expect, it } from 'vitest';
import { HOUR, local } from '../../../src/base/time.js';
import { readIgnition } from '../../../src/domain/input/spot-line.js';
import { observationText, readObserved, strayed } from '../../../src/features/spot/observed.js';
import { prefilled } from '../../../src/features/spot/prefill.js';
import { readCoordinate } from '../../../src/features/spot/rules.js';
import { workspaceFrom } from '../../../src/platform/config/load.js';

const ZONE = 'America/Chicago';
const NOW = Date.parse('2026-04-16T14:00-05:00');
const observed = (text: string) => readObserved(text, NOW, ZONE);

it.each([
  ['43.07N 89.40W “Marsh Fire” wildfire', 'Marsh Fire', 'wildfire'],
  ['RX burn Unit 4 lat 43.07 lon -89.40', 'Unit 4', 'prescribed'],
  ['Unit 12 43 04 12 -89 24 00 prescribed', 'Unit 12', 'prescribed'],
  ['Unit 12 43.04.12, -89.24.00 controlled burn', 'Unit 12', 'prescribed'],
  ['Unit 4.2 43.07 -89.40', 'Unit 4.2', undefined],
  ['Marsh 43°04’12”N 89°24’00”W', 'Marsh', undefined],
  ['Marsh N 43 04.2 W 89 24.0', 'Marsh', undefined],
  ['Marsh N43.07 W89.40', 'Marsh', undefined],
  ['Marsh -89.40, 43.07', 'Marsh', undefined],
  ['Marsh 43.07/–89.40', 'Marsh', undefined],
  ['Miller’s 43.07 -89.40', 'Miller’s', undefined],
  ['A Street (43.07°, -89.40°)', 'A Street', undefined],
  ['43.07 -89.40 West Ridge', 'West Ridge', undefined],
  ['Can I get a spot forecast for the Marsh Fire at 43.07,-89.40?', 'Marsh Fire', undefined],
])('fills in the form from %s', (words, name, reason) => {
  const { lat = '', lon = '', ...rest } = prefilled(words);
  expect([rest, readCoordinate(lat, 'lat'), readCoordinate(lon, 'lon')]).toEqual([{ name, reason }, 43.07, -89.4]);
});

it.each([
  ['need by 8am tomorrow, ignition 1pm', 'need by 8am tomorrow, ignition 1pm'],
  ['sat 1100 40ac need by 8am', 'sat 1100, need by 8am'],
  ['by 8am tomorrow', 'by 8am tomorrow'],
  ['not before 10am tomorrow', 'not before 10am tomorrow'],
  ['tomorrow 8am, ignition 1pm', 'tomorrow 8am, ignition 1pm'],
])('keeps which time is which in %s, and puts nothing off', (words, kept) => {
  const { name, times = '' } = prefilled(`rx burn Goose Pond 43.3 -89.37 ${words}`);
  expect([name, times, readIgnition(times, { now: NOW, timeZone: ZONE })]).toEqual(['Goose Pond', kept, undefined]);
});

it.each([
  ['not a wildfire, rx Goose Pond 43.3 -89.37', { name: 'Goose Pond', reason: 'prescribed' }],
  ['escaped rx burn Marsh 43.3 -89.37 asap', { name: 'escaped rx burn Marsh', reason: undefined }],
  ['escaped rx burn now a wildfire Pine Isl 43.3 -89.37', { name: 'Pine Isl', reason: 'wildfire' }],
  ['rx burn Pine Isl 43.3 -89.37 at 1030 tmrw, backup day sat', { name: 'Pine Isl', times: '1030 tmrw' }],
  ['rx burn Pine Isl 43.3 -89.37 fri 11am, rain date sat 11am', { name: 'Pine Isl', times: 'fri 11am' }],
  ['wildfire Mill Creek 43.3 -89.37 was 40 acres now 120 acres', { name: 'Mill Creek', size: '120 acres' }],
  ['wildfire 43.3 -89.37 5 acres grass elev 2400', { name: '', elevation: '2400' }],
  ['wildfire Bluff Fire temp 80 rh 18 houses threatened', { name: 'Bluff Fire', reason: 'wildfire' }],
  ['Pine Rd 43.3 -89.37 grass, need asap, call 715-555-0111', { name: 'Pine Rd', phone: '715-555-0111' }],
])('keeps the whole of %s in the remarks', (words, fields) => {
  expect(prefilled(words)).toMatchObject({ ...fields, remarks: `As typed: ${words}` });
});

it.each([
  ['78F 19% SW 15G25', '14:00', 'wind SW 15 gusts 25 rh 19 temp 78 (wind height not given)'],
  ['1330 obs: DB 78 WB 55 RH 19', '13:30', 'rh 19 temp 78, wb 55'],
  ['dew point 40F, rh is 19 at 1:15', '13:15', 'rh 19, dew point 40f'],
  ['eye level wind NE 5 at 1pm', '13:00', 'wind NE 5 (wind at eye level)'],
  ['20-ft wind 12, 20 min ago', '13:40', 'wind 12 (wind at 20 feet)'],
  ['elev 1200 temp 70 winds calm', '14:00', 'wind 0 temp 70 (wind height not given), elev 1200'],
])('reads the observation %s', (text, clock, words) => {
  const read = observed(text);
  expect([read.problems, local(read.time, ZONE).toFormat('HH:mm'), observationText(read)]).toEqual([[], clock, words]);
});

it('takes no time that is still to come', () => {
  expect(observed('temp 78 at 1600')).toMatchObject({ time: NOW, problems: [{ typed: '1600' }] });
});

describe('against the forecast', () => {
  const plan = workspaceFrom({}).plans.find(({ id }) => id === 'virginia');
  const hours = [
    { time: NOW - 2 * HOUR, temperature: 66, wind: 16, direction: 225 },
    { time: NOW + 2 * HOUR, temperature: 78, wind: 16, direction: 225 },
  ];
  const passed = (text: string) => strayed(plan, hours, observed(text));

  it('an observation between two hours is held to what lies between them', () => {
    expect([passed('temp 76'), passed('temp 77')]).toEqual([[], [expect.stringContaining('forecast 72°F')]]);
  });

  it('a light wind at eye level passes no threshold, unless it has turned', () => {
    expect(passed('eye level wind SW 8')).toEqual([]);
    expect(passed('eye level wind NE 8')).toEqual([expect.stringContaining('Wind from 45°')]);
  });

  it('an element that was not forecast is not said to be within the thresholds', () => {
    expect(passed('rh 9')).toBeUndefined();
  });
});

const lit = (times = '') => {
  const time = readIgnition(times, { now: NOW - 6 * HOUR, timeZone: ZONE });
  return time && local(time, ZONE).toFormat('ccc H:mm');
};

it.each([
  ['until 6pm', undefined],
  ['to 6pm', undefined],
  ['today thru tomorrow 6pm', undefined],
  ['wrap up 6pm', undefined],
  ['6pm finish', undefined],
  ['tomorrow 10am, asap please', undefined],
  ['tomorrow 10am or today 2pm', undefined],
  ['tomorrow 10am, today if it dries', undefined],
  ['1100 thru tomorrow 8pm', 'Thu 11:00'],
  ['tomorrow 10am-4pm, then sat 9am', 'Fri 10:00'],
])('takes no end, and no later start, for the ignition in %s', (times, start) => {
  expect(lit(times)).toBe(start);
});

it.each([
  ['now thru tomorrow 6pm', 'now thru tomorrow 6pm', undefined],
  ['lighting now thru tomorrow 6pm', 'lighting now thru tomorrow 6pm', undefined],
  ['ign 1100, need periods thru tomorrow 8pm', 'ign 1100, need, thru tomorrow 8pm', undefined],
  ['wind sw 5-10 lighting at noon', 'lighting at noon', 'Thu 12:00'],
  ['obs 0745 temp 55 ign tomorrow 1000', 'ign tomorrow 1000', 'Fri 10:00'],
  ['already lit, smoke forecast for tomorrow 6am', 'already lit tomorrow 6am', undefined],
  ['ign 1100 tomorrow need by 0700', 'ign 1100 tomorrow need by 0700', undefined],
  ['done at 6pm', 'done at 6pm', undefined],
])('keeps the start and the end of %s', (words, kept, start) => {
  const { name, times } = prefilled(`rx Day Lake 46.18 -90.90 ${words}`);
  expect([name, times, lit(times)]).toEqual(['Day Lake', kept, start]);
});
