// An extension whose hours would cancel its event is drafted only once the forecaster has confirmed that.

import { listText, unique } from '../../base/lists.js';
import { periodText } from '../../base/time.js';
import { mustSpareWarning } from '../../domain/coordination/checks.js';
import type { Part } from '../../domain/coordination/state.js';
import { cancelledBy } from '../../domain/coordination/wanted.js';
import { splitReason } from '../../domain/event/change-words.js';
import type { CommandCall, Response } from '../../platform/context.js';
import { privateReply } from '../../platform/interaction.js';
import { buttons } from '../../platform/ui/blocks.js';
import { commandButton } from '../../platform/ui/refs.js';
import { inEffectAt } from './apply.js';
import type { Begins } from './forms/draft.js';
import { clockOf } from './live.js';

/** The words without the "anyway" that confirms them. */
export function withoutAnyway(words: string): string {
  const [head, reason] = splitReason(words);
  return head.replace(/\banyway\b */i, '') + reason;
}

export async function askToCancel(call: CommandCall, begins: Begins, part: Part): Promise<Response | undefined> {
  if (begins.verb !== 'extend') return undefined;
  const { context, words } = call;
  const before = await inEffectAt(context, context.store.read, part.office);
  mustSpareWarning(context.workspace, begins, part, before, context.clock());
  const lost = cancelledBy(begins, part, before, context.clock());
  if (lost.length === 0 || withoutAnyway(words) !== words) return undefined;
  const timeZone = clockOf(context.workspace, part.office, lost[0]?.zone);
  const hours = listText(unique(lost.map((old) => periodText(old, timeZone))));
  return privateReply(
    `Nothing is drafted yet. Those hours would cancel the ${begins.kind} of ${hours}, and begin a new one. Partners would be told that it is cancelled. To keep it in effect, give only the new end, as in /firewx extend until 9pm.`,
    buttons([commandButton('Cancel it and begin anew', call.again(`anyway ${words}`))]),
  );
}
