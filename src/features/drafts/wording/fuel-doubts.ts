// A step that is not asked again, as for an upgrade, must not hide what an agency has said of the fuels since.
import { groupBy } from '../../../base/lists.js';
import type { Standing } from '../../../domain/coordination/standing.js';
import type { Answer } from '../../../domain/coordination/state.js';
import { isOffice } from '../../../domain/coordination/steps.js';
import { CRITICAL_STATUS, type FuelReport, isStale, leftOutOf, STATUSES } from '../../../domain/plan/fuels.js';
import type { DraftView } from '../view.js';
import { when, zoneNames } from './names.js';

/** What its sender did, up to the names of the zones. */
function wordAgainst({ kind, value }: FuelReport): string | undefined {
  if (kind === 'dry') return value ? undefined : 'reported the fuels "not dry" in';
  if (kind !== 'status' || value === CRITICAL_STATUS) return undefined;
  return leftOutOf(value)
    ? `gave the fuel status "${leftOutOf(value)}", but left out`
    : `reported the fuels "${STATUSES[Number(value) - 1]}" in`;
}

/** A role's word gives way only to its own later one. A report that is no role's gives way to any. */
function isOvertaken(report: FuelReport, reports: readonly FuelReport[], answers: readonly Answer[]): boolean {
  const inFavour = [
    ...reports.filter(({ kind, value }) => kind === 'status' && value === CRITICAL_STATUS),
    ...answers
      .filter(({ party, granted }) => !isOffice(party) && granted[report.zone])
      .map(({ party, statusAt, at }) => ({ role: party, at: statusAt ?? at })),
  ];
  return inFavour.some(({ role, at }) => at > report.at && (!report.role || role === report.role));
}

/** The fresh reports that speak against a headline in these zones. `answers` are those of this and recent drafts. */
export function fuelDoubts(view: DraftView, zones: readonly Standing[], answers: readonly Answer[]): string[] {
  if (view.state.verb === 'cancel' || view.state.kind === 'statement') return [];
  const against = zones.flatMap(({ code, zone }) => {
    const [plan, reports] = [zone?.plan, view.workspace.fuelReports?.get(code) ?? []];
    return reports.filter(
      (report) =>
        plan && wordAgainst(report) && !isStale(plan, report, view.now) && !isOvertaken(report, reports, answers),
    );
  });
  const said = (report: FuelReport): string => `At ${when(view, report.at)}, ${report.source} ${wordAgainst(report)}`;
  return [...groupBy(against, said)].map(
    ([words, own]) => `${words} ${zoneNames(view, [...new Set(own.map(({ zone }) => zone))])}.`,
  );
}
