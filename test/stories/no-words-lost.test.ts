import { expect, test } from 'vitest';
import { workspaceFrom } from '../../src/platform/config/load.js';
import { castOf } from '../../src/practice/cast.js';
import { forget, loosely } from './loosely.js';
import { approved, drafted, issued, withWdnr } from './scenes.js';

const planned = (...plans: string[]) => ({ workspace: () => castOf(workspaceFrom({ plans }).plans) });

test(
  'words after an ask reach its office, and the office’s reply comes back',
  loosely(async (s) => {
    const [wdnr, lead] = [s.contact('wisconsin.wdnr.1'), s.forecaster('MKX')];
    await wdnr.says('ask warning Dane tomorrow noon-7pm because the grass is cured');
    const card = s.expectPost('MKX', 'asks MKX');
    for (const words of ['never mind, rain is coming', 'cancel my request']) {
      await wdnr.says(words);
      expect(s.expectReply(card, `“${words}”`).notified).toEqual([lead.id]);
      expect(s.expectDm(wdnr, 'is on its way to MKX').text).not.toContain('administrator');
    }
    await lead.replies(card, 'how much rain?');
    s.expectDm(wdnr, 'MKX wrote', 'how much rain?');
  }),
);

test(
  'with nothing open, words go to the office of the zone named, or their writer hears that nobody saw them',
  loosely(async (s) => {
    const wdnr = s.contact('wisconsin.wdnr.1');
    await wdnr.says('fuels Dane dryy');
    s.expectPost('MKX', '“fuels Dane dryy”');
    s.expectDm(wdnr, 'its way to MKX', '"dryy" is not one');
    await wdnr.says('we had three fires in Dane this morning');
    const card = s.expectPost('MKX', 'three fires', '555-0100');
    s.expectDm(wdnr, 'is on its way to MKX, and');
    await s.forecaster('MKX').replies(card, 'how large?');
    s.expectDm(wdnr, 'how large?');
    await s.stranger.says('there is a fire near my house');
    s.expectDm(s.stranger, 'No forecaster has seen this', '911');
  }),
);

test(
  'a fuels report reaches the lead of a cleared draft, whose reply is known not to go back',
  loosely(async (s) => {
    const { lead, card, wdnr } = await approved(s);
    await wdnr.says('fuels Sauk wet');
    expect(s.expectReply(card, '“fuels Sauk wet”').notified).toEqual([lead.id]);
    expect(s.expectDm(wdnr, 'The answer on the record stands').buttons[0]).toBe('Do not issue');
    await lead.replies(card, 'how wet?');
    s.expectReply(card, 'has not gone to WDNR first contact', '555-0100');
    await lead.replies(card, 'and since when?');
    s.expectReply(card, 'has not gone to WDNR first contact', '555-0100');
    await s.wait({ minutes: 61 });
    await lead.replies(card, 'leaving this for the next shift');
    expect(() => s.expectReply(card, 'has not gone to WDNR first contact')).toThrow();
  }),
);

test(
  'a neighbour’s reply reaches the lead even if it mentions the bot',
  loosely(async (s) => {
    const { lead, card } = await drafted(s);
    await lead.clicks(card, 'Send to offices');
    const neighbour = s.forecaster('GRB');
    await neighbour.replies(s.expectPost('GRB'), '@firewx we disagree, too humid here');
    s.expectReply(card, '“we disagree, too humid here”');
    s.expectEphemeral(neighbour, 'is on its way to MKX');
  }),
);

test(
  'a day with no "until" starts no absence, and a lead who waits hears of one that does start',
  loosely(async (s) => {
    const wdnr = s.contact('wisconsin.wdnr.1');
    for (const words of ['away tomorrow', 'away from Monday', 'away on Monday']) {
      await wdnr.says(words);
      expect(s.expectDm(wdnr, 'Nothing has changed').buttons).toHaveLength(2);
    }
    const { card } = await withWdnr(s);
    for (const [words, day] of [
      ['today', 'Fri Apr 17'],
      ['through Friday', 'Sat Apr 18'],
    ]) {
      await wdnr.says(`away ${words}`);
      s.expectDm(wdnr, `You are away until ${day}`);
      s.expectReply(card, `away until ${day}`);
    }
  }),
);

test(
  'the log hides a contact’s number from another plan’s contacts',
  loosely(
    async (s) => {
      const lead = s.forecaster('ARX');
      await lead.types('/firewx watch draft all tomorrow noon-7pm wind SW 25-30 gusts 40 rh 20 temp 78');
      const card = s.expectPost('ARX');
      await lead.clicks(card, 'Send to offices');
      expect(card.text).not.toMatch(/the offices(,| and) the offices/);
      await lead.clicks(card, 'Send to fuel contacts');
      await s.contact('wisconsin.wdnr.1').says('try my cell 608-555-0123');
      const marshal = s.contact('iowa.fire-marshal');
      await marshal.says('log 1');
      s.expectDm(marshal, 'try my cell [not shown]');
      await lead.types('/firewx log 1');
      s.expectEphemeral(lead, '608-555-0123');
    },
    planned('wisconsin', 'iowa'),
  ),
);

test(
  'status gives no all-clear for a place that it is unsure of',
  loosely(
    async (s) => {
      await s.ingest(`WWUS81 KALY 161450
RFWALY

URGENT - FIRE WEATHER MESSAGE
National Weather Service Albany NY
1050 AM EDT Thu Apr 16 2026

NYZ207-170000-
/O.NEW.KALY.FW.W.0004.260416T1700Z-260417T0000Z/
Upper Hudson Valley-
1050 AM EDT Thu Apr 16 2026

...RED FLAG WARNING IN EFFECT FROM 1 PM TO 8 PM EDT THIS EVENING...

$$
`);
      await forget(s);
      const answers = {
        Saratoga: /In effect for Saratoga County \(NY\)\s+ALY Red Flag Warning/,
        'Greene, NY': /^⚠️ The bot cannot tell[\s\S]*New York, which may include it\s+ALY Red Flag/mu,
        'Hudson Valley': /has not looked/,
        'Lake George': /has not looked/,
        Madison: /cannot tell which Madison/,
      };
      for (const [place, answer] of Object.entries(answers)) {
        await s.stranger.types(`/firewx status ${place}`);
        expect(s.expectEphemeral(s.stranger, answer).text, place).not.toContain('has seen no');
      }
      await s.stranger.types('/firewx status Green Bay');
      s.expectEphemeral(s.stranger, 'NWS Green Bay (GRB)');
      await s.stranger.types('/firewx status');
      expect(s.expectEphemeral(s.stranger).text).not.toContain('Zone SPC');
      await s.forecaster('ALY').types('/firewx contacts NY');
      s.expectEphemeral(s.forecaster('ALY'), '555-');
    },
    planned('wisconsin', 'albany'),
  ),
);

test(
  'a relayed fuels report keeps its exception',
  loosely(async (s) => {
    const { card, wdnr } = await withWdnr(s);
    await wdnr.says('fuels all except Sauk dry');
    s.expectReply(card, '“fuels all except Sauk dry”');
  }),
);

test(
  'a number in the reason for an ask is hidden from another plan',
  loosely(
    async (s) => {
      const lead = s.forecaster('ARX');
      await s
        .contact('wisconsin.wdnr.1')
        .says('ask warning La Crosse tomorrow noon-6pm because grass is cured, ring 608-555-0124 or desk@example.org');
      await lead.clicks(s.expectPost('ARX', 'asks ARX'), 'Draft it');
      const card = s.expectPost('ARX', 'DRAFT');
      await lead.types('/firewx add Winneshiek');
      await lead.clicks(card, 'Send to offices');
      s.expectPost('DMX', 'ring [not shown] or [not shown]');
      s.expectPost('MKX', '608-555-0124');
      expect(card.text).toContain('608-555-0124');
      const other = s.forecaster('DMX');
      await other.types('/firewx log 1');
      expect(s.expectEphemeral(other, '[not shown]').text).not.toMatch(/0124|desk@/);
    },
    planned('wisconsin', 'iowa'),
  ),
);

test.for(['everything but Sauk', 'everywhere except Sauk', 'area-wide but Sauk'])(
  'upgrade %s keeps to the zones of the watch',
  (words) =>
    loosely(async (s) => {
      const { lead } = await issued(s);
      await lead.types(`/firewx upgrade ${words}`);
      const { text } = s.expectPost('MKX', 'Upgrade to a Red Flag Warning', 'Dane');
      expect(text).not.toMatch(/All of MKX|Columbia/);
    })(),
);
