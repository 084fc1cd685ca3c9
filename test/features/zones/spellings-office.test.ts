import { expect, test } from 'vitest';
import { readZoneFile } from '../../../src/features/zones/files.js';
import { officeFrom } from '../../../src/features/zones/spellings.js';

test.each(['PUB', 'kpub', 'Pueblo', 'NWS Pueblo, CO', 'PUB/BOU', 'PUBBOU'])('%s is PUB', (given) => {
  expect(officeFrom(given)).toBe('PUB');
});

test.each(['Pueblo West', 'Canyon', 'PUBLIC', 'Charleston'])('%s is refused', (given) => {
  expect(() => officeFrom(given)).toThrow('is not an office');
});

test('a three-letter id that is no forecast office is kept, as the NWS’s tables have some', () => {
  expect(officeFrom('PQE')).toBe('PQE');
});

test('a state may be spelt out, and an office may go by two cities', () => {
  const table = 'Zone,State,Name,Office\n239,Colorado,Foothills,Denver/Boulder\n206,NEW YORK,Hills,Albany';
  expect(readZoneFile('fire.csv', table, 'fire')).toMatchObject([
    { code: 'COZ239', office: 'BOU' },
    { code: 'NYZ206', office: 'ALY' },
  ]);
});
