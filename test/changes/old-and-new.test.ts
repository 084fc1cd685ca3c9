import { expect, test } from 'vitest';
import { answered, drafts, flat, issues } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';

test(
  'an extension never cancels a running warning, and a request that does says so',
  loosely(async (s) => {
    const lead = s.forecaster('MKX');
    await issues(s, 'warning draft Dane today now until 7pm wind SW 15-25 gusts 35 rh 20 temp 78');
    expect((await answered(s, 'extend 8pm-10pm')).text).toContain('would cancel the warning');
    expect((await answered(s, 'extend from 5pm')).text).toContain('would cancel the warning');

    const card = await drafts(s, 'extend the warning from 7pm to 9pm, gusts from 35 to 45');
    expect(card.text).toContain('What changes: until 7 PM → 9 PM CDT; gusts 35 → 45.');
    expect(card.text).not.toMatch(/cancel/i);
    await lead.clicks(card, 'Edit');
    expect((await lead.submitsInVain({ When: 'today 7pm-9pm' })).When).toContain('would cancel it');
    await lead.types('/firewx discard 2');

    const downgrade = await drafts(s, 'downgrade');
    await lead.clicks(downgrade, 'Send to offices');
    await lead.clicks(downgrade, 'Send to fuel contacts');
    s.expectDm(s.contact('wisconsin.wdnr.1'), 'This cancels the warning of');
  }),
);

test(
  'old hours that run past midnight are given whole, with what stays of them',
  loosely(async (s) => {
    const said = async (words) => flat(await drafts(s, words));
    await issues(s, 'watch draft Dane friday 2pm to saturday 5am wind SW 15-25 rh 20 temp 78');
    expect(await said('upgrade Dane until 11pm')).toMatch(
      /watch → warning; until Sat[^;]* 5 AM CDT → Fri[^;]* 11 PM CDT\./,
    );
    await issues(s, 'watch draft Rock friday 2pm to saturday 8pm wind SW 15-25 rh 20 temp 78');
    expect(await said('upgrade Rock until fri 9pm')).toMatch(
      /until Sat[^;]* 8 PM CDT → Fri[^;]* 9 PM CDT; the watch stays for Fri[^;]* 9 PM CDT to Sat[^;]* 8 PM CDT\./,
    );
  }),
);

test(
  'a downgrade gives the real start of a running warning, and says that its PDS goes',
  loosely(async (s) => {
    await issues(s, 'warning draft Dane today 1pm to tomorrow 1am wind SW 15-25 rh 20 temp 78 pds');
    await s.wait({ hours: 5 });
    const { text } = await drafts(s, 'downgrade from 4pm');
    expect(text).toContain('warning → watch; from 1 PM → 4 PM CDT; no longer a Particularly Dangerous Situation.');
  }),
);

test(
  'a zone added to a running warning is shown from the time that it is added',
  loosely(async (s) => {
    await issues(s, 'warning draft Dane today 1pm-9pm wind SW 15-25 rh 20 temp 78');
    await s.wait({ hours: 5 });
    expect(flat(await drafts(s, 'add Rock'))).toContain('Rock Thu Apr 16, 3 PM to 9 PM CDT');
  }),
);
