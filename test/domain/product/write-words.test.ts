import { describe, expect, test } from 'vitest';
import { loadTemplates } from '../../../src/base/templates.js';
import { lintProduct } from '../../../src/domain/lint/index.js';
import { companionPieces } from '../../../src/domain/product/write/index.js';
import { atlas, checked, FRIDAY, offices, period, range, SATURDAY, WINDY, warned } from './write-checked.js';
import { at, desk, flat, office, warning, watch } from './write-desk.js';

describe('the area', () => {
  test.each([
    ['MKX', 'WIZ063', 'DANE COUNTY', 'Dane County.'],
    [
      'MKX',
      'WIZ046 WIZ047 WIZ056',
      'GREEN LAKE, MARQUETTE AND SAUK COUNTIES',
      'Green Lake, Marquette and Sauk Counties.',
    ],
    [
      'MKX',
      'WIZ046 WIZ047 WIZ056 WIZ057 WIZ063',
      'PARTS OF SOUTH CENTRAL WISCONSIN',
      'Columbia, Dane, Green Lake, Marquette and Sauk Counties.',
    ],
    [
      'GRB',
      'WIZ013 WIZ021',
      'NORTHERN MARINETTE COUNTY AND NORTHERN OCONTO COUNTY',
      'Northern Marinette County and Northern Oconto County.',
    ],
    ['GRB', 'WIZ021 WIZ022', 'DOOR AND NORTHERN OCONTO COUNTIES', 'Door and Northern Oconto Counties.'],
    [
      'ARX',
      'IAZ011 WIZ041',
      'ALLAMAKEE COUNTY IN IOWA AND LA CROSSE COUNTY IN WISCONSIN',
      'Allamakee County in Iowa and La Crosse County in Wisconsin.',
    ],
    [
      'ALY',
      'CTZ001 MAZ001',
      'NORTHERN LITCHFIELD COUNTY IN CONNECTICUT AND NORTHERN BERKSHIRE COUNTY IN MASSACHUSETTS',
      'Northern Litchfield County in Connecticut and Northern Berkshire County in Massachusetts.',
    ],
    [
      'ALY',
      'NYZ206 NYZ207 NYZ208 NYZ209 VTZ036',
      'PARTS OF EASTERN NEW YORK AND SOUTHERN VERMONT',
      'The Catskills, the Middle Hudson Valley, the Southern Adirondacks and the Upper Hudson Valley in New York and the Southern Taconics in Vermont.',
    ],
    ['AKQ', 'VAZ048 VAZ098', 'FLUVANNA AND VIRGINIA BEACH', 'Fluvanna and Virginia Beach.'],
  ])('%s names %s as its plan does', (id, zones, short, full) => {
    const { headlines, said } = warned({}, id, zones);
    expect(headlines[0].split(' FOR ')[1]).toBe(short);
    expect(said['AFFECTED AREA']).toBe(full);
  });

  test.each([
    [
      'BOU',
      { COZ214: 'South Park', COZ216: 'Front Range Foothills' },
      'FIRE WEATHER ZONES 214 AND 216',
      'Fire weather zones 214 (South Park) and 216 (Front Range Foothills).',
    ],
    [
      'CYS',
      { NEZ434: 'Pine Ridge', WYZ434: 'High Plains' },
      'FIRE WEATHER ZONE 434 IN NEBRASKA AND FIRE WEATHER ZONE 434 IN WYOMING',
      'Fire weather zone 434 (Pine Ridge) in Nebraska and fire weather zone 434 (High Plains) in Wyoming.',
    ],
    ['TOP', { KSZ039: 'Shawnee', KSZ040: 'Douglas' }, 'DOUGLAS AND SHAWNEE COUNTIES', 'Douglas and Shawnee Counties.'],
    ['SHV', { LAZ001: 'Caddo' }, 'CADDO PARISH', 'Caddo Parish.'],
  ])('%s, with no plan, goes by what its zones are', (id, names, short, full) => {
    const zone = (code) => ({ name: names[code], timeZone: office(id).timeZone });
    const { headlines, said } = warned({}, id, Object.keys(names).join(' '), zone);
    expect(headlines[0].split(' FOR ')[1]).toBe(short);
    expect(said['AFFECTED AREA']).toBe(full);
  });

  test('is named for each segment when part of an event is cancelled', () => {
    const mkx = checked();
    mkx.issue('17 09:00', [warning('WIZ056 WIZ063', ...FRIDAY)], {});
    const [gone, kept] = mkx.issue('17 12:00', [warning('WIZ063', ...FRIDAY)], {});
    expect(gone.headlines).toEqual(['RED FLAG WARNING IS CANCELLED FOR SAUK COUNTY']);
    expect(kept.said['AFFECTED AREA']).toBe('Dane County.');
  });

  test.each([
    ['fire', 'NYZ207 VTZ037', 'Saratoga, Warren and Washington in New York and Bennington and Windham in Vermont'],
    ['public', 'NYZ051 NYZ052 NYZ033', 'Albany and Hamilton'],
  ])("Albany's discussion lists the counties of %s zones", (kind, zones, counties) => {
    const pieces = companionPieces({
      office: office('ALY'),
      issued: at('17 09:00'),
      kind: kind === 'fire' ? 'warning' : 'statement',
      zones: zones.split(' '),
      period: period(FRIDAY),
      zone: (code) => atlas.find(code, kind),
      templates: loadTemplates(),
    });
    expect(flat(pieces.at(-1).text)).toContain(`for the following counties: ${counties}.`);
  });
});

describe('an ending beside an event that goes on', () => {
  test('names the hours that are cancelled', () => {
    const mkx = checked();
    mkx.issue('16 09:00', [watch('WIZ063', ...FRIDAY), watch('WIZ063', ...SATURDAY)], { weather: WINDY });
    const [{ text }] = mkx.issue('16 20:00', [watch('WIZ063', ...SATURDAY)], { note: 'the front slowed' });
    expect(text).toContain('no longer expected from noon to 7 PM CDT Friday, for this reason: the front slowed.');
  });

  test('does not read as a delay when the cancelled hours have begun', () => {
    const mkx = checked();
    mkx.issue('17 09:00', [warning('WIZ063', ...FRIDAY), warning('WIZ063', ...SATURDAY)], { weather: WINDY });
    const [{ text }] = mkx.issue('17 19:00', [warning('WIZ063', ...SATURDAY)], { note: 'it rained' });
    expect(text).toContain('no longer expected for the rest of today, because it rained.');
  });

  test('does not call off hours that a new event covers', () => {
    const mkx = checked();
    mkx.issue('17 09:00', [warning('WIZ063', ...FRIDAY)], { weather: WINDY });
    const [{ text }] = mkx.issue('17 18:00', [warning('WIZ063', '17 21:00', '18 00:00')], { note: 'clouds' });
    expect(text).toContain('The forecast has changed, for this reason: clouds.');
    expect(text).not.toContain('no longer expected');
  });

  test('says which one has expired', () => {
    const mkx = checked();
    mkx.issue('17 09:00', [warning('WIZ063', ...FRIDAY)], { weather: WINDY });
    const [{ text }] = mkx.issue('18 00:20', [warning('WIZ063', '18 00:20', '18 02:00')], undefined);
    expect(text).not.toContain('HAS EXPIRED');
    expect(text).toContain('Only the earlier Red Flag Warning has ended, at 7 PM CDT this evening.');
  });
});

test("a calmer day's watch leaves the gusts in a warning's headline", () => {
  const mkx = checked();
  mkx.issue('17 09:00', [warning('WIZ063', ...FRIDAY)], { weather: WINDY });
  const wanted = [warning('WIZ063', ...FRIDAY), watch('WIZ063', ...SATURDAY)];
  const [{ headlines }] = mkx.issue('17 10:00', wanted, { weather: { wind: range(20), humidity: range(20) } });
  expect(headlines[0]).toContain('FOR GUSTY WINDS AND LOW');
});

test("a warning that grows over last year's of the same number is read back whole", () => {
  const mkx = desk();
  const old = warning('WIZ063', '2026-01-01T15:00Z', '2026-01-01T18:00Z');
  mkx.issue('2025-12-31T20:00Z', [old]);
  mkx.issue('2026-01-01T02:00Z', [old, warning('WIZ063', '2026-01-02T00:00Z', '2026-01-02T02:00Z')]);
  const whole = warning('WIZ063', '2026-01-01T15:00Z', '2026-01-02T08:00Z');
  mkx.issue('2026-01-01T03:00Z', [whole]);
  expect(mkx.ledger().entries.filter(({ action }) => action !== 'CAN')).toMatchObject([
    { year: 2026, start: whole.start, end: whole.end },
  ]);
});

describe('the timing bullet', () => {
  test('keeps a start that is too near for the headline', () => {
    const [{ said }] = checked().issue('17 15:00', [warning('WIZ063', ...FRIDAY)], undefined);
    expect(said.TIMING).toBe('From noon today to 7 PM CDT this evening.');
  });

  test('is written once for zones whose hours come together', () => {
    const mkx = checked();
    const dane = warning('WIZ063', ...FRIDAY);
    mkx.issue('17 09:00', [dane, warning('WIZ056', '17 17:00', '17 23:00')], undefined);
    const [{ said }] = mkx.issue('17 18:00', [warning('WIZ056 WIZ063', '17 17:00', '18 02:00')], undefined);
    expect(said.TIMING).toBe('Until 9 PM CDT this evening.');
  });

  test('follows a watch through its upgrade, an extension and the clock', () => {
    const mkx = checked();
    const timing = (time, event) => mkx.issue(time, [event], undefined)[0].said.TIMING;
    expect(timing('16 09:00', watch('WIZ063', ...FRIDAY))).toBe('From noon to 7 PM CDT Friday.');
    expect(timing('16 20:00', warning('WIZ063', '17 16:00', '18 00:00'))).toBe('From 11 AM to 7 PM CDT Friday.');
    expect(timing('17 18:00', warning('WIZ063', '17 16:00', '18 00:00'))).toBe('Until 7 PM CDT this evening.');
    expect(timing('17 20:00', warning('WIZ063', '17 16:00', '18 02:00'))).toBe('Until 9 PM CDT this evening.');
  });

  test.each([
    ['17 17:00', 'Worst near 3 PM Friday.'],
    ['17 15:00', 'From 10 AM to 7 PM CDT Friday. Worst near 3 PM Friday.'],
    ['17 21:00', 'From 4 PM to 7 PM CDT Friday.'],
  ])("in a forecaster's words outlasts an upgrade that keeps all of its hours: %s", (start, text) => {
    const mkx = checked();
    mkx.issue('16 09:00', [watch('WIZ063', ...FRIDAY)], {
      bullets: [{ label: 'Timing', text: 'Worst near 3 PM Friday.' }],
    });
    expect(mkx.issue('16 20:00', [warning('WIZ063', start, '18 00:00')])[0].said.TIMING).toBe(text);
  });
});

describe('an ending', () => {
  test.each([
    ['it rained', 'no longer expected, because it rained.'],
    ['It rained.', 'no longer expected, because it rained.'],
    ['overnight rain', 'no longer expected, for this reason: overnight rain.'],
    ['winds have eased', 'no longer expected, for this reason: winds have eased.'],
    ['fog persists', 'no longer expected, for this reason: fog persists.'],
    ['RH recovered', 'no longer expected, for this reason: RH recovered.'],
    ['due to wet fuels', 'no longer expected, due to wet fuels.'],
    ['Rain has soaked the fuels.', 'Warning. Rain has soaked the fuels.'],
  ])('gives "%s" as a sentence', (note, text) => {
    const mkx = checked();
    mkx.issue('17 09:00', [warning('WIZ063', ...FRIDAY)], {});
    expect(mkx.issue('17 12:00', [], { note })[0].text).toContain(text);
  });

  test('says which watch is meant when another remains', () => {
    const mkx = checked();
    mkx.issue('16 09:00', [watch('WIZ063', ...FRIDAY), watch('WIZ063', ...SATURDAY)], {});
    const [{ text }] = mkx.issue('16 20:00', [warning('WIZ063', ...FRIDAY), watch('WIZ063', ...SATURDAY)], {});
    expect(text).toContain('The warning replaces the Fire Weather Watch for Friday.');
    expect(text).not.toContain('no longer in effect');
  });
});

test("a plan's own bullets are added where and when they apply", () => {
  const { plan } = atlas.find('WIZ063');
  const bullets = [
    { label: 'Permits', text: 'Burning permits are suspended.', only: 'warning' },
    { label: 'Outlook', text: 'Watch only.', only: 'watch' },
    { label: 'Marshes', text: 'Elsewhere.', in: ['WIZ056'] },
  ];
  const zone = (code) => ({ ...atlas.find(code), plan: { ...plan, wording: { ...plan.wording, bullets } } });
  expect(Object.keys(warned({}, 'MKX', 'WIZ063', zone).said)).toEqual([
    'AFFECTED AREA',
    'TIMING',
    'PERMITS',
    'IMPACTS',
  ]);
});

test('"explosive fire growth" is found by lint and not carried on, even where there is no plan', () => {
  const bou = desk('BOU');
  const wanted = [warning('COZ214', ...FRIDAY)];
  const bullets = [{ label: 'Impacts', text: 'Fires will spread. Expect explosive fire growth.' }];
  const { text } = bou.issue('17 09:00', wanted, { wording: () => ({ bullets }) });
  expect(lintProduct(text, { now: at('17 09:00'), atlas, offices })).toMatchObject([{ rule: 'forbidden' }]);
  expect(bou.issue('17 12:00', wanted).segments[0].bullets).toMatch(/IMPACTS\.\.\.Fires will spread\.$/);
});

test('a zone that was cancelled in a product of its own is not named in the area of those that go on', () => {
  const mkx = desk('MKX', { zone: (code) => atlas.find(code) });
  const all = warning('WIZ056 WIZ057 WIZ063', '17 17:00', '18 00:00');
  const rest = { ...all, zones: ['WIZ057', 'WIZ063'] };
  mkx.issue('17 09:00', [all]);
  mkx.issue('17 10:00', [rest]);
  const cancelled = mkx.products.at(-1);
  cancelled.segments = cancelled.segments.filter(({ vtec }) => vtec[0].action === 'CAN');
  const text = flat(mkx.issue('17 11:00', [{ ...rest, end: at('18 01:00') }]).text);
  expect(text).toContain('FOR COLUMBIA AND DANE COUNTIES');
  expect(text).toContain('AFFECTED AREA...Columbia and Dane Counties.');
});
