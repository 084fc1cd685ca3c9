import { listText, unique } from '../../base/lists.js';
import { DAY } from '../../base/time.js';
import { zonesOfAsk } from '../../domain/coordination/asking.js';
import { statusAnswer } from '../../domain/coordination/fuel-status.js';
import type { Standing } from '../../domain/coordination/standing.js';
import type { OpenAsk } from '../../domain/coordination/state.js';
import { findStep, scopeOf, stepsOf } from '../../domain/coordination/steps.js';
import { officeOf, personOf } from '../../domain/plan/workspace.js';
import { linkUrl } from '../../platform/reply-links.js';
import type { Mail } from '../../store/messages.js';
import { renderOrShipped } from './render.js';
import { partOf, type Texts } from './text.js';
import { type DraftView, viewOf } from './view.js';
import { differenceLines } from './wording/changes.js';
import { areasOf, leadPhone, titleOf, zoneNames } from './wording/names.js';
import { otherDraftLines } from './wording/others.js';
import { supportingLines } from './wording/plan-words.js';
import { answerLines, deadlineLines, weatherTexts } from './wording/progress.js';
import { entryText } from './wording/record.js';
import { asAsked, cancelReason, ifNoText, requestText, requestWords } from './wording/request.js';

export type MailBody = Omit<Mail, 'to'>;

/** The offices that fill in a shared template for this draft. Empty when its plans have none, or it is off. */
export function templateOffices({ zones, workspace }: DraftView): string[] {
  const plans = unique(zones.flatMap(({ zone, occasion }) => (occasion === 'first' && zone?.plan) || []));
  const steps = plans.flatMap(stepsOf).filter(({ source }) => source.kind === 'offices' && source.template);
  return workspace.emailTemplate ? unique(steps.flatMap(({ rungs }) => rungs.flat())) : [];
}

/** Whether the email has a place for the lead's confidence and worst case, which the lead has left empty. */
export function lacksLeadsEntry(view: DraftView): boolean {
  const { confidence, worstCase } = view.state.entries[view.state.lead] ?? {};
  return templateOffices(view).includes(view.state.lead) && !confidence && !worstCase;
}

function timesOf(view: DraftView, zones: readonly Standing[]): string {
  return areasOf(view, scopeOf(zones))[0]?.times ?? '';
}

function hasTemplate({ zone }: Standing): boolean {
  return zone?.plan?.steps.some((step) => step.kind === 'offices' && step.template) ?? false;
}

type TemplateEntry = Record<'name' | 'zones' | 'times' | 'confidence' | 'worstCase' | 'remarks', string>;

function hasSpoken({ state }: DraftView, office: string): boolean {
  return office === state.lead || state.answers.some(({ party }) => party === office);
}

/** The offices that have a paragraph in the email. One that has said nothing has none. */
function listedOffices(view: DraftView): string[] {
  const { parts, entries } = view.state;
  return templateOffices(view).filter((office) => hasSpoken(view, office) || parts[office] || entries[office]);
}

function templateEntry(view: DraftView, office: string): TemplateEntry {
  // An office in two states lists only the counties that these contacts answer for.
  const own = view.zones.filter((zone) => zone.office === office && hasTemplate(zone));
  const part = partOf({ ...view, zones: own }, office);
  const { confidence = '', worstCase = '', remarks = '' } = view.state.entries[office] ?? {};
  // An email that a lead edited may hold these words, which are replaced once the office answers.
  const none = hasSpoken(view, office) ? 'none' : 'no answer from this office yet';
  return {
    name: `${view.workspace.allOffices.get(office)?.city ?? office} (${office})`,
    zones: part ? zoneNames(view, part.zones) : none,
    times: part ? timesOf(view, own) : '',
    confidence,
    worstCase,
    remarks,
  };
}

/** Puts an office's present counties and times in place of the old ones, within its own paragraph. */
function withEntry(text: string, was: TemplateEntry, now: TemplateEntry): string {
  const start = text.indexOf(was.name);
  if (start < 0) return text;
  const from = start + was.name.length;
  const length = text.slice(from).search(/\n\s*\n|$/);
  const lines = text.slice(from, from + length).split('\n');
  const listed = lines.findIndex((line) => line.includes(was.zones));
  const followed = lines.flatMap((line, index) => {
    if (index === listed) {
      const counties = line.replace(was.zones, () => now.zones);
      return now.times && !was.times ? [counties, `  Times: ${now.times}`] : [counties];
    }
    if (!was.times || !line.includes(was.times)) return [line];
    return now.times ? [line.replace(was.times, now.times)] : [];
  });
  return text.slice(0, from) + followed.join('\n') + text.slice(from + length);
}

/** Gives an office that has joined since the email was edited its paragraph, after the other offices'. */
function withNewEntry(text: string, { name, zones, times }: TemplateEntry, others: string[]): string {
  if (!times || text.includes(name)) return text;
  const last = Math.max(...others.map((other) => text.indexOf(other)));
  const at = last < 0 ? text.length : last + text.slice(last).search(/\n\s*\n|$/);
  return `${text.slice(0, at)}\n\n${name}\n  Counties: ${zones}\n  Times: ${times}${text.slice(at)}`;
}

/** The lead's own words stay. The counties and times that the bot had filled in go on following the draft. */
function following(view: DraftView, { subject, text, version }: MailBody & { version: number }): MailBody {
  if (view.zones.length === 0) return { subject, text };
  const then = viewOf(view, view.ruleContext, view.state.id, view.events.slice(0, version), view.now);
  const [was, now] = [timesOf(then, then.zones), timesOf(view, view.zones)];
  const followed = templateOffices(view).reduce(
    (words, office) => withEntry(words, templateEntry(then, office), templateEntry(view, office)),
    text,
  );
  const names = templateOffices(view).map((office) => templateEntry(view, office).name);
  const joined = listedOffices(view).filter((office) => !listedOffices(then).includes(office));
  return {
    subject: was ? subject.replace(was, now) : subject,
    text: joined.reduce((words, office) => withNewEntry(words, templateEntry(view, office), names), followed),
  };
}

/** The part of the email that the lead may edit. */
export function opening(view: DraftView): MailBody {
  const { state } = view;
  if (state.email) return following(view, state.email);
  const times = timesOf(view, view.zones);
  const { question, needed } = requestWords(view);
  const data = {
    title: titleOf(state),
    question,
    isNew: state.verb === 'draft',
    office: officeOf(view.workspace, state.lead).nameLine,
    entries: listedOffices(view).map((office) => templateEntry(view, office)),
  };
  const subject = needed.endsWith('?')
    ? `${titleOf(state)}${times && ` for ${times}`}: ${needed}`
    : `${titleOf(state)}: ${needed}${times && ` for ${times}`}`;
  return { subject, text: renderOrShipped(view.workspace, 'mail/opening', data, state.lead).trim() };
}

/** Someone who is only told is asked for no decision, and the lead's email is for those who are. */
function notice(view: DraftView, ask: OpenAsk | undefined): MailBody | undefined {
  const step = ask && findStep(view.ruleContext, ask.step);
  if (!step || !ask || !(step.source.kind === 'notify' || statusAnswer(view.state, ask))) return undefined;
  const zones = zonesOfAsk(view.state, view.zones, ask);
  const [first] = areasOf(view, zones.length > 0 ? scopeOf(zones) : ask.scope);
  const subject = `${titleOf(view.state)}: being prepared${first ? ` for ${first.times}` : ''}`;
  return { subject, text: requestText(view, step, ask.party) };
}

/** The lead's wording never hides what the offices have said since. */
function sinceEdited({ state }: DraftView): string[] {
  const { email } = state;
  if (!email) return [];
  const entries = Object.entries(state.entries).filter(([, { version }]) => version > email.version);
  return [
    ...(state.revision > email.revision
      ? ['The draft was changed. The zones and times below are the present ones.']
      : []),
    ...entries.map(([office, entry]) => `${office}: ${entryText(entry)}`),
  ];
}

/** The lead's words, with what has been said since. */
export function theOpening(view: DraftView, ask?: OpenAsk): string {
  const told = notice(view, ask);
  if (told) return told.text;
  const since = sinceEdited(view).map((line) => `- ${line}`);
  return [opening(view).text, ...(since.length > 0 ? ['', 'Since that was written:', ...since] : [])].join('\n');
}

function marked({ practice, state }: DraftView, subject: string): string {
  return `${practice ? 'TEST ' : ''}[Draft ${state.id}] ${subject}`;
}

/** Empty when the bot has no public address. A link lasts a day, and each later email brings a new one. */
function replyUrl({ links, state, workspace, now }: DraftView, ask: OpenAsk): string {
  const address = (ask.address ?? personOf(workspace, ask))?.email;
  return links && address
    ? linkUrl(links, { id: state.id, ask: ask.id, revision: state.revision, expires: now + DAY }, address)
    : '';
}

/** The whole request. What is being decided is always written by the bot, so that it matches the buttons. */
export function requestLetter(
  whole: DraftView,
  texts: Texts,
  zones: readonly Standing[],
  ask?: OpenAsk,
  news?: string,
): MailBody {
  const view = ask ? asAsked(whole, zones) : whole;
  const { state } = view;
  const offices = unique(zones.map(({ office }) => office));
  const told = notice(view, ask);
  const { subject } = told ?? opening(view);
  const { buttons } = requestWords(view);
  const data = {
    news: news ?? '',
    opening: theOpening(view, ask),
    onlyTold: told !== undefined,
    title: titleOf(state),
    lead: state.lead,
    phone: leadPhone(view),
    replyTo: view.workspace.offices[state.lead]?.email ?? '',
    areas: areasOf(view, scopeOf(zones)),
    changes: differenceLines(view, zones),
    // Someone who is only told has the reason in their opening.
    reason: told ? '' : cancelReason(view),
    choices: told
      ? ''
      : listText(
          [buttons.approve, buttons.changes, buttons.refuse, buttons.time].map((label) => `"${label}"`),
          'or',
        ),
    ifNo: told ? '' : (ifNoText(whole, zones) ?? ''),
    deadlines: deadlineLines(view, zones, 'contact'),
    weather: [
      ...weatherTexts(view, zones),
      ...supportingLines(view, zones),
      ...(texts.briefings[ask?.id ?? 0]?.lines ?? []),
    ],
    link: ask ? replyUrl(view, ask) : '',
    inSlack: ask?.routes.includes('slack') ?? false,
    answers: [...answerLines(view, zones), ...(ask ? otherDraftLines(view, texts.others ?? [], ask.party, zones) : [])],
    products: offices
      .flatMap((office) => texts.draft[office] ?? [])
      .map((item) => (typeof item === 'string' ? item : item.text)),
  };
  return { subject: marked(view, subject), text: renderOrShipped(view.workspace, 'mail/request', data, state.lead) };
}

export function askLetter(view: DraftView, texts: Texts, ask: OpenAsk, news?: string): MailBody {
  return requestLetter(view, texts, zonesOfAsk(view.state, view.zones, ask), ask, news);
}

/** A short follow-up to a request: a reminder, or word that it is settled. */
export function noteLetter(view: DraftView, ask: OpenAsk, lines: string[]): MailBody {
  const { state } = view;
  const data = {
    lines,
    link: state.closed || ask.moved ? '' : replyUrl(view, ask),
    title: titleOf(state),
    lead: state.lead,
  };
  const subject = marked(view, `${titleOf(state)}: ${lines[0]}`);
  return { subject, text: renderOrShipped(view.workspace, 'mail/note', data, state.lead) };
}
