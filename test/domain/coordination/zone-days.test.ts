import { expect, test } from 'vitest';
import { HOUR } from '../../../src/base/time.js';
import { draft } from '../../../src/domain/coordination/drafting.js';
import { forecastOf, periodsOf } from '../../../src/domain/event/hours.js';
import { Desk, START } from './desk.js';

const ZONES = { Dane: 'WIZ063', Sauk: 'WIZ056', Rock: 'WIZ069' };
const NOON = { fri: START + 26 * HOUR, sat: START + 50 * HOUR, sun: START + 74 * HOUR };
const hours = (day: string, until = 7) => ({ start: NOON[day], end: NOON[day] + until * HOUR });
const watches = [ZONES.Dane, ZONES.Sauk].flatMap((zone) =>
  ['fri', 'sat'].map((day, index) => ({
    zone,
    significance: 'A' as const,
    etn: index + 1,
    timeZone: 'America/Chicago',
    ...hours(day),
  })),
);

const WAITING = {
  'extend both': ['watch', 'extend', 'Dane Sauk', [hours('fri', 9), hours('sat', 9)]],
  'extend Friday': ['watch', 'extend', 'Dane Sauk', [hours('fri', 9), hours('sat')]],
  'add Sunday': ['watch', 'extend', 'Dane Sauk', [hours('fri'), hours('sat'), hours('sun')]],
  'add Rock': ['watch', 'extend', 'Rock', [hours('fri'), hours('sat')]],
  'upgrade Friday': ['warning', 'upgrade', 'Dane Sauk', [hours('fri')]],
  'upgrade Saturday': ['warning', 'upgrade', 'Dane Sauk', [hours('sat')]],
  'upgrade both': ['warning', 'upgrade', 'Dane Sauk', [hours('fri'), hours('sat')]],
  'update both': ['watch', 'update', 'Dane Sauk', [hours('fri'), hours('sat')]],
} as const;

const ISSUED = [
  ['Friday is cancelled', watches.filter(({ etn }) => etn !== 1)],
  ['Sauk is cancelled for Friday', watches.filter(({ etn, zone }) => etn !== 1 || zone !== ZONES.Sauk)],
  ['Friday is upgraded', watches.map((old) => (old.etn === 1 ? { ...old, significance: 'W' } : old))],
] as const;

/** What is left after each of ISSUED, with the hour at which each day ends. */
const LEFT = {
  'extend both': ['Dane sat9, Sauk sat9', 'Dane fri9 sat9, Sauk sat9', 'Dane sat9, Sauk sat9'],
  'extend Friday': ['', 'Dane fri9 sat7', ''],
  'add Sunday': [
    'Dane sat7 sun7, Sauk sat7 sun7',
    'Dane fri7 sat7 sun7, Sauk sat7 sun7',
    'Dane sat7 sun7, Sauk sat7 sun7',
  ],
  'add Rock': ['Rock sat7', 'Rock fri7 sat7', 'Rock fri7 sat7'],
  'upgrade Friday': ['', 'Dane fri7', ''],
  'upgrade Saturday': ['Dane sat7, Sauk sat7', 'Dane sat7, Sauk sat7', 'Dane sat7, Sauk sat7'],
  'upgrade both': ['Dane sat7, Sauk sat7', 'Dane fri7 sat7, Sauk sat7', 'Dane sat7, Sauk sat7'],
  'update both': ['Dane sat7, Sauk sat7', 'Dane fri7 sat7, Sauk sat7', 'Dane sat7, Sauk sat7'],
};

function clearedDraft(name: string) {
  const [kind, verb, names, periods] = WAITING[name];
  const zones = names.split(' ').map((each) => ZONES[each]);
  const forecast = forecastOf(periods.map((period) => ({ period, weather: { gust: 45 } })));
  // Zones that join are drafted together with those of the event.
  const all = name === 'add Rock' ? Object.values(ZONES) : zones;
  const part = { office: 'MKX', zones: all, ...forecast, words: {}, reason: 'Dry fuels' };
  const desk = new Desk({ zones });
  desk.events = [draft(desk.ruleContext, { kind, verb, part, before: watches }, desk.actor('MKX'), START)];
  desk.send();
  if (verb === 'extend') desk.says(desk.state.asks.find(({ party }) => party.includes('wdnr')).party, 'approve');
  if (verb === 'upgrade')
    for (const { party } of desk.state.asks.filter(({ party }) => !party.includes('.'))) desk.agrees(party);
  expect(desk.cleared).toEqual(zones);
  return desk;
}

function shown({ zones }: Desk) {
  const dayOf = ({ start, end }) => `${Object.keys(NOON).find((day) => NOON[day] === start)}${(end - start) / HOUR}`;
  const nameOf = (code) => Object.keys(ZONES).find((name) => ZONES[name] === code);
  return zones.map((zone) => [nameOf(zone.code), ...periodsOf(zone).map(dayOf)].join(' ')).join(', ');
}

test.each(
  Object.keys(WAITING).flatMap((name) =>
    ISSUED.map(([what, before], index) => [name, what, LEFT[name][index], before]),
  ),
)('"%s" waits while %s, and keeps %j with its approvals', (name, _what, left, before) => {
  const desk = clearedDraft(name);
  const asked = desk.state.asks.length;
  desk.act({ type: 'productSeen', office: 'MKX', zones: [], restated: [], before });
  expect(shown(desk)).toBe(left);
  expect(desk.cleared).toHaveLength(desk.zones.length);
  expect(desk.state.asks).toHaveLength(asked);
});
