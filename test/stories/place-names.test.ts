import { expect, test } from 'vitest';
import { loosely } from './loosely.js';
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
