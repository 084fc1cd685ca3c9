import { expect, test } from 'vitest';
import { clears, drafts, flat, issues } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';

const WEATHER = 'noon-7pm wind SW 15-25 gusts 35 rh 20 temp 78';

test.for([
  ['fri', 'extend to saturday', 'cancel fri because the front is slower', 'NEW.KMKX.FW.A.0002.260418T1700Z'],
  ['fri', 'extend to saturday', 'cancel Sauk fri because of showers', 'NEW.KMKX.FW.A.0002.260418T1700Z'],
  ['fri', 'extend to saturday', 'upgrade', 'NEW.KMKX.FW.A.0002.260418T1700Z'],
  ['fri and sat', 'extend both until 9pm', 'cancel fri because of rain', 'EXT.KMKX.FW.A.0002.260418T1700Z'],
  ['fri and sat', 'cancel both because of rain', 'cancel fri because of rain', 'CAN.KMKX.FW.A.0002.260418T1700Z'],
])(
  '%j: the waiting draft keeps Saturday, and is whole again after Not issued',
  ([days, waiting, later, code], context) =>
    loosely(async (s) => {
      const lead = s.forecaster('MKX');
      const codes = (card) => flat(card).match(/WIZ[\d-]+ (?=\/O)|\/O\.\S+/g);
      await issues(s, `watch draft Dane, Sauk ${days} ${WEATHER}`);
      const card = await drafts(s, waiting);
      const final = await clears(s, card);
      const whole = codes(final);
      const other = await clears(s, await drafts(s, later));
      await lead.clicks(other, 'Mark issued');
      s.expectReply(card, 'leaves out Fri Apr 17');
      expect(card.text).not.toContain('CDT → Sat');
      expect(final.buttons).toContain('Mark issued');
      expect(final.text).toContain(code);
      expect(final.text).not.toMatch(/(NEW|EX.|CAN)\.KMKX\.FW\.A\.\d+\.260417/);
      await lead.clicks(other, 'Not issued');
      if (lead.form) await lead.submits({});
      expect(codes(final)).toEqual(whole);
    })(context),
);

test(
  'a zone that was to join an upgrade is set aside with it, and opens again',
  loosely(async (s) => {
    const lead = s.forecaster('MKX');
    await issues(s, `watch draft Dane, Sauk fri ${WEATHER}`);
    const upgrade = await clears(s, await drafts(s, 'upgrade'));
    await lead.clicks(upgrade, 'Mark issued');
    const card = await drafts(s, 'add Rock');
    await lead.clicks(upgrade, 'Not issued');
    if (lead.form) await lead.submits({});
    s.expectReply(card, 'set aside with its approvals');
    await lead.clicks(s.expectPost('MKX', 'is cleared'), 'Mark issued');
    s.expectReply(card, 'open again for Rock');
  }),
);
