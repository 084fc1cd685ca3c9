import { expect, test } from 'vitest';
import { clears, drafts, issues } from '../stories/changing.js';
import { forget, loosely } from '../stories/loosely.js';
import { under } from '../stories/plans.js';

const WEATHER = 'wind W 20-25 gusts 35 rh 15 temp 80';
const saying = (s, words) => s.team.messages.map(({ text }) => text).filter((text) => text.includes(words));

test(
  'a draft that only adds tomorrow is timed by tomorrow',
  loosely(async (s) => {
    await issues(s, `warning draft Dane today 11am-7pm ${WEATHER}`);
    await s.waitUntil('2026-04-16T15:00-05:00');
    const card = await drafts(s, 'extend to tomorrow');
    expect(card.text).not.toContain('Urgent');
    await s.waitUntil('2026-04-16T20:00-05:00');
    expect(saying(s, 'hours have begun')).toEqual([]);
    s.expectReply(card, /must be settled before .*11 AM/);
    expect((await clears(s, card)).text).not.toContain('ran out');
  }),
);

test.for(['extend until 9pm', 'extend until 5pm'])('%j is timed by the first hour that it changes', (typed, context) =>
  loosely(async (s) => {
    await issues(s, `warning draft Dane today 11am-7pm ${WEATHER}`);
    await s.waitUntil('2026-04-16T13:00-05:00');
    const card = await drafts(s, typed);
    await s.wait({ hours: 2 });
    s.expectReply(card, `must be settled before ${typed.includes('9') ? 7 : 5} PM`);
  })(context),
);

test(
  'an upgrade that adds a day is cautioned about that day',
  loosely(async (s) => {
    await issues(s, `watch draft Dane fri noon-7pm ${WEATHER}`);
    await s.waitUntil('2026-04-17T03:00-05:00');
    const { text } = await drafts(s, 'upgrade fri and sat');
    expect(text).toContain('Saturday: Lead time is 33 hours');
    expect(text).not.toContain('Friday: Lead time');
  }),
);

test(
  'a cancelled statement’s checklist ends, and the cancellation’s is worded for one',
  loosely(async (s) => {
    const lead = s.forecaster('ALY');
    for (const typed of ['statement draft Albany today 1pm-6pm wind W 10-15 rh 28 requested by NY', 'cancel']) {
      await lead.clicks(await drafts(s, typed, 'ALY'), 'Get final text');
      await lead.clicks(s.expectPost('ALY', 'is cleared'), 'Mark issued');
    }
    await forget(s);
    await s.wait({ minutes: 25 });
    expect(saying(s, 'not ticked off')).toEqual([expect.stringContaining('Update the headline')]);
  }, under('albany')),
);
