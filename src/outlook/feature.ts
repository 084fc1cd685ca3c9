import type { Feature } from '../feature.js';

export const outlook: Feature = {};
