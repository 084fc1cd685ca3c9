import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/base/errors.js';
import { lintProduct } from '../../../src/domain/lint/index.js';
import { loadWorkspace } from '../../../src/platform/config/load.js';
import { DRY_DAY, sps } from '../product/made-up.js';
import { at, desk, warning, watch } from '../product/write-desk.js';

const { atlas, allOffices: offices } = loadWorkspace();
const lint = (text) => lintProduct(text, { now: at('17 12:00'), atlas, offices });
const issue = (time, event, more) =>
  desk('MKX', { zone: (code) => atlas.find(code), forbidden: (_, kind) => (kind === 'A' ? ['Red Flag'] : []) }).issue(
    time,
    [event('WIZ056 WIZ063', '17 17:00', '18 00:00')],
    more,
  ).text;
const WARNING = issue('16 20:00', warning);
const WATCH = issue('16 20:00', watch);

test('our own text is clean, also as a test, from the wire or in capitals', () => {
  const wired = `\u0001\r\r\n123 \r\r\n${WARNING.replaceAll('\n', '\r\r\n')}\u0003`;
  const texts = [WARNING, WATCH, issue('16 20:00', warning, { test: true }), wired, WATCH.toUpperCase()];
  expect(texts.flatMap(lint)).toEqual([]);
});

test("a web page's menu above the heading may be of any width", () => {
  expect(lint(`${'Home | '.repeat(15)}\n${WARNING}`)).toEqual([]);
});

test.each([
  ['FW.W.', 'FW.A.', 'headline', 'names a Red Flag Warning, but the VTEC codes a Fire Weather Watch'],
  ['WARNING IN EFFECT', 'WARNING IS CANCELLED', 'headline', 'the VTEC action is NEW'],
  ['...RED FLAG WARNING', '...DANGER', 'headline', 'has no headline'],
  ['TO 7 PM CDT', 'TO 6 PM CDT', 'time', 'means "from noon to 7 PM CDT Friday"'],
  ['FROM NOON', 'FROM 1 PM', 'time', 'The headline says'],
  ['FRIDAY', 'SATURDAY', 'time', 'The headline says'],
  ['Friday', 'this evening', 'time', 'The attribution says'],
  ['CDT FRIDAY', 'CDT ON SAT', 'time', 'The headline says'],
  ['CDT FRIDAY', 'CDT FRIDAY MORNING', 'time', 'The headline says'],
  ['7 PM CDT', '6:00 PM CDT', 'time', 'The headline says'],
  ['FROM NOON TO', 'UNTIL', 'time', 'The headline says'],
  ['260417T1700Z', '260416T1700Z', 'time', 'The headline says'],
  ['* IMPACTS', '* TIMING...Saturday afternoon.\n\n* IMPACTS', 'time', 'says Saturday, but the VTEC means Friday'],
  ['WIZ056', '...RED FLAG WARNING IN EFFECT SUNDAY...\n\nWIZ056', 'time', 'The overview says SUNDAY'],
  ['WIZ056', '...FIRE WEATHER WATCH IN EFFECT FRIDAY...\n\nWIZ056', 'headline', 'no segment codes one'],
  ['has issued a', 'has cancelled the', 'headline', 'the VTEC action is NEW'],
  ['A Red Flag Warning means', 'A Fire Weather Watch means', 'headline', 'The safety text explains'],
  ['Dane and Sauk Counties', 'Zones 056 and 064', 'zones', 'do not hold 064'],
  ['Dane and Sauk Counties', 'Dane, Rock and Sauk Counties', 'zones', 'do not hold Rock'],
  ['* IMPACTS', '* HUMIDITY...Down to 118 percent.\n\n* IMPACTS', 'format', 'cannot be 118'],
  ['WIZ056', 'WIC056', 'zones', "a county's code"],
  ['/O.NEW', '/T.NEW', 'heading', 'marks a test'],
  ['Outdoor burning', 'XX% RH', 'placeholder', 'is unfinished'],
  ['Outdoor burning', '## mph', 'placeholder', 'is unfinished'],
  ['Outdoor burning', '(insert wind)', 'placeholder', 'is unfinished'],
  ['* IMPACTS', '* WIND...\n\n* IMPACTS', 'placeholder', 'is unfinished'],
  ['Thu Apr', 'Wed Apr', 'time', 'Apr 16 2026 is a Thursday'],
  ['300 PM', '400 PM', 'time', 'is not when the product was issued'],
  ['7 PM CDT', '7 PM CST', 'time-zone', 'CST is not in use'],
  ['300 PM CDT', '400 PM EDT', 'time-zone', 'is CDT, not EDT'],
  ['Sauk-Dane-', 'Dane-Sauk-', 'zones', 'WIZ056 is Sauk, not Dane'],
  ['Sauk-Dane-', 'Sauk-', 'zones', 'Zone codes: 2. Zone names: 1.'],
  ['Sauk-Dane-', 'Sauk-Dane-Rock-', 'zones', 'Zone names: 3'],
  ['WIZ056-063', 'WIZ022-063', 'zones', "WIZ022 is GRB's, not MKX's"],
  ['Outdoor burning', '|* what *|', 'placeholder', 'is unfinished'],
  ['Outdoor burning', 'XX mph', 'placeholder', 'is unfinished'],
  ['Outdoor burning', 'Elevated risk', 'forbidden', 'keeps "elevated" out of a warning'],
  ['Outdoor burning', 'Café burning', 'format', 'U+00E9'],
  ['Outdoor burning', 'b'.repeat(60), 'format', 'characters wide'],
  ['170400-', '161900-', 'format', 'purge time'],
  ['O.NEW.KMKX', 'O.NEW.KGRB', 'vtec', 'names KGRB'],
  ['0001.', '001.', 'vtec', 'is damaged'],
  ['260418T0000Z', '260417T0000Z', 'vtec', 'does not end after it starts'],
  ['170400-', '220400-', 'format', 'long after'],
  ['URGENT - FIRE WEATHER MESSAGE\n', '', 'heading', 'There is no title'],
  [/(?<=Dane-\n).*\n/, '', 'time', 'This segment has no issue time'],
  ['WIZ056-063', 'WIZ056-199', 'zones', 'MKX has no zone WIZ199'],
  ['* IMPACTS', '* TIMING...From 1 PM to 7 PM CDT Friday.\n\n* IMPACTS', 'time', 'The timing says "From 1 PM'],
  ['* IMPACTS', '* TIMING...Worst from 3 PM to 9 PM.\n\n* IMPACTS', 'time', 'means Fri Apr 17, noon to 7 PM'],
  ['* IMPACTS', '* TIMING...Until 8 PM Friday.\n\n* IMPACTS', 'time', 'The timing says "Until 8 PM'],
  ['* IMPACTS', '* WINDS...West 20 mph on Sunday.\n\n* IMPACTS', 'time', 'The weather says Sunday'],
  [/IN EFFECT FROM[^.]*/, 'FOR WIND ON SUNDAY', 'time', 'The headline says SUNDAY'],
  ['WIZ056', '...CRITICAL FIRE WEATHER MONDAY...\n\nWIZ056', 'time', 'The headline says MONDAY'],
  ['Outdoor burning', 'Friday, April 18', 'time', 'April 18 is a Saturday'],
  [
    '...RED FLAG WARNING IN EFFECT FROM NOON',
    '...PDS RED FLAG WARNING IN EFFECT FROM\n9 AM',
    'time',
    'The headline says',
  ],
  ['RFWMKX', 'RFWGRB', 'heading', "another office's"],
  ['Milwaukee/Sullivan WI', 'Green Bay WI', 'heading', "GRB's name"],
])('%s turned into %s is found', (right, wrong, rule, words) => {
  const found = lint(WARNING.replace(right, wrong)).find(({ message }) => message.includes(words));
  expect(found).toMatchObject({ rule, fix: expect.stringMatching(/\w/) });
});

test.each([
  ['CDT FRIDAY', 'CDT TOMORROW'],
  ['170400-', '180000-'],
  [
    '...RED FLAG WARNING IN EFFECT FROM NOON',
    '...PARTICULARLY DANGEROUS SITUATION (PDS) RED FLAG WARNING\nIN EFFECT FROM 2 PM',
  ],
  ['* IMPACTS', '* TIMING...Noon to 7 PM Friday. Worst from 2 PM to 5 PM.\n\n* IMPACTS'],
  ['* IMPACTS', '* LIGHTNING...\n\n* IMPACTS'],
  ['NOON TO 7 PM CDT FRIDAY', '12:00 PM TO 7 PM CDT FRI'],
  ['* IMPACTS', '* TIMING...Friday, and perhaps again Saturday.\n\n* IMPACTS'],
])("a forecaster's own words for %s, such as %s, pass", (ours, theirs) => {
  expect(lint(WARNING.replace(ours, theirs))).toEqual([]);
});

test("islands in another time zone than their office's are dated in their own", () => {
  const line = '900 AM PWT Fri Apr 17 2026';
  const top = `WWMY80 PGUM 170000\nRFWGUM\n\nURGENT - FIRE WEATHER MESSAGE\nNational Weather Service Tiyan GU\n${line}`;
  const codes = 'PWZ002-170800-\n/O.NEW.PGUM.FW.W.0001.260417T0000Z-260417T0800Z/\nMelekeok-';
  const text = `${top}\n\n${codes}\n${line}\n\n...RED FLAG WARNING IN EFFECT UNTIL 5 PM PWT TODAY...\n\n$$`;
  expect(lint(text)).toEqual([]);
  expect(lint(text.replace('5 PM', '6 PM'))).toMatchObject([{ rule: 'time' }]);
});

test("a statement's headline names a day that is near", () => {
  const said = (day) => lint(sps('2026-04-17T09:00', '2026-04-18T00:00', [['WIZ063', DRY_DAY.replace('TODAY', day)]]));
  expect(said('THURSDAY').filter(({ rule }) => rule === 'time')).toMatchObject([
    { message: expect.stringContaining('on a Friday') },
  ]);
  expect(said('SATURDAY').filter(({ rule }) => rule === 'time')).toEqual([]);
});

test('forbidden words are found across a line break, on the line where they begin', () => {
  const text = WATCH.replace('possible\nwarnings', 'possible Red\nFlag Warnings');
  const line = text.split('\n').findIndex((row) => row.endsWith(' Red')) + 1;
  expect(lint(text)).toMatchObject([{ line, rule: 'forbidden' }]);
});

test("a lead time outside the plan's is found", () => {
  expect(lint(issue('15 20:00', warning))).toMatchObject([
    { line: 9, message: 'Lead time is 45 hours; the Wisconsin plan gives up to 24 for a warning.' },
  ]);
  expect(lint(issue('17 09:00', watch))).toMatchObject([{ rule: 'lead-time' }]);
});

test('a text without its heading or its end is still checked', () => {
  const pasted = WARNING.slice(WARNING.indexOf('URGENT'), WARNING.indexOf('&&')).replace('FRIDAY', 'MONDAY');
  expect(lint(pasted).map(({ rule }) => rule)).toEqual(['heading', 'time', 'format', 'format']);
});

test('damaged text gives findings on its own lines, and no text a named error', () => {
  const place = fc.nat({ max: WARNING.length });
  const damaged = fc.property(place, fc.nat({ max: 12 }), fc.string({ maxLength: 4 }), (from, length, noise) => {
    const text = WARNING.slice(0, from) + noise + WARNING.slice(from + length);
    const count = text.split('\n').length;
    expect(lint(text).filter(({ line }) => line < 1 || line > count)).toEqual([]);
  });
  fc.assert(damaged, { seed: 417, numRuns: 300 });
  expect(() => lint(' \n')).toThrow(InputError);
});

test.each([
  ['Southwest 25 to 15 mph', ['runs backwards']],
  ['Southwest 15 to 25 mph with gusts up to 10 mph', ['below the wind']],
  ['Southwest 15 to 25 mph with gusts up to 35 mph', []],
])('the figures in a wind bullet of %s', (wind, said) => {
  const found = lint(WARNING.replace('* IMPACTS', `* WINDS...${wind}.\n\n* IMPACTS`));
  expect(found.map(({ message }) => message)).toEqual(said.map((words) => expect.stringContaining(words)));
});

test("a county in the headline must be among the product's zones", () => {
  const naming = (counties) =>
    lint(WARNING.replace(/(?<=CDT\sFRIDAY)[^.]*\.{3}/, `\nFOR WIND FOR ${counties} COUNTIES...`));
  expect(naming('SAUK AND DANE')).toEqual([]);
  expect(naming('SAUK AND ROCK')).toMatchObject([{ rule: 'zones', message: 'The zone codes do not hold ROCK.' }]);
});

test('a product that is quoted in an email is called so', () => {
  expect(lint(WARNING.replace(/^/gm, '> ')).map(({ message }) => message)).toEqual([
    'The product is quoted, as in an email.',
  ]);
});

test('a text of several products is refused, and not checked as one', () => {
  const text = issue('17 08:28', warning);
  expect(() => lint(`${text}\n${text}`)).toThrow('more than one product');
});
