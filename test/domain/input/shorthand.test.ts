import { expect, test } from 'vitest';
import { readCommand } from '../../../src/domain/input/command.js';
import { readSpotLine } from '../../../src/domain/input/spot-line.js';
import { readWeather } from '../../../src/domain/input/weather.js';

test.each([
  ['Goose Pond tomorrow 10am 10-15 acres', 'tomorrow 10am', '10-15 acres'],
  ['Goose Pond sat 1100 40 to 60 ac', 'sat 1100', '40 to 60 acres'],
  ['Unit 12 - 200 acres tomorrow', 'tomorrow', '200 acres'],
  ["lost hiker 3500' tonight", 'tonight', undefined],
  ['ridge tomorrow 1200 ft', 'tomorrow', undefined],
])('a measure is no part of a spot request’s time: %s', (line, time, size) => {
  expect(readSpotLine(line)).toMatchObject({ time, size });
});

test.each([
  ['CAN Sauk', true, { name: 'cancel', words: 'Sauk' }],
  ['EXA Rock', true, { name: 'add', words: 'Rock' }],
  ['CAN Sauk', false, undefined],
  ['can Sauk wait', true, undefined],
  ['CAN WE TALK', true, undefined],
])('an action code is a forecaster’s command: %s', (line, drafts, command) => {
  expect(readCommand(line, ['cancel', 'add'], drafts).command).toEqual(command);
});

test('the change that is offered for a near verb keeps its zones', () => {
  expect(readCommand('pull Columbia', ['cancel']).likely).toEqual([{ name: 'cancel', words: 'Columbia' }]);
  expect(readCommand('list everything', ['status']).likely).toEqual([{ name: 'status', words: '' }]);
});

test.each([
  ['bump gusts to 45 and drop rh to 15', 'update', 'gusts to 45 and rh to 15'],
  ['drop rh to 15', 'update', 'rh to 15'],
  ['cancel Dane because we raise, lower rh to 40', 'cancel', 'Dane because we raise, lower rh to 40'],
  ['back up GRB', 'backup', 'GRB'],
])('"%s" is one command', (typed, name, words) => {
  expect(readCommand(typed, ['update', 'drop', 'cancel', 'back', 'backup']).command).toEqual({ name, words });
});

test('"hi" before a likely temperature is the high', () => {
  expect(readWeather('rh 20 hi near 80')).toEqual(readWeather('rh 20 hi 80'));
  expect(readWeather('rh 20 hi 80')).toMatchObject({ weather: { temperature: { low: 80, high: 80 } }, problems: [] });
  for (const words of ['hi 5', 'hi 12-7']) expect(readWeather(words).weather.temperature).toBeUndefined();
});
