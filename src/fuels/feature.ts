import type { Feature } from '../feature.js';

export const fuels: Feature = {};
