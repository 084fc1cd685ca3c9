import type { Express, Request, Response } from 'express';
import type { Context } from '../context.js';
import { countWaiting } from '../store/claims.js';

/** `/healthz` answers 200 with how many messages wait, or 503 when the store cannot be read. */
export function addHealth(web: Express, { store, log }: Pick<Context, 'store' | 'log'>): void {
  web.get('/healthz', async (_request: Request, response: Response): Promise<void> => {
    response.set('Cache-Control', 'no-store');
    try {
      response.json({ ok: true, waiting: await countWaiting(store.read) });
    } catch (err) {
      log.error({ err }, 'The health check could not read the store');
      response.status(503).json({ ok: false });
    }
  });
}
