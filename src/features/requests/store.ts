import { z } from 'zod';
import type { Instant } from '../../base/time.js';
import type { Kind, Part } from '../../domain/coordination/state.js';
import { jsonColumn, soundRows } from '../../store/json.js';
import { prepared } from '../../store/prepared.js';
import type { Db } from '../../store/schema/tables.js';

/** Something that a contact or a partner has asked an office for. These are stored as they are. */
export interface PartnerRequest {
  office: string;
  /** As in "… asks for a Red Flag Warning". */
  what: string;
  lines: string[];
  by: { name: string; slack: string };
  /** Text for the forecaster to copy. */
  text?: string;
  /** What Draft it would begin. */
  draft?: { kind: Kind; part: Part };
  /** What its sender has written since. */
  later?: string[];
  /** The draft that answers it. */
  drafted?: number;
  /** What came of that draft. */
  outcome?: string;
  /** Minutes before the office is reminded. */
  chaseMinutes: number;
}

export interface RequestAnswer {
  text: string;
  by: string;
  at: Instant;
}

export interface StoredRequest extends PartnerRequest {
  id: number;
  created: Instant;
  answer?: RequestAnswer;
}

const readRequest = jsonColumn<PartnerRequest>()('requests', () => {
  const text = z.string();
  const by = z.object({ name: text, slack: text });
  return z.object({ office: text, what: text, lines: text.array(), by, chaseMinutes: z.number() });
});
const readAnswer = jsonColumn<RequestAnswer>()('requests', () =>
  z.object({ text: z.string(), by: z.string(), at: z.number() }),
);

export async function addRequest(tx: Db, request: PartnerRequest, now: Instant): Promise<StoredRequest> {
  const row = { office: request.office, created: now, request: JSON.stringify(request) };
  const { id } = await tx.insertInto('requests').values(row).returning('id').executeTakeFirstOrThrow();
  return { ...request, id, created: now };
}

export async function amendRequest(
  tx: Db,
  old: StoredRequest,
  change: Pick<PartnerRequest, 'later' | 'drafted' | 'outcome'>,
): Promise<StoredRequest> {
  const { id, created: _created, answer: _answer, ...kept } = old;
  const request = JSON.stringify({ ...kept, ...change });
  await tx.updateTable('requests').set({ request }).where('id', '=', id).execute();
  return { ...old, ...change };
}

export async function answerRequest(tx: Db, id: number, answer: RequestAnswer): Promise<void> {
  await tx
    .updateTable('requests')
    .set({ answer: JSON.stringify(answer) })
    .where('id', '=', id)
    .execute();
}

const selectUnanswered = prepared((db: Db) =>
  db.selectFrom('requests').selectAll().where('answer', 'is', null).orderBy('id'),
);

/** With no id, all that are unanswered. */
export async function findRequests(db: Db, id?: number): Promise<StoredRequest[]> {
  const rows = await (id === undefined
    ? selectUnanswered(db)
    : db.selectFrom('requests').selectAll().where('id', '=', id).execute());
  return requestsIn(rows);
}

const selectSince = prepared((db: Db, since: Instant) =>
  db.selectFrom('requests').selectAll().where('created', '>', since).orderBy('id'),
);

export async function requestsDrafted(db: Db, since: Instant): Promise<StoredRequest[]> {
  return requestsIn(await selectSince(db, since)).filter(({ drafted }) => drafted !== undefined);
}

function requestsIn(rows: Awaited<ReturnType<typeof selectSince>>): StoredRequest[] {
  return soundRows(rows, (row) => ({
    ...readRequest(row.request, row.id),
    id: row.id,
    created: row.created,
    answer: row.answer ? readAnswer(row.answer, row.id) : undefined,
  }));
}
