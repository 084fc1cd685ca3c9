import { expect, test } from 'vitest';
import { workspaceFrom } from '../../src/platform/config/load.js';
import { castOf } from '../../src/practice/cast.js';
import { approved, drafted, WEATHER, withWdnr } from '../stories/scenes.js';
import { health, invite, outage, remove, said } from './scenes.js';

const ADMINS = 'C0ADMINS';
const workspace = (usual) => ({ ...usual, adminChannel: ADMINS });

test.each([
  ['words', ({ wdnr }) => wdnr.says('Sauk got half an inch last night'), /half an inch/],
  ['refusal', ({ wdnr, request }) => wdnr.clicks(request, 'Do not issue'), /do not issue|refus/i],
])("a contact's %s waits for the bot to be invited back, and the contact is told to phone", (_name, act, words) =>
  outage(async (s) => {
    const scene = await withWdnr(s);
    remove(s, 'MKX');
    await act(scene);
    s.expectDm(scene.wdnr, 'has not reached MKX', 'phone');
    expect(JSON.stringify(s.team.messages)).not.toContain('has gone to');
    await s.wait({ minutes: 3 });
    await invite(s, 'MKX');
    await invite(s, 'MKX');
    expect(s.expectReply(scene.card, words, 'Held since').notified).toContain(scene.lead.id);
    expect(said(s, 'MKX', words).filter(({ thread }) => thread)).toHaveLength(1);
  })(),
);

test(
  'each channel that refuses is named, and is a problem until the bot is back',
  outage(
    async (s) => {
      const { lead, card } = await drafted(s);
      for (const office of ['GRB', 'ARX']) remove(s, office);
      await lead.clicks(card, 'Send to offices');
      await s.wait({ minutes: 70 });
      for (const office of ['GRB', 'ARX']) s.expectPost(ADMINS, s.channel(office), 'cannot post');
      await invite(s, 'GRB');
      expect(await health(s)).toBe(503);
      await invite(s, 'ARX');
      expect(await health(s)).toBe(200);
      expect(card.text).not.toContain('not reached');
    },
    { workspace },
  ),
);

test(
  'a post that succeeds ends the problem, and administrators who missed it are told when the bot is back',
  outage(
    async (s) => {
      const { lead, final } = await approved(s);
      for (const place of [ADMINS, 'partners']) remove(s, place);
      await lead.clicks(final, 'Mark issued');
      expect(s.expectPost('MKX', 'did not reach').notified).toContain(lead.id);
      await invite(s, ADMINS);
      s.expectPost(ADMINS, s.channel('partners'), 'cannot post');
      expect(await health(s)).toBe(503);
      s.team.channel(s.channel('partners')).uninvited = false;
      await lead.clicks(final, 'Not issued');
      expect(await health(s)).toBe(200);
    },
    { workspace },
  ),
);

test(
  'the lead hears once of a request that keeps failing',
  outage(
    async (s) => {
      const lead = s.forecaster('ALY');
      remove(s, 'BTV');
      await lead.types(`/firewx watch draft all tomorrow noon-7pm ${WEATHER}`);
      const card = s.expectPost('ALY', 'DRAFT');
      for (const label of ['Send to offices', 'Send to fuel contacts']) await lead.clicks(card, label);
      expect(said(s, 'ALY', /Vermont\) could not be delivered/).filter(({ thread }) => thread)).toHaveLength(1);
    },
    { workspace: castOf(workspaceFrom({ plans: ['albany'] }).plans) },
  ),
);

test.each(['Mark issued', 'Refresh text'])('%s on a stale card gives the refusal itself', (button) =>
  outage(async (s) => {
    const { lead, wdnr, request } = await withWdnr(s);
    await wdnr.clicks(request, 'Approve');
    const final = s.expectPost('MKX', 'is cleared');
    remove(s, 'MKX');
    await wdnr.clicks(request, 'Do not issue');
    await wdnr.submits({ Reason: 'rained overnight' });
    await lead.clicks(final, button);
    s.expectEphemeral(lead, 'said do not issue', 'rained overnight', 'Do not send');
  })(),
);

test(
  "Home tells a forecaster that the bot cannot post in the office's channel",
  outage(async (s) => {
    const { lead, wdnr, request } = await withWdnr(s);
    remove(s, 'MKX');
    await wdnr.clicks(request, 'Approve');
    expect((await lead.opensHome()).text).toContain('The bot cannot post in');
  }),
);

test(
  'the lead is not handed to an office that is cut off, and can be taken back from one',
  outage(async (s) => {
    const { lead, card } = await drafted(s);
    remove(s, 'ARX');
    await lead.clicks(card, 'Send to offices');
    remove(s, 'GRB');
    await lead.clicks(card, 'Hand over');
    const errors = await lead.submitsInVain({ 'New lead office': 'ARX' });
    expect(errors['New lead office']).toContain('cannot post to ARX, so phone ARX');
    expect(card.text).not.toContain('ARX leads');
    await lead.submits({ 'New lead office': 'GRB' });
    await s.wait({ hours: 4 });
    const told = said(s, 'MKX', /GRB leads draft 1, and is not getting its alerts.*phone GRB/);
    expect(told).toHaveLength(1);
    await lead.clicks(s.expectReply(card, 'is not getting its alerts'), 'Take the lead');
    expect(card.text).not.toContain('GRB leads');
  }),
);

test.each(['Mark issued', 'Refresh text'])('%s on a stale card gives the present text, with its button', (button) =>
  outage(async (s) => {
    const { lead, wdnr, request, final } = await approved(s);
    remove(s, 'MKX');
    await wdnr.clicks(request, 'Approve with changes');
    await wdnr.submits({ 'Zones approved': ['Dane'] });
    await lead.clicks(final, button);
    const present = s.expectEphemeral(lead, 'present text', 'invite', /left out: Sauk/, 'WIZ063-');
    expect(present.text).not.toContain('WIZ056-');
    await lead.clicks(present, 'Mark issued');
    expect(s.expectPost('partners', 'Dane').text).not.toContain('Sauk');
  })(),
);
