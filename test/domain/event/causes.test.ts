import { expect, test } from 'vitest';
import { draftFromWords } from '../../../src/cli/draft-words.js';
import { carriedOver } from '../../../src/domain/event/event.js';
import { readWeather } from '../../../src/domain/input/weather.js';
import { inEffect, ledgerFrom } from '../../../src/domain/product/ledger.js';
import { readProduct } from '../../../src/domain/product/read/index.js';
import { whyOf } from '../../../src/features/announcements/why.js';
import { loadWorkspace } from '../../../src/platform/config/load.js';
import { at, flat } from '../product/write-desk.js';
import { changed } from './change-desk.js';
import { bullets, MORNING, NEXT_MORNING, sent, THURSDAY, WATCH, watch } from './sent.js';

const WINDS = '* WIND...Thursday: West 20 mph with gusts up to 40 mph. Friday: North around 20 mph.';
const headline = (reason: string) => `...FIRE WEATHER WATCH IN EFFECT FOR ${reason}...`;

test("a passed day's causes leave the headline and the safety text", () => {
  const text = sent([
    'WIZ063',
    ['NEW.A.0001.260416T1700Z-260418T0000Z'],
    headline('DRY LIGHTNING AND GUSTY WINDS'),
    WINDS,
    '* THUNDERSTORMS...Thursday: Dry thunderstorms are possible.',
  ]);
  const after = flat(changed([text], NEXT_MORNING, watch, 'upgrade noon-7pm'));
  expect(after).toContain('THIS EVENING FOR WIND FOR');
  expect(after).not.toMatch(/lightning|gust|thunder/i);
});

test('zones whose words are alike once a day has passed share a segment', () => {
  const text = sent(
    ['WIZ063', [THURSDAY, WATCH], headline('GUSTY WINDS'), '* AFFECTED AREA...Dane.', WINDS],
    ['WIZ069', [WATCH], headline('WIND'), '* AFFECTED AREA...Rock.', '* WIND...North around 20 mph.'],
  );
  const after = changed([text], NEXT_MORNING, watch, 'upgrade');
  expect(readProduct(after, MORNING).segments.map(({ zones }) => zones)).toEqual([['WIZ063', 'WIZ069']]);
  expect(bullets(after)).toEqual({ 'AFFECTED AREA': 'Dane and Rock Counties.', WIND: 'North around 20 mph.' });
});

test('with no chance of thunder, a change no longer holds lightning among its causes', () => {
  const hours = { start: at('17 17:00'), end: at('18 00:00') };
  const event = { ...hours, zones: {}, timeZone: 'America/Chicago', asWritten: [] };
  const was = { ...event, weather: { causes: ['wind', 'dry-lightning'], gust: 40, thunder: 20 } };
  expect(carriedOver({ ...hours, weather: { thunder: 0 } }, was, MORNING).weather.causes).toEqual(['wind']);
});

test("a cause's bullets name its day, and each day keeps its own through a change", () => {
  const typed = 'watch Dane fri 2-9pm dry lightning thunder 30%, sat noon-8pm wind W 25 g45 rh 10 cold front';
  const { text } = draftFromWords(typed, { now: MORNING }, loadWorkspace());
  const own = {
    THUNDERSTORMS: expect.stringMatching(/^Friday: 30 percent chance of dry thunderstorms/),
    'OUTFLOW WINDS': expect.stringMatching(/^Friday: Gusty[^:]*$/),
    'WIND SHIFT': expect.stringMatching(/^Saturday: A passing front[^:]*$/),
  };
  const saturday = { significance: 'A', etn: 2 };
  const after = (event, words: string) => bullets(changed([text], MORNING + 3_600_000, event, words));
  expect(bullets(text)).toMatchObject(own);
  expect(after(watch, 'upgrade fri')).toMatchObject(own);
  expect(after(saturday, 'upgrade sat')).toMatchObject(own);
  expect(after(watch, 'extend until 10pm')).toMatchObject(own);
  expect(after(watch, 'update rh 12')).toMatchObject(own);
  expect(after(saturday, 'update gusts 50')).toMatchObject(own);
  expect(after(saturday, 'update dry lightning')).toMatchObject({
    THUNDERSTORMS: expect.stringMatching(/^Friday: 30 percent.*Saturday: Dry/),
    'OUTFLOW WINDS': expect.stringMatching(/^Gusty/),
  });
  expect(() => after(watch, 'update no lightning')).toThrow('untick that cause');
  expect(Object.keys(after(watch, 'cancel'))).not.toContain('OUTFLOW WINDS');
  expect(Object.keys(after(saturday, 'cancel'))).not.toContain('WIND SHIFT');

  const product = readProduct(text, MORNING);
  const source = { product, segment: product.segments[0] };
  const [first, second] = inEffect(ledgerFrom([product]), MORNING).map((event) =>
    whyOf(source, source, { timeZone: 'America/Chicago', event }),
  );
  expect(first).toMatch(/30 percent.*Outflow/);
  expect(first).not.toMatch(/Saturday|front/);
  expect(second).toMatch(/25 mph.*front/);
  expect(second).not.toMatch(/Friday|thunder/i);
});

test("one day's chance of thunder brings no storms to another", () => {
  const typed = 'watch Dane fri 2-9pm thunder 30%, sat 2-9pm wind w 25 rh 10';
  const { text } = draftFromWords(typed, { now: MORNING }, loadWorkspace());
  expect(bullets(text).THUNDERSTORMS).toBe('Friday: 30 percent chance of thunderstorms.');
  const upgraded = changed([text], MORNING + 3_600_000, { significance: 'A', etn: 2 }, 'upgrade sat');
  expect(flat(upgraded)).not.toMatch(/thunderstorms are possible/i);
});

test('a chance of thunder may follow its coverage, and an activity level is not taken for a figure', () => {
  expect(readWeather('scattered thunderstorms 30%')).toEqual({ weather: { thunder: 30 }, problems: [] });
  expect(readWeather('LAL 6').problems).toMatchObject([{ message: expect.stringContaining('dry lightning') }]);
});

test.each([
  ['Noon to 7 PM Thursday.', 'Thursday: West 20 mph.', false],
  ['This afternoon.', 'Thursday: West 20 mph.', false],
  ['Thursday and Friday afternoons.', 'West 20 mph.', true],
  ['Noon to 7 PM.', 'West 20 mph.', true],
  ['Through Friday evening.', 'West 20 mph.', true],
])('under the timing "%s", Friday\'s upgrade carries the wind as "%s"', (timing, carried, isFridays) => {
  const text = sent(['WIZ063', [THURSDAY, WATCH], headline('WIND'), `* TIMING...${timing}`, '* WIND...West 20 mph.']);
  const product = readProduct(text, MORNING);
  const source = { product, segment: product.segments[0] };
  const told = inEffect(ledgerFrom([product]), MORNING)
    .toSorted((a, b) => a.start - b.start)
    .map((event) => whyOf(source, source, { timeZone: 'America/Chicago', event }).includes('20 mph'));
  expect(told).toEqual([true, isFridays]);
  expect(bullets(changed([text], MORNING + 3_600_000, watch, 'upgrade fri')).WIND).toBe(carried);
});

test.each(['outflow gusts 50', 'outflow winds gusting to 50 mph', 'outflows 50 mph', 'gusts 50 in outflows'])(
  '"%s" is refused, with the way to the bullet',
  (typed) => {
    expect(JSON.stringify(readWeather(typed).problems)).toMatch(/Edit.*Bullets.*OUTFLOW WINDS/);
  },
);

test.each([
  ['SCATTERED THUNDERSTORMS', 'Scattered, with rain under 0.10 inch.', 'thunder 40%', /^40 .* up to 0.09 inch/],
  ['LIGHTNING', 'Isolated (10 to 20 percent coverage).', 'thunder 25%', /^25 percent chance of thunderstorms.$/],
  ['LIGHTNING', 'Isolated.', 'rain 0.25', /up to 0.25 inch/],
  ['LIGHTNING', 'Isolated.', 'cold front', /^Isolated.$/],
])('lightning of no named kind stays so: %s, "%s", update %s', (reason, storms, typed, expected) => {
  const text = sent(['WIZ063', [WATCH], headline(reason), `* THUNDERSTORMS...${storms}`]);
  const after = changed([text], MORNING, watch, `update ${typed}`);
  expect(bullets(after).THUNDERSTORMS).toMatch(expected);
  expect(flat(after)).toContain(`FOR ${reason}`);
  expect(flat(after)).not.toMatch(/abundant|dry (?:lightning|thunder)/i);
});
