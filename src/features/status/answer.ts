// The answer about a place that someone named, with all that the bot cannot be sure of.

import { listText, unique } from '../../base/lists.js';
import { DAY } from '../../base/time.js';
import { daysNamed } from '../../domain/event/change-words.js';
import { weekdayOf } from '../../domain/event/hours.js';
import type { Context } from '../../platform/context.js';
import { buttons, joined, type Markup, md, section } from '../../platform/ui/blocks.js';
import { commandButton } from '../../platform/ui/refs.js';
import { allFeeds } from '../../store/feeds.js';
import type { Block } from '../../store/messages.js';
import { loadedZones } from '../../store/zones.js';
import { fireZonesOver, isGuessed } from '../announcements/subscriptions/places.js';
import type { Interest } from '../announcements/subscriptions/topics.js';
import { EVERYWHERE, wantedNow } from '../feeds/wanted.js';
import {
  besides,
  type Found,
  forecastOffices,
  foundIn,
  HAZARDS,
  hoursOf,
  isSought,
  linesFor,
  linesOf,
  noneIn,
  someOf,
  type Where,
  whereOf,
} from './places.js';
import { UNRELATED, unrelatedTo } from './unrelated.js';

/** Why the bot may have missed something there, and the states of the places whose zones it does not know. */
async function blindSpots(context: Context, interests: Interest[]): Promise<{ reasons: string[]; states: string[] }> {
  const { workspace, store } = context;
  const stations = (await wantedNow(context)).filter(({ kind }) => kind === 'RFW').map(({ station }) => station);
  const isRead = (office: string | undefined): boolean =>
    stations.some((station) => station === EVERYWHERE || (office !== undefined && station.endsWith(office)));
  const loaded = await loadedZones(store.read);
  const officesOver = ({ office, place }: Interest): (string | undefined)[] =>
    place ? fireZonesOver(workspace.atlas, loaded, place).map((zone) => zone.office) : [office];
  const unplaced = interests.filter(
    (interest) =>
      officesOver(interest).length === 0 || (interest.place && isGuessed(workspace.atlas, loaded, interest.place)),
  );
  const offices = interests.map(officesOver);
  const isUnread = !offices.flat().every(isRead) || (offices.some(({ length }) => length === 0) && !isRead(undefined));
  const read = stations.length > 0 ? `only ${someOf(stations.map((station) => station.slice(1)).sort())}` : 'no office';
  const codes = unplaced.flatMap(({ place }) => [...(place?.counties ?? []), ...Object.values(place?.zones ?? {})]);
  return {
    reasons: [
      ...(unplaced.length > 0 ? ['The bot does not know all of the fire zones that lie there.'] : []),
      ...(isUnread ? [`The bot follows ${read}, so it may have missed what others have issued.`] : []),
    ],
    states: unique(codes.map((code) => code.slice(0, 2))),
  };
}

/** The days that were asked about, and that none of these products reaches. */
function daysSpared({ days = '' }: Where, found: Found[], now: number): string[] {
  const areas = found.map(({ group: [area] }) => area);
  const reached = areas.flatMap(({ start, end, timeZone }) =>
    Array.from({ length: Math.ceil((end - start) / DAY) + 1 }, (_, count) =>
      weekdayOf(Math.min(start + count * DAY, end - 1), timeZone),
    ),
  );
  const named = areas.flatMap(({ timeZone }) => daysNamed(days, now, timeZone).weekdays);
  return unique(named).filter((day) => !reached.includes(day));
}

/** What the bot cannot tell comes first, and takes the place of an all-clear. */
export async function placeBlocks(context: Context, where: Where, showAll: string): Promise<Block[]> {
  const { workspace, store, nws } = context;
  const [found, now] = [await foundIn(context, where), context.clock()];
  const asked = found.filter((each) => isSought(where, each, now));
  const unasked = found.filter((each) => !asked.includes(each));
  const others = unique(
    unasked.map(({ group, group: [area] }) => {
      // Beside another line, a kind and hours alone would read as a second product.
      const zones = where.each || asked.length > 0 ? ` for ${someOf(unique(group.map(({ name }) => name)))}` : '';
      return `${HAZARDS[area.hazard]}${zones} (${hoursOf(area, now)})`;
    }),
  );
  const lines = linesOf(asked, now);
  const { reasons, states } = await blindSpots(context, where.meant ?? where.interests);
  const unrelated = await unrelatedTo(context, where);
  if (unrelated.length > 0 && states.length === 0) reasons.unshift(UNRELATED);
  const unsure = `The bot cannot tell ${found.length > 0 ? 'all that' : 'whether anything'} is in effect for ${where.name}.`;
  const doubt = where.doubt ?? (reasons.length > 0 && [unsure, ...reasons, 'Check weather.gov.'].join(' '));
  const guessed =
    where.guess &&
    `⚠️ The bot took "${where.guess}" to mean the county. If you meant something else, this is no all-clear: name its counties.`;
  const isVague = Boolean(where.doubt || (guessed && lines.length === 0));
  const shown = [...found];
  const elsewhere: Markup[] = [];
  for (const other of where.otherReadings ?? []) {
    // Only an answer that has found nothing needs the kinds that were not asked about.
    const sought = lines.length > 0 ? where.sought : [];
    const own = (await foundIn(context, other)).filter((each) => isSought({ ...other, sought }, each, now));
    if (besides(own, shown).length > 0) elsewhere.push(md`*In effect for ${other.name}*`, ...linesOf(own, now));
    shown.push(...own);
  }
  const looksWider = lines.length === 0 || where.isNear;
  const wider = unique([...(found.length === 0 ? states : []), ...((looksWider && where.states) || [])]);
  const around = await whereOf(context, isVague ? forecastOffices(workspace) : wider);
  const wide = besides(await foundIn(context, around), shown);
  const mayInclude = isVague || states.length > 0;
  // What is in doubt is listed once: in the wider list if that is in doubt too, and otherwise apart.
  const inDoubt = besides(unrelated, mayInclude ? [...shown, ...wide] : shown);
  const nearby = linesOf(besides(wide, inDoubt), now);
  const aroundTitle = mayInclude
    ? md`*${shown.length > 0 ? 'Also in' : 'In'} effect for ${around.name}, which may include it*`
    : md`*In effect elsewhere in ${around.name}*`;
  // No "none" while any other reading of the name has something in effect.
  const isContested = elsewhere.length > 0 || (isVague && nearby.length > 0);
  const contested = [
    !guessed && '⚠️ That name has more than one meaning, so this is no all-clear.',
    found.length === 0 && `The bot found nothing for ${where.name}, but you may mean one of the places below.`,
  ];
  const town =
    where.mayBeTown &&
    nearby.length > 0 &&
    'It knows counties, not towns, and a town of that name may lie in another county.';
  const none = (isContested ? contested : [noneIn(where), town]).filter(Boolean).join(' ');
  const isAllQuiet = where.doubt && shown.length + nearby.length + inDoubt.length === 0 && around.interests.length > 0;
  // The heading must not put every place that was asked about under the warning.
  const [covered, spared]: [string[], string[]] = [[], []];
  for (const one of lines.length > 0 ? (where.each ?? [where]) : [])
    (one === where || (await linesFor(context, { ...one, sought: where.sought })).length > 0 ? covered : spared).push(
      one.name,
    );
  const otherDays = daysSpared(where, asked, now);
  const hasFeed = nws || (await allFeeds(store.read)).length > 0;
  const answer = section(
    joined([
      doubt && `⚠️ ${doubt}`,
      !where.doubt && lines.length === 0 && guessed,
      (!doubt || isAllQuiet) &&
        !hasFeed &&
        '⚠️ No feed is set, so the bot knows only the products that it was given here.',
      ...(lines.length > 0 ? [md`*In effect for ${someOf(unique(covered))}*`, ...lines] : doubt ? [] : [none]),
      isAllQuiet && noneIn({ ...around, name: `the area of ${around.name}` }),
      spared.length > 0 && reasons.length === 0 && `None of that is for ${listText(spared, 'or')}.`,
      otherDays.length > 0 && `None of that is for ${listText(otherDays, 'or')}. More may be issued later.`,
      others.length > 0 &&
        `${doubt && lines.length === 0 ? 'The bot found none of that kind. In' : 'Also in'} effect there: ${someOf(others)}.`,
      ...(inDoubt.length > 0 ? [md`*In effect, and may include ${where.name}*`, ...linesOf(inDoubt, now)] : []),
      ...elsewhere,
      ...(nearby.length > 0 ? [aroundTitle, ...nearby] : []),
    ]),
  );
  return [...answer, ...buttons([others.length > 0 && commandButton('Show all', showAll)])];
}
