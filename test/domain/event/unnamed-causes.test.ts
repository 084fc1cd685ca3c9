import { expect, test } from 'vitest';
import { eventOf } from '../../../src/domain/event/event.js';
import { defaultReason } from '../../../src/domain/product/write/causes.js';
import { FRIDAY } from '../input/setting.js';

function reasonOf(...segments: [string, string][]) {
  const headlines = segments.map(([wind, humidity], index) => ({
    ...FRIDAY,
    zone: `WIZ06${index}`,
    significance: 'W',
    etn: 1,
    timeZone: 'America/Chicago',
    bullets: [
      { label: 'WIND', text: wind },
      { label: 'RELATIVE HUMIDITY', text: humidity },
    ],
  }));
  return defaultReason(eventOf(headlines, FRIDAY.start).weather);
}

test('a headline that names no cause takes them from its bullets, though their figures differ', () => {
  const both = 'wind and low relative humidity';
  expect(reasonOf(['West 20 mph.', '22 percent.'], ['West 25 mph.', '30 percent.'])).toBe(both);
  expect(reasonOf(['20 mph in valleys and 30 mph on ridges.', '12 percent east and 18 percent west.'])).toBe(both);
  expect(reasonOf(['West 20 mph.', 'In the single digits.'])).toBe(both);
});

test('mild figures are no cause', () => {
  expect(reasonOf(['West 5 mph.', '22 percent.'], ['West 8 mph.', '30 percent.'])).toBe('low relative humidity');
  expect(reasonOf(['West 20 mph.', '55 percent.'], ['West 25 mph.', '60 percent.'])).toBe('wind');
});
