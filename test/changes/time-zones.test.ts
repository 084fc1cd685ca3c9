import { expect, test } from 'vitest';
import { saveZones } from '../../src/features/zones/save.js';
import { drafts, flat } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';

const ZONES = [
  { code: 'KSZ061', name: 'Hamilton', timeZone: 'America/Denver' },
  { code: 'KSZ062', name: 'Kearny', timeZone: 'America/Chicago' },
  { code: 'KSZ071', name: 'Westland', timeZone: 'America/Denver' },
];
const workspace = { offices: { DDC: { channel: 'C0DDC', forecasters: ['U0DDC'], neighbours: [] } }, contacts: {} };

test.for([
  ['Hamilton, Kearny', 'extend until 10pm', '0300Z'],
  ['Hamilton, Kearny', 'extend Hamilton, Kearny until 10pm', '0300Z'],
  ['Hamilton, Kearny', 'extend Hamilton until 10pm', '0400Z'],
  ['Kearny', 'add Westland until 10pm', '0400Z'],
])(
  "a change's hours are in its zones' time, or the office's where they differ: %s, then %s",
  ([zones, typed, end], context) =>
    loosely(
      async (s) => {
        await saveZones(
          s.context,
          ZONES.map((zone) => ({ ...zone, kind: 'fire', office: 'DDC' })),
        );
        const lead = s.forecaster('DDC');
        const first = await drafts(s, `warning draft ${zones} today 1pm-7pm wind 25 rh 10`, 'DDC');
        await lead.clicks(first, first.buttons[0]);
        await lead.clicks(s.expectPost('DDC', 'is cleared'), 'Mark issued');
        expect(flat(await drafts(s, typed, 'DDC'))).toMatch(new RegExp(`/O\\.EX[TB]\\S+-260417T${end}/`));
      },
      { workspace },
    )(context),
);
