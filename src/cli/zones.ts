import type { Command } from 'commander';

export function addZones(_program: Command): void {}
