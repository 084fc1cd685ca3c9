import { expect, test } from 'vitest';
import { readSeries } from './read-series.js';

const read = (...lines) => readSeries(lines.join('\n'));
const HOUR = { time: Date.parse('2026-05-02T20:00Z'), temperature: 77, humidity: 16, wind: 18 };
const LCD =
  'DATE,HourlyDryBulbTemperature,HourlyWetBulbTemperature,HourlyRelativeHumidity,HourlyWindGustSpeed,HourlyWindSpeed';

test.each([
  ['LCD, in standard time', { gust: 27 }, LCD, '2026-05-02T14:00:00,77,55,16,27,18'],
  [
    'Open-Meteo, at the offset in its preamble',
    { gust: 27 },
    'latitude,longitude,utc_offset_seconds,timezone,timezone_abbreviation',
    '40.1,-105.2,-21600,America/Denver,GMT-6',
    '',
    'time,temperature_2m (°C),relative_humidity_2m (%),wind_speed_80m (mp/h),wind_speed_10m (mp/h),wind_gusts_10m (mp/h)',
    '2026-05-02T14:00,25,16,33,18,27',
  ],
  ['Meteostat', { gust: 31 }, 'time,temp,rhum,wspd,wpgt', '2026-05-02 20:00:00,25,16,29,50'],
  [
    'Weather Underground',
    { direction: 315 },
    'Date,Time,Temperature,Humidity,Wind,Wind Speed',
    '2026-05-02,3:00 PM,77 °F,16 %,NW,18 mph',
  ],
  [
    'FARSITE',
    { rain: 0 },
    'RAWS_UNITS: English',
    'Year Mth Day Time Temp RH HrlyPcp WindSpd',
    '2026 5 2 1500 77 16 0.00 18',
  ],
  [
    'FARSITE in metric units',
    { rain: 1 },
    'RAWS_UNITS: METRIC',
    'Year Mth Day Time Temp RH HrlyPcp WindSpd',
    '2026 5 2 1500 25 16 25.4 29',
  ],
  [
    "Campbell's wind vector, by its means alone",
    { direction: 200 },
    'TOA5,Ridge,CR300',
    'TIMESTAMP,AirTC_Avg,RH,WS_ms_U_WVT,WS_ms_S_WVT,WindDir_SD1_WVT,WindDir_D1_WVT',
    'TS,Deg C,%,meters/second,meters/second,Deg,Deg',
    '2026-05-02 15:00:00,25,16,6,8,14,200',
  ],
  [
    "a logger's highest wind and total rain",
    { gust: 27, rain: 1 },
    'TIMESTAMP,AirTC_Avg,AirTC_Max,RH,WS_ms_Avg,WS_ms_Max,WS_ms_TMx,Rain_mm_Tot',
    '2026-05-02 15:00:00,25,26,16,8,12,2026-05-02 14:41:00,25.4',
  ],
  [
    'a gust before the highest wind',
    { gust: 27 },
    'time,temp,rh,wind,WS_mph_Max,gust',
    '2026-05-02 15:00,77,16,18,22,27',
  ],
  ['short names for the date and time', {}, 'Obs Dt,Obs Tm,temp,rh,wind', '5/2/2026,15,77,16,18'],
  ["a sample's date", {}, 'Sample date,temp,rh,wind', '5/2/2026 15:00,77,16,18'],
  ['a direction in words', { direction: 315 }, 'time,temp,rh,wind,dir', '2026-05-02 15:00,77,16,18,Northwest'],
  ['Canadian', { rain: 0 }, 'lat,timezone,yr,mon,day,hr,temp,rh,ws,prec', '50,-7,2026,5,2,13,25,16,29,0'],
  [
    'Campbell',
    {},
    'TOA5,Ridge,CR300',
    'TIMESTAMP,RECORD,AirTC_Avg,RH,WS_ms_Avg',
    'TS,RN,Deg C,%,meters/second',
    ',,Avg,Smp,Avg',
    '2026-05-02 15:00:00,4,25,16,8',
  ],
  [
    'Kestrel',
    {},
    'Device Name,Belt',
    'FORMATTED DATE_TIME,Temperature,Relative Humidity,Wind Speed,Crosswind',
    'YYYY-MM-DD HH:MM:SS,°F,%,mph,mph',
    '2026-05-02 15:00:00,77,16,18,4',
  ],
  [
    'Davis',
    { gust: 27 },
    '\t\tTemp\tHi\tLow\tOut\tWind\tWind\tHi\tIn',
    'Date\tTime\tOut\tTemp\tTemp\tHum\tSpeed\tRun\tSpeed\tTemp',
    '5/2/26\t3:00p\t77\t79\t75\t16\t18\t9\t27\t68',
  ],
  [
    'CIMIS',
    { stationId: '7', station: 'Flat', direction: 90 },
    'Stn Id,Stn Name,Date,Hour (PST),Air Temp (C),Rel Hum (%),Wind Speed (m/s),Wind Dir (0-360)',
    '7,Flat,5/2/2026,1200,25,16,8,90',
  ],
  [
    'a fuel stick in grams',
    { fuel10h: 6 },
    'Date_Time,air_temp_set_1,relative_humidity_set_1,wind_speed_set_1,fuel_moisture_set_1',
    ',Fahrenheit,%,Miles/hour,gm',
    '2026-05-02T20:00Z,77,16,18,6',
  ],
  ['a time zone column', {}, 'date,time,tz,temp,rh,wind', '2026-05-02,13:00,America/Los_Angeles,77,16,18'],
  ["a heading's zone before the station's", {}, 'time (UTC),timezone,temp,rh,wind', '2026-05-02 20:00,MST,77,16,18'],
  ['a plain name before a longer one', {}, 'time,temp,temp_10m,rh,wind', '2026-05-02 15:00,77,70,16,18'],
])('reads %s', (_, more, ...lines) => {
  expect(read(...lines).hours).toEqual([{ ...HOUR, ...more }]);
});

test.each([
  [/coded groups/, 'DATE,WND,TMP,DEW', '2026-05-02T20:00:00,"200,1,N,0080,1","+0050,1","-0020,1"'],
  [/head that column "live fuel"/, 'Site,Date,Fuel,Percent', 'Bench,2026-05-02,Sagebrush,112'],
  [/No column was read as the month/, 'Year,Mois,Day,Time,Temp', '2026,5,2,1500,77'],
  [/"Mars", which is not a time zone/, 'time,timezone,temp', '2026-05-02 15:00,Mars,77'],
  [/"time", but no weather column. Not understood: ta, ff/, 'a,b,c', '1,GMT,GMT', 'time,ta,ff', '2026-05-02 15:00,7,1'],
])('refuses with %s', (message, ...lines) => {
  expect(() => read(...lines)).toThrow(message);
});

test("LCD's metric edition is not read as the US one", () => {
  const { hours, doubts } = read(LCD, '2026-03-02T14:00:00,25.6,12.1,16,12.4,8.2');
  expect(hours).toEqual([{ time: expect.any(Number), humidity: 16 }]);
  expect(doubts.map(({ advice }) => advice).join()).toContain('as the metric edition does');
});

test('advice names only columns that may hold the element', () => {
  const { doubts } = read('time,rh,RidgeGustSpeed,RidgeWindSpeed,TowerWetBulbTemp', '2026-05-02 15:00,16,27,18,55');
  expect(Object.fromEntries(doubts.map(({ element, advice }) => [element, advice.split('.')[0]]))).toEqual({
    gust: 'Column "RidgeGustSpeed" was not read',
    wind: 'Column "RidgeWindSpeed" was not read',
    temperature: 'No column was read as the temperature',
  });
});

test('a file given for its fuels is told of fuel columns', () => {
  expect(() => readSeries('date,sage\n2026-05-02,112', { daily: true })).toThrow(/no fuel column.*live fuel/);
});

test.each([
  ['METRIC', true],
  ['English', false],
])("whether FARSITE's wind in %s units is said to be at 10 metres", (units, isSaid) => {
  const { notes } = read(`RAWS_UNITS: ${units}`, 'Year Mth Day Time RH WindSpd', '2026 5 2 1500 16 29');
  expect(notes.includes('The wind is at 10 metres, and is judged as if at 20 feet.')).toBe(isSaid);
});

test.each(['Type', 'Remark'])('a %s column that marks forecasts is not called unread', (name) => {
  const { hours, notes } = read(`Date,${name},FFMC,Crew`, '2026-05-01,Observed,89,A', '2026-05-02,Forecast,95,B');
  expect(hours.map(({ forecast }) => forecast)).toEqual([undefined, true]);
  expect(notes).toContain('Columns not read: Crew.');
});

test("a logger's line of methods and a sheet's averages are no faults", () => {
  const { hours, notes } = read('time,rh,wind', ',Smp,WVc', '2026-05-02 15:00,16,18', 'Average,16,18', 'Max,16,18');
  expect(hours).toHaveLength(1);
  expect(notes.filter((note) => note.startsWith('Line'))).toEqual([]);
});
