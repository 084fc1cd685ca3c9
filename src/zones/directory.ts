import { LRUCache } from 'lru-cache';
import { type Atlas, atlasOf } from '../plan/atlas.js';
import type { Zone } from '../product/types.js';
import type { Db } from '../store/store.js';
import { readZones, type ZoneFacts, type ZoneId, zoneVersion } from '../store/zones.js';

/** The zones that have been loaded, without their outlines, by `keyOf`. */
export type Directory = ReadonlyMap<string, ZoneFacts>;

const NOTHING: Directory = new Map();
const directories = new LRUCache<string, Directory>({ max: 2 });
const atlases = new WeakMap<Directory, WeakMap<Atlas, Atlas>>();
/** Each merged atlas, with the one that it was made from. */
const bases = new WeakMap<Atlas, Atlas>();

export function keyOf({ kind, code }: ZoneId): string {
  return `${kind} ${code}`;
}

/** Costs one small query, until another load changes the zones. */
export async function directoryOf(db: Db): Promise<Directory> {
  const version = await zoneVersion(db);
  if (version === undefined) return NOTHING;
  const directory = directories.get(version) ?? new Map((await readZones(db)).map((zone) => [keyOf(zone), zone]));
  directories.set(version, directory);
  return directory;
}

export function everyZone(atlas: Atlas): ReturnType<Atlas['all']> {
  return [...atlas.all('fire'), ...atlas.all('public')];
}

/** The loaded zones go over those that ship with the bot, and the plans' own go over both. */
export function withDirectory(atlas: Atlas, directory: Directory): Atlas {
  const base = bases.get(atlas) ?? atlas;
  if (directory.size === 0) return base;
  const known = atlases.get(directory) ?? new WeakMap<Atlas, Atlas>();
  atlases.set(directory, known);
  let merged = known.get(base);
  if (!merged) {
    const loaded = [...directory.values()].flatMap(({ code, kind, name, office, timeZone, part }): Zone[] =>
      name && office && timeZone ? [{ code, kind, name, office, timeZone, ...(part && { part }) }] : [],
    );
    merged = atlasOf(base.plans, [...everyZone(base), ...loaded]);
    known.set(base, merged);
    bases.set(merged, base);
  }
  return merged;
}
