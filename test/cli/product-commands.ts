import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { onTestFinished, vi } from 'vitest';
import { addIngest } from '../../src/cli/ingest.js';
import { addParse } from '../../src/cli/parse.js';
import { freshDatabase, freshFolder, testStore } from '../support/database.js';

/** Runs `parse` or `ingest` in this process, and gives the lines that it printed. */
export async function firewx(...words) {
  const printed = { stdout: '', stderr: '' };
  const spies = Object.keys(printed).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => {
      printed[name] += text;
      return true;
    }),
  );
  const program = new Command().exitOverride();
  addParse(program);
  addIngest(program);
  try {
    await program.parseAsync(words, { from: 'user' });
    const [out, err] = Object.values(printed).map((text) => text.split('\n').filter(Boolean));
    return { status: process.exitCode ?? 0, out, err };
  } finally {
    process.exitCode = undefined;
    for (const spy of spies) spy.mockRestore();
  }
}

export function folderOf(files) {
  const folder = freshFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** Points the commands at an empty store and a workspace with these subscriptions. Without a token, nothing is sent. */
export async function subscribe(announce) {
  const url = await freshDatabase();
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv('DATABASE_URL', url);
  vi.stubEnv('SLACK_BOT_TOKEN', undefined);
  vi.stubEnv('FIREWX_WORKSPACE', join(folderOf({ 'workspace.yaml': JSON.stringify({ announce }) }), 'workspace.yaml'));
  return testStore(url);
}
