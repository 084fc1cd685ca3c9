import { expect, test } from 'vitest';
import { firstSight } from '../../src/store/seen.js';
import { testStore } from '../support/database.js';

test('of transactions that wait together, one that fails takes nothing else with it', async () => {
  const store = await testStore();
  const outcomes = await Promise.allSettled(
    ['a', 'b', 'c', 'a'].map((key) =>
      store.transact(async (tx) => {
        const first = await firstSight(tx, key, 0);
        if (key === 'b') throw new Error('refused');
        return first;
      }),
    ),
  );
  expect(outcomes.map(({ value, reason }) => value ?? reason.message)).toEqual([true, 'refused', true, false]);
  expect(await store.read.selectFrom('seen').select('key').orderBy('key').execute()).toEqual([
    { key: 'a' },
    { key: 'c' },
  ]);
});
