import type { Command } from 'commander';
import { addBackup } from './backup.js';
import { addDoctor } from './doctor.js';
import { addInit } from './init.js';

export function addAdmin(program: Command): void {
  for (const add of [addInit, addDoctor, addBackup]) add(program);
}
