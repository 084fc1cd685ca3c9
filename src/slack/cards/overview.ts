import { followUps } from '../../coordination/checklist.js';
import type { Actor } from '../../coordination/state.js';
import { scopeOf } from '../../coordination/steps.js';
import { liveEvents } from '../../desk/live.js';
import { openViews, type View } from '../../desk/view.js';
import type { Block } from '../../store/messages.js';
import { provisionalEntries } from '../../store/products.js';
import { findRequests } from '../../store/requests.js';
import { liveText } from '../../wording/live.js';
import { scopeText, titleOf } from '../../wording/names.js';
import { deadlineLines, phoneLines, stageText } from '../../wording/progress.js';
import { header, joined, md, section } from '../blocks.js';
import type { Visit } from '../visit.js';
import { eventButtons } from './events.js';

type Visitor = Pick<Visit, 'context' | 'actor'>;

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

async function openDraftBlocks({ context, actor }: Visitor): Promise<Block[]> {
  const blocks = (await openViews(context, context.store.read, actor)).flatMap((view) => draftLines(view, actor));
  return blocks.length > 0 ? blocks : section('None that concerns you.');
}

/** A forecaster sees their own offices' events, with buttons. Anyone else sees those of every office here. */
async function eventBlocks({ context, actor }: Visitor): Promise<Block[]> {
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

async function requestBlocks({ context, actor }: Visitor): Promise<Block[]> {
  const all = await findRequests(context.store.read);
  const own = all.filter(({ office, by }) => actor.offices.includes(office) || by.slack === actor.slack);
  return section(joined(own.map(({ by, office, what }) => `⬜ ${by.name} waits on ${office} for ${what}.`)));
}

/** Drafts, headlines and whatever each feature has to report. */
export async function statusBlocks(visit: Visit): Promise<Block[]> {
  const blocks = [
    ...header('Open drafts'),
    ...(await openDraftBlocks(visit)),
    ...(await requestBlocks(visit)),
    ...header('In effect'),
    ...(await eventBlocks(visit)),
  ];
  for (const feature of visit.context.features) blocks.push(...((await feature.status?.(visit)) ?? []));
  return blocks;
}
