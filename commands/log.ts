import { loadView, type View } from '../src/desk/view.js';
import { InputError } from '../src/errors.js';
import { joined, md, section, smallPrint } from '../src/slack/blocks.js';
import { maySee } from '../src/slack/cards/overview.js';
import { look, type Response } from '../src/slack/visit.js';
import { findCoordinations } from '../src/store/coordinations.js';
import { timeText } from '../src/time.js';
import { timeZoneOf, titleOf } from '../src/wording/names.js';
import { recordLine } from '../src/wording/record.js';
import type { Call, Command } from './command.js';

const RECENT = 6;
/** Contacts are not indexed, so theirs are looked for among this many of the latest drafts. */
const SEARCHED = 50;

async function recent({ context, actor, named }: Call): Promise<View[]> {
  const { read } = context.store;
  const ids: number[] = [];
  for (const office of named ? [named] : actor.offices)
    ids.push(...(await findCoordinations(read, { office, limit: RECENT })));
  if (actor.seats.length > 0) ids.push(...(await findCoordinations(read, { limit: SEARCHED })));
  const views: View[] = [];
  for (const id of [...new Set(ids)].sort((a, b) => b - a)) {
    const view = await loadView(context, read, id);
    if (maySee(view.state, actor) && views.push(view) === RECENT) break;
  }
  return views;
}

async function run(call: Call): Promise<Response> {
  const match = /^(?:draft\s*)?(?:#?(\d{1,9}))?$/i.exec(call.words);
  if (!match) throw new InputError('words', `"${call.words}" is not a draft's number. Try /firewx log 12.`);
  const [view, ...earlier] = match[1] ? [await look(call, Number(match[1]))] : await recent(call);
  if (!view) throw new InputError('no-draft', 'No draft on record concerns you.');
  const { state, events } = view;
  if (!maySee(state, call.actor)) {
    throw new InputError('not-yours', `Only the offices and contacts concerned can see draft ${state.id}.`);
  }
  const title = `Record of draft ${state.id}: ${titleOf(state)}`;
  const lines = events.map((event) => md`*${timeText(event.at, timeZoneOf(view))}* ${recordLine(view, event)}`);
  const others = earlier.map(({ state: other }) => `${other.id} (${titleOf(other)})`).join(', ');
  const more = smallPrint(others && `Earlier drafts: ${others}. Add the number to see one.`);
  return { say: { text: title, blocks: [...section(joined([md`*${title}*`, ...lines])), ...more] } };
}

export const log: Command = {
  name: 'log',
  group: 'Keep track',
  does: 'The record of the latest draft, or of the one that you name.',
  example: '12',
  run,
};
