import { expect, test } from 'vitest';
import { answered, clears, drafts, flat, fromWorkstation, issues } from '../stories/changing.js';
import { forget, loosely } from '../stories/loosely.js';
import { sent, under } from '../stories/plans.js';
import { issued, linkIn, WEATHER } from '../stories/scenes.js';

const FRIDAY = '260417T1700Z-260418T0000Z';
const WIND = 'Southwest 15 to 25 mph with gusts up to 35 mph.';
const HEADLINE = '...FIRE WEATHER WATCH IN EFFECT FRIDAY FOR STRONG WINDS AND DRY AIR FOR THE MADISON AREA...';

test(
  'a change alters only what is named, and the card, the request, the email and the reply page show old and new',
  loosely(async (s) => {
    const { lead, wdnr } = await issued(s);
    const card = await drafts(s, 'extend until 9pm gusts 45');
    expect(flat(card)).toContain('WIND...Southwest 15 to 25 mph with gusts up to 45 mph.');
    await lead.clicks(card, 'Send to offices');
    await lead.clicks(card, 'Send to fuel contacts');
    const mail = s.expectMail(wdnr);
    const page = await (await fetch(linkIn(mail))).text();
    for (const text of [card.text, s.expectPost('GRB').text, s.expectDm(wdnr).text, mail.text, page]) {
      expect(text).toContain('until 7 PM → 9 PM CDT; gusts 35 → 45');
      expect(text).not.toContain('not given');
    }
    expect((await answered(s, 'update wind 30-40')).text).toContain('gusts of 35 mph below a wind of 40 mph');
  }),
);

test(
  'an extension that is approved after the old end keeps its weather',
  loosely(async (s) => {
    await issued(s);
    await s.waitUntil('2026-04-17T18:50-05:00');
    const card = await drafts(s, 'extend until 10pm');
    await s.wait({ minutes: 50 });
    const text = flat(await clears(s, card));
    for (const words of ['/O.NEW.', WIND, 'As low as 20 percent', 'TIMING...Until 10 PM', 'FOR GUSTY WINDS AND LOW'])
      expect(text).toContain(words);
  }),
);

test(
  "a product from the feed carries over in the office's own words, and what cannot be read is shown as written",
  loosely(async (s) => {
    const bullets =
      '* WINDS...From the west at 20 mph, gusting to 35 mph.\n\n* HUMIDITY...12 percent inland, 30 percent at the shore.';
    const overview = '.A dry front arrives Friday. Gusts will reach 35 mph. A watch is in effect.';
    await fromWorkstation(s, [`NEW.A.0001.${FRIDAY}`], `${HEADLINE}\n\n${bullets}`, overview);
    const card = await drafts(s, 'upgrade gusts 45');
    expect(card.text).toContain('met: Wind 20 mph');
    expect(card.text).toContain('Humidity as issued: "12 percent inland, 30 percent at the shore."');
    expect(card.text).toContain('may no longer hold: "Gusts will reach 35 mph. A watch is in effect."');
    const text = flat(await clears(s, card));
    expect(text).toContain('.A dry front arrives Friday. WIZ063');
    expect(text).toContain('FOR STRONG WINDS AND DRY AIR FOR THE MADISON AREA...');
    expect(text).toContain('* WINDS...From the west at 20 mph, gusting to 45 mph.');
    expect(text.split('$$').at(-1)).toContain('DUE TO STRONG WINDS AND DRY AIR');
  }),
);

test(
  'a change that waits follows another that goes out first, and two that are joined keep what each named',
  loosely(async (s) => {
    const { lead } = await issued(s);
    const extension = await drafts(s, 'extend until 9pm');
    const gusts = await drafts(s, 'update gusts 45');
    await lead.clicks(await drafts(s, 'update rh 15'), 'Join draft 3');
    expect(gusts.text).toContain('gusts 35 → 45; humidity 20% → 15%');
    await lead.clicks(await clears(s, gusts), 'Mark issued');
    expect(flat(extension)).toMatch(/What changes: until 7 PM → 9 PM CDT\..*gusts up to 45 mph.*As low as 15 percent/);
  }),
);

test(
  "an upgrade on the watch's day asks no agency, whatever its hours, and tells them",
  loosely(async (s) => {
    const { lead, wdnr } = await issued(s);
    expect((await drafts(s, 'upgrade until 2am')).text).toContain('WDNR');
    const card = await drafts(s, 'upgrade 11am-8pm');
    expect(card.text).not.toContain('WDNR');
    const final = await clears(s, card);
    await lead.clicks(final, 'Mark issued');
    const news = ['has upgraded the watch', 'from noon → 11 AM CDT', 'No answer is needed'];
    expect(s.expectDm(wdnr, ...news).buttons).toEqual([]);
    s.expectMail(wdnr, ...news);
    await lead.clicks(final, 'Not issued');
    if (lead.hasForm) await lead.submits();
    s.expectDm(wdnr, 'has not issued the Red Flag Warning');
  }),
);

test(
  "Albany's upgrade an hour early needs no state, and a county's name finds its fire zone",
  loosely(async (s) => {
    const { lead } = await sent(s, 'ALY', 'watch draft Saratoga tomorrow noon-7pm wind W 25-30 rh 20');
    const ny = s.contact('albany.ny.1');
    await ny.clicks(s.expectDm(ny, 'DRAFT'), 'Approve');
    await lead.clicks(s.expectPost('ALY', 'is cleared', 'NYZ207-'), 'Mark issued');
    await forget(s);
    await sent(s, 'ALY', 'upgrade Saratoga an hour earlier');
    s.expectPost('ALY', 'is cleared', '/O.NEW.KALY.FW.W.0001.260417T1500Z-260417T2300Z/');
  }, under('albany')),
);

test(
  'causes are typed or ticked, and carry over',
  loosely(async (s) => {
    const lead = s.forecaster('MKX');
    await issues(s, `watch draft Dane tomorrow noon-7pm ${WEATHER}`);
    expect(await issues(s, 'update dry lightning')).toContain(
      'FOR DRY LIGHTNING, GUSTY WINDS AND LOW RELATIVE HUMIDITY',
    );
    expect(await issues(s, 'upgrade')).toMatch(/WARNING IN EFFECT.* FOR DRY LIGHTNING, GUSTY.*THUNDERSTORMS\.\.\./);
    await forget(s);
    await lead.types('/firewx update');
    expect(lead.form.values.Causes).toEqual(['Wind', 'Low humidity', 'Dry lightning']);
    await lead.submits({ Causes: ['Wind', 'Low humidity'] });
    const card = s.expectPost('MKX', 'causes wind, low humidity and dry lightning → wind and low humidity');
    expect(flat(card)).not.toMatch(/LIGHTNING|THUNDERSTORMS/);
  }),
);

test(
  'a PDS is drafted, added for part of a warning, carried over and taken away',
  loosely(async (s) => {
    const fresh = await drafts(s, `pds Rock today noon-7pm ${WEATHER}`);
    expect(flat(fresh)).toContain('...THIS IS A PARTICULARLY DANGEROUS SITUATION... ...RED FLAG WARNING IN EFFECT');
    await answered(s, 'discard');
    await issues(s, `warning draft Dane, Sauk today noon-7pm ${WEATHER}`);
    const marked = /WIZ063-\S+ \S+ Dane-[^$]*DANGEROUS SITUATION FROM 2 PM TO 5 PM/;
    const added = await issues(s, 'update pds Dane 2-5pm');
    expect(added).toMatch(marked);
    expect(added).not.toMatch(/Sauk-[^$]*DANGEROUS/);
    const final = await clears(s, await drafts(s, 'extend by 2 hours'));
    expect(flat(final)).toMatch(marked);
    expect(final.text.split('$$').at(-1)).toMatch(
      /HWO[\s\S]*Particularly\sDangerous[\s\S]*AFD[\s\S]*Particularly\sDangerous/,
    );
    await s.forecaster('MKX').clicks(final, 'Mark issued');
    expect(await issues(s, 'drop pds')).not.toMatch(/dangerous situation/i);
    expect((await answered(s, 'drop pds')).text).toContain('is not a Particularly Dangerous Situation');
  }),
);

test(
  'new gusts are those after a wind shift, where those are the only ones',
  loosely(async (s) => {
    const wind = (gusts: number) => `South 15 mph, turning north 25 mph at dusk with gusts near ${gusts} mph.`;
    await fromWorkstation(s, [`NEW.A.0001.${FRIDAY}`], `* WIND...${wind(40)}`);
    const card = await drafts(s, 'update gusts 50');
    expect(card.text).toContain('becoming N 25 gusts 40 → N 25 gusts 50');
    expect(flat(card)).toContain(wind(50));
  }),
);

test(
  'an update shows each zone with its own hours',
  loosely(async (s) => {
    await issued(s);
    await issues(s, 'extend Sauk until 9pm');
    const text = flat(await clears(s, await drafts(s, 'update rh 15')));
    expect(text).toContain('Dane Fri Apr 17, noon to 7 PM CDT');
    expect(text).toContain('Sauk Fri Apr 17, noon to 9 PM CDT');
    expect(text).toContain('remains in effect from noon to 7 PM CDT Friday for Dane.');
  }),
);

test(
  'a waiting upgrade follows its zone into the watch that replaces the old one there',
  loosely(async (s) => {
    await fromWorkstation(s, [`NEW.A.0001.${FRIDAY}`], `* WIND...${WIND}`, '', 'WIZ057-063');
    const card = await drafts(s, 'upgrade watch #1 Dane');
    await s.wait({ minutes: 5 });
    await fromWorkstation(s, [`CAN.A.0001.${FRIDAY}`, 'NEW.A.0002.260417T1900Z-260418T0200Z'], `* WIND...${WIND}`);
    expect(card.text).toContain('Dane: watch 2 is upgraded; warning 1 is new (Fri Apr 17, 2 PM to 9 PM CDT)');
    expect(card.text).not.toContain('adds Dane');
  }),
);
