import { expect, test } from 'vitest';
import { answered, drafts, flat, fromWorkstation, issues } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';

const TODAY = '260416T1700Z-260417T0000Z';
const TOMORROW = '260417T1700Z-260418T0000Z';

test.for([
  ['add Columbia 2pm-6pm', '260416T1900Z-260416T2300Z'],
  ['extend to Iowa until 5pm', '260416T1700Z-260416T2200Z'],
  ['add Dodge tomorrow noon-7pm', TOMORROW],
  ['add Dodge tomorrow', TOMORROW],
  ['extend tomorrow noon-7pm', TOMORROW],
  ['add WI', TODAY],
] as const)('%j leaves the hours in effect as they are', ([typed, hours], context) =>
  loosely(async (s) => {
    await fromWorkstation(s, [`NEW.W.0001.${TODAY}`], '* WIND...West 20 mph.');
    const card = flat(await drafts(s, typed));
    const codes = [...card.matchAll(/\/O\.(\w+)\.KMKX\.FW\.W\.\d+\.(\S+?)\//g)];
    const changes = codes.filter(([, action]) => action !== 'CON');
    expect(new Set(changes.map(([, , times]) => times)), card).toEqual(new Set([hours]));
    expect(card).not.toMatch(/O\.(?:CAN|EXT)/);
  })(context),
);

test(
  'a new zone is not given the other days of a zone that is named with it',
  loosely(async (s) => {
    await fromWorkstation(s, [`NEW.W.0001.${TODAY}`], '* WIND...West 20 mph.');
    expect((await answered(s, 'extend Dane, Dodge tomorrow noon-7pm')).text).toContain('only the new zones');
  }),
);

test(
  "a statement's new hours are for the named zones, and another day is refused",
  loosely(async (s) => {
    await issues(s, 'statement draft Dane, Sauk today noon-6pm wind SW 12 rh 26');
    expect((await answered(s, 'extend tomorrow noon-6pm')).text).toContain('one span of hours');
    for (const typed of ['extend Sauk until 8pm', 'add Rock 2pm-5pm']) {
      await s.wait({ minutes: 5 });
      expect(await issues(s, typed)).not.toContain('Dane');
    }
  }),
);
