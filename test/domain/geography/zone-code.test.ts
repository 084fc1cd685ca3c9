import { expect, test } from 'vitest';
import { zoneCodeIn } from '../../../src/domain/geography/zone-code.js';

test.each([
  ['AZ101', '', 'AZZ101'],
  ['az z101', '', 'AZZ101'],
  ['N.Y. 208', '', 'NYZ208'],
  ['221.0', 'CO', 'COZ221'],
  ['Zone 7', 'New Mexico', 'NMZ007'],
  ['VT036', 'NY', 'VTZ036'],
  ['221.5', 'CO', undefined],
  ['2210', 'CO', undefined],
  ['Unit 3', 'CO', undefined],
  ['221', 'Colorad', undefined],
  ['221', '', undefined],
])('%s beside the state "%s" is %s', (text, state, code) => {
  expect(zoneCodeIn(text, state)).toBe(code);
});

test.each(['FM', 'MH', 'PW'])('%s has zones, though it is no state', (letters) => {
  expect(zoneCodeIn('1', letters)).toBe(`${letters}Z001`);
});
