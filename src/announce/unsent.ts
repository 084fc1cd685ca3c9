import type { Outgoing } from '../store/messages.js';
import type { Db } from '../store/store.js';
import type { Instant } from '../time.js';
import { isStanding } from './areas.js';
import type { Posting } from './cards.js';
import type { Change } from './threads.js';

/**
 * Takes a card's notices out of the outbox if one has waited since `since`, and says whether it did. One that is under
 * way or partly posted stays, as do the texts for the thread. The card itself goes out as it is by then.
 */
export async function dropUnsentNotices(tx: Db, key: string, since: Instant): Promise<boolean> {
  const rows = await tx
    .selectFrom('outbox')
    .select(['id', 'payload', 'created'])
    .where((eb) => eb.and({ card_key: key, kind: 'reply' }))
    .where('claim', 'is', null)
    .where('progress', 'is', null)
    .execute();
  const notices = rows.filter(({ payload }) => {
    const outgoing: Outgoing = JSON.parse(payload);
    return outgoing.kind === 'reply' && outgoing.broadcast;
  });
  if (!notices.some(({ created }) => created <= since)) return false;
  const ids = notices.map(({ id }) => id);
  await tx.deleteFrom('outbox').where('id', 'in', ids).execute();
  return true;
}

/** What stands in for dropped notices: all that is in effect, and all that was cancelled for hours still ahead. */
export function summaryOf({ thread: { areas }, now }: Posting): Change[] {
  return areas.flatMap((area): Change[] => {
    if (isStanding(area, now)) return [{ kind: area.hazard === 'F' ? 'corrected' : 'reworded', area }];
    const isLast = areas.findLast(({ zone }) => zone === area.zone) === area;
    return area.withdrawn === 'cancelled' && area.end > now && isLast ? [{ kind: 'cancelled', area }] : [];
  });
}
