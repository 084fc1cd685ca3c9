import { expect, test } from 'vitest';
import { readSeries } from './read-series.js';

const read = (header, cells) => readSeries(`Date\tTime\t${header}\n4/17/26\t13:00\t${cells}`.replaceAll(' | ', '\t'));
const fuels = (...lines) => readSeries(lines.join('\n'), { daily: true }).hours.map(({ time: _, ...row }) => row);
const time = Date.parse('2026-04-17T18:00Z');
const HOUR = { time, temperature: 78, humidity: 22, wind: 18, gust: 28 };

test.each([
  ['Temp (shade) | RH (sling) | Wind Speed (sust.) | Wind Speed (peak)', '78 | 22 | 18 | 28'],
  ['Station Temp | On-site RH | Tower Wind (mph) | Gusts (if any)', '78 | 22 | 18 | 28'],
  ['Temp (shade, C) | RH | Wind (RAWS, kt) | Gust (kt, RAWS)', '25.5 | 22 | 15.6 | 24.3'],
  ['Temp | RH | Wind Speed (mph) - sustained | Wind Speed (mph) - gusts', '78 | 22 | 18 | 28'],
  ['Temp | RH | Wind | Peak', '78 deg | 0.22 | 18 | up to 28'],
  ['Dry/Wet | RH | Wind Spd (G)', '78/56 | 22 | 18 (28)'],
  ['Temp/RH | Wind (Gust)', '78/22 | 18 (28)'],
  ['Temp/RH | Wind (Gust)', '78 / 22 | 18G28'],
  ['Temp/RH | Wind/Gust (kt)', '78/22 | 15.6/24.3'],
  ['Temp in shade | RH | Wind & Gust', '78 | 22 | 15.6 & 24.3 kt'],
  ['Temp/RH | Gust/Wind', '78/22 | 28/18'],
  ['Temp | RH | Wind (mph) Avg/Max', '78 | 22 | 18/28'],
  ['Temp | RH | Wind Dir/Speed/Gust', '78 | 22 | 220/18/28'],
  ['Temp | RH | Winds (dir/speed) | Gusts', '78 | 22 | SW 15-18 | 25-28'],
  ['Temp | RH | Wind', '78 | 22 | Southwest 18 gusting to 28'],
  ['Temp | RH | Wind', '78 | 22 | 18 mph from the SW (gusts 28)'],
])('reads %s over %s', (header, cells) => {
  expect(read(header, cells).hours).toMatchObject([HOUR]);
});

test.each([
  ['temperature', 'Temp (wet) | RH', '56 | 22'],
  ['temperature', 'Duff Temp | RH', '56 | 22'],
  ['temperature', 'Dane Temp | Sauk Temp | RH', '56 | 78 | 22'],
  ['temperature', 'Temp/RH | Wind\n4/17/26 | 14:00 | 78/22 | 9', '22 | 9'],
  ['humidity', 'RH (yesterday) | Wind', '40 | 18'],
  ['humidity', 'Predicted RH | Wind', '40 | 18'],
  ['wind', 'RH | Wind (transport)', '22 | 9'],
  ['wind', 'RH | Wind (eye level)', '22 | 9'],
  ['wind', 'RH | Wind Angle', '22 | 40'],
  ['wind', 'RH | Sheltered Wind', '22 | 4'],
  ['gust', 'Wind | Gust Spread', '14 | 12'],
  ['ffmc', 'RH | FFMC (Sauk)', '22 | 94'],
  ['erc', 'RH | ERC (historical)', '22 | 50'],
  ['wind', 'RH | Handheld Wind', '22 | 9'],
  ['wind', 'RH | Wind (kmts)', '22 | 9'],
  ['wind', 'RH | Eye level Wind/Gust', '22 | 9/14'],
  ['wind', 'RH | Wind', '22 | 17 (27)'],
  ['wind', 'RH | Wind', '22 | 17s'],
  ['wind', 'RH | Wind Dir/Speed/Gust', '22 | 10/16'],
])('the %s is doubted, and not taken from %s over %s', (element, header, cells) => {
  const { rows, doubts } = readSeries(
    `Date | Time | ${header.replace(/\n.*/, '')}\n4/17/26 | 13:00 | ${cells}${/\n.*/.exec(header) ?? ''}`.replaceAll(
      ' | ',
      '\t',
    ),
  );
  expect(rows[0]).not.toHaveProperty(element);
  expect([...doubts, ...(rows[0].unread ?? [])].map((doubt) => doubt.element)).toContain(element);
});

test.each(['Light & variable', 'L/V', '<5', 'calm to 5'])('a wind of %s counts as 5', (cell) => {
  expect(read('Wind', cell).hours).toEqual([{ time, wind: 5 }]);
});

test('a log may say what happened, beside the time and in remarks with commas', () => {
  const { hours } = readSeries('Burn Date,Time,RH,Notes\n4/17/26,13:00 (ignition),22,smoke up, moving east');
  expect(hours).toEqual([{ time, humidity: 22 }]);
});

test.each([
  ['Date,County,Fine Fuel Moisture Code (FFMC),Build-up Index (BUI)', '94,45'],
  ['Date,County,FFMC/BUI', '94/45'],
  ['As of,Co.,FFMC value,Daily BUI', '94,45'],
  ['Effective Date,County,1300 FFMC,BUI (calc)', '94 VH,45 (+2)'],
  ['Date,County,FFMC (fcst),FFMC (obs),BUI', '96,94,45'],
])('reads the fuels under %s', (header, cells) => {
  expect(fuels(header, `4/17/26,Dane,${cells}`)).toEqual([{ county: 'Dane', ffmc: 94, bui: 45 }]);
});

test('tables side by side are read one after the other', () => {
  expect(fuels('Date,County,FFMC,,Date,County,FFMC', '4/17/26,Adams,94,,4/17/26,Wood,89', ',Sauk,93,,,,')).toEqual([
    { county: 'Adams', ffmc: 94 },
    { county: 'Sauk', ffmc: 93 },
    { county: 'Wood', ffmc: 89 },
  ]);
});

test('a unit in a footnote far below leaves the wind unused, and in doubt', () => {
  const { hours, doubts } = readSeries(`Time,RH,Wind\n${'4/17/2026 13:00,22,15\n'.repeat(60)}Winds in knots`);
  expect(hours[0]).not.toHaveProperty('wind');
  expect(doubts).toContainEqual({ element: 'wind', advice: expect.stringContaining('a footnote says "knots"') });
});
