import { expect, test } from 'vitest';
import { FRIDAY, rfw, vtec } from '../domain/product/made-up.js';
import { answered, clears, drafts, flat, fromWorkstation, issues } from '../stories/changing.js';
import { forget, loosely } from '../stories/loosely.js';

const WARNING = 'warning draft Dane, Sauk, Rock today 2pm-7pm wind SW 20 gusts 30 rh 20 temp 78';
const quoted = (card) => [...flat(card).matchAll(/Carried over: "(.*?)"/g)].map(([, words]) => words);

test(
  'a bullet that names a zone is quoted when a change parts it from that zone',
  loosely(async (s) => {
    const remark = 'Fuels are driest in Sauk County.';
    const first = await drafts(s, WARNING);
    await s.forecaster('MKX').clicks(first, 'Edit');
    await s.forecaster('MKX').submits({ Bullets: `IMPACTS...${remark} A rock fall has closed a road.` });
    await s.forecaster('MKX').clicks(await clears(s, first), 'Mark issued');
    const longer = await drafts(s, 'extend until 9pm');
    expect(quoted(longer)).toEqual([]);
    expect(longer.text).toContain('Kept as your office wrote it: the IMPACTS bullet.');
    const stormy = await drafts(s, 'extend tomorrow 2pm-7pm dry lightning');
    expect(flat(stormy)).toContain('OUTFLOW WINDS...Friday: Gusty');
    expect(stormy.text).toContain('Kept as your office wrote it: the IMPACTS bullet.');
    expect(quoted(await drafts(s, 'cancel except Dane, Sauk'))).toEqual([]);
    expect(quoted(await drafts(s, 'downgrade Sauk'))).toEqual([remark]);
    const card = await drafts(s, 'cancel Sauk because showers');
    expect(quoted(card)).toEqual([remark]);
    expect(quoted(await clears(s, card))).toEqual([remark]);
  }),
);

test(
  "a statement's call to action is quoted when its hour is outdated, unless it is written anew",
  loosely(async (s) => {
    const lead = s.forecaster('MKX');
    const first = await drafts(s, 'statement draft Dane today 2pm-6pm wind W 12 rh 28 saying Do not burn before 6 PM');
    await lead.clicks(await clears(s, first), 'Mark issued');
    expect(quoted(await drafts(s, 'update rh 22'))).toEqual([]);
    const card = await drafts(s, 'extend until 8pm');
    expect(quoted(card)).toEqual(['Do not burn before 6 PM']);
    await lead.clicks(card, 'Edit');
    await lead.submits({ Weather: 'wind W 15 rh 28' });
    expect(quoted(await clears(s, card))).toEqual(['Do not burn before 6 PM']);
    expect(quoted(await drafts(s, 'extend until 9pm saying Do not burn before 9 PM'))).toEqual([]);
  }),
);

test(
  'an overview for a warning today is left out when a day is added, and of a downgrade',
  loosely(async (s) => {
    const line = 'NEW.W.0001.260416T1900Z-260417T0000Z';
    await fromWorkstation(s, [line], '* WIND...West 25 mph.', '...RED FLAG WARNING TODAY...\n\n.Grasses have cured.');
    expect(flat(await drafts(s, 'extend to tomorrow'))).toContain('may no longer hold: "RED FLAG WARNING TODAY"');
    expect(flat(await drafts(s, 'downgrade'))).toContain('may no longer hold: "RED FLAG WARNING TODAY"');
  }),
);

test(
  'an overview that outlasts an addition or a cancellation of zones gets a caution',
  loosely(async (s) => {
    const line = 'NEW.W.0001.260416T1900Z-260417T0000Z';
    await fromWorkstation(s, [line], '* WIND...West 25 mph.', '.Strong winds will reach the river valley.');
    const caution = 'Kept as your office wrote it: the overview.';
    const added = await drafts(s, 'add Sauk');
    expect(added.text).toContain(caution);
    await s.forecaster('MKX').clicks(await clears(s, added), 'Mark issued');
    const card = await drafts(s, 'cancel Sauk because showers');
    expect(card.text).toContain(caution);
    expect((await clears(s, card)).text).toContain(caution);
  }),
);

test(
  "a watch's own words are quoted where they may not fit a warning, or are left out of it",
  loosely(async (s) => {
    const remark = 'A Red Flag Warning may be needed later.';
    const bullets = `* WIND...West 25 mph. Winds ease around sunset.\n\n* IMPACTS...Grasses have cured. ${remark}`;
    const safety =
      'PRECAUTIONARY/PREPAREDNESS ACTIONS...\n\nListen for later forecasts and possible\nRed Flag Warnings. Permits are suspended.\n\n&&';
    await fromWorkstation(s, ['NEW.A.0001.260416T1900Z-260417T0000Z'], `${bullets}\n\n${safety}`);
    expect(quoted(await drafts(s, 'extend until 10pm'))).toEqual(['Winds ease around sunset.']);
    const card = await drafts(s, 'upgrade');
    expect(card.text).toContain('safety text is the standard one, and leaves out: "Permits are suspended."');
    expect(quoted(card)).toEqual([remark]);
    await s.forecaster('MKX').clicks(await clears(s, card), 'Mark issued');
    expect(quoted(await drafts(s, 'add Sauk'))).toEqual([remark]);
  }),
);

test(
  "a downgrade takes the warning's own hours and weather, or is refused",
  loosely(async (s) => {
    expect((await answered(s, 'downgrade')).text).toContain('no warning in effect');
    await issues(s, `${WARNING} dry lightning`);
    const added = await drafts(s, 'extend to saturday');
    expect(added.text).toMatch(/Saturday: Lead time is \d+ hours/);
    expect(added.text).not.toMatch(/Kept as|leaves out/);
    for (const words of ['Columbia', 'Sauk tomorrow'])
      expect((await answered(s, `downgrade ${words}`)).text).toContain('no warning to downgrade');
    expect((await answered(s, 'downgrade to a statement')).text).toContain('only to a watch');
    const text = await issues(s, 'downgrade Sauk to a watch');
    expect(text).toMatch(
      /WIZ056-\d+- \/O.CAN.KMKX.FW.W.0001.\S+ \/O.NEW.KMKX.FW.A.0001.260416T1900Z-260417T0000Z[^$]*30 mph/,
    );
    expect(text).toMatch(/WIZ063-069-\d+- \/O.CON.KMKX.FW.W.0001/);
  }),
);

test(
  "a state's name means the event's zones there, and never widens a list of zones",
  loosely(async (s) => {
    await issues(s, WARNING);
    for (const state of ['WI', 'wisconsin'])
      expect(flat(await drafts(s, `cancel ${state}`))).toMatch(/WIZ056-063-069-\d+- \/O.CAN/);
    expect((await answered(s, 'cancel WI Dane')).text).toContain('but not both');
  }),
);

test(
  'an added zone takes the commonest weather, and the card says whose that is',
  loosely(async (s) => {
    await issues(s, WARNING);
    await issues(s, 'update Rock gusts 50 rh 12');
    const card = await drafts(s, 'add Columbia');
    expect(flat(card).split('WWUS')[0]).not.toContain('12 percent');
    expect(flat(card)).toMatch(/What you add takes that of (Dane|Sauk)\./);
    const final = flat(await clears(s, card));
    expect(final).toMatch(/What you add takes that of (Dane|Sauk)\./);
    expect(/EXA.*?\$\$/.exec(final)?.[0]).toMatch(/30 mph.*20 percent/);
  }),
);

test(
  'a change keeps its approvals while the product that it changes is taken back',
  loosely(async (s) => {
    const lead = s.forecaster('MKX');
    const first = await clears(s, await drafts(s, WARNING));
    await lead.clicks(first, 'Mark issued');
    const card = await drafts(s, 'extend until 9pm');
    const extension = await clears(s, card);
    await forget(s);
    await lead.clicks(first, 'Not issued');
    expect(s.expectReply(card, 'set aside with its approvals').text).not.toContain('cancelled');
    expect(extension.text).toContain('Draft 2 is set aside');
    await lead.clicks(s.expectPost('MKX', 'Draft 1 is cleared'), 'Mark issued');
    s.expectReply(card, 'open again');
    expect(flat(extension)).toMatch(/Draft 2 is cleared.*O.EXT.KMKX.FW.W.0001.\S+-260417T0200Z/);
  }),
);

test(
  'a zone that the product on the feed lacks is offered again, and partners hear that it was not issued',
  loosely(async (s) => {
    const card = await drafts(s, 'watch draft Dane, Sauk tomorrow noon-7pm wind SW 20 gusts 30 rh 20 temp 78');
    const final = await clears(s, card);
    await s.forecaster('MKX').clicks(final, 'Mark issued');
    const news = s.expectPost('partners', 'Fire Weather Watch');
    await forget(s);
    await s.ingest(rfw('2026-04-16T15:00', [['WIZ063', vtec('NEW A 1', ...FRIDAY)]]));
    s.expectReply(card, 'does not do this for Sauk');
    expect(final.text).toMatch(/Not in the product that went out:\*? Sauk/);
    expect(s.expectReply(news, 'not issued', 'Sauk').text).not.toContain('cancelled');
    expect(flat(s.expectPost('MKX', 'is cleared'))).toMatch(/WIZ056-\d+- \/O.(EXA|NEW).KMKX.FW.A/);
  }),
);

test(
  "the card and the final text quote the words that new figures remove, and no other day's",
  loosely(async (s) => {
    const friday =
      'For Friday, southwest 30 mph with gusts to 50 mph inland and west 40 mph\n  with gusts to 60 mph on the shore.';
    const lines = ['NEW.W.0001.260416T1900Z-260417T0000Z', 'NEW.W.0002.260417T1700Z-260418T0000Z'];
    await fromWorkstation(s, lines, `* WINDS...South 15 to 20 mph today. Gusting 20 to 35 mph today. ${friday}`);
    const card = await drafts(s, 'update friday wind 35-45 gusts 70');
    const notice = `Taken out of the WINDS bullet: "${friday.replace(/\s+/g, ' ')}"`;
    expect(flat(card)).toContain(notice);
    expect(flat(await clears(s, card))).toContain(notice);
    const today = await drafts(s, 'update today wind 25-30');
    expect(today.text).not.toContain('Taken out');
    expect(quoted(today)).toEqual([expect.stringContaining('Gusting 20 to 35 mph')]);
  }),
);

test(
  'a warning under way that is put off until tomorrow is said to be cancelled for today',
  loosely(async (s) => {
    await fromWorkstation(s, ['NEW.W.0001.260416T1400Z-260418T0000Z'], '* WIND...West 25 mph.');
    await s.forecaster('MKX').clicks(await answered(s, 'extend start friday 11am'), 'Cancel it and begin anew');
    expect(flat(s.expectPost('MKX', 'This cancels the warning'))).toContain('RED FLAG WARNING IS CANCELLED FOR TODAY');
  }),
);
