import { fieldError, InputError } from '../../base/errors.js';
import { type Instant, timeText } from '../../base/time.js';
import { byOf } from '../../domain/coordination/guards.js';
import type { Actor } from '../../domain/coordination/state.js';
import type { Plan } from '../../domain/plan/schema.js';
import type { Person, Workspace } from '../../domain/plan/workspace.js';
import type { Context, Interaction } from '../../platform/context.js';
import { holderOf, isOfPlace, placesIn } from '../../platform/handovers.js';
import { buttons, escaped, md, section, type Text } from '../../platform/ui/blocks.js';
import { actionButton, commandButton } from '../../platform/ui/refs.js';
import { allHandovers, arrange, arrangementsAt, FOR_GOOD, type StoredHandover } from '../../store/arrangements.js';
import { queueMessage } from '../../store/outbox.js';
import type { Db } from '../../store/schema/tables.js';
import { setTimer } from '../../store/timers.js';
import { moveRequests } from './roles.js';

/** A role, or one person's share of a role that is split by zones. */
export interface Place {
  /** Names it in a button or a form. */
  key: string;
  role: string;
  title: string;
  plan: Plan;
  timeZone: string;
  listed: Person | undefined;
  holder: Person | undefined;
  /** Who holds it once every handover with an end has ended. */
  usual: Person | undefined;
  /** Oldest first, with those that have ended. */
  history: StoredHandover[];
  inForce: StoredHandover[];
}

/** A plan for zones anywhere has no clock of its own, so its roles go by their zones, or else by an office here. */
function timeZoneFor({ atlas, offices, allOffices }: Workspace, plan: Plan, listed: Person | undefined): string {
  if (Object.keys(plan.offices).length > 0) return plan.timeZone;
  const unplanned = Object.keys(offices).find((id) => !atlas.plans.some((each) => each.offices[id]));
  return atlas.find(listed?.zones?.[0] ?? '')?.timeZone ?? allOffices.get(unplanned ?? '')?.timeZone ?? plan.timeZone;
}

export async function allPlaces({ context }: Pick<Interaction, 'context'>, db: Db): Promise<Place[]> {
  const { workspace, workspaceFile, clock } = context;
  const handovers = await allHandovers(db);
  const arranged = await arrangementsAt(db, clock());
  return workspace.plans.flatMap((plan) =>
    Object.entries(plan.roles).flatMap(([role, title]) =>
      placesIn(workspaceFile.contacts, role).map((listed, index, all): Place => {
        const history = handovers.filter((handover) => isOfPlace(handover, role, listed));
        const inForce = history.filter(({ until }) => until > clock());
        const lasting = inForce.filter(({ until }) => until === FOR_GOOD);
        return {
          key: all.length > 1 ? `${role}/${index + 1}` : role,
          title: all.length > 1 ? `${title} (${listed?.name})` : title,
          timeZone: timeZoneFor(workspace, plan, listed),
          holder: holderOf(inForce, role, listed, arranged),
          usual: holderOf(lasting, role, listed, arranged),
          ...{ role, plan, listed, history, inForce },
        };
      }),
    ),
  );
}

export function mayHandOver({ context, actor }: Interaction, { holder, usual }: Place): boolean {
  return [holder?.slack, usual?.slack, ...(context.workspace.managers ?? [])].includes(actor.slack);
}

export function untilText({ timeZone }: Place, until: Instant): string {
  return until === FOR_GOOD ? 'for good' : `until ${timeText(until, timeZone)}`;
}

export function awayText(place: Place, person: Person | undefined): string {
  return person?.away ? `, but away ${untilText(place, person.away)}` : '';
}

/** How the name begins that the bot makes up for someone whose own it was not given. */
export const STAND_IN = 'Stand-in for';

/** Made-up names are all alike, so such a person is mentioned. */
export function personText({ name, slack }: Pick<Person, 'name' | 'slack'>): Text {
  return slack && name.startsWith(STAND_IN) ? md`<@${slack}>` : name;
}

/** What the workspace file, or else an earlier handover, says of a Slack user. */
export function knownAs({ context }: Interaction, places: readonly Place[], slack: string): Person | undefined {
  const handedTo = places.flatMap(({ history }) => history).sort((a, b) => Number(b.subject) - Number(a.subject));
  const people = [...Object.values(context.workspaceFile.contacts).flat(), ...handedTo.map(({ to }) => to)];
  return people.find((person) => person.slack === slack);
}

/** The place as it stands inside a transaction, if this person may hand it over. */
async function ownPlace(interaction: Interaction, tx: Db, key: string): Promise<Place> {
  const place = (await allPlaces(interaction, tx)).find((each) => each.key === key);
  if (!place) throw fieldError('role', 'No plan here has that role any longer.');
  if (mayHandOver(interaction, place)) return place;
  throw new InputError('not-allowed', `Only its holder or a manager can hand over the role of ${place.title}.`);
}

/** A message comes with no name, and someone who holds no role just now has none in the workspace. */
function named({ actor }: Interaction, { usual }: Place): Actor {
  if (actor.name !== actor.slack) return actor;
  return { ...actor, name: usual && usual.slack === actor.slack ? usual.name : `a manager (${actor.slack})` };
}

async function tell(
  tx: Db,
  to: string | undefined,
  text: Text,
  now: Instant,
  row: Parameters<typeof buttons>[0] = [],
): Promise<void> {
  const message = { text: escaped(text), blocks: [...section(text), ...buttons(row)] };
  if (to) await queueMessage(tx, { kind: 'post', to, message }, now);
}

async function end(tx: Db, handovers: readonly StoredHandover[], now: Instant): Promise<void> {
  for (const handover of handovers) {
    await arrange(tx, { ...handover, until: now, givenUntil: handover.until });
    await setTimer(tx, `roles ${handover.subject}`, null);
  }
}

/** Tells whoever gave, lost or gained the role, and moves its open requests. */
export async function handOver(
  interaction: Interaction,
  tx: Db,
  key: string,
  to: Person,
  until: Instant,
): Promise<void> {
  const { context } = interaction;
  const now = context.clock();
  const place = await ownPlace(interaction, tx, key);
  const actor = named(interaction, place);
  const { role, listed, title, holder, usual, inForce } = place;
  const isForGood = until === FOR_GOOD;
  // A holder who only corrects their own details leaves the earlier handovers as they are.
  const replaced = isForGood ? inForce : inForce.filter((old) => old.until !== FOR_GOOD && old.until <= until);
  await end(tx, replaced, now);
  const subject = String((await allHandovers(tx)).length + 1);
  const was = listed && { name: listed.name, slack: listed.slack };
  const { name, slack, email, phone } = to;
  await arrange(tx, {
    kind: 'on-call',
    subject,
    until,
    role,
    listed: was,
    to: { name, slack, email, phone },
    by: actor.name,
    at: now,
  });
  if (!isForGood) await setTimer(tx, `roles ${subject}`, until);
  const span = untilText(place, until);
  const away = (await allPlaces(interaction, tx)).find((each) => each.key === key)?.holder?.away;
  const absent = away ? ` They are away ${untilText(place, away)}.` : '';
  const noPhone = phone ? '' : ' The bot has no phone number for';
  const giveBack = (label: string): ReturnType<typeof commandButton> =>
    !isForGood && commandButton(label, `oncall off ${key}`);
  await tell(
    tx,
    slack,
    md`You are on call as ${title} ${span}, as set by ${personText(actor)}. ${away ? `You are away ${untilText(place, away)}, so its requests pass you by until then, or until you say "back".` : 'Its requests come to you here.'}${noPhone && `${noPhone} you, so forecasters cannot ring you.`}`,
    now,
    [
      !phone && actionButton('Add my phone', 'onCall', { item: JSON.stringify({ key, slack, until }) }),
      slack !== usual?.slack && giveBack('Hand it back'),
    ],
  );
  for (const other of new Set([actor.slack, holder?.slack, usual?.slack].filter((id) => id !== slack)))
    await tell(
      tx,
      other,
      md`${personText(to)} is on call as ${title} ${span}, as set by ${personText(actor)}.${absent}${other === holder?.slack ? ' Its requests no longer come to you.' : ''}${noPhone && `${noPhone} them.`}`,
      now,
      [giveBack('End it now')],
    );
  await moveRequests(context, tx, byOf(actor));
}

/** Ends the handovers that have an end, ahead of time. */
export async function handBack(interaction: Interaction, tx: Db, key: string): Promise<void> {
  const { context } = interaction;
  const now = context.clock();
  const place = await ownPlace(interaction, tx, key);
  const actor = named(interaction, place);
  const { title, holder, usual, inForce } = place;
  const passing = inForce.filter(({ until }) => until !== FOR_GOOD);
  if (passing.length === 0)
    throw new InputError('not-now', `Nobody is standing in as ${title}, so there is nothing to end.`);
  await end(tx, passing, now);
  const text = md`${personText(actor)} ended the handover. ${usual ? md`${personText(usual)} is on call as ${title} again${awayText(place, usual)}` : `Nobody holds the role of ${title} now`}.`;
  for (const id of new Set([actor.slack, holder?.slack, usual?.slack])) await tell(tx, id, text, now);
  await moveRequests(context, tx, byOf(actor));
}

/** Tells whoever loses the role, and whoever gets it back, when the handover with this serial number runs out. */
export async function tellRunOut(context: Context, tx: Db, serial: string): Promise<void> {
  const now = context.clock();
  for (const place of await allPlaces({ context }, tx)) {
    const { title, holder, history, inForce } = place;
    const ended = history.find(({ subject }) => subject === serial);
    if (!ended || ended.to.slack === holder?.slack) continue;
    // After an outage several may have run out, and only the last says who has the role.
    if (history.some(({ until }) => until > ended.until && until <= now)) continue;
    const until = inForce.at(-1)?.until ?? FOR_GOOD;
    const span = until === FOR_GOOD ? '' : `, ${untilText(place, until)}`;
    await tell(tx, ended.to.slack, `Your time on call as ${title} has ended.`, now);
    await tell(
      tx,
      holder?.slack,
      `You are on call as ${title} again${span}${awayText(place, holder) || '. Its requests come to you here'}.`,
      now,
    );
  }
}
