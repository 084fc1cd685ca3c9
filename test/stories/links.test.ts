import { expect, test } from 'vitest';
import { story } from '../support/story.js';
import { linkIn, mailedToWdnr } from './scenes.js';

async function open(url, fields?) {
  const response = await fetch(url, fields && { method: 'POST', body: new URLSearchParams(fields) });
  return { status: response.status, page: await response.text() };
}

const formOf = async (url) => ({ page: /name="page" value="(\w+)"/.exec((await open(url)).page)[1] });

test(
  'an answer from the email updates every card, also after a restart, and counts once',
  story(async (s) => {
    const { card, ping, request, link } = await mailedToWdnr(s);
    await s.restart();
    const form = { ...(await formOf(link)), verdict: 'changes', zones: 'WIZ063', note: '<b>Sauk</b> is wet' };
    const { page } = await s.step(() => open(link, form));
    expect(page).toContain('&#60;b&#62;Sauk');
    s.expectReply(card, 'approved with changes: Dane', 'by email link', '<b>Sauk</b> is wet');
    s.expectPost('MKX', 'is cleared');
    for (const { text } of [card, ping, request]) expect(text).toContain('by email link');
    expect((await s.step(() => open(link, form))).page).toContain('Your answer is on the record');
  }),
);

test(
  'a refused form comes back as it was typed',
  story(async (s) => {
    const { link } = await mailedToWdnr(s);
    const form = {
      ...(await formOf(link)),
      verdict: 'changes',
      zones: 'WIZ063',
      times: 'soonish',
      note: 'Sauk is wet',
    };
    const { status, page } = await s.step(() => open(link, form));
    expect(status).toBe(400);
    expect(page).toMatch(/Not recorded[\s\S]*value="WIZ063" checked[\s\S]*value="soonish"[\s\S]*Sauk is wet/);
  }),
);

test(
  'a POST that is not from the page changes nothing',
  story(async (s) => {
    const { link, card } = await mailedToWdnr(s);
    for (const fields of [
      {},
      { verdict: 'approve' },
      { verdict: 'approve', page: 'a guess' },
      { ...(await formOf(link)), verdict: 'defer' },
    ]) {
      expect((await s.step(() => open(link, fields))).status).toBe(400);
    }
    expect((await open(link, { note: 'x'.repeat(70_000) })).status).toBe(413);
    expect(card.text).toContain('Waiting on WDNR');
  }),
);

test(
  'a page left open over an edit approves nothing, and the new email works',
  story(async (s) => {
    const { lead, card, link, wdnr, request } = await mailedToWdnr(s);
    const form = { ...(await formOf(link)), verdict: 'approve' };
    await lead.clicks(card, 'Edit');
    await lead.submits({ Weather: 'wind 30 rh 12 temp 85' });
    s.expectReply(card);
    s.expectReply(request, 'The draft was changed');
    const fresh = linkIn(s.expectMail(wdnr, 'The draft was changed'));
    expect(await s.step(() => open(link, form))).toEqual({ status: 410, page: expect.stringContaining('out of date') });
    await s.step(async () => open(fresh, { ...(await formOf(fresh)), verdict: 'time', until: 'in 45 minutes' }));
    s.expectReply(card, 'needs until 10:45 AM CDT', 'by email link');
  }),
);
