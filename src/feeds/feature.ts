import type { Feature } from '../feature.js';

export const feeds: Feature = {};
