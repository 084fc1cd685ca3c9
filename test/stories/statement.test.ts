import { expect, test } from 'vitest';
import { type Story, story } from '../support/story.js';
import { approved } from './scenes.js';

const LINE = '/firewx statement draft Dane, Sauk today noon-6pm wind 10-15 rh 28';

function issuedToday(s: Story) {
  return s.prologue(async () => {
    const lead = s.forecaster('MKX');
    await lead.types(LINE);
    const card = s.expectPost('MKX', 'Special Weather Statement');
    const { text } = card;
    await lead.clicks(card, 'Get final text');
    await lead.clicks(s.expectPost('MKX', 'is cleared'), 'Mark issued');
    await s.wait({ days: 1 });
    return text;
  });
}

test(
  'a statement needs nobody, is announced, and WDNR gets its heads-up',
  story(async (s) => {
    const [lead, wdnr] = [s.forecaster('MKX'), s.contact('wisconsin.wdnr.1')];
    await lead.types(LINE);
    const card = s.expectPost('MKX', 'SPSMKX', 'NEAR-CRITICAL FIRE WEATHER CONDITIONS');
    s.expectReply(card);
    await lead.clicks(card, 'Get final text');
    s.expectReply(card, 'Cleared for MKX');
    await lead.clicks(s.expectPost('MKX', 'is cleared'), 'Mark issued');
    s.expectReply(card, 'MKX issued');
    s.expectReply(s.expectPost('partners', 'Dane'));
    s.expectMail(wdnr, 'Issued: Special Weather Statement', 'Dane and Sauk', 'noon to 6 PM CDT');
    s.expectDm(wdnr, 'Special Weather Statement');
    s.expectReply(card, 'emailed by the bot');
    s.expectPost('MKX', 'Checklist', 'all done');
  }),
);

test(
  'with no mail server, the heads-up stays on the checklist with its text',
  story(
    async (s) => {
      await issuedToday(s);
      const texts = s.team.messages.map(({ text }) => text).join('\n');
      expect(texts).toContain('Nothing was emailed. Here is the text to copy');
      expect(texts).toContain('follow-ups that are not ticked off');
      expect(texts).not.toContain('emailed by the bot');
    },
    { mail: false },
  ),
);

test(
  'the third day running brings the prompt to phone WDNR',
  story(async (s) => {
    const cards = [await issuedToday(s), await issuedToday(s), await issuedToday(s)];
    expect(cards.map((text) => text.includes('One office may phone WDNR'))).toEqual([false, false, true]);
  }),
);

test(
  'a cleared watch comes with the pieces for the other products',
  story(async (s) => {
    const { final } = await approved(s);
    expect(final.text.replace(/\s+/g, ' ')).toMatch(
      /\(FWF\) headline \.\.\.FIRE WEATHER WATCH.*FRIDAY.*DANE.*\(HWO\).*\(AFD\)/,
    );
  }),
);

test(
  'lint finds a watch coded as a warning, by command and by form',
  story(async (s) => {
    const { lead, final } = await approved(s);
    const [good] = /WWUS83[\s\S]*?\$\$/.exec(final.text);
    await lead.types(`/firewx lint ${good}`);
    s.expectEphemeral(lead, 'No mistakes found');
    await lead.types('/firewx lint');
    await lead.submits({ 'Product text': good.replace('FW.A', 'FW.W') });
    s.expectDm(lead, 'to put right', /Line \d+:.*Red Flag Warning/i);
  }),
);
