import { expect, test } from 'vitest';
import { drafts, flat, fromWorkstation } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';

const LINES = ['NEW.W.0001.260416T1800Z-260417T0000Z', 'NEW.W.0002.260417T1700Z-260418T0000Z'];

test.for([
  ['update thursday gusts 50', true],
  ['update thursday rh 12', false],
] as const)(
  'a remark that compares the days is taken out, and quoted, only beside a new figure: %j',
  ([typed, cautions], context) =>
    loosely(async (s) => {
      await fromWorkstation(s, LINES, '* WIND...West 20 mph with gusts to 35 mph. Friday will be windier than today.');
      const card = flat(await drafts(s, typed));
      expect(card.includes('Taken out of the WIND bullet: "Friday will be windier than Thursday."')).toBe(cautions);
    })(context),
);

test(
  "the card says that new hours for a PDS take the place of the same warning's old ones",
  loosely(async (s) => {
    const pds = '...THIS IS A PARTICULARLY DANGEROUS SITUATION FROM 2 PM TO 5 PM CDT THURSDAY...';
    await fromWorkstation(s, ['NEW.W.0001.260416T1800Z-260418T0000Z'], `${pds}\n\n* WIND...West 30 mph.`);
    expect(flat(await drafts(s, 'update pds friday 1-4pm'))).toContain('in place of Thu Apr 16, 2 PM to 5 PM');
  }),
);

test(
  'a new end for a PDS keeps its start, in a command and on the open draft, and the card gives the old hours',
  loosely(async (s) => {
    const pds = '...THIS IS A PARTICULARLY DANGEROUS SITUATION FROM 2 PM TO 5 PM CDT THURSDAY...';
    await fromWorkstation(s, ['NEW.W.0001.260416T1800Z-260418T0000Z'], `${pds}\n\n* WIND...West 30 mph.`);
    const card = await drafts(s, 'update pds until 7pm');
    expect(flat(card)).toMatch(/2 PM to 7 PM CDT, in place of Thu Apr 16, 2 PM to 5 PM/);
    await s.forecaster('MKX').types('/firewx add to the draft pds from 3pm');
    expect(flat(card)).toContain('3 PM to 7 PM');
  }),
);
