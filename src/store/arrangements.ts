import { z } from 'zod';
import type { Instant } from '../base/time.js';
import type { CriteriaChange, Person } from '../domain/plan/workspace.js';
import { anyObject, jsonColumn, soundRows } from './json.js';
import { prepared } from './prepared.js';
import type { Db } from './schema/tables.js';

/** A role, or one person's share of it, that has been given to someone whom the workspace file does not list for it. */
export interface Handover {
  role: string;
  /** Whom the file listed when it was made, if anyone. */
  listed?: { name: string; slack?: string };
  to: Pick<Person, 'name' | 'slack' | 'email' | 'phone'>;
  by: string;
  at: Instant;
  /** The end that it was given, if it was ended sooner. */
  givenUntil?: Instant;
}

/** A message to some offices. `copied` are those that were brought in later, and sent it then. */
export interface Said {
  text: string;
  at: Instant;
  offices: string[];
  copied: string[];
}

/** The `until` of what has no end. */
export const FOR_GOOD: Instant = 8.64e15;

/** `subject` is a Slack user, an office, a plan or a handover's serial number. */
export type Arrangement = { subject: string; until: Instant } & (
  | { kind: 'away' }
  /** An office's latest words to this person, and the key of the card under which it wrote them. */
  | { kind: 'talk'; office: string; key: string; text: string; at: Instant }
  /** The offices that got this person's latest words. */
  | { kind: 'wrote'; offices: string[] }
  | { kind: 'said'; messages: Said[] }
  | { kind: 'stand-in'; by: string }
  | ({ kind: 'on-call' } & Handover)
  | ({ kind: 'criteria' } & CriteriaChange)
);

const readArrangement = jsonColumn<Arrangement>()('arrangements', () => {
  const [common, by] = [{ subject: z.string(), until: z.number() }, z.string()];
  const criteria = anyObject<CriteriaChange['criteria']>();
  return z.discriminatedUnion('kind', [
    z.object({ ...common, kind: z.literal('away') }),
    z.object({
      ...common,
      kind: z.literal('talk'),
      office: z.string(),
      key: z.string(),
      text: z.string(),
      at: z.number(),
    }),
    z.object({ ...common, kind: z.literal('wrote'), offices: z.string().array() }),
    z.object({
      ...common,
      kind: z.literal('said'),
      messages: z
        .object({ text: z.string(), at: z.number(), offices: z.string().array(), copied: z.string().array() })
        .array(),
    }),
    z.object({ ...common, kind: z.literal('stand-in'), by }),
    z.object({
      ...common,
      kind: z.literal('on-call'),
      role: z.string(),
      to: z.object({ name: z.string() }),
      by,
      at: z.number(),
    }),
    z.object({ ...common, kind: z.literal('criteria'), zones: z.string().array(), criteria, by }),
  ]);
});

export async function unarrange(tx: Db, kind: Arrangement['kind'], subject: string): Promise<void> {
  await tx.deleteFrom('arrangements').where('kind', '=', kind).where('subject', '=', subject).execute();
}

/** Takes the place of any earlier one of its kind for the same subject. */
export async function arrange(tx: Db, arrangement: Arrangement): Promise<void> {
  const { kind, subject, until } = arrangement;
  await unarrange(tx, kind, subject);
  await tx
    .insertInto('arrangements')
    .values({ kind, subject, until, detail: JSON.stringify(arrangement) })
    .execute();
}

const selectStanding = prepared((db: Db, now: Instant) =>
  db.selectFrom('arrangements').selectAll().where('until', '>', now),
);

export async function arrangementsAt(db: Db, now: Instant): Promise<Arrangement[]> {
  const rows = await selectStanding(db, now);
  return soundRows(rows, ({ kind, subject, detail }) => readArrangement(detail, `${kind} ${subject}`));
}

export type StoredHandover = Extract<Arrangement, { kind: 'on-call' }>;

export function handoversAmong(all: readonly Arrangement[]): StoredHandover[] {
  return all.filter((item) => item.kind === 'on-call').sort((a, b) => Number(a.subject) - Number(b.subject));
}

/** Oldest first, with those that have ended, since they are the record of who held a role when. */
export async function allHandovers(db: Db): Promise<StoredHandover[]> {
  const rows = await db.selectFrom('arrangements').selectAll().where('kind', '=', 'on-call').execute();
  return handoversAmong(soundRows(rows, ({ kind, subject, detail }) => readArrangement(detail, `${kind} ${subject}`)));
}
