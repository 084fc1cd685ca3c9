import { listText, unique } from '../../../base/lists.js';
import { HOUR, type Instant, local, type Period } from '../../../base/time.js';
import type { Coordination, Words } from '../../../domain/coordination/state.js';
import { stepsOf, zoneKindOf } from '../../../domain/coordination/steps.js';
import { CAUSE_NAMES } from '../../../domain/event/difference.js';
import { periodsOf, weekdayOf } from '../../../domain/event/hours.js';
import { periodsWords } from '../../../domain/input/index.js';
import type { Workspace } from '../../../domain/plan/workspace.js';
import { officeOf } from '../../../domain/plan/workspace.js';
import { CAUSES, type Cause } from '../../../domain/product/types.js';
import { sentence } from '../../../domain/product/write/typed.js';
import type { Context, Modal } from '../../../platform/context.js';
import { divider, md, pieces, section, smallPrint } from '../../../platform/ui/blocks.js';
import { MAX_TYPED, modal, textField, ticksField, zonesField } from '../../../platform/ui/inputs.js';
import type { Ref } from '../../../platform/ui/refs.js';
import type { Block } from '../../../store/messages.js';
import { titleOf } from '../wording/names.js';
import { entryFields } from './entry.js';

type Purpose = Pick<Coordination, 'kind' | 'verb'>;

/** What the form's fields hold when it opens. */
export interface Typed extends Words {
  chosen: string[];
  zones?: string;
  times?: string;
  /** The days that a cancellation could take, and whether it does. */
  days?: { period: Period; isTicked: boolean }[];
  weather?: string;
  causes?: Cause[];
  pds?: string;
  reason?: string;
  requestedBy?: string;
  /** Words on the command line that fit no field. */
  other?: string;
}

const CAUSE_CHOICES = CAUSES.map((value) => ({
  value,
  label: sentence(CAUSE_NAMES[value].replace(/^a /, '')).slice(0, -1),
}));

export function hasTimesField({ verb }: Purpose): boolean {
  return verb === 'draft' || verb === 'upgrade' || verb === 'extend';
}

/** The next afternoon that gives a plan's least lead time, or what is left of this one for a warning. */
function likelyPeriod({ atlas }: Workspace, office: string, { kind }: Purpose, timeZone: string, now: Instant): Period {
  const plan = atlas.all().find((zone) => zone.office === office)?.plan;
  const lead = kind === 'watch' ? (plan?.leadHours.watch.min ?? 12) * HOUR : -4 * HOUR;
  const earliest = local(now + lead, timeZone);
  const noon = earliest
    .plus({ days: earliest.hour >= 12 ? 1 : 0 })
    .startOf('day')
    .set({ hour: 12 });
  const nextHour = local(now, timeZone).startOf('hour').plus({ hours: 1 });
  return { start: Math.max(noon.toMillis(), nextHour.toMillis()), end: noon.set({ hour: 19 }).toMillis() };
}

function wordFields({ kind, verb }: Purpose, typed: Typed): Block[] {
  const overview = [
    ...textField('overviewHeadline', 'Overview headline', { value: typed.overviewHeadline }),
    ...textField('overview', 'Overview', { value: typed.overview, long: true }),
  ];
  if (verb === 'cancel')
    return [
      ...textField('note', 'Why it is cancelled', {
        value: typed.note ?? typed.reason,
        long: true,
        hint: 'It goes into the product.',
      }),
      ...(kind === 'statement' ? [] : overview),
    ];
  if (kind === 'statement') {
    return [
      ...textField('overviewHeadline', 'Headline', {
        value: typed.overviewHeadline,
        hint: 'Leave it empty for the usual one.',
      }),
      ...textField('overview', 'Text', {
        value: typed.overview,
        long: true,
        hint: 'Leave it empty to have it written from the weather.',
      }),
      ...textField('note', 'Call to action', { value: typed.note, long: true }),
    ];
  }
  const lines = typed.bullets?.map(({ label, text }) => (label ? `${label}...${text}` : `* ${text}`)).join('\n');
  const [bullets, ...more] = pieces(lines ?? '', MAX_TYPED);
  return [
    ...textField('why', 'Cause, for the headline', {
      value: typed.why,
      hint: 'Such as: gusty winds and low humidity.',
    }),
    ...textField('area', 'Area, for the headline', { value: typed.area, hint: 'Such as: the northern counties.' }),
    ...overview,
    ...textField('bullets', 'Bullets', {
      value: bullets,
      long: true,
      hint: 'One to a line, such as IMPACTS...Fires will spread fast. Those that you write or change win over the weather above.',
    }),
    ...more.flatMap((value, index) => textField(`bullets ${index + 1}`, 'Bullets, continued', { value, long: true })),
    ...(verb === 'correct'
      ? textField('note', 'Free text', {
          value: typed.note,
          long: true,
          hint: 'Such as why it was cancelled. Leave it empty to keep what went out.',
        })
      : []),
  ];
}

function dayFields(days: NonNullable<Typed['days']>, timeZone: string): Block[] {
  if (days.length < 2) return [];
  const choices = days.map(({ period }) => ({
    value: `${period.start} ${period.end}`,
    label: listText(unique([period.start, period.end - 1].map((time) => weekdayOf(time, timeZone)))),
  }));
  const ticked = choices.filter((_, index) => days[index]?.isTicked).map(({ value }) => value);
  return ticksField('days', 'Days to cancel', choices, ticked, 'A day that you untick stays in effect.');
}

export function draftFields({ workspace }: Context, office: string, purpose: Purpose, typed: Typed): Block[] {
  const own = workspace.atlas.all(zoneKindOf(purpose.kind)).filter((zone) => zone.office === office);
  const unlisted = typed.chosen.filter((code) => !own.some((zone) => zone.code === code));
  const more = [typed.zones, ...unlisted].filter(Boolean).join(', ');
  const left = purpose.verb === 'extend' ? 'A zone that you leave out stays as it is.' : undefined;
  const weathered = purpose.verb !== 'cancel';
  return [
    ...smallPrint(typed.other ? `Not understood, so put it where it belongs: ${typed.other}` : ''),
    ...zonesField('Zones', own, typed.chosen, left),
    ...textField('typedZones', own.length > 0 ? 'Or type zones' : 'Zone codes', {
      value: more,
      hint: 'Names, codes, ranges or "all".',
    }),
    ...dayFields(
      typed.days ?? [],
      workspace.atlas.find(typed.chosen[0] ?? '')?.timeZone ?? officeOf(workspace, office).timeZone,
    ),
    ...(hasTimesField(purpose)
      ? textField('times', 'When', {
          value: typed.times,
          required: true,
          hint: 'Local time, such as: tomorrow noon-7pm.',
        })
      : []),
    ...(weathered
      ? textField('weather', 'Weather', {
          value: typed.weather,
          hint:
            purpose.verb === 'draft'
              ? 'Such as: wind SW 15-25 gusts 35 rh 20 temp 78. For two days: sat wind 20 rh 18, sun wind 25 rh 15.'
              : 'What you leave out stays as it is.',
        })
      : []),
    ...(weathered && purpose.kind !== 'statement'
      ? ticksField(
          'causes',
          'Causes',
          CAUSE_CHOICES,
          typed.causes ?? [],
          'With none ticked, they follow from the weather.',
        )
      : []),
    ...(weathered && purpose.kind === 'warning'
      ? textField('pds', 'Particularly Dangerous Situation', {
          value: typed.pds,
          hint: 'Write "all", or its zones and hours, such as: Dane 2-5pm. "None" takes one away.',
        })
      : []),
    ...(hasTimesField(purpose) || (weathered && typed.reason)
      ? textField('reason', 'Reason for going on', {
          value: typed.reason,
          hint: 'Needed only where the criteria are not met. The contacts see it.',
        })
      : []),
    ...(purpose.kind === 'statement' || typed.requestedBy
      ? textField('requestedBy', 'Requested by', {
          value: typed.requestedBy,
          hint: 'The contact who asked for it, if one did.',
        })
      : []),
    ...divider(),
    ...wordFields(purpose, typed),
  ];
}

export function newDraftModal(
  context: Context,
  office: string,
  begins: NonNullable<Ref['begins']>,
  typed: Typed,
): Modal {
  const { workspace } = context;
  const { timeZone } = officeOf(workspace, office);
  const times =
    typed.times ||
    periodsWords(
      periodsOf(begins.base ?? likelyPeriod(workspace, office, begins, timeZone, context.clock())),
      timeZone,
    );
  const cancelled = begins.verb === 'cancel' && begins.base && !begins.replaces ? periodsOf(begins.base) : [];
  const days = cancelled.map((period) => ({ period, isTicked: true }));
  const steps = workspace.plans.filter(({ offices }) => offices[office]).flatMap(stepsOf);
  const templated = workspace.emailTemplate && steps.some(({ source }) => source.kind === 'offices' && source.template);
  return modal(
    'draft',
    begins.verb === 'draft' ? `Draft a ${begins.kind}` : `Draft: ${begins.verb}`,
    'Draft',
    { office, begins },
    [
      section(md`*${office}: ${titleOf(begins)}*\nNobody else sees it until you send it from the card.`),
      draftFields(context, office, begins, { ...typed, times, days }),
      templated && begins.verb === 'draft' && begins.kind !== 'statement' ? [...divider(), ...entryFields()] : [],
    ],
  );
}
