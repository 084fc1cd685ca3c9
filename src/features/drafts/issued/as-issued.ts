// A forecaster may change anything at the workstation, so once the feed has shown a product it outranks its draft.

import { unique } from '../../../base/lists.js';
import type { InEffect, Issuance, Scope } from '../../../domain/coordination/state.js';
import { significanceOf } from '../../../domain/coordination/steps.js';
import { forecastOver } from '../../../domain/coordination/zone-weather.js';
import { scopeDifferences, weatherDifferences } from '../../../domain/event/difference.js';
import { eventOf } from '../../../domain/event/event.js';
import { hoursOf, isOnDaysOf, periodsOf, sharesHours } from '../../../domain/event/hours.js';
import type { DraftView } from '../view.js';
import { timeZoneOf, zoneNames } from '../wording/names.js';

export interface AsIssued {
  /** The office's part has the product's weather, and none of the draft's own words. */
  view: DraftView;
  scope: Scope;
  text: string | undefined;
  /** From the draft to the product. */
  differences: string[];
}

/** The headlines that a product left in a zone in place of these hours. */
export function headlinesFor(view: DraftView, all: readonly InEffect[], scope: Scope): InEffect[] {
  return Object.entries(scope).flatMap(([code, hours]) => {
    const own = all.filter((one) => one.zone === code && one.significance === significanceOf(view.state.kind));
    const sharing = own.filter((one) => sharesHours(one, hours));
    if (sharing.length > 0) return sharing;
    return own.filter((one) => isOnDaysOf(periodsOf(hours), [one], timeZoneOf(view, code)));
  });
}

export function asIssued(view: DraftView, issuance: Omit<Issuance, 'at'>): AsIssued {
  const { state } = view;
  const { office, onFeed } = issuance;
  const part = state.parts[office];
  const plain = { view, scope: issuance.scope, text: onFeed?.text ?? issuance.text, differences: [] };
  if (!onFeed || !part || state.kind === 'statement' || state.verb === 'cancel') return plain;
  const own = headlinesFor(view, onFeed.headlines, issuance.scope);
  const event = eventOf(own, onFeed.at);
  if (!event) return plain;

  const scope = event.zones;
  const zones = Object.keys(scope);
  const { start, end, timeZone } = event;
  const { weather, days } = forecastOver(own, onFeed.at) ?? event;
  // The real product's figures stand in place of those that each zone had before it.
  const was = part.was && { ...part.was, asWritten: [] };
  const words = { why: event.reason?.toLowerCase() };
  const real = { ...part, start, end, weather, days, was, byZone: scope, pds: event.pds ?? null, words };
  const meant = hoursOf(Object.values(issuance.scope).flatMap(periodsOf));
  const drafted = {
    weather: part.weather,
    days: part.days,
    start: meant.start,
    end: meant.end,
    zones: issuance.scope,
    timeZone,
    asWritten: [],
  };
  const names = (codes: string[]): string => zoneNames({ ...view, listed: undefined }, codes);
  const lacking = Object.keys(issuance.scope).filter((code) => !scope[code]);
  const figures = zones.map((code) => {
    const said = eventOf(
      own.filter(({ zone }) => zone === code),
      onFeed.at,
    );
    // What the draft left unsaid, the workstation fills in, and that is no difference.
    return said ? weatherDifferences(said, drafted).filter((line) => line.includes('→')) : [];
  });
  const differences = [
    ...(lacking.length > 0 ? [`leaves out ${names(lacking)}`] : []),
    ...scopeDifferences({ ...real, zones }, drafted, onFeed.at, {
      names,
      timeZoneOf: (code) => timeZoneOf(view, code),
    }),
    ...unique(figures.flat()).map((line) => {
      const where = zones.filter((_, index) => figures[index]?.includes(line));
      return where.length < zones.length ? `${names(where)}: ${line}` : line;
    }),
  ];
  return {
    ...plain,
    view: { ...view, state: { ...state, parts: { ...state.parts, [office]: real } } },
    scope,
    differences,
  };
}
