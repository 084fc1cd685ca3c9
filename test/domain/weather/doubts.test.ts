import { expect, test } from 'vitest';
import { plannedZone } from '../../../src/domain/input/planned-zone.js';
import { evaluateWithDoubts } from '../../../src/domain/weather/doubts.js';
import { workspaceFrom } from '../../../src/platform/config/load.js';
import { readSeries } from './read-series.js';

function judged(header, values) {
  const zone = plannedZone(workspaceFrom({}).atlas, 'WIZ063');
  const criteria = [
    { wind: { atLeast: 20 }, gustsCount: true, humidity: { atMost: 25 }, temperature: { atLeast: 60 } },
  ];
  const { rows, doubts } = readSeries(`time,${header}\n2026-05-02 14:00,${values}`);
  return evaluateWithDoubts({ ...zone.plan, criteria }, zone, rows, doubts);
}

test.each([
  ['temp,rh,wind,MxWnd', '80,15,9,30', 'Column "MxWnd" was not read. If it holds the gust, head it like "gust (mph)"'],
  ['temp,rh,wind,gust', '80,15,9,\n2026-05-02 15:00,80,15,9,3O0', 'Line 3, column "gust"'],
  ['temp (C),rh,wind', '27,15,10', 'like "wind (mph)"'],
  ['temp,soil_c,rh,wind (mph)', '41,1,15,25', 'to judge by "soil_c"'],
  ['temp,rh,ws', '27,15,10', 'the temperatures look like °C'],
  ['temp,rh,ff', '80,15,25', 'No column was read as the wind'],
])('%s is unknown, and says what to mend', (header, values, advice) => {
  const { weather, why } = judged(header, values);
  expect([weather, why.join()]).toEqual(['unknown', expect.stringContaining(advice)]);
});

test.each([
  ['temp,rh,wind,MxWnd', '80,70,9,30', 'below'],
  ['temp,rh,wind,GustDirection,battery', '80,15,9,200,12', 'below'],
  ['temp,rh,wind,MxWnd', '80,15,22,30', 'critical'],
])('%s with %s is %s, whatever the unread columns hold', (header, values, weather) => {
  expect(judged(header, values).weather).toBe(weather);
});

test.each([
  ['temp,rh,wind', '80,15,18', 'near-critical'],
  ['temp,rh,wind', '80,15,18\n2026-05-02 3 30 PM,80,15,25', 'unknown'],
  ['temp,rh,wind,MxWnd', '80,15,18,30', 'unknown'],
  ['temp,rh,Avg Wind Speed - mph,High Wind Speed - mph', '80,15,18,30', 'critical'],
  ['temp,rh,Avg Wind,Max Wind', '80,15,18,30', 'critical'],
  ['temp,rh,wind,20-ft wind (est)', '80,15,8,~22', 'critical'],
  ['temp,rh,wind,20-ft wind from chart', '80,15,8,22', 'unknown'],
  ['temp,rh,wind,gust', '80,15,18,G27', 'critical'],
  ['temp,rh,Wind Dir/Speed', '80,15,SW 22', 'critical'],
  ['temp,rh,Wind Speed/Direction', '80,15,22 SW', 'critical'],
  ['temp,rh,Wind Speed & Direction (mph)', '80,15,22 SW', 'critical'],
  ['temp,rh,wind,PkWnd', '80,15,18,30', 'critical'],
])('%s with %j is not understated: it is %s', (header, values, weather) => {
  expect(judged(header, values).weather).toBe(weather);
});

test('a split county is offered its own zones, not a county of a like name', () => {
  expect(() => plannedZone(workspaceFrom({}).atlas, 'Marinette')).toThrow(
    'Did you mean Northern Marinette County (WIZ013) or Southern Marinette County (WIZ073)?',
  );
});
