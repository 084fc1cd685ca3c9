import type { Command } from 'commander';
import { addBackup } from './backup.js';

export function addAdmin(program: Command): void {
  addBackup(program);
}
