import { expect, test } from 'vitest';
import { approved, issued } from '../stories/scenes.js';
import { invite, outage, remove, said } from './scenes.js';

async function clearCancellation(s, lead) {
  await lead.types('/firewx cancel because it rained');
  const card = s.expectPost('MKX', 'DRAFT 2');
  for (const label of ['Send to offices', 'Send to fuel contacts']) await lead.clicks(card, label);
  const wdnr = s.contact('wisconsin.wdnr.1');
  await wdnr.clicks(s.expectDm(wdnr, 'cancelling'), 'Cancel it');
}

const corrections = (s) => said(s, 'partners', /announced here by mistake/);

test(
  'a correction that a channel missed is posted once when the bot is back',
  outage(async (s) => {
    const { lead, final } = await issued(s);
    remove(s, 'partners');
    await lead.clicks(final, 'Not issued');
    s.expectPost('MKX', 'The correction that', 'did not reach');
    await invite(s, 'partners');
    await invite(s, 'partners');
    expect(corrections(s)).toHaveLength(1);
  }),
);

test(
  'a cancellation that is taken back meanwhile is called a mistake, and not an update',
  outage(async (s) => {
    const { lead } = await issued(s);
    await clearCancellation(s, lead);
    const final = s.expectPost('MKX', 'is cleared');
    await lead.clicks(final, 'Mark issued');
    remove(s, 'partners');
    await lead.clicks(final, 'Not issued');
    await invite(s, 'partners');
    expect(corrections(s)).toHaveLength(1);
    expect(said(s, 'partners', /Updated/)).toEqual([]);
  }),
);

test(
  'a channel that missed the mistake too is not told of it',
  outage(async (s) => {
    const { lead, final } = await approved(s);
    remove(s, 'partners');
    await lead.clicks(final, 'Mark issued');
    await lead.clicks(final, 'Not issued');
    await invite(s, 'partners');
    expect(said(s, 'partners', /./)).toEqual([]);
  }),
);

test(
  'a held correction is dropped once the product has been issued after all',
  outage(async (s) => {
    const { lead, final } = await issued(s);
    remove(s, 'partners');
    await lead.clicks(final, 'Not issued');
    await lead.clicks(s.expectPost('MKX', 'is cleared'), 'Mark issued');
    await invite(s, 'partners');
    expect(corrections(s)).toEqual([]);
    expect(said(s, 'partners', /Fire Weather Watch/).at(-1).text).not.toMatch(/not issued/i);
  }),
);

test(
  'a channel that missed a retraction and the true cancellation hears that it is cancelled',
  outage(async (s) => {
    const { lead } = await issued(s);
    await clearCancellation(s, lead);
    const final = s.expectPost('MKX', 'is cleared');
    await lead.clicks(final, 'Mark issued');
    remove(s, 'partners');
    await lead.clicks(final, 'Not issued');
    await lead.clicks(s.expectPost('MKX', 'is cleared'), 'Mark issued');
    await invite(s, 'partners');
    expect(corrections(s)).toEqual([]);
    expect(said(s, 'partners', /./).at(-1).text).toMatch(/cancel/i);
  }),
);

test(
  'a late correction says so if the product has been issued since, under a new card',
  outage(async (s) => {
    const { lead, final } = await issued(s);
    remove(s, 'partners');
    await lead.clicks(final, 'Not issued');
    await s.wait({ minutes: 5 });
    await lead.clicks(s.expectPost('MKX', 'is cleared'), 'Mark issued');
    await invite(s, 'partners');
    expect(corrections(s).map(({ text }) => text)).toEqual([expect.stringContaining('has issued one since')]);
    expect(corrections(s)[0].text).not.toMatch(/Watch not issued/);
  }),
);

test(
  'a channel that missed a cancellation gets its text, and not that of the watch again',
  outage(async (s) => {
    const { lead } = await issued(s);
    await s.wait({ minutes: 30 });
    await clearCancellation(s, lead);
    remove(s, 'partners');
    await lead.clicks(s.expectPost('MKX', 'is cleared'), 'Mark issued');
    await invite(s, 'partners');
    expect(said(s, 'partners', /^Full text/).map(({ text }) => /IS CANCELLED/.test(text))).toEqual([false, true]);
  }),
);

test(
  'the card of a product that was not issued says so if it has been issued since',
  outage(async (s) => {
    const { lead, final } = await issued(s);
    await lead.clicks(final, 'Not issued');
    await s.wait({ minutes: 3 });
    await lead.clicks(s.expectPost('MKX', 'is cleared'), 'Mark issued');
    expect(said(s, 'partners', /./)[0].text).toContain('has been issued since');
  }),
);

test(
  'a deleted announcement is not posted again only to say that it has expired',
  outage(async (s) => {
    await issued(s);
    await s.step(() => s.stage.slack.people.remove(said(s, 'partners', /./)[0]));
    await s.restart({ hours: 40 });
    expect(said(s, 'partners', /expired/i)).toEqual([]);
  }),
);
