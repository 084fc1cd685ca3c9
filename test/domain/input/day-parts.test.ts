import { expect, test } from 'vitest';
import { local } from '../../../src/base/time.js';
import { readPeriod } from '../../../src/domain/input/index.js';
import { CENTRAL, setting, shown, span } from './setting.js';

const TODAY = span('2026-04-16T17:00Z', '2026-04-17T00:00Z');
const at = (hour, base?) => setting({ now: Date.parse(`2026-04-16T${hour}:00-05:00`), base });
const HOURS = { morning: [0, 12], afternoon: [12, 18], evening: [17, 24], night: [18, 24] };

test('a day and a part of it before "until" hold the start, or are asked about', () => {
  let read = 0;
  for (const given of ['04', '14', '20'].flatMap((hour) => [at(hour), at(hour, TODAY)]))
    for (const [day, date] of Object.entries({ today: 16, tomorrow: 17, sat: 18 }))
      for (const [part, [first, last]] of Object.entries(HOURS))
        for (const lead of ['', 'from '])
          for (const end of ['until 11am', 'thru 7pm', 'to 2300', 'until 9', 'until sun 2am', 'for 3 hours']) {
            const text = `${lead}${day} ${part} ${end}`;
            const { period } = readPeriod(text, given);
            if (!period) continue;
            read += 1;
            const starts = [period.start, Math.max(period.start, given.now)].map((time) => local(time, CENTRAL));
            const agrees = starts.some(({ day, hour }) => day === date && hour >= first && hour < last);
            expect(agrees, `${text}: ${shown(period)}`).toBe(true);
          }
  expect(read).toBeGreaterThan(30);
});

test.each([
  ['this afternoon thru 7pm', undefined, ['Thu Apr 16 noon-7pm', 'until 7pm']],
  ['tonight until 11pm', undefined, ['Thu Apr 16 6pm-11pm', 'until 11pm']],
  ['this evening until 9pm', TODAY, ['Thu Apr 16 6pm-9pm', 'until 9pm']],
  ['this afternoon and evening', undefined, ['Thu Apr 16 noon-midnight']],
  ['tomorrow morning 1pm-6pm', undefined, []],
  ['until 9pm tomorrow morning', undefined, []],
  ['from 1pm this evening', TODAY, []],
  ['sat until sun 9pm', TODAY, []],
])('"%s" is asked about', (text, base, suggestions) => {
  const { period, problems } = readPeriod(text, at('09', base));
  expect(period).toBeUndefined();
  expect(problems[0].suggestions ?? []).toEqual(suggestions);
});
