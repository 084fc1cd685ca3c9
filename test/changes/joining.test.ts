import { expect, test } from 'vitest';
import { answered, clears, drafts, flat, fromWorkstation, issues } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';
import { issued, WEATHER, withOffices } from '../stories/scenes.js';

const FRIDAY_TO_9 = '260417T1700Z-260418T0200Z';
const SATURDAY = '260418T1700Z-260419T0000Z';

test(
  'joining keeps the day that the first draft added',
  loosely(async (s) => {
    const { lead } = await issued(s);
    const card = await drafts(s, 'extend to saturday');
    await clears(s, card);
    await lead.clicks(await drafts(s, 'extend until 9pm'), 'Join draft 2');
    expect(card.text).toContain(FRIDAY_TO_9);
    expect(card.text).toContain(SATURDAY);
  }),
);

test(
  'a new watch keeps its second day, and that day’s weather, when one for the first day joins it',
  loosely(async (s) => {
    const card = await drafts(s, `watch draft Dane friday and saturday noon-7pm ${WEATHER}`);
    await s.forecaster('MKX').clicks(await drafts(s, 'watch draft Dane friday noon-9pm rh 12'), 'Join draft 1');
    expect(card.text).toContain(FRIDAY_TO_9);
    expect(card.text).toContain(SATURDAY);
    expect(flat(card)).toMatch(/12 percent.*20 percent/);
  }),
);

test(
  'Join is not offered where one draft drops a day that the other changes',
  loosely(async (s) => {
    await issued(s);
    await drafts(s, 'extend until saturday 7pm');
    expect((await drafts(s, 'extend until 9pm')).buttons).not.toContain('Join draft 2');
  }),
);

test(
  'joining keeps the overview that was typed into each change',
  loosely(async (s) => {
    const { lead } = await issued(s);
    const typed = async (words: string, Overview: string) => {
      const card = await drafts(s, words);
      await lead.clicks(card, 'Edit');
      await lead.submits({ Overview });
      return card;
    };
    const card = await typed('update gusts 45', 'A dry front arrives.');
    await lead.clicks(await typed('update rh 15', 'The grass has cured.'), 'Join draft 2');
    expect(flat(card)).toContain('A dry front arrives. The grass has cured.');
  }),
);

test(
  'status names the zones that were refused beside those that are cleared',
  loosely(async (s) => {
    const { lead, wdnr } = await issued(s);
    const card = await drafts(s, 'cancel because rain');
    await lead.clicks(card, 'Send to offices');
    await lead.clicks(card, 'Send to fuel contacts');
    await wdnr.clicks(s.expectDm(wdnr, 'DRAFT'), 'Cancel part of it');
    await wdnr.submits({ Zones: ['Sauk'] });
    expect((await answered(s, 'status')).text).toContain(
      'Cleared to cancel for Sauk only. The watch stays in effect for Dane.',
    );
  }),
);

test(
  "a neighbour is asked about its own zones when the lead's part is cancelled",
  loosely(async (s) => {
    const { lead, card, grb, ping } = await withOffices(s, 'Dane');
    await grb.clicks(ping, 'Add our zones');
    await grb.submits({ Zones: ['Waushara'] });
    await lead.clicks(card, 'Send to fuel contacts');
    const wdnr = s.contact('wisconsin.wdnr.1');
    await wdnr.clicks(s.expectDm(wdnr, 'DRAFT'), 'Approve');
    await lead.clicks(s.expectPost('MKX', 'is cleared'), 'Mark issued');
    await issues(s, 'cancel because rain');
    expect(card.text).toContain('It still has Waushara for GRB');
    expect(card.text).not.toContain('Discard this draft');
    const question = s.expectReply(ping, 'MKX issued from this draft has since been cancelled');
    expect(question.text).not.toContain('taken its place');
    expect((await answered(s, 'discard 1')).text).toContain('would also drop Waushara for GRB');
    await grb.clicks(question, 'Withdraw our zones');
    expect(card.buttons).not.toContain('Discard');
  }),
);

test(
  'a neighbour can withdraw the last zones of a draft that it does not lead',
  loosely(async (s) => {
    const { lead, card, grb, ping } = await withOffices(s, 'Dane');
    await grb.clicks(ping, 'Add our zones');
    await grb.submits({ Zones: ['Waushara'] });
    await grb.clicks(ping, 'Disagree');
    await grb.cancels();
    await lead.clicks(card, 'Edit');
    await lead.submits({ Zones: [] });
    await grb.clicks(ping, 'Withdraw our zones');
    s.expectReply(card, 'GRB forecaster discarded the draft');
  }),
);

test(
  'a change that is overtaken names the figures that did not go out',
  loosely(async (s) => {
    await issued(s);
    const card = await drafts(s, 'update gusts 60');
    await issues(s, 'upgrade');
    expect(s.expectReply(card, 'has overtaken').text).toContain('It was to change: gusts 35 → 60.');
  }),
);

test(
  'a backup that forgets to name the office, or looks for undo, is shown the way',
  loosely(async (s) => {
    await s.forecaster('GRB').types('/firewx backup MKX');
    expect((await answered(s, 'extend until 9pm', 'GRB')).text).toContain('For MKX, begin the command with "for MKX".');
    expect((await answered(s, 'undo', 'GRB')).text).toContain('press Not issued');
  }),
);

test(
  'a neighbour with two watches joins a change with the weather and words of the one whose zones it ticks',
  loosely(async (s) => {
    const [mkx, grb, wdnr] = [s.forecaster('MKX'), s.forecaster('GRB'), s.contact('wisconsin.wdnr.1')];
    for (const [index, [zone, name, wind]] of [
      ['WIZ063', 'Dane', 22],
      ['WIZ056', 'Sauk', 30],
    ].entries()) {
      const body = `* AFFECTED AREA...${name} County.\n\n* WIND...West ${wind} mph.\n\n* HUMIDITY...As low as 15 percent.`;
      await fromWorkstation(s, [`NEW.A.000${index + 1}.260417T1700Z-260418T0000Z`], body, '', zone);
    }
    const approved = async (card) => {
      await grb.clicks(card, 'Send to fuel contacts');
      await wdnr.clicks(s.expectDm(wdnr, 'DRAFT'), 'Approve');
    };
    const first = await drafts(s, `watch draft Portage friday noon-7pm ${WEATHER}`, 'GRB');
    await grb.clicks(first, 'Send to offices');
    await approved(first);
    await grb.clicks(s.expectPost('GRB', 'is cleared'), 'Mark issued');
    const card = await drafts(s, 'extend until 9pm', 'GRB');
    await grb.clicks(card, 'Send to offices');
    await mkx.clicks(s.expectPost('MKX', 'DRAFT'), 'Add our zones');
    await mkx.submits({ Zones: ['Sauk'] });
    await approved(card);
    const [extended] = /EXT\.KMKX.*?\$\$/.exec(flat(s.expectPost('MKX', 'is cleared'))) ?? [];
    expect(extended).toMatch(/AFFECTED AREA\.{3}Sauk County.*West 30 mph/);
  }),
);
