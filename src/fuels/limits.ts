import { criteriaText } from '../plan/criteria.js';
import type { Limit } from '../plan/schema.js';

/** `94 or more`: the criteria's own wording, in another unit. */
export function limitText(limit: Limit, unit: string): string {
  return criteriaText({ humidity: limit }).replace('Humidity ', '').replace('%', unit);
}
