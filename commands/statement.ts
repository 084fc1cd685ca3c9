import type { Command } from './command.js';
import { draftNew } from './drafts.js';

export const statement: Command = {
  name: 'statement',
  group: 'Draft',
  does: 'Draft a near-critical statement, by public zone.',
  example: 'draft Dane, Sauk today noon-6pm wind 10-15 rh 28',
  run: (call) => draftNew(call, 'statement'),
};
