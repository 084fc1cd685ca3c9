// Words that belong to no open draft. They go to the offices that they concern, whose replies come back.

import { createHash } from 'node:crypto';
import { listText, unique } from '../../base/lists.js';
import { HOUR, type Instant, MINUTE } from '../../base/time.js';
import { officePhone, recipientName } from '../../domain/plan/office-phone.js';
import { isContact } from '../../platform/contact-zones.js';
import type { Context, Interaction } from '../../platform/context.js';
import { datedIfLate } from '../../platform/late-words.js';
import { receiptFor } from '../../platform/receipts.js';
import { clipped, escaped, joined, md, section, smallPrint, type Text } from '../../platform/ui/blocks.js';
import { forecastersOf } from '../../platform/ui/mentions.js';
import { arrange, arrangementsAt } from '../../store/arrangements.js';
import type { SlackMessage } from '../../store/messages.js';
import { queueMessage } from '../../store/outbox.js';
import type { Db } from '../../store/schema/tables.js';
import { missedLines, saidLately } from './earlier.js';
import { requestsInHand } from './followed.js';
import { findRequests, type StoredRequest } from './store.js';

/** For this long after a message between an office and a person, that person's words are taken to follow it. */
const CONVERSATION_LASTS = 12 * HOUR;

export interface Addressee {
  office: string;
  /** What the words may be about, as in "…, who was asked about draft 3". */
  about?: string;
  /** The writer's own request, under which the words go. */
  request?: StoredRequest;
  /** The card under which the office wrote to them, and when it did. */
  talk?: { key: string; at: Instant };
  /** The words may be only a slip in a command, so they are posted without calling the forecasters. */
  quiet?: boolean;
}

function messageOf(text: Text, footnote = ''): SlackMessage {
  return { text: escaped(text), blocks: [...section(text), ...smallPrint(footnote)] };
}

/** As in "MKX on 555-0110 or GRB". */
export function phonesOf({ workspace }: Context, offices: readonly string[]): string {
  const named = new Set(offices.map((id) => officePhone(workspace, id)));
  return listText([...named], 'or');
}

export async function ownRequests(interaction: Interaction, db: Db): Promise<Addressee[]> {
  const own = await requestsInHand(interaction, db);
  return own.map((request) => ({ office: request.office, about: `who has asked for ${request.what}`, request }));
}

/** The office that last wrote to this person. */
export async function conversationOf({ context, actor }: Interaction, db: Db): Promise<Addressee[]> {
  return (await arrangementsAt(db, context.clock())).flatMap((talk) =>
    talk.kind === 'talk' && talk.subject === actor.slack
      ? { office: talk.office, about: `after your “${talk.text}”`, talk }
      : [],
  );
}

/** A contact's later words may be news for all of their offices. */
const AFTERTHOUGHT = 10 * MINUTE;

/** The offices that got someone's last message, whether or not they have replied. */
export async function lastWrittenTo({ context, actor }: Interaction, db: Db): Promise<string[]> {
  return (await arrangementsAt(db, context.clock()))
    .flatMap((each) => (each.kind === 'wrote' && each.subject === actor.slack ? each.offices : []))
    .filter((office) => context.workspace.offices[office]?.channel);
}

/** Gives what to say to the writer. */
export async function sendWords(
  { context, actor, origin }: Interaction,
  tx: Db,
  addressees: readonly Addressee[],
  text: string,
): Promise<SlackMessage> {
  const { offices, contacts } = context.workspace;
  const person = [...Object.values(contacts), ...Object.values(context.workspaceFile.contacts)]
    .flat()
    .find(({ slack }) => slack === actor.slack);
  const serial = createHash('sha256').update(origin).digest('hex').slice(0, 16);
  const said = await saidLately(context, tx, actor.slack);
  for (const { office, about, request, talk, quiet } of addressees) {
    const thread = talk?.key ?? (request && `request ${request.id}`);
    const name = request?.by.name ?? person?.name ?? actor.name;
    const message = messageOf(
      joined([
        joined(
          [!quiet && forecastersOf(context, office), md`${name}${about ? `, ${about},` : ''} wrote: “${text}”`],
          ' ',
        ),
        ...missedLines(context, said, office),
        person?.phone && `📞 ${person.phone}`,
      ]),
      'Replies in this thread go to them.',
    );
    const receipt = receiptFor({ tell: actor.slack, about: `Your message to ${office}` });
    const [key, to] = [`message ${actor.slack} ${office} ${serial}`, offices[office]?.channel ?? ''];
    await queueMessage(
      tx,
      thread
        ? { kind: 'reply', key: thread, message, receipt, broadcast: true }
        : { kind: 'card', key, to, message, receipt },
      context.clock(),
    );
  }
  const told = unique(addressees.map(({ office }) => office));
  const lasts = isContact(actor) ? AFTERTHOUGHT : CONVERSATION_LASTS;
  await arrange(tx, { kind: 'wrote', subject: actor.slack, until: context.clock() + lasts, offices: told });
  const joining = told.filter((office) => missedLines(context, said, office).length > 0);
  const earlier = joining.length > 0 ? ` Your earlier messages go with it to ${listText(joining)}.` : '';
  const stands = addressees.some(({ request }) => request && !request.answer)
    ? ' Your request stays open until the office answers it.'
    : '';
  return messageOf(
    `Your message is on its way to ${listText(told.map((id) => recipientName(context.workspace, id)))}, and any reply will come here.${earlier}${stands}`,
    `If it cannot wait, phone ${phonesOf(context, told)}. To see what the bot itself can do, send "help".`,
  );
}

/** What an office writes under someone's message or request goes to that person. */
export async function hearOfficeReply(
  interaction: Interaction,
  tx: Db,
  key: string,
  text: string,
  edited?: boolean,
): Promise<void> {
  const { context, actor } = interaction;
  const [kind, subject = '', named = ''] = key.split(' ');
  const [request] = kind === 'request' ? await findRequests(tx, Number(subject)) : [];
  const [to, office] = request ? [request.by.slack, request.office] : [subject, named];
  if (!office || to === actor.slack) return;
  const now = context.clock();
  const say = (words: string): Promise<void> =>
    queueMessage(tx, { kind: 'reply', key, message: messageOf(words) }, now);
  if (!actor.offices.includes(office)) return say(`That has not been passed on. Only ${office}'s replies are.`);
  if (!text) return say('That has not been passed on, because the bot cannot pass on files.');
  const message = messageOf(
    md`*${office} ${edited ? 'changed its reply to' : 'wrote'}:* “${datedIfLate(interaction, text)}”`,
    'To reply, write here.',
  );
  const receipt = receiptFor({ tell: actor.slack, about: 'Your reply' });
  await queueMessage(tx, { kind: 'post', to, message, receipt }, now);
  const until = now + CONVERSATION_LASTS;
  await arrange(tx, { kind: 'talk', subject: to, until, office, key, text: clipped(text, 200), at: now });
  await say(
    request && !request.answer
      ? 'That is on its way to them. Their request is still open.'
      : 'That is on its way to them.',
  );
}
