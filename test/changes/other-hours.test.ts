import { expect, test } from 'vitest';
import { Desk, START } from '../domain/coordination/desk.js';
import { drafts, flat, fromWorkstation } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';
import type { Story } from '../support/story.js';

async function asked(s: Story, words: string) {
  const [lead, wdnr] = [s.forecaster('MKX'), s.contact('wisconsin.wdnr.1')];
  await fromWorkstation(
    s,
    ['NEW.W.0001.260416T1700Z-260417T0000Z'],
    '* WIND...West 25 mph.\n\n* HUMIDITY...15 percent.',
  );
  const card = await drafts(s, words);
  await lead.clicks(card, 'Send to offices');
  await lead.clicks(card, 'Send to fuel contacts');
  await wdnr.clicks(s.expectDm(wdnr, 'DRAFT'), 'Approve with changes');
  return { lead, wdnr, card };
}

test.for([
  ['extend to tomorrow', 'fri 1-5pm', '260417T1800Z-260417T2200Z'],
  ['extend to tomorrow', '1-5pm', '260417T1800Z-260417T2200Z'],
  ['extend to tomorrow', 'until 5pm', '260417T1700Z-260417T2200Z'],
  ['extend until 9pm', '7-8pm', 'EXT.KMKX.FW.W.0001.260416T1700Z-260417T0100Z'],
  ['extend until 9pm', 'until 8pm', 'EXT.KMKX.FW.W.0001.260416T1700Z-260417T0100Z'],
] as const)('%j, approved for %j, keeps what is in effect', ([words, times, code], context) =>
  loosely(async (s) => {
    const { lead, wdnr, card } = await asked(s, words);
    await wdnr.submits({ 'Other times': times });
    await lead.clicks(card, 'Accept changes');
    const final = flat(s.expectPost('MKX', 'is cleared', code));
    expect(final).not.toContain('O.CAN');
  })(context),
);

test.for([
  ['extend until 9pm', '2-5pm'],
  ['extend until 9pm', '8-9pm'],
  ['extend to tomorrow', 'today 2-5pm'],
  ['warning draft Dane tomorrow noon-7pm wind W 25 rh 15 temp 80', 'today 2-5pm'],
] as const)('%j, approved for %j, is left for the lead to edit', ([words, times], context) =>
  loosely(async (s) => {
    const { wdnr, card } = await asked(s, words);
    await wdnr.submits({ 'Other times': times });
    expect(card.buttons).not.toContain('Accept changes');
    expect(card.text).toContain('MKX edits the draft');
  })(context),
);

test(
  'hours without a day are asked about when two days are in question',
  loosely(async (s) => {
    const { wdnr } = await asked(s, 'watch draft Sauk fri and sat noon-7pm wind W 25 rh 15 temp 80');
    expect((await wdnr.submitsInVain({ 'Other times': '2-5pm' }))['Other times']).toContain('Say which');
  }),
);

test("one state's hours leave another's alone", () => {
  const at = (hours: number) => START + hours * 3_600_000;
  const desk = new Desk({ zones: ['NYZ208', 'VTZ036'], kind: 'warning' }).send();
  const period = { start: at(28), end: at(31) };
  desk.says('BTV', 'changes', { zones: ['VTZ036'], period }).act({ type: 'acceptChanges' });
  expect(desk.zones).toMatchObject([
    { code: 'NYZ208', start: at(26), end: at(33) },
    { code: 'VTZ036', ...period, status: 'cleared' },
  ]);
});
