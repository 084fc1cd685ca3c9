import { expect, test } from 'vitest';
import { newFigures, newHours } from '../../../src/domain/event/old-and-new.js';
import { loadWorkspace } from '../../../src/platform/config/load.js';

const at = (hour: string) => Date.parse(`2026-04-17T${hour}:00-05:00`);
const base = { start: at('11:00'), end: at('19:00') };
const setting = {
  atlas: loadWorkspace().atlas,
  office: 'MKX',
  kind: 'fire',
  timeZone: 'America/Chicago',
  now: at('08:00'),
  accepts: ['pds', 'days'],
  marked: [{ period: { start: at('14:00'), end: at('17:00') } }],
  base,
};
const outcome = ({ words, problems }) => problems[0]?.suggestions ?? words;

test.each([
  ['extend', 'from 7pm to 9pm', 'until 9pm'],
  ['extend', 'from 7 to 9pm', 'until 9pm'],
  ['extend', 'from 7 to 9', 'until 9'],
  ['extend', '7pm-9pm', 'until 9pm'],
  ['extend', '7pm -> 9pm', 'until 9pm'],
  ['extend', 'the end time from 7pm to 5pm', 'until 5pm'],
  ['extend', 'Dane from 7pm until 9pm gusts 40', 'Dane until 9pm gusts 40'],
  ['extend', 'from 7pm today to 2am tomorrow', 'today until 2am tomorrow'],
  ['extend', 'from 11am to 9am', 'from 9am'],
  ['extend', 'from 11am to 1pm', ['from 1pm', '11am-1pm']],
  ['upgrade', 'from 7pm to 9pm', ['until 9pm', '7pm-9pm']],
  ['update', 'pds from 5pm to 7pm', ['until 7pm', '5pm-7pm']],
])('%s %s', (verb, typed, meant) => {
  expect(outcome(newHours(typed, verb, [base], setting))).toEqual(meant);
});

test.each(['from 11am to 9pm', 'from 7am to 9pm', '7-9', 'sat from 7pm to 9pm', 'from 7pm to 9pm tomorrow'])(
  '"extend %s" gives a start and an end',
  (typed) => expect(outcome(newHours(typed, 'extend', [base], setting))).toBe(typed),
);

test.each([
  ['gusts from 30 to 40', 'gusts 40'],
  ['rh 20 -> 15, temp up from 80 to 85', 'rh 15, temp 85'],
  ['rh from 20% to 15% because rh from 9 to 8', 'rh 15% because rh from 9 to 8'],
  ['wind from 15-20 to 20-30 mph', 'wind 20-30 mph'],
  ['rh from 15 to 20', ['rh 20', 'rh 15-20']],
  ['rh 20 to 15', ['rh 15', 'rh 15-20']],
  ['wind from SW to NW', ['wind NW', 'wind SW to NW']],
  ['wind 15 to 25', 'wind 15 to 25'],
  ['wind from the SW 15 to 25', 'wind from the SW 15 to 25'],
  ['wind S to SW 15-25', 'wind S to SW 15-25'],
])('%s', (typed, meant) => {
  expect(outcome(newFigures(typed))).toEqual(meant);
});
