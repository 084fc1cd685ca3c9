import { expect, test } from 'vitest';
import { drafts, flat, fromWorkstation } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';
import { issued } from '../stories/scenes.js';

const WIND = '* WIND...Southwest 15 to 25 mph with gusts up to 35 mph.';

test(
  'a zone that the product on the feed lacks is set aside in a waiting change until it is issued',
  loosely(async (s) => {
    const { lead } = await issued(s);
    const card = await drafts(s, 'extend until 9pm');
    await lead.clicks(card, 'Send to offices');
    await fromWorkstation(s, ['NEW.A.0001.260417T1700Z-260418T0000Z'], WIND);
    expect(s.expectReply(card, 'was not issued for Sauk').text).not.toContain('cancelled');
    await lead.clicks(s.expectPost('MKX', 'is cleared', 'Sauk'), 'Mark issued');
    expect(flat(card)).toContain('Dane and Sauk');
    expect(flat(card)).toContain('7 PM → 9 PM');
  }),
);

test.for([0, 30])('a first product with other hours, sent %i minutes on, leaves an extension waiting', (minutes) =>
  loosely(async (s) => {
    const { lead, card: first } = await issued(s);
    const card = await drafts(s, 'extend until 9pm');
    await lead.clicks(card, 'Send to offices');
    await s.wait({ minutes });
    await fromWorkstation(s, ['NEW.A.0001.260417T1700Z-260418T0100Z'], WIND, '', 'WIZ056-063');
    expect(flat(card)).toContain('8 PM → 9 PM');
    expect(card.buttons).toContain('Send to fuel contacts');
    expect(first.text).toContain('noon to 8 PM');
  })(),
);
