import { InputError } from '../src/base/errors.js';
import { unique } from '../src/base/lists.js';
import { isCountyName } from '../src/domain/input/county-words.js';
import { readSought } from '../src/domain/input/index.js';
import { feedStatus } from '../src/features/feeds/health.js';
import { placeBlocks } from '../src/features/status/answer.js';
import { whereNamed } from '../src/features/status/naming.js';
import { numberedBlocks } from '../src/features/status/numbered.js';
import { draftBlocks, openDraftBlocks, statusBlocks, usualWhere } from '../src/features/status/overview.js';
import { contactZones, isContact } from '../src/platform/contact-zones.js';
import type { Command, CommandCall, Response } from '../src/platform/context.js';
import { escaped } from '../src/platform/ui/blocks.js';
import type { Block } from '../src/store/messages.js';

/** "Sun" and "Mon" also begin the names of places, so they are days only at the end. */
const DAY = String.raw`today|tonight|tomorrow|tmrw?|tmw|this weekend|(?:mon|tues|wednes|thurs|fri|satur|sun)day|tues?|weds?|thu(?:rs?)?|fri|sat|(?<=\S )(?:sun|mon)(?=\W*$)`;
/** The answer gives all that is in effect or ahead, with its hours, so these narrow nothing. It names a day that has nothing. */
const WHEN = new RegExp(
  String.raw`\b(?:(?:(?:for|on) )?(?:${DAY})(?: (?:morning|afternoon|evening|night))?|(?:right )?now|please|(?:too|also|as well)(?=\W*$))\b`,
  'gi',
);

const NEAR = /\b(?:near(?:by)?|around|(?:close|next) to)\b/i;

/** A number is a draft's, but where zones go by number, its writer may have meant one of their own. */
async function draftOrHint(call: CommandCall, number: number): Promise<Block[]> {
  try {
    return await draftBlocks(call, number);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { context, actor } = call;
    const own = [
      ...context.workspace.atlas.all().filter(({ office }) => actor.offices.includes(office)),
      ...(isContact(actor) ? contactZones(call, 'fire') : []),
    ];
    const hints = unique(own.map(({ code }) => code))
      .filter((code) => Number(code.slice(3)) === number)
      .map((code) => `For zone ${code}, type /firewx status ${code}.`);
    throw new InputError(error.code, [error.message, ...hints].join(' '));
  }
}

async function run(call: CommandCall): Promise<Response> {
  const { context, actor, named } = call;
  const { sought, rest } = readSought(call.words);
  const words = rest
    .replace(WHEN, ' ')
    .replace(new RegExp(NEAR, 'gi'), ' ')
    .replace(/^(?:\s+(?:and|or)(?=\s))+/, '')
    .replace(/^\s*(?:in|for|of|at|on)\s+(?=\S)/i, '')
    .replace(/^[\s:,]+|(?:\bthe)?[\s?!.,]*$/g, '');
  if (/^\d{5}(?:-\d{4})?$/.test(words))
    throw new InputError('invalid', 'The bot knows no ZIP codes, so it has not looked. Give a county with its state.');
  const [, etn] = /^(?:(?:number|no\.?)\s*)?#?(\d{1,9})$/i.exec(words) ?? [];
  const numbered = sought.filter((kind) => kind !== 'statements');
  if (etn && numbered.length > 0) {
    const blocks = [...(await numberedBlocks(call, numbered, Number(etn))), ...(await feedStatus(call))];
    return { say: { text: 'What is in effect', blocks }, usedAll: true };
  }
  const [, draft] = /^(?:draft\s*)?#?(\d{1,9})$/i.exec(words) ?? [];
  if (draft) return { say: { text: `Draft ${draft}`, blocks: await draftOrHint(call, Number(draft)) }, usedAll: true };
  const place = /^(?:here|mine|me|ours|drafts?)$/.test(words) ? '' : words;
  if (!place && sought.length === 0 && (!named || actor.offices.includes(named))) {
    const asked = named ? { ...call, actor: { ...actor, offices: [named] } } : call;
    return { say: { text: 'Open drafts, and what is in effect', blocks: await statusBlocks(asked) }, usedAll: true };
  }
  const places = [named, place].filter(Boolean).join(', ');
  const where = places ? await whereNamed(call, places, NEAR.test(rest)) : await usualWhere(call);
  // A county's name alone may answer a forecaster, and "status ok" or "status green" is likely about the fuels.
  // From a contact, "for Columbia too?" may ask for it to be added.
  const mayAsk = isContact(actor) && /\b(?:too|also|as well)\W*$/i.test(rest);
  const isGuess = mayAsk || call.unnamed || /^[Oo]k$/.test(place) || /^[a-z]/.test(where.guess ?? '');
  const days = (rest.match(WHEN) ?? [])
    .join(' ')
    .replace(/this weekend/i, 'Saturday and Sunday')
    .replace(/tonight/i, 'today');
  const blocks = [
    ...(await placeBlocks(context, { ...where, sought, days }, `status ${places}`.trim())),
    // Words that are passed on bring their own requests' buttons.
    ...(isGuess && actor.offices.length === 0 ? [] : await openDraftBlocks(call)),
    ...(await feedStatus(call)),
  ];
  return { say: { text: escaped(`What is in effect for ${where.name}`), blocks }, usedAll: !isGuess };
}

export const status: Command = {
  name: 'status',
  group: 'Keep track',
  does: 'Your open drafts, and what is in effect. Add a county, a zone, an office, a state or "all" to look there.',
  example: '',
  run,
  takes: isCountyName,
};
