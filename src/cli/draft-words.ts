import { InputError } from '../base/errors.js';
import { listText, unique } from '../base/lists.js';
import type { Instant } from '../base/time.js';
import type { Kind } from '../domain/coordination/state.js';
import { withEvent, zoneKindOf } from '../domain/coordination/steps.js';
import { wantedAfter } from '../domain/coordination/wanted.js';
import { headlineOf } from '../domain/event/event.js';
import { forecastOf } from '../domain/event/hours.js';
import { borrowingNotes } from '../domain/event/joining.js';
import { wordingFor } from '../domain/event/wording.js';
import { type DraftReading, type Problem, readDraft } from '../domain/input/index.js';
import type { Workspace } from '../domain/plan/workspace.js';
import { inEffect } from '../domain/product/ledger.js';
import type { Office, Product } from '../domain/product/types.js';
import { writeRfw, writeSps } from '../domain/product/write/index.js';
import { readProductFiles } from '../platform/product-files.js';
import { ledgerOf, officeNamed, writingFor } from './draft-setting.js';

const OPENING = /^(?:\/firewx\s+)?(watch|warning|statement)\b(?:\s+draft\b)?(.*)$/is;

interface Read extends DraftReading {
  office: Office;
}

function problemText({ message, suggestions }: Problem): string {
  const quoted = suggestions.map((words) => `"${words}"`);
  return quoted.length > 0 ? `${message} Did you mean ${listText(quoted, 'or')}?` : message;
}

/** With no office named, it is the one whose zones the words fit best. In a tie, an office that a plan lists wins. */
function readFor(words: string, kind: Kind, named: string | undefined, now: Instant, workspace: Workspace): Read {
  const { atlas } = workspace;
  const issuer = (id: string): Office => officeNamed(id, kind === 'statement' ? 'SPS' : 'RFW', workspace);
  const ids = unique(atlas.all(zoneKindOf(kind)).map(({ office }) => office));
  const candidates = named ? [issuer(named)] : ids.flatMap((id) => workspace.allOffices.get(id) ?? []);
  const readings = candidates.map((office) => {
    const setting = { atlas, office: office.id, kind: zoneKindOf(kind), timeZone: office.timeZone, now };
    return { office, ...readDraft(words, { ...setting, accepts: kind === 'warning' ? ['days', 'pds'] : ['days'] }) };
  });
  const fitting = readings.filter(({ zones }) => named || zones.length > 0);
  const fewest = Math.min(...fitting.map(({ problems }) => problems.length));
  const tied = fitting.filter(({ problems }) => problems.length === fewest);
  const planned = tied.filter(({ office }) => atlas.plans.some(({ offices }) => offices[office.id]));
  const best = planned.length > 0 ? planned : tied;
  if (best[0] && best.length === 1) return { ...best[0], office: issuer(best[0].office.id) };
  const offices = listText(
    best.map(({ office }) => office.id),
    'or',
  );
  throw new InputError(
    'invalid',
    `${offices ? `That could be ${offices}.` : "No plan's zone is named."} Add --office.`,
  );
}

function historyAt(path: string | undefined, now: Instant): Product[] {
  return (path ? readProductFiles(path, now) : []).map((read) => {
    if ('product' in read) return read.product;
    throw new InputError('unreadable', read.error.startsWith(read.file) ? read.error : `${read.file}: ${read.error}`);
  });
}

/** The product for a line such as `watch Dane tomorrow noon-7pm`, and notes for whoever reads it. */
export function draftFromWords(
  line: string,
  options: DraftOptions & { now: Instant },
  workspace: Workspace,
): { text: string; notes: string[] } {
  const { now: issued, history } = options;
  const [, opening, words = ''] = OPENING.exec(line.trim()) ?? [];
  const kind = (['watch', 'warning', 'statement'] as const).find((name) => name === opening?.toLowerCase());
  if (!kind) throw new InputError('invalid', 'Begin with watch, warning or statement.');
  const reading = readFor(words, kind, options.office, issued, workspace);
  const { office, zones, weather, days, pds, reason, problems } = reading;
  const period = reading.period && { ...reading.period, end: days?.at(-1)?.period.end ?? reading.period.end };
  if (problems.length > 0) throw new InputError('invalid', problems.map(problemText).join('\n'));
  if (zones.length === 0) throw new InputError('invalid', 'Name at least one zone.');
  if (!period) throw new InputError('invalid', 'Give the times, such as "tomorrow noon-7pm".');
  if (period.end <= issued) throw new InputError('invalid', 'Those times are already over.');

  const notes = reason ? ['The reason is for fuel contacts, so the text leaves it out.'] : [];
  const writing = { ...writingFor(workspace, zoneKindOf(kind), options.issuedBy), office, issued };
  if (kind === 'statement') return { text: writeSps({ ...writing, zones, period, weather, days }).text, notes };
  const ledger = ledgerOf(historyAt(history, issued), office);
  const clockOf = (code: string): string => workspace.atlas.find(code)?.timeZone ?? office.timeZone;
  const before = inEffect(ledger, issued).map((entry) => headlineOf(entry, clockOf(entry.zone)));
  const typed = { office: office.id, zones, ...forecastOf(days ?? [{ period, weather }]), words: {}, pds };
  const part = withEvent(kind, typed, before, issued);
  const state = { kind, verb: 'draft' as const };
  const wanted = wantedAfter(state, part, before, issued);
  const standing = { entries: ledger.entries, wanted, now: issued };
  const written = writeRfw({
    ...writing,
    ledger,
    wanted,
    wording: (code) =>
      zones.includes(code) ? wordingFor(state, part, code, { ...standing, timeZone: clockOf(code) }) : undefined,
  });
  if (!written) return { text: '', notes: ['There is nothing to send.'] };
  const names = (codes: string[]): string => listText(codes.map((code) => workspace.atlas.find(code)?.name ?? code));
  notes.push(...borrowingNotes(part, { ledger, wanted, now: issued }, names));
  if (!history) notes.push('Without --history, the event is taken to be new and the first of the year.');
  return { text: written.text, notes };
}

export interface DraftOptions {
  json?: boolean;
  now?: Instant;
  office?: string;
  issuedBy?: string;
  history?: string;
}
