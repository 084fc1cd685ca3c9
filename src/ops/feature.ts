import type { Feature } from '../feature.js';

export const operations: Feature = {};
