import { expect, test } from 'vitest';
import { readCommand } from '../../../src/domain/input/index.js';

const NAMES = ['warning', 'downgrade', 'cancel', 'subscribe', 'log', 'status'];

test('a short form is spelt out, but not in words that are kept as typed', () => {
  expect(readCommand('warning Dane sat aftn because dry this aftn', NAMES).command?.words).toBe(
    'Dane sat afternoon because dry this aftn',
  );
  expect(readCommand('make it a watch', NAMES).command?.name).toBe('downgrade');
});

test.for([
  ['can sauk', 'cancel'],
  ['can sauk, rain overnight', 'cancel'],
  ['alert me for dane county', 'subscribe'],
  ['who approved it', 'log'],
])('"%s" runs nothing, and is offered %s', ([typed = '', name]) => {
  const { command, likely } = readCommand(typed, NAMES);
  expect([command, likely[0]?.name]).toEqual([undefined, name]);
});
