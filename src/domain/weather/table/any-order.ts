// A weather heading whose every word is known is read from its set of words, so their order cannot matter.

import { type Measure, type TableColumn, unitNamed } from './columns.js';
import { plainWords } from './words.js';

/** A heading must have a word of each of `needs`, and no others but those of `may` and one unit. */
interface Naming {
  key: Measure;
  needs: RegExp[];
  may?: RegExp;
}

const words = (list: string): RegExp => new RegExp(`^(?:${list})$`);
const OF_WIND = 'winds?|speeds?|windspeed|wspd|ws';
const BESIDE_WIND = words(`${OF_WIND}|surface`);
const HIGHEST = 'max|maximum|peak|pk|hi|high|highest';

const NAMINGS: Naming[] = [
  { key: 'gust', needs: [words('gusts?|gsts?')], may: words(`${OF_WIND}|surface|${HIGHEST}`) },
  { key: 'direction', needs: [words('dir|direction')], may: words('winds?|surface') },
  { key: 'wind', needs: [words(`${OF_WIND}|sustained`)], may: BESIDE_WIND },
  { key: 'temperature', needs: [words('temp|temperature')], may: words('air') },
  { key: 'humidity', needs: [words('rh|hum|humidity')], may: words('rel|relative|air') },
];
const PEAKS: Naming[] = [
  { key: 'gust', needs: [words(HIGHEST), words(OF_WIND)], may: BESIDE_WIND },
  { key: 'gust', needs: [words('peak')] },
];

function namedBy(namings: Naming[], header: string, index: number): TableColumn | undefined {
  const all = plainWords(header).match(/[^\s,;:.()[\]-]+/g) ?? [];
  for (const { key, needs, may } of namings) {
    if (!needs.every((need) => all.some((word) => need.test(word)))) continue;
    const stated = all.filter((word) => !may?.test(word) && !needs.some((need) => need.test(word))).join(' ');
    if (!stated || unitNamed(key, stated)) return { key, header, index, stated, isLoose: true };
  }
  return undefined;
}

export function inAnyOrder(header: string, index: number): TableColumn | undefined {
  return namedBy(NAMINGS, header, index);
}

/** As in `Max Wind` or `Peak`, which are the gust only beside a wind. */
export function peakWind(header: string, index: number): TableColumn | undefined {
  return namedBy(PEAKS, header, index);
}
