import type { Instant, Period } from '../../base/time.js';

/** `A` is a Fire Weather Watch and `W` a Red Flag Warning. */
export type Significance = 'A' | 'W';

export const HEADLINE_NAMES: Record<Significance, string> = { A: 'Fire Weather Watch', W: 'Red Flag Warning' };

export type VtecAction = 'NEW' | 'CON' | 'EXT' | 'EXA' | 'EXB' | 'UPG' | 'CAN' | 'EXP' | 'COR' | 'ROU';

export interface Vtec {
  /** `O` operational, `T` test, `E` or `X` experimental. */
  productClass: string;
  action: VtecAction;
  /** Four letters, as in `KMKX`. */
  office: string;
  phenomenon: string;
  significance: string;
  etn: number;
  /** Null where the line prints zeros. */
  start: Instant | null;
  end: Instant | null;
}

export interface Bullet {
  label: string;
  text: string;
}

export interface Segment {
  zones: string[];
  /** In the order of `zones`; empty when the names line is missing or cannot be paired with the codes. */
  zoneNames: string[];
  /** The purge time, which is not the end of the event. */
  expires: Instant | null;
  vtec: Vtec[];
  /** Unwrapped, without their ellipses. */
  headlines: string[];
  bullets: Bullet[];
  text: string;
}

export interface Product {
  /** `RFWMKX`; its first three letters are the kind of product. */
  pil: string;
  /** `MKX` */
  office: string;
  issued: Instant;
  correction: boolean;
  test: boolean;
  /** Whether it concerns fire weather. */
  fire: boolean;
  overview: { headline: string; text: string } | null;
  segments: Segment[];
  /** Oddities that did not stop the reading. */
  warnings: string[];
  /** Without the wire's control characters and doubled newlines. */
  text: string;
}

/** The last word on one event in one zone. */
export interface LedgerEntry extends Period {
  zone: string;
  significance: Significance;
  /** The UTC year in which the event got its number. */
  year: number;
  etn: number;
  /** The last action, never COR. CAN and UPG end the entry; EXP may come before its end. */
  action: VtecAction;
  issued: Instant;
  bullets: Bullet[];
  /** What its headline said that it is for, such as `DRY LIGHTNING`. */
  reason?: string;
  /** Where its headline said that it is for, such as `THE NORTHERN COUNTIES`. */
  area?: string;
  /** The zones that its words were written for, some of which a later product may have dealt with alone. */
  segment?: string[];
  pds?: Pds;
}

/** One office's watches and warnings. */
export interface Ledger {
  entries: LedgerEntry[];
  /** The last event number used, by year and significance, as in `{ '2025.W': 4 }`. */
  counters: Record<string, number>;
}

/** A watch or warning that is, or should be, in effect. */
export interface Headline extends Period {
  significance: Significance;
  zones: string[];
}

export interface Office {
  /** `MKX` */
  id: string;
  /** `KMKX` */
  id4: string;
  /** `National Weather Service Milwaukee/Sullivan WI` */
  nameLine: string;
  /** As it stands in "The National Weather Service in Milwaukee/Sullivan has issued". */
  city: string;
  timeZone: string;
  /** By kind of product; an office that does not issue a kind has no entry. */
  headings: Partial<Record<'RFW' | 'SPS', { wmo: string; pil: string }>>;
}

/** Fire and public zones share one code form, and sometimes a code. */
export type ZoneKind = 'fire' | 'public';

export interface Zone {
  code: string;
  kind: ZoneKind;
  name: string;
  office: string;
  timeZone: string;
}

/** What a forecaster expects, in °F, % and mph. A missing value is unknown, never zero. */
/** What makes the day dangerous. The causes set a product's headline, bullets and safety paragraph. */
export const CAUSES = [
  'wind',
  'humidity',
  'heat',
  'dry-lightning',
  'abundant-lightning',
  'lightning',
  'instability',
  'front',
] as const;

export type Cause = (typeof CAUSES)[number];

/** A Particularly Dangerous Situation. What is left out is the whole of the warning's zones or hours. */
export interface Pds {
  zones?: string[];
  period?: Period;
  /** The office's words for a part of the area, where they name no zone: `the higher terrain`. */
  where?: string;
  /** Set where only the overview gives those words, so that no segment can be said to hold the place. */
  inOverview?: boolean;
}

export interface Weather {
  /** `SW`, or `S to SW` */
  direction?: string;
  wind?: Range;
  gust?: number;
  humidity?: Range;
  temperature?: Range;
  /** The wind after a shift. */
  becoming?: { direction?: string; wind?: Range; gust?: number };
  /** The chance or coverage of thunderstorms, in percent. */
  thunder?: number;
  /** In inches. */
  rain?: number;
  /** Left out, they follow from the figures. */
  causes?: Cause[];
}

/** A single figure has `low` equal to `high`. */
export interface Range {
  low: number;
  high: number;
  /** Set for a limit, such as "under 20", whose figure is both `low` and `high`. */
  open?: 'under' | 'over';
  /** The limit takes in its own figure, as "20 or less" does. */
  inclusive?: boolean;
}
