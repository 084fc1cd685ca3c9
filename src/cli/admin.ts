import type { Command } from 'commander';

export function addAdmin(_program: Command): void {}
