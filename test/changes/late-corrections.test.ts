import { expect, test } from 'vitest';
import { answered, clears, drafts, flat, fromWorkstation, issues } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';

const EARLY = { now: '2026-04-17T04:00-05:00' };
const FRIDAY = 'NEW.W.0007.260417T1700Z-260418T0000Z';
const SATURDAY = 'NEW.A.0003.260418T1700Z-260419T0000Z';
const WIND = '* WIND...West 20 to 30 mph.';

test(
  'a product is not corrected once one of its events has ended, even by a correction that was waiting',
  loosely(async (s) => {
    await fromWorkstation(s, [FRIDAY, SATURDAY], WIND);
    await s.waitUntil('2026-04-17T18:50-05:00');
    const card = await drafts(s, 'correct watch gusts 45');
    await s.waitUntil('2026-04-17T19:02-05:00');
    const final = await clears(s, card);
    expect(final.text).toContain('has ended, and a correction would announce it again');
    expect(final.buttons).not.toContain('Mark issued');
    expect((await answered(s, 'correct watch gusts 50')).text).toContain('Use /firewx update');
    const update = await issues(s, 'update watch gusts 50');
    expect(update).toContain('CON.KMKX.FW.A.0003');
    expect(update).toContain('EXP.KMKX.FW.W.0007');
  }, EARLY),
);

test.for([
  ['is about other zones', 'NEW.W.0008.260417T1700Z-260418T0000Z', 'WIZ056'],
  ['upgrades its watch', 'UPG.A.0003.260418T1700Z-260419T0000Z NEW.W.0008.260418T1700Z-260419T0000Z', 'WIZ063'],
])('a waiting correction is not made to a later product that %s', ([, lines, zone]) =>
  loosely(async (s) => {
    await fromWorkstation(s, [SATURDAY], WIND);
    await s.wait({ minutes: 10 });
    const final = await clears(s, await drafts(s, 'correct gusts 45'));
    await s.wait({ minutes: 10 });
    await fromWorkstation(s, lines.split(' '), WIND, '', zone);
    expect(final.text).toContain('A later product has gone out');
    expect(final.text).not.toContain('Send it from your workstation');
    expect(final.buttons).not.toContain('Mark issued');
  }, EARLY)(),
);

test(
  'the other products are not told that a watch is in effect when its cancellation is corrected',
  loosely(async (s) => {
    await fromWorkstation(s, [SATURDAY], WIND);
    await s.wait({ minutes: 10 });
    await issues(s, 'cancel watch');
    await s.wait({ minutes: 10 });
    const lead = s.forecaster('MKX');
    await lead.types('/firewx correct');
    await lead.submits({ Overview: 'Rain has wetted the fuels.' });
    const final = flat(await clears(s, s.expectPost('MKX', 'DRAFT', 'Correction')));
    expect(final).toContain('WATCH IS CANCELLED');
    expect(final).not.toMatch(/Fire Weather Watch (is )?in effect/i);
  }, EARLY),
);

test(
  "a watch whose zones differ takes a new figure, though one zone's bullet is shared with a warning",
  loosely(async (s) => {
    const watch = 'NEW.A.0003.260417T1400Z-260417T1700Z';
    const both = '* HUMIDITY...For the warning: As low as 20 percent. For the watch: As low as 22 percent.';
    await fromWorkstation(s, [watch], '* HUMIDITY...As low as 25 percent.', '', 'WIZ056');
    await s.wait({ minutes: 10 });
    await fromWorkstation(s, [watch.replace('NEW', 'EXA'), FRIDAY], both);
    expect(await issues(s, 'update watch rh 15')).toContain(
      'For the warning: As low as 20 percent. For the watch: As low as 15 percent.',
    );
  }, EARLY),
);

test(
  'a waiting draft says so when a later product leaves its figure no one place',
  loosely(async (s) => {
    await fromWorkstation(s, [FRIDAY], '* HUMIDITY...As low as 20 percent.');
    const card = await drafts(s, 'update rh 15');
    await s.wait({ minutes: 10 });
    const two = '* HUMIDITY...Around 18 percent in valleys, and 25 percent on ridges.';
    await fromWorkstation(s, [FRIDAY.replace('NEW', 'CON')], two);
    expect(card.text).toContain('It is not clear which of its figures you mean');
    expect(card.buttons).toContain('Edit');
  }, EARLY),
);
