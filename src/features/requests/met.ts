// A request is answered by whatever meets it, whether or not that began with its Draft it button.

import { listText, unique } from '../../base/lists.js';
import { overlaps, type Period, periodText } from '../../base/time.js';
import type { Kind } from '../../domain/coordination/state.js';
import { periodsOf } from '../../domain/event/hours.js';
import { kindOf } from '../../domain/product/read/heading.js';
import type { Product } from '../../domain/product/types.js';
import type { Context } from '../../platform/context.js';
import type { Db } from '../../store/schema/tables.js';
import { clockOf, liveEvents } from '../drafts/live.js';
import { liveStatements } from '../drafts/statements.js';
import { loadView } from '../drafts/view.js';
import { answerWithDraft, tellRequesters } from './followed.js';
import { closeRequest } from './requests.js';
import { findRequests, type StoredRequest } from './store.js';

/** Hours that a draft or a product gives to some zones. */
interface Cover extends Period {
  kind: Kind;
  zones: readonly string[];
}

/** Every zone must be covered in each period asked for. The hours may differ, so the answer gives them. */
function hoursMet(context: Context, request: StoredRequest, covers: readonly Cover[]): string | undefined {
  const { draft, office } = request;
  if (!draft) return undefined;
  const found = draft.part.zones.flatMap((zone) =>
    periodsOf(draft.part).map((asked) =>
      covers.filter((cover) => cover.kind === draft.kind && cover.zones.includes(zone) && overlaps(cover, asked)),
    ),
  );
  if (found.length === 0 || found.some((own) => own.length === 0)) return undefined;
  const timeZone = clockOf(context.workspace, office, draft.part.zones[0]);
  return listText(unique(found.flat().map((cover) => periodText(cover, timeZone))));
}

export async function answerByDraft(context: Context, tx: Db, id: number): Promise<void> {
  await tellRequesters(context, tx, id);
  const requests = (await findRequests(tx)).filter(({ draft }) => draft);
  if (requests.length === 0) return;
  const view = await loadView(context, tx, id);
  const { state, zones } = view;
  if (state.closed !== undefined || state.fromFeed || state.verb === 'cancel') return;
  const covers = Object.values(state.parts).flatMap((part) => {
    const open = part.zones.filter((zone) => zones.some(({ code }) => code === zone));
    return periodsOf(part).map((period) => ({ ...period, kind: state.kind, zones: open }));
  });
  for (const request of requests)
    if (hoursMet(context, request, covers)) await answerWithDraft(context, tx, request, view, { name: request.office });
}

/** All that is in effect counts, since a request may be met by two products together. */
export async function answerByProduct(context: Context, tx: Db, product: Product): Promise<void> {
  const { office, fire, segments } = product;
  const kind = kindOf(product);
  if (!fire || (kind !== 'RFW' && kind !== 'SPS')) return;
  const named = segments.flatMap(({ zones }) => zones);
  const requests = (await findRequests(tx)).filter(
    (request) => request.office === office && request.draft?.part.zones.some((zone) => named.includes(zone)),
  );
  if (requests.length === 0) return;
  const covers: Cover[] =
    kind === 'SPS'
      ? (await liveStatements(context, tx, office)).map((statement) => ({ ...statement, kind: 'statement' }))
      : (await liveEvents(context, tx, office)).flatMap((event) =>
          event.entries.map(({ zone, start, end }) => ({ kind: event.kind, zones: [zone], start, end })),
        );
  for (const request of requests) {
    const hours = hoursMet(context, request, covers);
    if (hours) await closeRequest(context, tx, request, `It has been issued, for ${hours}.`, { name: office });
  }
}
