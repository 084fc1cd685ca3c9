import { unique } from '../../../base/lists.js';
import type { Reply } from '../../../domain/coordination/actions.js';
import { statusAnswer } from '../../../domain/coordination/fuel-status.js';
import type { Standing } from '../../../domain/coordination/standing.js';
import { isDowngrade, isOffice, type Step } from '../../../domain/coordination/steps.js';
import type { DraftView } from '../view.js';
import { productName, zoneNames } from './names.js';

/** The words for one kind of request, wherever it is put, answered or recorded. */
export interface RequestWords {
  /** It follows "asks for your decision on". */
  question: string;
  /** For an email's subject, as in "fuels decision needed". */
  needed: string;
  /** What a no would mean, where that is not plain. */
  ifNo?: string;
  buttons: Record<Reply['verdict'], string>;
  /** The choices in Record a call. */
  outcomes: Record<Reply['verdict'], string>;
  /** These go before the zones, in the record. */
  said: Record<'approve' | 'changes' | 'refuse' | 'leftOut', string>;
  /** The field in which a contact picks zones. */
  zones: { label: string; hint: string };
}

const BUTTONS = {
  approve: 'Approve',
  changes: 'Approve with changes',
  refuse: 'Do not issue',
  time: 'Need time',
  direct: 'Ask them directly',
  defer: 'Cannot judge the fuels',
};

const NEW: RequestWords = {
  question: 'the fuels',
  needed: 'fuels decision needed',
  buttons: BUTTONS,
  outcomes: {
    ...BUTTONS,
    approve: 'Approved',
    changes: 'Approved with changes',
    time: 'Needs time',
    direct: 'Ask its contacts directly',
  },
  said: { approve: 'approved', changes: 'approved with changes:', refuse: 'said do not issue for', leftOut: 'not' },
  zones: { label: 'Zones approved', hint: 'Remove those where it should not go out.' },
};

function cancellation(name: string): RequestWords {
  const labels = { approve: 'Cancel it', changes: 'Cancel part of it', refuse: 'Keep it' };
  return {
    question: `cancelling the ${name}`,
    needed: 'cancel it or keep it?',
    buttons: { ...NEW.buttons, ...labels },
    outcomes: { ...NEW.outcomes, ...labels },
    said: {
      approve: 'agreed to cancel it for',
      changes: 'agreed to cancel part of it:',
      refuse: `said to keep the ${name} in effect for`,
      leftOut: 'keep it for',
    },
    zones: { label: 'Zones to cancel', hint: 'Remove those where it should stay in effect.' },
  };
}

/** A request about something that a no leaves as it is. */
function step(noun: string, question: string, ifNo?: string): RequestWords {
  const said = { ...NEW.said, approve: `approved the ${noun} for`, refuse: `said do not issue the ${noun} for` };
  return { ...NEW, question, needed: `decision needed on the ${noun}`, ifNo, said };
}

/** A zone that joins an upgrade with no watch of its own gets a new warning. */
function unwatched({ state }: DraftView, zones: readonly Standing[]): Standing[] {
  return state.verb === 'upgrade' ? zones.filter(({ occasion }) => occasion === 'first') : [];
}

/** The draft as it is put to someone who is asked about these zones alone. */
export function asAsked(view: DraftView, zones: readonly Standing[]): DraftView {
  const isNew = zones.length > 0 && unwatched(view, zones).length === zones.length;
  return isNew ? { ...view, state: { ...view.state, verb: 'draft' } } : view;
}

/** What a no would mean in these zones. */
export function ifNoText(view: DraftView, zones: readonly Standing[]): string | undefined {
  const codes = unwatched(view, zones).map(({ code }) => code);
  if (isDowngrade(view.state))
    return 'This watch would take the place of a warning. Do not issue leaves the warning in effect.';
  if (codes.length === 0) return requestWords(view).ifNo;
  const rest = codes.length < zones.length ? ' Elsewhere, Do not issue leaves the watch in effect.' : '';
  return `There is no watch for ${zoneNames(view, codes)} at these times, so this is a new ${productName('warning')} there.${rest}`;
}

export function requestWords({ state }: Pick<DraftView, 'state'>): RequestWords {
  const { kind, verb } = state;
  const name = productName(kind);
  const stays = `Do not issue leaves the ${kind} as it is now.`;
  switch (verb) {
    case 'cancel':
      return cancellation(name);
    case 'upgrade':
      return step('upgrade', `upgrading the watch to a ${name}`, 'Do not issue leaves the watch in effect.');
    case 'extend':
      return step('change', `changing the times or area of the ${name}`, stays);
    case 'update':
      return step('update', `updating the ${name}`, stays);
    case 'correct':
      return step('correction', `correcting the ${name}`, stays);
    case 'draft':
      return kind === 'statement' ? step('statement', 'a public statement about the fire danger') : NEW;
  }
}

/** Why the offices want to cancel. */
export function cancelReason({ state }: DraftView): string {
  if (state.verb !== 'cancel') return '';
  const reasons = unique(Object.values(state.parts).flatMap(({ words, reason }) => words.note ?? reason ?? []));
  return reasons.length > 0 ? `Reason: ${reasons.map((reason) => `“${reason}”`).join(' ')}` : 'No reason was given.';
}

function askingText(view: DraftView, step: Step, party: string): string {
  const { lead, verb } = view.state;
  const { question } = requestWords(view);
  if (isOffice(party)) return `${lead} asks you to get a decision on ${question} for ${step.name}, and enter it here.`;
  const ask = view.state.asks.findLast((each) => each.step === step.key && each.party === party);
  if (ask && statusAnswer(view.state, ask)) {
    return `Your fuel status of "critical" stands as your approval, so ${lead} need not wait for you. You may still object.`;
  }
  if (step.needs === 'approval') return `${lead} asks for your decision on ${question}.`;
  return `${lead} is ${verb === 'draft' ? 'preparing this' : question}. It does not wait for your answer, but you may object.`;
}

/** What a contact is asked for, why, and what a no would mean. */
export function requestText(view: DraftView, step: Step, party: string): string {
  const ask = view.state.asks.findLast((each) => each.step === step.key && each.party === party);
  const zones = view.zones.filter(({ code }) => ask?.scope[code]);
  const again = view.events.some((event) => event.type === 'approvalLapsed' && event.step === step.key);
  const statusWent = view.events.some(
    (event) => event.type === 'answerWithdrawn' && event.byStatus && event.step === step.key && event.party === party,
  );
  return [
    askingText(asAsked(view, zones), step, party),
    again && 'The weather was changed to below the criteria, so the earlier approval no longer counts.',
    statusWent && 'Your earlier fuel status no longer stands as your approval.',
    cancelReason(view),
    ifNoText(view, zones),
  ]
    .filter(Boolean)
    .join(' ');
}
