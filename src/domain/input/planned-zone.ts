import { closest } from '../../base/closest.js';
import { InputError } from '../../base/errors.js';
import { listText } from '../../base/lists.js';
import { zoneCodeIn } from '../geography/zone-code.js';
import type { Atlas, PlanZone } from '../plan/atlas.js';
import type { Plan } from '../plan/schema.js';
import { codeUnloaded } from './unloaded.js';
import { keyOf } from './zone-names.js';

const PART = /^(?:(?:north|south|east|west)+(?:ern)?|central) | county$/gi;

export type PlannedZone = PlanZone & { plan: Plan };

export function isPlanned(zone: PlanZone | undefined): zone is PlannedZone {
  return zone?.plan !== undefined;
}

/** One fire zone, by code or name. Where several share a name, the first that `favoured` picks out is meant. */
export function plannedZone(atlas: Atlas, typed: string, favoured = (_zone: PlanZone): boolean => false): PlannedZone {
  const code = zoneCodeIn(typed) ?? '';
  const coded = atlas.find(code);
  if (coded && !isPlanned(coded)) {
    throw new InputError('invalid', `No plan covers ${coded.name} (${coded.code}), so it has no criteria.`);
  }
  const all = atlas.all().filter(isPlanned);
  const key = keyOf(typed.replace(/\s+county\s*$/i, ''));
  const named = coded ? [coded] : all.filter(({ name }) => keyOf(name) === key);
  // Many counties share a name, so one that a plan lists comes before those elsewhere.
  const listed = named.filter(({ plan }) => !plan.elsewhere);
  const [zone, another] = [named.filter(favoured), listed].find(({ length }) => length > 0) ?? named;
  if (zone && !another) return zone;
  if (zone) {
    const codes = named.map(({ code, office }) => `${code} (${office})`);
    throw new InputError('invalid', `"${typed}" could be ${listText(codes, 'or')}. Give the code.`);
  }
  const unloaded = codeUnloaded(atlas, code);
  if (unloaded) throw new InputError('unavailable', unloaded);
  // The parts of a split county are likelier than another county that is spelled much the same.
  const bare = keyOf(typed.replace(/^city of | (?:city|county)\s*$/i, ''));
  const parts = all.filter(({ name }) => keyOf(name.replace(PART, '')) === bare);
  const names = all.map(({ name }) => name);
  const likely =
    parts.length > 0
      ? parts.slice(0, 6).map(({ name, code }) => `${name} (${code})`)
      : closest(typed.slice(0, 60), names);
  const rest = atlas.countiesOf ? '' : " The NWS's other zones are not loaded yet.";
  const advice =
    likely.length > 0 ? `Did you mean ${listText(likely, 'or')}?` : 'Give one name or code, such as WIZ063.';
  throw new InputError('invalid', `"${typed.slice(0, 60)}" is not a fire zone of any plan. ${advice}${rest}`);
}
