import { expect, test } from 'vitest';
import { fromWorkstation, issues } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';

test(
  'a warning that ends at 1 AM gets no bullets for the day after',
  loosely(async (s) => {
    await fromWorkstation(
      s,
      ['NEW.W.0001.260416T1800Z-260417T0000Z', 'NEW.W.0002.260417T1700Z-260418T0600Z'],
      '* WIND...For Thursday, west 15 mph with gusts up to 30 mph. For Friday, west 25 mph with gusts up to 45 mph.\n\n* HUMIDITY...For Thursday near 18 percent. For Friday near 14 percent.',
    );
    const product = await issues(s, 'update friday gusts 55');
    expect(product).toContain('For Friday, west 25 mph with gusts up to 55 mph.');
    expect(product).toContain('For Thursday near 18 percent. For Friday near 14 percent.');
    expect(product).not.toMatch(/Saturday:|45 mph/);
  }),
);
