import { InputError } from '../../base/errors.js';
import { unique } from '../../base/lists.js';
import { zoneCodeIn } from '../../domain/geography/zone-code.js';
import { isPlanned, plannedZone } from '../../domain/input/planned-zone.js';
import { codeUnloaded } from '../../domain/input/unloaded.js';
import { keyOf, Names, stateOf } from '../../domain/input/zone-names.js';
import type { Atlas, PlanZone } from '../../domain/plan/atlas.js';
import type { Place } from '../../domain/weather/table/index.js';
import { COLORADO_LAST, namesState, partings } from './county-state.js';

/** Where a file puts some rows: one zone, or each of a split county's. There are none if there is a `fault`. */
export interface FileZones {
  codes: string[];
  fault?: string;
}

/** As in `Marinette (north)` and `Marinette - N`. */
const SIDE_LAST = /^(.+?)[\s,(-]+((?:north|south|east|west)+(?:ern)?|[nsew]|[ns][ew])\)?$/i;

/** As in `Dane (WIZ063)` and `WIZ063 - Dane`. */
const NAME_AND_CODE = /^(\D*?)[\s(:-]*\b([a-z]{2}[ -]?z?[ -]?\d{3})\b[\s):-]*(\D*?)\)?$/i;

export function codedZone(atlas: Atlas, code: string): FileZones {
  if (atlas.find(code)?.plan) return { codes: [code] };
  if (/^\d+$/.test(code))
    return {
      codes: [],
      fault: `${code} is only a number. Write the zone's whole code, such as WIZ063, or add a state column beside a zone column.`,
    };
  return { codes: [], fault: codeUnloaded(atlas, code) ?? `${code} is not a fire zone of any plan.` };
}

/** Outside a zone column only its Z shows a code to be a zone's, since counties and stations are numbered alike. */
function markedCode(text: string): string | undefined {
  return /^..[ _-]*z/i.test(text) ? zoneCodeIn(text) : undefined;
}

/** The zones that a text names, in the state that it gives. `parted` is a known name with a state, even a wrong one. */
function namer(atlas: Atlas): (text: string) => { zones: PlanZone[]; parted?: { name: string; state: string } } {
  const names = new Names(atlas.all().filter(isPlanned));
  const called = (text: string): PlanZone[] => {
    const found = names.called(keyOf(text));
    return found.length > 0 ? found : names.called(keyOf(text.replace(SIDE_LAST, '$2 $1')));
  };
  return (text) => {
    const name = COLORADO_LAST.exec(text.slice(0, 200))?.[1];
    const whole = name ? [] : called(text);
    if (whole.length > 0) return { zones: whole };
    const ways = (name ? [{ name, state: 'CO' }] : partings(text))
      .filter((parted) => called(parted.name).length > 0)
      .map((parted) => ({ parted, zones: called(parted.name).filter((zone) => stateOf(zone) === parted.state) }));
    return ways.find(({ zones }) => zones.length > 0) ?? ways[0] ?? { zones: [] };
  };
}

export function namesZone(atlas: Atlas, text: string): boolean {
  return Boolean(markedCode(text)) || namer(atlas)(text).zones.length > 0;
}

/** Each place's zones, by its zone or county column, or by its own name where most of several are named for zones. */
export function zonesOfPlaces(atlas: Atlas, places: readonly Place[], asked?: PlanZone): (FileZones | undefined)[] {
  const named = namer(atlas);
  const called = (text: string): PlanZone[] => named(text).zones;
  const isZone = ({ station = '' }: Place): boolean =>
    called(station).length > 0 || isPlanned(atlas.find(markedCode(station) ?? ''));
  const areZones = places.filter(isZone).length > Math.max(1, places.length / 2);
  const texts = places.map(
    (place) => place.zone ?? place.county ?? (areZones && isZone(place) ? place.station : undefined),
  );
  // Many counties share a name, so a sheet whose names are all found in just one state is taken to be of that state.
  const states = texts.map((text) => called(text ?? '').map(stateOf)).filter(({ length }) => length > 0);
  const shared = unique(states.flat()).filter((state) => states.every((each) => each.includes(state)));

  const zonesCalled = (text: string, state?: string): FileZones => {
    const written = zoneCodeIn(text);
    if (written && written === markedCode(text)) return codedZone(atlas, written);
    if (written) return { codes: [], fault: `"${text}" may be a county's number. If it is a zone, write ${written}.` };
    const [, before = '', digits = '', after = ''] = NAME_AND_CODE.exec(text.slice(0, 200)) ?? [];
    const coded = atlas.find(zoneCodeIn(digits) ?? '');
    if (coded) {
      if (called(before + after).some(({ code }) => code === coded.code)) return { codes: [coded.code] };
      return { codes: [], fault: `"${text}" is unclear, since ${coded.code} is ${coded.name}. Give the code alone.` };
    }
    if (/^\S*\d\S*$/.test(text)) return codedZone(atlas, text.toUpperCase());
    const { zones: found, parted } = named(text);
    if (parted && found.length === 0)
      return { codes: [], fault: `No plan has a zone "${parted.name}" in ${parted.state}. Give the code.` };
    const isIn = (zone: PlanZone): boolean =>
      state ? namesState(state, stateOf(zone)) : shared.length !== 1 || shared.includes(stateOf(zone));
    const all = found.filter(isIn);
    if (state && all.length === 0)
      return { codes: [], fault: `No plan has a zone "${text}" in the state "${state}". Give the code.` };
    const listed = all.filter(({ plan }) => !plan?.elsewhere);
    const near = all.filter((zone) => asked && stateOf(zone) === stateOf(asked));
    const zones = [near, listed].find(({ length }) => length > 0) ?? all;
    if (unique(zones.map(stateOf)).length === 1) return { codes: zones.map(({ code }) => code) };
    try {
      const { code } = plannedZone(atlas, text);
      const codes = zones.length > 0 ? zones.map((zone) => zone.code) : [code];
      if (codes.length === 1) return { codes };
      return { codes: [], fault: `"${text}" could be ${codes.join(' or ')}. Give the code, or add a state column.` };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { codes: [], fault: error.message };
    }
  };
  const isOneCounty = places.every(({ county }) => county === places[0]?.county);
  return places.map(({ zone, state }, at) => {
    const text = texts[at];
    const found = text === undefined ? undefined : zonesCalled(text, state);
    // Not every zone is named for a county, so a lone county that is not known says nothing against the one asked.
    return asked && !zone && isOneCounty && found?.fault ? undefined : found;
  });
}
