import { figureText, MEASURES } from '../../domain/plan/elements.js';
import { type FuelKind, leftOutOf, STATUSES } from '../../domain/plan/fuels.js';

export const STAGES = ['I (cured)', 'II (transition)', 'III (green)'];

/** `FFMC 93` */
export function valueText(kind: FuelKind, value: number | boolean): string {
  if (kind === 'dry') return value ? 'Fuels dry' : 'Fuels not dry';
  if (kind === 'greenUp') return value ? 'After green-up' : 'Before green-up';
  if (kind === 'status' && leftOutOf(value)) return `Left out of the fuel status "${leftOutOf(value)}"`;
  if (kind === 'status') return `Fuel status ${STATUSES[Number(value) - 1] ?? value}`;
  if (kind === 'stage') return `Vegetation stage ${STAGES[Number(value) - 1] ?? value}`;
  return `${MEASURES[kind].name} ${figureText(kind, Number(value))}`;
}
