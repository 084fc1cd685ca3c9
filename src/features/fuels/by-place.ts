import type { FuelMeasure } from '../../domain/plan/elements.js';
import { NAMES, readFuelWords } from './words.js';

const BEFORE_FIGURE = /(?:(?:[,;]\s+|(?<!\d)[,;])(?:and\s+|but\s+)?|\s(?:and|but)\s+)(?=\.?\d)/i;
const FIGURE_AND_PLACE = /^(?<figure>[\d.]+)%?\s+(?<placing>(?:in|for|at)\s+)?(?!and\b|to\b)(?<place>[a-z]\D*)$/i;
const MEASURE = new RegExp(String.raw`\b(?:${Object.values(NAMES).join('|')})(?![a-z])`, 'i');

/**
 * "bui 105 Dane, 60 Rock" is a report for each figure. The line stays whole unless it has one measure, places without
 * numbers, and no figure that may be its place's zone number.
 */
export function figuresByPlace(line: string, isNumberOf: (figure: number, place: string) => boolean): string[] {
  const [first = '', ...later] = line.split(BEFORE_FIGURE);
  if (later.length === 0 || later.some((piece) => !FIGURE_AND_PLACE.test(piece) || MEASURE.test(piece))) return [line];
  const { values, rest } = readFuelWords(first);
  const [kind = '', another] = Object.keys(values);
  const name = kind in NAMES && new RegExp(String.raw`\b${NAMES[kind as FuelMeasure]}`, 'i').exec(first)?.[0];
  if (!name || another || !/^\D+$/.test(rest)) return [line];
  const isPlaceFirst = first.trim().startsWith(rest.trim());
  const isPlain = later.every((piece) => {
    const { figure, placing, place = '' } = FIGURE_AND_PLACE.exec(piece)?.groups ?? {};
    return placing || (!isPlaceFirst && !isNumberOf(Number(figure), place));
  });
  return isPlain ? [first, ...later.map((piece) => `${name} ${piece}`)] : [line];
}
