import { InputError } from '../../base/errors.js';
import { unique } from '../../base/lists.js';
import { followUps } from '../../domain/coordination/checklist.js';
import type { Actor } from '../../domain/coordination/state.js';
import { scopeOf } from '../../domain/coordination/steps.js';
import { PDS_NAME } from '../../domain/product/read/pds.js';
import type { Interaction } from '../../platform/context.js';
import { header, joined, md, section, smallPrint } from '../../platform/ui/blocks.js';
import type { Block } from '../../store/messages.js';
import { topicsOf } from '../announcements/subscriptions/managing.js';
import { readDraftView } from '../drafts/apply.js';
import { eventButtons } from '../drafts/cards/events.js';
import { liveEvents, markOf } from '../drafts/live.js';
import { mayFollow, openViews } from '../drafts/readers.js';
import type { DraftView } from '../drafts/view.js';
import { liveText } from '../drafts/wording/live.js';
import { labelOf, scopeText, titleOf } from '../drafts/wording/names.js';
import { deadlineLines, phoneLines, stageText } from '../drafts/wording/progress.js';
import { findRequests } from '../requests/store.js';
import { whereNamed } from './naming.js';
import { besides, forecastOffices, foundIn, linesOf, noneIn, type Where, whereOf } from './places.js';
import { UNRELATED, unrelatedTo } from './unrelated.js';
import { waitingButtons } from './waiting.js';

type Visitor = Pick<Interaction, 'context' | 'actor'>;

function isOpenDraft({ state, zones }: DraftView): boolean {
  return zones.length > 0 && !state.fromFeed;
}

function draftLines(view: DraftView, actor: Actor): Block[] {
  const { state, zones } = view;
  return section(
    joined([
      md`*${labelOf(state)}* (${state.lead} leads)`,
      scopeText(view, scopeOf(zones)),
      stageText(view),
      ...deadlineLines(view, zones, actor.offices.length > 0 ? 'office' : 'contact').map((line) => `⏰ ${line}`),
      ...(actor.offices.includes(state.lead) ? phoneLines(view).map((line) => md`📞 *Phone now:* ${line}`) : []),
    ]),
  );
}

function withButtons(view: DraftView, actor: Actor): Block[] {
  return [...draftLines(view, actor), ...waitingButtons(view, actor)];
}

/** What is left to do after a product has gone out. */
function followUpLines({ state, ruleContext }: DraftView, actor: Actor): Block[] {
  const undone = followUps(ruleContext, state).filter(
    ({ done, office, issuance }) => !done && !state.issued[issuance]?.superseded && actor.offices.includes(office),
  );
  const lines = unique(undone.map(({ office, text }) => `⬜ ${office}: ${text}`));
  return lines.length > 0
    ? section(joined([md`*${titleOf(state)}*${state.fromFeed ? '' : `, from draft ${state.id}`}`, ...lines]))
    : [];
}

export async function draftBlocks(interaction: Interaction, id: number): Promise<Block[]> {
  const { actor } = interaction;
  const view = await readDraftView(interaction, id);
  if (!mayFollow(view.state, actor))
    throw new InputError('not-allowed', `Only the offices and contacts concerned can see draft ${id}.`);
  return [...withButtons(view, actor), ...followUpLines(view, actor)];
}

/** Someone who asks about a place may mean the draft that they were asked about. */
export async function openDraftBlocks({ context, actor }: Visitor): Promise<Block[]> {
  const views = (await openViews(context, context.store.read, actor)).filter(isOpenDraft);
  return views.length > 0
    ? [...header('Drafted, but not issued'), ...views.flatMap((view) => withButtons(view, actor))]
    : [];
}

/** A forecaster's own offices' events come with buttons. */
async function ownEventBlocks({ context, actor }: Visitor): Promise<Block[]> {
  const blocks: Block[] = [];
  for (const office of actor.offices) {
    for (const event of await liveEvents(context, context.store.read, office)) {
      const isMarked = event.entries.some(({ pds, end }) => pds && (pds.period?.end ?? end) > context.clock());
      const marked = isMarked ? `. It includes a ${PDS_NAME}` : '';
      const unconfirmed = event.confirmed ? '' : '. The feed has not confirmed its number.';
      blocks.push(
        ...section(md`*${office}* ${liveText(context.workspace, event)}${marked}${unconfirmed}`),
        ...eventButtons(office, event.kind, markOf(event)),
      );
    }
  }
  return blocks;
}

/** With no place named: a forecaster's offices and what the channel follows, or else every office here. */
export async function usualWhere(interaction: Interaction): Promise<Where> {
  const { context, actor, channel } = interaction;
  const { workspace, store } = context;
  const { listed, added } = await topicsOf(
    workspace,
    store.read,
    !channel || channel.startsWith('D') ? actor.slack : channel,
  );
  const asked = unique([...actor.offices.filter((id) => workspace.allOffices.has(id)), ...listed, ...added]);
  const topics = asked.length > 0 ? asked : forecastOffices(workspace);
  return topics.length > 0 ? whereOf(context, topics) : whereNamed(interaction, 'all');
}

async function inEffectBlocks(interaction: Interaction): Promise<Block[]> {
  const { context, actor } = interaction;
  const where = await usualWhere(interaction);
  const own = await ownEventBlocks(interaction);
  const sure = await foundIn(context, where, actor.offices);
  const inDoubt = linesOf(besides(await unrelatedTo(context, where, actor.offices), sure), context.clock());
  const doubt = `⚠️ The bot cannot tell all that is in effect for ${where.name}. ${UNRELATED} Check weather.gov.`;
  const found = [
    ...own,
    ...section(joined(linesOf(sure, context.clock()))),
    ...(inDoubt.length > 0 ? section(joined([doubt, ...inDoubt])) : []),
  ];
  const further = 'For another place, send status with a county, a zone, an office, a state or "all".';
  return found.length > 0
    ? [...found, ...smallPrint(`That is for ${where.name}. ${further}`)]
    : [...section(noneIn(where)), ...smallPrint(further)];
}

async function requestBlocks({ context, actor }: Visitor): Promise<Block[]> {
  const all = await findRequests(context.store.read);
  const own = all.filter(({ office, by }) => actor.offices.includes(office) || by.slack === actor.slack);
  return section(joined(own.map(({ by, office, what }) => `⬜ ${by.name} waits on ${office} for ${what}.`)));
}

/** Drafts, headlines and whatever each feature has to report. Home has the drafts' buttons further up. */
export async function statusBlocks(interaction: Interaction, plain?: 'no buttons'): Promise<Block[]> {
  const { context, actor } = interaction;
  const views = await openViews(context, context.store.read, actor);
  const drafts = views.filter(isOpenDraft).flatMap((view) => (plain ? draftLines : withButtons)(view, actor));
  const toDo = [...views.flatMap((view) => followUpLines(view, actor)), ...(await requestBlocks(interaction))];
  const blocks = [
    ...header('Open drafts'),
    ...(drafts.length > 0 ? drafts : section('None that concerns you.')),
    ...(toDo.length > 0 ? [...header('Still to do'), ...toDo] : []),
    ...header('In effect'),
    ...(await inEffectBlocks(interaction)),
  ];
  for (const feature of interaction.context.features) blocks.push(...((await feature.status?.(interaction)) ?? []));
  return blocks;
}
