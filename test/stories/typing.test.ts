import { expect, test } from 'vitest';
import { story } from '../support/story.js';
import { drafted, issued, WEATHER, withWdnr } from './scenes.js';

test(
  "the form offers the office's zones and sensible times, and keeps what was typed",
  story(async (s) => {
    const lead = s.forecaster('MKX');
    await lead.types('/firewx watch draft');
    expect(lead.form.options('Zones')).toHaveLength(20);
    expect(await lead.submitsInVain()).toEqual({ Zones: 'Name at least one zone.' });
    const errors = await lead.submitsInVain({ Zones: ['Dane'], Overview: 'A Red Flag Warning may follow.' });
    expect(errors).toEqual({ Overview: 'The Wisconsin plan keeps "Red Flag" out of a watch.' });
    await lead.submits({ Overview: 'A warning may follow.' });
    const card = s.expectPost('MKX', 'Dane', 'Fri Apr 17, noon to 7 PM CDT', '.A warning may follow.', '❔ unknown');
    s.expectReply(card, 'drafted');
  }),
);

test.each([
  ['MPX', 'WATCH Draft “st croix” fri 11a-7p 15 to 25 g35', 'St. Croix', '11 AM to 7 PM CDT'],
  [
    'GRB',
    'warning draft marinette today 1200-1900',
    'Northern Marinette County and Southern Marinette County',
    'Thu Apr 16, noon to 7 PM',
  ],
  ['MKX', 'draft watch WIZ063 tomorrow noon to 7', 'Dane', 'Fri Apr 17, noon to 7 PM'],
])('%s types %s', (office, line, zones, times) =>
  story(async (s) => {
    await s.forecaster(office).types(`/firewx ${line}`);
    s.expectReply(s.expectPost(office, zones, times));
  })(),
);

test(
  'a misspelt zone is put right with one click',
  story(async (s) => {
    const lead = s.forecaster('MKX');
    await lead.types(`/firewx watch draft Dane, Suak tomorrow noon-7pm ${WEATHER}`);
    await lead.clicks(
      s.expectEphemeral(lead, 'Nothing is drafted yet', `Dane, Suak tomorrow noon-7pm ${WEATHER}`),
      'Sauk',
    );
    s.expectReply(s.expectPost('MKX', 'Dane and Sauk'), 'gusts 35');
  }),
);

test(
  "a past time and another office's zone get reasons, and the form gets the words",
  story(async (s) => {
    const lead = s.forecaster('MKX');
    await lead.types('/firewx warning draft Dane, Vilas today 6am-9am rh 20');
    await lead.clicks(s.expectEphemeral(lead, /Vilas.*GRB/, /pas(t|sed)|over/), 'Open form');
    expect(lead.form.values).toMatchObject({ 'Or type zones': 'Dane, Vilas', When: 'today 6am-9am', Weather: 'rh 20' });
  }),
);

test(
  'weather short of the criteria needs a reason, which the contact sees',
  story(async (s) => {
    const lead = s.forecaster('MKX');
    await lead.types('/firewx watch draft Dane tomorrow noon-7pm wind 20 rh 20 temp 60');
    const card = s.expectPost('MKX', /❌ not met: Temperature 60/);
    s.expectReply(card);
    await lead.clicks(card, 'Send to offices');
    await s.prologue(async () => {
      await lead.submits({ Reason: 'Cured grass and no rain for two weeks' });
      await lead.clicks(card, 'Send to fuel contacts');
      s.expectDm(s.contact('wisconsin.wdnr.1'), 'not met', 'Cured grass and no rain for two weeks');
    });
  }),
);

test(
  'status, log and help answer the asker alone',
  story(async (s) => {
    const { lead } = await withWdnr(s);
    await lead.types('/firewx status');
    s.expectEphemeral(lead, 'Draft 1: Fire Weather Watch', 'Waiting on WDNR', 'Decision due by 2 PM CDT', 'Phone now');
    await lead.types('/firewx log');
    s.expectEphemeral(lead, 'Record of draft 1', 'Thu Apr 16, 10 AM CDT', 'The email to WDNR first contact was sent');
    await lead.types('/firewx');
    s.expectEphemeral(lead, '/firewx watch draft', '/firewx status');
    await lead.types('/firewx staus');
    s.expectEphemeral(lead, 'Did you mean status?');
  }),
);

test(
  'the next draft takes the next event number, or follows the counter',
  story(async (s) => {
    await issued(s);
    const { lead, card } = await drafted(s, 'Rock');
    expect(card.text).toContain('/O.EXA.KMKX.FW.A.0001.');
    await lead.types('/firewx counter warning 6');
    s.expectEphemeral(lead, 'next watch will be number 2, and its next warning number 7');
    await lead.types(`/firewx warning draft Kenosha today noon-7pm ${WEATHER}`);
    s.expectReply(s.expectPost('MKX', '/O.NEW.KMKX.FW.W.0007.'));
  }),
);

test(
  'a command longer than any message is refused',
  story(async (s) => {
    const lead = s.forecaster('MKX');
    await lead.types(`/firewx watch draft ${'Dane '.repeat(8000)}`);
    s.expectEphemeral(lead, 'over 40,000 characters');
  }),
);
