import { InputError } from '../../base/errors.js';
import { loadTemplates } from '../../base/templates.js';
import type { Instant } from '../../base/time.js';
import { forbiddenWords } from '../../domain/coordination/comparisons.js';
import type { Kind, Part } from '../../domain/coordination/state.js';
import { significanceOf, zoneKindOf } from '../../domain/coordination/steps.js';
import { wantedAfter } from '../../domain/coordination/wanted.js';
import { daysOf } from '../../domain/event/hours.js';
import { withdrawal } from '../../domain/event/statement.js';
import { wordingFor } from '../../domain/event/wording.js';
import { zoneAsNamed } from '../../domain/plan/shared-counties.js';
import { officeOf } from '../../domain/plan/workspace.js';
import type { Ledger, Product } from '../../domain/product/types.js';
import { isTooWet } from '../../domain/product/write/causes.js';
import { correctRfw, type Written, writeRfw } from '../../domain/product/write/index.js';
import { writeSps } from '../../domain/product/write/statement.js';
import type { RfwWords } from '../../domain/product/write/types.js';
import type { Picture } from '../../store/messages.js';
import { latestProduct, ledgerOf } from '../../store/products.js';
import type { Db } from '../../store/schema/tables.js';
import { carriedCautions } from './cautions.js';
import { doesTheSame } from './codes.js';
import { linesOf } from './issued/matching.js';
import { clockOf } from './live.js';
import { type DraftView, headlinesIn } from './view.js';
import { statementWords } from './wording/plan-words.js';

/** What an office has issued so far. */
export interface Past {
  ledger: Ledger;
  /** Read only for a correction, or to tell which of an overview's sentences were carried over. */
  last: Product | undefined;
}

export async function pastOf(db: Db, { state, now }: DraftView, office: string): Promise<Past> {
  const { overview, overviewHeadline } = state.parts[office]?.words ?? {};
  const last =
    state.verb === 'correct' || (state.kind !== 'statement' && (overview || overviewHeadline))
      ? await latestProduct(db, office, state.kind === 'statement' ? 'SPS' : 'RFW', now)
      : undefined;
  return { ledger: await ledgerOf(db, office, now), last };
}

/** While a correction waits, a product that does not speak of its event may become the last. */
function mustHoldEvent(last: Product, kind: Kind, part: Part): void {
  const own = linesOf(last).filter(
    (line) => line.action !== 'UPG' && line.significance === significanceOf(kind) && line.end > part.start,
  );
  if (part.zones.every((code) => own.some(({ zone }) => zone === code))) return;
  throw new InputError(
    'not-now',
    'A later product has gone out, and only the last can be corrected. Discard this draft, and use /firewx update.',
  );
}

/** The product that would put a part into effect. Null when it would change nothing. */
export function productFor(view: DraftView, part: Part, { ledger, last }: Past, issued: Instant): Written | null {
  const { state, ruleContext, workspace } = view;
  const { overview, overviewHeadline } = part.words;
  const issuance = {
    office: officeOf(workspace, part.office),
    issuedBy: workspace.allOffices.get(workspace.offices[part.office]?.standIn ?? ''),
    issued,
    zone: (code: string) => zoneAsNamed(ruleContext.atlas, code, zoneKindOf(state.kind)),
    test: view.practice,
    templates: loadTemplates(workspace.templates),
  };
  if (state.kind === 'statement')
    return writeSps({
      ...issuance,
      zones: part.zones,
      period: part,
      weather: part.weather,
      days: part.days && daysOf(part),
      corrects: last,
      ...statementWords(ruleContext, part, issued),
      ...(state.verb === 'cancel' && withdrawal(part, issued)),
    });
  const { entries } = ledger;
  const wanted = wantedAfter(state, part, headlinesIn(ledger, issued), issued);
  const words: RfwWords = {
    ...issuance,
    wording: (code) =>
      part.zones.includes(code)
        ? wordingFor(state, part, code, {
            entries,
            wanted,
            now: issued,
            timeZone: clockOf(workspace, part.office, code),
          })
        : undefined,
    overview:
      overview || overviewHeadline || state.overviews?.[part.office]?.leftOut.length
        ? { headline: overviewHeadline ?? '', text: overview ?? '' }
        : undefined,
    forbidden: (code, significance) =>
      forbiddenWords(ruleContext.atlas.find(code), significance === 'W' ? 'warning' : 'watch'),
  };
  if (state.verb !== 'correct') return writeRfw({ ...words, ledger, wanted });
  if (!last) return null;
  mustHoldEvent(last, state.kind, part);
  return correctRfw({ ...words, product: last });
}

/** An office's part, cut down to the zones that are still open, or to those that are cleared. */
export function partOf(view: DraftView, office: string, only?: 'cleared'): Part | undefined {
  const zones = view.zones.filter((zone) => zone.office === office && (!only || zone.status === only));
  const part = view.state.parts[office];
  return part && zones.length > 0 ? { ...part, zones: zones.map(({ code }) => code) } : undefined;
}

/** A string says why there is no text. One office's broken template must not stop another's approval. */
export type ProductText = Written | string;

export function textAt(view: DraftView, part: Part, past: Past, at: Instant): ProductText {
  try {
    return productFor(view, part, past, at) ?? 'There is nothing to send: what this draft changes is over.';
  } catch (error) {
    if (error instanceof InputError) return `The text could not be written. ${error.message}`;
    throw error;
  }
}

export interface Texts {
  draft: Record<string, ProductText>;
  final: Record<string, ProductText>;
  /** The offices whose final text would have other codes if it were written now. */
  outdated?: string[];
  /** By office: what to check among the words that carry over from the last product. */
  remarks?: Record<string, string[]>;
  /** The other recent drafts for the same zones. */
  others?: DraftView[];
  /** By question: what the other features know of its zones' weather and fuels. */
  briefings: Record<number, { lines: string[]; picture?: Picture }>;
}

function wetStorms(part: Part): string[] {
  const wet = daysOf(part).find(({ weather }) => isTooWet(weather));
  const advice = 'If they are not dry, press Edit and change the cause to abundant lightning.';
  return wet ? [`The storms are called dry, but have up to ${wet.weather.rain} inch of rain. ${advice}`] : [];
}

export function textsFor(view: DraftView, pasts: ReadonlyMap<string, Past>): Texts {
  const texts: Texts = { draft: {}, final: {}, briefings: {} };
  for (const [office, past] of pasts) {
    const write = (part: Part, at: Instant = view.now): ProductText => textAt(view, part, past, at);
    const [open, cleared] = [partOf(view, office), partOf(view, office, 'cleared')];
    if (open) texts.draft[office] = write(open, view.state.before[office]?.at);
    const written = texts.draft[office];
    if (open && typeof written === 'object')
      texts.remarks = {
        ...texts.remarks,
        [office]: [...wetStorms(open), ...carriedCautions(view, open, written.text, past.ledger, past.last)],
      };
    if (!cleared) continue;
    const at = view.state.final[office]?.at ?? view.now;
    const final = write(cleared, at);
    texts.final[office] = final;
    if (typeof final === 'object' && at < view.now && !doesTheSame(final, write(cleared)))
      texts.outdated = [...(texts.outdated ?? []), office];
  }
  return texts;
}
