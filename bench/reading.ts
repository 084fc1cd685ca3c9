import { headlineAreas } from '../src/announce/areas.js';
import { cardOf } from '../src/announce/wording.js';
import { readProduct } from '../src/product/read/index.js';
import { OFFICES, productsOf } from './country.js';
import type { Row } from './rig.js';

const TARGET = 5000;

/** Every text differs, as real ones do, and is read afresh each round. */
export async function reading(): Promise<Row[]> {
  const now = Date.now();
  const texts = OFFICES.flatMap((office) => productsOf(office, 4, now));
  const round = (): void => {
    for (const text of texts) {
      const product = readProduct(text, now);
      const areas = headlineAreas([{ source: 'feed', product }], {
        find: () => undefined,
        timeZone: 'America/Denver',
      });
      const thread = { key: '', office: product.office, kind: 'RFW', test: false, quiet: false, areas, channels: [] };
      if (!cardOf(thread, { now, officeName: product.office, follows: () => true }).text)
        throw new Error('A card is empty');
    }
  };
  for (let warmUp = 0; warmUp < 3; warmUp++) round();
  const [began, rounds] = [performance.now(), 10];
  for (let done = 0; done < rounds; done++) round();
  const rate = Math.round((texts.length * rounds * 1000) / (performance.now() - began));
  return [
    {
      measure: 'Reading an RFW and wording its card',
      target: `${TARGET} a second`,
      result: `${rate} a second`,
      met: rate >= TARGET,
    },
  ];
}
