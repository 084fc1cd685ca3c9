import { expect, test } from 'vitest';
import { iso } from '../../../src/base/time.js';
import { readSeries } from './read-series.js';

const read = (...lines) => readSeries(lines.join('\n'), { timeZone: 'America/Chicago' });
const times = (...lines) => read(...lines).hours.map(({ time }) => iso(time));
const HEADER = 'time,temperature,humidity,wind';
const ONE = '2026-04-17T18:00Z';
const HOUR = { time: Date.parse(ONE), temperature: 75, humidity: 24.5, wind: 15 };

test.each([
  ['clean', HEADER, `${ONE},75,24.5,15`],
  ['semicolons and decimal commas', 'Time;Temp;RH;Wind Speed\r', `${ONE};75,0;24,5;15\r`],
  [
    'a title, empty rows and a total',
    'The "north tower, April',
    '',
    HEADER,
    ',,,',
    `${ONE},75,24.5,15`,
    'Average,75,24.5,15',
  ],
  ['metric headers', 'TIME (UTC)\tTemp (°C)\tRH (%)\tWind (km/h)', '2026-04-17 18:00\t23.9\t24.5\t24.1'],
  ['units after names', 'time_utc,temp_c,rh_pct,wind_ms', '2026-04-17 18:00,23.9,24.5,6.7'],
  ['a row of units', HEADER, ',Celsius,%,knots', `${ONE},23.9,24.5,13`],
  ['a row of dashes', HEADER, ',-,%,-', `${ONE},75,24.5,15`],
  ['units in the cells', HEADER, `${ONE},75°F,24.5%,13 kt`],
  ['date and hour apart', 'Date,Hour,Temp,RH,Wind', '4/17/26,1300,75,24.5,15'],
  ['columns lined up', 'time               temp   rh     wind', '2026-04-17 13:00   75     24.5   15'],
  ['look-alike columns', `${HEADER},wind chill,WSflag,dew point (F)`, `${ONE},75,24.5,15,70,1,3`],
  ['a repeated row', HEADER, `${ONE},75,24.5,15`, `${ONE},75,24.5,15`],
])('%s', (_, ...lines) => {
  expect(read(...lines).hours).toEqual([HOUR]);
});

test.each([
  '4/17/2026 1:00 PM',
  '04/17/2026 13:00:00',
  '4/17/26 1pm',
  'Friday, April 17, 2026 at 1:00 p.m. CDT',
  'Apr 17 2026 2 PM EDT',
  '17-Apr-26 13:00',
  '17/04/2026 13:00',
  '17.04.2026 13:00',
  '2026-04-17 12:00 LST',
  '2026-04-17T23:30:00.000+0530',
  '202604171300',
  '46129.5416667',
  '1776448800',
])('%s is 1 PM in Wisconsin', (time) => {
  expect(times(HEADER, `"${time}",75,25,15`)).toEqual(['2026-04-17T18:00:00Z']);
});

test('the hour that comes twice in autumn is two hours', () => {
  const rows = ['12:00 AM', '1:00 AM', '1:00 AM', '2:00 AM'].map((clock) => `11/1/2026 ${clock},50,50,5`);
  const hours = [5, 6, 7, 8].map((hour) => `2026-11-01T0${hour}:00:00Z`);
  expect([times(HEADER, ...rows), times(HEADER, ...rows.toReversed())]).toEqual([hours, hours]);
});

test('10-minute rows become one hour', () => {
  const rows = [10, 12, 14, 16, 18, 20].map((wind, index) => `2026-04-17 13:${index}0,75,24.5,${wind},${wind + 9},0.5`);
  expect(read(`${HEADER},gust,rain`, ...rows).hours).toEqual([{ ...HOUR, gust: 29, rain: 3 }]);
});

test('missing and impossible values are unknown, and what was assumed is said', () => {
  const { hours, notes } = read(HEADER, `${ONE},75,24.5,15`, '2026-04-17T19:00Z,M,140,-9999');
  expect(hours[1]).toEqual({ time: Date.parse('2026-04-17T19:00Z') });
  expect(notes).toContain('Set aside as impossible in "humidity": 140 on line 3.');
  expect(notes).toContain('"wind" gives no unit, and is read in mph.');
});

test('stations are kept apart, with their fuel moisture', () => {
  const header = 'stationName,observationTime,NFDRType,tenHR_TL_FuelMoisture,hundredHR_TL_FuelMoisture,WindSpeed(mph)';
  expect(read(header, `NORTH,${ONE},O,7,12,4`, `SOUTH,${ONE},F,9,13,5`).hours).toEqual([
    { time: HOUR.time, station: 'NORTH', fuel10h: 7, fuel100h: 12, wind: 4 },
    { time: HOUR.time, station: 'SOUTH', fuel10h: 9, fuel100h: 13, wind: 5, forecast: true },
  ]);
});

test('a station that is spelled two ways is one station', () => {
  const { hours } = read('station,time,wind', `North,${ONE},4`, 'NORTH.,2026-04-17T19:00Z,5');
  expect(hours.map(({ station }) => station)).toEqual(['North', 'North']);
});

test.each([
  [/"furlongs" is not a unit/, 'time,wind (furlongs)', `${ONE},3`],
  [/not in mph, as the header says/, 'time,wind (mph)', `${ONE},13 kt`],
  [/Line 2 has 5 cells/, HEADER, `${ONE},75,24,5,15`],
  [/Lines 2 and 3 give different values/, HEADER, `${ONE},75,25,15`, `${ONE},75,25,16`],
  [/day or the month first/, HEADER, '4/5/2026 23:00,75,25,15', '5/5/2026 0:00,75,25,15'],
  [/clocks went forward/, 'time (Central),temp,rh,wind', '3/8/2026 2:30,75,25,15'],
  [/no time of day/, HEADER, '2026-04-17,75,25,15'],
  [/Line 2: "2026-04-31 13:00" is not a date/, HEADER, '2026-04-31 13:00,75,25,15'],
  [/no time column/, 'temp,rh,wind', '75,25,15'],
  [/stray quotation mark/, HEADER, `"${ONE},75,25,15`],
  [/cut short/, '{"properties": {'],
  [/holds no temperature/, '{"properties": {"name": "Dane"}}'],
])('refuses with %s', (message, ...lines) => {
  expect(() => read(...lines)).toThrow(message);
});

test.each([
  ['temperature', /the title says "metric"/, 'All values metric', HEADER, `${ONE},24,25,24`],
  ['temperature', /only impossible values/, HEADER, `${ONE},297,25,15`],
  ['wind', /Line 2, column "wind": "brisk" is not a number/, HEADER, `${ONE},75,25,brisk`],
  ['wind', /each give the wind/, `${HEADER},wind speed`, `${ONE},75,25,15,9`],
  ['wind', /"Beaufort" is not a unit/, 'time,rh,wind (Beaufort)', `${ONE},25,5`],
  ['gust', /the file gives mph and knots/, 'Winds in mph', 'time,wind (kt),gust', `${ONE},10,23`],
])('the %s is doubted and not used, and the rest is kept: %s', (element, advice, ...lines) => {
  const { hours, doubts } = read(...lines);
  expect(hours[0]).not.toHaveProperty(element);
  expect(Object.keys(hours[0]).length).toBeGreaterThan(1);
  expect(doubts).toContainEqual({ element, advice: expect.stringMatching(advice) });
});

const layer = (uom, value, length = 'PT2H') => ({
  uom: `wmoUnit:${uom}`,
  values: [{ validTime: `${ONE}/${length}`, value }],
});

test('a grid gives its 20-foot wind, and a stated estimate where that runs out', () => {
  const { hours, notes } = read(
    JSON.stringify({
      updateTime: '2026-04-17 09:00:00+0000',
      temperature: layer('degC', 23.9),
      relativeHumidity: layer('percent', 20),
      windSpeed: layer('km_h-1', 37),
      twentyFootWindSpeed: layer('km_h-1', 24.1, 'PT1H'),
      quantitativePrecipitation: layer('mm', 25.4),
    }),
  );
  expect(hours).toMatchObject([15, 20].map((wind) => ({ wind, temperature: 75, humidity: 20, rain: 0.5 })));
  expect(notes).toEqual([expect.stringContaining('estimated as 0.87 times the surface wind')]);
  expect(() => read(JSON.stringify({ windSpeed: layer('ft_s-1', 9) }))).toThrow('unknown unit, ft_s-1');
});

test.each([
  ['SW 20', { wind: 20, direction: 225 }, 'direction'],
  ['20 mph SW', { wind: 20, direction: 225 }, 'direction'],
  ['15G25', { wind: 15, gust: 25 }, 'read as the gust'],
  ['15-25', { wind: 25 }, 'higher end'],
  ['nne10 to 15 gusts to 30 mph', { wind: 15, gust: 30, direction: 22.5 }, 'higher end'],
  ['W 13G20KT', { wind: 15, gust: 23, direction: 270 }, 'read as the gust'],
  ['27013G20KT', { wind: 15, gust: 23, direction: 270 }, 'direction'],
  ['090/15 mph', { wind: 15, direction: 90 }, 'direction'],
  ['VRB 5', { wind: 5 }, 'read in mph'],
])('reads a wind of %s, and says how', (cell, wind, note) => {
  const { hours, notes } = read(HEADER, `${ONE},75,24.5,${cell}`);
  expect(hours).toEqual([{ ...HOUR, ...wind }]);
  expect(notes.join()).toContain(note);
});

test("a gust in a wind cell is in the wind's unit, and fills only a gap in the gust column", () => {
  expect(read('time,wind (kt)', `${ONE},13G20`).hours).toMatchObject([{ wind: 15, gust: 23 }]);
  expect(read('time,wind,gust', `${ONE},15G25,`, '2026-04-17T19:00Z,15,30').hours).toMatchObject([
    { gust: 25 },
    { gust: 30 },
  ]);
  expect(read('time,wind,gust', `${ONE},15G25,30`).doubts[0].advice).toContain('disagrees with 30');
  expect(read('time,wind (kt),gust (mph)', `${ONE},13G20,`).doubts[0].advice).toContain('is not in mph');
});

test.each([
  ['25-15', 'runs backwards'],
  ['25G15', 'gust below'],
  ['120-15', 'direction in degrees'],
  ['15/25', 'not a number'],
  ['27015G25', 'knots'],
  ['27515G25KT', 'direction in degrees'],
  ['45015G25KT', 'direction in degrees'],
  ['15-Oct', '"15-Oct" is not a number'],
])('does not read a wind of %s', (cell, why) => {
  const { hours, doubts } = read(HEADER, `${ONE},75,25,${cell}`);
  expect([hours[0].wind, doubts]).toEqual([undefined, [{ element: 'wind', advice: expect.stringContaining(why) }]]);
});

test("an airport's wind group takes the heading's unit", () => {
  expect(read('time,wind (kt)', `${ONE},04013`).hours).toMatchObject([{ wind: 15, direction: 40 }]);
  expect(read('time,wind', `${ONE},00000KT`).hours).toMatchObject([{ wind: 0 }]);
});
