import { expect, test } from 'vitest';
import { approved, withOffices, withWdnr } from '../stories/scenes.js';
import { invite, outage, remove } from './scenes.js';

const texts = (s, words) => s.team.messages.map(({ text }) => text).filter((text) => words.test(text));

test(
  'a channel that may have had a card before the bot was removed gets the correction, and keeps no stale copy',
  outage(async (s) => {
    const { lead, final } = await approved(s);
    s.slackFails({ kind: 'lost reply', times: 1, channel: s.channel('partners') });
    await lead.clicks(final, 'Mark issued');
    const [first] = s.team.messages.filter(({ channel }) => channel === s.channel('partners'));
    remove(s, 'partners');
    await s.wait({ minutes: 1 });
    await lead.clicks(final, 'Not issued');
    await invite(s, 'partners');
    await s.wait({ minutes: 6 });
    expect(texts(s, /^Correction: the/)).toHaveLength(1);
    expect(s.team.messages.filter(({ deleted }) => !deleted)).not.toContain(first);
  }),
);

test(
  'an office that was told to reach a channel another way hears when the announcement arrives',
  outage(async (s) => {
    const { lead, final } = await approved(s);
    s.slackFails({ kind: 503, times: 12, channel: s.channel('partners') });
    await lead.clicks(final, 'Mark issued');
    await s.wait({ minutes: 40 });
    expect(texts(s, /another way|has now reached/).map((text) => /now reached/.test(text))).toEqual([false, true]);
  }),
);

test(
  'a contact whose request was withdrawn before it arrived is notified once',
  outage(async (s) => {
    const { lead, card } = await withOffices(s);
    s.slackFails({ kind: 429, times: 2 });
    await lead.clicks(card, 'Send to fuel contacts');
    await lead.clicks(card, 'Discard');
    await s.wait({ minutes: 5 });
    expect(s.team.messages.filter(({ channel }) => channel.startsWith('D'))).toHaveLength(1);
  }),
);

test(
  'a held "Cleared" is dropped once the approval is taken back',
  outage(async (s) => {
    const { wdnr, request } = await withWdnr(s);
    remove(s, 'MKX');
    await wdnr.clicks(request, 'Approve');
    await wdnr.clicks(request, 'Do not issue');
    await invite(s, 'MKX');
    expect(texts(s, /Held since/)).toEqual([expect.stringContaining('No longer cleared')]);
  }),
);

test(
  'the sender of a held call notice hears that it came too late',
  outage(async (s) => {
    remove(s, 'GRB');
    await s.forecaster('MKX').types('/firewx call 11am 555-0100');
    await s.wait({ hours: 3 });
    await invite(s, 'GRB');
    expect(texts(s, /notice to GRB.*its time had passed/)).toHaveLength(1);
  }),
);
