import { followUps } from '../../coordination/checklist.js';
import { officesIn } from '../../coordination/drafting.js';
import type { Actor, Coordination } from '../../coordination/state.js';
import { scopeOf } from '../../coordination/steps.js';
import { liveEvents } from '../../desk/live.js';
import { loadViews, type View } from '../../desk/view.js';
import type { Block } from '../../store/messages.js';
import { provisionalEntries } from '../../store/products.js';
import { liveText } from '../../wording/live.js';
import { scopeText, titleOf } from '../../wording/names.js';
import { deadlineLines, phoneLines, stageText } from '../../wording/progress.js';
import { joined, md, section } from '../blocks.js';
import type { Visit } from '../visit.js';
import { eventButtons } from './events.js';

type Visitor = Pick<Visit, 'context' | 'actor'>;

/** A draft is seen only by the offices that have a card for it and the contacts who were asked. */
export function maySee(state: Coordination, { offices, seats }: Actor): boolean {
  const asked = state.asks.some((ask) => seats.some(({ role, person }) => role === ask.party && person === ask.person));
  return asked || officesIn(state).some((office) => offices.includes(office));
}

function draftLines(view: View, actor: Actor): Block[] {
  const { state, zones, world } = view;
  const undone = followUps(world, state).filter(({ done, office }) => !done && actor.offices.includes(office));
  if (zones.length === 0 && undone.length === 0) return [];
  return section(
    joined([
      md`*Draft ${state.id}: ${titleOf(state)}* (${state.lead} leads)`,
      scopeText(view, scopeOf(zones)),
      stageText(view),
      ...deadlineLines(view, zones, actor.offices.length > 0 ? 'office' : 'contact').map((line) => `⏰ ${line}`),
      ...(actor.offices.includes(state.lead) ? phoneLines(view).map((line) => md`📞 *Phone now:* ${line}`) : []),
      ...undone.map(({ office, text }) => `⬜ ${office}: ${text}`),
    ]),
  );
}

export async function openDraftBlocks({ context, actor }: Visitor): Promise<Block[]> {
  const views = await loadViews(context, context.store.read, { open: true });
  const blocks = views.filter(({ state }) => maySee(state, actor)).flatMap((view) => draftLines(view, actor));
  return blocks.length > 0 ? blocks : section('None that concerns you.');
}

/** A forecaster sees their own offices' events, with buttons. Anyone else sees those of every office here. */
export async function eventBlocks({ context, actor }: Visitor): Promise<Block[]> {
  const { workspace, store, clock } = context;
  const blocks: Block[] = [];
  for (const office of actor.offices.length > 0 ? actor.offices : Object.keys(workspace.offices)) {
    const events = await liveEvents(context, store.read, office);
    const unconfirmed = events.length > 0 ? await provisionalEntries(store.read, office, clock()) : [];
    for (const event of events) {
      const provisional = unconfirmed.some(
        ({ significance, etn }) => significance === event.significance && etn === event.etn,
      );
      blocks.push(
        ...section(
          md`*${office}* ${liveText(workspace, event)}${provisional ? '. The feed has not confirmed its number.' : ''}`,
        ),
      );
      if (actor.offices.includes(office)) blocks.push(...eventButtons(office, event.kind, `#${event.etn}`));
    }
  }
  return blocks.length > 0 ? blocks : section('No watch or warning is in effect, as far as the bot has seen.');
}
