import { expect, test } from 'vitest';
import { drafts } from '../stories/changing.js';
import { sent, under } from '../stories/plans.js';
import { story } from '../support/story.js';

const leniently = (tell, options = {}) => story((s) => s.prologue(() => tell(s)), options);
const said = (s, words) => s.team.messages.filter(({ text }) => text.includes(words));

/** Gives the mail that arrives once the server is back. */
async function whileMailIsDown(s, act) {
  const { letters } = s.stage.mailbox;
  const before = letters.length;
  const refuse = () => {
    throw Object.assign(new Error('Try later'), { responseCode: 451 });
  };
  Object.defineProperty(letters, 'push', { configurable: true, value: refuse });
  await act();
  delete letters.push;
  await s.wait({ minutes: 6 });
  return letters.slice(before);
}

async function cleared(s) {
  const { lead } = await sent(s, 'ALY', 'warning draft NYZ207, NYZ208 today 1pm-7pm wind NW 20-30 gusts 40 rh 20');
  const contact = s.contact('albany.ny.1');
  await contact.clicks(s.expectDm(contact, 'DRAFT'), 'Approve');
  return { lead, contact, final: s.expectPost('ALY', 'is cleared') };
}

test(
  'a briefing that waited through a partial cancellation names only what stands, and says that it is late',
  leniently(async (s) => {
    const { lead, contact, final } = await cleared(s);
    const letters = await whileMailIsDown(s, async () => {
      await lead.clicks(final, 'Mark issued');
      await s.wait({ minutes: 10 });
      const card = await drafts(s, 'cancel NYZ207 because rain', 'ALY');
      for (const label of ['Send to offices', 'Send to fuel contacts']) await lead.clicks(card, label);
      await contact.clicks(s.expectDm(contact, 'cancelling'), 'Cancel it');
      await lead.clicks(s.expectPost('ALY', 'is cleared', '.CAN.'), 'Mark issued');
    });
    const briefings = letters.filter(({ subject }) => subject.includes('Issued:'));
    expect(briefings.map(({ subject }) => subject)).toEqual([
      'Issued: Red Flag Warning for Middle Hudson Valley',
      'Issued: Cancellation of the Red Flag Warning for Upper Hudson Valley',
    ]);
    expect(briefings[0].text).toMatch(/^Delayed: this is from Thu Apr 16, 11 AM EDT/);
    expect(briefings[0].text).not.toContain('Upper Hudson');
  }, under('albany')),
);

test(
  'an office hears that its briefing is stuck, and that Done has dropped it',
  leniently(async (s) => {
    const { lead, final } = await cleared(s);
    const letters = await whileMailIsDown(s, async () => {
      await lead.clicks(final, 'Mark issued');
      await s.wait({ minutes: 10 });
      expect(said(s, 'has not gone after several minutes')).toHaveLength(1);
      await lead.clicks(s.expectPost('ALY', 'Checklist'), 'Done', 'briefing');
    });
    expect(letters).toEqual([]);
    expect(said(s, 'so the bot has dropped it')).toHaveLength(1);
  }, under('albany')),
);

test(
  'a call notice or a heads-up is not sent after its time, and its sender hears of the delay and of the loss',
  leniently(async (s) => {
    const lead = s.forecaster('MKX');
    const letters = await whileMailIsDown(s, async () => {
      s.slackFails({ kind: 503, channel: s.channel('GRB'), times: 14 });
      await lead.types('/firewx call 10:15am dial 555-0142');
      await lead.types('/firewx headsup Dane today 10am-11am wind 20 rh 18');
      await s.wait({ minutes: 61 });
    });
    expect(letters).toEqual([]);
    expect(s.team.messages.filter(({ channel }) => channel === s.channel('GRB'))).toEqual([]);
    for (const what of ['The email "Heads-up', 'to GRB of the call']) {
      s.expectDm(lead, what, 'has not arrived after several minutes');
      s.expectDm(lead, what, 'its time had passed');
    }
  }),
);
