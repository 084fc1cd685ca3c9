import type { Context } from '../context.js';
import type { Db } from '../store/store.js';
import { allSubscriptions } from '../store/subscriptions.js';
import { placeInterest } from './places.js';
import { codedInterest, type Interest } from './topics.js';

/** What each channel follows. A person's id stands for their direct messages. */
export type Audiences = Map<string, Interest[]>;

export async function interestOf({ workspace }: Context, db: Db, topic: string): Promise<Interest> {
  return codedInterest(topic, workspace.allOffices) ?? placeInterest(workspace.atlas, db, topic);
}

/** The workspace file's topics, and those subscribed to in chat. `context` has been arranged, so it knows the zones. */
export async function audiencesOf(context: Context, db: Db): Promise<Audiences> {
  const listed = context.workspace.announce.flatMap(({ channel, topics }) =>
    topics.map((topic) => ({ channel, topic })),
  );
  const interests = new Map<string, Interest>();
  const audiences: Audiences = new Map();
  for (const { channel, topic } of [...listed, ...(await allSubscriptions(db))]) {
    const interest = interests.get(topic) ?? (await interestOf(context, db, topic));
    interests.set(topic, interest);
    audiences.set(channel, [...(audiences.get(channel) ?? []), interest]);
  }
  return audiences;
}
