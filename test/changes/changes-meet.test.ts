import { expect, test } from 'vitest';
import { clears, drafts, flat, fromWorkstation, issues } from '../stories/changing.js';
import { forget, loosely } from '../stories/loosely.js';
import { issued, WEATHER } from '../stories/scenes.js';

test.each(['button', 'feed'])('a cleared new end outlasts a new start that comes by %s, with its approval', (route) =>
  loosely(async (s) => {
    const { wdnr } = await issued(s);
    const card = await drafts(s, 'extend Dane until 9pm');
    const final = await clears(s, card);
    if (route === 'button') await issues(s, 'extend from 10am');
    else await fromWorkstation(s, ['EXT.A.0001.260417T1500Z-260418T0000Z'], '* WIND...Southwest 20 mph.');
    expect(final.buttons).toContain('Mark issued');
    expect(final.text).toContain('/O.EXT.KMKX.FW.A.0001.260417T1500Z-260418T0200Z/');
    s.expectReply(card, 'Dane: from noon → 10 AM CDT');
    s.expectMail(wdnr, 'Dane: from noon → 10 AM CDT');
  })(),
);

test(
  'an extension whose end is contradicted is closed, and its approver is told',
  loosely(async (s) => {
    const { wdnr } = await issued(s);
    const card = await drafts(s, 'extend until 9pm');
    await clears(s, card);
    await issues(s, 'extend until 8pm');
    expect(card.text).toContain('another product has overtaken it');
    s.expectMail(wdnr, 'has overtaken this draft');
  }),
);

test(
  'a waiting zone follows only a move of the whole event, and everyone is told old and new',
  loosely(async (s) => {
    const { wdnr } = await issued(s);
    const card = await drafts(s, 'add Rock');
    const final = await clears(s, card);
    await issues(s, 'extend Dane until 10pm');
    expect(flat(final)).toMatch(/WIZ069-\S+ \S+-260418T0000Z/);
    await issues(s, 'extend until 4pm');
    expect(flat(final)).toMatch(/WIZ069-\S+ \S+-260417T2100Z/);
    expect(card.text).toContain('Rock: until 7 PM → 4 PM CDT');
    s.expectReply(card, 'Rock: until 7 PM → 4 PM CDT');
    s.expectMail(wdnr, 'Rock: until 7 PM → 4 PM CDT');
  }),
);

test(
  'joining brings the hours that were typed, and keeps the other end',
  loosely(async (s) => {
    const { lead } = await issued(s);
    const card = await drafts(s, 'extend 10am-9pm');
    await lead.clicks(await drafts(s, 'extend until 10pm'), 'Join draft 2');
    expect(card.text).toContain('from noon → 10 AM CDT, until 7 PM → 10 PM CDT');
  }),
);

test(
  'a new zone joins with its own hours',
  loosely(async (s) => {
    const card = await drafts(s, `watch draft Dane, Sauk tomorrow noon-7pm ${WEATHER}`);
    const second = await drafts(s, `watch draft Sauk, Rock tomorrow noon-9pm ${WEATHER}`);
    await s.forecaster('MKX').clicks(second, 'Join draft 1');
    expect(flat(card)).toMatch(/WIZ063-\S+ \S+-260418T0000Z/);
    expect(flat(card)).toMatch(/WIZ056-069-\S+ \S+-260418T0200Z/);
    expect(flat(card)).toContain('20 percent');
  }),
);

test(
  'a draft that was refused is not offered to join',
  loosely(async (s) => {
    const { lead, wdnr } = await issued(s);
    const card = await drafts(s, 'extend from 10am');
    await lead.clicks(card, 'Send to offices');
    await lead.clicks(card, 'Send to fuel contacts');
    await wdnr.clicks(s.expectDm(wdnr, 'DRAFT'), 'Approve with changes');
    await wdnr.submits({ Zones: ['Dane'] });
    await forget(s);
    expect((await drafts(s, 'extend until 8pm')).buttons).not.toContain('Join draft 2');
  }),
);
