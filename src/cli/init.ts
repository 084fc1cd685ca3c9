import { writeFileSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError, messageOf } from '../errors.js';

async function init(names: string[], { output }: { output: string }): Promise<void> {
  const [{ starterFile }, { loadWorkspace }] = await Promise.all([
    import('../ops/starter.js'),
    import('../plan/load.js'),
  ]);
  const text = starterFile(loadWorkspace().plans, names);
  try {
    writeFileSync(output, text, { flag: 'wx' });
  } catch (error) {
    const reason = Object(error).code === 'EEXIST' ? 'exists already' : `cannot be written (${messageOf(error)})`;
    throw new InputError('file', `${output} ${reason}. Name another file with --output.`);
  }
  process.stdout.write(`Wrote ${output}. Fill it in, set FIREWX_WORKSPACE to it, and run firewx doctor.\n`);
}

export function addInit(program: Command): void {
  program
    .command('init')
    .description('write a workspace file to fill in')
    .argument('[plans...]', 'the plans that your offices follow; leave them out to see the choices')
    .option('-o, --output <file>', 'where to write it', 'workspace.yaml')
    .action(init);
}
