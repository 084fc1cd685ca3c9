// The offices whose places someone's words name. A name that may mean several brings the offices of them all.

import { InputError } from '../../base/errors.js';
import { unique } from '../../base/lists.js';
import { countiesInName, countiesNamed, STATES } from '../../domain/geography/gazetteer.js';
import type { PlanZone } from '../../domain/plan/atlas.js';
import { COUNTY_CODE, listedZones } from '../../features/announcements/subscriptions/places.js';
import { prefilled } from '../../features/spot/prefill.js';
import { readCoordinate } from '../../features/spot/rules.js';
import { officeAt, zoneAt } from '../../features/zones/places.js';
import { contactZones, isContact } from '../../platform/contact-zones.js';
import type { Interaction } from '../../platform/context.js';
import { placesIn } from './places-in-words.js';

const MAX_SEARCHED = 500;
const FILLER = /^(?:i|a?m|we|a?re|it|i?s|its|my|our|the|this|that|at|in|and|or|county|ok|oh|sorry|please|thanks),?$/i;

function spaced(words: string): string {
  return ` ${words.replace(/\W+/g, ' ')} `;
}

function says(text: string, words: string): boolean {
  return spaced(text).toLowerCase().includes(spaced(words).toLowerCase());
}

/** Anyone may write about the zones of any office here. */
function allZones({ context }: Interaction): PlanZone[] {
  const { atlas, offices } = context.workspace;
  return atlas.all().filter(({ office }) => office in offices);
}

function countiesOver({ context }: Interaction, zone: PlanZone): string[] {
  return [...countiesInName(zone), ...(context.workspace.atlas.countiesOf?.(zone) ?? [])];
}

/** A zone that bears a county's name is found only as that county, so that a state given with it counts. */
function zonesNamed(interaction: Interaction, text: string, topics: string[], surely: boolean): PlanZone[] {
  const { atlas } = interaction.context.workspace;
  const counties = topics.filter((topic) => COUNTY_CODE.test(topic));
  const listed = listedZones(atlas, counties).map(({ code }) => code);
  const isOver = (zone: PlanZone): boolean =>
    listed.includes(zone.code) || countiesOver(interaction, zone).some((code) => counties.includes(code));
  const isCalled = ({ name, code }: PlanZone): boolean =>
    countiesNamed(name, code.slice(0, 2)).length === 0 &&
    (surely ? spaced(text).includes(spaced(name)) : says(text, name));
  return allZones(interaction).filter((zone) => says(text, zone.code) || isCalled(zone) || isOver(zone));
}

/** By id or by city. Some ids are everyday words, so one counts only in capitals or after a word that addresses it. */
function officesAddressed({ context }: Interaction, text: string, topics: string[]): string[] {
  const { offices, allOffices } = context.workspace;
  return Object.keys(offices).filter(
    (id) => allOffices.has(id) && (topics.includes(id) || spaced(text).includes(spaced(id)) || addresses(text, id)),
  );
}

function addresses(text: string, name: string): boolean {
  return ['tell', 'ask', 'for', 'to', 'have'].some((word) => says(text, `${word} ${name}`));
}

/** To a contact, a county's name means the one among their own zones, and not its namesakes elsewhere. */
function topicsOf(interaction: Interaction, readings: { topics: string[] }[]): string[] {
  const own = isContact(interaction.actor) ? contactZones(interaction, 'fire') : [];
  const counties = own.flatMap((zone) => countiesOver(interaction, zone));
  return readings.flatMap(({ topics }) =>
    topics.some((topic) => counties.includes(topic))
      ? topics.filter((topic) => counties.includes(topic) || !COUNTY_CODE.test(topic))
      : topics,
  );
}

function reachable({ context }: Interaction, zones: PlanZone[], offices: string[] = []): string[] {
  return unique([...zones.map(({ office }) => office), ...offices]).filter(
    (id) => context.workspace.offices[id]?.channel,
  );
}

/** The offices of the places that are surely named: "the grass is brown" is not about Brown County. */
export function officesNamed(interaction: Interaction, text: string): string[] {
  const sure = placesIn(interaction.context.workspace, text).readings.filter(
    ({ typed }) => /^[A-Z][a-z]|\scounty\b|\s[A-Z]{2}$/.test(typed) || addresses(text, typed),
  );
  const topics = topicsOf(interaction, sure);
  return reachable(
    interaction,
    zonesNamed(interaction, text, topics, true),
    officesAddressed(interaction, text, topics),
  );
}

/**
 * The offices of the places that the words name. A contact who names none of their own zones reaches the `likely` offices
 * too, or else all their own, since "Green up is late" may name no county. A state counts where nothing smaller is named, and not when it is a
 * contact's own. A partner who names no place reaches an office if it is the only one.
 */
export function planOffices(interaction: Interaction, text: string, likely: string[] = []): string[] {
  const topics = topicsOf(interaction, placesIn(interaction.context.workspace, text).readings);
  const own = isContact(interaction.actor) ? contactZones(interaction, 'fire') : [];
  const named = zonesNamed(interaction, text, topics, false);
  const addressed = officesAddressed(interaction, text, topics);
  const smaller = reachable(interaction, named, addressed);
  const states = topics.filter((topic) => STATES.includes(topic) && !own.some(({ code }) => code.startsWith(topic)));
  const inStates = allZones(interaction).filter(({ code }) => states.includes(code.slice(0, 2)));
  const found = smaller.length > 0 ? smaller : reachable(interaction, inStates);
  if (own.length > 0) {
    const namesOwn = own.some(
      ({ code, office }) => addressed.includes(office) || named.some((zone) => zone.code === code),
    );
    return namesOwn ? found : unique([...found, ...(likely.length > 0 ? likely : reachable(interaction, own))]);
  }
  const all = isContact(interaction.actor) ? [] : reachable(interaction, allZones(interaction));
  return found.length === 0 && all.length === 1 ? all : found;
}

/** The office that serves a latitude and longitude in the words, if it is sure and has a channel here. */
export async function officeAtPosition(interaction: Interaction, text: string): Promise<string[]> {
  const { store, workspace } = interaction.context;
  const { lat, lon } = prefilled(text.slice(0, MAX_SEARCHED));
  if (!lat || !lon) return [];
  try {
    const at = [store.read, workspace.atlas, readCoordinate(lat, 'lat'), readCoordinate(lon, 'lon')] as const;
    const place = (await zoneAt(...at)) ?? (await officeAt(...at));
    return reachable(interaction, [], place ? [place.office] : []);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The names that may be a town's or a person's. None, if the words give any county as such or with its state. */
export function namesInDoubt({ context }: Interaction, text: string): string[] {
  const names = placesIn(context.workspace, text).readings.map(({ typed }) => typed);
  return names.some((name) => /\s(?:county|co)\b/i.test(name) || /\s[A-Z]{2}$/.test(name)) ? [] : unique(names);
}

/** Whether words say where and nothing more, as "Sauk" and "we are in Sauk County, WI" do. */
export function isOnlyPlace({ context }: Interaction, text: string): boolean {
  const { readings, rest } = placesIn(context.workspace, text);
  return readings.length > 0 && rest.every((word) => FILLER.test(word));
}
