import { forbiddenWords } from '../coordination/checks.js';
import type { Part } from '../coordination/state.js';
import { wantedAfter } from '../coordination/wanted.js';
import { InputError } from '../errors.js';
import type { Workspace } from '../plan/workspace.js';
import type { Ledger, Office } from '../product/types.js';
import { type Wording, writeRfw } from '../product/write/index.js';
import { loadTemplates } from '../templates.js';
import type { Instant } from '../time.js';
import { headlinesIn, type View } from './view.js';

export type Written = NonNullable<ReturnType<typeof writeRfw>>;

export function officeOf(workspace: Workspace, id: string): Office {
  const office = workspace.allOffices.get(id);
  if (!office) throw new InputError('office', `${id} is not a forecast office, so it issues no products.`);
  return office;
}

/** The product that would put a part into effect. Null when it would change nothing. */
export function productFor(view: View, part: Part, ledger: Ledger, issued: Instant): Written | null {
  const { state, world, workspace } = view;
  const { why, area, bullets, note, overview, overviewHeadline } = part.words;
  const hasWeather = Object.keys(part.weather).length > 0;
  const wording: Wording = { weather: hasWeather ? part.weather : undefined, reason: why, area, bullets, note };
  return writeRfw({
    office: officeOf(workspace, part.office),
    issued,
    ledger,
    wanted: wantedAfter(state, part, headlinesIn(ledger, issued)),
    zone: (code) => world.atlas.find(code),
    wording: (code) => (part.zones.includes(code) ? wording : undefined),
    overview: overview || overviewHeadline ? { headline: overviewHeadline ?? '', text: overview ?? '' } : undefined,
    forbidden: (code, significance) => forbiddenWords(world.atlas.find(code)?.plan, significance === 'W' ? 'warning' : 'watch'),
    test: view.practice,
    templates: loadTemplates(workspace.templates),
  });
}

/** An office's part, cut down to the zones that are still open, or to those that are cleared. */
export function partOf(view: View, office: string, only?: 'cleared'): Part | undefined {
  const zones = view.zones.filter((zone) => zone.office === office && (!only || zone.status === only));
  const part = view.state.parts[office];
  return part && zones.length > 0 ? { ...part, zones: zones.map(({ code }) => code) } : undefined;
}

/** A string says why there is no text. One office's broken template must not stop another's approval. */
export type ProductText = Written | string;

export interface Texts {
  draft: Record<string, ProductText>;
  final: Record<string, ProductText>;
}

export function textsFor(view: View, ledgers: ReadonlyMap<string, Ledger>): Texts {
  const texts: Texts = { draft: {}, final: {} };
  for (const [office, ledger] of ledgers) {
    const write = (part: Part, at: Instant = view.now): ProductText => {
      try {
        return productFor(view, part, ledger, at) ?? 'There is nothing to send: what this draft changes is over.';
      } catch (error) {
        if (error instanceof InputError) return `The text could not be written. ${error.message}`;
        throw error;
      }
    };
    const [open, cleared] = [partOf(view, office), partOf(view, office, 'cleared')];
    if (open) texts.draft[office] = write(open, view.state.before[office]?.at);
    if (cleared) texts.final[office] = write(cleared, view.state.final[office]?.at);
  }
  return texts;
}
