import { HOUR, type Instant } from '../../base/time.js';
import { alternativesOf } from './alternatives.js';
import { type FuelMeasure, isFuel } from './elements.js';
import { elementsOf } from './findings.js';
import type { Plan } from './schema.js';

/** An agency's standing word on its fuels. It is held as 1 to 3. */
export const STATUSES: readonly string[] = ['not critical', 'approaching critical', 'critical'];
export const NOT_CRITICAL_STATUS = 1;
export const CRITICAL_STATUS = STATUSES.length;

/** A zone that a status leaves out holds that status below zero, which replaces its older one and says no more. */
export function leftOutOf(status: FuelReport['value'] | undefined): string | undefined {
  return STATUSES[-Number(status) - 1];
}

export interface FuelValues extends Partial<Record<FuelMeasure, number>> {
  /** Vegetation: 1 cured, 2 transition, 3 green. */
  stage?: number;
  greenUp?: boolean;
  /** A contact's word that the fuels are dry, or that they are not. */
  dry?: boolean;
  status?: number;
}

export type FuelKind = keyof FuelValues;

export interface FuelReport {
  zone: string;
  kind: FuelKind;
  value: number | boolean;
  /** When it was reported or measured. */
  at: Instant;
  source: string;
  /** For a status that a contact set: the role whose word it is. Each role has its own. */
  role?: string;
  /** For a status: a refusal, a "wet" or a "not critical" has come since. */
  doubted?: boolean;
}

export function freshUntil(plan: Plan, { kind, at }: FuelReport): Instant {
  return at + plan.fuels.staleHours[kind] * HOUR;
}

export function isStale(plan: Plan, report: FuelReport, now: Instant): boolean {
  return now > freshUntil(plan, report);
}

/** One zone's reports, less the stale ones. Of several agencies' statuses, the newest counts. */
export function freshValues(plan: Plan, reports: readonly FuelReport[], now: Instant): FuelValues {
  // Where the clock stands still, as in a drill, only a doubt shows whether "not critical" came last.
  const turn = ({ doubted, value }: FuelReport): number => Number(value) * (doubted ? -1 : 1);
  const fresh = reports
    .filter((report) => !isStale(plan, report, now))
    .sort((a, b) => a.at - b.at || turn(a) - turn(b));
  return Object.fromEntries(fresh.map(({ kind, value }) => [kind, value]));
}

/** The fuel values that a plan's criteria set limits on. */
export function fuelsInCriteria({ criteria, statement }: Plan): FuelMeasure[] {
  return [...criteria, statement.criteria ?? {}].flatMap(alternativesOf).flatMap(elementsOf).filter(isFuel);
}

/** Whether a plan's criteria or steps depend on what is reported. */
export function goesByFuels(plan: Plan): boolean {
  return fuelsInCriteria(plan).length > 0 || plan.steps.some((step) => 'standingStatus' in step && step.standingStatus);
}
