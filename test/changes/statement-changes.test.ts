import { expect, test } from 'vitest';
import { drafts, flat } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';
import { issued } from '../stories/scenes.js';
import type { Story } from '../support/story.js';

async function sends(s: Story, card: Awaited<ReturnType<typeof drafts>>) {
  await s.forecaster('MKX').clicks(card, 'Get final text');
  const final = s.expectPost('MKX', 'is cleared');
  await s.forecaster('MKX').clicks(final, 'Mark issued');
  return final;
}

/** A change that waits while another goes out. */
async function meets(s: Story, waiting: string, sent: string) {
  await sends(s, await drafts(s, 'statement draft Dane, Sauk today noon-6pm wind W 15 gusts 25 rh 28'));
  const card = await drafts(s, waiting);
  return { card, final: await sends(s, await drafts(s, sent)) };
}

test.each([
  ['extend until 8pm', 'cancel Sauk because rain', /WIZ063-\d{6}-.*8 PM/],
  ['extend until 8pm', 'cancel because rain', /has cancelled the statement|is closed/],
  ['add Rock', 'update gusts 35', /WIZ056-063-069-.*gusts up to 35/],
  ['cancel because rain', 'extend until 8pm', /WIZ056-063-.*is cancelled/],
])('"%s" on a statement follows "%s"', (waiting, sent, text) =>
  loosely(async (s) => {
    expect(flat((await meets(s, waiting, sent)).card)).toMatch(text);
  })(),
);

test(
  'an extension takes new gusts, and is what the next change starts from',
  loosely(async (s) => {
    const { card } = await meets(s, 'extend until 8pm', 'update gusts 35');
    await s.forecaster('MKX').clicks(card, 'Get final text');
    await s.forecaster('MKX').clicks(s.expectPost('MKX', 'is cleared', '8 PM'), 'Mark issued');
    expect(flat(await drafts(s, 'update rh 20'))).toMatch(/(?=.*gusts up to 35)(?=.*8 PM)/);
  }),
);

test(
  'Join is not offered where a figure would reach a zone that it was not given for',
  loosely(async (s) => {
    await issued(s);
    await drafts(s, 'update Dane gusts 55');
    expect((await drafts(s, 'update rh 12')).buttons.join()).not.toContain('Join');
    expect((await drafts(s, 'update Sauk rh 10')).buttons.join()).not.toContain('Join');
  }),
);
