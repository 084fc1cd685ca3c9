import { expect, test } from 'vitest';
import { clears, drafts, issues } from '../stories/changing.js';
import { forget, loosely } from '../stories/loosely.js';
import { sent } from '../stories/plans.js';
import { WEATHER, withOffices } from '../stories/scenes.js';

test(
  "a contact's words after approving reach a neighbour that has zones, and its reminder",
  loosely(async (s) => {
    const { lead, card, grb, ping } = await withOffices(s, 'Dane');
    await grb.clicks(ping, 'Add our zones');
    await grb.submits({ Zones: ['Waushara'] });
    await lead.clicks(card, 'Send to fuel contacts');
    const wdnr = s.contact('wisconsin.wdnr.1');
    await wdnr.clicks(s.expectDm(wdnr, 'DRAFT'), 'Approve');
    await forget(s);
    await wdnr.says('scratch Waushara, it rained');
    expect(s.expectReply(ping, 'scratch Waushara').notified).toContain(grb.id);
    await s.wait({ minutes: 31 });
    s.expectReply(ping, 'has not been marked issued', 'scratch Waushara');
  }),
);

test(
  'words written when no request is open stand beside the final text of an upgrade',
  loosely(async (s) => {
    await issues(s, `watch draft Dane, Sauk tomorrow noon-7pm ${WEATHER}`);
    await s.wait({ hours: 5 });
    const final = await clears(s, await drafts(s, 'upgrade'));
    await s.contact('wisconsin.wdnr.1').says('do not upgrade Sauk, it rained there');
    expect(final.text).toContain('do not upgrade Sauk');
  }),
);

test(
  'the reminders about an extension say that the warning is about to run out',
  loosely(async (s) => {
    await issues(s, `warning draft Dane today noon-7pm ${WEATHER}`);
    await s.wait({ hours: 8 });
    const { card } = await sent(s, 'MKX', 'extend until 9pm');
    await s.wait({ minutes: 50 });
    s.expectReply(card, /runs out at .*7 PM/);
    s.expectMail(s.contact('wisconsin.wdnr.1'), /runs out at .*7 PM/);
  }),
);
