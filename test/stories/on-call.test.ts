import { expect, test } from 'vitest';
import { noteWorkspaceRead } from '../../src/features/drafts/roles.js';
import type { Story } from '../support/story.js';
import { forget, loosely } from './loosely.js';
import { approved, linkIn, withWdnr } from './scenes.js';

const ROLE = 'wisconsin.wdnr.1';
const NEWCOMER = { slack: 'U0STRANGER', email: 'relief@example.org', phone: '555-0177' };

function listNewcomer(s: Story) {
  const { contacts } = s.runtime.workspaceFile;
  contacts[ROLE] = [{ ...contacts[ROLE][0], ...NEWCOMER }];
}

for (const how of ['read again', 'read at a restart']) {
  test(
    `a request follows its role when the workspace file is ${how}, though the name is the same`,
    loosely(async (s) => {
      const { lead, card, wdnr, request } = await withWdnr(s);
      const [stale, link] = [request.frozen(), linkIn(s.stage.mailbox.letters.at(-1))];
      listNewcomer(s);
      await (how === 'read again' ? s.step(() => noteWorkspaceRead(s.runtime)) : s.restart());
      expect(s.expectReply(card, 'has changed hands').notified).toEqual([lead.id]);
      expect(card.text).toContain('555-0177');
      expect(card.text).not.toContain('555-0100');
      s.expectMail(NEWCOMER.email, 'Dane');
      s.expectReply(request, 'No answer is needed');
      expect(request.buttons).not.toContain('Approve');
      expect((await fetch(link)).status).toBe(403);
      await wdnr.clicks(stale, 'Approve');
      s.expectEphemeral(wdnr, 'You no longer hold that role');
      await wdnr.says('it was dry when I left');
      s.expectReply(card, 'it was dry when I left');
      await s.stranger.clicks(s.expectDm(s.stranger, 'Dane'), 'Approve');
      s.expectPost('MKX', 'is cleared');
    }),
  );
}

test(
  'an approval stands when its giver leaves',
  loosely(async (s) => {
    const { final } = await approved(s);
    listNewcomer(s);
    await s.restart();
    expect(final.buttons).toContain('Mark issued');
    expect(s.expectDm(s.stranger, 'answered before you took over').buttons).not.toContain('Approve');
    expect(() => s.expectMail(NEWCOMER.email)).toThrow();
  }),
);

test(
  'a holder hands the role over until a time, and the request goes and comes back with it',
  loosely(async (s) => {
    const { card, wdnr } = await withWdnr(s);
    await wdnr.types('/firewx oncall @stranger until 10:15am 555-0177');
    s.expectDm(s.stranger, 'You are on call as WDNR first contact until Thu Apr 16, 10:15 AM CDT');
    const moved = s.expectDm(s.stranger, 'Dane');
    s.expectReply(card, 'WDNR first contact handed over the role');
    expect(card.text).toContain('555-0177');
    await s.restart();
    await forget(s);
    await s.wait({ minutes: 15 });
    expect(moved.buttons).not.toContain('Approve');
    s.expectReply(card, 'has moved to WDNR first contact');
    await wdnr.clicks(s.expectDm(wdnr, 'Dane'), 'Approve');
    s.expectPost('MKX', 'is cleared');
    await wdnr.says('oncall list');
    s.expectDm(wdnr, 'WDNR first contact handed WDNR first contact to');
  }),
);

test(
  'an outside partner hands over for good by button, and the successor may lift their refusal',
  loosely(async (s) => {
    const { card, wdnr, request } = await withWdnr(s);
    await wdnr.clicks(request, 'Do not issue');
    await wdnr.cancels();
    await wdnr.says('help');
    await wdnr.clicks(s.expectDm(wdnr, 'oncall'), 'Hand over my role');
    const given = { 'Hand it to': 'stranger', 'Their name': 'Relief officer' };
    expect(await wdnr.submitsInVain({ ...given, Until: 'whenever' })).toHaveProperty('Until');
    await wdnr.submits({ Until: 'for good' });
    expect(card.text).toContain('Refused');
    await s.stranger.clicks(s.expectDm(s.stranger, 'You are on call'), 'Add my phone');
    await s.stranger.submits({ 'Their phone': '555-0177' });
    await s.stranger.clicks(s.expectDm(s.stranger, 'before you took over', 'WDNR first contact'), 'Approve');
    s.expectPost('MKX', 'is cleared');
    await s.forecaster('MKX').types('/firewx contacts Dane');
    s.expectEphemeral(s.forecaster('MKX'), 'Relief officer, 555-0177');
    await wdnr.types('/firewx oncall @WDNR first contact for good');
    s.expectEphemeral(wdnr, 'you are neither');
  }),
);

test(
  'only a holder or a manager hands a role over, and a later edit to the file ends the handover',
  loosely(
    async (s) => {
      const [manager, lead, second] = [s.forecaster('GRB'), s.forecaster('MKX'), s.contact('wisconsin.wdnr.2')];
      for (const who of [lead, second]) {
        await who.types(`/firewx oncall ${ROLE} @stranger for good`);
        s.expectEphemeral(who, 'holder or a manager');
      }
      await manager.types(`/firewx oncall ${ROLE} @USFS first contact for 1 week`);
      await manager.clicks(s.expectDm(manager, 'is on call as WDNR first contact until Thu Apr 23'), 'End it now');
      s.expectDm(s.contact(ROLE), 'is on call as WDNR first contact again');
      await manager.types(`/firewx oncall ${ROLE} @USFS first contact for good`);
      listNewcomer(s);
      await s.restart();
      await lead.types('/firewx contacts Dane');
      s.expectEphemeral(lead, '1. WDNR first contact, 555-0177');
    },
    { workspace: (usual) => ({ ...usual, managers: ['U0GRB'] }) },
  ),
);

test(
  'the usual holder is still a contact while a stand-in has the duty, but answers no requests',
  loosely(async (s) => {
    const { wdnr, request } = await withWdnr(s);
    const stale = request.frozen();
    await wdnr.types('/firewx oncall @stranger until 10:15am');
    await wdnr.clicks(stale, 'Approve');
    s.expectEphemeral(wdnr, 'You no longer hold that role');
    await wdnr.says('log 1');
    s.expectDm(wdnr, 'sent the draft to the fuel contacts');
    await wdnr.says('fuels dane ffmc 94');
    s.expectPost('MKX', 'Fuels report from WDNR first contact');
    await wdnr.says('away until monday');
    s.expectDm(wdnr, 'You are away until Mon');
    await wdnr.says('back');
    s.expectDm(wdnr, 'Welcome back');
  }),
);

test(
  'the words of a usual holder reach the office with no draft open',
  loosely(async (s) => {
    const wdnr = s.contact(ROLE);
    await wdnr.types('/firewx oncall @stranger until 10:15am');
    await wdnr.says('our crews are stretched thin');
    s.expectPost('MKX', 'our crews are stretched thin');
    for (const [words, answer] of [
      ['help', 'away until Monday'],
      ['contacts', '555-0101'],
      ['plan', 'Wisconsin'],
    ]) {
      await wdnr.says(words);
      expect(s.expectDm(wdnr, answer).text).not.toContain('its way');
    }
    await wdnr.types('/firewx check');
    s.expectEphemeral(wdnr, 'Name one fire zone');
  }),
);

test(
  'a stand-in who lends the role on is told when it comes back, and people with no name are mentioned',
  loosely(async (s) => {
    const wdnr = s.contact(ROLE);
    await wdnr.says('away til tues, call the station if urgent');
    s.expectDm(wdnr, 'Nothing has changed', 'as a day ahead');
    await wdnr.says('oncall @stranger until 3pm');
    await s.stranger.says('oncall @USFS first contact until noon');
    await s.wait({ hours: 2, minutes: 30 });
    s.expectDm(s.stranger, 'You are on call as WDNR first contact again, until Thu Apr 16, 3 PM CDT');
    s.expectDm(s.contact('wisconsin.usfs.1'), 'Your time on call as WDNR first contact has ended');
    await wdnr.says('oncall list');
    expect(s.expectDm(wdnr, '@stranger handed WDNR first contact to USFS').text).not.toContain('Stand-in');
    await s.wait({ hours: 3 });
    s.expectDm(wdnr, 'You are on call as WDNR first contact again.');
  }),
);

test(
  'the list says that a holder is away, and "off" with more words says how to end the handover',
  loosely(async (s) => {
    const { wdnr } = await withWdnr(s);
    await wdnr.says('away for 3 days');
    await wdnr.says('oncall list');
    s.expectDm(wdnr, ', but away until ');
    await wdnr.types('/firewx oncall @stranger until Monday 8am');
    await wdnr.says('oncall off thanks, and tell Albany');
    s.expectDm(wdnr, 'To end the handover now, say just that');
    await wdnr.says('oncall off');
    s.expectDm(wdnr, 'again, but away until ');
  }),
);
