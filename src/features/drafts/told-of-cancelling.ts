// Whoever a plan's step told of a headline hears of its cancellation, even where the plan does not ask them about that.
import { groupBy, unique } from '../../base/lists.js';
import { overlaps } from '../../base/time.js';
import type { Event, EventOf } from '../../domain/coordination/events.js';
import type { Address } from '../../domain/coordination/state.js';
import { isOffice } from '../../domain/coordination/steps.js';
import type { Context } from '../../platform/context.js';
import type { Outgoing } from '../../store/messages.js';
import type { Db } from '../../store/schema/tables.js';
import { LATEST_DRAFTS } from './issued/marks.js';
import { peopleFor } from './mailings.js';
import { exempted, newsTo } from './told.js';
import { type DraftView, loadViews } from './view.js';
import { scopeText } from './wording/names.js';
import { cancelReason } from './wording/request.js';

type Issued = EventOf<'issued'>;

function askedIn({ state }: DraftView, code: string): string[] {
  return state.asks.flatMap(({ party, scope, routes }) => (scope[code] && routes.length > 0 ? party : []));
}

/** The roles and offices that heard of what is cancelled in a zone, from the drafts that issued it. */
function heardOf({ scope, at }: Issued, code: string, earlier: readonly DraftView[]): string[] {
  const cancelled = scope[code];
  const own = earlier.flatMap((view) =>
    view.state.issued.flatMap((out) => {
      const hours = out.scope[code];
      return hours && cancelled && out.at <= at && overlaps(hours, cancelled)
        ? { view, occasion: out.occasions[code] }
        : [];
    }),
  );
  // Those who heard of a headline that was cancelled before have been told of that.
  const since = own.sort((a, b) => a.view.state.id - b.view.state.id);
  return since
    .slice(since.findLastIndex(({ occasion }) => occasion === 'cancel') + 1)
    .flatMap(({ view, occasion }) => [
      ...askedIn(view, code),
      ...(occasion === 'upgrade' && !view.state.fromFeed ? exempted(view, code) : []),
    ]);
}

function addressesOf({ workspace }: DraftView, party: string, code: string): Address[] {
  return isOffice(party) ? [{ slack: workspace.offices[party]?.channel }] : peopleFor(workspace, [party], [code]);
}

function newsOf(view: DraftView, issued: Issued, earlier: readonly DraftView[], isTakenBack: boolean): Outgoing[] {
  const { office, scope } = issued;
  const name = view.state.kind === 'warning' ? 'Red Flag Warning' : 'Fire Weather Watch';
  const keyOf = ({ slack, email }: Address): string => `${slack} ${email}`;
  const told = Object.keys(scope).flatMap((code) => {
    const knowing = [office, ...askedIn(view, code)].flatMap((party) => addressesOf(view, party, code)).map(keyOf);
    return unique(heardOf(issued, code, earlier))
      .flatMap((party) => addressesOf(view, party, code))
      .flatMap((reader) => (knowing.includes(keyOf(reader)) ? [] : { code, reader }));
  });
  return [...groupBy(told, ({ reader }) => keyOf(reader)).values()].flatMap((own) => {
    const zones = Object.entries(scope).filter(([zone]) => own.some(({ code }) => code === zone));
    const what = `${name} for ${scopeText(view, Object.fromEntries(zones))}`;
    const lines = isTakenBack
      ? [`Correction: ${office} has not cancelled the ${what}. It stands.`]
      : [`${office} has cancelled the ${what}.`, cancelReason(view) || [], 'No answer is needed.'].flat();
    return newsTo(view, office, own[0].reader, `${isTakenBack ? 'Not cancelled' : 'Cancelled'}: ${what}`, lines);
  });
}

/** They hear once the cancellation is out, and again if that was a slip. */
export async function cancellationNews(
  context: Context,
  db: Db,
  view: DraftView,
  events: readonly Event[],
): Promise<Outgoing[]> {
  if (view.state.verb !== 'cancel' || view.state.kind === 'statement') return [];
  const issuances = view.events.filter((event) => event.type === 'issued');
  const news: Outgoing[] = [];
  for (const event of events) {
    const issued = event.type === 'notIssued' ? issuances[event.issuance] : event;
    if (issued?.type !== 'issued') continue;
    const recent = await loadViews(context, db, { office: issued.office, limit: LATEST_DRAFTS });
    const earlier = recent.filter(({ state }) => state.id !== view.state.id && state.kind !== 'statement');
    news.push(...newsOf(view, issued, earlier, issued !== event));
  }
  return news;
}
