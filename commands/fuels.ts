import { fieldError, InputError } from '../src/base/errors.js';
import { groupBy } from '../src/base/lists.js';
import { DAY } from '../src/base/time.js';
import { readZones } from '../src/domain/input/index.js';
import { HOW_ZONES_LOAD } from '../src/domain/input/unloaded.js';
import { exceptedZones } from '../src/domain/input/zones.js';
import type { PlanZone } from '../src/domain/plan/atlas.js';
import type { FuelKind, FuelValues } from '../src/domain/plan/fuels.js';
import { passOnReport } from '../src/features/drafts/heard.js';
import { figuresByPlace } from '../src/features/fuels/by-place.js';
import { describeFuels } from '../src/features/fuels/describe.js';
import { askedOf, fuelFields, valuesIn } from '../src/features/fuels/form.js';
import { zoneNameList } from '../src/features/fuels/lines.js';
import { valueText } from '../src/features/fuels/values.js';
import { isFuelReport, lowersStatus, readFuelWords, reportsIn, saysOnly } from '../src/features/fuels/words.js';
import { officeFor } from '../src/platform/command.js';
import { contactSeats, contactZones, isContact } from '../src/platform/contact-zones.js';
import type { Command, CommandCall, Form, FormValues, Interaction, Modal, Response } from '../src/platform/context.js';
import { privateReply, transactOnce } from '../src/platform/interaction.js';
import { buttons, clipped, escaped, joined, section } from '../src/platform/ui/blocks.js';
import { modal, mustBeClear, zonesField, zonesIn } from '../src/platform/ui/inputs.js';
import { actionButton, type Ref } from '../src/platform/ui/refs.js';
import { saveFuel, withdrawFuel } from '../src/store/fuels.js';
import { queueMessage } from '../src/store/outbox.js';

const AHEAD = 3 * DAY;
const MAX_PARAGRAPHS = 20;
/** Unlike a measurement, an older one of these is taken back by a report that leaves its zone out. */
const JUDGEMENTS: FuelKind[] = ['dry', 'greenUp', 'stage'];
/** This may stand as an approval, so it is recorded only after the command's name. */
const BARE_CRITICAL = /^(?:all|\d[\d, ]*) critical[.!]?$/i;

interface Report {
  zones: PlanZone[];
  values: FuelValues;
  /** By "except" or "only". */
  leftOut?: PlanZone[];
}

export interface FuelScope {
  zones: PlanZone[];
  /** Missing for a contact. */
  office?: string;
}

/** A contact's zones, or those of the office that a forecaster is acting for. */
export function fuelScopeOf(interaction: Interaction, named?: string): FuelScope {
  const { actor, context } = interaction;
  if (isContact(actor) && !named) return { zones: contactZones(interaction, 'fire') };
  if (actor.offices.length === 0) {
    throw new InputError(
      'not-allowed',
      "Only forecasters and a plan's contacts can do that, and you are listed as neither.",
    );
  }
  const office = officeFor({ ...interaction, named, words: '', again: (words) => words, wantsForm: false });
  return { office, zones: context.workspace.atlas.all().filter((zone) => zone.office === office && zone.plan) };
}

function zonesNamed(
  { context }: Interaction,
  reach: FuelScope,
  words: string,
  hasFigure = false,
): Required<Omit<Report, 'values'>> {
  const office = reach.office ?? 'your agency';
  const own = reach.zones.map((zone) => ({ ...zone, office }));
  const find = (code: string): PlanZone | undefined => own.find((zone) => zone.code === code);
  const atlas = { plans: context.workspace.plans, all: () => own, find };
  const setting = { atlas, office, kind: 'fire' } as const;
  const { zones, problems } = readZones(words, setting, hasFigure);
  const advice = 'If that figure is not a zone, send one report for each value, such as "fuels ZONES ffmc 89".';
  const explained = problems.map((each) =>
    / zone \d+\.$/.test(each.message) ? { ...each, message: `${each.message} ${advice}` } : each,
  );
  mustBeClear('zones', explained);
  const excepted = exceptedZones(words, setting);
  return {
    zones: reach.zones.filter(({ code }) => zones.includes(code)),
    leftOut: reach.zones.filter(({ code }) => (saysOnly(words) ? !zones.includes(code) : excepted.includes(code))),
  };
}

/** The roles in which a contact answers for a zone. */
function rolesIn({ context: { workspace }, actor }: Interaction, zone: string): string[] {
  const roles = Object.keys(workspace.atlas.find(zone)?.plan?.roles ?? {});
  return roles.filter((role) =>
    workspace.contacts[role]?.some(({ slack, zones }) => slack === actor.slack && (zones?.includes(zone) ?? true)),
  );
}

function entriesOf({ values }: Report): [FuelKind, number | boolean][] {
  return Object.entries(values) as [FuelKind, number | boolean][];
}

/** Stores reports, confirms them to their sender, and shows each office what its zones now stand at. */
function record(interaction: Interaction, { office }: FuelScope, reports: Report[], typed?: string): Promise<void> {
  const { context, actor } = interaction;
  const now = context.clock();
  const source = office ? `${actor.name} at ${office}` : (contactSeats(actor)[0]?.person ?? actor.name);
  const what = (report: Report): string =>
    entriesOf(report)
      .map(([kind, value]) => valueText(kind, value))
      .join(', ');
  const exception = (zones: PlanZone[] = []): string => (zones.length > 0 ? `. Left out: ${zoneNameList(zones)}` : '');
  const summary = reports
    .map((report) => `for ${zoneNameList(report.zones)}: ${what(report)}${exception(report.leftOut)}`)
    .join('; ');
  const touched = ({ zones, leftOut = [] }: Report): PlanZone[] => [...zones, ...leftOut];
  return transactOnce(interaction, async (tx) => {
    for (const report of reports) {
      for (const zone of touched(report)) {
        for (const [kind, value] of entriesOf(report)) {
          const roles = kind === 'status' && !office ? rolesIn(interaction, zone.code) : [];
          for (const role of roles.length > 0 ? roles : [undefined]) {
            const said = { zone: zone.code, kind, value, at: now, source, role };
            if (report.zones.includes(zone)) await saveFuel(tx, said);
            else if (kind === 'status') await saveFuel(tx, { ...said, value: -value });
            else if (JUDGEMENTS.includes(kind)) await withdrawFuel(tx, said);
          }
        }
      }
    }
    const tell = async (to: string, text: string, paragraphs: string[][]): Promise<void> => {
      const blocks = [
        ...section(text),
        ...paragraphs.slice(0, MAX_PARAGRAPHS).flatMap((lines) => section(joined(lines))),
      ];
      await queueMessage(tx, { kind: 'post', to, message: { text: escaped(clipped(text, 300)), blocks } }, now);
    };
    if (!office) await tell(actor.slack, `Recorded ${summary}.`, []);
    for (const report of reports) {
      for (const [id, own] of groupBy(touched(report), (zone) => zone.office)) {
        const to = context.workspace.offices[id]?.channel;
        const paragraphs = await describeFuels(tx, own, { start: now, end: now + AHEAD }, now);
        const leftOut = own.filter((zone) => !report.zones.includes(zone));
        if (to) await tell(to, `Fuels report from ${source}: ${what(report)}${exception(leftOut)}.`, paragraphs);
      }
    }
    const codes = reports.flatMap(touched).map(({ code }) => code);
    // A long list of zones is cut short, which would hide an exception that the contact typed.
    if (!office) await passOnReport(interaction, tx, codes, typed ?? `Report ${summary}`);
  });
}

function fuelsModal({ zones, office }: FuelScope, chosen: readonly PlanZone[] = []): Modal {
  if (zones.length === 0) throw fieldError('zones', `Your zones are not loaded yet. ${HOW_ZONES_LOAD}`);
  return modal('fuels', 'Report fuels', 'Report', { office }, [
    zonesField(
      'Zones',
      zones,
      chosen.map(({ code }) => code),
      'Fill in only what you know.',
    ),
    ...fuelFields(askedOf(zones)),
  ]);
}

export const fuelsForm: Form = {
  open: async (interaction: Interaction, { office }: Ref): Promise<Modal> =>
    fuelsModal(fuelScopeOf(interaction, office || undefined)),
  async submit(interaction: Interaction, { office }: Ref, typed: FormValues): Promise<void> {
    const reach = fuelScopeOf(interaction, office || undefined);
    const codes = zonesIn(typed);
    const zones = reach.zones.filter(({ code }) => codes.includes(code));
    if (zones.length === 0 || zones.length < codes.length) {
      throw fieldError('zones', 'Choose one or more of the zones that you answer for.');
    }
    const values = valuesIn(typed);
    if (Object.keys(values).length === 0) throw fieldError('zones', 'Give at least one value for these zones.');
    await record(interaction, reach, [{ zones, values }]);
  },
};

async function run(call: CommandCall): Promise<Response> {
  const reach = fuelScopeOf(call, call.named);
  const [asksForm] = /^(report|record)\b\s*/i.exec(call.words) ?? [''];
  if (call.unnamed && BARE_CRITICAL.test(call.words.trim()))
    throw fieldError('status', `Nothing was recorded. To set that status, send "fuels ${call.words.trim()}".`);
  const isNumberOf = (figure: number, place: string): boolean =>
    zonesNamed(call, reach, readFuelWords(place).rest).zones.some(({ code }) => Number(code.slice(3)) === figure);
  const lines = reportsIn(call.words.slice(asksForm.length)).flatMap((line) => figuresByPlace(line, isNumberOf));
  const reports = lines.map((words) => {
    const { values, rest } = readFuelWords(words);
    const hasFigure = Object.entries(values).some(([kind, value]) => kind !== 'status' && typeof value === 'number');
    return { values, rest, ...(rest ? zonesNamed(call, reach, rest, hasFigure) : { zones: [], leftOut: [] }) };
  });
  // In "all critical, 203 not critical", "all" is all of the others.
  const [opening, ...later] = reports;
  if (opening && /^all\s*$/i.test(opening.rest))
    opening.zones = opening.zones.filter((zone) => !later.some(({ zones }) => zones.includes(zone)));
  const zones = reports.flatMap((report) => report.zones);
  if (reports.some((report) => entriesOf(report).length > 0)) {
    if (reports.some((report) => report.zones.length === 0)) {
      throw fieldError('zones', 'Nothing was recorded. Name the zones too, or say "all" for all of yours.');
    }
    const twice = zones.find((zone, index) => zones.indexOf(zone) < index);
    if (twice) {
      throw fieldError(
        'zones',
        `Nothing was recorded, since that gives ${twice.name} two ${opening && 'status' in opening.values ? 'statuses' : 'values'}. Name each zone once.`,
      );
    }
    for (const report of reports) report.leftOut = report.leftOut.filter((zone) => !zones.includes(zone));
    await record(call, reach, reports, call.unnamed ? call.words : `fuels ${call.words}`);
    return { usedAll: true };
  }
  if (asksForm || call.wantsForm || reach.zones.length === 0) {
    return {
      ...privateReply(`Give the zones and values, such as "fuels ${fuels.example}".`),
      open: fuelsModal(reach, zones),
    };
  }
  const now = call.context.clock();
  const shown = zones.length > 0 ? zones : reach.zones;
  const paragraphs = await describeFuels(call.context.store.read, shown, { start: now, end: now + AHEAD }, now);
  const [first = [], ...others] = paragraphs.slice(0, MAX_PARAGRAPHS);
  const known = privateReply(
    joined(first),
    ...others.map((lines) => section(joined(lines))),
    paragraphs.length > MAX_PARAGRAPHS ? section('There are more. Name the zones that you want to see.') : [],
    buttons([actionButton('Report fuels', 'fuels', { office: reach.office })]),
  );
  return { ...known, usedAll: true };
}

export const fuels: Command = {
  name: 'fuels',
  group: 'For contacts and partners',
  does: 'Report fuels, or set their status, for your zones. With no values, show what is known.',
  example: 'all ffmc 93 bui 45',
  run,
  // A pasted product may quote an index too, and is not a report. A forecaster's "not critical" may be about the weather.
  takes: (text: string, from?: Pick<Interaction, 'actor'>): boolean =>
    !text.trim().includes('\n') &&
    (isFuelReport(text) ||
      (from?.actor.offices.length === 0 &&
        isContact(from.actor) &&
        (lowersStatus(text) || BARE_CRITICAL.test(text.trim())))),
};
