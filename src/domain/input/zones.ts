import { restOfCounty } from '../plan/shared-counties.js';
import { lineOf, problemAt, quoted, runs, type TypedLine, tokenize } from './tokens.js';
import type { Problem, ZoneContext } from './types.js';
import { officeUnloaded } from './unloaded.js';
import { keyOf, Names, ownZones } from './zone-names.js';
import { nameBeside } from './zone-parts.js';
import { ZoneReader, type ZoneReading } from './zone-reader.js';
import { ZONE_RULES } from './zone-words.js';

export const NO_ZONES: ZoneReading = { zones: [], problems: [], spans: [], strays: [] };

export function zonesFrom(line: TypedLine, setting: ZoneContext, hasFigure = false): ZoneReading {
  const reading = new ZoneReader(line, setting).read(hasFigure);
  const [typed] = [
    ...reading.problems.map((problem) => problem.typed),
    ...runs(line, reading.strays).map((span) => problemAt(line, span, 'zones', '').typed),
  ];
  const message = typed !== undefined && officeUnloaded(setting);
  if (!message) return reading;
  // Any word may be the name of a zone that is not loaded, so none is called wrong.
  const problems: Problem[] = [{ field: 'zones', message, typed, suggestions: [] }];
  return { ...reading, strays: [], problems };
}

/** Codes come in the order typed, each once. `hasFigure` is for words that a value has been taken out of. */
export function readZones(
  text: string,
  setting: ZoneContext,
  hasFigure = false,
): { zones: string[]; problems: Problem[] } {
  const line = lineOf(text);
  const { zones, problems, strays } = zonesFrom(line, setting, hasFigure);
  const unknown = runs(line, strays).map((span) =>
    problemAt(line, span, 'zones', `${quoted(line, span)} is not one of ${setting.office}'s zones.`),
  );
  return { zones, problems: [...problems, ...unknown] };
}

/** The zones that "except", or a word like it, leaves out. */
export function exceptedZones(text: string, setting: ZoneContext): string[] {
  return zonesFrom(lineOf(text), setting).excepted ?? [];
}

/** Names, but the code for a zone whose name would be read as something else. */
export function zonesWords(codes: readonly string[], setting: ZoneContext): string {
  const own = new Names(ownZones(setting));
  const all = (): string[] => own.zones.map(({ code }) => code);
  const words = codes.map((code) => {
    const name = setting.atlas.find(code, setting.kind)?.name ?? code;
    const [only, another] = own.called(keyOf(name)).flatMap((zone) => [zone, ...restOfCounty(zone, own.zones)]);
    const simple = tokenize(lineOf(name), ZONE_RULES).every(
      ({ kind, plain }) => kind === 'word' || /[-./]/.test(plain),
    );
    return only?.code === code && !another && simple && name.length <= 60 ? nameBeside(name, all) : code;
  });
  return words.join(', ');
}
