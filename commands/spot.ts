import { FALLBACK, standingOf, titleOf } from '../src/services/spot/cards.js';
import { type Prefilled, spotModal } from '../src/services/spot/form.js';
import { queueOf } from '../src/services/spot/rules.js';
import { buttons, joined, md, section } from '../src/slack/blocks.js';
import { typing } from '../src/slack/refs.js';
import { type Response, said, type Visit } from '../src/slack/visit.js';
import type { Block } from '../src/store/messages.js';
import { recentSpots } from '../src/store/spots.js';
import { type Call, type Command, officeFor } from './command.js';

const COORDINATE = String.raw`\d{1,3}(?: \d\d? \d\d?(?:\.\d+)?|\.\d+(?:\.\d+)?)`;
const POSITION = new RegExp(
  String.raw`(?:\bat )?(?<![\d.])(-?${COORDINATE} ?[NS]?)[, ]+([-−]?${COORDINATE}(?: ?[EW]\b)?)`,
  'i',
);
const REASON = /\b(?:(wild ?fire)|prescribed(?: (?:burn|fire))?)\b/i;

/** What is neither a reason nor a position goes into the name, where the requester can see it. */
function prefilled(words: string): Prefilled {
  const [, lat, lon] = POSITION.exec(words) ?? [];
  const [named, wildfire] = REASON.exec(words) ?? [];
  const name = words
    .replace(POSITION, '')
    .replace(REASON, '')
    .replace(/^\s*(?:(?:forecast|request|for|a)\b\s*)+/i, '')
    .replace(/^[\s,:]+|[\s,]+$/g, '');
  return { name, reason: named && (wildfire ? 'wildfire' : 'prescribed'), lat, lon };
}

export async function queueBlocks({ context }: Visit, office: string): Promise<Block[]> {
  const queue = queueOf(await recentSpots(context.store.read, office, context.clock()));
  const lines = queue.map((spot) => `${titleOf(spot)}: ${standingOf(context, spot, queue)}`);
  return queue.length > 0 ? section(joined([md`*Spot requests at ${office}*`, ...lines])) : [];
}

async function run(call: Call): Promise<Response> {
  if (/^(?:queue|list)$/i.test(call.words)) {
    const office = officeFor(call);
    const blocks = await queueBlocks(call, office);
    return blocks.length > 0
      ? { say: { text: 'Spot requests', blocks } }
      : said(`No spot request is waiting at ${office}.`);
  }
  const open = typing('Open form', call.again(call.words), 'runForm') || typing('Open form', 'spot', 'runForm');
  return {
    ...said(`Press Open form to ask for a spot forecast. ${FALLBACK}`, buttons([open])),
    open: spotModal(call, prefilled(call.words)),
  };
}

export const spot: Command = {
  name: 'spot',
  group: 'For contacts and partners',
  does: 'Ask for a spot forecast when the national spot site is out of reach. "spot queue" shows an office its own.',
  example: 'wildfire Marsh Fire 43.07 -89.40',
  run,
};
