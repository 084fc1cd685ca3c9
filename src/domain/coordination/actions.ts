import type { Instant } from '../../base/time.js';
import type { FireEvent, Hours } from '../event/types.js';
import type { Actor, By, Coordination, InEffect, Issuance, OfficeEntry, OnFeed, Part, Route, Seat } from './state.js';

/** What a contact says, by any route. */
export type Reply = { note?: string } & (
  | { verdict: 'approve' | 'refuse' | 'defer' | 'direct' }
  /** With no period, the zones keep their times. */
  | { verdict: 'changes'; zones: string[]; period?: Hours }
  | { verdict: 'time'; until: Instant }
);

/** `revision` is that of the card or form which the person was looking at. */
export type UserAction =
  /** `saw` is the version at which the edit was begun. It answers no note that came after that. */
  | { type: 'revise'; office: string; part: Part | null; before: InEffect[]; revision: number; saw?: number }
  | { type: 'acceptChanges'; revision: number }
  | { type: 'handOver'; to: string }
  | { type: 'includeStep'; step: string; included: boolean }
  | { type: 'enter'; office: string; entry: OfficeEntry }
  | { type: 'editEmail'; email: NonNullable<Coordination['email']> }
  | { type: 'sendToOffices'; revision: number; reason?: string }
  | { type: 'sendToContacts'; revision: number; reason?: string }
  | { type: 'answerAsOffice'; office: string; agree: boolean; revision: number }
  | { type: 'answer'; ask: number; revision: number; reply: Reply; via: 'button' | 'email' }
  | { type: 'explain'; ask: number; note: string }
  | { type: 'recordCall'; seat: Seat; revision: number; reply: Reply | { verdict: 'rang-out'; note?: string } }
  | { type: 'goAhead'; step: string; revision: number; reason: string; reading?: string }
  | { type: 'refreshText'; office: string }
  | { type: 'markIssued'; office: string; version: number; text?: string }
  | { type: 'notIssued'; issuance: number }
  /** `version` is that of the latest note which the lead was shown. */
  | { type: 'heedNotes'; version: number }
  | { type: 'stayIn'; office: string }
  | { type: 'followUp'; item: string }
  | { type: 'note'; text: string; place: string; edited?: boolean; ask?: number; told?: string[] }
  | { type: 'discard'; joined?: number };

/** Things that happen to a coordination with nobody asking. */
export type Occurrence =
  | { type: 'wake' }
  | { type: 'rolesChanged'; by?: By }
  | { type: 'seenDone'; item: string; by: 'mail' | 'feed' }
  | { type: 'confirmed'; issuance: number; without?: string[]; onFeed?: OnFeed }
  /** A product that no draft led to. */
  | { type: 'wentOut'; issuance: Omit<Issuance, 'at'> }
  | { type: 'regained'; office: string; zones: string[]; reissued?: boolean }
  | { type: 'clockSetBack' }
  | { type: 'renumbered'; office: string }
  | { type: 'receipt'; ask: number; route: Route; failure?: string }
  /** `zones` went out as this draft meant them to; `before` is what is in effect now. */
  | {
      type: 'productSeen';
      office: string;
      zones: string[];
      restated: string[];
      /** The zones in which the product came from another draft. */
      others?: string[];
      text?: string;
      /** No product came: one was taken back. */
      takenBack?: boolean;
      /** Zones that were marked issued, but that the product on the feed lacks. */
      unissued?: string[];
      /** The office's part as it was before the product that is taken back. */
      restored?: Part;
      /** The statements in effect, newest first, for a draft that changes one. */
      statements?: FireEvent[];
      before: InEffect[];
    };

export type Action = (UserAction & { actor: Actor }) | Occurrence;

export type ActionOf<Type extends Action['type']> = Extract<Action, { type: Type }>;
