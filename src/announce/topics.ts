import type { Office, Significance, ZoneKind } from '../product/types.js';
import type { Area } from './areas.js';

/** The kinds of product that an office, a state or a place brings. */
export const ALERT_KINDS = ['FRW', 'RFW', 'SPS'];

/** Routine products, which a channel gets only by asking for one kind from one office. */
export const BULLETIN_NAMES: Record<string, string> = {
  FWF: 'Fire weather planning forecast',
  FWS: 'Spot forecast',
  RFD: 'Fire danger statement',
  PFW: 'Fire weather point matrix',
  AFW: 'Fire weather area matrix',
  HWO: 'Fire part of the hazardous weather outlook',
  AFD: 'Fire part of the forecast discussion',
};

export const STATES = (
  'AK AL AR AS AZ CA CO CT DC DE FL GA GU HI IA ID IL IN KS KY LA MA MD ME MI MN MO MP MS MT NC ND NE NH NJ NM NV NY ' +
  'OH OK OR PA PR RI SC SD TN TX UT VA VI VT WA WI WV WY'
).split(' ');

/** What one topic brings. Whatever is left out is not narrowed. */
export interface Interest {
  kinds: readonly string[];
  office?: string;
  significance?: Significance;
  state?: string;
  /** Codes by the kind of zone, since one code can mean two places. County codes go with the public zones. */
  zones?: Record<ZoneKind, string[]>;
}

/** What an office, a product, a headline or a state brings. Undefined for any other topic. */
export function codedInterest(topic: string, offices: ReadonlyMap<string, Office>): Interest | undefined {
  if (STATES.includes(topic)) return { kinds: ALERT_KINDS, state: topic };
  const [, significance, kind, id] = /^(?:FW\.([AW])(?:\.(?=.)|$)|([A-Z]{3})(?=...))?([A-Z]{3})?$/.exec(topic) ?? [];
  const station = offices.get(id ?? '')?.id4;
  // Products go by their station, which two of Alaska's ids share.
  const office = station && (/^[KP]/.test(station) ? station.slice(1) : id);
  if (id ? !office : !significance) return undefined;
  if (significance) return { kinds: ['RFW'], significance: significance === 'A' ? 'A' : 'W', office };
  if (!kind) return { kinds: ALERT_KINDS, office };
  return ALERT_KINDS.includes(kind) || kind in BULLETIN_NAMES ? { kinds: [kind], office } : undefined;
}

export function wantsProduct(interest: Interest, kind: string, office: string): boolean {
  return interest.kinds.includes(kind) && (interest.office ?? office) === office;
}

export function zoneKindOf(kind: string): ZoneKind {
  return kind === 'RFW' ? 'fire' : 'public';
}

/** Whoever follows watches also hears what becomes of one, and the same for warnings. */
export function wantsArea(interest: Interest, kind: string, office: string, { zone, hazard, was }: Area): boolean {
  const { significance, state = '', zones } = interest;
  return (
    wantsProduct(interest, kind, office) &&
    (!significance || significance === hazard || significance === was) &&
    zone.startsWith(state) &&
    (zones?.[zoneKindOf(kind)].includes(zone) ?? true)
  );
}
