import type { Logger } from 'pino';
import type { Feature } from './feature.js';
import type { Links } from './mail/links.js';
import type { NwsClient } from './nws/client.js';
import type { Workspace } from './plan/workspace.js';
import type { Store } from './store/store.js';
import type { Clock } from './time.js';

/** What every adapter works with, whether it was reached from Slack, a timer or the command line. */
export interface Context {
  workspace: Workspace;
  store: Store;
  clock: Clock;
  log: Logger;
  /** Whether a mail server is set. */
  canMail: boolean;
  /** In the practice room, products are marked TEST. */
  practice: boolean;
  /** Set when mail can carry reply links. */
  links?: Links;
  /** Set unless the API is turned off. */
  nws?: NwsClient;
  features: readonly Feature[];
}
