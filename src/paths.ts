import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// This file runs from `src` under test and from `dist/src` once built.
const parent = dirname(dirname(fileURLToPath(import.meta.url)));
const root = existsSync(join(parent, 'package.json')) ? parent : dirname(parent);

/** A file that ships with the package, such as `shipped('config', 'offices.yaml')`. */
export function shipped(...parts: string[]): string {
  return join(root, ...parts);
}
