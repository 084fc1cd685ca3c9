import { unique } from '../../../base/lists.js';
import type { Standing } from '../../../domain/coordination/standing.js';
import { zoneKindOf } from '../../../domain/coordination/steps.js';
import { forecastIn } from '../../../domain/coordination/zone-weather.js';
import { daysOf, weekdayOf } from '../../../domain/event/hours.js';
import { capitalised } from '../../../domain/plan/alternatives.js';
import { weatherPhrases } from '../../../domain/product/write/weather.js';
import { opening, templateOffices } from '../letters.js';
import type { Texts } from '../text.js';
import type { DraftView } from '../view.js';
import { timeZoneOf } from './names.js';
import { entryText, quoted } from './record.js';

/** What a contact needs of the email's opening: the lead's own paragraphs, and each office that has said something. */
export function remarkLines(view: DraftView): string[] {
  const { state } = view;
  const paragraphs = (from: DraftView): string[] =>
    opening(from)
      .text.split(/\n\s*\n/)
      .map((text) => text.trim());
  const stock = state.email ? paragraphs({ ...view, state: { ...state, email: undefined } }) : [];
  const written = state.email ? paragraphs(view).filter((text) => text && !stock.includes(text)) : [];
  const said = templateOffices(view).flatMap((office) => {
    const answer = state.answers.findLast(({ party }) => party === office);
    const agrees = answer?.verdict === 'approve' && !state.parts[office] && 'Agrees, and adds no zones.';
    const text = [agrees, entryText(state.entries[office] ?? {})].filter(Boolean).join(' ');
    return text ? `${office}: ${text}` : [];
  });
  return [...(written.length > 0 ? [`${state.lead} wrote:${quoted(written.join('\n\n'))}`] : []), ...said];
}

/** The forecast in full, with the wind's direction and gusts, which the criteria may leave out. */
export function forecastLines(view: DraftView, zones: readonly Standing[]): string[] {
  if (view.state.verb === 'cancel') return [];
  const offices = unique(zones.map(({ office }) => office));
  return offices.flatMap((office) => {
    const part = view.state.parts[office];
    const codes = zones.map(({ code }) => code);
    const days = part ? daysOf(forecastIn(view.state, part, codes)) : [];
    return days.flatMap(({ period, weather }) => {
      const day = days.length > 1 && weekdayOf(period.start, timeZoneOf(view, part?.zones[0]));
      const whose = [offices.length > 1 && office, day].filter(Boolean).join(', ');
      return Object.entries(weatherPhrases(weather)).flatMap(([element, text]) =>
        text ? `${capitalised(element)}${whose && ` (${whose})`}: ${text}` : [],
      );
    });
  });
}

/** Says "these zones" where the wording names exactly the ones that the request has listed. */
function withoutList(wording: string, names: readonly string[]): string {
  const literal = (name: string): string => name.replace(/[^\w\s]/g, '\\$&');
  const name = `(?:${names
    .toSorted((a, b) => b.length - a.length)
    .map(literal)
    .join('|')})`;
  const list = new RegExp(`${name}(?:(?:,? and |, |\\.\\.\\.)${name}){${names.length - 1}}(?: Count(?:y|ies))?`, 'gi');
  return wording
    .replace(list, (found) => (found === found.toUpperCase() ? 'THESE ZONES' : 'these zones'))
    .replace(/ FOR THESE ZONES$|^\* [A-Z ]+\.\.\.these zones\.$/gim, '')
    .replace(/\n{3,}/g, '\n\n');
}

/** The product's words without its codes and line breaks, which mean nothing to a forester and fill a phone's screen. */
export function draftWording({ ruleContext, state }: DraftView, texts: Texts, zones: readonly Standing[]): string {
  const codes = zones.map(({ code }) => code);
  const names = unique(codes.map((code) => ruleContext.atlas.find(code, zoneKindOf(state.kind))?.name ?? code));
  const segments = unique(zones.map(({ office }) => texts.draft[office]))
    .flatMap((text) => (text === undefined || typeof text === 'string' ? [] : text.segments))
    .filter((segment) => segment.zones.some((code) => codes.includes(code)));
  // A statement's call to action may be the contact's own, while a headline's safety text never changes.
  const wordings = segments.map(({ headlines, bullets, safety, vtec }) =>
    [...headlines, bullets, vtec.length > 0 ? '' : safety]
      .join('\n\n')
      .replace(/(?<=\S)\n *(?=\S)/g, ' ')
      .trim(),
  );
  const wording = unique(wordings).join('\n\n');
  return names.length > 1 ? withoutList(wording, names) : wording;
}
