import type { ProductTables } from './product-tables.js';
import type { Db } from './store.js';

export type Subscription = ProductTables['subscriptions'];

export function allSubscriptions(db: Db): Promise<Subscription[]> {
  return db.selectFrom('subscriptions').selectAll().orderBy('channel').orderBy('topic').execute();
}

export async function addSubscription(tx: Db, subscription: Subscription): Promise<void> {
  await tx
    .insertInto('subscriptions')
    .values(subscription)
    .onConflict((conflict) => conflict.columns(['channel', 'topic']).doNothing())
    .execute();
}

export async function removeSubscription(tx: Db, channel: string, topic: string): Promise<void> {
  await tx
    .deleteFrom('subscriptions')
    .where((eb) => eb.and({ channel, topic }))
    .execute();
}
