import { expect, test } from 'vitest';
import { keepFeeds } from '../../src/store/feeds.js';
import { FRIDAY, rfw, vtec } from '../domain/product/made-up.js';
import { story } from '../support/story.js';
import { forget, loosely } from './loosely.js';
import { sent, under } from './plans.js';
import { approved, issued, NEIGHBOURS, WEATHER } from './scenes.js';

const onFeed = rfw('2026-04-16T15:00', [['WIZ056-063', vtec('NEW A 1', ...FRIDAY)]]);

async function marked(s, words, answer) {
  await forget(s);
  const { lead, card } = await sent(s, 'MKX', words);
  const wdnr = s.contact('wisconsin.wdnr.1');
  if (answer) await wdnr.clicks(s.expectDm(wdnr, 'asks for your decision'), answer);
  else for (const office of NEIGHBOURS) await s.forecaster(office).clicks(s.expectPost(office, 'MKX leads'), 'Agree');
  const final = s.expectPost('MKX', 'is cleared');
  await lead.clicks(final, 'Mark issued');
  return { card, final };
}

test(
  'a watch marked by mistake is taken back, and goes out later under the same number',
  story(async (s) => {
    const { lead, card, request, final } = await approved(s);
    const { news, checklist } = await s.prologue(async () => {
      await lead.clicks(final, 'Mark issued');
      const checklist = s.expectPost('MKX', 'Checklist');
      await lead.clicks(checklist, 'Done', 'Weather Radio');
      return { checklist, news: s.expectPost('partners', 'Fire Weather Watch') };
    });
    await s.stranger.clicks(final, 'Not issued');
    s.expectEphemeral(s.stranger, "Only MKX's forecasters");

    await lead.doubleClicks(final, 'Not issued');
    s.expectEphemeral(lead, 'taken back already');
    s.expectReply(news, 'Correction: the Fire Weather Watch for Dane and Sauk was announced here by mistake');
    expect(news.text).toContain('Fire Weather Watch not issued');
    s.expectReply(request, 'marked this issued by mistake');
    s.expectMail('wisconsin.wdnr.1', 'marked this issued by mistake');
    s.expectReply(card, 'took back Mark issued', 'put it right: Put the headline on NOAA Weather Radio');
    expect(checklist.text).toContain('withdrawn');
    expect([...checklist.buttons, ...final.buttons]).toEqual([]);
    expect(card.text).toContain('Cleared to issue');
    const again = s.expectPost('MKX', 'is cleared', '/O.NEW.KMKX.FW.A.0001.');

    await s.prologue(async () => {
      await lead.clicks(again, 'Mark issued');
      s.expectReply(news, 'Fire Weather Watch issued');
      s.expectPost('MKX', 'Checklist', '2 to do');
    });
    expect(news.text).not.toContain('not issued');
  }),
);

test(
  'a cancellation marked by mistake leaves the watch in effect, and the draft that it overtook open',
  loosely(async (s) => {
    const { lead, news } = await issued(s);
    await lead.types('/firewx extend until 9pm');
    const extension = s.expectPost('MKX', 'DRAFT 2');
    const { final } = await marked(s, 'cancel because it rained', 'Cancel it');
    expect(news.text).toContain('cancelled');
    expect(extension.buttons).toEqual([]);

    await lead.clicks(final, 'Not issued');
    s.expectReply(news, 'Correction: the Cancellation', 'As things stand', 'Dane and Sauk (WI)', 'noon to 7 PM CDT');
    expect(news.text).not.toMatch(/cancelled|not issued/);
    expect(extension.text).toContain('/O.EXT.KMKX.FW.A.0001.');
    expect(extension.buttons).toContain('Send to offices');
  }),
);

test(
  'an upgrade is taken back to its watch, and must be before the watch can be',
  loosely(async (s) => {
    const { lead, news, final: watch } = await issued(s);
    const { final } = await marked(s, 'upgrade');
    await lead.clicks(watch, 'Not issued');
    s.expectEphemeral(lead, 'Draft 2 was marked issued after this');
    await lead.clicks(final, 'Not issued');
    s.expectReply(news, 'Correction: the Upgrade', 'Fire Weather Watch');
    expect(news.text).toMatch(/^Fire Weather Watch\n/);
    expect(news.text).toContain('Red Flag Warning not issued');
    s.expectPost('MKX', 'is cleared', '/O.UPG.KMKX.FW.A.0001.', '/O.NEW.KMKX.FW.W.0001.');
  }),
);

test(
  'Not issued comes with the notice that the feed has not shown it',
  loosely(async (s) => {
    await s.context.store.transact((tx) => keepFeeds(tx, ['api']));
    const { lead, news } = await issued(s);
    await s.wait({ minutes: 10 });
    await lead.clicks(s.expectPost('MKX', 'has not shown on the NWS feed'), 'Not issued');
    s.expectReply(news, 'announced here by mistake');
  }),
);

test(
  'what the feed has confirmed cannot be taken back',
  loosely(async (s) => {
    const { lead, final } = await issued(s);
    const stale = final.frozen();
    await s.ingest(onFeed);
    expect(final.text).toContain('The feed has confirmed it');
    expect(final.buttons).not.toContain('Not issued');
    await lead.clicks(stale, 'Not issued');
    s.expectEphemeral(lead, 'so it did go out');
  }),
);

test(
  'an agency that was emailed about a statement is emailed the correction',
  loosely(async (s) => {
    const { lead } = await sent(s, 'MKX', `statement draft Dane today noon-7pm ${WEATHER}`);
    const final = s.expectPost('MKX', 'is cleared');
    await lead.clicks(final, 'Mark issued');
    const news = s.expectPost('partners', 'Special Weather Statement');
    s.expectMail('wisconsin.wdnr.1', 'Issued');
    await lead.clicks(final, 'Not issued');
    s.expectMail('wisconsin.wdnr.1', 'Correction, not issued', 'Dane');
    s.expectReply(news, 'announced here by mistake');
  }),
);

test(
  'taking back a part leaves the rest of the draft waiting on its own contact',
  loosely(async (s) => {
    const { lead, card } = await sent(s, 'ALY', `watch draft VTZ036, NYZ208 tomorrow noon-7pm ${WEATHER}`);
    const relay = s.expectPost('BTV', 'get a decision');
    await s.forecaster('BTV').clicks(relay, 'Approve');
    const final = s.expectPost('ALY', 'is cleared');
    await lead.clicks(final, 'Mark issued');
    await lead.clicks(final, 'Not issued');
    s.expectMail('albany.vt.list', 'Correction, not issued');
    s.expectPost('ALY', 'is cleared', '/O.NEW.KALY.FW.A.0001.', 'Not cleared, and left out');
    await s.forecaster('BTV').clicks(relay, 'Do not issue');
    expect(card.text).toContain('Waiting on New York');
    expect(card.text).not.toContain('Partly cleared');
  }, under('albany')),
);
