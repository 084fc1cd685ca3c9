import { subscribe } from '../../commands/subscribe.js';
import { subscriptions } from '../../commands/subscriptions.js';
import { unsubscribe } from '../../commands/unsubscribe.js';
import type { Feature } from '../feature.js';
import { closeByClock } from './cards.js';
import { showNewcomers } from './newcomers.js';

export const announcing: Feature = {
  commands: [subscribe, unsubscribe, subscriptions],
  timers: { event: closeByClock, newcomers: showNewcomers },
};
