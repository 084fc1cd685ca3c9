import { unique } from '../../../base/lists.js';
import { HOUR } from '../../../base/time.js';
import type { EventOf } from '../../../domain/coordination/events.js';
import { zoneKindOf } from '../../../domain/coordination/steps.js';
import { personOf } from '../../../domain/plan/workspace.js';
import type { DraftView } from '../view.js';
import { seatName, when } from './names.js';

/** For this long after someone's words, an office's further replies may be meant for them too. */
const STILL_ANSWERING = HOUR;

/** The lead, and each office that has zones in the draft under this role's plan. */
export function officesHearing({ state, ruleContext }: DraftView, role: string): string[] {
  const isTheirs = (code: string): boolean =>
    ruleContext.atlas.find(code, zoneKindOf(state.kind))?.plan?.roles[role] !== undefined;
  const parts = Object.values(state.parts).filter(({ zones }) => zones.some(isTheirs));
  return unique([state.lead, ...parts.map(({ office }) => office)]);
}

/** For an office that writes in its thread just after someone else's words, and may think that it is answering them. */
export function notPassedBack(view: DraftView, office: string, words: string): string | undefined {
  const said = view.events.filter((event) => event.type === 'noted' || event.type === 'explained');
  const last = said.findLast((event) => (event.type === 'noted' ? event.place : event.party) !== office);
  if (office !== view.state.lead || !last) return undefined;
  if (last !== said.at(-1) && view.now - last.at > STILL_ANSWERING) return undefined;
  const ask = last.type === 'noted' ? view.state.asks.find(({ id }) => id === last.ask) : last;
  const name = last.type === 'noted' ? last.by.name : seatName(view, last);
  const phone = ask && personOf(view.workspace, ask)?.phone;
  if (/(?:^|\s)@\w/.test(words) && !words.includes(`@${name}`))
    return 'That is on the record, but has gone to nobody outside this channel. To reach them, phone or message them.';
  return `That is on the record, but has not gone to ${name}. To answer them, phone${phone ? ` ${phone}` : ''} or message them.`;
}

/** What the lead needs beside a contact's words: that they decide nothing, and the number to ring. */
export function wordsAdvice(view: DraftView, { ask: id, pausesUntil }: EventOf<'noted'>): string[] {
  const ask = view.state.asks.find((each) => each.id === id);
  if (!ask) return [];
  const phone = !ask.moved && personOf(view.workspace, ask)?.phone;
  return [
    ...(pausesUntil ? [`That is not an answer. Nobody else is asked before ${when(view, pausesUntil)}.`] : []),
    ...(phone ? [`📞 ${seatName(view, ask)}, ${phone}`] : []),
  ];
}
