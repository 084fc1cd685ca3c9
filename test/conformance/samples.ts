import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const folder = resolve(process.env.FIREWX_SAMPLES ?? '../shared/nws');

/** A path among the NWS samples. Conformance fails without them, so that it cannot pass by reading nothing. */
export function samplePath(...parts: string[]) {
  if (!existsSync(folder)) throw new Error(`No NWS samples in ${folder}. Set FIREWX_SAMPLES to their folder.`);
  return resolve(folder, ...parts);
}
