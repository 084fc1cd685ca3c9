import type { Feature } from '../feature.js';

export const plans: Feature = {};
