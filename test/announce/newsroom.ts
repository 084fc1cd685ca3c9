import { ingestProduct } from '../../src/announce/ingest.js';
import { closeEndedCards } from '../../src/announce/publish.js';
import { workspaceFrom } from '../../src/plan/load.js';
import { inEffect } from '../../src/product/ledger.js';
import { ledgerOf } from '../../src/store/products.js';
import { at, read } from '../product/made-up.js';
import { testStore } from '../support/database.js';

const wordsOf = ({ blocks }) => blocks.map((block) => (block.text ?? block.elements[0]).text).join('\n');

/** A store with subscribed channels, and a view of what is queued for them. */
export async function newsroom(channels = { C0ALL: ['MKX'] }, practice = false) {
  const store = await testStore();
  const announce = Object.entries(channels).map(([channel, topics]) => ({ channel, topics }));
  let now = 0;
  const context = { workspace: workspaceFrom({ announce }), store, clock: () => now, practice };
  const posted = new Set();
  const take = (source) => (text, time) => {
    now = time ? at(time) : read(text).issued;
    return store.transact((tx) => ingestProduct(context, tx, text, source));
  };
  return {
    store,
    /** The product arrives as it is issued, unless a time is given. */
    feed: take('feed'),
    button: take('button'),
    wait(time) {
      now = at(time);
      return store.transact((tx) => closeEndedCards(context, tx));
    },
    ledger: () => ledgerOf(store.read, 'MKX', now),
    async standing() {
      return inEffect(await this.ledger(), now)
        .map(({ zone, significance, etn }) => `${zone} ${significance}${etn}`)
        .sort();
    },
    /** New messages since the last call. Edits to a card are not among them. */
    async posts() {
      const rows = await store.read.selectFrom('outbox').selectAll().orderBy('id').execute();
      await store.transact((tx) => tx.deleteFrom('outbox').execute());
      return rows.flatMap(({ lane, payload }) => {
        const { kind, key, broadcast, priority, message } = JSON.parse(payload);
        if (kind === 'card' && posted.has(key)) return [];
        if (kind === 'card') posted.add(key);
        const as = kind === 'card' ? 'card' : broadcast ? 'notice' : 'reply';
        return [{ channel: lane, as, priority, text: message.text, words: wordsOf(message) }];
      });
    },
    /** The notifications of what has newly shown in the channels. */
    async heard() {
      return (await this.posts()).filter(({ as }) => as !== 'reply').map(({ text }) => text);
    },
    async cards() {
      const rows = await store.read.selectFrom('cards').select('message').execute();
      return rows.map(({ message }) => wordsOf(JSON.parse(message))).sort();
    },
  };
}
