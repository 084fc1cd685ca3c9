import { expect, onTestFinished, test, vi } from 'vitest';
import { FRIDAY, rfw, vtec } from '../domain/product/made-up.js';
import { withOffices, withWdnr } from '../stories/scenes.js';
import { story } from '../support/story.js';
import { invite, remove } from './scenes.js';

const watch = rfw('2026-04-16T15:00', [['WIZ063', vtec('NEW A 2', ...FRIDAY)]]);
const upgrade = rfw('2026-04-16T15:01', [['WIZ063', vtec('UPG A 2', ...FRIDAY), vtec('NEW W 3', ...FRIDAY)]]);

/** Slack's refusals are logged as errors, and told to the office. */
function refused(s, act) {
  const spy = vi.spyOn(s.runtime.log, 'error').mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return s.prologue(act).finally(() => spy.mockRestore());
}

test(
  'a channel that the bot is invited back to gets what is in effect, once',
  story(async (s) => {
    remove(s, 'partners');
    await refused(s, () => s.ingest(watch));
    await invite(s, 'partners');
    s.expectReply(s.expectPost('partners', 'Fire Weather Watch', 'Dane'), 'Full text');
    await invite(s, 'partners');
  }),
);

test(
  'a channel that had the watch, and missed its upgrade, is told when the bot is back',
  story(async (s) => {
    const card = await s.prologue(() => s.ingest(watch).then(() => s.expectPost('partners', 'Fire Weather Watch')));
    remove(s, 'partners');
    await refused(s, () => s.ingest(upgrade));
    await invite(s, 'partners');
    expect(card.text).toContain('Red Flag Warning');
    s.expectReply(card, 'Full text', 'FW.W.0003');
    expect(s.expectReply(card, 'Red Flag Warning').message.broadcast).toBe(true);
    await invite(s, 'partners');
  }),
);

test.each([
  ['open', () => {}, 1],
  ['discarded', ({ lead, card }) => lead.clicks(card, 'Discard'), 0],
])("an office's channel that the bot is invited back to gets a draft that is %s %#", (_name, next, cards) =>
  story(async (s) => {
    remove(s, 'ARX');
    await refused(s, async () => next(await withOffices(s)));
    await s.prologue(() => invite(s, 'ARX'));
    expect(s.team.messages.filter(({ channel }) => channel === s.channel('ARX'))).toHaveLength(cards);
  })(),
);

test(
  'a contact is not told of a change to a request once its draft has been discarded',
  story((s) =>
    s.prologue(async () => {
      const { lead, card, wdnr } = await withWdnr(s);
      const told = () => s.team.messages.filter(({ channel }) => channel === wdnr.dm).map(({ text }) => text);
      s.slackFails({ kind: 429, channel: wdnr.dm });
      await lead.clicks(card, 'Edit');
      await lead.submits({ Zones: ['Dane'] });
      await lead.clicks(card, 'Discard');
      await s.wait({ minutes: 1 });
      expect(told().slice(1)).toEqual([expect.stringContaining('withdrawn')]);
    }),
  ),
);
