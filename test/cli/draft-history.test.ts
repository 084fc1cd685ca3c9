import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { draftFromWords } from '../../src/cli/draft-words.js';
import { loadWorkspace } from '../../src/platform/config/load.js';

const workspace = loadWorkspace();
const folder = mkdtempSync(join(tmpdir(), 'firewx-'));
const history = join(folder, 'watch.txt');
afterAll(() => rmSync(folder, { recursive: true }));

function afterLightningWatch(line: string) {
  const first = { office: 'MKX', now: Date.parse('2026-07-14T10:00Z') };
  writeFileSync(history, draftFromWords('watch Dane today 2-8pm dry lightning', first, workspace).text);
  return draftFromWords(line, { ...first, history, now: Date.parse('2026-07-14T15:00Z') }, workspace);
}

test('an upgrade keeps the watch’s cause and bullets', () => {
  const { text, notes } = afterLightningWatch('warning Dane today 2-8pm');
  expect(text).toMatch(/RED FLAG WARNING IN EFFECT[^.]*FOR\sDRY\sLIGHTNING/);
  expect(text).toContain('* THUNDERSTORMS...');
  expect(notes).toEqual([]);
});

test('a new zone with its own weather takes no other’s', () => {
  const { text, notes } = afterLightningWatch('watch Rock today 2-8pm wind SW 25 rh 10');
  expect(/WIZ069-.*?\$\$/s.exec(text)?.[0]).not.toMatch(/lightning|thunder/i);
  expect(notes).toEqual([]);
});

test.each([
  ['watch Rock today 2-8pm', 'This draft gives no weather for Rock, so the text takes the weather and causes of Dane.'],
  [
    'warning Dane, Rock today 2-8pm rh 10',
    'What this draft does not give for Rock is taken from what is in effect for Dane.',
  ],
])('%s says what it borrowed', (line, note) => {
  expect(afterLightningWatch(line).notes).toEqual([note]);
});
