import type { Feature } from '../feature.js';

export const maps: Feature = {};
