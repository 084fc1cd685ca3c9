import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, test, vi } from 'vitest';
import { addCheck } from '../../src/cli/check.js';
import { folderOf } from './product-commands.js';

const DAY = ['time,temperature,humidity,wind', '4/17/2026 1 PM,78,20,18', '4/17/2026 2 PM,78,20,9'].join('\n');

async function check(text, words) {
  const [out, err] = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, 'write').mockReturnValue(true));
  const program = new Command().exitOverride();
  addCheck(program);
  try {
    const file = join(folderOf({ 'day.csv': text }), 'day.csv');
    await program.parseAsync(['check', file, '--json', ...words.split(' ')], { from: 'user' });
    return { ...JSON.parse(out.mock.calls.join('')), notes: err.mock.calls.join('') };
  } finally {
    for (const spy of [out, err]) spy.mockRestore();
  }
}

test("prints the verdicts and windows, takes the season from the file's dates, and saves a chart", async () => {
  const chart = join(folderOf({}), 'day.png');
  expect(await check(DAY, `--zone wiz063 --ffmc 92 --bui 120 --chart ${chart}`)).toMatchObject({
    plan: 'wisconsin',
    weather: 'critical',
    fuels: 'coordinate',
    windows: [{ start: '2026-04-17T18:00:00Z', end: '2026-04-17T19:00:00Z' }],
    notes: expect.stringContaining('read as local time (America/Chicago)'),
  });
  expect(readFileSync(chart).toString('latin1', 1, 4)).toBe('PNG');
});

test.each([
  ['--zone NYZ208 --stage III --kbdi 300 --rain-8day 0.24', 'critical'],
  ['--zone NYZ208 --stage 3 --kbdi 300 --rain-8day 0.25', 'moist'],
  ['--zone VAZ051 --fuel-10h 7', 'critical'],
  ['--zone Dane', 'unknown'],
])('%s makes the fuels %s', async (words, fuels) => {
  expect(await check(DAY, words)).toMatchObject({ fuels });
});

test('a download of fuels is judged by its last reading, for one station at a time', async () => {
  const text = 'station,time,fm10\nNorth,2026-04-17T18:00Z,12\nNorth,2026-04-17T19:00Z,7\nSouth,2026-04-17T19:00Z,15';
  await expect(check(text, '--zone VAZ051')).rejects.toThrow('It has North and South; choose with --station');
  expect(await check(text, '--zone VAZ051 --station north')).toMatchObject({ weather: 'unknown', fuels: 'critical' });
});

test.each([
  ['--zone Dnae', 'Did you mean Dane'],
  ['--zone Monroe', 'Give the code'],
  ['--zone WIZ063 --ffmc 940', 'from 0 to 101'],
])('%s is refused', async (words, message) => {
  await expect(check(DAY, words)).rejects.toThrow(message);
});

test("a dead sensor's humidity of nought makes no hour critical", async () => {
  expect(await check('time,temp,rh,wind\n4/17/2026 1 PM,78,0,18', '--zone WIZ063')).toMatchObject({
    weather: 'unknown',
    notes: expect.stringContaining('Set aside as impossible: humidity 0% at Fri Apr 17, 1 PM CDT'),
  });
});
