import type { Context } from '../context.js';
import { escaped } from '../slack/blocks.js';
import type { Receipt } from '../store/messages.js';
import { send } from '../store/outbox.js';
import type { Db } from '../store/store.js';
import { act } from './desk.js';
import { purposeSchema } from './receipts.js';

export async function onTimer(context: Context, tx: Db, key: string): Promise<void> {
  const [kind, id] = key.split(' ');
  if (kind !== 'draft') throw new Error(`Nothing handles the timer "${key}".`);
  await act(context, tx, Number(id), { type: 'wake' });
}

export async function onReceipt(context: Context, tx: Db, { receipt, delivered, reason }: Receipt): Promise<void> {
  const purpose = purposeSchema.parse(JSON.parse(receipt));
  const failure = delivered ? undefined : (reason ?? 'no reason given');
  if ('asks' in purpose) {
    for (const ask of purpose.asks)
      await act(context, tx, purpose.id, { type: 'receipt', ask, route: purpose.route, failure });
  } else if (failure) {
    const text = escaped(
      `Draft ${purpose.id} is saved, but its card could not be posted in your office's channel (${failure}). ` +
        'Invite the bot to that channel, or ask your administrator to check the workspace file.',
    );
    await send(tx, { kind: 'post', to: purpose.drafter, message: { text } }, context.clock());
  }
}
