import type { Instant } from '../../base/time.js';
import type { FireEvent } from '../event/types.js';
import type {
  Answer,
  Ask,
  By,
  CarriedOverview,
  Done,
  Hold,
  InEffect,
  Issuance,
  Kind,
  OfficeEntry,
  OnFeed,
  Part,
  Route,
  Scope,
  Seat,
  Verb,
  Via,
  Words,
} from './state.js';

export type Notice =
  | { about: 'send-soon' | 'send-missed' | 'decide-soon' | 'decide-missed'; plan: string; deadline: Instant }
  | { about: 'go-ahead' | 'nobody-left'; step: string }
  | { about: 'not-sent' }
  | { about: 'short'; office: string; lines: string[] }
  | { about: 'waiting'; start: Instant }
  | { about: 'not-issued' | 'follow-ups'; office: string; issuance?: number };

/** These are stored as they are. Add a type or an optional field; never change one. */
export type EventData =
  | {
      type: 'drafted';
      kind: Kind;
      verb: Verb;
      part: Part;
      before: InEffect[];
      prompts?: string[];
      twin?: number;
      fromFeed?: boolean;
      expiry?: boolean;
      by: By;
    }
  /** A null part takes the office's zones out. */
  | { type: 'revised'; office: string; part: Part | null; before: InEffect[]; by: By; accepted?: boolean; saw?: number }
  /**
   * `statement` is the one that the draft changes, as it now is. `left` has each zone's days that the product did not
   * take. `restored` is the part as it was before a product that has been taken back.
   */
  | { type: 'ledgerMoved'; office: string; before: InEffect[]; statement?: FireEvent; left?: Scope; restored?: Part }
  /** Another product ended or upgraded what the draft was about in these zones. */
  | { type: 'overtaken'; office: string; zones: string[]; cause?: 'cancelled' | 'warned' | 'unissued' }
  /** The product that overtook them was not issued after all. */
  | { type: 'regained'; office: string; zones: string[]; reissued?: boolean }
  | { type: 'leadHandedOver'; from: string; to: string; by: By }
  | { type: 'stepIncluded'; step: string; included: boolean; by: By }
  | { type: 'entryMade'; office: string; entry: OfficeEntry; by: By }
  /** `version` and `revision` are those that the lead was looking at. */
  | { type: 'emailEdited'; subject: string; text: string; version: number; revision: number; by: By }
  | { type: 'sentToOffices'; by: By }
  | { type: 'sentToContacts'; by: By }
  | { type: 'asked'; ask: Ask }
  /** The person in the role changed. `to` is null when nobody holds it now. With `back`, their absence ended. */
  | { type: 'askMoved'; ask: number; to: string | null; back?: boolean; by?: By }
  | { type: 'delivered'; ask: number; route: Route }
  | { type: 'undelivered'; ask: number; route: Route; reason: string }
  | ({ type: 'rangOut'; note?: string; by: By } & Seat)
  | ({ type: 'answered' } & Omit<Answer, 'at'>)
  | ({ type: 'explained'; note: string; by: By } & Seat)
  | ({ type: 'timeAsked'; via: Via; note?: string; by: By } & Omit<Hold, 'at'>)
  /** What this person said about these zones no longer stands. `byStatus` is for an approval whose fuel status has gone. */
  | ({ type: 'answerWithdrawn'; zones: string[]; byStatus?: boolean } & Seat)
  /** The weather was edited to below the criteria, so the step starts again for these zones. */
  | { type: 'approvalLapsed'; step: string; zones: string[] }
  /** The lead has read the contacts' notes, and nothing in the draft changes. */
  | { type: 'notesHeeded'; by: By }
  | { type: 'wavered'; office: string }
  | { type: 'stayedIn'; office: string; by: By }
  | { type: 'wentAhead'; step: string; scope: Scope; reason: string; reading?: string; by: By }
  /** All that the office may issue now. It can be fewer zones than before, or none. */
  | { type: 'cleared'; office: string; zones: string[]; added: string[]; withdrawn: string[] }
  | { type: 'textRefreshed'; office: string }
  | ({ type: 'issued' } & Omit<Issuance, 'at'>)
  /** `issuance` is a place in the coordination's `issued`. */
  | { type: 'notIssued'; issuance: number; by: By }
  /** `without` are the zones that were marked issued, but that the feed's product lacks. */
  | { type: 'confirmed'; issuance: number; without?: string[]; onFeed?: OnFeed }
  | { type: 'superseded'; issuance: number; superseded: boolean }
  | { type: 'followedUp'; item: string; text: string; office: string; by: Done['by'] }
  /** Words about the draft. `place` is the office or role whose card it is, and `ask` the writer's own request. */
  | {
      type: 'noted';
      text: string;
      place: string;
      edited?: boolean;
      /** The offices that had these words by another way. */
      told?: string[];
      ask?: number;
      pausesUntil?: Instant;
      by: By;
    }
  | { type: 'noticed'; key: string; notice: Notice }
  /** The times of the events before this one may be too late. */
  | { type: 'clockSetBack' }
  | { type: 'lapsed'; office: string }
  | { type: 'discarded'; joined?: number; by: By }
  | { type: 'closed' };

export type Event = EventData & { at: Instant } & {
  /** Set where the event gave an office's part another overview. `words` are the part's from then on. */
  carries?: { office: string; words: Words; carried: CarriedOverview };
};

export type EventOf<Type extends Event['type']> = Extract<Event, { type: Type }>;
