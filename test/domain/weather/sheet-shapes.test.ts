import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/base/errors.js';
import { readSeries } from './read-series.js';

const csv = (rows) => rows.map((cells) => cells.join(',')).join('\n');
const turned = (rows) => rows[0].map((_, at) => rows.map((cells) => cells[at]));

const WEATHER = {
  whens: ['5/2/2026', '5/2/2026', '5/2/2026'],
  label: 'Time',
  labels: ['11:00 AM', '12:00 PM', '1:00 PM'],
  measures: { Temp: [70, 74, 78], RH: [30, 24, 18], Wind: [12, 16, 20], Gust: [22, 26, 30] },
};
const FUELS = {
  daily: true,
  whens: ['5/2/2026', '5/2/2026', '5/2/2026'],
  label: 'County',
  labels: ['Dane', 'Sauk', 'Rock'],
  measures: { FFMC: [91, 93, 95], BUI: [40, 44, 48] },
};
const FUEL_DAYS = { ...FUELS, whens: ['4/30/2026', '5/1/2026', '5/2/2026'], labels: ['Dane', 'Dane', 'Dane'] };

const shapes = fc.record({
  data: fc.constantFrom(WEATHER, FUELS, FUEL_DAYS),
  isAcross: fc.boolean(),
  date: fc.constantFrom('title', 'row', 'each', 'once'),
  corner: fc.constantFrom(undefined, '', 'Date', 'Day', 'Date/Time', 'Time', 'Hour', 'Element'),
  label: fc.constantFrom(undefined, undefined, '', 'Hour', 'Reading'),
  // The words over the true figures, and over others beside them.
  pair: fc.constantFrom(
    undefined,
    ['Obs', 'Fcst'],
    ['Today', 'Yesterday'],
    ['High', 'Low'],
    ['1 PM', '8 AM'],
    ['Day 1', 'Day 2'],
    ['', ''],
  ),
  paired: fc.constantFrom('all', 0, 1, 2),
  isTrueFirst: fc.boolean(),
  isMerged: fc.boolean(),
  wordsOnTop: fc.boolean(),
  labelsBelow: fc.boolean(),
});

function sheetOf({ data, date, corner, label, pair, paired, isTrueFirst, isMerged, wordsOnTop, ...shape }) {
  const isAbove = data !== FUEL_DAYS && (date === 'title' || date === 'row');
  const side = (name, cells) => [...(shape.labelsBelow ? ['', name] : [name, '']), ...cells];
  const whens = data.whens.map((when, at) => (date === 'once' && when === data.whens[at - 1] ? '' : when));
  const sides = isAbove
    ? [side(corner ?? data.label, data.labels)]
    : [side(corner ?? 'Date', whens), side(label ?? data.label, data.labels)];
  const figures = Object.entries(data.measures).flatMap(([name, values], at) => {
    if (!pair || (paired !== 'all' && paired !== at)) return [side(name, values)];
    const both = [values, values.map((value) => value - 7)].map((cells, which) =>
      wordsOnTop ? [pair[which], name, ...cells] : [name, pair[which], ...cells],
    );
    if (!isTrueFirst) both.reverse();
    if (isMerged) both[1][wordsOnTop ? 1 : 0] = '';
    return both;
  });
  const down = turned([...sides, ...figures]).filter((cells) => cells.some(Boolean));
  if (isAbove && date === 'row' && !shape.isAcross) down.splice(-3, 0, [data.whens[0]]);
  const title = isAbove && (date === 'title' || shape.isAcross) ? [[`District log ${data.whens[0]}`]] : [];
  return csv([...title, ...(shape.isAcross ? turned(down) : down)]);
}

/** Each figure that can be acted on. One of a place that does not exist is left out later, with a note. */
function figuresOf(text, daily) {
  const { rows, doubts, notes } = readSeries(text, { daily });
  const figures = rows
    .filter(({ county = 'Dane' }) => FUELS.labels.includes(county))
    .flatMap((row) =>
      ['temperature', 'humidity', 'wind', 'gust', 'ffmc', 'bui'].flatMap((key) =>
        row[key] === undefined ? [] : { key, text: `${row.time} ${key} ${row[key]}` },
      ),
    );
  const doubted = [...doubts, ...rows.flatMap(({ unread = [] }) => unread)].map(({ element }) => element);
  const isTold = notes.some((note) => note.startsWith('Columns not read')) || rows.length > figures.length;
  return { figures, doubted, isTold };
}

/** A fuel under `1 PM` and `8 AM` has a figure at each of those hours. */
function atHeadedTimes(plain, { data, pair, paired }) {
  if (!data.daily || pair?.[0] !== '1 PM') return plain;
  return plain.flatMap(({ key, text }) => {
    if (paired !== 'all' && ['ffmc', 'bui'][paired] !== key) return { key, text };
    const [time, , value] = text.split(' ').map(Number);
    const at = (hour, figure) => ({ key, text: `${time + hour * 3_600_000} ${key} ${figure}` });
    return [at(13, value), at(8, value - 7)];
  });
}

test('a sheet of any shape gives the figures of its plain form, or holds back what it could not read', () => {
  const plains = new Map(
    [WEATHER, FUELS, FUEL_DAYS].map((data) => [data, figuresOf(sheetOf({ data, date: 'each' }), data.daily).figures]),
  );
  let whole = 0;
  fc.assert(
    fc.property(shapes, (shape) => {
      const [plain, sheet, daily] = [atHeadedTimes(plains.get(shape.data), shape), sheetOf(shape), shape.data.daily];
      let read: ReturnType<typeof figuresOf>;
      try {
        read = figuresOf(sheet, daily);
      } catch (error) {
        if (error instanceof InputError) return;
        throw error;
      }
      const { figures, doubted, isTold } = read;
      for (const figure of figures) expect(plain, sheet).toContainEqual(figure);
      const lost = plain.filter(({ text }) => !figures.some((figure) => figure.text === text));
      for (const { key } of lost) {
        // Fuels are stored one by one, so a measure may be left out whole, if that is said.
        const isLeftOut = daily && isTold && !figures.some((figure) => figure.key === key);
        expect(isLeftOut || doubted.includes(key) || doubted.includes('row'), `${key} in ${sheet}`).toBe(true);
      }
      if (lost.length === 0) whole++;
    }),
    { seed: 11, numRuns: 300 },
  );
  expect(whole).toBeGreaterThan(20);
});

test.each(['Date/Time,5/2/2026,,\nHour', 'Date/Time,5/2/2026\n', 'Time,5/2/2026\nTime', 'Date,5/2\nDay'])(
  'hours across are all read under %j',
  (corner) => {
    const { hours } = readSeries(`${corner},11:00 AM,12:00 PM,1:00 PM\nRH,30,24,18\nWind,12,16,20`);
    expect(hours.map(({ wind }) => wind)).toEqual([12, 16, 20]);
    expect(hours[2].time).toBe(Date.parse('2026-05-02T18:00Z'));
  },
);

test('each date over hours that run across is used', () => {
  const { hours } = readSeries('Date,5/2,,5/3,\nHour,1 PM,2 PM,3 PM,4 PM\nWind,12,16,20,24');
  expect(hours[3].time).toBe(Date.parse('2026-05-03T21:00Z'));
});

test.each([
  'County,FFMC,,BUI,\n,Fcst,Obs,Fcst,Obs\nDane,95,91,44,40',
  'County,FFMC,,BUI,\n,Yesterday,Today,Yesterday,Today\nDane,95,91,44,40',
  ',FFMC,,BUI,\nCounty,Fcst,Obs,Fcst,Obs\nDane,95,91,44,40',
  ',Fcst,,Obs,\nCounty,FFMC,BUI,BUI,FFMC\nDane,95,44,40,91',
])('two rows of headings are joined under a dated title: %j', (sheet) => {
  expect(readSeries(`Indices 5/2/2026\n${sheet}`, { daily: true }).hours).toMatchObject([{ ffmc: 91, bui: 40 }]);
});

test('a forecast heading over the header keeps its figures from being stored', () => {
  const read = (top) => readSeries(`${top}\nDate,FFMC,BUI,KBDI\n5/2/2026,95,44,200`, { daily: true }).hours[0];
  expect(read(',Forecast,,').forecast).toBe(true);
  expect(read(',Forecast,,Observed')).toEqual({ time: expect.any(Number), kbdi: 200 });
});

test('a low and a high under one wind are named, and neither is taken', () => {
  const { hours, doubts } = readSeries('Date,Time,RH,Wind,\n,,,Low,High\n5/2/2026,14:00,20,13,19');
  expect(hours[0].wind).toBeUndefined();
  expect(doubts[0].advice).toContain('"Wind Low" and "Wind High"');
});

test('words under the header that cannot be joined to it are asked about', () => {
  expect(() => readSeries('Date,FFMC,BUI\n,Fcst,Fcst\n5/2/2026,95,44', { daily: true })).toThrow(
    /Line 2 has "Fcst" under "FFMC"/,
  );
});

test('a second row of headings may hold a zone and units too', () => {
  const { hours, notes } = readSeries('Date,Time,Wind,Temp (F),\n,(edt),(mph),Dwpt,Air\n5/2/2026,14:00,9,36,72');
  expect(hours).toEqual([{ time: Date.parse('2026-05-02T18:00Z'), wind: 9, temperature: 72 }]);
  expect(notes).toContain('Columns not read: Temp Dwpt (F).');
});

test('a title whose dates do not settle the day is quoted', () => {
  expect(() => readSeries('Updated 5/2/2026 for 5/1/2026\nCounty,FFMC\nDane,93', { daily: true })).toThrow(
    /5\/2\/2026 and 5\/1\/2026.*"Date: /,
  );
});

test("several days' rain is not offered as an hour's", () => {
  expect(readSeries('Date,KBDI,Rain last 8 days (in)\n5/2/2026,200,0.1', { daily: true }).doubts).toEqual([]);
});
