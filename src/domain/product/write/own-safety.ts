import { unique } from '../../../base/lists.js';
import type { Templates } from '../../../base/templates.js';
import { sentencesIn } from '../passages.js';
import type { Segment } from '../types.js';
import { type Danger, dangerFlags } from './causes.js';

const SAFETY = /^PRECAUTIONARY\/PREPAREDNESS ACTIONS\.{3}(.*?)^(?:&&|\$\$)/ims;
/** The standard sentence for a PDS holds its hours, and the writer states it anew. */
const PDS = /^This is a Particularly Dangerous Situation/i;
/** Between them, these bring out every sentence of the safety templates. */
const CASES: Danger[][] = [
  [],
  ['humidity'],
  ['instability'],
  ['wind', 'dry-lightning', 'abundant-lightning', 'instability', 'front'],
];

function letters(text: string): string {
  return text.toLowerCase().replace(/[^a-z\d]/g, '');
}

/** The sentences of the segments' safety text that are an office's own. The next product has only the standard ones. */
export function ownSafety(segments: readonly Segment[], templates: Templates, office: string): string[] {
  const stock = CASES.flatMap((dangers, index) =>
    ['watch', 'warning', 'pds'].map((name) =>
      templates.render(
        `product/safety-${name}`,
        { ...dangerFlags(dangers), mayNameWarning: index > 0, times: '' },
        office,
      ),
    ),
  );
  const known = letters(stock.join(' '));
  const said = segments.flatMap(({ text }) => sentencesIn(SAFETY.exec(text)?.[1]?.replace(/\s+/g, ' ').trim() ?? ''));
  return unique(said).filter((words) => !known.includes(letters(words)) && !PDS.test(words));
}
