import { expect, test } from 'vitest';
import { clears, drafts, flat, issues } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';

const WEEKEND = 'sat and sun noon-7pm wind SW 15-25 gusts 35 rh 20 temp 78';
const piecesIn = (card: { text: string }) =>
  flat(card)
    .split(/\((?:FWF|HWO|AFD)\)/)
    .slice(1);

test(
  'the pieces name the day that is cancelled, and carry the day that stands',
  loosely(async (s) => {
    await issues(s, `watch draft Dane ${WEEKEND}`);
    const final = await clears(s, await drafts(s, 'cancel sunday because rain is coming'));
    const pieces = piecesIn(final);
    const [forecast, outlook, discussion] = pieces;
    expect(pieces).toHaveLength(3);
    expect(forecast).toMatch(/WATCH IN EFFECT FROM SATURDAY.*DANE COUNTY.*WATCH FOR SUNDAY CANCELLED FOR DANE/);
    expect(outlook).toMatch(/possible from Saturday.*Watch for Sunday for Dane County has been cancelled/);
    expect(discussion).toMatch(/remains in effect from noon to 7 PM CDT Saturday.*35 mph.*Watch for Sunday has been/);
    await s.forecaster('MKX').clicks(final, 'Mark issued');
    expect(piecesIn(final)).toEqual(pieces);
  }),
);

test(
  'the pieces carry every headline that the office will have, on other days and in other zones',
  loosely(async (s) => {
    await issues(s, 'watch draft Dane Sauk fri and sat noon-7pm wind SW 15-25 gusts 35 rh 20 temp 78');
    const final = await clears(s, await drafts(s, 'upgrade Dane fri'));
    expect(piecesIn(final)[0]?.match(/(?:WATCH|WARNING) IN EFFECT.*?COUNT(?:Y|IES)/g)).toEqual([
      'WARNING IN EFFECT FROM NOON TO 7 PM CDT FRIDAY FOR DANE COUNTY',
      'WATCH IN EFFECT FROM FRIDAY AFTERNOON THROUGH FRIDAY EVENING FOR SAUK COUNTY',
      'WATCH IN EFFECT FROM SATURDAY AFTERNOON THROUGH SATURDAY EVENING FOR DANE AND SAUK COUNTIES',
    ]);
    await s.forecaster('MKX').clicks(final, 'Mark issued');
    const [forecast] = piecesIn(await clears(s, await drafts(s, 'cancel sat')));
    expect(forecast).toMatch(/WARNING IN EFFECT.*FRIDAY.*WATCH IN EFFECT.*SAUK.*WATCH FOR SATURDAY CANCELLED/);
    expect(forecast).not.toContain('FROM SATURDAY');
  }),
);

test(
  'the discussion says that a headline remains only if every day of it was in effect',
  loosely(async (s) => {
    await issues(s, 'watch draft Dane fri noon-7pm wind SW 15-25 gusts 35 rh 20 temp 78');
    const longer = await clears(s, await drafts(s, 'extend until 9pm'));
    expect(piecesIn(longer)[2]).toContain('remains in effect');
    await s.forecaster('MKX').clicks(longer, 'Mark issued');
    expect(piecesIn(await clears(s, await drafts(s, 'extend to saturday')))[2]).not.toContain('remains in effect');
  }),
);
