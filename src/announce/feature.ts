import type { Feature } from '../feature.js';
import { closeByClock } from './cards.js';
import { showNewcomers } from './newcomers.js';

export const announcing: Feature = {
  timers: { event: closeByClock, newcomers: showNewcomers },
};
