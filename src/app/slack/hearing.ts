// One rule: a contact's or partner's words go to the office, unless a command says that it used them all.

import { InputError } from '../../base/errors.js';
import { timeText } from '../../base/time.js';
import { isQuestion } from '../../domain/input/index.js';
import { requestsOf, type Words } from '../../features/drafts/heard.js';
import { doubtOwnStatus, ownStatusZones } from '../../features/fuels/own-status.js';
import { isOfficial } from '../../features/requests/fire-warning.js';
import { ownSpotAdvice } from '../../features/spot/cards.js';
import { spotsAskedBy } from '../../features/spot/store.js';
import { commandsOf } from '../../platform/command.js';
import { contactPlans, isContact } from '../../platform/contact-zones.js';
import type { Command, Interaction, Response } from '../../platform/context.js';
import { privateReply } from '../../platform/interaction.js';
import { whenWritten } from '../../platform/late-words.js';
import { buttons, clipped, code, section, smallPrint, withoutColour } from '../../platform/ui/blocks.js';
import { actionButton } from '../../platform/ui/refs.js';
import { arrangementsAt } from '../../store/arrangements.js';
import type { Block } from '../../store/messages.js';
import { answeredByBot, relay, type Thread, unseen, withMore } from './relay.js';
import { findCommand, readingOf, runCommand } from './run-command.js';

export type { Thread };

/** What came of trying some words as a command. */
interface Tried {
  response: Response;
  command?: Command;
  /** Whether words followed the command's name. */
  hasWords?: boolean;
  /** The command refused them. */
  refused?: boolean;
  /** For someone whose words are passed on, but who did mean the command. */
  hint: Block[];
}

const OWN: Command['group'] = 'For contacts and partners';
/** In blocks. A command that finds fault with word after word was given a sentence, which was meant for a person. */
const LONGEST_HINT = 9;
const SMALL_TALK =
  /^\W*(?:(?:hi|hello|hey|thanks?|thx|ok(?:ay)?|got it|good \w+)(?:\W+(?:all|you|there))?|yes|no|bye|test|:[\w+-]+:)?\W*$/i;
const FOR_A_PERSON = /\b(?:we|us|me|fuels|(?:wild)?fires?|burn(?:ing)?|smoke|critical|approaching|evac\w*)\b/i;

/** Whether words are too slight to call a forecaster for. They are posted all the same. */
function isSlight(interaction: Interaction, text: string): boolean {
  const command = findCommand(interaction, text)?.command;
  const count = text.split(/\s+/).length;
  if (count === 1 && (command || readingOf(interaction, text).likely.length > 0)) return true;
  return count <= 4 && (SMALL_TALK.test(text.slice(0, 100)) || (command?.group === OWN && !FOR_A_PERSON.test(text)));
}

function pointerTo(name: string): Block[] {
  return smallPrint(
    `The bot itself has changed nothing. If you meant the command "${name}", send "help ${name}" to see how.`,
  );
}

function hintFor({ name }: Command, words: string, { say }: Response): Block[] {
  const blocks = (say?.blocks ?? []).map(withoutColour);
  if (name === 'help') return words.startsWith('to ') ? blocks : [];
  if (blocks.length > LONGEST_HINT) return pointerTo(name);
  return blocks.length > 0 ? [...smallPrint(`If you meant the command "${name}":`), ...blocks] : [];
}

/** The contacts' own commands that some words came near, as "on vacation" does to `away`. */
function nearMisses(interaction: Interaction, text: string): Block[] {
  if (isContact(interaction.actor) && /\bcritical\b/i.test(text))
    return smallPrint('No fuel status was recorded. To set one, send "help fuels" to see how.');
  const own = commandsOf(interaction.context).filter(({ group, name }) => group === OWN || name.endsWith('subscribe'));
  const near = readingOf(interaction, text).likely.filter(({ name }) => own.some((each) => each.name === name));
  return near.flatMap(({ name }) => pointerTo(name));
}

async function tryCommand(interaction: Interaction, typed: () => Promise<string>): Promise<Tried> {
  let command: Command | undefined;
  let text = '';
  try {
    text = await typed();
    const found = findCommand(interaction, text);
    command = found?.command;
    const response = await runCommand(interaction, text);
    const hint = found ? hintFor(found.command, found.line.words, response) : nearMisses(interaction, text);
    return { response, command, hasWords: Boolean(found?.line.words), hint };
  } catch (error) {
    if (!(error instanceof InputError) || error.code === 'already-done') throw error;
    // "Call me" is said to a person.
    const mayBeMeant = error.code !== 'not-allowed' && !/^\S+\s+(?:me|us)\b/i.test(text);
    const isTheirs = command && (mayBeMeant || [OWN, 'Look up'].includes(command.group));
    const hint = smallPrint(isTheirs ? `If you meant the command "${command?.name}": ${error.message}` : '');
    return { response: privateReply(error.message), command, refused: true, hint };
  }
}

async function setStatusAside(interaction: Interaction): Promise<void> {
  const { store } = interaction.context;
  if ((await ownStatusZones(interaction, store.read)).length > 0)
    await store.transact((tx) => doubtOwnStatus(interaction, tx));
}

/** An official's words alone give the office no text to relay. */
function fireWarningOffer(interaction: Interaction, { text }: Words, tried?: Tried): Block[] {
  if (tried?.command?.name === 'request' || !/\bfire warning|\bevacuat/i.test(text) || !isOfficial(interaction))
    return [];
  return [
    ...section('To have a Fire Warning relayed, fill in its form, and phone the office as well.'),
    ...buttons([actionButton('Fire Warning form', 'support', { item: 'warning' })]),
  ];
}

/** "Make that Wednesday" may be meant to move an absence. */
async function absenceNote(interaction: Interaction, tried?: Tried): Promise<Block[]> {
  const { context, actor } = interaction;
  if (actor.seats.length === 0 || ['away', 'back'].includes(tried?.command?.name ?? '')) return [];
  const arranged = await arrangementsAt(context.store.read, context.clock());
  const until = arranged.find(({ kind, subject }) => kind === 'away' && subject === actor.slack)?.until;
  if (!until) return [];
  const [{ timeZone }] = contactPlans(interaction);
  return section(
    `Your absence is unchanged: you are away until ${timeText(until, timeZone)}. To change it, send "away until" and the day, or "back".`,
  );
}

/** Passes the words on. The answer says once whether a forecaster has them, and then what the bot made of them. */
async function toOffice(interaction: Interaction, words: Words, thread: Thread, tried?: Tried): Promise<Response> {
  const { context, actor } = interaction;
  const sent = await relay(interaction, words, thread, isSlight(interaction, words.text));
  await setStatusAside(interaction);
  const advice = [
    ...ownSpotAdvice(await spotsAskedBy(context.store.read, actor.slack, context.clock())),
    ...(await absenceNote(interaction, tried)),
  ];
  if (sent) return withMore(sent, [...(tried?.hint ?? []), ...advice, ...fireWarningOffer(interaction, words, tried)]);
  const fate = unseen(interaction, words.text);
  return tried?.response.say
    ? withMore(tried.response, [...(fate.say?.blocks ?? []), ...advice])
    : withMore(fate, advice);
}

/** Changing an old message must not run it again, so none of its new words are used. */
export async function relayEdit(interaction: Interaction, words: Words, thread: Thread): Promise<Response> {
  const { context, actor } = interaction;
  const isOwnTalk = actor.offices.length > 0 && (await requestsOf(interaction, context.store.read)).length === 0;
  return isOwnTalk ? {} : toOffice(interaction, words, thread);
}

/** For a message that is taken late, which is not run. `typed` is its text without the mark of the delay. */
export async function relayLate(
  interaction: Interaction,
  words: Words,
  typed: string,
  thread: Thread,
): Promise<Response> {
  const { offices, seats } = interaction.actor;
  const isCommand = Boolean(findCommand(interaction, typed));
  const unrun = `Your message of ${whenWritten(interaction)} reached the bot late, so it was not run as a command. If you still want it done, and have not repeated it, send it again.`;
  const quote = code(clipped(typed, 300));
  if (offices.length === 0 || (seats.length > 0 && !isCommand && !thread.note)) {
    const about = isCommand ? unrun : `This is about your delayed message of ${whenWritten(interaction)}.`;
    return withMore(await toOffice(interaction, words, thread), [...section(about), ...quote]);
  }
  if (thread.note && typed && !isCommand) return privateReply(await thread.note());
  return privateReply(`${unrun} Nobody else has seen it.`, quote);
}

/** A forecaster's stray words go no further than the record of the draft under which they were written. */
async function forForecaster(
  { response, command, hasWords, refused }: Tried,
  { text }: Words,
  thread: Thread,
): Promise<Response> {
  if (command && !refused && (response.usedAll ?? !(response.open && hasWords))) return response;
  if (thread.note && text) {
    const noted = await thread.note();
    return command ? withMore(response, section(noted)) : privateReply(noted);
  }
  const advice = "Nobody else has seen this. To reach another office, reply under a draft's card, or phone.";
  return command ? response : withMore(response, smallPrint(advice));
}

async function settle(interaction: Interaction, words: Words, thread: Thread, tried: Tried): Promise<Response> {
  const { offices, seats } = interaction.actor;
  const { response, command } = tried;
  if (offices.length > 0 && command?.name === 'fuels' && tried.refused) await setStatusAside(interaction);
  // A forecaster who also holds a role is not taken to be answering when a command of theirs goes wrong.
  if (offices.length > 0 && (seats.length === 0 || command || thread.note)) return forForecaster(tried, words, thread);
  if (!response.usedAll) return toOffice(interaction, words, thread, tried);
  return command?.group !== OWN && isQuestion(words.text) ? answeredByBot(response) : response;
}

/** For a message. Only running its words shows what they are: "back in 10" begins with a command's name. */
export async function runOrRelay(
  interaction: Interaction,
  words: Words,
  typed: () => Promise<string>,
  thread: Thread,
): Promise<Response> {
  return settle(interaction, words, thread, await tryCommand(interaction, typed));
}

/** A slash command differs from a message in that its form really opens, and that a name alone is surely a command. */
export async function runSlash(interaction: Interaction, text: string): Promise<Response> {
  const tried = await tryCommand(interaction, async () => text);
  const { response, command, hasWords, refused } = tried;
  return response.open || (command && !hasWords && !refused)
    ? response
    : settle(interaction, { text }, { isSlash: Boolean(command) }, tried);
}
