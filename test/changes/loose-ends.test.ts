import { expect, test } from 'vitest';
import { answered, drafts, flat, fromWorkstation, issues } from '../stories/changing.js';
import { forget, loosely } from '../stories/loosely.js';

const WEATHER = 'wind SW 15-25 gusts 35 rh 20 temp 78';
const said = (s, words: string) => s.team.messages.filter(({ text }) => text.includes(words)).length;

test(
  'a request is answered by a typed draft or a product that has all of its zones',
  loosely(async (s) => {
    const wdnr = s.contact('wisconsin.wdnr.1');
    await wdnr.says('ask warning Rock, Sauk tomorrow noon-7pm because the grass is cured');
    await drafts(s, `warning draft Rock tomorrow noon-7pm ${WEATHER}`);
    expect(said(s, 'has answered your request')).toBe(0);
    await drafts(s, `warning draft Rock, Sauk tomorrow noon-6pm ${WEATHER}`);
    s.expectDm(wdnr, 'MKX has answered', 'as draft 2, for Rock and Sauk, Fri Apr 17, noon to 6 PM CDT');

    await wdnr.says('ask warning Dane tomorrow noon-7pm because the grass is cured');
    await fromWorkstation(s, ['NEW.W.0001.260417T1700Z-260418T0000Z'], '* WIND...West 20 mph.');
    s.expectDm(wdnr, 'MKX has answered', 'It has been issued, for Fri Apr 17, noon to 7 PM CDT');
    await s.wait({ hours: 1 });
    expect(said(s, 'still waiting for an answer about')).toBe(0);
  }),
  60_000,
);

test(
  'each zone expires by its own end',
  loosely(async (s) => {
    await issues(s, `warning draft Dane, Rock today noon-7pm ${WEATHER}`);
    await issues(s, 'extend until 9pm Rock');
    expect((await answered(s, 'let it expire')).text).toContain('from 6:30 PM CDT, and from 8:30 PM CDT');
    expect((await answered(s, 'let it expire Sauk')).text).toContain('no watch or warning in effect for Sauk');
    await s.waitUntil('2026-04-16T18:40-05:00');
    expect((await answered(s, 'let it expire Rock')).text).toContain('type this again from 8:30 PM CDT.');
    const text = await issues(s, 'let it expire Dane');
    expect(text).toMatch(/WIZ063-\d{6}- \/O\.EXP/);
    expect(text.match(/\/O\.EXP/g)).toHaveLength(1);
    await s.waitUntil('2026-04-16T19:10-05:00');
    expect((await answered(s, 'let it expire Dane')).text).toContain('it ran out at Thu Apr 16, 7 PM CDT');
  }),
  60_000,
);

test(
  'a day of a watch is cancelled or widened alone, and partners hear which day stands',
  loosely(async (s) => {
    await issues(s, `watch draft Dane fri and sat noon-7pm ${WEATHER}`);
    await issues(s, 'cancel saturday because it will rain');
    expect(said(s, 'Still in effect: Fire Weather Watch for Dane (WI), Fri Apr 17, noon to 7 PM CDT')).toBe(1);
    expect(flat(await drafts(s, 'extend friday to Rock'))).toContain('/O.EXA.KMKX.FW.A.0001');
  }),
  60_000,
);

test(
  'status says that a statement has expired before its weather is over',
  loosely(async (s) => {
    await issues(s, 'statement draft Dane tomorrow noon-7pm wind 10-15 rh 28');
    expect((await answered(s, 'status Dane')).text).not.toContain('expired');
    await s.waitUntil('2026-04-17T15:30-05:00');
    const [, time] = /expire[sd] at (.*? CDT)/.exec(s.team.messages.map(({ text }) => text).join('\n'));
    await forget(s);
    expect((await answered(s, 'status Dane')).text).toContain(`expired at ${time} and not sent again`);
  }),
  60_000,
);
