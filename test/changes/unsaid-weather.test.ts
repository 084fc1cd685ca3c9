import { expect, test } from 'vitest';
import { drafts, flat, fromWorkstation, issues } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';

test(
  'a second day that is drafted without some figures does not borrow the first day’s',
  loosely(async (s) => {
    await issues(s, 'warning draft Dane fri noon-7pm wind SW 15-25 gusts 35 rh 20 temp 78');
    const text = await issues(s, 'watch draft Dane sat noon-7pm rh 15');
    expect(text).toContain('WIND...Friday: Southwest 15 to 25 mph with gusts up to 35 mph. *');
    expect(text).toContain('HUMIDITY...Friday: As low as 20 percent. Saturday: As low as 15 percent.');
    expect(flat(await drafts(s, 'upgrade'))).toContain('Wind not given');
  }),
);

test(
  'a wind shift is quoted to be checked when the direction before it changes',
  loosely(async (s) => {
    const wind = 'West 15 to 20 mph, shifting to the northwest after 3 PM.';
    await fromWorkstation(s, ['NEW.W.0001.260417T1700Z-260418T0000Z'], `* WINDS...${wind}`);
    const quoted = /Carried over: "Northwest 20 to 25 mph, shifting to the northwest after 3 PM/;
    expect(flat(await drafts(s, 'update wind NW 20-25'))).toMatch(quoted);
  }),
);
