// What is in effect in a place, for anyone who asks. It reads the announcements' own record, in one query.

import { groupBy, listText, unique } from '../../base/lists.js';
import { periodText, timeText } from '../../base/time.js';
import { countyTitle, gazetteer } from '../../domain/geography/gazetteer.js';
import type { Sought } from '../../domain/input/index.js';
import type { Workspace } from '../../domain/plan/workspace.js';
import { PDS_NAME } from '../../domain/product/read/pds.js';
import { HEADLINE_NAMES } from '../../domain/product/types.js';
import type { Context } from '../../platform/context.js';
import { type Markup, md } from '../../platform/ui/blocks.js';
import { type Area, type Hazard, isStanding, pdsEnd } from '../announcements/areas.js';
import { unendedThreads } from '../announcements/store.js';
import { interestOf } from '../announcements/subscriptions/audiences.js';
import { topicName } from '../announcements/subscriptions/topic-names.js';
import { type Interest, wantsArea } from '../announcements/subscriptions/topics.js';

/** The most urgent first. */
export const HAZARDS: Record<Hazard, string> = {
  F: 'Fire Warning',
  W: HEADLINE_NAMES.W,
  A: HEADLINE_NAMES.A,
  S: 'Statement on fire danger',
};
/** What to call each kind that may be asked about, and its hazards. To most people a Fire Warning is a warning too. */
const SOUGHT: Record<Sought, { names: string[]; hazards: Hazard[] }> = {
  pds: { names: [PDS_NAME], hazards: [] },
  'fire warnings': { names: [HAZARDS.F], hazards: ['F'] },
  warnings: { names: [HAZARDS.W, HAZARDS.F], hazards: ['W', 'F'] },
  watches: { names: [HAZARDS.A], hazards: ['A'] },
  statements: { names: ['statement on fire danger'], hazards: ['S'] },
};
const MAX_NAMES = 12;
const MAX_LINES = 40;

/** Where to look, and how to say so. */
export interface Where {
  name: string;
  interests: Interest[];
  /** Those among them that the asker surely meant. */
  meant?: Interest[];
  /** What else the name can mean. Each is reported apart. */
  otherReadings?: Where[];
  /** The places one by one, where several were named. */
  each?: Where[];
  /** A bare name was taken for a county, though a town of that name may lie in another. */
  mayBeTown?: boolean;
  /** The asker wants what is around the place too. */
  isNear?: boolean;
  /** Where else to look, in either case. */
  states?: string[];
  /** Why the place itself is uncertain. */
  doubt?: string;
  /** A word that was taken for a county, but may mean something else, as "the forest" does. */
  guess?: string;
  /** The only kinds of product that were asked about. */
  sought?: Sought[];
  /** The words for the days that were asked about. */
  days?: string;
}

export function someOf(names: readonly string[]): string {
  return listText(
    names.length > MAX_NAMES ? [...names.slice(0, MAX_NAMES - 1), `${names.length - MAX_NAMES + 1} more`] : names,
  );
}

export function nameOf({ workspace }: Context, topic: string): string {
  const county = gazetteer().counties.get(topic);
  if (county) return `${countyTitle(county)} (${topic.slice(0, 2)})`;
  return workspace.allOffices.has(topic)
    ? topic
    : topicName(workspace, topic)
        .replace(/^All of /, '')
        .replace(/, (..)$/, ' ($1)');
}

export async function whereOf(context: Context, topics: readonly string[], name?: string): Promise<Where> {
  const interests: Interest[] = [];
  for (const topic of topics) interests.push(await interestOf(context, context.store.read, topic));
  return { name: name ?? someOf(topics.map((topic) => nameOf(context, topic))), interests };
}

/** A statement's product may expire before the weather that it is about is over. */
export function hoursOf(area: Area, now: number): string {
  const { hazard, expires, end, timeZone } = area;
  if (hazard !== 'S' && hazard !== 'F') return periodText(area, timeZone);
  const until = timeText(end, timeZone);
  if (expires !== undefined && expires <= now)
    return `expired at ${timeText(expires, timeZone)} and not sent again, though it is about weather until ${until}`;
  return expires !== undefined && expires < end
    ? `valid until ${timeText(expires, timeZone)}, about weather until ${until}`
    : `valid until ${until}`;
}

function pdsNote(area: Area, now: number): string {
  if (!pdsEnd(area, now)) return '';
  const { period, where } = area.pds ?? {};
  // A later product gives only the end of a PDS that has begun.
  const hours =
    period &&
    (period.start <= now ? `until ${timeText(period.end, area.timeZone)}` : periodText(period, area.timeZone));
  const part = [hours, where && `for ${where}`].filter(Boolean).join(', ');
  return part ? `${PDS_NAME}: ${part}` : PDS_NAME;
}

function notesOf(area: Area, now: number): string {
  const notes = [pdsNote(area, now), area.provisional && !area.onFeed && 'Marked issued, and not yet seen on the feed'];
  return notes.flatMap((note) => (note ? `. ${note}` : [])).join('');
}

function lineOf(office: string, areas: [Area, ...Area[]], now: number): Markup {
  const [first] = areas;
  const states = [...groupBy(areas, ({ zone }) => zone.slice(0, 2))];
  const names = states.map(([state, own]) => `${someOf(unique(own.map(({ name }) => name)).sort())} (${state})`);
  return md`*${office}* ${HAZARDS[first.hazard]}: ${names.join('; ')}, ${hoursOf(first, now)}${notesOf(first, now)}`;
}

export interface Found {
  office: string;
  group: [Area, ...Area[]];
}

export function isSought({ sought = [] }: Where, { group: [area] }: Found, now: number): boolean {
  const fits = (kind: Sought): boolean =>
    kind === 'pds' ? Boolean(pdsEnd(area, now)) : SOUGHT[kind].hazards.includes(area.hazard);
  return sought.length === 0 || sought.some(fits);
}

/** Each hazard and its hours, the most urgent first. */
export async function foundIn(
  context: Context,
  { interests }: Where,
  except: readonly string[] = [],
  wants: (interest: Interest, kind: string, office: string, area: Area, standing: Area[]) => boolean = wantsArea,
): Promise<Found[]> {
  const now = context.clock();
  const named = interests.flatMap(({ office }) => office ?? []);
  const threads = await unendedThreads(context.store.read, now, {
    offices: named.length === interests.length ? named : undefined,
    wanted: (kind, office) => !(kind === 'RFW' && except.includes(office)),
  });
  return threads
    .filter(({ test }) => !test || context.practice)
    .flatMap(({ kind, office, areas }) => {
      const standing = areas.filter((area) => isStanding(area, now));
      const wanted = standing.filter((area) => interests.some((each) => wants(each, kind, office, area, standing)));
      const alike = groupBy(wanted, (area) => `${area.hazard} ${hoursOf(area, now)} ${notesOf(area, now)}`);
      return [...alike.values()].map((group) => ({
        office,
        group,
        rank: Object.keys(HAZARDS).indexOf(group[0].hazard),
      }));
    })
    .sort((a, b) => a.rank - b.rank || a.office.localeCompare(b.office) || a.group[0].start - b.group[0].start);
}

export function linesOf(found: Found[], now: number): Markup[] {
  const lines = found.slice(0, MAX_LINES).map(({ office, group }) => lineOf(office, group, now));
  return found.length > MAX_LINES
    ? [...lines, md`And ${found.length - MAX_LINES} more. Name a state or an office to see them.`]
    : lines;
}

/** One line for each hazard and its hours. The watches and warnings of the offices in `except` are left out. */
export async function linesFor(context: Context, where: Where, except: readonly string[] = []): Promise<Markup[]> {
  const now = context.clock();
  const found = (await foundIn(context, where, except)).filter((each) => isSought(where, each, now));
  return linesOf(found, now);
}

export function noneIn({ name, sought = [] }: Where): string {
  const kinds = listText(unique(sought.flatMap((kind) => SOUGHT[kind].names)), 'or');
  return `The bot has seen no ${kinds || 'watch, warning or statement'} in effect for ${name}.`;
}

/** The workspace's offices that issue watches and warnings, which a national centre does not. */
export function forecastOffices({ offices, allOffices }: Workspace): string[] {
  return Object.keys(offices).filter((id) => allOffices.has(id));
}

/** Without the zones that the answer has already listed. */
export function besides(found: Found[], shown: Found[]): Found[] {
  const keyOf = ({ zone, hazard, start, end }: Area): string => [zone, hazard, start, end].join();
  const listed = new Set(shown.flatMap(({ group }) => group.map(keyOf)));
  return found.flatMap(({ office, group }): Found[] => {
    const [first, ...rest] = group.filter((area) => !listed.has(keyOf(area)));
    return first ? [{ office, group: [first, ...rest] }] : [];
  });
}
