import { groupBy, unique } from '../../base/lists.js';
import { type Instant, local } from '../../base/time.js';
import { needText } from '../../domain/plan/alternatives.js';
import { inArea } from '../../domain/plan/atlas.js';
import { ELEMENTS, figureText, type Values } from '../../domain/plan/elements.js';
import { exactly, findingsOn } from '../../domain/plan/findings.js';
import { type FuelValues, leftOutOf } from '../../domain/plan/fuels.js';
import type { Plan } from '../../domain/plan/schema.js';
import type { FuelRule } from '../../domain/plan/schema-fuels.js';
import type { Zone } from '../../domain/product/types.js';
import { STAGES, valueText } from './values.js';

export interface FuelVerdict {
  fuels: 'critical' | 'coordinate' | 'moist' | 'unknown';
  why: string[];
}

const BY_STATUS = ['moist', 'coordinate', 'critical'] as const;

/** `met` is undefined where the value is missing. */
interface Check {
  met: boolean | undefined;
  text: string;
  rule?: string;
}

function checks(needs: FuelRule['critical'], values: FuelValues, level: string): Check[] {
  const figures: Values = values;
  const measured = findingsOn(needs, (kind) => exactly(figures[kind])).map(({ element, limit, verdict }): Check => {
    const [{ name }, value] = [ELEMENTS[element], figures[element]];
    const rule = `${level} at ${needText(element, limit)}`.replace(/ at (over|under)/, ' $1');
    if (value === undefined) return { met: undefined, text: `${name} not known`, rule };
    return { met: verdict === 'met', text: `${name} ${figureText(element, value)}`, rule };
  });
  if (!needs.dry) return measured;
  const { dry } = values;
  const text =
    dry === undefined ? 'Nobody has said whether fuels are dry' : `Fuels are reported ${dry ? '' : 'not '}dry`;
  return [...measured, { met: dry, text }];
}

/** `FFMC 93 (critical at 94 or more; coordination starts at 92 or more)` */
function worded(made: readonly Check[]): string[] {
  return [...groupBy(made, ({ text }) => text)].map(([text, same]) => {
    const rules = same.flatMap(({ rule }) => rule ?? []);
    return rules.length > 0 ? `${text} (${rules.join('; ')})` : text;
  });
}

function byRule(rule: FuelRule, values: FuelValues): FuelVerdict {
  const made: Check[] = [];
  let open = false;
  for (const [fuels, level] of [
    ['critical', 'critical'],
    ['coordinate', 'coordination starts'],
  ] as const) {
    const needs = rule[fuels];
    if (!needs) continue;
    const found = checks(needs, values, level);
    made.push(...found);
    if (found.every(({ met }) => met)) return { fuels, why: worded(made) };
    // One miss settles it, whatever else is missing.
    open ||= !found.some(({ met }) => met === false);
  }
  return { fuels: open ? 'unknown' : 'moist', why: worded(made) };
}

/** `Dry enough for a statement: 10-hour moisture 9% (needed under 10%)` */
function forStatement({ fuels: { statement } }: Plan, values: FuelValues): string[] {
  const made = statement ? checks(statement, values, 'needed') : [];
  const short = made.some(({ met }) => met === false);
  if (!short && !(statement && made.every(({ met }) => met))) return [];
  return [`${short ? 'Not dry' : 'Dry'} enough for a statement: ${worded(made).join(', ')}`];
}

function season(plan: Plan, reported: boolean | undefined, at: Instant): { greenUp?: boolean; why: string } {
  if (reported !== undefined) return { greenUp: reported, why: `${valueText('greenUp', reported)}, as reported` };
  const usual = plan.fuels.usualGreenUp;
  if (!usual) return { why: 'Green-up not known' };
  const greenUp = local(at, plan.timeZone).toFormat('MM-dd') >= usual;
  return { greenUp, why: `${valueText('greenUp', greenUp)}, going by the usual date` };
}

/**
 * What the plan makes of these values. Where the stage or season is missing, every one must give the same answer. An
 * agency's status settles what the plan's rules leave unknown.
 */
export function judgeFuels(
  plan: Plan,
  zone: Pick<Zone, 'code' | 'office'>,
  values: FuelValues,
  at: Instant,
): FuelVerdict {
  const rules = plan.fuels.rules.filter((rule) => inArea(rule.in, zone));
  const { greenUp, why: seasonText } = season(plan, values.greenUp, at);
  const { stage } = values;
  const fitting = (greenUp === undefined ? [false, true] : [greenUp]).flatMap((green) =>
    (stage === undefined ? STAGES.map((_, index) => index + 1) : [stage]).map((each) =>
      rules.find((rule) => (rule.greenUp ?? green) === green && (rule.stages?.includes(each) ?? true)),
    ),
  );
  const verdicts = unique(fitting).map(
    (rule): FuelVerdict =>
      rule
        ? byRule(rule, values)
        : { fuels: 'unknown', why: ['The plan has no rule that rates the fuels in this case'] },
  );
  const why = unique(verdicts.flatMap((verdict) => verdict.why));
  if (rules.some((rule) => rule.greenUp !== undefined)) why.unshift(seasonText);
  if (rules.some((rule) => rule.stages))
    why.unshift(stage === undefined ? 'Vegetation stage not known' : valueText('stage', stage));
  const [fuels = 'unknown', other] = unique(verdicts.map((verdict) => verdict.fuels));
  if (fuels !== 'critical') why.push(...forStatement(plan, values));
  if (leftOutOf(values.status)) {
    const left = 'Left out of the newest status, so ask the agency';
    return { fuels: other ? 'unknown' : fuels, why: [left, ...(rules.length > 0 ? why : [])] };
  }
  const said = BY_STATUS[(values.status ?? 0) - 1];
  if (!said || (!other && fuels !== 'unknown')) return { fuels: other ? 'unknown' : fuels, why };
  return { fuels: said, why: ["Going by the agency's status", ...(rules.length > 0 ? why : [])] };
}
