// Every table, and every option that names one zone, has its code read here.

import { gazetteer, nameKey, STATES } from './gazetteer.js';

const WRITTEN =
  /^(?<state>[a-z][a-z. ]+?)??[ _/-]*(?:(?:fire (?:weather )?)?zone|fwz|z)?[ _#-]*(?<number>\d{1,3})(?:[.,]0+)?$/i;

/** Micronesia, the Marshall Islands and Palau have NWS zones, but are not in the Census Bureau's atlas. */
const ABROAD = ['FM', 'MH', 'PW'];

let byName: Map<string, string> | undefined;

/** The two letters of a state, from those or from its name. */
export function stateCodeIn(text: string): string | undefined {
  const letters = text.replace(/[. ]/g, '').toUpperCase();
  if (letters.length <= 2) return STATES.includes(letters) || ABROAD.includes(letters) ? letters : undefined;
  byName ??= new Map(gazetteer().states.map(({ name, code }) => [nameKey(name), code]));
  return byName.get(nameKey(text));
}

/** `NYZ208` from `NY208`, `NYZ 208` or `NY-208`, and from `208` or `208.0` beside a `state`. It may be no real zone. */
export function zoneCodeIn(text: string, state = ''): string | undefined {
  const written = text.trim().replace(/\p{Pd}/gu, '-');
  if (/^[A-Z]{2}Z\d{3}$/i.test(written) && !(state && /^fwz/i.test(written))) return written.toUpperCase();
  const parts = written.length > 50 ? undefined : WRITTEN.exec(written)?.groups;
  const letters = parts && stateCodeIn(parts.state ?? state);
  return letters && `${letters}Z${parts.number?.padStart(3, '0')}`;
}
