import { expect, test } from 'vitest';
import { answered, drafts, flat, fromWorkstation, issues } from '../stories/changing.js';
import { forget, loosely } from '../stories/loosely.js';

const WEEKEND = 'sat and sun noon-7pm rh 20 temp 78, sat wind SW 15-25 gusts 35, sun wind W 20-30 gusts 45';
const codesIn = (text: string) =>
  [...text.matchAll(/\/O\.(\w+)\.KMKX\.FW\.(\w)\.0*(\d+)/g)].map(([, ...parts]) => parts.join(' '));

test(
  'two days are one draft, with the weather of each, and longer hours on one are asked about again',
  loosely(async (s) => {
    const [lead, wdnr] = [s.forecaster('MKX'), s.contact('wisconsin.wdnr.1')];
    const card = await drafts(s, `watch draft Dane ${WEEKEND}`);
    expect(card.text).toMatch(/Saturday: Wind 15-25 mph[\s\S]*Sunday: Wind 20-30 mph/);
    await lead.clicks(card, 'Send to offices');
    await lead.clicks(card, 'Send to fuel contacts');
    await wdnr.clicks(s.expectDm(wdnr, 'Sat Apr 18, noon to 7 PM CDT and Sun Apr 19, noon to 7 PM CDT'), 'Approve');
    const final = s.expectPost('MKX', 'is cleared');
    expect(codesIn(final.text)).toEqual(['NEW A 1', 'NEW A 2']);
    expect(flat(final).split('$$').at(-1)).toMatch(
      /SATURDAY AFTERNOON THROUGH SATURDAY EVENING.*SUNDAY AFTERNOON THROUGH SUNDAY/,
    );
    await forget(s);
    await lead.clicks(card, 'Edit');
    await lead.submits({ When: 'sat noon-9pm, sun noon-7pm' });
    s.expectDm(wdnr, 'DRAFT', 'Sat Apr 18, noon to 9 PM CDT');
    expect(final.text).toContain('Do not issue');
    expect(flat(card)).toContain('Sunday: West 20 to 30 mph with gusts up to 45 mph.');
  }),
);

test(
  'a change asks which day, and can be for both',
  loosely(async (s) => {
    await issues(s, `watch draft Dane ${WEEKEND}`);
    const question = await answered(s, 'update gusts 50');
    expect(question.buttons).toEqual(['Watch 1', 'Watch 2', 'Both']);
    await s.forecaster('MKX').clicks(question, 'Both');
    s.expectPost('MKX', 'Saturday: gusts 35 → 50; Sunday: gusts 45 → 50');
    const text = await issues(s, 'cancel saturday');
    expect(codesIn(text)).toEqual(['CAN A 1', 'CON A 2']);
    expect(text).not.toContain('Southwest');
  }),
);

test(
  'one unbroken watch from the feed is upgraded a day at a time',
  loosely(async (s) => {
    const wind = '* WIND...West 20 mph on Friday. North 30 mph on Saturday.';
    await fromWorkstation(s, ['NEW.A.0001.260417T1700Z-260419T0000Z'], wind);
    expect(await issues(s, 'update saturday wind 35')).toContain('West 20 mph on Friday. North 35 mph on Saturday.');
    expect(codesIn(await issues(s, 'upgrade friday noon-8pm'))).toEqual(['NEW W 1', 'EXT A 1']);
    await s.waitUntil('2026-04-18T09:00-05:00');
    expect(await issues(s, 'upgrade')).toContain('WIND...North 35 mph on Saturday. ');
  }),
);

test(
  'a three-day event runs from watch to expiry, through every verb',
  loosely(async (s) => {
    const days =
      'fri, sat and sun noon-7pm temp 78, fri wind S 15-25 gusts 35 rh 20, sat wind SW 20-30 gusts 45 rh 15, sun wind NW 15-20 gusts 30 rh 22';
    const watch = await issues(s, `watch draft Dane, Sauk ${days}`);
    expect(codesIn(watch)).toEqual(['NEW A 1', 'NEW A 2', 'NEW A 3']);

    await s.waitUntil('2026-04-16T16:05-05:00');
    await s.forecaster('MKX').clicks(s.expectPost('MKX', 'Watch 1 needs a decision'), 'Upgrade');
    s.expectPost('MKX', 'DRAFT 2', 'watch → warning');
    await answered(s, 'discard 2');
    expect(codesIn(await issues(s, 'upgrade friday to RFW'))).toEqual(['UPG A 1', 'NEW W 1', 'CON A 2', 'CON A 3']);
    await s.wait({ minutes: 5 });
    const corrected = await issues(s, 'correct rh 18');
    expect(corrected).toMatch(/CCA.*HUMIDITY\.\.\.Friday: As low as 18 percent\. Saturday: As low as 15 percent\./);

    await s.waitUntil('2026-04-17T15:00-05:00');
    expect(await issues(s, 'extend the warning by 2 hours')).toContain(
      '/O.EXT.KMKX.FW.W.0001.000000T0000Z-260418T0200Z/',
    );
    await s.waitUntil('2026-04-17T22:00-05:00');
    const saturday = await issues(s, 'upgrade tomorrow 11am-8pm');
    expect(saturday).toContain('WIND...Saturday: Southwest 20 to 30 mph with gusts up to 45 mph. Sunday: Northwest');
    expect(saturday).not.toContain('Friday:');

    await s.waitUntil('2026-04-18T09:00-05:00');
    expect(await issues(s, 'add Iowa to the warning')).toMatch(
      /EXA\.KMKX\.FW\.W\.0002[^$]*WIND\.\.\.Southwest 20 to 30 mph/,
    );
    expect(await issues(s, 'update warning gusts 60')).toContain(
      'Saturday: Southwest 20 to 30 mph with gusts up to 60 mph.',
    );
    expect(await issues(s, 'pds Dane')).toMatch(/Dane-[^$]*PARTICULARLY DANGEROUS SITUATION/);
    expect(await issues(s, 'drop Sauk from the watch because rain is coming')).toMatch(
      /WIZ056-\S+ \/O\.CAN\.KMKX\.FW\.A\.0003/,
    );

    await s.waitUntil('2026-04-19T08:30-05:00');
    const sunday = await issues(s, 'upgrade');
    expect(codesIn(sunday)).toEqual(['UPG A 3', 'NEW W 3']);
    expect(sunday).toMatch(
      /WIND\.\.\.Northwest 15 to 20 mph with gusts up to 30 mph\..*As low as 22 percent\..*Up to 78/,
    );
    expect(sunday).not.toMatch(/saturday|dangerous situation/i);
    expect((await answered(s, 'let it expire')).text).toContain('type this again from 6:30 PM CDT');
    await s.waitUntil('2026-04-19T18:40-05:00');
    expect(codesIn(await issues(s, 'let it expire'))).toEqual(['EXP W 3']);
    await s.wait({ hours: 1 });
    expect((await answered(s, 'extend until 9pm')).text).toMatch(/no watch or warning in effect.*draft a new one/);
  }),
  60_000,
);
