import { expect, test } from 'vitest';
import { workspaceFrom } from '../../src/platform/config/load.js';
import { castOf } from '../../src/practice/cast.js';
import { withOffices, withWdnr } from '../stories/scenes.js';
import { invite, outage, remove, said } from './scenes.js';

test(
  'words about no draft wait too, and say since when',
  outage(async (s) => {
    const wdnr = s.contact('wisconsin.wdnr.1');
    remove(s, 'MKX');
    await wdnr.says('Sauk got half an inch last night');
    s.expectDm(wdnr, 'could not be delivered', 'phone');
    await s.wait({ hours: 50 });
    await invite(s, 'MKX');
    s.expectPost('MKX', 'half an inch', /Held since .*Thu/);
  }),
);

test(
  'a call to phone that was answered meanwhile is not posted',
  outage(async (s) => {
    const { wdnr, request } = await withWdnr(s);
    remove(s, 'MKX');
    await s.wait({ minutes: 25 });
    await wdnr.clicks(request, 'Approve');
    await invite(s, 'MKX');
    s.expectDm(wdnr, 'has not reached MKX');
    s.expectPost('MKX', 'is cleared');
    expect(said(s, 'MKX', /Phone now/)).toEqual([]);
  }),
);

test(
  'a held alert does not offer a step that has been taken since',
  outage(async (s) => {
    const { lead, card, grb, ping } = await withOffices(s);
    remove(s, 'MKX');
    await grb.replies(ping, 'Our side looks marginal');
    await lead.clicks(card, 'Send to fuel contacts');
    await invite(s, 'MKX');
    expect(JSON.stringify(s.expectReply(card, 'marginal', 'Held since'))).not.toContain('Send to fuel contacts');
  }),
);

test(
  'a held request says that it is kept, and is not offered once its hours have passed',
  outage(async (s) => {
    const wdnr = s.contact('wisconsin.wdnr.1');
    remove(s, 'MKX');
    await wdnr.says('ask warning Dane today noon-7pm because the grass is cured');
    s.expectDm(wdnr, 'could not be delivered', 'keeps it');
    await s.wait({ hours: 10 });
    s.expectDm(wdnr, 'did not answer', 'hours passed');
    await invite(s, 'MKX');
    expect(s.expectPost('MKX', 'Closed without an answer').buttons).toEqual([]);
    expect(said(s, 'MKX', /still waiting/)).toEqual([]);
  }),
);

test(
  'a checklist reminder that fell due while the bot was stopped is not sent once the headline is over',
  outage(
    async (s) => {
      const [lead, contact] = [s.forecaster('ALY'), s.contact('albany.ny.1')];
      await lead.types('/firewx warning draft NYZ208 today noon-7pm wind NW 15-25 gusts 35 rh 20');
      const card = s.expectPost('ALY', 'DRAFT');
      for (const label of ['Send to offices', 'Send to fuel contacts']) await lead.clicks(card, label);
      await contact.clicks(s.expectDm(contact, 'Red Flag Warning'), 'Approve');
      await lead.clicks(s.expectPost('ALY', 'is cleared'), 'Mark issued');
      await s.restart({ hours: 9 });
      expect(said(s, 'ALY', /not ticked off/)).toEqual([]);
    },
    { workspace: castOf(workspaceFrom({ plans: ['albany'] }).plans) },
  ),
);

test(
  'a contact is told once that their words are stuck on the way to the office',
  outage(async (s) => {
    const { wdnr } = await withWdnr(s);
    s.slackFails({ kind: 503, times: 40, channel: s.channel('MKX') });
    await wdnr.says('Sauk got half an inch last night');
    await s.wait({ minutes: 16 });
    s.expectDm(wdnr, 'has not reached MKX', 'keeps trying', 'phone');
    expect(s.team.messages.filter(({ text }) => /Your message .* has not reached/.test(text))).toHaveLength(1);
  }),
);

test(
  'of the reminders to send that were held, only the newest is posted',
  outage(async (s) => {
    await withOffices(s);
    remove(s, 'MKX');
    await s.wait({ hours: 5 });
    await invite(s, 'MKX');
    expect(said(s, 'MKX', /must have this draft by/)).toEqual([]);
    expect(
      said(s, 'MKX', /fuel contacts/)
        .filter(({ thread }) => thread)
        .map(({ text }) => text),
    ).toEqual([expect.stringContaining('fuel contacts')]);
  }),
);
