import { groupBy, unique } from '../../base/lists.js';
import type { Event } from '../../domain/coordination/events.js';
import { replay } from '../../domain/coordination/evolve.js';
import type { Address, Issuance } from '../../domain/coordination/state.js';
import { isOffice, stepsOf } from '../../domain/coordination/steps.js';
import { inArea } from '../../domain/plan/atlas.js';
import { escaped, joined, section } from '../../platform/ui/blocks.js';
import type { Outgoing } from '../../store/messages.js';
import { asIssued } from './issued/as-issued.js';
import { peopleFor } from './mailings.js';
import type { DraftView } from './view.js';
import { differenceLines } from './wording/changes.js';
import { scopeText } from './wording/names.js';

/** The first contact of each agency that decides on a watch in this zone, and is not asked about its upgrade. */
export function exempted({ ruleContext }: DraftView, code: string): string[] {
  const zone = ruleContext.atlas.find(code);
  const steps = (zone?.plan ? stepsOf(zone.plan) : []).filter(
    ({ asks, source }) =>
      asks === 'contacts' &&
      zone &&
      inArea(source.in, zone) &&
      source.for.includes('first') &&
      !source.for.includes('upgrade'),
  );
  const roles = steps.flatMap(({ rungs }) => rungs.find((rung) => !rung.some(isOffice)) ?? []);
  return unique(roles);
}

/** The rest of a draft follows its own product, so the watch that an issuance upgraded is read from before that. */
export function withWatchUpgraded(view: DraftView, issuance: number): DraftView {
  const { state, events } = view;
  const issued = events.filter((event) => event.type === 'issued')[issuance];
  const part = issued && state.parts[issued.office];
  if (!issued || !part) return view;
  const { was } = replay(state.id, events.slice(0, events.indexOf(issued))).parts[issued.office] ?? {};
  return { ...view, state: { ...state, parts: { ...state.parts, [issued.office]: { ...part, was } } } };
}

export function upgradeNewsOf(drafted: DraftView, issuance: Omit<Issuance, 'at'>, isTakenBack = false): Outgoing[] {
  const { office, occasions } = issuance;
  const { view, scope } = asIssued(drafted, issuance);
  const upgraded = Object.keys(scope).filter((code) => occasions[code] === 'upgrade');
  const told = upgraded.flatMap((code) =>
    peopleFor(view.workspace, exempted(view, code), [code]).map((person) => ({ code, office, person })),
  );
  return [...groupBy(told, ({ person }) => `${person.slack} ${person.email}`).values()].flatMap((zones): Outgoing[] => {
    const [{ person }] = zones;
    const where = scopeText(
      view,
      Object.fromEntries(Object.entries(scope).filter(([code]) => zones.some((own) => own.code === code))),
    );
    const lines = isTakenBack
      ? [`Correction: ${office} has not issued the Red Flag Warning for ${where}. The watch stands.`]
      : [
          `${office} has upgraded the watch to a Red Flag Warning for ${where}.`,
          ...differenceLines(view, zones),
          'No answer is needed: the plan does not ask you again about an upgrade.',
        ];
    return newsTo(
      view,
      office,
      person,
      `${isTakenBack ? 'Not issued' : 'Issued'}: Red Flag Warning for ${where}`,
      lines,
    );
  });
}

/** A direct message and an email, as far as the reader has an address for each. */
export function newsTo(
  view: DraftView,
  office: string,
  { slack, email }: Address,
  title: string,
  lines: string[],
): Outgoing[] {
  const text = joined(lines);
  const subject = `${view.practice ? 'TEST ' : ''}${title}`;
  const replyTo = view.workspace.offices[office]?.email;
  return [
    ...(slack ? [{ kind: 'post' as const, to: slack, message: { text: escaped(text), blocks: section(text) } }] : []),
    ...(email && view.canMail
      ? [{ kind: 'mail' as const, mail: { to: [email], replyTo, subject, text: lines.join('\n\n') } }]
      : []),
  ];
}

/** An agency that the plan does not ask about an upgrade is told once it is out, and again if that was a slip. */
export function upgradeNews(view: DraftView, events: readonly Event[]): Outgoing[] {
  if (view.state.fromFeed) return [];
  const issuances = view.events.filter((event) => event.type === 'issued');
  return events.flatMap((event) => {
    if (event.type === 'issued') {
      const copies = { id: view.state.id, item: String(issuances.indexOf(event)) };
      return upgradeNewsOf(withWatchUpgraded(view, issuances.indexOf(event)), event).map((news) => ({
        ...news,
        copies,
      }));
    }
    const slip = event.type === 'notIssued' && issuances[event.issuance];
    return slip ? upgradeNewsOf(view, slip, true) : [];
  });
}
