import type { Feature } from '../feature.js';

export const announcing: Feature = {};
