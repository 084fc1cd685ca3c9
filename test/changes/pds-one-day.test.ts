import { expect, test } from 'vitest';
import { answered, fromWorkstation, issues } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';

test(
  "a PDS for the second day's warning names its day, and leaves the first day's alone",
  loosely(async (s) => {
    await fromWorkstation(
      s,
      ['NEW.W.0001.260416T1800Z-260417T0000Z', 'NEW.W.0002.260417T1700Z-260418T0000Z'],
      '* WIND...West 25 mph with gusts up to 45 mph.',
    );
    expect(await issues(s, 'update friday pds')).toMatch(/DANGEROUS SITUATION FROM NOON TO 7 PM CDT FRIDAY/);
    const lines = (await answered(s, 'status Dane')).text.split('\n');
    expect(lines.find((line) => line.includes('Thu Apr 16'))).not.toContain('Particularly');
    expect(lines.find((line) => line.includes('Fri Apr 17'))).toContain('Particularly');
  }),
);
