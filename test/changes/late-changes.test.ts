import { expect, test } from 'vitest';
import { answered, clears, drafts, flat, fromWorkstation } from '../stories/changing.js';
import { forget, loosely } from '../stories/loosely.js';
import type { Story } from '../support/story.js';

const TODAY = ['NEW.W.0001.260416T1500Z-260417T0000Z'];
const BULLETS = '* WIND...West 25 mph.\n\n* HUMIDITY...15 percent.';

async function statementOnFeed(s: Story) {
  const card = await drafts(s, 'statement draft Dane today 10am-3pm wind W 12-18 rh 28');
  await s.ingest(/WWUS.*\$\$/s.exec(card.text)?.[0] ?? '');
  const announced = s.expectPost('partners', 'until Thu Apr 16, 3 PM');
  await s.wait({ hours: 1 });
  return announced;
}

test.for([
  ['extend until 8pm', 'until Thu Apr 16, 8 PM'],
  ['update wind W 20 rh 22', '22 percent'],
  ['cancel because it rained', /cancelled/i],
  ['statement draft Dane today 11am-7pm wind W 12-18 rh 28', 'until Thu Apr 16, 7 PM'],
] as const)('%j, marked issued, is not taken for the statement on the feed', ([typed, news], context) =>
  loosely(async (s) => {
    const announced = await statementOnFeed(s);
    await s.forecaster('MKX').clicks(await clears(s, await drafts(s, typed)), 'Mark issued');
    expect(announced.text).toMatch(news);
  })(context),
);

test(
  'a statement is extended to a zone, and an upgrade of it points to a warning',
  loosely(async (s) => {
    await statementOnFeed(s);
    expect((await answered(s, 'upgrade Dane')).text).toContain('/firewx warning draft');
    expect((await drafts(s, 'extend to Sauk')).text).toContain('Dane and Sauk');
  }),
);

async function cancelledFor(s: Story, times: string) {
  const [lead, wdnr] = [s.forecaster('MKX'), s.contact('wisconsin.wdnr.1')];
  await fromWorkstation(s, TODAY, BULLETS);
  await s.wait({ hours: 1 });
  const card = await drafts(s, 'cancel because it rained');
  await lead.clicks(card, 'Send to offices');
  await lead.clicks(card, 'Send to fuel contacts');
  await wdnr.clicks(s.expectDm(wdnr, 'DRAFT'), 'Cancel part of it');
  await forget(s);
  await wdnr.submits({ 'Other times': times });
  return card;
}

test.for([
  ['4pm-7pm', 'until 7 PM → 4 PM', ''],
  ['until 2pm', 'from 10 AM → 2 PM', 'Cancel it and begin anew'],
] as const)(
  'a cancellation agreed for %j gives the command that shortens the warning',
  ([times, left, confirm], context) =>
    loosely(async (s) => {
      const card = await cancelledFor(s, times);
      expect(card.buttons).not.toContain('Accept changes');
      const [, command = ''] = /types \/firewx (extend .*?)\./.exec(card.text) ?? [];
      s.expectReply(card, command);
      const lead = s.forecaster('MKX');
      await lead.types('/firewx discard 2');
      await lead.types(`/firewx ${command}`);
      if (confirm) await lead.clicks(s.expectEphemeral(lead, 'would cancel the warning'), confirm);
      expect(flat(s.expectPost('MKX', 'DRAFT 3'))).toContain(left);
    })(context),
);

test(
  'a cancellation agreed from now to the end is cleared',
  loosely(async (s) => {
    expect((await cancelledFor(s, 'now until 7pm')).text).toContain('Cleared to cancel');
  }),
);

test(
  'the draft of an expiry is called one',
  loosely(async (s) => {
    await fromWorkstation(s, TODAY, BULLETS);
    await s.waitUntil('2026-04-16T18:40-05:00');
    expect((await drafts(s, 'let it expire')).text).toContain('· Expiry of the Red Flag Warning');
  }),
);

test(
  'the final text says that a warning ran out while its extension waited',
  loosely(async (s) => {
    await fromWorkstation(s, TODAY, BULLETS);
    await s.waitUntil('2026-04-16T18:50-05:00');
    const card = await drafts(s, 'extend until 10pm');
    expect(card.text).not.toContain('ran out');
    await s.wait({ minutes: 15 });
    expect((await clears(s, card)).text).toContain('The warning ran out while this draft waited');
  }),
);

const codesIn = ({ text }: { text: string }) => text.match(/\/O\.\S+\//g);

test.for([
  ['extend until 10pm', '19:05', true],
  ['warning draft Dane tomorrow noon-7pm wind W 25 rh 15', '23:30', true],
  ['warning draft Rock today 6:50pm-11pm wind W 25 rh 15', '18:55', false],
] as const)('%j, cleared at 18:40 and marked at %s, keeps the codes on its card', ([typed, time, isOld], context) =>
  loosely(async (s) => {
    await fromWorkstation(s, TODAY, BULLETS);
    await s.waitUntil('2026-04-16T18:40-05:00');
    const card = await clears(s, await drafts(s, typed));
    const shown = codesIn(card);
    await s.waitUntil(`2026-04-16T${time}-05:00`);
    const before = card.text;
    await s.forecaster('MKX').clicks(card, 'Mark issued');
    expect(card.text).toContain('Marked issued by');
    expect(codesIn(card)).toEqual(shown);
    expect(before.includes('If you have not, press Refresh text')).toBe(isOld);
    expect(before).not.toContain('ran out');
  })(context),
);

test(
  'changes that cannot be made as typed get the way on',
  loosely(async (s) => {
    await fromWorkstation(s, TODAY, BULLETS);
    const lead = s.forecaster('MKX');
    for (const [typed, answer] of [
      ['correct wind NW not W', 'leave the old value out'],
      ['update rh 15 in sauk, 22 in dane', 'one command for each'],
      ['add Dane', 'is in effect there already'],
      ['backup off', 'Nobody is acting for MKX'],
    ]) {
      await lead.types(`/firewx ${typed}`);
      s.expectEphemeral(lead, answer);
    }
  }),
);

test(
  'a warning over a statement says that the statement stays',
  loosely(async (s) => {
    await statementOnFeed(s);
    const card = await drafts(s, 'warning draft Dane today noon-7pm wind W 25 rh 15');
    expect((await clears(s, card)).text).toContain('A statement is in effect for Dane');
  }),
);

test(
  'the pieces for other products name all the zones of an event that has grown',
  loosely(async (s) => {
    await fromWorkstation(s, TODAY, BULLETS);
    const final = await clears(s, await drafts(s, 'extend to Sauk'));
    expect(flat(final)).toContain('FOR DANE AND SAUK COUNTIES DUE TO');
  }),
);

test(
  'a cancellation typed for some hours points straight to extend',
  loosely(async (s) => {
    await fromWorkstation(s, TODAY, BULLETS);
    const answer = await answered(s, 'cancel after 4pm');
    expect(answer.text).toContain('"extend until 4pm"');
    expect(answer.buttons).toEqual(['Open form']);
  }),
);

test(
  'an update before a near start gives that start in a bullet, and does not say that the warning is new',
  loosely(async (s) => {
    await fromWorkstation(s, ['NEW.W.0001.260416T1700Z-260417T0000Z'], BULLETS);
    const final = flat(await clears(s, await drafts(s, 'update rh 12')));
    expect(final).toContain('* TIMING...From noon today to 7 PM');
    expect(final).toMatch(/Discussion \(AFD\) paragraph.*Warning remains in effect/);
  }),
);
