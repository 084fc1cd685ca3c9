import { unique } from '../../base/lists.js';
import type { Instant } from '../../base/time.js';
import { type FollowUp, followUps } from '../../domain/coordination/checklist.js';
import type { Event } from '../../domain/coordination/events.js';
import { forecastIn } from '../../domain/coordination/zone-weather.js';
import { daysOf } from '../../domain/event/hours.js';
import type { Forecast } from '../../domain/event/types.js';
import { hasCriteria } from '../../domain/plan/atlas.js';
import { criteriaFor, criteriaText } from '../../domain/plan/criteria.js';
import type { Person, Workspace } from '../../domain/plan/workspace.js';
import { officeOf } from '../../domain/plan/workspace.js';
import { phrasesByDay } from '../../domain/product/write/days.js';
import { sentence } from '../../domain/product/write/typed.js';
import { receiptFor } from '../../platform/receipts.js';
import { code, escaped, section } from '../../platform/ui/blocks.js';
import type { Outgoing, SlackMessage } from '../../store/messages.js';
import { asIssued } from './issued/as-issued.js';
import { checklistKey } from './keys.js';
import type { MailBody } from './letters.js';
import { renderOrShipped } from './render.js';
import type { DraftView } from './view.js';
import { areasOf, timeZoneOf, titleOf, zoneNames } from './wording/names.js';
import { cancelReason } from './wording/request.js';

export function peopleFor({ contacts }: Workspace, roles: readonly string[], codes: readonly string[]): Person[] {
  return roles
    .flatMap((role) => contacts[role] ?? [])
    .filter(({ zones }) => !zones || zones.some((zone) => codes.includes(zone)));
}

/** Each set of criteria that these zones fall under, for a briefing. */
export function criteriaLines({ atlas }: Workspace, codes: readonly string[]): string[] {
  const zones = codes.flatMap((zone) => atlas.find(zone) ?? []);
  return unique(zones.flatMap((zone) => (hasCriteria(zone) ? criteriaText(criteriaFor(zone.plan, zone)) : [])));
}

export function asMessage(intro: string, { subject, text }: MailBody): SlackMessage {
  return { text: escaped(intro || subject), blocks: [...section(intro), ...code(`Subject: ${subject}\n\n${text}`)] };
}

/** Partners do not know the command's shorthand. */
function weatherInWords(forecast: Forecast, issued: Instant, timeZone: string): string {
  const { wind, humidity, temperature, thunderstorms } = phrasesByDay(daysOf(forecast), {
    issued,
    timeZones: [timeZone],
  });
  return Object.entries({ Wind: wind, Humidity: humidity, Temperature: temperature, Thunderstorms: thunderstorms })
    .flatMap(([name, words]) => (words ? `${name}: ${sentence(words)}` : []))
    .join('\n');
}

function letterFor(drafted: DraftView, { office, issuance, zones }: FollowUp, template: string): MailBody {
  const out = drafted.state.issued[issuance];
  const { view, scope, text } = out ? asIssued(drafted, out) : { view: drafted, scope: {}, text: '' };
  const { state, workspace, practice } = view;
  // A statement's figures are not read back, so its own text speaks for it.
  const part = state.kind === 'statement' && out?.onFeed?.text ? undefined : state.parts[office];
  const isCancelled = state.verb === 'cancel';
  const areas = areasOf(view, Object.fromEntries(Object.entries(scope).filter(([zone]) => zones.includes(zone))));
  const data = {
    title: titleOf(state),
    issued: true,
    office: officeOf(workspace, office).nameLine,
    areas: isCancelled ? areas.map((area) => ({ ...area, times: `cancelled (it was for ${area.times})` })) : areas,
    weather:
      part && !isCancelled ? weatherInWords(forecastIn(state, part, zones), view.now, timeZoneOf(view, zones[0])) : '',
    criteria: state.kind === 'statement' ? [] : criteriaLines(workspace, zones),
    remarks: [cancelReason(view), part?.words.overview].filter(Boolean).join('\n'),
    product: text ?? '',
  };
  const subject = `${practice ? 'TEST ' : ''}Issued: ${titleOf(state)} for ${zoneNames(view, zones)}`;
  return { subject, text: renderOrShipped(workspace, `mail/${template}`, data, office) };
}

/** Where a checklist item's mail would go now. Undefined if the plan no longer has it mailed. */
export function followUpAddresses({ state, ruleContext, workspace }: DraftView, key: string): string[] | undefined {
  const item = followUps(ruleContext, state).find((other) => other.key === key);
  if (!item?.source.mail) return undefined;
  return unique(peopleFor(workspace, item.source.mail.to, item.zones).flatMap(({ email }) => email ?? []));
}

/** The follow-ups that the bot can do itself. One is ticked off only once a mail server has taken it. */
export function followUpMail(view: DraftView, events: readonly Event[]): Outgoing[] {
  const first = view.state.issued.length - events.filter(({ type }) => type === 'issued').length;
  return briefingsOf(view, ({ issuance }) => issuance >= first);
}

/** The mail of some checklist items, and its copies in Slack. */
export function briefingsOf(view: DraftView, isWanted: (item: FollowUp) => boolean): Outgoing[] {
  const { state, ruleContext, workspace, canMail } = view;
  return followUps(ruleContext, state).flatMap((item): Outgoing[] => {
    const { mail } = item.source;
    if (!mail || !isWanted(item)) return [];
    const letter = letterFor(view, item, mail.template);
    const people = peopleFor(workspace, mail.to, item.zones);
    const to = canMail ? unique(people.flatMap(({ email }) => email ?? [])) : [];
    const copies = { id: state.id, item: item.key };
    const direct = unique(people.flatMap(({ slack }) => slack ?? [])).map(
      (user): Outgoing => ({ kind: 'post', to: user, message: asMessage('', letter), copies }),
    );
    if (to.length > 0) {
      return [
        ...direct,
        {
          kind: 'mail',
          mail: { ...letter, to, replyTo: workspace.offices[item.office]?.email },
          receipt: receiptFor({ id: state.id, item: item.key, office: item.office }),
        },
      ];
    }
    const message = asMessage(`Nothing was emailed. Here is the text to copy, for: ${item.text}`, letter);
    return workspace.offices[item.office]
      ? [...direct, { kind: 'reply', key: checklistKey(view, item.issuance), message, copies }]
      : direct;
  });
}
