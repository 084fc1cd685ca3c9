import type { Templates } from '../../../base/templates.js';
import type { Instant, Period } from '../../../base/time.js';
import type { PlanZone } from '../../plan/atlas.js';
import type { Bullet, Office, Pds, Significance, Weather } from '../types.js';

/** The weather of one day of a longer event. */
export interface DayWeather {
  period: Period;
  weather: Weather;
}

/** What a forecaster says about some zones. Any of it may have been typed or pasted. */
export interface Wording {
  weather?: Weather;
  /** In place of `weather`, for an event of several days. A day that has passed is left out of the text. */
  days?: readonly DayWeather[];
  /** Left out, the last product's stands. Null takes it away. */
  pds?: Pds | null;
  /** Where set, `pds` speaks only of these hours, and the zone's other warnings keep theirs. */
  pdsWithin?: Period;
  /** Follows FOR in the headline. */
  reason?: string;
  /** Set where nobody typed `reason`, so that events whose causes differ keep their own. */
  isReasonImplied?: boolean;
  /** The hours of the events that this wording is for. The zone's other events keep their reasons. */
  about?: readonly Period[];
  /** These replace the last product's. One with no text removes the bullet of that label. */
  bullets?: Bullet[];
  /** The last product's bullets as a change leaves them. They also serve a zone that had no last product. */
  carried?: Bullet[];
  /** Set where the zone has words of its own, and takes only a number from an event that it joins. */
  standsAlone?: boolean;
  /** The weather of a watch on a warning's day, or the reverse, which this wording leaves as it is. */
  beside?: { significance: Significance; bullets: Bullet[] };
  /** Free text, such as why an event is cancelled. */
  note?: string;
  /** Stands in place of the plan's names for the area. */
  area?: string;
}

/** What the writer needs to know of a zone. */
export type NamedZone = Pick<PlanZone, 'name' | 'timeZone' | 'plan' | 'part' | 'counties'> & {
  /** What prose calls a zone that bears the name of a county, and is only part of it. */
  partName?: string;
};

/** What every product needs. */
export interface WritingContext {
  office: Office;
  /** A backup office that issues for `office`. */
  issuedBy?: Office;
  issued: Instant;
  zone(code: string): NamedZone | undefined;
  test?: boolean;
  templates: Templates;
}

export interface RfwWords extends WritingContext {
  wording?(code: string): Wording | undefined;
  overview?: { headline: string; text: string };
  forbidden?(code: string, significance: Significance): readonly string[];
}

export interface WrittenSegment {
  zones: string[];
  /** The lines as printed. */
  vtec: string[];
  /** Unwrapped, without their ellipses. */
  headlines: string[];
  /** Wrapped and ready to paste; empty when there are none. */
  bullets: string;
  /** Wrapped and ready to paste, without the heading above it; empty when there is none. */
  safety: string;
}

export interface Written {
  text: string;
  segments: WrittenSegment[];
  /** Wrapped and ready to paste; empty when there is none. */
  overview: string;
}
