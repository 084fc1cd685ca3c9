import { expect, test } from 'vitest';
import { workspaceFrom } from '../../src/platform/config/load.js';
import { castOf } from '../../src/practice/cast.js';
import { answered, clears, drafts, flat, fromWorkstation, issues } from '../stories/changing.js';
import { forget, loosely } from '../stories/loosely.js';

const WEATHER = 'wind SW 15-25 gusts 35 rh 20 temp 78';
const LESSER = 'wind SW 10-15 rh 28 temp 70';
const FRIDAY = '260417T1700Z-260418T0000Z';
const said = (s, words: string) => s.team.messages.filter(({ text }) => text.includes(words));

test(
  'an approved extension closes with its event, its approver is told, and Not issued opens it again',
  loosely(async (s) => {
    const lead = s.forecaster('MKX');
    await issues(s, `warning draft Dane today noon-7pm ${WEATHER}`);
    const final = await clears(s, await drafts(s, 'extend to Rock'));
    const cancellation = await clears(s, await drafts(s, 'cancel all because it is raining'));
    await lead.clicks(cancellation, 'Mark issued');
    expect(final.text).toContain('Do not issue');
    const told = said(s, 'has cancelled the warning that this draft was to change').map(({ channel }) => channel);
    expect(told).toEqual(
      expect.arrayContaining([s.channel('MKX'), s.channel('GRB'), s.contact('wisconsin.wdnr.1').dm]),
    );
    await lead.clicks(cancellation, 'Not issued');
    if (lead.form) await lead.submits({});
    expect(said(s, 'open again for Rock').map(({ channel }) => channel)).toContain(s.contact('wisconsin.wdnr.1').dm);
    expect(final.buttons).toContain('Mark issued');
  }),
  60_000,
);

test(
  'an upgrade closes when the feed cancels its watch',
  loosely(async (s) => {
    await fromWorkstation(s, [`NEW.A.0001.${FRIDAY}`], '* WIND...West 20 mph.');
    const card = await drafts(s, 'upgrade');
    await s.wait({ minutes: 5 });
    await fromWorkstation(s, [`CAN.A.0001.${FRIDAY}`], 'Rain has fallen.');
    expect(card.buttons).toEqual([]);
    expect(said(s, 'has cancelled the watch that this draft was to change')).toHaveLength(1);
  }),
);

test(
  'zones that were to join a watch stay in their draft when it is upgraded, and the lead is told',
  loosely(async (s) => {
    await fromWorkstation(s, [`NEW.A.0001.${FRIDAY}`], '* WIND...West 20 mph.');
    const card = await drafts(s, 'extend to Rock');
    await s.wait({ minutes: 5 });
    await fromWorkstation(s, [`UPG.A.0001.${FRIDAY}`, `NEW.W.0001.${FRIDAY}`], '* WIND...West 20 mph.');
    expect(s.expectReply(card, 'has been upgraded, so this draft now issues a watch of its own').buttons).toContain(
      'Discard',
    );
    expect(card.text).toContain('/O.NEW.KMKX.FW.A.0002');
  }),
);

test(
  'a statement gives way to a warning, whichever comes first',
  loosely(async (s) => {
    const waiting = await drafts(s, `statement draft Dane, Iowa today noon-7pm ${LESSER}`);
    await issues(s, `warning draft Dane today noon-7pm ${WEATHER}`);
    expect(flat(waiting)).toMatch(/ WIZ062-\d{6}-/);
    expect(said(s, 'A warning is now in effect for Dane')).toHaveLength(1);

    const card = await drafts(s, `statement draft Dane, Rock today noon-7pm ${LESSER}`);
    expect(card.text).toContain('Left out of this statement: Dane');
    expect(flat(card)).toMatch(/ WIZ069-\d{6}-/);
    expect((await answered(s, `statement draft Dane today 1pm-3pm ${LESSER}`)).text).toContain(
      'cancel the warning first',
    );
    expect(flat(await drafts(s, `statement draft Dane tomorrow noon-7pm ${LESSER}`))).toMatch(/ WIZ063-\d{6}-/);
  }),
  60_000,
);

test(
  'nobody is prompted to send a statement again under a warning',
  loosely(async (s) => {
    await issues(s, `statement draft Dane, Rock tomorrow noon-7pm ${LESSER}`);
    const [card] = said(s, 'Special Weather Statement on fire danger');
    expect(card.text).toMatch(/valid until Fri Apr 17, 9:45 AM CDT, about weather until Fri Apr 17, 7 PM CDT/);
    await fromWorkstation(s, [`NEW.W.0001.${FRIDAY}`], '* WIND...West 20 mph.');
    await forget(s);
    await s.waitUntil('2026-04-17T09:30-05:00');
    s.expectPost('MKX', 'The statement for Rock expires');
  }),
  60_000,
);

test(
  'a statement gives way to a warning for a fire zone that holds its county',
  loosely(
    async (s) => {
      const zone = 'NYZ208-170000-\n/O.NEW.KALY.FW.W.0001.260416T1600Z-260416T2300Z/';
      const time = '1100 AM EDT Thu Apr 16 2026';
      await s.ingest(
        `WWUS81 KALY 161500\nRFWALY\n\nNational Weather Service\n${time}\n\n${zone}\n${time}\n\nDry.\n\n$$\n`,
      );
      const card = await drafts(s, 'statement draft NYZ052, NYZ033 today noon-6pm requested by New York', 'ALY');
      expect(card.text).toContain('Left out of this statement: Eastern Albany');
    },
    { workspace: castOf(workspaceFrom({ plans: ['albany'] }).plans) },
  ),
);

test(
  'the headline names a day that is cancelled while another stands',
  loosely(async (s) => {
    await issues(s, `watch draft Dane fri and sat noon-7pm ${WEATHER}`);
    const text = await issues(s, 'cancel saturday because it will rain');
    expect(text).toContain('...FIRE WEATHER WATCH IS CANCELLED FOR SATURDAY FOR DANE COUNTY...');
    expect(await issues(s, 'cancel because it will rain')).not.toContain('CANCELLED FOR FRIDAY');
  }),
  60_000,
);

test(
  'zones with different times each move by the same amount',
  loosely(async (s) => {
    await issues(s, `warning draft Dane, Rock today noon-7pm ${WEATHER}`);
    await issues(s, 'extend until 9pm Rock');
    const card = await drafts(s, 'extend by 1 hour');
    expect(card.text).toContain('Dane: until 7 PM → 8 PM CDT; Rock: until 9 PM → 10 PM CDT');
    await s.forecaster('MKX').clicks(card, 'Edit');
    await s.forecaster('MKX').submits({});
    const text = flat(await clears(s, card));
    expect(text).toMatch(/WIZ063-\d{6}- \/O\.EXT\.KMKX\.FW\.W\.0001\.260416T1700Z-260417T0100Z/);
    expect(text).toMatch(/WIZ069-\d{6}- \/O\.EXT\.KMKX\.FW\.W\.0001\.260416T1700Z-260417T0300Z/);
  }),
  60_000,
);

test(
  'an upgrade keeps the hours of each zone',
  loosely(async (s) => {
    await issues(s, `watch draft Dane, Rock tomorrow noon-7pm ${WEATHER}`);
    await issues(s, 'extend until 9pm Rock');
    const text = await issues(s, 'upgrade');
    expect(text).toMatch(/WIZ063-\d{6}- \S+UPG\S+ \/O\.NEW\.KMKX\.FW\.W\.0001\.260417T1700Z-260418T0000Z/);
    expect(text).toMatch(/WIZ069-\d{6}- \S+UPG\S+ \/O\.NEW\.KMKX\.FW\.W\.0001\.260417T1700Z-260418T0200Z/);
  }),
  60_000,
);

test(
  'a watch that the store holds with no timer, as the first release left it, is prompted for',
  loosely(async (s) => {
    await fromWorkstation(s, [`NEW.A.0001.${FRIDAY}`], '* WIND...West 20 mph.');
    await s.runtime.store.transact((tx) => tx.deleteFrom('timers').where('key', '=', 'undecided MKX').execute());
    await s.restart();
    await s.waitUntil('2026-04-16T16:00-05:00');
    s.expectPost('MKX', 'Watch 1 needs a decision');
  }),
);

test(
  'adding a zone back offers to discard the draft that would drop it',
  loosely(async (s) => {
    await issues(s, `watch draft Dane, Sauk tomorrow noon-7pm ${WEATHER}`);
    const card = await drafts(s, 'drop Sauk');
    await s.forecaster('MKX').clicks(await answered(s, 'add Sauk'), 'Discard draft 2');
    expect(card.text).toMatch(/discarded/i);
  }),
  60_000,
);

test(
  "a contact's words are said to go to the backup office",
  loosely(async (s) => {
    const [grb, wdnr] = [s.forecaster('GRB'), s.contact('wisconsin.wdnr.1')];
    const card = await drafts(s, `watch draft Dane tomorrow noon-7pm ${WEATHER}`);
    await s.forecaster('MKX').clicks(card, 'Send to offices');
    await s.forecaster('MKX').clicks(card, 'Send to fuel contacts');
    await grb.types('/firewx backup MKX');
    await wdnr.says('checking with the field');
    s.expectDm(wdnr, 'on its way to GRB (acting for MKX)');
  }),
  60_000,
);

test(
  'a message outside any draft is said to go to the backup office too',
  loosely(async (s) => {
    const wdnr = s.contact('wisconsin.wdnr.1');
    await wdnr.says('ask warning Dane tomorrow noon-7pm because the grass is cured');
    await s.forecaster('GRB').types('/firewx backup MKX');
    await wdnr.says('the marshes are dry as well');
    s.expectDm(wdnr, 'on its way to GRB (acting for MKX)');
  }),
);
