import type { Context } from '../src/context.js';
import { arranged } from '../src/desk/arranged.js';
import { act } from '../src/desk/desk.js';
import { finalKey } from '../src/desk/keys.js';
import { officeOf } from '../src/desk/text.js';
import type { View } from '../src/desk/view.js';
import { InputError } from '../src/errors.js';
import { listText, unique } from '../src/lists.js';
import type { Workspace } from '../src/plan/workspace.js';
import { escaped, joined, section } from '../src/slack/blocks.js';
import { forecastersOf } from '../src/slack/cards/summary.js';
import { once, type Response } from '../src/slack/visit.js';
import { arrange, unarrange } from '../src/store/arrangements.js';
import { findCoordinations } from '../src/store/coordinations.js';
import { send } from '../src/store/outbox.js';
import type { Db } from '../src/store/store.js';
import { setTimer } from '../src/store/timers.js';
import { HOUR, timeText } from '../src/time.js';
import { readUntil } from '../src/words/day.js';
import { backupsOf, type Call, type Command } from './command.js';

/** A forgotten backup would keep an office's cards from it, so each one ends. */
const USUAL = 24 * HOUR;

/** A card that is left behind is not kept up, and its final text could be sent a second time. */
async function retireFinal(tx: Db, view: View, office: string, from: string | undefined): Promise<void> {
  const { workspace, state, now } = view;
  const desk = (workspace.listed ?? workspace).offices[from ?? office];
  const present = workspace.offices[office]?.standIn;
  if (!desk || present === from || !state.final[office]) return;
  const old = { ...view, workspace: { ...workspace, offices: { [office]: { ...desk, standIn: from } } } };
  const text = `${office}'s cards for draft ${state.id} have moved to ${present ?? office}'s channel.`;
  const message = { text, blocks: section(text) };
  await send(tx, { kind: 'card', key: finalKey(old, office), to: desk.channel, message }, now);
}

/** Tells both offices, and puts the cards of open drafts where they now belong. */
async function changeOver(
  context: Context,
  tx: Db,
  office: string,
  by: string,
  from: string | undefined,
  news: string,
): Promise<void> {
  const listed: Workspace = context.workspace.listed ?? context.workspace;
  for (const id of [office, by]) {
    const text = joined([forecastersOf({ workspace: listed }, id), news], ' ');
    const to = listed.offices[id]?.channel;
    if (to)
      await send(tx, { kind: 'post', to, message: { text: escaped(text), blocks: section(text) } }, context.clock());
  }
  const present = await arranged(context, tx);
  for (const id of await findCoordinations(tx, { open: true, office }))
    await retireFinal(tx, await act(present, tx, id, { type: 'renumbered', office }), office, from);
}

/** `rest` is the office and its backup. */
export async function endBackup(context: Context, tx: Db, rest: string): Promise<void> {
  const [office = '', by = ''] = rest.split(' ');
  await unarrange(tx, 'stand-in', office);
  await setTimer(tx, `backup ${rest}`, null);
  await changeOver(context, tx, office, by, by, `${by} is no longer acting for ${office}.`);
}

async function run(call: Call): Promise<Response> {
  const { context, actor, words } = call;
  const { workspace } = context;
  const [, typed = '', rest = ''] = /^(?:for\s+)?([a-z]{3})\b\s*(.*)$/is.exec(words) ?? [];
  const office = typed.toUpperCase();
  if (!office) throw new InputError('words', 'Name the office, as in /firewx backup MKX. Add "off" to hand it back.');
  const { timeZone } = officeOf(workspace, office);
  const present = workspace.offices[office]?.standIn;
  const own = actor.offices.filter((id) => !workspace.offices[id]?.standIn || id === office);
  if (/^(off|end|stop)$/i.test(rest)) {
    if (!own.includes(office)) throw new InputError('not-yours', `Only ${office} and its backup can do that.`);
    if (!present) throw new InputError('words', `Nobody is acting for ${office}.`);
    await once(call, (tx) => endBackup(context, tx, `${office} ${present}`));
    return {};
  }
  const backups = unique(backupsOf(workspace, office));
  const by = backups.find((id) => own.includes(id));
  if (!by)
    throw new InputError(
      'not-yours',
      `Only a backup can act for ${office}${backups.length > 0 ? `: ${listText(backups, 'or')}` : ', and no plan here names one'}.`,
    );
  const now = context.clock();
  const until = rest ? readUntil(rest, { timeZone, now }) : now + USUAL;
  if (until === undefined) throw new InputError('words', `"${rest}" is not a time ahead. Try: until fri 8am.`);
  await once(call, async (tx) => {
    if (present) await setTimer(tx, `backup ${office} ${present}`, null);
    await arrange(tx, { kind: 'stand-in', subject: office, by, until });
    await setTimer(tx, `backup ${office} ${by}`, until);
    const news = `${by} is acting for ${office} until ${timeText(until, timeZone)}, and gets its cards. Begin a command with "for ${office}". To end it: /firewx backup ${office} off`;
    await changeOver(context, tx, office, by, present, news);
  });
  return {};
}

export const backup: Command = {
  name: 'backup',
  group: 'Keep track',
  does: 'Act for an office that you back up, for a day or until the time you give. Add "off" to hand it back.',
  example: 'MKX until fri 8am',
  run,
};
