import { expect, test } from 'vitest';
import { drafts, issues } from '../stories/changing.js';
import { forget, loosely } from '../stories/loosely.js';
import type { Story } from '../support/story.js';

async function answeredInPart(s: Story, answer: Record<string, string>) {
  const [lead, wdnr] = [s.forecaster('MKX'), s.contact('wisconsin.wdnr.1')];
  await issues(s, 'watch draft Dane sat and sun noon-7pm wind SW 15-25 gusts 35 rh 20 temp 78');
  const card = await drafts(s, 'cancel both because rain');
  await lead.clicks(card, 'Send to offices');
  await lead.clicks(card, 'Send to fuel contacts');
  await wdnr.clicks(s.expectDm(wdnr, 'DRAFT'), 'Cancel part of it');
  await forget(s);
  await wdnr.submits(answer);
  return { lead, card };
}

function expectOnlySunday(s: Story) {
  const { text } = s.expectPost('MKX', 'is cleared');
  expect(text).toContain('/O.CAN.KMKX.FW.A.0002');
  expect(text).not.toContain('/O.CAN.KMKX.FW.A.0001');
}

test(
  'a new reason leaves a note holding a cancellation, and taking a day out in the form answers it',
  loosely(async (s) => {
    const { lead, card } = await answeredInPart(s, { Note: 'sunday only, keep saturday' });
    await lead.clicks(card, 'Edit');
    await lead.submits({ 'Why it is cancelled': 'rain arrives Sunday' });
    expect(card.text).toContain('Held');
    await lead.clicks(card, 'Edit');
    await lead.submits({ 'Days to cancel': ['Sunday'] });
    expectOnlySunday(s);
  }),
);

test(
  'a day is dropped from a cancellation by typing',
  loosely(async (s) => {
    const { lead } = await answeredInPart(s, { Note: 'sunday only' });
    await lead.types('/firewx drop saturday');
    const question = s.expectEphemeral(lead, 'Which one');
    expect(question.buttons).toEqual(['Draft 2', 'Watch 1']);
    await lead.clicks(question, 'Draft 2');
    expectOnlySunday(s);
  }),
);

test.for(['sun noon-7pm', 'sunday only'])('the lead can accept %j for a cancellation of two days', (times, context) =>
  loosely(async (s) => {
    const { lead, card } = await answeredInPart(s, { 'Other times': times });
    await lead.clicks(s.expectReply(card, 'can accept the changes'), 'Accept changes');
    expectOnlySunday(s);
  })(context),
);
