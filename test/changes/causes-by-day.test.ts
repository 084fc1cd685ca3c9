import { expect, test } from 'vitest';
import { answered, clears, drafts, flat, fromWorkstation, issues } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';
import { under } from '../stories/plans.js';

const TWO_DAYS = 'warning draft Dane today noon-8pm dry lightning, tomorrow noon-8pm wind 30 rh 9 temp 80';
const reasons = (text) =>
  [...text.matchAll(/\.\.\.RED FLAG WARNING [^.]*? FOR ([^.]*?) FOR DANE/g)].map(([, why]) => why);

test(
  'each day is headlined for its own cause, and the storms go with their day',
  loosely(async (s) => {
    const first = await issues(s, TWO_DAYS);
    expect(reasons(first)).toEqual(['DRY LIGHTNING', 'WIND AND LOW RELATIVE HUMIDITY']);
    expect(first).toMatch(/THUNDERSTORMS\.\.\.Thursday: Dry thunderstorms[^:*]*\*/);
    await s.wait({ hours: 18 });
    const next = await issues(s, 'update rh 8');
    expect(reasons(next)).toEqual(['WIND AND LOW RELATIVE HUMIDITY']);
    expect(next).not.toMatch(/lightning|thunder/i);
  }, under('wisconsin')),
);

test(
  'a change in the chance of thunder reaches the text, and none ends the lightning',
  loosely(async (s) => {
    await issues(s, 'warning draft Dane today noon-8pm dry lightning thunder 30% gusts 50');
    expect(await issues(s, 'update thunder 40%')).toContain('40 percent chance of dry thunderstorms');
    const none = await issues(s, 'update thunder 0%');
    expect(none).toContain('THUNDERSTORMS...None expected');
    expect(none).not.toMatch(/percent chance|dry lightning/i);
  }, under('wisconsin')),
);

test(
  'the pieces for other products do not call the whole warning a PDS when only some hours are',
  loosely(async (s) => {
    await clears(s, await drafts(s, 'warning draft Dane today noon-8pm wind 30 rh 9 temp 80 pds 2pm-5pm'));
    expect(JSON.stringify(s.team.messages).replaceAll('\\n', ' ')).toContain(
      'Part of this is a Particularly Dangerous',
    );
  }, under('wisconsin')),
);

test(
  'a change of hours or zones says where it leaves the PDS out',
  loosely(async (s) => {
    await issues(s, 'warning draft Dane today noon-8pm wind 30 rh 9 temp 80 pds 5pm-7pm');
    const shorter = await drafts(s, 'extend until 4pm');
    expect(shorter.text).toContain('the PDS hours are no longer in it');
    await s.forecaster('MKX').clicks(shorter, 'Discard');
    expect((await drafts(s, 'extend Sauk')).text).toContain('no PDS in Sauk');
  }, under('wisconsin')),
);

test(
  'the reason that takes the place of lightning outlasts an extension',
  loosely(async (s) => {
    await issues(s, 'warning draft Dane today noon-8pm dry lightning thunder 30%');
    await issues(s, 'update thunder 0% wind W 25 rh 10 temp 80');
    expect(reasons(await issues(s, 'extend to Rock'))[0]).toBe('WIND AND LOW RELATIVE HUMIDITY');
  }, under('wisconsin')),
);

const WINDY = 'noon-8pm wind 30 rh 9 temp 80';
const headlines = (text) =>
  [...text.matchAll(/\.\.\.(?:RED FLAG|FIRE WEATHER) (WARNING|WATCH) [^.]*? FOR ([^.]*?) FOR DANE/g)].map(
    ([, kind, why]) => `${kind}: ${why}`,
  );
const BOTH = ['WARNING: WIND AND LOW RELATIVE HUMIDITY', 'WATCH: DRY LIGHTNING'];

test(
  "a watch is cancelled by its day, and lends no cause to the warning's safety paragraph",
  loosely(async (s) => {
    await issues(s, `warning draft Dane today ${WINDY}`);
    const added = await issues(s, 'watch draft Dane saturday noon-8pm dry lightning thunder 25%');
    expect(headlines(added)).toEqual(BOTH);
    expect(added).not.toContain('Lightning on dry fuels');
    expect(headlines(await issues(s, 'correct warning gusts 45'))).toEqual(BOTH);
    expect(headlines(await issues(s, 'cancel watch')).sort()).toEqual([BOTH[0], 'WATCH: SATURDAY']);
  }, under('wisconsin')),
);

test.each([
  ['two events', `friday ${WINDY}, saturday noon-8pm dry lightning thunder 25%`],
  ['one event', 'friday noon-midnight wind 30 rh 9 temp 80, saturday 12am-8pm dry lightning thunder 25%'],
])('the upgrade of one day of a watch takes only the causes of that day: %s', (_, days) =>
  loosely(async (s) => {
    await issues(s, `watch draft Dane ${days}`);
    const upgraded = await issues(s, 'upgrade friday');
    expect(headlines(upgraded)).toEqual(BOTH);
    expect(upgraded).toContain('A combination of strong winds');
    expect(upgraded).not.toContain('Lightning on dry fuels');
  }, under('wisconsin'))(),
);

test(
  "an office's own reason stays with its own event",
  loosely(async (s) => {
    const headline = '...RED FLAG WARNING IN EFFECT THIS AFTERNOON FOR DRY THUNDERSTORMS FOR DANE COUNTY...';
    await fromWorkstation(s, ['NEW.W.0001.260416T1800Z-260417T0000Z'], `${headline}\n\n* THUNDERSTORMS...Scattered.`);
    const own = ['WARNING: DRY THUNDERSTORMS', 'WATCH: WIND AND LOW RELATIVE HUMIDITY'];
    expect(headlines(await issues(s, `watch draft Dane saturday ${WINDY}`))).toEqual(own);
    expect(headlines(await issues(s, 'update watch rh 8'))).toEqual(own);
    expect(headlines(await issues(s, 'extend warning until 9pm'))).toEqual(own);
  }, under('wisconsin')),
);

test(
  'a light wind is no cause, in the headline or the safety paragraph',
  loosely(async (s) => {
    const card = await drafts(s, 'warning draft Dane today noon-8pm wind 5-10 rh 6 temp 80');
    expect(flat(card)).toContain('FOR LOW RELATIVE HUMIDITY FOR DANE');
    expect(flat(card)).toContain('even when the wind is light');
  }, under('wisconsin')),
);

test(
  'a PDS that began yesterday takes a new end',
  loosely(async (s) => {
    await issues(s, 'warning draft Dane today 11am to sat 6pm wind 30 rh 9 temp 80 pds today noon to fri 4pm');
    await s.wait({ hours: 24 });
    for (const [end, said] of [
      ['10pm', '10 PM CDT THIS EVENING'],
      ['fri 2pm', '2 PM CDT THIS AFTERNOON'],
      ['sat 1pm', '1 PM CDT SATURDAY'],
    ])
      expect(await issues(s, `update pds until ${end}`)).toContain(`DANGEROUS SITUATION UNTIL ${said}`);
    expect((await answered(s, 'update pds until sat 9pm')).text).toContain('must lie within');
  }, under('wisconsin')),
);

test(
  'a change that would leave no cause is refused, and a new day says that it takes the lightning',
  loosely(async (s) => {
    await issues(s, 'warning draft Dane today noon-8pm dry lightning');
    expect((await answered(s, 'update thunder 0%')).text).toMatch(/no cause is left.*\/firewx cancel/);
    const card = await drafts(s, 'extend to tomorrow wind 30 rh 9 temp 80');
    expect(flat(card)).toContain('Friday takes dry lightning from the event');
  }, under('wisconsin')),
);

test(
  'a change keeps the start of a warning that began the evening before, and an update reaches an open draft',
  loosely(async (s) => {
    const first = await drafts(s, 'warning draft Dane today 8pm to fri 6pm wind 30 rh 9 temp 80');
    await s.forecaster('MKX').types('/firewx update rh 8');
    expect(JSON.stringify(s.team.messages)).toContain('As low as 8 percent');
    await s.forecaster('MKX').clicks(first, 'Discard');
    await issues(s, 'warning draft Dane today 8pm to fri 6pm wind 30 rh 9 temp 80');
    await s.wait({ hours: 24 });
    expect(flat(await drafts(s, 'extend until 9pm'))).toContain('Thu Apr 16, 8 PM CDT to Fri Apr 17, 9 PM CDT');
    await drafts(s, 'extend to Rock');
    expect(JSON.stringify(s.team.messages)).not.toContain('Apr 17, 12 AM');
  }, under('wisconsin')),
);

test.for(['update wind S 30-40 gusts 55', 'extend until 9pm', 'update unstable'])(
  'the safety paragraph does not speak of light wind beside a strong one: %s',
  (typed, context) =>
    loosely(async (s) => {
      const headline = '...RED FLAG WARNING IN EFFECT UNTIL 7 PM CDT THIS EVENING FOR VERY LOW RELATIVE HUMIDITY...';
      const bullets = '* WIND...South 15 to 25 mph.\n\n* HUMIDITY...As low as 13 percent.';
      await fromWorkstation(s, ['NEW.W.0001.260416T1500Z-260417T0000Z'], `${headline}\n\n${bullets}`);
      const card = flat(await drafts(s, typed));
      expect(card).toContain('A combination of strong winds');
      expect(card).not.toContain('wind is light');
    })(context),
);

test(
  'the pieces for other products give each day its own cause',
  loosely(async (s) => {
    const outlook = (final) => /Outlook \(HWO\) paragraph(.*)Discussion/.exec(flat(final))[1];
    const causes = (final) => [...outlook(final).matchAll(/due to ([^.]*)/g)].map(([, why]) => why);
    const both = await drafts(s, TWO_DAYS);
    expect(causes(await clears(s, both))).toEqual(['dry lightning', 'wind and low relative humidity']);
    await s.forecaster('MKX').types('/firewx discard 1');
    await issues(s, 'warning draft Dane today noon-8pm dry lightning thunder 30%');
    const added = await drafts(s, 'extend to tomorrow wind 30 rh 9 temp 80 thunder 0%');
    expect(causes(await clears(s, added))).toEqual(['dry lightning', 'wind and low relative humidity']);
  }, under('wisconsin')),
);
