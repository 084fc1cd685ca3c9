import { expect, test } from 'vitest';
import { changed } from './change-desk.js';
import { bullets, friday, MORNING, NEXT_MORNING, thursday, twoDays } from './sent.js';

const TWO_WINDS = '* WIND...West 20 mph, gusts to 35 mph. On Friday, north 25 mph, gusts to 45 mph.';

test.each([
  '15 percent both afternoons.',
  'As low as 15 percent each day.',
  'As low as 15 percent Thursday and again Friday.',
  'As low as 15 percent through Friday.',
])('"%s" is not copied under each day', (words) => {
  const after = changed([twoDays(`* HUMIDITY...${words}`)], MORNING, thursday, 'update rh 12');
  expect(bullets(after).HUMIDITY).toBe('Thursday: As low as 12 percent. Friday: As low as 15 percent.');
});

test("a day with a wind of its own does not also take the undated one, once the other's is over", () => {
  const after = changed([twoDays(TWO_WINDS)], NEXT_MORNING, friday, 'extend by 1 hour');
  expect(bullets(after).WIND).toBe('North around 25 mph with gusts up to 45 mph.');
});

test.each([
  '* HUMIDITY...12 percent in valleys and 20 percent on ridges both days.',
  '* HUMIDITY...Near 20 percent. On Friday evening, 30 percent.',
])('%j cannot be written from its figures, and is asked about', (body) => {
  expect(() => changed([twoDays(body)], MORNING, thursday, 'update rh 9')).toThrow('not clear which of its figures');
});
