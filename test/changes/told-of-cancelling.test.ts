import { expect, test } from 'vitest';
import { answered, drafts, flat, fromWorkstation, issues } from '../stories/changing.js';
import { forget, loosely } from '../stories/loosely.js';
import { sent, under } from '../stories/plans.js';

const WARNING = ['NEW.W.0001.260417T1700Z-260418T0000Z'];
const WIND = '* WIND...West 25 mph.\n\n* HUMIDITY...15 percent.';

test(
  'a list that was briefed and a second contact who approved hear of the cancellation, and that it was a slip',
  loosely(async (s) => {
    const { lead } = await sent(s, 'ALY', 'warning draft NYZ208 tomorrow 11am-7pm wind W 15-25 g35 rh 20');
    const [first, second] = [s.contact('albany.ny.1'), s.contact('albany.ny.2')];
    await s.wait({ minutes: 21 });
    await second.clicks(s.expectDm(second, 'DRAFT'), 'Approve');
    await lead.clicks(s.expectPost('ALY', 'is cleared'), 'Mark issued');
    await forget(s);
    await sent(s, 'ALY', 'cancel because it rained');
    await first.clicks(s.expectDm(first, 'DRAFT'), 'Cancel it');
    const final = s.expectPost('ALY', 'is cleared');
    await lead.clicks(final, 'Mark issued');
    s.expectMail('albany.ny.list', 'cancelled (it was for');
    s.expectDm(second, 'ALY has cancelled the Red Flag Warning', 'rained');
    await lead.clicks(final, 'Not issued');
    s.expectMail('albany.ny.list', 'has not issued');
    s.expectDm(second, 'ALY has not cancelled the Red Flag Warning');
  }, under('albany')),
);

test.for(['cancel', 'downgrade'])('whoever was called about a warning is on the checklist after %s', (verb, context) =>
  loosely(async (s) => {
    await fromWorkstation(s, WARNING, WIND);
    await issues(s, verb);
    s.expectPost('MKX', 'Checklist', "(EACC) of the warning's cancellation", 'cancellation over NAWAS');
  })(context),
);

test(
  'a change that is not understood gets a way on that fits it',
  loosely(async (s) => {
    await fromWorkstation(s, ['NEW.A.0001.260417T1700Z-260418T0000Z'], WIND);
    for (const [typed, answer] of [
      ['upgrade and add Rock', '/firewx upgrade /firewx add Rock'],
      ['upgrade Dane and cancel the rest', '/firewx cancel ZONES'],
      ['cancel Dane after 6', 'To end it early'],
      ['extend sat instead of fri', 'To move an event to another day'],
    ])
      expect(flat(await answered(s, typed))).toContain(answer);
    expect(flat(await drafts(s, 'extend saturday same hours'))).toContain('260418T1700Z-260419T0000Z');
    await s.wait({ hours: 15 });
    expect(flat(await answered(s, 'extend tomorrow until 9pm'))).toContain('type /firewx extend today until 9pm');
  }),
);
