import { InputError } from '../base/errors.js';
import { listText } from '../base/lists.js';
import { loadTemplates } from '../base/templates.js';
import { forbiddenWords } from '../domain/coordination/comparisons.js';
import { zoneAsNamed } from '../domain/plan/shared-counties.js';
import type { Workspace } from '../domain/plan/workspace.js';
import { ledgerFrom } from '../domain/product/ledger.js';
import type { Ledger, Office, Product, ZoneKind } from '../domain/product/types.js';
import type { RfwWords } from '../domain/product/write/types.js';

/** By three letters or four. With a kind of product, the office must be one that issues it. */
export function officeNamed(name: string, kind: 'RFW' | 'SPS' | undefined, { allOffices }: Workspace): Office {
  const id = name.trim().toUpperCase();
  const all = [...allOffices.values()];
  const office = allOffices.get(id) ?? allOffices.get(id.slice(1)) ?? all.find(({ id4 }) => id4 === id);
  if (!office || (id !== office.id && id !== office.id4)) {
    throw new InputError('invalid', `"${name}" is not a forecast office. Give its id, such as MKX.`);
  }
  if (!kind || office.headings[kind]) return office;
  const areas = all.filter(({ id4, headings }) => id4 === office.id4 && headings[kind]).map((area) => area.id);
  const instead = areas.length > 0 ? ` under that id. Give ${listText(areas, 'or')}` : '';
  throw new InputError('invalid', `${office.id} does not issue the ${kind} product${instead}.`);
}

/** Another office's events would be cancelled as this one's, and a test's would be taken for real. */
export function ledgerOf(products: Product[], office: Office): Ledger {
  const coded = products.filter(({ pil, test }) => pil.startsWith('RFW') && !test);
  const foreign = coded.find(({ segments }) =>
    segments.some(({ vtec }) => vtec.some((line) => line.office !== office.id4)),
  );
  if (foreign)
    throw new InputError('unreadable', `The history holds ${foreign.pil}, which is not ${office.id}'s product.`);
  // An office with several area ids numbers its events once, but each area's product holds only its own.
  const { entries } = ledgerFrom(coded.filter(({ pil }) => pil === office.headings.RFW?.pil));
  return { entries, counters: ledgerFrom(coded).counters };
}

/** What the workspace brings to any product. */
export function writingFor(workspace: Workspace, kind: ZoneKind, backup?: string): Omit<RfwWords, 'office' | 'issued'> {
  const { atlas } = workspace;
  return {
    issuedBy: backup === undefined ? undefined : officeNamed(backup, undefined, workspace),
    zone: (code) => zoneAsNamed(atlas, code, kind),
    forbidden: (code, significance) => forbiddenWords(atlas.find(code), significance === 'W' ? 'warning' : 'watch'),
    templates: loadTemplates(workspace.templates),
  };
}
