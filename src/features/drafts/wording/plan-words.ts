import { unique } from '../../../base/lists.js';
import { type Instant, local } from '../../../base/time.js';
import { comparisons } from '../../../domain/coordination/comparisons.js';
import type { Standing } from '../../../domain/coordination/standing.js';
import type { Kind, Part, RuleContext } from '../../../domain/coordination/state.js';
import { zoneKindOf } from '../../../domain/coordination/steps.js';
import { inArea, type PlanZone } from '../../../domain/plan/atlas.js';
import { verdictOf } from '../../../domain/plan/findings.js';
import type { StatementRequest } from '../../../domain/product/write/statement.js';
import { sentence } from '../../../domain/product/write/typed.js';
import type { DraftView } from '../view.js';

function zonesOf(ruleContext: RuleContext, kind: Kind, codes: readonly string[]): PlanZone[] {
  return codes.flatMap((code) => ruleContext.atlas.find(code, zoneKindOf(kind)) ?? []);
}

function inSeason(day: string, { from, until }: { from: string; until: string }): boolean {
  return from <= until ? from <= day && day <= until : from <= day || day <= until;
}

/** A statement's wording: the forecaster's, with the plan's headline and whatever notices are in season. */
export function statementWords(
  ruleContext: RuleContext,
  part: Part,
  issued: Instant,
): Pick<StatementRequest, 'headline' | 'text' | 'callToAction' | 'notices'> {
  const zones = zonesOf(ruleContext, 'statement', part.zones);
  const timeZone = zones[0]?.timeZone ?? 'UTC';
  const day = local(Math.max(part.start, issued), timeZone);
  const [set] = zones.flatMap(({ plan }) => plan?.statement.headline ?? []);
  const usual = day.hasSame(local(issued, timeZone), 'day')
    ? set?.today
    : set?.later.replaceAll('{day}', day.toFormat('cccc'));
  return {
    headline: part.words.overviewHeadline ?? usual,
    text: part.words.overview,
    callToAction: part.words.note && sentence(part.words.note.trim()),
    notices: (code) => {
      const zone = zones.find((item) => item.code === code);
      const due = zone?.plan?.statement.notices.filter(
        (notice) => inArea(notice.in, zone) && inSeason(day.toFormat('LL-dd'), notice),
      );
      return due?.map(({ text }) => text) ?? [];
    },
  };
}

export function agenciesFor(ruleContext: RuleContext, kind: Kind, codes: readonly string[]): string[] {
  return zonesOf(ruleContext, kind, codes).flatMap(
    (zone) => zone.plan?.wording.agencies.filter((agency) => inArea(agency.in, zone)).map(({ name }) => name) ?? [],
  );
}

/** On a day that falls short of the criteria, what else each plan says to weigh. */
export function supportingLines({ ruleContext, state }: DraftView, zones: readonly Standing[]): string[] {
  if (state.kind === 'statement') return [];
  const found = Object.values(state.parts).flatMap((part) => {
    const shown = part.zones.filter((code) => zones.some((zone) => zone.code === code));
    return comparisons(ruleContext, state, { ...part, zones: shown });
  });
  return unique(found.filter(({ lines }) => verdictOf(lines) === 'not met').map(({ plan }) => plan))
    .filter(({ supportingFactors }) => supportingFactors.length > 0)
    .map(
      ({ name, supportingFactors }) =>
        `On a marginal day the ${name} plan also weighs: ${supportingFactors.join('; ')}.`,
    );
}
