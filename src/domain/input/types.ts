import type { Instant, Period } from '../../base/time.js';
import type { Atlas } from '../plan/atlas.js';
import type { Pds, ZoneKind } from '../product/types.js';

export type DraftField = 'zones' | 'times' | 'weather' | 'other';

export interface Problem {
  field: DraftField;
  message: string;
  /** A stretch of the text, as typed. Where there are suggestions, its first occurrence is the one meant. */
  typed: string;
  /** Each can take the place of `typed`. */
  suggestions: string[];
}

export interface ParseContext {
  atlas: Atlas;
  office: string;
  kind: ZoneKind;
  timeZone: string;
  now: Instant;
  /** The period being changed, which supplies what is left unsaid. */
  base?: Period;
  /** Each PDS of what is being changed. They supply what a line leaves unsaid of one. */
  marked?: readonly Pds[];
  /** The zones of the event being changed. A question about a name offers only these. */
  among?: readonly string[];
  /** What the caller can take beyond one plain period. A line that gives anything else comes back with a problem. */
  accepts?: readonly ('days' | 'pds')[];
}

export type ZoneContext = Pick<ParseContext, 'atlas' | 'office' | 'kind' | 'among'>;
export type TimeContext = Pick<ParseContext, 'timeZone' | 'now' | 'base'>;
