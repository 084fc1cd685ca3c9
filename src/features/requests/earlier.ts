// What a person has lately sent to offices. One that is brought in later needs it to make sense of a correction.
import { listText, unique } from '../../base/lists.js';
import { HOUR, timeText } from '../../base/time.js';
import type { Context } from '../../platform/context.js';
import { clipped } from '../../platform/ui/blocks.js';
import { arrange, arrangementsAt, type Said } from '../../store/arrangements.js';
import type { Db } from '../../store/schema/tables.js';

const RECENT = 2 * HOUR;
const MOST_KEPT = 8;
const LONGEST = 1000;

export async function saidLately(context: Context, db: Db, slack: string): Promise<Said[]> {
  const now = context.clock();
  return (await arrangementsAt(db, now))
    .flatMap((each) => (each.kind === 'said' && each.subject === slack ? each.messages : []))
    .filter(({ at }) => at > now - RECENT);
}

/** Oldest first. Empty for an office that has had them all. */
export function missedLines({ workspace }: Context, said: readonly Said[], office: string): string[] {
  const timeZone = workspace.allOffices.get(office)?.timeZone ?? 'UTC';
  return said
    .filter(({ offices, copied }) => ![...offices, ...copied].includes(office))
    .map(({ text, at, offices }) => `Earlier, to ${listText(offices)} (${timeText(at, timeZone)}): ${text}`);
}

/** `caughtUp` are the offices that were sent the earlier messages with this one. */
export async function rememberSaid(
  context: Context,
  tx: Db,
  slack: string,
  { text, offices }: Pick<Said, 'text' | 'offices'>,
  caughtUp: readonly string[] = [],
): Promise<void> {
  const at = context.clock();
  const earlier = (await saidLately(context, tx, slack)).map((each) => ({
    ...each,
    copied: unique([...each.copied, ...caughtUp.filter((office) => !each.offices.includes(office))]),
  }));
  const messages = [...earlier, { text: clipped(text, LONGEST), at, offices, copied: [] }].slice(-MOST_KEPT);
  await arrange(tx, { kind: 'said', subject: slack, until: at + RECENT, messages });
}
