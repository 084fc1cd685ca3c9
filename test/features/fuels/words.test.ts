import { expect, test } from 'vitest';
import { lowersStatus, readFuelWords, reportsIn } from '../../../src/features/fuels/words.js';

test.each([
  ['Dane, Sauk FFMC 93.5, BUI=45', { ffmc: 93.5, bui: 45 }, 'Dane, Sauk'],
  ['ffmc: 93,5 for Green Lake', { ffmc: 93.5 }, 'Green Lake'],
  ['Green ffmc93 not greened up', { ffmc: 93, greenUp: false }, 'Green'],
  ['all green-up yes bui is 101.', { bui: 101, greenUp: true }, 'all'],
  ['all greenup: no', { greenUp: false }, 'all'],
  ['Catskills stage III kbdi 310 8-day rain .1 in', { stage: 3, kbdi: 310, rain8day: 0.1 }, 'Catskills'],
  ['rain 0.2 inches in Catskills', { rain8day: 0.2 }, 'Catskills'],
  ['Bath 10-hour moisture 7%', { fuel10h: 7 }, 'Bath'],
  ['VAZ010 10h 6', { fuel10h: 6 }, 'VAZ010'],
  ['Polk fuels are not dry', { dry: false }, 'Polk'],
  ['Leon erc 38 percentile 92 live 70', { erc: 38, ercPercentile: 92, liveFuel: 70 }, 'Leon'],
  ['Leon ERC 97th percentile', { ercPercentile: 97 }, 'Leon'],
  ['Leon fire danger is very high', { fireDanger: 4 }, 'Leon'],
  ['Live Oak live fuel moisture 58% dead 6', { liveFuel: 58, fuel10h: 6 }, 'Live Oak'],
  ['Dead River dead 100h 9 1000-hr 12', { fuel100h: 9, fuel1000h: 12 }, 'Dead River'],
  ['Leon gfdi 52 threat index 7', { gfdi: 52, rfti: 7 }, 'Leon'],
  ['all critical', { status: 3 }, 'all'],
  ['Polk status approaching critical', { status: 2 }, 'Polk'],
  ['Polk fuels are no longer critical', { status: 1 }, 'Polk'],
  ['Polk critically dry', { dry: true }, 'Polk'],
  ['Polk dry', { dry: true }, 'Polk'],
])('%s', (line, values, rest) => {
  expect(readFuelWords(line)).toEqual({ values, rest });
});

test('"not yet critical" is read as "not critical"', () => {
  expect(readFuelWords('Dane not yet critical')).toEqual(readFuelWords('Dane not critical'));
});

test.each([
  ['Dane ffmc 940', 'from 0 to 101, not "940"'],
  ['Dane ffmc 92-94', 'not "92-94"'],
  ['Dane ffmc 92 to 94', 'not "92 to 94"'],
  ['Dane ffmc -3', 'not "-3"'],
  ['Dane ffmc', 'one number'],
  ['Dane rain 5 mm', 'not "5 mm"'],
  ['Dane rfti 11', 'from 0 to 10'],
  ['Dane danger severe', 'very high or extreme'],
  ["Dane isn't critical", 'Say "critical"'],
  ['Dane critical?', 'Say "critical"'],
  ['Dane stage 4', '1 (cured)'],
  ['Dane ffmc 93 Sauk ffmc 90', 'a report of its own'],
])('%s is refused', (line, cause) => {
  expect(() => readFuelWords(line)).toThrow(cause);
});

test.each([
  ['Dane fuels are very dry', { dry: true }],
  ['Dane fuels not very dry', { dry: false }],
  ['Dane fuels aren’t dry', { dry: false }],
  ['Dane no longer dry', { dry: false }],
  ['Dane too wet', { dry: false }],
  ['Dane green-up has not started', { greenUp: false }],
  ['Dane 10-hr fuel moisture is at 7', { fuel10h: 7 }],
])('"%s" is taken as it is spoken', (line, values) => {
  expect(readFuelWords(line)).toEqual({ values, rest: 'Dane' });
});

test.each(['Dane not wet', 'all green up not complete', "Dane isn't that dry"])('"%s" is asked about', (line) => {
  expect(() => readFuelWords(line)).toThrow('Say "dry" or "not dry"');
});

test.each([
  ['200 critical, 203 not critical', ['200 critical', '203 not critical'], true],
  ['200, 202 approaching but 203 critical', ['200, 202 approaching', '203 critical'], true],
  ['200 critical, 203 critical below 8000 ft', ['200 critical', '203 critical below 8000 ft'], false],
  ['all critical but 203', ['all critical but 203'], false],
  ['200 critical, erc 80', ['200 critical, erc 80'], false],
])('"%s" is a report for each status', (line, reports, lowers) => {
  expect([reportsIn(line), lowersStatus(line)]).toEqual([reports, lowers]);
});
