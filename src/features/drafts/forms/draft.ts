import { fieldError, InputError } from '../../../base/errors.js';
import { overlaps } from '../../../base/time.js';
import { cancellableDays } from '../../../domain/coordination/cancelled-days.js';
import { mustNotCancel } from '../../../domain/coordination/checks.js';
import { officesIn } from '../../../domain/coordination/drafting.js';
import { alreadyDone, mustBeIn, mustBeOpen } from '../../../domain/coordination/guards.js';
import type { OfficeEntry, Part } from '../../../domain/coordination/state.js';
import { zoneKindOf, zonesLeft } from '../../../domain/coordination/steps.js';
import { carriedOver, markedIn, namedIn, sameEvent } from '../../../domain/event/event.js';
import { hoursOnto, withZoneHours } from '../../../domain/event/following.js';
import { daysOf, forecastOf, hoursOf, periodsOf, sharesHours, zoneHours } from '../../../domain/event/hours.js';
import type { Setting } from '../../../domain/input/index.js';
import { officeOf } from '../../../domain/plan/workspace.js';
import type { Bullet, Pds } from '../../../domain/product/types.js';
import type { Form, FormValues, Interaction, Modal } from '../../../platform/context.js';
import { transactOnce } from '../../../platform/interaction.js';
import { divider } from '../../../platform/ui/blocks.js';
import { modal, typedIn, zonesIn } from '../../../platform/ui/inputs.js';
import type { Ref } from '../../../platform/ui/refs.js';
import { applyAction, inEffectAt, readDraftView, startDraft } from '../apply.js';
import { templateOffices } from '../letters.js';
import { eventIn, type LiveEvent, liveEvents } from '../live.js';
import { withStatement } from '../statements.js';
import type { DraftView } from '../view.js';
import { carriedBullets, partFields, refilled } from './carried.js';
import { draftFields, type Typed } from './draft-fields.js';
import { partIn } from './draft-values.js';
import { entryFields, entryIn } from './entry.js';
import { about } from './reply.js';

export type Begins = NonNullable<Ref['begins']>;

/** Gives the new draft's number. */
export function beginDraft(
  interaction: Interaction,
  { kind, verb }: Begins,
  part: Part,
  entry?: OfficeEntry,
): Promise<number> {
  const { context, actor, origin } = interaction;
  return context.store.transact(async (tx) => {
    const whole = kind === 'statement' && verb !== 'draft' ? await withStatement(context, tx, part) : part;
    const view = await startDraft(context, tx, { kind, verb, part: whole }, actor, origin);
    if (!view) throw alreadyDone('That draft has been made already.');
    if (entry) await applyAction(context, tx, view.state.id, { type: 'enter', office: part.office, entry, actor });
    return view.state.id;
  });
}

export function parseContextOf(
  { context }: Interaction,
  office: string,
  { kind, base }: Pick<Begins, 'kind' | 'base'>,
): Setting {
  const { workspace, clock } = context;
  const { timeZone } = officeOf(workspace, office);
  return {
    atlas: workspace.atlas,
    office,
    kind: zoneKindOf(kind),
    timeZone,
    now: clock(),
    base,
    accepts: kind === 'statement' ? [] : ['days', 'pds'],
  };
}

/** An office that joins a change has an event of its own, which is for the same hours as the one being changed. */
async function eventToJoin(
  { context }: Interaction,
  { state }: DraftView,
  model: Part,
  office: string,
  zones: string[],
): Promise<LiveEvent | undefined> {
  const { replaces } = model;
  if (!replaces) return undefined;
  const theirs = (state.before[model.office]?.headlines ?? []).filter((old) => sameEvent(old, replaces));
  const alike = (await liveEvents(context, context.store.read, office)).filter(
    (event) => event.significance === replaces.significance && [model, ...theirs].some((old) => overlaps(old, event)),
  );
  return alike.find((event) => event.zones.some((zone) => zones.includes(zone))) ?? alike[0];
}

function nameOf(event: LiveEvent | undefined): Part['replaces'] {
  return event && { significance: event.significance, etn: event.etn, year: event.year };
}

/** An office that joins takes the draft's times, and its weather. Of a change it takes only what that names. */
function startingFrom({ context }: Interaction, office: string, model: Part, joining: LiveEvent | undefined): Part {
  const theirs = joining && eventIn(context, office, joining.entries);
  const days = theirs ? namedIn(model, theirs.timeZone) : daysOf(model);
  const now = context.clock();
  const named: Part = { office, zones: [], words: {}, ...forecastOf(days) };
  const zone = model.zones.find((code) => model.was?.zones[code]) ?? '';
  const old = model.was?.zones[zone];
  if (!theirs || !old) return carriedOver(named, theirs, now);
  const own = hoursOf(Object.values(theirs.zones).flatMap(periodsOf));
  const hours = hoursOnto(hoursOf(periodsOf(zoneHours(model, zone))), old, own, now);
  return carriedOver(withZoneHours(named, { [zone]: hours }, theirs.timeZone, now), theirs, now);
}

async function bulletsFor(
  { context }: Interaction,
  office: string,
  model: Part,
  own?: Part,
  joining?: LiveEvent,
): Promise<Bullet[]> {
  if (own) return own.replaces || own.was ? carriedBullets(context, own) : [];
  return joining ? carriedBullets(context, { ...model, office, zones: [], replaces: nameOf(joining) }) : [];
}

async function editable(
  interaction: Interaction,
  { id, office }: Ref,
): Promise<{ view: DraftView; own?: Part; model: Part }> {
  mustBeIn(office, interaction.actor);
  const view = await readDraftView(interaction, id);
  const { state } = view;
  mustBeOpen(state);
  const own = state.parts[office];
  // An office that joins starts from the times and weather of those that are in.
  const model = own ?? state.parts[state.lead] ?? Object.values(state.parts)[0];
  if (!model || !officesIn(state).includes(office))
    throw new InputError('not-allowed', `${office} has not been sent this draft.`);
  return { view, own, model };
}

/** What the form does not show of a part's PDS, and so must keep: the event's own, or its words for a place. */
function unshownPds({ pds, was }: Partial<Part> = {}): Pds[] {
  if (pds === undefined) return was?.pds ? [was.pds] : [];
  return pds?.where ? [{ ...pds, period: undefined }] : [];
}

async function submitNew(
  interaction: Interaction,
  office: string,
  begins: Begins,
  values: FormValues,
): Promise<number> {
  const { replaces, kind, base } = begins;
  mustBeIn(office, interaction.actor);
  const { context } = interaction;
  const events = replaces ? await liveEvents(context, context.store.read, office) : [];
  const entries = events.flatMap((event) => (sameEvent(event, replaces) ? event.entries : []));
  const setting = {
    ...parseContextOf(interaction, office, { kind, base }),
    marked: markedIn(entries, context.clock()),
  };
  const carried =
    begins.verb === 'draft' || kind === 'statement'
      ? []
      : await carriedBullets(context, { ...partIn(values, setting, []), replaces });
  const part = { ...partIn(values, setting, carried), replaces };
  mustNotCancel(begins, part, await inEffectAt(context, context.store.read, office), context.clock());
  return beginDraft(interaction, begins, part, entryIn(values));
}

export const draftForm: Form = {
  async open(interaction: Interaction, ref: Ref): Promise<Modal> {
    const { office } = ref;
    const { view, own, model } = await editable(interaction, ref);
    const { state } = view;
    const typed = own?.words.bullets ?? [];
    const joining = own ? undefined : await eventToJoin(interaction, view, model, office, []);
    const carried = await bulletsFor(interaction, office, model, own, joining);
    const bullets = [
      ...carried.filter(({ label }) => !typed.some((other) => other.label === label.toUpperCase())),
      ...typed,
    ];
    const fields = draftFields(interaction.context, office, state, {
      ...partFields(
        own ?? startingFrom(interaction, office, model, joining),
        parseContextOf(interaction, office, state),
      ),
      bullets,
      days: cancellableDays(state, office, view.now).map((period) => ({
        period,
        isTicked: sharesHours(period, model),
      })),
      chosen: joining?.zones ?? zonesLeft(state, office),
    });
    return modal(
      'draft',
      own ? `Edit draft ${state.id}` : 'Add our zones',
      'Save',
      { id: state.id, office, seen: state.revision, saw: state.version },
      [
        about(view, view.zones),
        fields,
        templateOffices(view).includes(office) ? [...divider(), ...entryFields(state.entries[office])] : [],
      ],
    );
  },
  async submit(interaction: Interaction, ref: Ref, sent: FormValues): Promise<unknown> {
    const { id, office, seen, saw, begins } = ref;
    if (begins) return submitNew(interaction, office, begins, sent);
    const { context, actor } = interaction;
    const { view, own, model } = await editable(interaction, ref);
    const joining = own ? undefined : await eventToJoin(interaction, view, model, office, zonesIn(sent));
    const shown = own ? undefined : await eventToJoin(interaction, view, model, office, []);
    const fieldsFor = (event?: LiveEvent): Typed =>
      partFields(startingFrom(interaction, office, model, event), parseContextOf(interaction, office, view.state));
    const values = joining ? refilled(sent, fieldsFor(shown), fieldsFor(joining)) : sent;
    const replaces = own?.replaces ?? nameOf(joining);
    const carried = await bulletsFor(interaction, office, model, own, shown);
    // A form with no times is about the event's own.
    const base = hoursOf(joining && !typedIn(values, 'times') ? [joining] : periodsOf(model));
    const setting = parseContextOf(interaction, office, { kind: view.state.kind, base });
    const typed = partIn(values, { ...setting, marked: unshownPds(own) }, carried);
    const entry = entryIn(values);
    const remarksOnly = Object.values(entry ?? {}).some(Boolean);
    if (typed.zones.length === 0 && !own && !remarksOnly) throw fieldError('zones', 'Name at least one zone.');
    const part = typed.zones.length > 0 ? { ...typed, replaces, requestedRole: own?.requestedRole } : null;
    return transactOnce(interaction, async (tx) => {
      // The remarks go first, so that a contact who is asked about the new zones gets them too.
      if (entry) await applyAction(context, tx, id, { type: 'enter', office, entry, actor });
      const before = await inEffectAt(context, tx, office);
      return applyAction(context, tx, id, { type: 'revise', office, part, before, revision: seen, saw, actor });
    });
  },
};
