import { expect, test } from 'vitest';
import { answered, drafts, flat, fromWorkstation, issues } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';

const WIND = '* WIND...West 25 mph with gusts up to 45 mph.';

test(
  'a new draft with its own weather joins an event’s number and takes none of its words, and one with none says whose it took',
  loosely(async (s) => {
    await issues(s, 'warning draft Dane fri 1-7pm dry lightning thunder 20% temp 98');
    const text = await issues(s, 'warning draft Rock fri noon-6pm wind sw 25-35 g45 rh 10');
    const rock = /EXB\.KMKX.*?\$\$/.exec(text)?.[0];
    expect(rock).toContain('FOR GUSTY WINDS AND LOW RELATIVE HUMIDITY');
    expect(rock).not.toMatch(/lightning|thunder|98/i);
    expect(flat(await drafts(s, 'warning draft Sauk fri 1-7pm'))).toContain(
      'This draft gives no weather for Sauk, so the text takes the weather and causes of Dane.',
    );
  }),
);

test(
  'a PDS for one day of a warning reaches only the zones that have that warning then',
  loosely(async (s) => {
    const [thursday, friday] = ['NEW.W.0001.260416T1800Z-260417T0000Z', 'NEW.W.0002.260417T1700Z-260418T0000Z'];
    await fromWorkstation(s, [thursday, friday], WIND);
    await fromWorkstation(s, ['EXB.W.0001.260416T1800Z-260418T0000Z'], WIND, '', 'WIZ069');
    const card = flat(await drafts(s, 'update warning 1 friday gusts 75 pds'));
    expect(card).not.toContain('Not in the text');
    expect(card.match(/THIS IS A PARTICULARLY/g)).toHaveLength(1);
    expect((await answered(s, 'update warning 1 Dane, Rock friday pds')).text).toContain(
      'Warning 1 is not in effect in Dane at those times.',
    );
  }),
);

test.each(['extend today to Rock', 'extend to Rock today', 'extend today to 069'])(
  '%s adds the zone to today’s warning',
  (words) =>
    loosely(async (s) => {
      await fromWorkstation(s, ['NEW.W.0001.260416T1800Z-260417T0000Z'], WIND);
      await fromWorkstation(s, ['NEW.W.0002.260417T1700Z-260418T0200Z'], '* WIND...North 30 mph.', '', 'WIZ069');
      expect(flat(await drafts(s, words))).toContain('EXA.KMKX.FW.W.0001.260416T1800Z-260417T0000Z');
    })(),
);
