import { groupBy } from '../../../base/lists.js';
import { wentOut } from '../../../domain/coordination/guards.js';
import { capitalised } from '../../../domain/plan/alternatives.js';
import {
  buttons,
  divider,
  escaped,
  joined,
  type Markup,
  md,
  section,
  smallPrint,
} from '../../../platform/ui/blocks.js';
import { forecastersOf } from '../../../platform/ui/mentions.js';
import type { Block, SlackMessage } from '../../../store/messages.js';
import { templateOffices } from '../letters.js';
import type { Texts } from '../text.js';
import type { DraftView } from '../view.js';
import { changeLines, differenceLines } from '../wording/changes.js';
import { briefly, listing, titleOf, zoneNames } from '../wording/names.js';
import { otherDraftLines } from '../wording/others.js';
import { answerLines, deadlineLines, mailLine, phoneLines, stageText, wordLines } from '../wording/progress.js';
import { entryText } from '../wording/record.js';
import { isSilent, stepLines } from '../wording/steps.js';
import { cardButtons, extraButtons } from './controls.js';
import { heading, longLists, mapOf, partBlocks, productBlocks, remarkLines, weatherBlocks } from './summary.js';

function stageName({ state, zones }: DraftView): string {
  if (zones.length > 0) return `DRAFT ${state.id}`;
  if (wentOut(state).length > 0) return 'Issued';
  return `Draft ${state.id}, ${state.discarded && !state.discarded.joined ? 'discarded' : 'closed'}`;
}

function pingOf(view: DraftView, office: string): Markup | false {
  const { state, zones } = view;
  if (office === state.lead || zones.length === 0) return false;
  const asks = isSilent(view, office) ? ', and asks for your view' : ' this draft';
  return md`${forecastersOf(view, office)} *${state.lead} leads${asks}.*`;
}

/** What has happened, and what to do about it where the buttons do not say. */
function newsLines(view: DraftView, office: string): Markup {
  const { state, zones } = view;
  const ping = pingOf(view, office);
  const open = zones.length > 0;
  return joined([
    ping,
    ping ? stageText(view) : md`*${stageText(view)}*`,
    zones.some((zone) => zone.office === office && zone.status === 'cleared') &&
      `${office}'s final text is in a later message, headed Cleared.`,
    open &&
      state.twin !== undefined &&
      state.sentToOffices === undefined &&
      `⚠️ Draft ${state.twin} is already under way. Joining puts these zones into it, with the hours and weather that you gave. It keeps its other days, and both overviews. Its approvals stand for the hours that they covered.`,
  ]);
}

/** The product, under what it changes. */
function textBlocks(view: DraftView, texts: Texts, office: string): Block[] {
  const { state, zones } = view;
  const whose = texts.draft[office] ? office : (Object.keys(texts.draft)[0] ?? office);
  const text = texts.draft[whose];
  const isNew = state.verb === 'draft' && zones.every(({ occasion }) => ['first', 'statement'].includes(occasion));
  const changes = isNew ? [] : changeLines(view, text).map(capitalised);
  const provisional = state.kind === 'statement' ? '' : '; event numbers are provisional';
  return [
    ...(text ? divider() : []),
    ...section(joined(changes.length > 0 ? [md`*What ${whose}'s product will say*`, ...changes] : [])),
    ...section(remarkLines(texts, whose)),
    ...productBlocks(text, `Draft text for ${whose}. Not issued${provisional}.`),
  ];
}

/** An office's one card for a draft: the lead's has the controls, and the others' the question. */
export function officeCard(whole: DraftView, texts: Texts, office: string): SlackMessage {
  const { state, zones } = whole;
  const view = listing(whole, zones);
  const leads = office === state.lead;
  const open = zones.length > 0;
  const entries = (open ? templateOffices(view) : []).flatMap((id) => {
    const text = entryText(state.entries[id] ?? {});
    return text ? `💬 ${id}: ${text}` : [];
  });
  const area = zoneNames(
    briefly(view),
    Object.values(state.parts).flatMap((part) => part.zones),
  );
  return {
    text: escaped(joined([pingOf(view, office), `${stageName(view)}: ${titleOf(state)} for ${area}`], ' ')),
    blocks: [
      ...heading(view, stageName(view)),
      ...section(newsLines(view, office)),
      ...partBlocks(view),
      ...section(joined(otherDraftLines(view, texts.others ?? [], office))),
      ...section(
        joined([
          ...differenceLines(view, zones).map((line) => md`*${line}*`),
          ...answerLines(view).map((line) => `💬 ${line}`),
          ...(open ? wordLines(view, ({ told = [] }) => told.includes(office)) : []),
          ...deadlineLines(view, zones, leads ? 'office' : 'neighbour').map((line) => `⏰ ${line}`),
          ...(leads ? phoneLines(view).map((line) => md`📞 *Phone now:* ${line}`) : []),
        ]),
      ),
      ...buttons(cardButtons(view, office)),
      ...[...groupBy(zones, (zone) => zone.office).values()].flatMap((own) => longLists(view, own)),
      ...weatherBlocks(view, zones),
      ...section(joined([...stepLines(view).map(({ name, text }) => md`*${name}:* ${text}`), ...entries])),
      ...smallPrint((leads && mailLine(view)) || ''),
      ...buttons(leads && open ? extraButtons(view) : []),
      ...textBlocks(view, texts, office),
    ],
    picture: mapOf(view, zones),
  };
}
