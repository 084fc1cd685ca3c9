import { expect, test } from 'vitest';
import { readZoneFile } from '../../../src/features/zones/files.js';

const TITLES = [
  '',
  'Our fire zones\n\n',
  'Fire zone,,,\n',
  'Office,ALY\nCode,red\nYear,2026\n',
  'Zones | spring; draft\n',
];
const ZONE = { code: 'MAZ001', name: 'North Hills', office: 'ALY' };

test.each(['Zone #', 'Zone No.', 'Zone Num', 'Fire Zone #', 'Fire Weather Zone Number', 'FIRE_ZONE', 'Zone (NWS)'])(
  'a column headed %s is found under any title',
  (heading) => {
    for (const title of TITLES) {
      const text = `${title}${heading},State,Name,Office\n1,MA,North Hills,ALY`;
      expect(readZoneFile('t', text, 'fire'), title).toMatchObject([ZONE]);
    }
  },
);

test.each([
  'Zone,Zone #,Name,Office\nMAZ001,,North Hills,ALY',
  'Zone,Zone #,Name,Office\nMAZ001,1,North Hills,ALY',
  'Zone,Name,Office,Name,OFFICE\nMAZ001,North Hills,ALY,,',
  'Zone,Zone No.,State,Fire Zone Name,Office\nHills,1,MA,North Hills,ALY',
])('a column that says nothing hides no other (%#)', (text) => {
  expect(readZoneFile('t', text, 'fire')).toMatchObject([ZONE]);
});

test.each([
  'FWZ,St,Area Name,Responsible WFO\n1,MA,North Hills,ALY',
  'Zone,State Name,Description,Issuing Office\n1,Massachusetts,North Hills,Albany',
  'Fire Wx Zone #,State,Name,Office (WFO)\nZ001,M.A.,North Hills,Albany (ALY)',
])("an office's own headings are read (%#)", (text) => {
  expect(readZoneFile('t', text, 'fire')).toMatchObject([ZONE]);
});
