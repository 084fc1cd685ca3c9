import type { Context } from '../context.js';
import { groupBy, unique } from '../lists.js';
import type { Db } from '../store/store.js';

interface Followed {
  /** `RFW` */
  kind: string;
  offices: string[] | 'all';
}

/** The kinds of product, and the offices, that some channel wants. */
export async function followed({ workspace }: Context, _db: Db): Promise<Followed[]> {
  const wanted = workspace.announce
    .flatMap(({ topics }) => topics)
    .flatMap((topic): { kind: string; office?: string }[] => {
      const [, kind, office] = /^(?:([A-Z]{3})|FW\.[AW]\.)?([A-Z]{3})$/.exec(topic) ?? [];
      const kinds = topic.startsWith('FW.') ? ['RFW'] : kind ? [kind] : ['FRW', 'RFW', 'SPS'];
      return kinds.map((each) => ({ kind: each, office }));
    });
  return [...groupBy(wanted, ({ kind }) => kind)].map(([kind, own]) => ({
    kind,
    offices: own.every(({ office }) => office) ? unique(own.flatMap(({ office }) => office ?? [])).sort() : 'all',
  }));
}
