// A question about a watch or warning by its event number, which has nothing to do with any draft's number.

import { listText, unique } from '../../base/lists.js';
import type { Sought } from '../../domain/input/index.js';
import type { CommandCall } from '../../platform/context.js';
import { joined, md, section } from '../../platform/ui/blocks.js';
import type { Block } from '../../store/messages.js';
import { liveEvents } from '../drafts/live.js';
import { liveText } from '../drafts/wording/live.js';
import { placeBlocks } from './answer.js';
import { forecastOffices, someOf, whereOf } from './places.js';

/** Each office counts for itself, so someone without an office is answered for every office here. */
function officesMeant({ context: { workspace }, actor, named }: CommandCall): string[] {
  const own = actor.offices.filter((id) => workspace.allOffices.has(id));
  return named ? [named] : own.length > 0 ? own : forecastOffices(workspace);
}

/** A wrong number must not pass for an all-clear, so "none" comes with all that is in effect. */
export async function numberedBlocks(call: CommandCall, sought: readonly Sought[], etn: number): Promise<Block[]> {
  const { context } = call;
  const offices = officesMeant(call);
  const kinds = unique(sought.map((each) => (each === 'watches' ? 'watch' : 'warning')));
  const live = await Promise.all(offices.map((office) => liveEvents(context, context.store.read, office)));
  const lines = live
    .flat()
    .filter((event) => event.etn === etn && kinds.includes(event.kind))
    .map((event) => {
      const unconfirmed = event.confirmed ? '' : '. The feed has not confirmed its number.';
      return md`*${event.office}* ${liveText(context.workspace, event)}${unconfirmed}`;
    });
  if (lines.length > 0) return section(joined([md`*In effect*`, ...lines]));
  return [
    ...section(`The bot has seen no ${listText(kinds, 'or')} ${etn} in effect from ${someOf(offices)}.`),
    ...(await placeBlocks(context, await whereOf(context, offices), 'status')),
  ];
}
