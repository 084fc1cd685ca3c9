import { InputError } from '../errors.js';
import { unique } from '../lists.js';
import type { Workspace } from '../plan/workspace.js';
import { buttons, type Markup, md, section } from '../slack/blocks.js';
import { typing } from '../slack/refs.js';
import type { Visit } from '../slack/visit.js';
import type { Block } from '../store/messages.js';
import type { Db } from '../store/store.js';
import { subscriptionsOf } from '../store/subscriptions.js';
import { type Reading, topicName } from './naming.js';

/** Slack's limit for one row. */
const MOST_BUTTONS = 25;

/** Whose feed a visit is about: a channel's id or, in a direct message, the visitor's own. Throws if it is not theirs. */
export function managedChannel({ context, actor, channel }: Visit): string {
  if (!channel || channel.startsWith('D')) return actor.slack;
  const { workspace } = context;
  const entries = [workspace, ...workspace.announce.filter((entry) => entry.channel === channel)];
  if (actor.offices.length > 0 || entries.some(({ managers }) => managers?.includes(actor.slack))) return channel;
  throw new InputError(
    'not-yours',
    "Only forecasters and this channel's managers can see or change its subscriptions. For your own, send the bot a direct message, such as: subscribe Dane, WI",
  );
}

/** A channel's topics: those in the workspace file, and those added in chat. */
export async function topicsOf(
  { announce }: Workspace,
  db: Db,
  channel: string,
): Promise<{ listed: string[]; added: string[] }> {
  return {
    listed: unique(announce.filter((entry) => entry.channel === channel).flatMap(({ topics }) => topics)),
    added: (await subscriptionsOf(db, channel)).map(({ topic }) => topic),
  };
}

export function topicLine(workspace: Workspace, topic: string): Markup {
  return md`• ${topicName(workspace, topic)} \`${topic}\``;
}

/** Asks which topic was meant, with a button that runs `command` for each. */
export function whichOf(workspace: Workspace, command: string, { typed, topics }: Reading): Block[] {
  const choices = topics.map((topic) => typing(topicName(workspace, topic), `${command} ${topic}`));
  const rows = Array.from({ length: Math.ceil(choices.length / MOST_BUTTONS) }, (_, row) =>
    buttons(choices.slice(row * MOST_BUTTONS, (row + 1) * MOST_BUTTONS)),
  );
  return [...section(`Which "${typed}" do you mean?`), ...rows.flat()];
}
