import { expect, test } from 'vitest';
import { at } from '../product/write-desk.js';
import { changed } from './change-desk.js';
import {
  bullets,
  FRIDAY,
  friday,
  MORNING,
  NEXT_MORNING,
  sent,
  THURSDAY,
  thursday,
  twoDays,
  WATCH,
  watch,
} from './sent.js';

test.each([
  ['West 20 mph, gusts to 35 mph.', 'Thursday: West 20 mph, gusts to 35 mph. Friday: West 20 mph, gusts to 55 mph.'],
  [
    'West 20 mph, gusts to 35 mph. Friday will be the worse day.',
    'Thursday: West 20 mph, gusts to 35 mph. Friday: West 20 mph, gusts to 55 mph. Friday will be the worse day.',
  ],
  [
    'West 20 mph gusting to 30 mph today, then north 25 mph gusting to 40 mph on Friday.',
    'West 20 mph gusting to 30 mph Thursday. North 25 mph gusting to 55 mph on Friday.',
  ],
  [
    'For today, west 20 mph, and for tomorrow, north 25 mph with higher gusts.',
    'For Thursday, west 20 mph. For Friday, north 25 mph with gusts up to 55 mph.',
  ],
  [
    'West 20 mph. Gusts to 30 mph Thursday and 40 mph Friday.',
    'Thursday: West 20 mph. Gusts to 30 mph Thursday. Friday: West 20 mph. Gusts to 55 mph Friday.',
  ],
  [
    'West 20 mph with gusts to 30 mph Thursday and Friday.',
    'Thursday: West 20 mph with gusts to 30 mph. Friday: West 20 mph with gusts to 55 mph.',
  ],
  ['West 20 mph with gusts to 30 mph today.', 'West 20 mph with gusts to 30 mph Thursday. Friday: Gusts up to 55 mph.'],
])('Friday takes new gusts, and Thursday keeps its own, in "%s"', (before, after) => {
  expect(bullets(changed([twoDays(`* WIND...${before}`)], MORNING, friday, 'update gusts 55')).WIND).toBe(after);
});

test.each([
  ['* WIND...West 15 to 20 mph with gusts to 30 mph Thursday and 40 mph Friday.', 'gusts 55'],
  ['* WIND...West 20 mph with gusts to 30 mph, becoming north 30 mph with gusts to 45 mph Friday.', 'gusts 55'],
  ['* HUMIDITY...Near 12 percent in valleys and 20 percent on ridges.', 'rh 9'],
  ['* RIDGE WINDS...West 30 mph with gusts to 45 mph.', 'gusts 55'],
  ['Valleys...\n\n* HUMIDITY...Near 12 percent.\n\nRidges...\n\n* HUMIDITY...Near 20 percent.', 'rh 9'],
])('%j is asked about for "%s", and stays whole through another change', (body, words) => {
  const text = twoDays(body);
  expect(() => changed([text], MORNING, friday, `update ${words}`)).toThrow('not clear which of its figures');
  const { TIMING: _, ...after } = bullets(changed([text], MORNING, friday, 'extend by 1 hour'));
  expect(
    Object.values(after)
      .join(' ')
      .match(/\d+|valleys|ridges/gi),
  ).toEqual(body.match(/\d+|valleys|ridges/gi));
});

const SET = (mph: number, score: number) => [
  `* WIND...South ${mph} mph.`,
  '* HUMIDITY...Near 15 percent.',
  '* RATING...',
  `GRASS...Cured...${score} of 5.`,
  'TIMBER...Damp...2 of 5.',
];

test.each([
  [['FOR THURSDAY:', ...SET(20, 3), 'FOR FRIDAY:', ...SET(30, 4)]],
  [[...SET(20, 3), '.TOMORROW...', ...SET(30, 4)]],
])('bullets under the heading of a day keep that day and all their lines: %#', (body) => {
  const upgraded = changed([sent(['WIZ063', [THURSDAY, WATCH], ...body])], MORNING, watch, 'upgrade');
  expect(bullets(upgraded)).toEqual({
    WIND: 'Thursday: South 20 mph. Friday: South 30 mph.',
    HUMIDITY: 'Near 15 percent.',
    RATING:
      'Thursday: GRASS...Cured...3 of 5. TIMBER...Damp...2 of 5. Friday: GRASS...Cured...4 of 5. TIMBER...Damp...2 of 5.',
  });
  const next = changed([upgraded], NEXT_MORNING, friday, 'update rh 11');
  expect(next).toContain('* RATING...\n  GRASS...Cured...4 of 5.\n  TIMBER...Damp...2 of 5.\n');
  expect(bullets(next)).toMatchObject({ WIND: 'South 30 mph.', HUMIDITY: 'Near 11 percent.' });
});

test('a day in a label is kept as well', () => {
  const text = twoDays('* WINDS TODAY...South 20 mph.', '* WINDS FRIDAY...North 30 mph.');
  expect(bullets(changed([text], MORNING, friday, 'update wind 35')).WINDS).toBe(
    'Thursday: South 20 mph. Friday: North 35 mph.',
  );
});

test("events that came in segments of their own keep each one's words", () => {
  const text = sent(
    ['WIZ063', [THURSDAY], '* WIND...South 20 mph.', '* FUELS...Dry.'],
    ['WIZ063', [WATCH], '* WIND...North 30 mph.', '* FUELS...Dry.'],
  );
  expect(bullets(changed([text], MORNING, watch, 'upgrade'))).toEqual({
    WIND: 'Thursday: South 20 mph. Friday: North 30 mph.',
    FUELS: 'Dry.',
  });
});

test("events from two products keep each one's words when another zone is changed", () => {
  const texts = [
    sent(['WIZ063-069', [FRIDAY], '* WIND...North 32 mph.']),
    sent(['WIZ063', ['NEW.W.0003.260416T1700Z-260417T0000Z'], '* WIND...South 29 mph.'])
      .replaceAll('400 AM', '430 AM')
      .replace('160900', '160930'),
  ];
  const after = changed(texts, MORNING, friday, 'update rh 9', ['WIZ069']);
  expect(bullets(after)).toEqual({ WIND: 'Thursday: South 29 mph. Friday: North 32 mph.' });
});

test("an update of an event that is longer elsewhere leaves a zone's other event alone", () => {
  const text = sent(
    ['WIZ063', [THURSDAY, FRIDAY], '* HUMIDITY...Near 15 percent.'],
    ['WIZ069', ['NEW.W.0001.260416T1700Z-260418T0000Z'], '* HUMIDITY...Near 15 percent.'],
  );
  const after = changed([text], MORNING, thursday, 'update rh 9');
  expect(bullets(after).HUMIDITY).toBe('Thursday: Near 9 percent. Friday: Near 15 percent.');
  expect(bullets(after, 'WIZ069').HUMIDITY).toBe('Near 9 percent.');
});

test('a day that has passed goes from every bullet, and words about a later day stay', () => {
  const text = twoDays(
    '* INDEX...For today, 3 to 5. For Friday, 6 to 8.',
    '* IMPACTS...Fires will run today. Do not burn. Rain is likely on Sunday.',
  );
  expect(bullets(changed([text], NEXT_MORNING, friday, 'extend by 1 hour'))).toEqual({
    INDEX: 'For Friday, 6 to 8.',
    IMPACTS: 'Do not burn. Rain is likely on Sunday.',
  });
});

test('figures in capitals are changed where they stand', () => {
  const text = sent(['WIZ063', [FRIDAY], '* WIND...WEST 15 TO 25 MPH WITH GUSTS OF 30 TO 40 MPH.']);
  expect(bullets(changed([text], MORNING, friday, 'update gusts 50')).WIND).toBe(
    'WEST 15 TO 25 MPH WITH GUSTS OF 50 MPH.',
  );
});

test('a timing that names the watch is written anew for its warning', () => {
  const timing =
    '* TIMING...For the Red Flag Warning, noon to 7 PM today. For the Fire Weather Watch, Friday afternoon.';
  expect(bullets(changed([sent(['WIZ063', [THURSDAY, WATCH], timing])], MORNING, watch, 'upgrade')).TIMING).toMatch(
    /^From noon today to 7 PM CDT this evening, and from noon to 7 PM CDT Friday\.$/,
  );
});

test('a bullet for area and timing together follows the hours', () => {
  const text = sent(['WIZ063', [FRIDAY], '* AREA AND TIMING...The lake plain Friday from noon to 7 PM.']);
  const once = changed([text], MORNING, friday, 'extend friday 11am-9pm');
  expect(bullets(once)['AREA AND TIMING']).toBe('The lake plain from 11 AM to 9 PM CDT Friday.');
  const twice = changed([text, once], MORNING, friday, 'extend until 10pm');
  expect(bullets(twice)['AREA AND TIMING']).toBe('The lake plain from 11 AM to 10 PM CDT Friday.');
});

test('a day that was cancelled and is put back has weather', () => {
  const first = sent([
    'WIZ063',
    [WATCH, 'NEW.A.0002.260418T1700Z-260419T0000Z', 'NEW.A.0003.260419T1700Z-260420T0000Z'],
    '* WIND...Friday: Northwest 25 mph. Saturday: West 30 mph. Sunday: North 20 mph.',
  ]);
  const second = changed([first], MORNING, { significance: 'A', etn: 2 }, 'cancel');
  expect(bullets(second).WIND).not.toContain('Saturday');
  const back = (etn: number) =>
    bullets(changed([first, second], MORNING + 600_000, { significance: 'A', etn }, 'extend to saturday')).WIND;
  expect(back(1)).toContain('Saturday: Northwest 25 mph.');
  expect(back(3)).toContain('Saturday: North 20 mph.');
});

test('a zone that joins an earlier warning is not given the area of the zones whose words it takes', () => {
  const text = sent(
    ['WIZ063', [THURSDAY, FRIDAY], '* AREA AND TIMING...The lake plain today and Friday from noon to 7 PM.'],
    ['WIZ064', [FRIDAY], '* AREA AND TIMING...The moraine Friday from noon to 7 PM.'],
  );
  const after = changed([text], MORNING, thursday, 'extend Jefferson today 1-7pm', ['WIZ064']);
  expect(bullets(after, 'WIZ064')['AREA AND TIMING']).toMatch(/^Jefferson County from 1 PM/);
  expect(bullets(after)['AREA AND TIMING']).toMatch(/^The lake plain /);
});

test('a zone that joins one day of two is not given the timing of both', () => {
  const text = twoDays('* TIMING...Each afternoon through Friday, once the inversion breaks.');
  const after = changed([text], MORNING, thursday, 'extend Jefferson today noon-7pm', ['WIZ064']);
  expect(bullets(after, 'WIZ064').TIMING).toBe('From noon today to 7 PM CDT this evening.');
});

test('the hours of a PDS may lie after midnight in a warning that began the evening before', () => {
  const text = sent(['WIZ063', ['NEW.W.0001.260417T0200Z-260417T1400Z'], '* WIND...West 30 mph.']);
  expect(changed([text], at('16 14:00'), thursday, 'update pds 2am-6am')).toMatch(
    /SITUATION FROM 2 AM TO 6 AM\sCDT FRIDAY/,
  );
});
