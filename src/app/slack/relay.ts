// Which offices get a person's words, and what that person is told of it.

import { groupBy, listText, unique } from '../../base/lists.js';
import { eventsOf, passOn, type Request, requestsOf, textOf, type Words } from '../../features/drafts/heard.js';
import { noteOnOpenDrafts } from '../../features/drafts/late-words.js';
import { rememberSaid, saidLately } from '../../features/requests/earlier.js';
import { noteOnRequests, requestsInHand } from '../../features/requests/followed.js';
import {
  type Addressee,
  conversationOf,
  lastWrittenTo,
  ownRequests,
  phonesOf,
  sendWords,
} from '../../features/requests/messages.js';
import { spotsAskedBy } from '../../features/spot/store.js';
import { isContact } from '../../platform/contact-zones.js';
import type { Interaction, Response } from '../../platform/context.js';
import { privateReply } from '../../platform/interaction.js';
import { Markup, section, smallPrint } from '../../platform/ui/blocks.js';
import type { Block } from '../../store/messages.js';
import type { Db } from '../../store/schema/tables.js';
import { firstSight } from '../../store/seen.js';
import { isOnlyPlace, namesInDoubt, officeAtPosition, officesNamed, planOffices } from './offices-named.js';

/** What the place where some words were written adds to them. */
export interface Thread {
  /** The requests that they are about, where the thread makes that plain. */
  requests?: () => Promise<Request[]>;
  /** Puts them on the record of the draft whose card it is, and gives what to tell their writer. */
  note?: () => Promise<string>;
  /** They name a command after a slash, so they go only to an office that has business with their writer. */
  isSlash?: boolean;
}

export function withMore({ say, ...rest }: Response, more: Block[]): Response {
  return { ...rest, say: say && { ...say, blocks: [...(say.blocks ?? section(new Markup(say.text))), ...more] } };
}

function withNamed(interaction: Interaction, text: string, found: Addressee[], told: string[] = []): Addressee[] {
  const has = [...told, ...found.map(({ office }) => office)];
  return [...found, ...officesNamed(interaction, text).flatMap((office) => (has.includes(office) ? [] : { office }))];
}

/** Beside the leads of some requests: an office that has written since or been asked for something, and any other whose zones are named. */
async function addresseesBeside(interaction: Interaction, { text }: Words, requests: Request[]): Promise<Addressee[]> {
  const talks = await conversationOf(interaction, interaction.context.store.read);
  const since = talks.filter(({ talk }) => requests.every(({ ask }) => ask.at <= (talk?.at ?? 0)));
  const told = requests.flatMap(({ view, ask }) => [view.state.lead, ...ask.offices]);
  const has = [...told, ...since.map(({ office }) => office)];
  const asked = (await ownRequests(interaction, interaction.context.store.read)).filter(
    ({ office }) => !has.includes(office),
  );
  return withNamed(interaction, text, [...since, ...asked], told);
}

/** The offices that have business with them, or else those of their last message and of their zones. */
async function addresseesOf(
  interaction: Interaction,
  { text }: Words,
  { isSlash }: Thread,
  quiet: boolean,
): Promise<Addressee[]> {
  const { context, actor } = interaction;
  const { read } = context.store;
  const talks = await conversationOf(interaction, read);
  const asked = await ownRequests(interaction, read);
  const events = isContact(actor) && talks.length === 0 ? await eventsOf(interaction, read) : [];
  const own = await spotsAskedBy(read, actor.slack, context.clock());
  const spots = [...groupBy(own, ({ office }) => office)].flatMap(([office, some]) => {
    const names = listText(
      some.map(({ name }) => name),
      'or',
    );
    return context.workspace.offices[office]?.channel
      ? { office, about: `who earlier asked for a spot forecast for ${names}` }
      : [];
  });
  const found: Addressee[] = [
    ...talks.map((each) => ({ ...asked.find(({ request }) => `request ${request?.id}` === each.talk?.key), ...each })),
    ...asked.filter(({ office }) => !talks.some((each) => each.office === office)),
  ];
  for (const each of [...events, ...spots]) if (!found.some(({ office }) => office === each.office)) found.push(each);
  const placed = await officeAtPosition(interaction, text);
  const last = await lastWrittenTo(interaction, read);
  if (found.length > 0) {
    // An office that the writer has brought in stays in, though another has replied.
    const copied = (await saidLately(context, read, actor.slack)).flatMap((said) => said.copied);
    const others = unique([...placed, ...last.filter((id) => copied.includes(id))]).filter(
      (id) => !found.some(({ office }) => office === id),
    );
    return withNamed(interaction, text, [...found, ...others.map((office) => ({ office }))]);
  }
  // After words that reached nobody, a county alone tells an office nothing, and its writer would think that they had gone with it.
  const isEmpty = !isContact(actor) && last.length === 0 && isOnlyPlace(interaction, text);
  if (isSlash || isEmpty) return [];
  // A position says where, so "pine litter" beside it is not about Pine County.
  const named = placed.length > 0 ? officesNamed(interaction, text) : planOffices(interaction, text, last);
  const offices = unique([...(isContact(interaction.actor) ? [] : last), ...placed, ...named]);
  return offices.map((office) => ({ office, quiet }));
}

/** A partner has no office of their own, so a name that was misread would leave the right one knowing nothing. */
function howChosen(interaction: Interaction, text: string): Block[] {
  const names = namesInDoubt(interaction, text)
    .slice(0, 3)
    .map((name) => `"${name}"`);
  const advice = 'If that is not where you are, send your whole message again with your county and state.';
  return smallPrint(names.length > 0 ? `The bot went by ${listText(names)}. ${advice}` : '');
}

/** For words that reach no office. `whom` is the office to phone, where the writer has none of their own. */
export function unseen(interaction: Interaction, text: string, whom?: string): Response {
  const offices = isContact(interaction.actor) ? planOffices(interaction, text) : [];
  const way =
    offices.length > 0
      ? `phone ${phonesOf(interaction.context, offices)}.`
      : `${whom ? `phone ${whom}` : 'send the bot your whole message again, with the name of your county in the same direct message, or phone your weather office'}. In an emergency, call 911.`;
  return privateReply(`No forecaster has seen this. To reach one, ${way}`);
}

/** For a question that the bot has answered, whose asker may think that a forecaster did. */
export function answeredByBot(answer: Response): Response {
  return withMore(answer, smallPrint('The bot answered this itself. No forecaster has seen your question.'));
}

/** Keeps words where they will be needed again: with their writer's requests, on open drafts, and for an office that joins. */
async function keep(
  interaction: Interaction,
  tx: Db,
  text: string,
  requests: Request[],
  addressees: Addressee[],
  thread: Thread,
): Promise<void> {
  const { context, actor } = interaction;
  const told = addressees.map(({ office }) => office);
  const offices = unique([...told, ...requests.map(({ view }) => view.state.lead)]);
  const noted =
    requests.length > 0
      ? requests.map(({ view }) => view.state.id)
      : await noteOnOpenDrafts(interaction, tx, told, text);
  const own = (await requestsInHand(interaction, tx)).filter(
    ({ drafted }) => !thread.requests || noted.some((id) => id === drafted),
  );
  await noteOnRequests(context, tx, own, text, noted);
  await rememberSaid(context, tx, actor.slack, { text: `“${text}”`, offices }, told);
}

/**
 * Sends the words on, and says who has them. Undefined when no office is known for their writer. With `quiet`, an office
 * that has no business with the writer gets them without a notification.
 */
export async function relay(
  interaction: Interaction,
  words: Words,
  thread: Thread,
  quiet: boolean,
): Promise<Response | undefined> {
  const { context, origin } = interaction;
  const requests = await (thread.requests?.() ?? requestsOf(interaction, context.store.read));
  const addressees =
    requests.length === 0
      ? await addresseesOf(interaction, words, thread, quiet)
      : thread.requests
        ? []
        : await addresseesBeside(interaction, words, requests);
  if (!textOf(words) || requests.length + addressees.length === 0) return undefined;
  const isFirst =
    !isContact(interaction.actor) &&
    addressees.every((each) => 'quiet' in each) &&
    (await lastWrittenTo(interaction, context.store.read)).length === 0;
  return context.store.transact(async (tx) => {
    if (!(await firstSight(tx, `passed on ${origin}`, context.clock()))) return {};
    const sent = addressees.length > 0 ? await sendWords(interaction, tx, addressees, textOf(words)) : undefined;
    await keep(interaction, tx, textOf(words), requests, addressees, thread);
    if (requests.length === 0)
      return isFirst ? withMore({ say: sent }, howChosen(interaction, words.text)) : { say: sent };
    const also = sent ? section(new Markup(sent.text.replace('is on its way', 'is also on its way'))) : [];
    return withMore({ say: await passOn(interaction, tx, requests, words) }, also);
  });
}
