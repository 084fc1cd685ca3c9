import { expect, test } from 'vitest';
import { widest } from '../../src/domain/event/widest.js';
import { answered, clears, drafts, flat, issues } from '../stories/changing.js';
import { forget, loosely } from '../stories/loosely.js';

const WEATHER = 'wind SW 20-25 g35 rh 20 temp 80';

test(
  'a zone under the watch joins the warning, and a warned zone is not added to the watch',
  loosely(async (s) => {
    await issues(s, `watch draft Dane, Sauk, Iowa fri noon-7pm ${WEATHER}`);
    await issues(s, 'upgrade Dane');
    for (const words of ['add Dane to the watch', 'extend watch anyway to Dane', 'extend watch Dane until 9pm'])
      expect(flat(await answered(s, words))).toMatch(/Dane is under a warning.*\/firewx downgrade WIZ063/);
    expect(flat(await drafts(s, 'downgrade WIZ063'))).toContain('CAN.KMKX.FW.W.0001');
    expect(flat(await answered(s, 'cancel warning Dane per WDNR'))).toContain('Put "because" before your reason');
    const both = flat(await drafts(s, 'add Sauk, Columbia to the warning'));
    expect(both).toMatch(/WIZ056-\d+- \/O.UPG.KMKX.FW.A.0001\S+ \/O.EXA.KMKX.FW.W.0001/);
    expect(both).toMatch(/WIZ057-\d+- \/O.EXA.KMKX.FW.W.0001/);
    expect(flat(await drafts(s, 'extend warning to Iowa'))).toMatch(/O.UPG\S+ \/O.EXA.KMKX.FW.W.0001/);
  }),
);

test(
  'zones with different figures are judged by their own, and summed up as a range',
  loosely(async (s) => {
    await issues(s, `warning draft Dane, Sauk fri noon-7pm ${WEATHER}`);
    await issues(s, 'update Sauk gusts 45 rh 12');
    expect(flat(await answered(s, 'never mind'))).toContain('/firewx discard');
    expect(flat(await answered(s, 'start 2 hours earlier'))).toContain('/firewx extend');
    const card = await drafts(s, 'extend until 8pm');
    expect(flat(card)).toMatch(/for Sauk.*met: Humidity 12%.*for Dane.*met: Humidity 20%/);
    const pieces = flat(await clears(s, card)).split('(FWF)')[1];
    expect(pieces).toContain('gusts up to 45 mph');
    expect(pieces).toContain('12 to 20 percent');
  }),
);

test('the widest weather keeps a limit as a limit, and a direction only where all share it', () => {
  const under = { low: 15, high: 15, open: 'under' } as const;
  expect(
    widest([
      { direction: 'W', wind: { low: 10, high: 20 }, humidity: under },
      { direction: 'N', wind: { low: 15, high: 25 }, gust: 40, humidity: { low: 20, high: 25 } },
    ]),
  ).toEqual({ wind: { low: 10, high: 25 }, gust: 40, humidity: under });
});

test.for([
  ['fri and sat 1pm-6pm', '260418T1800Z-260418T2300Z'],
  ['fri 1pm-6pm, sat 2pm-5pm', '260418T1900Z-260418T2200Z'],
  ['1pm-6pm both days', '260418T1800Z-260418T2300Z'],
  ['fri from 1pm until 6pm and sat until 5pm', '260418T1600Z-260418T2200Z'],
] as const)('a contact gives each day its hours with %j', ([times, saturday], context) =>
  loosely(async (s) => {
    const [lead, wdnr] = [s.forecaster('MKX'), s.contact('wisconsin.wdnr.1')];
    const card = await drafts(s, `watch draft Dane fri and sat 11am-7pm ${WEATHER}`);
    await lead.clicks(card, 'Send to offices');
    await lead.clicks(card, 'Send to fuel contacts');
    await wdnr.clicks(s.expectDm(wdnr, 'DRAFT'), 'Approve with changes');
    await forget(s);
    await wdnr.submits({ 'Other times': times });
    await lead.clicks(card, 'Accept changes');
    s.expectPost('MKX', 'is cleared', '260417T1800Z-260417T2300Z', saturday);
  })(context),
);
