import { listText, unique } from '../../../base/lists.js';
import { dayNumber, type Period } from '../../../base/time.js';
import { weekdayOf } from '../../event/hours.js';
import { byDay } from '../day-bullets.js';
import { HEADLINE_NAMES, type Weather } from '../types.js';
import { areaNames, discussionCounties, proseName } from './area.js';
import { defaultReason } from './causes.js';
import { phrasesByDay, stillAhead } from './days.js';
import { headlineText, proseText, viewpointOf } from './layout.js';
import { toMinute } from './periods.js';
import { dayPartsPhrase, hoursPhrase, timePhrase } from './phrases.js';
import { fragment } from './typed.js';
import type { DayWeather, WritingContext } from './types.js';

const NAMES = { watch: HEADLINE_NAMES.A, warning: HEADLINE_NAMES.W, statement: 'Special Weather Statement' };

export interface PiecesRequest extends Omit<WritingContext, 'issuedBy'> {
  kind: keyof typeof NAMES;
  cancelled?: boolean;
  /** A cancellation names its days, so that it is not taken for the end of what stays in effect. */
  namesDay?: boolean;
  /** It was issued earlier, and goes on unchanged. */
  continues?: boolean;
  zones: readonly string[];
  period: Period;
  weather?: Weather;
  /** In place of `weather`, for an event of several days. */
  days?: readonly DayWeather[];
  /** Whether any of it is a Particularly Dangerous Situation. */
  pds?: boolean;
  /** Whether that is so in only some of the zones or hours. */
  partPds?: boolean;
  reason?: string;
  /** Stands in place of the zones' names, except in the discussion. */
  area?: string;
  /** Those who approved it, whom the discussion names. */
  agencies?: readonly string[];
  /** Where the office grades the threat in its outlook. */
  threat?: { name: string; advice: string };
}

export interface Piece {
  label: string;
  text: string;
}

/** What the office's other products must say about a cleared one, ready to paste. */
export function companionPieces(request: PiecesRequest): Piece[] {
  const { kind, office, templates, test } = request;
  const zones = unique(request.zones).sort();
  const from = viewpointOf(zones, { ...request, issued: toMinute(request.issued) });
  const zoneNames = listText(zones.map((code) => proseName(code, request)));
  // These products are laid out by other zones, so a fire weather zone's number would tell their readers nothing.
  const named = areaNames(zones, request).short;
  const { days, periods } = stillAhead(request, from);
  const each = (phrase: (period: Period) => string): string => periods.map(phrase).join(' and ');
  const times = each((period) => hoursPhrase(period, from));
  const [timeZone] = from.timeZones;
  const dayOf = ({ start }: Period): string =>
    dayNumber(start, timeZone) <= dayNumber(from.issued, timeZone) ? 'today' : weekdayOf(start, timeZone);
  const dayNames = unique(periods.flatMap((period) => byDay(period, timeZone)).map(dayOf));
  const which = request.cancelled && request.namesDay ? ` for ${listText(dayNames)}` : '';
  const phrases = phrasesByDay(days, from);
  const data = {
    name: `${test ? 'Test ' : ''}${NAMES[kind]}${which}`,
    continues: request.continues ?? false,
    watch: kind === 'watch',
    statement: kind === 'statement',
    cancelled: request.cancelled ?? false,
    when: each((period) =>
      kind === 'statement'
        ? dayPartsPhrase(period, from)
        : timePhrase({ ...period, significance: kind === 'watch' ? 'A' : 'W' }, from),
    ),
    times,
    area: fragment(request.area ?? '') || (named.startsWith('fire weather zone') ? zoneNames : named),
    counties: discussionCounties(zones, request),
    pds: request.pds ?? false,
    partPds: request.partPds ?? false,
    zoneNames,
    reason: fragment(request.reason ?? '') || defaultReason(...days.map(({ weather }) => weather)),
    agencies: listText(unique(request.agencies ?? []).map(fragment)),
    threat: request.threat,
    ...phrases,
    // Where the zones' speeds differ, only a direction is left, which says nothing of the danger.
    wind: /\d/.test(phrases.wind) ? phrases.wind : '',
  };
  const render = (name: string): string => templates.render(`pieces/${name}`, data, office.id);
  return [
    { label: 'Planning forecast (FWF) headline', text: headlineText(fragment(render('forecast')).toUpperCase()) },
    { label: 'Outlook (HWO) paragraph', text: proseText(render('outlook')) },
    { label: 'Discussion (AFD) paragraph', text: proseText(render('discussion')) },
  ].filter(({ text }) => text !== '');
}
