import { expect, test } from 'vitest';
import { countiesNamed } from '../../../src/domain/geography/gazetteer.js';

test('a parish is not taken for the counties of its name', () => {
  expect(countiesNamed('Madison Parish').map(({ code }) => code)).toEqual(['LAC065']);
  expect(countiesNamed('Madison').length).toBeGreaterThan(10);
});
