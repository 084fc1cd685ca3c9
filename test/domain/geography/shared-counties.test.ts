import { expect, test } from 'vitest';
import { readZones, zonesWords } from '../../../src/domain/input/zones.js';
import { atlasOf } from '../../../src/domain/plan/atlas.js';
import { zoneAsNamed } from '../../../src/domain/plan/shared-counties.js';
import { areaNames } from '../../../src/domain/product/write/area.js';
import { setting } from '../input/setting.js';

const NAMES = {
  FLZ901: 'Polk County',
  FLZ902: 'Polk County Ridge',
  FLZ903: 'Lee',
  FLZ904: 'Coastal Lee',
  FLZ905: 'Hardee',
  WIZ901: 'Green',
  WIZ902: 'Green Lake',
};
const zones = Object.entries(NAMES).map(([code, name]) => ({
  code,
  name,
  office: 'TBW',
  kind: 'fire',
  timeZone: 'UTC',
}));
const atlas = atlasOf([], zones);
const desk = setting({ atlas, office: 'TBW' });
const written = (...codes) => areaNames(codes, { zone: (code) => zoneAsNamed(atlas, code, 'fire') });

test('a zone that bears the name of a county which it shares is asked about', () => {
  expect(readZones('Polk County', desk).problems[0]?.suggestions).toEqual(['FLZ901, FLZ902', 'FLZ901', 'FLZ902']);
  expect(readZones('Lee', desk).problems[0]?.message).toContain('FLZ904 (Coastal Lee)');
  expect(readZones('Lee, Coastal Lee', desk)).toEqual({ zones: ['FLZ903', 'FLZ904'], problems: [] });
  expect(readZones('Green, Polk County Ridge', desk)).toEqual({ zones: ['WIZ901', 'FLZ902'], problems: [] });
  expect(zonesWords(['FLZ901', 'FLZ905'], desk)).toBe('FLZ901, Hardee');
});

test('a change is offered only the zones of its event', () => {
  expect(readZones('Lee', { ...desk, among: ['FLZ903'] }).problems[0]?.suggestions).toEqual(['FLZ903']);
});

test('such a zone is not written as the whole county', () => {
  expect(written('FLZ901')).toEqual({
    short: 'fire weather zone 901',
    full: 'fire weather zone 901 (part of Polk County)',
  });
  expect(written('FLZ903', 'FLZ905').short).toBe('fire weather zones 903 and 905');
  expect(written('WIZ901').short).toBe('Green County');
});
