// What a contact writes when no request is open still bears on the texts that are yet to go out.
import { contactSeats } from '../../platform/contact-zones.js';
import type { Interaction } from '../../platform/context.js';
import type { Db } from '../../store/schema/tables.js';
import { applyAction } from './apply.js';
import { loadViews } from './view.js';

/** Puts words that these offices were sent on the record of their open drafts under the writer's plan, and gives those drafts. */
export async function noteOnOpenDrafts(
  { context, actor }: Interaction,
  tx: Db,
  told: string[],
  text: string,
): Promise<number[]> {
  const seats = contactSeats(actor);
  if (seats.length === 0 || told.length === 0) return [];
  const noted: number[] = [];
  for (const { state, zones } of await loadViews(context, tx, { open: true })) {
    const theirs = zones.filter(({ office }) => told.includes(office));
    const place = seats.find(({ role }) => theirs.some(({ zone }) => zone?.plan?.roles[role]))?.role;
    if (!place) continue;
    await applyAction(context, tx, state.id, { type: 'note', text, place, told, actor });
    noted.push(state.id);
  }
  return noted;
}
