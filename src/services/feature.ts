import { calc } from '../../commands/calc.js';
import type { Feature } from '../feature.js';

export const services: Feature = { commands: [calc] };
