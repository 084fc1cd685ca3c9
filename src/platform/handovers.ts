import type { Person, Workspace } from '../domain/plan/workspace.js';
import { type Arrangement, FOR_GOOD, type Handover, handoversAmong } from '../store/arrangements.js';

type Contacts = Workspace['contacts'];

/** Whether a handover is of this person's place in a role. With no person, of a role that the file leaves empty. */
export function isOfPlace(handover: Handover, role: string, person: Person | undefined): boolean {
  return handover.role === role && handover.listed?.name === person?.name && handover.listed?.slack === person?.slack;
}

/** A role's places: one for each person in the workspace file, or one empty place. */
export function placesIn(contacts: Contacts, role: string): (Person | undefined)[] {
  return contacts[role]?.length ? contacts[role] : [undefined];
}

/** The later word counts, so a handover ends when the file names someone else for its place. */
export function isOverridden(contacts: Contacts, handover: Handover): boolean {
  return !placesIn(contacts, handover.role).some((person) => isOfPlace(handover, handover.role, person));
}

/** Who is in a place now, and until when they are away. `handovers` and `arranged` are those in force, oldest first. */
export function holderOf(
  handovers: readonly Handover[],
  role: string,
  listed: Person | undefined,
  arranged: readonly Arrangement[] = [],
): Person | undefined {
  const latest = handovers.findLast((handover) => isOfPlace(handover, role, listed));
  const holder = latest ? { ...latest.to, zones: listed?.zones } : listed;
  const absence = arranged.find(({ kind, subject }) => kind === 'away' && subject === holder?.slack);
  return holder && absence ? { ...holder, away: absence.until } : holder;
}

export function withHolders(contacts: Contacts, arranged: readonly Arrangement[]): Contacts {
  if (arranged.length === 0) return contacts;
  const handovers = handoversAmong(arranged);
  const held = [...Object.keys(contacts), ...handovers.map(({ role }) => role)].map((role) => [
    role,
    placesIn(contacts, role).flatMap((listed) => holderOf(handovers, role, listed, arranged) ?? []),
  ]);
  return Object.fromEntries(held);
}

/** Those who get their places back when the handovers that have an end are over. */
export function relievedBy(contacts: Contacts, handovers: readonly (Handover & { until: number })[]): Contacts {
  const lasting = handovers.filter(({ until }) => until === FOR_GOOD);
  const relieved = handovers.map(({ role }) => [
    role,
    placesIn(contacts, role).flatMap((listed) => {
      const usual = holderOf(lasting, role, listed);
      return usual && usual.slack !== holderOf(handovers, role, listed)?.slack ? usual : [];
    }),
  ]);
  return Object.fromEntries(relieved);
}
