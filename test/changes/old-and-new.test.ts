import { expect, test } from 'vitest';
import { answered, drafts, issues } from '../stories/changing.js';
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
