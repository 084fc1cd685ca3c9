import { expect, test } from 'vitest';
import { answered, clears, drafts, flat, fromWorkstation, issues } from '../stories/changing.js';
import { forget, loosely } from '../stories/loosely.js';
import { under } from '../stories/plans.js';
import { drafted, issued } from '../stories/scenes.js';

const STATEMENT = 'statement draft Dane, Sauk tomorrow noon-6pm wind 10-15 rh 28';
const prompts = (s, words) => s.team.messages.filter(({ text }) => text.includes(words)).length;

test(
  'watch 1 of 31 December and watch 1 of 1 January are two events',
  loosely(
    async (s) => {
      await fromWorkstation(s, ['NEW.A.0001.270101T1800Z-270102T0000Z'], '* WIND...West 20 mph.');
      await s.waitUntil('2027-01-01T04:00-06:00');
      await fromWorkstation(s, ['NEW.A.0001.270102T1800Z-270103T0000Z'], '* WIND...North 30 mph.');
      const question = await answered(s, 'cancel watch 1');
      expect(question.buttons).toEqual(['Watch 1 (Jan 1)', 'Watch 1 (Jan 2)', 'Both']);
      await s.forecaster('MKX').clicks(question, 'Watch 1 (Jan 2)');
      s.expectPost('MKX', '/O.CAN.KMKX.FW.A.0001.270102T1800Z', '/O.CON.KMKX.FW.A.0001.270101T1800Z');
    },
    { now: '2026-12-31T10:00-06:00' },
  ),
);

test(
  'correct means the last product sent, and a statement can be corrected and cancelled',
  loosely(async (s) => {
    const { lead } = await issued(s, 'Rock');
    await s.wait({ minutes: 10 });
    await issues(s, STATEMENT);
    const news = s.expectPost('partners', 'Dane and Sauk');
    await s.wait({ minutes: 10 });
    const card = await drafts(s, 'correct rh 25');
    expect(card.text).toContain('humidity 28% → 25%');
    expect(flat(card)).toMatch(/CCA SPSMKX.*Winds: 10 to 15 mph\. Relative humidity: as low as 25 percent/);
    await lead.clicks(await answered(s, 'cancel because it rained'), 'Statement');
    const final = await clears(s, s.expectPost('MKX', 'Cancellation of the Special Weather Statement'));
    expect(flat(final)).toMatch(/\.{3}THE STATEMENT ON FIRE WEATHER CONDITIONS IS CANCELLED.*because it rained\./);
    expect(flat(final)).toContain('is cancelled, because it rained.');
    await lead.clicks(final, 'Mark issued');
    expect(news.text).toMatch(/cancelled/i);
    expect((await answered(s, 'cancel statement')).text).toContain('no statement in effect');
  }),
);

test(
  'a statement for tomorrow keeps its day, and the office is prompted to send it again',
  loosely(async (s) => {
    const lead = s.forecaster('MKX');
    await issues(s, STATEMENT);
    const news = s.expectPost('partners', 'Dane and Sauk');
    await s.waitUntil('2026-04-17T10:00-05:00');
    expect(news.text).not.toMatch(/expired/i);
    await lead.clicks(
      s.expectPost('MKX', 'expires at Fri Apr 17, 9:45 AM', 'It is about Fri Apr 17, noon'),
      'Send again',
    );
    const final = await clears(s, s.expectPost('MKX', 'DRAFT 2'));
    expect(flat(final)).toMatch(/WIZ056-063-172300-.*as low as 28 percent/);
    await lead.clicks(final, 'Mark issued');
    await s.waitUntil('2026-04-17T19:00-05:00');
    expect(prompts(s, 'send it again')).toBe(1);
    expect(news.text).toMatch(/expired/i);
  }),
);

test(
  "a statement's requester must answer for its zones",
  loosely(async (s) => {
    const ask = (who: string) => `statement draft NYZ052, VTZ013 tomorrow noon-6pm requested by ${who}`;
    expect((await answered(s, ask('the Vermont contact'), 'ALY')).text).toMatch(/does not answer for \w+ Albany\./);
    expect((await answered(s, ask('NY DEC'), 'ALY')).text).toContain('does not answer for Bennington.');
    expect((await answered(s, ask('a radio station'), 'ALY')).text).toMatch(/does not know.*Vermont contact/);
    expect((await answered(s, ask('the state contact'), 'ALY')).text).toContain('does not know');
    await drafts(s, ask('New York and Vermont'), 'ALY');
  }, under('albany')),
);

test(
  'a watch from the feed prompts its office on each shift, until a decision is under way',
  loosely(async (s) => {
    await fromWorkstation(s, ['NEW.A.0001.260417T1700Z-260418T0000Z'], '* WIND...West 20 mph.');
    await s.waitUntil('2026-04-16T15:59-05:00');
    expect(prompts(s, 'Upgrade it, or cancel it')).toBe(0);
    await s.restart();
    await s.waitUntil('2026-04-17T00:30-05:00');
    expect(prompts(s, 'Upgrade it, or cancel it')).toBe(2);
    const prompt = s.expectPost('MKX', 'Watch 1 needs a decision');
    expect(prompt.notified).toEqual([s.forecaster('MKX').id]);
    await s.forecaster('MKX').clicks(prompt, 'Cancel');
    await s.forecaster('MKX').clicks(s.expectPost('MKX', 'Cancellation'), 'Send to offices');
    await s.waitUntil('2026-04-17T12:30-05:00');
    expect(prompts(s, 'Upgrade it, or cancel it')).toBe(2);
  }),
);

test(
  "a watch that spreads over part of a warning leaves the warning's own impacts",
  loosely(
    async (s) => {
      const bullets = '* WIND...West 20 to 30 mph.\n\n* IMPACTS...Fires will run through the marsh.';
      await fromWorkstation(s, ['NEW.W.0007.260417T1700Z-260418T0000Z'], bullets);
      await issues(s, 'watch draft Sauk today noon-4pm wind W 15-20 rh 20 temp 80');
      expect(await issues(s, 'extend watch Dane')).toContain(
        'IMPACTS...For the warning: Fires will run through the marsh. For the watch: ',
      );
      expect(await issues(s, 'cancel watch')).toContain('IMPACTS...Fires will run through the marsh.');
    },
    { now: '2026-04-17T04:00-05:00' },
  ),
);

test(
  "a watch on a warning's day has its own weather, and leaves the warning's",
  loosely(
    async (s) => {
      const bullets = '* TIMING...Noon to 7 PM, worst from 2 to 5 PM.\n\n* WIND...West 20 to 30 mph.';
      await fromWorkstation(s, ['NEW.W.0007.260417T1700Z-260418T0000Z'], bullets);
      const longer = await drafts(s, 'extend until 9pm');
      expect(flat(longer)).toMatch(/TIMING...From noon today to 9 PM CDT this evening. Worst from 2 to 5 PM./);
      expect(longer.text).toContain('It read: "Noon to 7 PM, worst from 2 to 5 PM."');
      await s.forecaster('MKX').clicks(longer, 'Discard');
      const both = await issues(s, 'watch draft Dane today noon-4pm wind W 15-20 rh 20 temp 80');
      expect(both).toContain('WIND...For the warning: West 20 to 30 mph. For the watch: West 15 to 20 mph.');
      expect(await issues(s, 'update warning gusts 45')).toContain(
        'For the warning: West 20 to 30 mph with gusts up to 45 mph. For the watch: West 15 to 20 mph.',
      );
      expect(await issues(s, 'cancel watch')).toContain('WIND...West 20 to 30 mph with gusts up to 45 mph. *');
    },
    { now: '2026-04-17T04:00-05:00' },
  ),
);

test(
  'letting a watch expire ends its prompts, and the channel is told',
  loosely(async (s) => {
    await fromWorkstation(s, ['NEW.A.0001.260417T1700Z-260418T0000Z'], '* WIND...West 20 mph.');
    expect((await answered(s, 'let it expire')).text).toContain('prompts to upgrade or cancel it have stopped');
    s.expectPost('MKX', 'is letting watch 1 expire');
    await s.waitUntil('2026-04-17T12:30-05:00');
    expect(prompts(s, 'Upgrade it, or cancel it')).toBe(0);
  }),
);

test(
  'bullets that say "today" are changed by day, and lose a day that is over',
  loosely(async (s) => {
    await fromWorkstation(
      s,
      ['NEW.W.0007.260416T1700Z-260417T0000Z', 'NEW.A.0004.260417T1700Z-260418T0000Z'],
      '* WIND...Today, south 15 to 25 mph. Friday, west 20 to 30 mph.\n\n* HUMIDITY...Near 20 percent today and 15 percent Friday.',
      '...DRY AND WINDY...\n\n.Gusty winds are expected today. Grasses have cured.',
    );
    const drier = flat(await drafts(s, 'update fri rh 12'));
    expect(drier).toContain('HUMIDITY...Near 20 percent Thursday. Near 12 percent Friday.');
    expect(drier).toContain('WIND...Today, south 15 to 25 mph. Friday, west');
    expect(flat(await drafts(s, 'cancel warning'))).toContain('WIND...Friday, west 20 to 30 mph. * HUMIDITY...Near 15');
    expect((await answered(s, 'statement draft Dane today noon-6pm')).text).toContain(
      'A warning is in effect for Dane',
    );
    await s.waitUntil('2026-04-16T20:00-05:00');
    expect(flat(await drafts(s, 'upgrade'))).toMatch(/WINDY\.{3} \.Grasses have cured.*WIND\.{3}Friday, west/);
  }),
);

test(
  'a waiting upgrade that names no hours follows its watch',
  loosely(async (s) => {
    await fromWorkstation(s, ['NEW.A.0001.260417T1700Z-260418T0000Z'], '* WIND...West 20 mph.');
    const card = await drafts(s, 'upgrade gusts 40');
    await s.wait({ minutes: 5 });
    await fromWorkstation(s, ['EXT.A.0001.260417T1700Z-260418T0200Z'], '* WIND...West 20 mph.');
    expect(flat(card)).toMatch(/NEW\.KMKX\.FW\.W\.0001\.260417T1700Z-260418T0200Z.*gusts up to 40/);
  }),
);

test(
  'a waiting upgrade follows its watch zone by zone, each time that one zone is moved',
  loosely(async (s) => {
    await issues(s, 'watch draft Dane, Sauk tomorrow noon-7pm wind 20 gusts 35 rh 18 temp 80');
    const card = await drafts(s, 'upgrade');
    const hours = (zones) => flat(card).match(`${zones}-\\d{6}-.*?NEW.KMKX.FW.W.0001.(\\S+)/`)?.[1];
    const movesDane = async (to) => {
      await s.wait({ minutes: 5 });
      const sauk = 'WIZ056-162300-\n/O.CON.KMKX.FW.A.0001.260417T1700Z-260418T0000Z/';
      const wind = '* WIND...West 20 mph.';
      await fromWorkstation(s, [`EXT.A.0001.${to}`], [wind, '$$', sauk, wind].join('\n\n'));
    };
    for (const moved of ['260417T1900Z-260418T0000Z', '260417T1900Z-260418T0200Z']) {
      await movesDane(moved);
      expect([hours('WIZ063'), hours('WIZ056')], flat(card)).toEqual([moved, '260417T1700Z-260418T0000Z']);
    }
  }),
);

test.each([
  ['add Sauk', 'EXA.KMKX.FW.W.0001.260417T1700Z-260417T2300Z'],
  ['add Sauk until 9pm', 'EXB.KMKX.FW.W.0001.260417T1700Z-260418T0200Z'],
])('when its warning is cut short, a waiting "%s" follows unless it named hours', (words, code) =>
  loosely(async (s) => {
    await fromWorkstation(s, ['NEW.W.0001.260417T1700Z-260418T0000Z'], '* WIND...West 20 mph.');
    const card = await drafts(s, words);
    await s.wait({ minutes: 5 });
    await fromWorkstation(s, ['EXT.W.0001.260417T1700Z-260417T2300Z'], '* WIND...West 20 mph.');
    expect(flat(card)).toContain(code);
  })(),
);

test(
  'an added zone that follows its warning into more hours is put to the contact again',
  loosely(async (s) => {
    await fromWorkstation(s, ['NEW.W.0001.260417T1700Z-260418T0000Z'], '* WIND...West 20 mph.');
    const final = await clears(s, await drafts(s, 'add Sauk'));
    await s.wait({ minutes: 5 });
    await forget(s);
    await fromWorkstation(s, ['EXT.W.0001.260417T1700Z-260418T0200Z'], '* WIND...West 20 mph.');
    expect(final.buttons).not.toContain('Mark issued');
    const wdnr = s.contact('wisconsin.wdnr.1');
    await wdnr.clicks(s.expectDm(wdnr, '9 PM'), 'Approve');
    expect(final.buttons).toContain('Mark issued');
    expect(flat(final)).toContain('EXA.KMKX.FW.W.0001.260417T1700Z-260418T0200Z');
  }),
);

test(
  'add and drop change the open draft, and discard ends it',
  loosely(async (s) => {
    const { lead, card } = await drafted(s);
    await lead.types('/firewx add Iowa');
    await lead.types('/firewx drop Sauk');
    expect(card.text).toContain('WIZ062-063-');
    expect((await answered(s, 'drop Rock')).text).toContain('Draft 1 does not have Rock.');
    await lead.types('/firewx update gusts 45');
    expect(flat(card)).toContain('Southwest 15 to 25 mph with gusts up to 45 mph');
    expect((await answered(s, 'discard 1', 'GRB')).text).toContain('Only the lead office');
    await lead.clicks(card, 'Send to offices');
    await lead.clicks(await answered(s, 'discard'), 'Discard draft 1');
    expect(card.text).toContain('discarded');
  }),
);

test(
  'add and drop change the event, and ask when a draft could be meant too',
  loosely(async (s) => {
    const { lead } = await issued(s);
    for (const [words, outcome] of [
      ['add Iowa', 'adds Iowa'],
      ['extend to Columbia', 'adds Columbia'],
      ['add saturday', 'adds Sat Apr 18, noon to 7 PM CDT'],
      ['extend to saturday 1pm-6pm', 'adds Sat Apr 18, 1 PM to 6 PM CDT'],
      ['cancel 1', 'Both zones: watch 1 is cancelled'],
      ['drop Sauk', 'Sauk: watch 1 is cancelled'],
    ]) {
      const card = await drafts(s, words);
      expect(card.text).toContain(outcome);
      await lead.clicks(card, 'Discard');
    }
    const upgrade = await drafts(s, 'upgrade to RFW');
    const question = await answered(s, 'drop Sauk');
    expect(question.buttons).toEqual(['Draft 8', 'Watch 1']);
    await forget(s);
    await lead.clicks(question, 'Draft 8');
    expect(upgrade.text).toContain('Sauk: watch 1 continues');
  }),
);
