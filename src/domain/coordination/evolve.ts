import { unique } from '../../base/lists.js';
import { answersWithout, approvalLapsed, heeded } from './amending.js';
import type { Event, EventOf } from './events.js';
import { followed } from './followed.js';
import { rewound } from './rewinding.js';
import { confirmed } from './slips.js';
import type { Coordination, Issuance, OpenAsk, Seat } from './state.js';

export function initialState(
  id: number,
  { kind, verb, part, before, prompts = [], twin, fromFeed, expiry, by, at }: EventOf<'drafted'>,
): Coordination {
  return {
    id,
    version: 1,
    kind,
    verb,
    lead: part.office,
    draftedAt: at,
    prompts,
    twin,
    fromFeed,
    expiry,
    revision: 1,
    parts: { [part.office]: part },
    revised: { [part.office]: { revision: 1, authors: by.slack ? [by.slack] : [] } },
    before: { [part.office]: { at, headlines: before } },
    rebuilt: {},
    overtaken: {},
    included: {},
    entries: {},
    asks: [],
    answers: [],
    holds: [],
    goAheads: [],
    final: {},
    issued: [],
    done: {},
    notices: {},
    wavering: [],
    lapsed: [],
  };
}

export function evolve(state: Coordination, event: Event): Coordination {
  const next = { ...state, version: state.version + 1 };
  return withOverview(Object.assign(next, changeOf(next, event)), event);
}

function withOverview(state: Coordination, { carries }: Event): Coordination {
  const part = carries && state.parts[carries.office];
  if (!part) return state;
  const { office, words, carried } = carries;
  return {
    ...state,
    parts: { ...state.parts, [office]: { ...part, words } },
    overviews: { ...state.overviews, [office]: carried },
  };
}

function begun(id: number, event: EventOf<'drafted'>): Coordination {
  return withOverview(initialState(id, event), event);
}

/** What each event last led to, and from which state or draft number. Neither events nor states are ever altered. */
const steps = new WeakMap<Event, { from: Coordination | number; to: Coordination }>();

function stepOnce<From extends Coordination | number, Next extends Event>(
  work: (from: From, event: Next) => Coordination,
  from: From,
  event: Next,
): Coordination {
  const known = steps.get(event);
  if (known?.from === from) return known.to;
  const to = work(from, event);
  steps.set(event, { from, to });
  return to;
}

/** Only the events that are new since the last replay of the same record cost anything. */
export function replay(id: number, events: readonly Event[]): Coordination {
  const [first, ...rest] = events;
  if (first?.type !== 'drafted') throw new Error(`The record of draft ${id} does not begin with a draft.`);
  return rest.reduce((state, event) => stepOnce(evolve, state, event), stepOnce(begun, id, first));
}

function changeOf(state: Coordination, event: Event): Partial<Coordination> {
  const { at } = event;
  switch (event.type) {
    case 'drafted':
      throw new Error(`Draft ${state.id} was begun twice.`);
    case 'revised':
      return revised(state, event);
    case 'ledgerMoved':
      return {
        before: { ...state.before, [event.office]: { at, headlines: event.before } },
        rebuilt: { ...state.rebuilt, [event.office]: at },
        ...followed(state, event),
        ...rewritten(state, event),
      };
    case 'overtaken': {
      const zones = [...(state.overtaken[event.office] ?? []), ...event.zones];
      const setAside = event.cause === 'unissued' && [...(state.setAside ?? []), ...event.zones];
      return { overtaken: { ...state.overtaken, [event.office]: zones }, ...(setAside && { setAside }) };
    }
    case 'regained': {
      const zones = state.overtaken[event.office]?.filter((zone) => !event.zones.includes(zone)) ?? [];
      const setAside = state.setAside?.filter((zone) => !event.zones.includes(zone));
      return { overtaken: { ...state.overtaken, [event.office]: zones }, setAside, closed: undefined };
    }
    case 'leadHandedOver':
      return { lead: event.to };
    case 'stepIncluded':
      return { included: { ...state.included, [event.step]: event.included } };
    case 'entryMade':
      return { entries: { ...state.entries, [event.office]: { ...event.entry, at, version: state.version } } };
    case 'emailEdited':
      return { email: { subject: event.subject, text: event.text, version: event.version, revision: event.revision } };
    case 'sentToOffices':
      return { sentToOffices: at };
    case 'sentToContacts':
      return { sentToOffices: state.sentToOffices ?? at, sentToContacts: at };
    case 'asked': {
      const ask = { ...event.ask, at, revision: state.revision, delivered: [], failed: [], rangOut: false };
      return { asks: [...state.asks, ask] };
    }
    case 'askMoved':
      return askMoved(state, event);
    case 'delivered':
      return withAsks(state, (ask) => ask.id === event.ask && { delivered: [...ask.delivered, event.route] });
    case 'undelivered':
      return withAsks(state, (ask) => ask.id === event.ask && { failed: [...ask.failed, event.route] });
    case 'rangOut':
      return withAsks(state, (ask) => sameSeat(ask, event) && { rangOut: true });
    case 'answered':
      return {
        answers: [...state.answers, { ...event, version: state.version }],
        holds: state.holds.filter((hold) => !sameSeat(hold, event)),
      };
    case 'answerWithdrawn':
      return {
        answers: answersWithout(state.answers, event.zones, (answer) => sameSeat(answer, event)),
        // Nobody was waiting on that question, so the contact's time starts again with the next.
        ...(event.byStatus &&
          withAsks(state, (ask) => sameSeat(ask, event) && { outdated: [...(ask.outdated ?? []), ...event.zones] })),
      };
    case 'approvalLapsed':
      return approvalLapsed(state, event);
    case 'notesHeeded':
      return { answers: heeded(state.answers) };
    case 'wavered':
      return { wavering: [...state.wavering, event.office] };
    case 'stayedIn':
      return { wavering: state.wavering.filter((office) => office !== event.office) };
    case 'explained': {
      const last = state.answers.findLast((answer) => sameSeat(answer, event));
      return { answers: state.answers.map((answer) => (answer === last ? { ...answer, note: event.note } : answer)) };
    }
    case 'timeAsked':
      return { holds: [...state.holds.filter((hold) => !sameSeat(hold, event)), event] };
    case 'wentAhead':
      return { goAheads: [...state.goAheads, event] };
    case 'cleared':
      return { final: { ...state.final, [event.office]: { zones: event.zones, version: state.version, at } } };
    case 'clockSetBack':
      return rewound(state, at);
    case 'textRefreshed':
      return rewritten(state, event);
    case 'issued': {
      const left = state.final[event.office]?.zones.filter((zone) => !event.scope[zone]) ?? [];
      const { [event.office]: _, ...others } = state.final;
      const final =
        left.length > 0 ? { ...others, [event.office]: { zones: left, version: state.version, at } } : others;
      return { issued: [...state.issued, event], final };
    }
    case 'notIssued': {
      const takeBack = ({ scope }: Issuance): Partial<Issuance> => ({
        scope: {},
        uncleared: [],
        takenBack: { scope, by: event.by, at },
      });
      return { ...withIssuance(state, event.issuance, takeBack), closed: undefined };
    }
    case 'confirmed':
      return {
        ...withIssuance(state, event.issuance, (out) => ({ ...confirmed(out, event.without), onFeed: event.onFeed })),
        ...(event.without && { closed: undefined }),
      };
    case 'superseded':
      return withIssuance(state, event.issuance, () => ({ superseded: event.superseded }));
    case 'followedUp':
      return { done: { ...state.done, [event.item]: { by: event.by, at } } };
    case 'noted': {
      const { ask: id, pausesUntil: until } = event;
      if (until === undefined) return {};
      return withAsks(state, (ask) => ask.id === id && { paused: { since: ask.paused?.since ?? at, until } });
    }
    case 'noticed':
      return { notices: { ...state.notices, [event.key]: { at, count: (state.notices[event.key]?.count ?? 0) + 1 } } };
    case 'lapsed':
      return { lapsed: [...state.lapsed, event.office] };
    case 'discarded':
      return { discarded: { by: event.by, at, joined: event.joined } };
    case 'closed':
      return { closed: at };
  }
}

function revised(state: Coordination, event: EventOf<'revised'>): Partial<Coordination> {
  const { office, part, by, at } = event;
  const revision = state.revision + 1;
  const { [office]: _, ...others } = state.parts;
  const authors = unique([...(state.revised[office]?.authors ?? []), ...(by.slack ? [by.slack] : [])]);
  return {
    revision,
    parts: part ? { ...state.parts, [office]: part } : others,
    revised: { ...state.revised, [office]: { revision, authors } },
    before: { ...state.before, [office]: { at, headlines: event.before } },
    overtaken: { ...state.overtaken, [office]: [] },
    lapsed: state.lapsed.filter((other) => other !== office),
    wavering: state.wavering.filter((other) => other !== office),
    // An edit answers the contacts' notes: the lead's for the whole draft, and another office's for its own zones.
    ...(!event.accepted && {
      answers: heeded(state.answers, office === state.lead ? undefined : (state.parts[office]?.zones ?? []), event.saw),
    }),
    ...rewritten(state, event),
  };
}

/** A new version of the office's final text, so that Mark issued on the old one is refused. */
function rewritten(state: Coordination, { office, at }: { office: string; at: number }): Partial<Coordination> {
  const final = state.final[office];
  return final ? { final: { ...state.final, [office]: { ...final, version: state.version, at } } } : {};
}

function askMoved(state: Coordination, { ask: id, to }: EventOf<'askMoved'>): Partial<Coordination> {
  const left = state.asks.find((ask) => ask.id === id);
  if (!left) return {};
  return {
    ...withAsks(state, (ask) => ask === left && { moved: true }),
    holds: state.holds.filter((hold) => !sameSeat(hold, left)),
    answers: state.answers.map((answer) =>
      sameSeat(answer, left)
        ? { ...answer, person: to, givenBy: answer.givenBy ?? answer.person ?? undefined }
        : answer,
    ),
  };
}

function withAsks(state: Coordination, change: (ask: OpenAsk) => Partial<OpenAsk> | false): Partial<Coordination> {
  const asks = state.asks.map((ask) => {
    const changed = change(ask);
    return changed ? { ...ask, ...changed } : ask;
  });
  return { asks };
}

function withIssuance(
  { issued }: Coordination,
  index: number,
  change: (issuance: Issuance) => Partial<Issuance>,
): Partial<Coordination> {
  return { issued: issued.map((issuance, at) => (at === index ? { ...issuance, ...change(issuance) } : issuance)) };
}

export function sameSeat(a: Seat, b: Seat): boolean {
  return a.step === b.step && a.party === b.party && a.person === b.person;
}
