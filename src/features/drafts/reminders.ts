import { listText } from '../../base/lists.js';
import { HOUR, type Instant, periodText, timeText } from '../../base/time.js';
import { sharesHours } from '../../domain/event/hours.js';
import { zonesUnder } from '../../domain/event/outranked.js';
import { decisionTimes, resendTimes } from '../../domain/event/prompting.js';
import { kindOf } from '../../domain/product/read/heading.js';
import type { Product } from '../../domain/product/types.js';
import type { Context } from '../../platform/context.js';
import { buttons, escaped, joined, md, nextStep, section, type Text } from '../../platform/ui/blocks.js';
import { forecastersOf } from '../../platform/ui/mentions.js';
import { commandButton } from '../../platform/ui/refs.js';
import { skipDamaged } from '../../store/json.js';
import type { Block, PromptRef } from '../../store/messages.js';
import { queueMessage } from '../../store/outbox.js';
import type { Db } from '../../store/schema/tables.js';
import { firstSight, wasSeen } from '../../store/seen.js';
import { setTimer, timerKeys } from '../../store/timers.js';
import { clockOf, type LiveEvent, liveEvents, markOf } from './live.js';
import { liveStatements } from './statements.js';
import { type DraftView, loadViews } from './view.js';
import { liveText } from './wording/live.js';

/** How far ahead a warning may go out where no plan says. */
const USUAL_LEAD_HOURS = 24;
/** A prompt that fell due while the bot was stopped is still worth sending for this long. */
const LATE = 8 * HOUR;

interface Prompt {
  times: Instant[];
  /** Undefined while a draft that has been sent is seeing to it. */
  message?: { words: Text; buttons: Block[] };
}

function isInHand(drafts: readonly DraftView[], watch: LiveEvent, code: string): boolean {
  return drafts.some(
    ({ state, zones }) =>
      state.sentToOffices !== undefined &&
      (state.kind === 'warning' || (state.kind === 'watch' && state.verb === 'cancel')) &&
      zones.some((zone) => zone.code === code && zone.status !== 'refused' && sharesHours(zone, watch)),
  );
}

/** It names the zones and hours, so a watch that is changed afterwards needs a decision again. */
function leftKey(watch: LiveEvent): string {
  return `left to expire ${watch.office} ${markOf(watch)} ${watch.start} ${watch.end} ${watch.zones}`;
}

/** Letting a watch run out is a decision too. It ends the prompts, and the next shift can read who made it. */
export async function leaveToExpire(context: Context, tx: Db, watch: LiveEvent, by: string): Promise<void> {
  const [now, to] = [context.clock(), context.workspace.offices[watch.office]?.channel];
  if (!(await firstSight(tx, leftKey(watch), now)) || !to) return;
  const text = joined([
    md`*${by} is letting watch ${watch.etn} expire.* There will be no more prompts about it.`,
    liveText(context.workspace, watch),
  ]);
  await queueMessage(tx, { kind: 'post', to, message: { text: escaped(text), blocks: section(text) } }, now);
}

async function watchPrompts(context: Context, tx: Db, office: string, drafts: DraftView[]): Promise<Prompt[]> {
  const { workspace } = context;
  const watches: LiveEvent[] = [];
  for (const event of await liveEvents(context, tx, office))
    if (event.kind === 'watch' && !(await wasSeen(tx, leftKey(event)))) watches.push(event);
  return watches.map((watch) => {
    const lead = workspace.atlas.find(watch.zones[0] ?? '')?.plan?.leadHours.warning.max ?? USUAL_LEAD_HOURS;
    const issued = Math.max(...watch.entries.map((entry) => entry.issued));
    const times = decisionTimes({ start: watch.start, issued }, lead, clockOf(workspace, office));
    const zones = watch.zones.filter((zone) => !isInHand(drafts, watch, zone));
    const state =
      watch.start <= context.clock() ? 'has begun, and is still a watch' : 'needs a decision before it begins';
    const refused = drafts.find(
      (draft) =>
        draft.state.verb === 'upgrade' &&
        draft.zones.some((zone) => zone.status === 'refused' && zones.includes(zone.code) && sharesHours(zone, watch)),
    );
    const words = joined([
      md`*Watch ${watch.etn} ${state}.* Upgrade it, or cancel it.`,
      refused &&
        `The upgrade in draft ${refused.state.id} was refused. To keep the watch as it is, type /firewx let it expire.`,
      liveText(workspace, { ...watch, zones }),
    ]);
    const which = `watch ${markOf(watch)} ${zones.length < watch.zones.length ? zones.join(', ') : ''}`.trim();
    const choices = [
      nextStep(commandButton('Upgrade', `for ${office} upgrade ${which}`)),
      commandButton('Cancel', `for ${office} cancel ${which}`),
    ];
    return { times, message: zones.length > 0 ? { words, buttons: buttons(choices) } : undefined };
  });
}

async function statementPrompts(context: Context, tx: Db, office: string, drafts: DraftView[]): Promise<Prompt[]> {
  const timeZone = clockOf(context.workspace, office);
  const statements = await liveStatements(context, tx, office);
  const events = statements.length > 0 ? await liveEvents(context, tx, office) : [];
  return statements.map((statement) => {
    const { expires } = statement;
    const warned = zonesUnder(
      context.workspace.atlas,
      statement,
      events.flatMap(({ entries }) => entries),
    );
    const zones = statement.zones.filter((code) => !warned.includes(code));
    const names = listText(zones.map((code) => context.workspace.atlas.find(code, 'public')?.name ?? code).sort());
    const words = joined([
      md`*The statement for ${names} ${expires > context.clock() ? 'expires' : 'expired'} at ${timeText(expires, timeZone)}.*`,
      `It is about ${periodText(statement, timeZone)}, so send it again, or cancel it.`,
    ]);
    const choices = [
      nextStep(commandButton('Send again', `for ${office} update statement ${zones.join(', ')}`)),
      commandButton('Cancel', `for ${office} cancel statement ${zones.join(', ')}`),
    ];
    const inHand = drafts.some(
      (view) =>
        view.state.kind === 'statement' &&
        view.state.sentToOffices !== undefined &&
        view.zones.some(({ code }) => zones.includes(code)),
    );
    return {
      times: resendTimes(statement, timeZone),
      message: inHand || zones.length === 0 ? undefined : { words, buttons: buttons(choices) },
    };
  });
}

const PROMPTS = { undecided: watchPrompts, resend: statementPrompts };

async function prompt(
  context: Context,
  tx: Db,
  kind: keyof typeof PROMPTS,
  office: string,
  isDue: boolean,
): Promise<void> {
  const now = context.clock();
  const to = context.workspace.offices[office]?.channel;
  if (!to) return;
  const drafts = isDue ? await loadViews(context, tx, { open: true, office }) : [];
  const prompts = await PROMPTS[kind](context, tx, office, drafts);
  for (const { times, message } of isDue ? prompts : []) {
    if (!message || !times.some((time) => time <= now && now - time < LATE)) continue;
    const text = joined([forecastersOf(context, office), message.words], ' ');
    await queueMessage(
      tx,
      {
        kind: 'post',
        to,
        message: { text: escaped(text), blocks: [...section(text), ...message.buttons] },
        prompt: { kind, office, buttons: JSON.stringify(message.buttons) },
      },
      now,
    );
  }
  const later = prompts.flatMap(({ times }) => times).filter((time) => time > now);
  await setTimer(tx, `${kind} ${office}`, later.length > 0 ? Math.min(...later) : null);
}

/** Whether a prompt that was held up has been acted on meanwhile. */
export async function isPromptOver(context: Context, db: Db, { kind, office, buttons }: PromptRef): Promise<boolean> {
  const prompts = await PROMPTS[kind](context, db, office, await loadViews(context, db, { open: true, office }));
  return !prompts.some(({ message }) => JSON.stringify(message?.buttons) === buttons);
}

/** Asks an office to upgrade or cancel each watch that nears its start. */
export function promptUndecided(context: Context, tx: Db, office: string): Promise<void> {
  return prompt(context, tx, 'undecided', office, true);
}

/** Asks an office to send again a statement that expires before its weather is over. */
export function promptResend(context: Context, tx: Db, office: string): Promise<void> {
  return prompt(context, tx, 'resend', office, true);
}

/** Each product may change when its office is next prompted. */
export async function planPrompts(context: Context, tx: Db, product: Product): Promise<void> {
  const kind = kindOf(product);
  if (product.fire && (kind === 'RFW' || kind === 'SPS'))
    await prompt(context, tx, kind === 'RFW' ? 'undecided' : 'resend', product.office, false);
}

/** An office may have products and no timer: the first release set none, nor is one set before an office is listed. */
export async function planMissingPrompts(context: Context, tx: Db): Promise<void> {
  for (const kind of ['undecided', 'resend'] as const) {
    const planned = await timerKeys(tx, kind);
    for (const office of Object.keys(context.workspace.offices))
      if (!planned.includes(`${kind} ${office}`)) await prompt(context, tx, kind, office, false).catch(skipDamaged);
  }
}

/** Sets every office's timers afresh, after a step back of the clock. */
export async function replanPrompts(context: Context, tx: Db): Promise<void> {
  for (const kind of ['undecided', 'resend'] as const)
    for (const office of Object.keys(context.workspace.offices))
      await prompt(context, tx, kind, office, false).catch(skipDamaged);
}
