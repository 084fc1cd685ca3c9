import { InputError } from '../../base/errors.js';
import { loadTemplates } from '../../base/templates.js';
import type { PlanZone } from '../../domain/plan/atlas.js';
import type { Office } from '../../domain/product/types.js';
import { proseText } from '../../domain/product/write/layout.js';
import { fragment } from '../../domain/product/write/typed.js';
import { wrapProse } from '../../domain/product/write/wrap.js';
import { contactZones } from '../../platform/contact-zones.js';
import type { Interaction } from '../../platform/context.js';

export function isOfficial({ context, actor }: Interaction): boolean {
  const roles = context.workspace.plans.flatMap(({ services }) => services.fireWarningFrom);
  return actor.seats.some(({ role }) => roles.includes(role));
}

/** The zones for which this person is a listed official. */
export function officialZones({ context, actor }: Interaction): PlanZone[] {
  const roles = context.workspace.plans.flatMap(({ services }) => services.fireWarningFrom);
  const seats = actor.seats.filter(({ role }) => roles.includes(role));
  if (seats.length > 0) return contactZones({ context, actor: { ...actor, seats, relieved: [] } }, 'fire');
  const why = actor.relieved?.some(({ role }) => roles.includes(role))
    ? 'Your stand-in has the duty, so only they can ask here for a Fire Warning until you send "oncall off".'
    : 'Only an official whom the plan lists can ask here for a Fire Warning, and you are not listed as one.';
  throw new InputError('not-allowed', `${why} Phone the forecast office. If lives are at risk, call 911.`);
}

/** The words alone: the workstation writes the heading, the county codes and the time. */
export function fireWarningText({ context }: Interaction, office: Office, agency: string, message: string): string {
  const data = { office, agency: fragment(agency), message: proseText(message), test: context.practice };
  const text = loadTemplates(context.workspace.templates).render('product/frw', data, office.id);
  return text.trim().split('\n').map(wrapProse).join('\n');
}
