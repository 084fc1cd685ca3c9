import { header } from '../src/slack/blocks.js';
import { eventBlocks, openDraftBlocks } from '../src/slack/cards/overview.js';
import type { Response } from '../src/slack/visit.js';
import type { Call, Command } from './command.js';

async function run(call: Call): Promise<Response> {
  const [drafts, events] = [await openDraftBlocks(call), await eventBlocks(call)];
  const blocks = [...header('Open drafts'), ...drafts, ...header('In effect'), ...events];
  return { say: { text: 'Open drafts, and what is in effect', blocks } };
}

export const status: Command = {
  name: 'status',
  group: 'Keep track',
  does: 'Your open drafts, whom they wait on, and what is in effect.',
  example: '',
  run,
};
