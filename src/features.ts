import { announcing } from './announce/feature.js';
import { coordination } from './desk/feature.js';
import type { Feature } from './feature.js';
import { feeds } from './feeds/feature.js';
import { fuels } from './fuels/feature.js';
import { operations } from './ops/feature.js';
import { outlook } from './outlook/feature.js';
import { plans } from './plan/feature.js';
import { services } from './services/feature.js';
import { maps } from './zones/feature.js';

export const FEATURES: readonly Feature[] = [
  coordination,
  plans,
  announcing,
  maps,
  feeds,
  outlook,
  fuels,
  services,
  operations,
];
