import type { Express } from 'express';
import type { Context } from '../context.js';
import type { Feature } from '../feature.js';
import type { Settings } from '../settings.js';
import { addMetrics } from './metrics.js';
import { followWorkspace } from './reload.js';

async function start(context: Context, { workspacePath }: Settings, web: Express): Promise<() => Promise<void>> {
  addMetrics(web, context);
  const unfollow = workspacePath ? followWorkspace(context, workspacePath) : undefined;
  return async (): Promise<void> => {
    await unfollow?.();
  };
}

/** Keeping the bot running. */
export const operations: Feature = { start };
