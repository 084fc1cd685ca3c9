import { unique } from '../../base/lists.js';
import { contains, overlaps, type Period } from '../../base/time.js';
import type { Pds } from '../product/types.js';
import { periodFrom } from './times.js';
import { END, problemAt, rule, type Span, type Token, type TypedLine } from './tokens.js';
import type { ParseContext, Problem } from './types.js';
import { isWeather } from './weather-rules.js';

export const PDS_RULE = rule(
  'pds',
  `(?:(?<no>no|not|non|without|drop|remove|no longer)[- ]+(?:the +|an? +)?|(?:as|make it) +(?:an? +)?)?` +
    `(?:pds|particularly dangerous(?: situation)?)(?: +(?:wording|tag))?${END}`,
);

/** The words after `pds` that may give it zones and hours of its own. They run to the next weather or reason. */
export function pdsClause(line: TypedLine, tokens: readonly Token[]): Span | undefined {
  const pds = tokens.find(({ kind }) => kind === 'pds');
  if (!pds || pds.groups.no) return undefined;
  const next = tokens.find((token) => token.from > pds.from && (isWeather(token) || token.kind === 'reason'));
  return { from: pds.to, to: next?.from ?? line.text.length };
}

/** The PDS of the named zones. Zones that have none join that of the others. */
function oldsMeant(marked: readonly Pds[], named: readonly string[], periods: readonly Period[]): Pds[] {
  const left = marked.filter(
    ({ period }) => !period || periods.length === 0 || periods.some((own) => overlaps(own, period)),
  );
  const own = left.filter(({ zones }) => zones?.some((zone) => named.includes(zone)));
  return own.length > 0 ? own : left;
}

/** A PDS stays in its zones, and in the office's words for a part of them, unless a change names others. */
export function placeAfter(olds: readonly Pds[], named: readonly string[]): Omit<Pds, 'period'> {
  const held = unique(olds.flatMap(({ zones }) => zones ?? []));
  const zones = named.length > 0 ? [...named] : held;
  const { where, inOverview } = olds[0] ?? {};
  const stays = where && zones.every((zone) => held.includes(zone)) && olds.every((old) => old.where === where);
  return { ...(zones.length > 0 && { zones }), ...(stays && { where }), ...(stays && inOverview && { inOverview }) };
}

/** In a warning that runs past midnight, `2am-6am` is on the day that it ends. */
function hoursWithin(line: TypedLine, times: Token[], setting: ParseContext): ReturnType<typeof periodFrom> {
  const { base } = setting;
  const first = periodFrom(line, times, setting);
  if (!base || (first.period && overlaps(base, first.period))) return first;
  const last = periodFrom(line, times, { ...setting, base: { start: base.end - 1, end: base.end } });
  return last.period && contains(base, last.period) ? last : first;
}

/** What a line says of a Particularly Dangerous Situation, which must lie within the draft's zones and periods. */
export function pdsFrom(
  line: TypedLine,
  [token, again]: readonly Token[],
  own: { zones: string[]; times: Token[] },
  draft: { zones: readonly string[]; periods: readonly Period[] },
  setting: ParseContext,
): { pds?: Pds | null; problems: Problem[] } {
  if (!token) return { problems: [] };
  const refused = (message: string): { problems: Problem[] } => ({
    problems: [problemAt(line, token, 'other', message)],
  });
  if (!setting.accepts?.includes('pds')) return refused('A Particularly Dangerous Situation cannot be given here.');
  if (again) return refused('Write "pds" once, followed by its zones and hours.');
  if (token.groups.no) return { pds: null, problems: [] };
  const outside = draft.zones.length > 0 && !setting.base && own.zones.find((zone) => !draft.zones.includes(zone));
  if (outside)
    return refused(`${setting.atlas.find(outside, setting.kind)?.name} is in the PDS, but not in the warning.`);
  if (
    draft.periods.length > 1 &&
    own.times.length > 0 &&
    !own.times.some(({ kind }) => kind === 'day' || kind === 'date')
  )
    return refused('Say which day the PDS is on, as in "pds sat 2-5pm".');
  const named = own.zones.length > 0 ? own.zones : draft.zones;
  // With no zones or hours, `pds` is for the whole warning.
  const olds = named.length + own.times.length > 0 ? oldsMeant(setting.marked ?? [], named, draft.periods) : [];
  const readings = (olds.length > 0 ? olds : [{}]).map((old: Pds) => {
    const read = hoursWithin(line, own.times, { ...setting, base: old.period ?? draft.periods[0] ?? setting.base });
    return { ...read, period: own.times.length > 0 ? read.period : old.period };
  });
  if (unique(readings.map(({ period }) => JSON.stringify(period))).length > 1)
    return refused(
      'The PDS has different hours in different zones. Name its zones, or give a day, a start and an end.',
    );
  const { period, problems = [] } = readings[0] ?? {};
  if (
    period &&
    draft.periods.length > 0 &&
    !draft.periods.some(({ start, end }) => start <= period.start && period.end <= end)
  )
    return refused("The hours of the PDS must lie within the warning's.");
  const place = olds.length > 0 ? placeAfter(olds, named) : own.zones.length > 0 && { zones: own.zones };
  return { pds: { ...place, ...(period && { period }) }, problems };
}
