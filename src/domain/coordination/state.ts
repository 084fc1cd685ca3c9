import type { Instant } from '../../base/time.js';
import type { EventName, FireEvent, Forecast, Hours, ZoneHeadline } from '../event/types.js';
import type { Atlas, PlanZone } from '../plan/atlas.js';
import type { FuelValues } from '../plan/fuels.js';
import type { Occasion } from '../plan/schema.js';
import type { CriteriaChange } from '../plan/workspace.js';
import type { Bullet, Pds } from '../product/types.js';

export type Kind = 'watch' | 'warning' | 'statement';

/** What the forecaster set out to do. What each zone needs follows from the ledger: see `occasionOf`. */
export type Verb = 'draft' | 'upgrade' | 'extend' | 'update' | 'cancel' | 'correct';

/** Zones, each with its times. */
export type Scope = Record<string, Hours>;

/** The forecaster's own words. What is left out is written from the weather. */
export interface Words {
  why?: string;
  area?: string;
  overviewHeadline?: string;
  overview?: string;
  bullets?: Bullet[];
  /** The free text of a cancellation or a statement. */
  note?: string;
}

/** What an office's part took of its last product's overview. Words that differ from these are the forecaster's own. */
export interface CarriedOverview extends Pick<Words, 'overviewHeadline' | 'overview'> {
  leftOut: string[];
}

/** One office's share of a draft. Each office issues its own product. */
export interface Part extends Forecast {
  office: string;
  zones: string[];
  /** Each zone's own hours, where they differ. The part's hours then take in all of them. */
  byZone?: Scope;
  words: Words;
  /** Why the office goes on although the criteria are not met. */
  reason?: string;
  /** The contact who asked for it. */
  requestedBy?: string;
  /** The zones that were added after they asked. */
  unrequested?: string[];
  /** Their role, when they asked through the bot. */
  requestedRole?: string;
  /** The event that this part moves, even to times that do not overlap its old ones. */
  replaces?: EventName;
  /** The event before this change. `weather` and `days` already hold what carries over from it. */
  was?: FireEvent;
  /** Left out, the event's own stands. Null takes it away. */
  pds?: Pds | null;
}

/** A headline that the ledger had in effect. */
export type InEffect = ZoneHeadline;

/** Who did something, as the record shows them. */
export interface By {
  name: string;
  slack?: string;
}

export type Route = 'slack' | 'mail';

/** One person, in one role, in one step. */
export interface Seat {
  step: string;
  /** A role or an office. */
  party: string;
  /** Null when the workspace lists nobody. An office is its own person. */
  person: string | null;
}

/** Where a person's messages go. */
export interface Address {
  slack?: string;
  email?: string;
}

/** A question put to one person, or to one office. */
export interface Ask extends Seat {
  id: number;
  rung: number;
  scope: Scope;
  /** The offices whose zones these are. */
  offices: string[];
  routes: Route[];
  hasPhone: boolean;
  /** Set when they had said that they are away until then. */
  away?: Instant;
  /** It only shows a role's new holder the approval that they have taken over. */
  inherited?: boolean;
  /** Where it went. The first release did not record that. */
  address?: Address;
}

export interface OpenAsk extends Ask {
  at: Instant;
  revision: number;
  delivered: Route[];
  failed: Route[];
  /** The lead phoned, and nobody picked up. */
  rangOut: boolean;
  /** Zones that must be asked about afresh, since the weather has fallen short of the criteria. */
  outdated?: string[];
  /** Its person left the role, and it went to whoever came next. */
  moved?: boolean;
  /** They wrote in place of answering, and the chain waits. */
  paused?: { since: Instant; until: Instant };
}

/** `defer` leaves it to the forecaster; `direct` is a relaying office saying to ask its contacts. */
export type Verdict = 'approve' | 'changes' | 'refuse' | 'defer' | 'direct';

export type Via = 'button' | 'email' | 'call' | 'status';

export interface Answer extends Seat {
  verdict: Verdict;
  seen: Scope;
  granted: Scope;
  note?: string;
  via: Via;
  /** When the fuel status was set that stands as this answer. */
  statusAt?: Instant;
  by: By;
  at: Instant;
  /** The coordination's version when it came. */
  version?: number;
  /** The zones for which the forecasters have dealt with its note. */
  heeded?: string[];
  /** Who gave it, when they have left the role since. `person` is then their successor, who may change it. */
  givenBy?: string;
}

export interface Hold extends Seat {
  zones: string[];
  until: Instant;
  at: Instant;
}

/** An office's part of the shared email template. */
export interface OfficeEntry {
  confidence?: string;
  worstCase?: string;
  remarks?: string;
}

/** A product as the feed showed it, with all that its office then had in effect. */
export interface OnFeed {
  text?: string;
  headlines: InEffect[];
  at: Instant;
}

export interface Issuance {
  /** The zones in which a watch that had no draft took the place of a warning. */
  downgraded?: string[];
  office: string;
  scope: Scope;
  occasions: Record<string, Occasion>;
  /** Zones that went out before they were cleared. */
  uncleared: string[];
  /** The hours in the feed's product, which may not be the draft's. */
  feedScope?: Scope;
  onFeed?: OnFeed;
  /** Missing when the feed brought the product. */
  by?: By;
  /** The product as the office was given it, when it was marked issued. */
  text?: string;
  at: Instant;
  /** Marked issued, and seen on the feed since. */
  confirmed?: boolean;
  /** The zones that the feed's product turned out to lack. They are no longer in `scope`. */
  without?: string[];
  /** A later product has upgraded or cancelled all of it. */
  superseded?: boolean;
  /** It was marked issued by mistake. Its zones move here, and it keeps its place, by which cards are known. */
  takenBack?: { scope: Scope; by: By; at: Instant };
}

/** A follow-up is done by a person, by the bot's own mail, or by a product seen on the feed. */
export interface Done {
  by: By | 'mail' | 'feed';
  at: Instant;
}

export interface Coordination {
  id: number;
  /** How many events it holds. */
  version: number;
  kind: Kind;
  verb: Verb;
  lead: string;
  draftedAt: Instant;
  /** What the plans have to say about this draft in particular. */
  prompts: string[];
  /** By office. */
  overviews?: Record<string, CarriedOverview>;
  /** An earlier draft that this one could join. */
  twin?: number;
  revision: number;
  parts: Record<string, Part>;
  /** By office: the revision that last changed its part, and the Slack users who wrote it. */
  revised: Record<string, { revision: number; authors: string[] }>;
  before: Record<string, { at: Instant; headlines: InEffect[] }>;
  /** Offices whose text was rebuilt because another product came out. */
  rebuilt: Record<string, Instant>;
  /** By office: zones left out since another product overtook the draft. An edit can put them back. */
  overtaken: Record<string, string[]>;
  /** Those of them that only wait for a product that was taken back to be issued after all. */
  setAside?: string[];
  /** Optional steps that the lead added or dropped. */
  included: Record<string, boolean>;
  entries: Record<string, OfficeEntry & { at: Instant; version: number }>;
  email?: { subject: string; text: string; version: number; revision: number };
  sentToOffices?: Instant;
  sentToContacts?: Instant;
  asks: OpenAsk[];
  answers: Answer[];
  holds: Hold[];
  goAheads: { step: string; scope: Scope; reason: string; reading?: string; by: By; at: Instant }[];
  /** By office: what it was last told is cleared, and the version and time of its text. */
  final: Record<string, { zones: string[]; version: number; at: Instant }>;
  issued: Issuance[];
  done: Record<string, Done>;
  /** When each reminder last went out, and how often. */
  notices: Record<string, { at: Instant; count: number }>;
  /** Offices that disagreed after adding zones, and have yet to say whether those stay in. */
  wavering: string[];
  /** Nobody drafted it: it holds the follow-ups of a product that came on the feed. */
  fromFeed?: boolean;
  /** An update so near the end that its text says that the event expires. */
  expiry?: boolean;
  /** Offices whose times ran out. */
  lapsed: string[];
  discarded?: { by: By; at: Instant; joined?: number };
  closed?: Instant;
}

export interface Reachable {
  name: string;
  routes: Route[];
  hasPhone: boolean;
  away?: Instant;
  address?: Address;
}

/** What the rules need to know besides the coordination itself. */
export interface RuleContext {
  /** Whom to phone in an office's place, while it is backed up. */
  backupPhone?: (office: string) => string | undefined;
  atlas: Atlas;
  /** Who answers for a role or an office in a zone. */
  people(party: string, zone: string): Reachable[];
  /** A contact's change to the criteria that holds in a zone at a time. */
  criteriaChange?(zone: PlanZone, at: Instant): CriteriaChange | undefined;
  /** The fuel values that count in a zone at present. */
  fuels?(zone: PlanZone): FuelValues;
  /** When and by whom a contact's status was set, if it is "critical" and still fresh. */
  criticalStatus?(zone: PlanZone, seat: Seat): { at: Instant; until: Instant; by: By } | undefined;
}

export interface Actor extends By {
  /** The offices that this person may act for. */
  offices: string[];
  /** Those among them that they act for only as a backup. */
  backingUp?: string[];
  /** The contact roles that this person fills, and under which name. */
  seats: { role: string; person: string }[];
  /** Their own roles in which a stand-in has the duty for now. They are still a contact, but answer no requests. */
  relieved?: { role: string; person: string }[];
}
