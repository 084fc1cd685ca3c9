import { loadWorkspace } from '../../src/plan/load.js';
import { periodText } from '../../src/time.js';
import type { Setting } from '../../src/words/index.js';

export const CENTRAL = 'America/Chicago';
export const { atlas } = loadWorkspace();

/** Milwaukee's desk on Thursday 16 April 2026, at 9:10 AM. */
export function setting(changes: Partial<Setting> = {}): Setting {
  return { atlas, office: 'MKX', kind: 'fire', timeZone: CENTRAL, now: Date.parse('2026-04-16T14:10:30Z'), ...changes };
}

export const shown = (period) => period && periodText(period, CENTRAL);
export const span = (start, end) => ({ start: Date.parse(start), end: Date.parse(end) });
export const FRIDAY = span('2026-04-17T17:00Z', '2026-04-18T00:00Z');
