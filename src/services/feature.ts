import type { Feature } from '../feature.js';

export const services: Feature = {};
