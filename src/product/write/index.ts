export { correctRfw } from './correction.js';
export { writeRfw } from './rfw.js';
export type { Wording, Written } from './types.js';
export { defaultReason, weatherBullets } from './weather.js';
