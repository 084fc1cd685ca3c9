// What a contact writes in place of pressing a button. It decides nothing, but it is not silence either.
import { type Instant, MINUTE } from '../../base/time.js';
import type { ActionOf, Reply } from './actions.js';
import { zonesOfAsk } from './asking.js';
import { deadlinesOf } from './deadlines.js';
import type { EventData } from './events.js';
import { sameSeat } from './evolve.js';
import { byOf } from './guards.js';
import { standings } from './standing.js';
import type { Coordination, OpenAsk, RuleContext, Verb } from './state.js';

/** Long enough for the lead to read the words and ring back. */
const PAUSE = 10 * MINUTE;
/** However much is written, a contact's turn grows by no more than this. */
const LONGEST_PAUSE = 30 * MINUTE;

function pausedUntil(ruleContext: RuleContext, state: Coordination, ask: OpenAsk, now: Instant): Instant | undefined {
  const zones = zonesOfAsk(state, standings(ruleContext, state), ask).filter(({ status }) => status === 'waiting');
  const turnsEnd = zones
    .flatMap(({ progress }) => progress)
    .filter(({ step, status }) => step.key === ask.step && step.needs === 'approval' && status === 'waiting')
    .filter(({ answers }) => !answers.some((answer) => sameSeat(answer, ask)))
    .map(({ step, asks, rung }) => (asks.find((each) => each.rung === rung)?.at ?? now) + step.wait);
  if (state.closed || turnsEnd.length === 0) return undefined;
  const ends = Math.min(...turnsEnd);
  const deadlines = deadlinesOf(state, zones).flatMap(({ decide, urgent }) => (!urgent && decide > now ? decide : []));
  const until = Math.min(Math.max(ends, now) + PAUSE, ends + LONGEST_PAUSE, ...deadlines);
  return until > now ? until : undefined;
}

export function noted(
  ruleContext: RuleContext,
  state: Coordination,
  action: ActionOf<'note'>,
  now: Instant,
): EventData[] {
  const { text, place, edited, told, actor } = action;
  const ask = state.asks.find(({ id }) => id === action.ask);
  const until = ask && pausedUntil(ruleContext, state, ask, now);
  return [
    { type: 'noted', text, place, edited, ...(told && { told }), ask: ask?.id, pausesUntil: until, by: byOf(actor) },
  ];
}

type Leaning = [pattern: RegExp, verdict: Reply['verdict']];

const NO_OBJECTION: Leaning = [/\bno (?:problems?|objections?|concerns?|issues?|worries)\b/i, 'approve'];
const IN_PART: Leaning = [
  /\b(?:only|except|but not|drop|leave out|take out|add|instead)\b|\b(?:yes|ok\w*)\b.*\bbut\b/i,
  'changes',
];
const LATER: Leaning = [
  /\b(?:call|phone|ring|wait|hold|stand ?by|check\w*|minutes?|mins?|later|busy|driving|on a fire|not sure|back in|back to you|more time|not yet)\b/i,
  'time',
];
const YES: Leaning = [
  /\b(?:y(?:es|ep|eah|up)|ok(?:ay)?|approved?|agreed?|concur|good|fine|go ahead|go for it)\b|👍|:\+1:/i,
  'approve',
];
const NO: Leaning = [/\b(?:no|nope|not|negative|disagree|(?:do|ca|wo)n['’]?t)\b/i, 'refuse'];
const WET = /\b(?:wet|rain\w*|snow\w*|moist|damp|green\w*)\b/i;
const DRY = /\b(?:dry|cured|critical)\b/i;

/** The first that fits is taken. Wet fuels speak against a warning, and for its cancellation. */
const ON_ISSUING: Leaning[] = [
  NO_OBJECTION,
  IN_PART,
  LATER,
  NO,
  [WET, 'refuse'],
  [/\bcancel/i, 'refuse'],
  YES,
  [DRY, 'approve'],
];
const ON_CANCELLING: Leaning[] = [
  NO_OBJECTION,
  IN_PART,
  LATER,
  NO,
  [/\bkeep/i, 'refuse'],
  [DRY, 'refuse'],
  [/\bcancel/i, 'approve'],
  YES,
  [WET, 'approve'],
];

/** A guess, good only for the order of the buttons. */
export function likelyVerdict(text: string, verb: Verb): Reply['verdict'] | undefined {
  // "I can't find the button" is about the bot, and no view on the weather.
  if (/\b(?:ca|do|wo)n['’]?t (?:find|see|open|click|press)\b.{0,20}\b(?:button|link|form)/i.test(text))
    return undefined;
  return (verb === 'cancel' ? ON_CANCELLING : ON_ISSUING).find(([pattern]) => pattern.test(text.slice(0, 500)))?.[1];
}
