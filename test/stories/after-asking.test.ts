import { expect, test } from 'vitest';
import { forget, loosely } from './loosely.js';
import { under } from './plans.js';

test(
  'an office that is brought in gets the earlier messages once, and stays in',
  loosely(async (s) => {
    const wdnr = s.contact('wisconsin.wdnr.1');
    await wdnr.says('ask warning Dane tomorrow noon-7pm');
    await wdnr.says('the grass is cured');
    await wdnr.says('ok add Adams too');
    s.expectPost('ARX', 'ok add Adams too', 'to MKX', 'Red Flag Warning', 'the grass is cured');
    await forget(s);
    await wdnr.says('actually scratch that whole request');
    expect(s.expectPost('ARX', 'scratch that whole request').text).not.toContain('cured');
  }),
);

test(
  'what follows a request stands on its card, its draft and its final text, and its sender hears what went out',
  loosely(async (s) => {
    const [lead, asker] = [s.forecaster('ALY'), s.contact('albany.ma')];
    await asker.says('ask sps berkshire tomorrow 10-6');
    const ask = s.expectPost('ALY', 'asks ALY for');
    await asker.says('make that 11-7');
    expect(ask.text).toContain('make that 11-7');
    await lead.clicks(ask, 'Draft it');
    s.expectDm(asker, 'It is being drafted', '10 AM to 6 PM');
    for (const words of ['status', 'status 1']) {
      await asker.says(words);
      s.expectDm(asker, '(ALY leads)', 'Northern Berkshire');
    }
    await asker.says('mention the wind');
    const card = s.expectPost('ALY', 'DRAFT 1', 'make that 11-7', 'mention the wind');
    expect(ask.text).toContain('mention the wind');
    await lead.clicks(card, 'Get final text');
    await lead.clicks(s.expectPost('ALY', 'is cleared', 'make that 11-7', 'mention the wind'), 'Mark issued');
    s.expectDm(asker, 'ALY has issued', 'Northern Berkshire', '10 AM to 6 PM');
  }, under('albany')),
);
