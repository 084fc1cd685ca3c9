import type { types } from '@slack/bolt';
import { whyMoot } from '../../../domain/coordination/answering.js';
import { scopeIssued, zonesOfAsk } from '../../../domain/coordination/asking.js';
import { sameSeat } from '../../../domain/coordination/evolve.js';
import { wentOut, whyOver } from '../../../domain/coordination/guards.js';
import type { OpenAsk } from '../../../domain/coordination/state.js';
import { isOffice, scopeOf } from '../../../domain/coordination/steps.js';
import { officeOf } from '../../../domain/plan/workspace.js';
import {
  buttons,
  code,
  divider,
  escaped,
  joined,
  md,
  nextStep,
  section,
  smallPrint,
  withoutColour,
} from '../../../platform/ui/blocks.js';
import { forecastersOf } from '../../../platform/ui/mentions.js';
import { actionButton } from '../../../platform/ui/refs.js';
import { stacked } from '../../../platform/ui/stack.js';
import type { Block, SlackMessage } from '../../../store/messages.js';
import { type Choices, choicesFor } from '../replies.js';
import type { Texts } from '../text.js';
import type { DraftView } from '../view.js';
import { differenceLines } from '../wording/changes.js';
import { briefly, leadPhone, listing, scopeText, titleOf, when } from '../wording/names.js';
import { otherDraftLines } from '../wording/others.js';
import { answerLines, deadlineLines, wordLines } from '../wording/progress.js';
import { answerText } from '../wording/record.js';
import { draftWording, remarkLines } from '../wording/remarks.js';
import { asAsked, requestText } from '../wording/request.js';
import { areaLines, heading, longLists, mapOf, weatherBlocks } from './summary.js';

export function answerButtons({ state }: DraftView, ask: OpenAsk, { choices, answer }: Choices): Block[] {
  const ref = { id: state.id, seen: state.revision, ask: ask.id };
  return buttons(
    choices.map(([verdict, label], index) => {
      const button = actionButton(label, verdict, ref);
      return index === 0 && !answer ? nextStep(button) : button;
    }),
  );
}

/** What a contact can begin. Partners outside the workspace have no slash commands. */
export function contactButtons(): Block[] {
  const asking = (kind: 'warning' | 'statement'): types.Button =>
    actionButton(`Ask for a ${kind}`, 'ask', { begins: { kind, verb: 'draft' } });
  return buttons([
    asking('warning'),
    asking('statement'),
    actionButton('I am away', 'away', {}),
    actionButton('Hand over my role', 'onCall', {}),
  ]);
}

function settledCard(view: DraftView, ask: OpenAsk): SlackMessage {
  const { state } = view;
  const answer = state.answers.findLast((item) => sameSeat(item, ask));
  const asked = Object.keys(ask.scope).map((zone) => ({ code: zone }));
  const why = (wentOut(state).length === 0 && whyOver(state)) || whyMoot(state, ask, view.ruleContext);
  return {
    text: escaped(`${titleOf(state)}: ${why}`),
    blocks: [
      ...heading(view, 'No answer needed'),
      ...section(
        joined([
          md`*${why}*`,
          scopeText(view, scopeIssued(state, ask)),
          answer && answerText(listing(view, asked), answer),
        ]),
      ),
      ...(isOffice(ask.party) ? [] : contactButtons()),
    ],
  };
}

/** One question to one contact. The buttons come before the detail, so that they fit a phone's first screen. */
export function contactCard(whole: DraftView, texts: Texts, ask: OpenAsk): SlackMessage {
  const { state } = whole;
  const zones = zonesOfAsk(state, whole.zones, ask);
  const view = listing(asAsked(whole, zones), zones);
  const offered = choicesFor(view, ask, zones);
  const { step, answer, hold } = offered;
  if (!step || zones.length === 0) return settledCard(whole, ask);
  const ping = isOffice(ask.party) && forecastersOf(view, ask.party);
  const request = requestText(whole, step, ask.party);
  const own = answer && answerText(view, answer);
  const isSettled = !answer && step.needs === 'approval' && zones.every((zone) => zone.status === 'cleared');
  const status = [
    own &&
      md`*${answer.givenBy ? 'This was answered before you took over. You can change that' : 'Your answer is on the record'}.* ${own}`,
    hold && md`*You have until ${when(view, hold.until)}.*`,
    isSettled && md`*This is approved already, and needs no answer from you.* You can still object.`,
    ...(answer ? [] : deadlineLines(view, zones, 'contact').map((line) => `⏰ ${line}`)),
  ];
  const remarks = step.source.kind === 'notify' ? [] : remarkLines(view);
  const wording = draftWording(view, texts, zones);
  return {
    text: escaped(
      joined([ping, request, `Draft ${titleOf(view.state)}: ${scopeText(briefly(view), scopeOf(zones))}`], ' '),
    ),
    blocks: [
      ...heading(view, `DRAFT ${state.id}`),
      ...section(
        joined([
          joined([ping, request], ' '),
          areaLines(view, zones),
          ...differenceLines(view, zones).map((line) => md`*${line}*`),
          ...status,
          ...wordLines(
            view,
            ({ place, by }) => !isOffice(place) && place === ask.party && by.slack !== ask.address?.slack,
          ),
        ]),
      ),
      ...answerButtons(view, ask, offered).map((block) => (isSettled ? withoutColour(block) : block)),
      ...section(joined(otherDraftLines(view, texts.others ?? [], ask.party, zones))),
      ...longLists(view, zones),
      ...smallPrint(view.workspace.offices[state.lead]?.phone ? `To talk it over, phone ${leadPhone(view)}.` : ''),
      ...(state.verb === 'cancel' ? [] : weatherBlocks(view, zones)),
      ...section(joined(texts.briefings[ask.id]?.lines ?? [])),
      ...section(joined([...answerLines(view, zones), ...remarks].map((line) => line !== own && `💬 ${line}`))),
      ...smallPrint(step.plan.fuelsNote ?? ''),
      ...(wording
        ? [...divider(), ...smallPrint('Draft wording. Not issued, and not for the public.'), ...code(wording)]
        : []),
      ...smallPrint(`${state.lead} is ${officeOf(view.workspace, state.lead).nameLine}.`),
    ],
    picture: stacked(mapOf(view, zones), texts.briefings[ask.id]?.picture),
  };
}
