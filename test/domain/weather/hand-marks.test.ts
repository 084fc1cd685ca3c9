import { expect, test } from 'vitest';
import { iso } from '../../../src/base/time.js';
import { readTable } from '../../../src/domain/weather/table/index.js';
import { readSheets } from '../../../src/domain/weather/table/sheets.js';

const now = Date.parse('2026-04-20T00:00Z');
const HEAD = 'Date,Time,RH,Wind,Notes';

function seen({ places, notes }) {
  const rows = places.flatMap((place) => place.hours('America/Chicago'));
  return { rows, notes: notes.all().join('\n') };
}
const read = (...lines) => seen(readTable(lines, { now }));

test.each([
  ['4/17/2026,1300,30,9,"', '4/17/2026,1400,20,9,', '4/17/2026,1500,25,9,"'],
  ['4/17/2026,1300,30,9,"spotting', '4/17/2026,1400,20,9,', '4/17/2026,1500,25,9,duff 2"'],
  ['4/17/2026,1300,30,9,"', '",1400,20,",', '",1500,25,",duff 2"'],
  ['4/17/2026,1300,30,9,"torching', 'at 10, 20 and 30 chains"', '4/17/2026,1400,20,9,"', 'calm"', '",1500,25,9,'],
])('a quotation mark takes no row with it: %s %s', (...lines) => {
  for (const mark of [',', '\t', ';']) {
    const { rows } = read(...[HEAD, ...lines].map((line) => line.replace(/,(?! )/g, mark)));
    expect(rows.map(({ humidity, wind }) => `${humidity} ${wind}`)).toEqual(['30 9', '20 9', '25 9']);
  }
});

test('a ditto stands for the place above, wherever its column is', () => {
  const { places } = readTable(['Date,County,FFMC', '4/16/2026,Dane,90', '4/17/2026,",95'], { now, daily: true });
  expect(places.map((place) => [place.county, place.hours('UTC').length])).toEqual([['Dane', 2]]);
});

test.each(['Prescription,,25-60,5-15,', 'Limits,,25,15,', 'Average,,25,9,', 'Burn plan,,>25,<15,'])(
  '"%s" is noted with its line, wherever it stands',
  (label) => {
    for (const at of [1, 2, 3]) {
      const { rows, notes } = read(...[HEAD, '4/17/2026,1300,30,9,', '4/17/2026,1400,20,9,'].toSpliced(at, 0, label));
      expect(rows.map(({ humidity, unread }) => unread ?? humidity)).toEqual([30, 20]);
      expect(notes).toContain(`line ${at + 1}`);
    }
  },
);

test.each(['4-17', '4.17', '04_17', 'Fri 4-17'])('a tab named %s dates its rows', (name) => {
  const { rows } = seen(readSheets([{ name, lines: ['County\tFFMC', 'Dane\t90'] }], { now, daily: true }));
  expect(rows.map(({ time }) => iso(time).slice(0, 10))).toEqual(['2026-04-17']);
});

test('a weekday that does not fit the year taken is pointed out', () => {
  expect(read(HEAD, 'Thu Apr 17,1300,30,9,').notes).toContain('is a Friday');
  expect(read(HEAD, 'Fri Apr 17,1300,30,9,').notes).not.toContain('is a Friday');
});

test("a spot fire's distance is not taken for the wind's height", () => {
  expect(read(HEAD, '4/17/2026,1300,30,9,slop 10 ft over line').notes).not.toContain('not applied');
});
