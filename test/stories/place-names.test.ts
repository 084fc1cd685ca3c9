import { expect, test } from 'vitest';
import { loosely } from './loosely.js';
import { under } from './plans.js';
import { issued } from './scenes.js';

test(
  'a place gets the same answer however its state is written, and a county is called one',
  loosely(async (s) => {
    await issued(s);
    const asker = s.forecaster('GRB');
    const answerTo = async (words: string) => {
      await asker.says(words);
      return s.expectDm(asker).text;
    };
    const answers = {
      Milwaukee: /no all-clear.*Milwaukee County \(WI\)[\s\S]*area of NWS Milwaukee.*\s+MKX .*Sauk/,
      Madison: /has not looked/,
      'Green Bay': /NWS Green Bay.* \(GRB\)/,
      Monroe: /has seen no .* for Monroe County \(WI\).*not towns[\s\S]*elsewhere in Wisconsin\s+MKX .*Sauk/,
    };
    for (const [name, answer] of Object.entries(answers))
      for (const state of [', WI', ' Wisconsin', ', Wisconsin', ' in wisconsin', ', Wis.', ' (WI)'])
        expect(await answerTo(`anything out for ${name}${state}?`), name + state).toMatch(answer);
    expect(await answerTo('status Monroe County, WI')).not.toContain('Sauk');
    expect(await answerTo('any watches near Monroe County WI?')).toMatch(/elsewhere in Wisconsin\s+MKX .*Sauk/);
    await s.stranger.says('status Iowa County and Sauk');
    expect(s.expectDm(s.stranger, 'cannot tell which Iowa').text.match(/Watch: .*Sauk/g)).toHaveLength(1);
  }),
);

test(
  'a position finds the one office, and an afterthought follows it there',
  loosely(async (s) => {
    const wdnr = s.contact('wisconsin.wdnr.1');
    for (const words of ['smoke showing at 43.07 -89.40, crews going', 'actually scratch that']) {
      await wdnr.says(words);
      s.expectDm(wdnr, 'on its way to MKX, and any reply');
    }
    await wdnr.says('the grass is curing fast in Vilas');
    s.expectDm(wdnr, 'on its way to GRB, and any reply');
  }),
);

test(
  'the list of handovers gives the term of one that was cut short',
  loosely(async (s) => {
    const wdnr = s.contact('wisconsin.wdnr.1');
    await wdnr.types('/firewx oncall @stranger until Monday 8am');
    await wdnr.says('oncall off');
    await wdnr.says('oncall list');
    s.expectDm(wdnr, /until Mon [^\n]*8 AM CDT\. That ended /);
  }),
);

test(
  'a product whose area cannot be related to the place is shown, and there is no all-clear',
  loosely(async (s) => {
    const lead = s.forecaster('ALY');
    await lead.types('/firewx sps Dutchess, Ulster tomorrow 10-6 w 15 rh 28 requested by DEC');
    await lead.clicks(s.expectPost('ALY', 'DRAFT 1'), 'Get final text');
    await lead.clicks(s.expectPost('ALY', 'is cleared'), 'Mark issued');
    await s.stranger.says('subscribe NYZ208');
    for (const words of ['anything out in the catskills', 'any statements for Middle Hudson Valley?', 'status']) {
      await s.stranger.says(words);
      expect(s.expectDm(s.stranger, 'cannot tell', 'Eastern Ulster').text).not.toContain('has seen no');
    }
    await s.stranger.says('status Southern Greens');
    expect(s.expectDm(s.stranger, 'has seen no').text).not.toContain('Ulster');
  }, under('albany')),
);

test(
  'an answer says when it has nothing for the day asked about, and that loose words changed no absence',
  loosely(async (s) => {
    await issued(s);
    await s.stranger.says('anything for Sauk Monday?');
    s.expectDm(s.stranger, 'Fire Weather Watch', 'None of that is for Monday');
    await s.stranger.says('whats the story tomorrow, any watches?');
    expect(s.expectDm(s.stranger, 'Sauk').text).not.toMatch(/None of that|Story/);
    const wdnr = s.contact('wisconsin.wdnr.1');
    await wdnr.says('away til tues');
    await wdnr.says('actually make that wed');
    s.expectDm(wdnr, 'Your absence is unchanged', 'until Tue');
  }),
);
