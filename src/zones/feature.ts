import type { Feature } from '../feature.js';

export const maps: Feature = {
  pictures: { map: async ({ store }, spec) => (await import('./map.js')).drawMap(store.read, spec) },
};
