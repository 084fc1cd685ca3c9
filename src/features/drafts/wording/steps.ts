import { groupBy, listText, unique } from '../../../base/lists.js';
import { awaited, isDeadEnd, nextRungAt } from '../../../domain/coordination/asking.js';
import { goAheadAt, holdsUp, type Open, openSteps } from '../../../domain/coordination/standing.js';
import { isOffice, partiesOf, type Step } from '../../../domain/coordination/steps.js';
import type { DraftView } from '../view.js';
import { roleTitle, seatName, when, zoneNames } from './names.js';
import { requestWords } from './request.js';

const NO_ANSWER = 'no answer yet';
const ONLY_JOINED = 'added its zones, but has yet to agree to the others';
const NOT_REACHED = 'not reached, phone them';

export function byStep({ zones }: Pick<DraftView, 'zones'>): Map<Step, [Open, ...Open[]]> {
  const all = zones.flatMap((zone) => zone.progress.map((standing) => ({ zone, standing })));
  return groupBy(all, ({ standing }) => standing.step);
}

function officeStatus(view: DraftView, office: string, open: Open[]): string {
  const asked = open.filter(({ zone }) => zone.office !== office);
  const words = asked.map(({ standing }) => standing.answers.find(({ party }) => party === office)?.verdict);
  const advisory = open.every(({ standing }) => standing.step.needs === 'nothing');
  if (words.includes('refuse')) return 'disagrees';
  if (advisory && view.state.parts[office]) return 'added its zones';
  if (advisory ? words.includes('approve') : words.every((word) => word === 'approve')) return 'agrees';
  const ask = view.state.asks.findLast(({ party }) => party === office);
  // A card that was refused arrives after all when the bot is invited back.
  if (!ask || isDeadEnd({ ...ask, failed: ask.delivered.length > 0 ? [] : ask.failed })) return NOT_REACHED;
  return office !== view.state.lead && view.state.parts[office] ? ONLY_JOINED : NO_ANSWER;
}

/** Whether an office has been asked for its view, and has yet to give it. */
export function isSilent(view: DraftView, office: string): boolean {
  return [...byStep(view)].some(([step, open]) => {
    const isAsked = view.state.asks.some((ask) => ask.party === office && ask.step === step.key);
    const status = step.asks === 'offices' && isAsked && officeStatus(view, office, open);
    return status === NO_ANSWER || status === ONLY_JOINED || status === NOT_REACHED;
  });
}

/** Whether some zone cannot be cleared until this office agrees. */
export function isAwaited({ zones }: DraftView, office: string): boolean {
  return openSteps(zones).some(
    ({ standing }) =>
      standing.step.asks === 'offices' && holdsUp(standing) && awaited(standing).some(({ party }) => party === office),
  );
}

function officesLine(view: DraftView, step: Step, open: Open[]): string {
  const asked = unique(open.flatMap(({ zone }) => partiesOf(step, 0, zone)));
  const offices = asked.filter((office) => step.needs === 'approval' || office !== view.state.lead);
  if (offices.length === 0) return 'no other office to ask';
  if (open.every(({ standing }) => standing.status === 'unsent')) {
    const byPhone = offices.filter((office) => !view.workspace.offices[office]);
    const phone = byPhone.length > 0 ? ` (reach ${listText(byPhone)} by phone)` : '';
    return `${listText(offices)}${step.needs === 'approval' ? ' must agree' : ' will be asked'}${phone}`;
  }
  return offices.map((office) => `${office} ${officeStatus(view, office, open)}`).join(' · ');
}

function orderLine(view: DraftView, step: Step, open: Open[]): string {
  const nameOf = (party: string): string => {
    const people = unique(
      open.flatMap(({ zone }) => view.ruleContext.people(party, zone.code).map(({ name }) => name)),
    );
    const listed = isOffice(party) ? view.workspace.offices[party] : people.length > 0;
    if (listed) return listText(people, 'or');
    const title = roleTitle(view, party);
    // The line already begins with the step's name.
    return title === step.name && step.rungs.flat().length === 1 ? 'by phone' : `${title} (by phone)`;
  };
  const rungs = step.rungs.map((parties) => listText(parties.map(nameOf)));
  const order = step.source.kind === 'through-office' ? `through ${rungs[0]}` : rungs.join(', then ');
  return step.needs === 'objection' ? `${order}; may object` : order;
}

function waitingLine(view: DraftView, { zone, standing }: Open): string {
  const { step, hold, status } = standing;
  if (status === 'went-ahead') return 'the lead went ahead';
  if (status === 'approved') return view.state.verb === 'cancel' ? 'cancel it' : 'approved';
  if (status === 'countered') return 'approved for other times';
  if (status === 'queried') return 'approved with changes, given in a note';
  if (status !== 'waiting') return requestWords(view).buttons.refuse.toLowerCase();
  if (step.needs === 'objection') return 'no objection so far';
  const next = nextRungAt(zone, standing);
  const opens = goAheadAt(view.state, zone, standing);
  return [
    hold && hold.until > view.now ? `${seatName(view, hold)} needs until ${when(view, hold.until)}` : 'no decision yet',
    next !== undefined && `the next contact is asked at ${when(view, next)}`,
    opens !== undefined && opens > view.now && `the lead may go ahead from ${when(view, opens)}`,
  ]
    .filter(Boolean)
    .join('; ');
}

/** Who must be asked, or how far the asking has got: a name and a line for each step. */
export function stepLines(view: DraftView): { name: string; text: string }[] {
  const steps = [...byStep(view)];
  // Offices whose agreement is needed for some zones give their view of the others with the same button.
  const isRepeat = ({ asks, needs, name }: Step): boolean =>
    asks === 'offices' &&
    needs === 'nothing' &&
    steps.some(([step]) => step.name === name && step.needs === 'approval');
  return steps.flatMap(([step, open]) => {
    if (isRepeat(step)) return [];
    if (step.asks === 'offices') return { name: step.name, text: officesLine(view, step, open) };
    const groups = groupBy(open, (item) =>
      item.standing.status === 'unsent' ? orderLine(view, step, open) : waitingLine(view, item),
    );
    const whole = groups.size === 1 && open.length === view.zones.length;
    const lines = [...groups].map(([text, items]) =>
      whole
        ? text
        : `${text} (${zoneNames(
            view,
            items.map(({ zone }) => zone.code),
          )})`,
    );
    return { name: step.name, text: lines.join('; ') };
  });
}
