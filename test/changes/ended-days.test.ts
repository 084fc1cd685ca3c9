import { expect, test } from 'vitest';
import { answered, clears, drafts, flat, fromWorkstation, issues } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';
import { sent, under } from '../stories/plans.js';

const [THURSDAY, FRIDAY] = ['W.0001.260416T1900Z-260417T0000Z', 'A.0001.260417T1700Z-260418T0000Z'];
const WIND = '* WIND...West 20 mph with gusts up to 35 mph.';

test(
  'a corrected figure goes to the day that stands, and never to the one that was cancelled',
  loosely(async (s) => {
    await fromWorkstation(s, [`CON.${THURSDAY}`, `CAN.${FRIDAY}`], WIND);
    const card = flat(await drafts(s, 'correct gusts 45'));
    expect(card).toContain('gusts up to 45 mph');
    expect(card).not.toContain('Not in the text');
    expect(flat(await drafts(s, 'correct Dane rh 12'))).toContain('As low as 12 percent');
    expect((await answered(s, 'correct fri gusts 45')).text).toContain('is not in effect on Friday');
    expect((await answered(s, 'correct watch gusts 45')).text).toContain('A cancellation has no weather');
  }),
);

test(
  'a typed figure that the text lacks is named on the card',
  loosely(async (s) => {
    const card = await drafts(s, 'warning draft Dane today 2pm-7pm wind SW 20 gusts 45 rh 20 temp 78');
    expect(card.text).not.toContain('Not in the text');
    await s.forecaster('MKX').clicks(card, 'Edit');
    await s.forecaster('MKX').submits({ Bullets: 'WIND...Southwest 20 mph.\nIMPACTS...Highway 45 is closed.' });
    expect(flat(await clears(s, card))).toContain('Not in the text: gusts 45.');
  }),
);

test(
  'words for several days are quoted when a change or a cancellation takes them out',
  loosely(async (s) => {
    const [wind, humidity] = ['On Friday, north 25 mph with gusts up to 45 mph.', '15 to 20 percent both afternoons.'];
    await fromWorkstation(s, [`NEW.${THURSDAY}`, `NEW.${FRIDAY}`], `${WIND} ${wind}\n\n* HUMIDITY...${humidity}`);
    const card = flat(await drafts(s, 'update today gusts 50 rh 12'));
    expect(card).toContain(
      'Thursday: West 20 mph with gusts up to 50 mph. Friday: North around 25 mph with gusts up to 45',
    );
    expect(card).toContain('Thursday: As low as 12 percent. Friday: 15 to 20 percent.');
    expect(card).toMatch(/Taken out of the WIND bullet: "[^"]*On Friday, north/);
    expect(card).toContain(`Taken out of the HUMIDITY bullet: "${humidity}"`);
    const cancelled = flat(await drafts(s, 'cancel watch'));
    expect(cancelled).toContain('HUMIDITY...15 to 20 percent. ');
    expect(cancelled).toContain(`Taken out of the HUMIDITY bullet: "${humidity}"`);
    expect(cancelled).toContain('WATCH IS CANCELLED FOR FRIDAY');
  }),
);

test(
  'a statement, and a warning with a shift and storms, are not said to lack a figure',
  loosely(async (s) => {
    for (const words of [
      'statement draft Rock today 2pm-6pm wind W 12-18 gusts 25 rh 28 temp 70',
      'warning draft Dane today 2pm-7pm wind SW 20 becoming NW 25 gusts 40 rh under 20 temp upper 70s thunder 20% rain 0.1',
    ])
      expect(flat(await drafts(s, words)).match(/Not in the text.*?\./)?.[0]).toBeUndefined();
  }),
);

test(
  'a zone is added "back"',
  loosely(async (s) => {
    await fromWorkstation(s, [`NEW.${THURSDAY}`], WIND);
    expect((await drafts(s, 'add Sauk back')).text).toContain('Sauk');
  }),
);

test(
  'a prompt about a watch says that its upgrade was refused',
  loosely(async (s) => {
    const vicc = s.contact('virginia.vicc');
    const { lead } = await sent(s, 'RNK', 'watch draft Craig tomorrow 9am-7pm wind 25 rh 20 temp 70');
    await vicc.clicks(s.expectDm(vicc, 'decision on the fuels'), 'Approve');
    await lead.clicks(s.expectPost('RNK', 'is cleared'), 'Mark issued');
    await sent(s, 'RNK', 'upgrade');
    await vicc.clicks(s.expectDm(vicc, 'upgrading the watch'), 'Do not issue');
    await s.wait({ hours: 8 });
    expect(s.expectPost('RNK', 'needs a decision').text).toContain('The upgrade in draft 2 was refused');
  }, under('virginia')),
);

test(
  'of two products in one minute, a correction takes only the later',
  loosely(async (s) => {
    await issues(s, 'watch draft Dane fri and sat noon-7pm wind SW 20 gusts 35 rh 20 temp 78');
    await issues(s, 'cancel sat because it rained');
    await s.forecaster('MKX').types('/firewx correct');
    await s.forecaster('MKX').submits({});
    expect(s.expectPost('MKX', 'Correction').text).not.toContain('Not in the text');
    await issues(s, 'update gusts 54');
    expect(await issues(s, 'correct gusts 45')).toContain('gusts up to 45 mph');
  }),
);
