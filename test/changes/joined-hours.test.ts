import { expect, test } from 'vitest';
import { drafts, flat, fromWorkstation } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';
import { WEATHER } from '../stories/scenes.js';

test.for([
  ['upgrade', 'Fri Apr 17, 1 PM to 8 PM'],
  ['extend until 9pm', 'Fri Apr 17, 1 PM to 9 PM'],
])('a neighbour that joins "%s" keeps the hours that it does not name', ([words, hours]) =>
  loosely(async (s) => {
    const [mkx, grb, wdnr] = [s.forecaster('MKX'), s.forecaster('GRB'), s.contact('wisconsin.wdnr.1')];
    await fromWorkstation(s, ['NEW.A.0001.260417T1800Z-260418T0100Z'], '* WIND...West 22 mph.');
    const first = await drafts(s, `watch draft Portage friday noon-7pm ${WEATHER}`, 'GRB');
    await grb.clicks(first, 'Send to offices');
    await grb.clicks(first, 'Send to fuel contacts');
    await wdnr.clicks(s.expectDm(wdnr, 'DRAFT'), 'Approve');
    await grb.clicks(s.expectPost('GRB', 'is cleared'), 'Mark issued');
    const card = await drafts(s, words, 'GRB');
    await grb.clicks(card, 'Send to offices');
    await mkx.clicks(s.expectPost('MKX', 'DRAFT'), 'Add our zones');
    await mkx.submits({});
    expect(flat(card)).toContain(hours);
  })(),
);
