import type { Command } from './command.js';
import { draftNew } from './drafts.js';

export const warning: Command = {
  name: 'warning',
  group: 'Draft',
  does: 'Draft a Red Flag Warning.',
  example: 'draft all today 11a-7p wind 15 to 25 g35 rh 18',
  run: (call) => draftNew(call, 'warning'),
};
