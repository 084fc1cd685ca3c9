import { expect, test } from 'vitest';
import { workspaceFrom } from '../../src/platform/config/load.js';
import { castOf } from '../../src/practice/cast.js';
import type { Story } from '../support/story.js';
import { loosely } from './loosely.js';
import { approved, issued } from './scenes.js';

const WARNING = `WWUS83 KDMX 161450
RFWDMX

URGENT - FIRE WEATHER MESSAGE
National Weather Service Des Moines IA
950 AM CDT Thu Apr 16 2026

IAZ060-061-170000-
/O.NEW.KDMX.FW.W.0004.260416T1700Z-260417T0000Z/
Polk-Jasper-
950 AM CDT Thu Apr 16 2026

...RED FLAG WARNING IN EFFECT FROM NOON TO 7 PM CDT THIS EVENING...

* WIND...South 20 to 30 mph.

$$
`;

const cast = () => castOf(workspaceFrom({ plans: ['albany', 'wisconsin'] }).plans);
const following = (...topics: string[]) => ({
  workspace: () => ({ ...cast(), announce: [{ channel: 'C0PARTNERS', topics }] }),
});

async function answerTo(s: Story, who: ReturnType<Story['user']>, words: string, place?: string) {
  await who.types(`/firewx ${words}`, place);
  return s.expectEphemeral(who);
}

test(
  'anyone can ask about a county, a zone, an office, a state or all, and "none" says where it looked',
  loosely(async (s) => {
    const albany = s.forecaster('ALY');
    await s.ingest(WARNING);
    const asked = ['status IA', 'status Polk', 'status IAZ060', 'status DMX', 'status all', 'for DMX status'];
    for (const words of [...asked, "what's in effect in Iowa?"])
      expect((await answerTo(s, albany, words)).text, words).toMatch(
        /DMX Red Flag Warning: .*Polk \(IA\), Thu Apr 16, noon/,
      );
    expect((await answerTo(s, s.stranger, 'status Polk, WI')).text).toContain(
      'no watch, warning or statement in effect for Polk County (WI)',
    );
    expect((await answerTo(s, albany, 'status')).text).toContain('in effect for ALY.');
    expect((await answerTo(s, s.stranger, 'status', 'partners')).text).toMatch(
      /Red Flag Warning[\s\S]*That is for Iowa/,
    );
    expect((await answerTo(s, albany, 'status Polkk')).text).toMatch(/has not looked.*Polk/);
  }, following('IA')),
);

test(
  'status says when the bot does not follow the place',
  loosely(async (s) => {
    for (const place of ['TX', 'BOU', 'all', 'Travis'])
      expect((await answerTo(s, s.stranger, `status ${place}`)).text, place).toMatch(/follows only .*may have missed/);
    for (const place of ['MKX', 'Dane'])
      expect((await answerTo(s, s.stranger, `status ${place}`)).text, place).not.toContain('may have missed');
  }, following('MKX')),
);

test(
  'an issued product is not an open draft',
  loosely(async (s) => {
    const { lead, final } = await approved(s);
    await lead.clicks(final, 'Mark issued');
    expect((await answerTo(s, lead, 'status')).text).toMatch(
      /Open drafts\s+None that concerns you.\s+Still to do[\s\S]*⬜ MKX[\s\S]*In effect\s+MKX Fire Weather Watch/,
    );
  }),
);

test(
  'help opens with five things for this reader, and no command passes over words in silence',
  loosely(async (s) => {
    const lead = s.forecaster('MKX');
    const help = await answerTo(s, lead, 'help');
    expect(help.text.match(/(?<=^\/firewx )\w+/gm)).toEqual(['watch', 'warning', 'upgrade', 'cancel', 'status']);
    await lead.clicks(help, 'Change what is in effect');
    s.expectEphemeral(lead, '/firewx extend', 'Change the times');
    expect((await answerTo(s, s.stranger, 'help')).text).not.toContain('/firewx watch');
    expect((await answerTo(s, lead, 'help red flag')).text).toContain('Draft a Red Flag Warning');
    expect((await answerTo(s, lead, 'help bananas')).text).toContain('There is no help on "bananas"');
    expect((await answerTo(s, lead, 'for GRB subscribe Dane')).text).toContain('nothing was done');
    expect((await answerTo(s, lead, 'for GRB calc 20 knots to mph')).text).toMatch(/"for GRB" was left out[\s\S]*23/);
  }),
);

test(
  'phones and emails are shown only to those whom the plan concerns',
  loosely(async (s) => {
    for (const outsider of [s.forecaster('ALY'), s.contact('albany.vt')]) {
      const { text } = await answerTo(s, outsider, 'contacts Dane');
      expect(text).toContain('WDNR first contact');
      expect(text).not.toMatch(/555-|@example/);
    }
    for (const insider of [s.forecaster('GRB'), s.contact('wisconsin.usfs.1')])
      expect((await answerTo(s, insider, 'contacts Dane')).text).toMatch(/555-.*@example/);
  }, following('WI')),
);

test(
  'a number after "watch" or "warning" is the event’s, and a number alone is a draft’s',
  loosely(async (s) => {
    const { lead } = await issued(s);
    for (const who of [lead, s.contact('wisconsin.wdnr.1')])
      for (const words of ['is watch 1 still in effect?', 'status watch 1', 'status fww #0001'])
        expect((await answerTo(s, who, words)).text, words).toMatch(/In effect\s+MKX Fire Weather Watch 1: .*Dane/);
    for (const words of ['status warning 1', 'status rfw 1', 'is warning 1 still in effect?', 'status watch 2'])
      expect((await answerTo(s, lead, words)).text, words).toMatch(
        /no (warning 1|watch 2) in effect from MKX[\s\S]*Fire Weather Watch: .*Dane/,
      );
    for (const words of ['status 1', 'status draft 1', 'status watch draft 1'])
      expect((await answerTo(s, lead, words)).text, words).toContain('Draft 1');
  }),
);
