import { InputError } from '../../base/errors.js';
import { listText, unique } from '../../base/lists.js';
import type { Period } from '../../base/time.js';
import { officesIn } from '../../domain/coordination/drafting.js';
import type { Part } from '../../domain/coordination/state.js';
import { scopeOf, zonesLeft } from '../../domain/coordination/steps.js';
import { meantOf } from '../../domain/event/change.js';
import { type ChangeWords, changeWords, daysNamed, onlyDays } from '../../domain/event/change-words.js';
import { daysOf, forecastOf, isOnWeekdays } from '../../domain/event/hours.js';
import { type DraftReading, readDraft } from '../../domain/input/index.js';
import { NO_STEPS } from '../../domain/input/weather.js';
import { officeFor } from '../../platform/command.js';
import type { CommandCall, Response } from '../../platform/context.js';
import { privateReply } from '../../platform/interaction.js';
import { buttons, joined } from '../../platform/ui/blocks.js';
import { commandButton } from '../../platform/ui/refs.js';
import { applyOnce, inEffectAt } from './apply.js';
import { discardButton } from './cards/controls.js';
import { parseContextOf } from './forms/draft.js';
import { clockOf, liveEvents, markOf } from './live.js';
import { liveStatements } from './statements.js';
import { draftChange } from './typed-change.js';
import { howToRetime, withDays } from './typed-days.js';
import { askAbout, refuse } from './typed-draft.js';
import { eventsMeant, labelOf } from './typed-which.js';
import { type DraftView, loadView, loadViews } from './view.js';
import { liveText } from './wording/live.js';
import { scopeText, titleOf, zoneNames } from './wording/names.js';
import { zonesByOffice } from './wording/outlived.js';

type Edit = 'add' | 'drop';

function draftText(view: DraftView): string {
  return `Draft ${view.state.id}: ${titleOf(view.state)} for ${scopeText(view, scopeOf(view.zones))}`;
}

async function openDrafts({ context }: CommandCall, office: string): Promise<DraftView[]> {
  const views = await loadViews(context, context.store.read, { open: true, office });
  return views.filter(({ state, zones }) => zones.length > 0 && officesIn(state).includes(office)).reverse();
}

function readFor(call: CommandCall, office: string, line: string, view?: DraftView): DraftReading {
  const { start = call.context.clock(), end = start } = view?.zones[0] ?? {};
  const setting = parseContextOf(call, office, { kind: view?.state.kind ?? 'warning', base: { start, end } });
  const part = view?.state.parts[office];
  const pds = part?.pds === undefined ? part?.was?.pds : part.pds;
  return readDraft(line, { ...setting, marked: pds ? [pds] : [] });
}

async function editDraft(
  call: CommandCall,
  edit: Edit,
  office: string,
  view: DraftView,
  line: string,
): Promise<Response> {
  const { id, parts, lead } = view.state;
  const weekdays = onlyDays(line, view.now, clockOf(view.workspace, office));
  if (weekdays.length > 0) {
    const part = withDays(view, office, edit, weekdays);
    return typeof part === 'string' ? refuse(call, part) : saveEdit(call, office, view, part);
  }
  const read = readFor(call, office, line, view);
  const own = parts[office];
  const model = own ?? parts[lead] ?? Object.values(parts)[0];
  if (read.period || read.problems.some(({ field }) => field === 'times') || !model)
    return refuse(call, howToRetime(view, office));
  if (read.problems.length > 0) return askAbout(call, read.problems);
  if (edit === 'drop' && read.typed.weather)
    return refuse(call, `To take weather out of draft ${id}, press Edit on its card.`);
  if (!own && model.was)
    return refuse(call, `To join draft ${id} with an event of your own, press Add our zones on its card.`);
  const held = zonesLeft(view.state, office);
  const idle = read.zones.filter((zone) => held.includes(zone) === (edit === 'add'));
  if (idle.length > 0 && (edit === 'drop' || idle.length === read.zones.length))
    return refuse(call, `Draft ${id} ${edit === 'add' ? 'already has' : 'does not have'} ${zoneNames(view, idle)}.`);
  const zones =
    edit === 'add' ? unique([...held, ...read.zones]).sort() : held.filter((zone) => !read.zones.includes(zone));
  const days = daysOf(model).map(({ period, weather }) => ({
    period,
    weather: { ...weather, ...meantOf(read.weather, weather) },
  }));
  const pds = read.pds === undefined ? own?.pds : read.pds;
  // Zones that are added to a PDS join those that it has.
  const inPds = read.pds?.zones && own?.pds ? unique([...(own.pds.zones ?? held), ...read.pds.zones]) : pds?.zones;
  const pdsZones = inPds?.filter((zone) => zones.includes(zone));
  const part = {
    words: {},
    ...own,
    office,
    zones,
    ...forecastOf(days),
    pds: pds && pdsZones ? (pdsZones.length > 0 ? { ...pds, zones: pdsZones } : undefined) : pds,
    reason: read.reason ?? own?.reason,
  };
  return saveEdit(call, office, view, part);
}

async function saveEdit(call: CommandCall, office: string, view: DraftView, part: Part): Promise<Response> {
  const { id, revision } = view.state;
  const before = await inEffectAt(call.context, call.context.store.read, office);
  try {
    const after = await applyOnce(call, id, {
      type: 'revise',
      office,
      part: part.zones.length > 0 ? part : null,
      before,
      revision,
    });
    return call.context.workspace.offices[office]?.channel === call.channel ? {} : privateReply(draftText(after));
  } catch (error) {
    if (!(error instanceof InputError) || error.field !== 'reason') throw error;
    return refuse(call, `${error.message} Put it after the word "because".`);
  }
}

/** As in `add 5 degrees`. A chance of thunder is added whole. */
const STEP = /^(?:another\s+)?\d+\s*(?:mph|kts?|knots|deg\w*|°|f\b|(?:%|percent)(?=\s*(?:$|to\b|rh|hum)))/i;

function isMeant({ state }: DraftView, { draft, kind, etn, both }: ChangeWords): boolean {
  if (draft) return draft === true || draft === state.id;
  return !etn && !both && (!kind || kind === state.kind);
}

/** `add Iowa` and `drop Sauk` change an open draft or an event in effect, and ask where either could be meant. */
export async function addOrDrop(call: CommandCall, edit: Edit): Promise<Response> {
  const { context } = call;
  const office = officeFor(call);
  const words = changeWords(call.words, edit);
  if (words.rest === '') return refuse(call, `Say what to ${edit}, as in /firewx ${edit} Sauk.`);
  const [step] = STEP.exec(words.rest) ?? [];
  if (step) return refuse(call, `"${edit} ${step}" ${NO_STEPS}`);
  const line = edit === 'drop' ? words.rest.replace(/^(?:the\s+)?(?=pds\b)/i, 'no ') : words.rest;
  const read = readFor(call, office, line);
  const fits = (held: readonly string[], zones: readonly string[]): boolean =>
    zones.length === 0 || zones.some((zone) => held.includes(zone) === (edit === 'drop'));
  const named = (await openDrafts(call, office)).filter((view) => isMeant(view, words));
  const fitting = named.filter(
    (view) =>
      fits(zonesLeft(view.state, office), readFor(call, office, line, view).zones) &&
      (edit === 'drop' ||
        view.state.verb === 'draft' ||
        view.state.verb === 'upgrade' ||
        view.state.verb === 'extend' ||
        read.zones.length === 0),
  );
  const live = words.draft ? [] : eventsMeant(await liveEvents(context, context.store.read, office), words, []);
  const timeZone = clockOf(context.workspace, office);
  const { weekdays } = daysNamed(line, context.clock(), timeZone);
  // A day can be dropped only from what has it.
  const mayHaveDay = (hours: Period): boolean =>
    edit === 'add' || weekdays.length === 0 || isOnWeekdays(hours, weekdays, timeZone);
  const events = live.filter((event) => fits(event.zones, read.zones) && mayHaveDay(event));
  const hasStatement = !words.draft && (await liveStatements(context, context.store.read, office)).length > 0;
  const onTheDay = fitting.filter(({ zones }) => zones.some(mayHaveDay));
  const drafts = onTheDay.length > 0 || live.length > 0 ? onTheDay : named;
  const [draft, other] = drafts;
  if (draft && !other && events.length === 0) return editDraft(call, edit, office, draft, line);
  if (draft) {
    const choice = (label: string, which: string): ReturnType<typeof commandButton> =>
      commandButton(label, call.again(`${which} ${words.unnamed}`));
    return privateReply(
      joined([
        'Which one do you mean?',
        ...drafts.map(draftText),
        ...events.map((event) => liveText(context.workspace, event)),
      ]),
      buttons([
        ...drafts.map(({ state }) => choice(`Draft ${state.id}`, `in draft #${state.id}`)),
        ...events.map((event) => choice(labelOf(call, event, events), `${event.kind} ${markOf(event)}`)),
      ]),
    );
  }
  if (live.length === 0 && !hasStatement) {
    const where = words.draft
      ? `open draft${words.draft === true ? '' : ` ${words.draft}`}`
      : `open draft, and no ${words.kind ?? 'watch or warning'} in effect`;
    throw new InputError('not-found', `${office} has no ${where}. See /firewx status.`);
  }
  const isDay = weekdays.length > 0;
  if (edit === 'drop' && read.pds === null)
    return draftChange(call, 'update', call.words.replace(/\b(?:the\s+)?pds\b/i, 'no pds'));
  if (edit === 'drop' && read.typed.weather)
    return refuse(call, 'To take a cause or a bullet out, type /firewx update and use the form.');
  if (edit === 'drop') return draftChange(call, 'cancel');
  if (read.zones.length === 0 && !isDay && (read.typed.weather || read.pds)) return draftChange(call, 'update');
  if (!isDay && read.zones.length > 0 && live.length > 0 && events.length === 0 && !hasStatement && !read.period) {
    const dropping = named.find(
      ({ state }) => state.verb === 'cancel' && zonesLeft(state, office).some((zone) => read.zones.includes(zone)),
    )?.state.id;
    if (dropping)
      return privateReply(
        `That is still in effect, since draft ${dropping}, which would cancel it, has not been issued. To keep it, discard that draft or press Edit on its card.`,
        buttons([commandButton(`Discard draft ${dropping}`, `for ${office} discard ${dropping}`)]),
      );
    const cancelling = named.find(({ state }) => state.verb === 'cancel');
    if (!call.wantsForm && !read.typed.weather && !read.typed.times && !read.pds && read.problems.length === 0)
      return refuse(
        call,
        `There is nothing to add: the ${listText(unique(live.map(({ kind }) => kind)))} ${unique(live.map(({ kind }) => kind)).length > 1 ? 'are' : 'is'} in effect there already. For other times, use /firewx extend.${cancelling ? ` To cancel it as well, press Edit on the card of draft ${cancelling.state.id}.` : ''}`,
      );
  }
  const [only] = events.length === 1 && !words.etn ? events : [];
  const lead = isDay && read.zones.length === 0 ? 'to ' : '';
  // The event's number comes straight after its kind, or a zone's number would be taken for it.
  const typed = only ? `${only.kind} ${markOf(only)} ${lead}${words.unnamed}` : lead + call.words;
  return draftChange(call, 'extend', typed, true);
}

/** `update rh 18` changes what is in effect. With nothing in effect, plain weather is for the office's one open draft. */
export async function updateWeather(call: CommandCall): Promise<Response> {
  const { context } = call;
  const office = officeFor(call);
  const words = changeWords(call.words, 'update');
  const [draft, other] = (await openDrafts(call, office)).filter((view) => isMeant(view, words));
  if (!draft || other || call.wantsForm) return draftChange(call, 'update');
  const { typed, zones } = readFor(call, office, words.rest, draft);
  const db = context.store.read;
  const live = [...(await liveEvents(context, db, office)), ...(await liveStatements(context, db, office))];
  const isPlain = typed.weather !== '' && typed.times === '' && zones.length === 0;
  return isPlain && live.length === 0 ? editDraft(call, 'add', office, draft, words.rest) : draftChange(call, 'update');
}

/** `discard 2`. With no number it asks, unless the office's one draft has been sent to nobody. */
export async function discardDraft(call: CommandCall): Promise<Response> {
  const { context } = call;
  const office = officeFor(call);
  const [found, number] = /^(?:(?:the\s+)?draft\s*)?(?:#?(\d{1,9})|it|that|this)?\W*$/i.exec(call.words) ?? [];
  if (found === undefined) return refuse(call, "Give only the draft's number, as in /firewx discard 2.");
  const led = (await openDrafts(call, office)).filter(({ state }) => state.lead === office);
  const unsent = led.length === 1 ? led.find(({ state }) => state.sentToOffices === undefined) : undefined;
  const view = number ? await loadView(context, context.store.read, Number(number)) : unsent;
  if (view && view.state.issued.length > 0 && view.zones.length === 0 && call.actor.offices.includes(view.state.lead))
    throw new InputError('not-now', `Draft ${view.state.id} has been issued. To end its product, use /firewx cancel.`);
  if (view) {
    const theirs = view.zones.filter((zone) => zone.office !== view.state.lead);
    if (theirs.length > 0 && call.actor.offices.includes(view.state.lead))
      return privateReply(
        `Discarding draft ${view.state.id} would also drop ${zonesByOffice(view, theirs)}. To leave them be, press Hand over on its card.`,
        buttons([discardButton(view)]),
      );
    await applyOnce(call, view.state.id, { type: 'discard' });
    return privateReply(`Draft ${view.state.id} is discarded.`);
  }
  if (led.length === 0) throw new InputError('not-found', `${office} leads no open draft. See /firewx status.`);
  const ids = led.map(({ state }) => state.id);
  return privateReply(
    joined([
      `Discard draft ${listText(ids.map(String), 'or')}? Everyone who was asked is told.`,
      ...led.map(draftText),
    ]),
    buttons(ids.map((id) => commandButton(`Discard draft ${id}`, call.again(String(id))))),
  );
}
