import { verdictsOpenTo, whyMoot } from '../../coordination/answering.js';
import { zonesOfAsk } from '../../coordination/asking.js';
import { sameSeat } from '../../coordination/evolve.js';
import { whyOver } from '../../coordination/guards.js';
import type { Standing } from '../../coordination/standing.js';
import type { OpenAsk } from '../../coordination/state.js';
import { covers, findStep, isOffice } from '../../coordination/steps.js';
import type { Texts } from '../../desk/text.js';
import type { View } from '../../desk/view.js';
import { unique } from '../../lists.js';
import { templateOffices, theOpening } from '../../mail/letters.js';
import type { Block, SlackMessage } from '../../store/messages.js';
import { scopeText, titleOf, when } from '../../wording/names.js';
import { answerLines, deadlineLines, requestText } from '../../wording/progress.js';
import { answerText } from '../../wording/record.js';
import { buttons, code, escaped, joined, md, section, smallPrint } from '../blocks.js';
import { press } from '../refs.js';
import { areaLines, forecastersOf, heading, weatherLines } from './summary.js';

const BUTTONS = {
  approve: ['Approve', 'approve', 'primary'],
  changes: ['Approve with changes', 'changes', undefined],
  refuse: ['Do not issue', 'refuse', 'danger'],
  time: ['Need time', 'time', undefined],
  direct: ['Ask them directly', 'direct', undefined],
  defer: ['Cannot judge the fuels', 'defer', undefined],
} as const;

/** The wording without its codes, which mean nothing to a forester and fill a phone's screen. */
function wordingBlocks(texts: Texts, zones: readonly Standing[]): Block[] {
  const segments = unique(zones.map(({ office }) => texts.draft[office]))
    .flatMap((text) => (text === undefined || typeof text === 'string' ? [] : text.segments))
    .filter((segment) => zones.some(({ code: zone }) => segment.zones.includes(zone)));
  const wordings = segments.map(({ headlines, bullets }) => [...headlines, bullets].join('\n\n').trim());
  return wordings.length > 0
    ? [...smallPrint('Draft wording. Not issued, and not for the public.'), ...code(unique(wordings).join('\n\n'))]
    : [];
}

function settledCard(view: View, ask: OpenAsk): SlackMessage {
  const { state } = view;
  const answer = state.answers.findLast((item) => sameSeat(item, ask));
  const why = (state.issued.length === 0 && whyOver(state)) || whyMoot(state, ask);
  return {
    text: escaped(`${titleOf(state)}: ${why}`),
    blocks: [
      ...heading(view, 'No answer needed'),
      ...section(joined([scopeText(view, ask.scope), md`*${why}*`, answer && answerText(view, answer)])),
    ],
  };
}

/** One question to one contact. The buttons come before the detail, so that they fit a phone's first screen. */
export function contactCard(view: View, texts: Texts, ask: OpenAsk): SlackMessage {
  const { state, world, now } = view;
  const zones = zonesOfAsk(state, view.zones, ask);
  const step = findStep(world, ask.step);
  if (!step || zones.length === 0) return settledCard(view, ask);
  const answer = state.answers.findLast((item) => sameSeat(item, ask) && zones.some((zone) => covers(item.seen, zone)));
  const hold = state.holds.find((item) => sameSeat(item, ask) && item.until > now);
  const ref = { id: state.id, seen: state.revision, ask: ask.id };
  const offered = verdictsOpenTo(step, ask.party).filter(
    (verdict) => !answer || (verdict !== 'time' && (verdict !== answer.verdict || verdict === 'changes')),
  );
  const ping = isOffice(ask.party) && forecastersOf(view, ask.party);
  const request = requestText(view, step, ask.party);
  const own = answer && answerText(view, answer);
  const status = [
    own && md`*Your answer is on the record.* ${own}`,
    hold && md`*You have until ${when(view, hold.until)}.*`,
    !answer &&
      zones.every((zone) => zone.status === 'cleared') &&
      step.needs === 'approval' &&
      md`*This is cleared, and needs no answer.* You can still object.`,
    ...(answer ? [] : deadlineLines(view, zones, 'contact').map((line) => `⏰ ${line}`)),
  ];
  const weather = unique(zones.map(({ office }) => office)).map((office) => weatherLines(view, office, zones));
  const letter = state.email || templateOffices(view).length > 0 ? theOpening(view) : '';
  return {
    text: escaped(joined([ping, request, `Draft ${titleOf(state)}: ${scopeText(view, ask.scope)}`], ' ')),
    blocks: [
      ...heading(view, `DRAFT ${state.id}`),
      ...section(joined([joined([ping, request], ' '), areaLines(view, zones), ...status])),
      ...buttons(
        offered.map((verdict) =>
          press(BUTTONS[verdict][0], BUTTONS[verdict][1], ref, answer ? undefined : BUTTONS[verdict][2]),
        ),
      ),
      ...section(joined(weather)),
      ...section(joined(answerLines(view, zones).map((line) => line !== own && `💬 ${line}`))),
      ...smallPrint(step.plan.fuelsNote ?? ''),
      ...section(letter),
      ...wordingBlocks(texts, zones),
    ],
  };
}
