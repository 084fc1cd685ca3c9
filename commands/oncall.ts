import { z } from 'zod';
import { fieldError, InputError } from '../src/base/errors.js';
import { listText } from '../src/base/lists.js';
import { type Instant, timeText } from '../src/base/time.js';
import { namesAnEnd, readUntil } from '../src/domain/input/day.js';
import {
  allPlaces,
  awayText,
  handBack,
  handOver,
  knownAs,
  mayHandOver,
  type Place,
  personText,
  STAND_IN,
  untilText,
} from '../src/features/drafts/on-call.js';
import { concerns } from '../src/platform/command.js';
import type { Command, CommandCall, Form, FormValues, Interaction, Modal, Response } from '../src/platform/context.js';
import { privateReply, transactOnce } from '../src/platform/interaction.js';
import { buttons, joined, md, section, smallPrint } from '../src/platform/ui/blocks.js';
import { choiceField, modal, personField, textField, typedIn } from '../src/platform/ui/inputs.js';
import { actionButton, commandButton, type Ref } from '../src/platform/ui/refs.js';
import { FOR_GOOD } from '../src/store/arrangements.js';
import type { Block } from '../src/store/messages.js';

const RECENT = 5;
const NO_END = /^(?:for good|for ?ever|permanently|from now on|indefinitely)\W*$/i;
const PHONE = /(?:\+?1[ .-])?(?:\(?\d{3}\)?[ .-]?)?\d{3}[ .-]\d{4}(?:,? ?(?:x|ext\.?) ?\d{1,5})?\b/i;
const EMAIL = /[^\s@,]+@[^\s@,]+\.[a-z]+/i;

/** What a button fills the form with. */
const startSchema = z
  .object({ key: z.string(), slack: z.string(), until: z.number(), phone: z.string(), email: z.string() })
  .partial();
type Start = z.infer<typeof startSchema>;

function endOf({ context }: Interaction, { timeZone }: Place, words: string): Instant {
  const now = context.clock();
  const until = NO_END.test(words) ? FOR_GOOD : readUntil(words, { timeZone, now });
  if (until !== undefined && until > now) return until;
  if (/\b\d{1,2} (?:tomorrow|today|\w+day)\b|\b(?:tomorrow|\w+day) (?:at )?\d{1,2}$/i.test(words))
    throw fieldError('until', `Say am or pm in "${words}".`);
  throw fieldError('until', `"${words}" is not a time ahead. Try Monday 8am, a date, 1 week or for good.`);
}

function ownPlaces(interaction: Interaction, places: readonly Place[]): [Place, ...Place[]] {
  const [first, ...rest] = places.filter((place) => mayHandOver(interaction, place));
  if (!first)
    throw new InputError('not-allowed', "Only a role's holder or a manager can hand it over, and you are neither.");
  return [first, ...rest];
}

function formFor(places: [Place, ...Place[]], start: Start): Modal {
  const place = places.find(({ key }) => key === start.key) ?? (places.length === 1 ? places[0] : undefined);
  const choices = places.map(({ key, title, plan }) => ({ value: key, label: `${title}, ${plan.name}` }));
  const until = place && start.until ? untilText(place, start.until).replace(/^until /, '') : undefined;
  const known = 'Leave it empty if the bot has it already.';
  return modal('onCall', 'Who is on call', 'Hand over', { item: until, seen: start.until }, [
    choiceField('role', 'Role', choices, { value: place?.key }),
    personField('person', 'Hand it to', start.slack),
    textField('until', 'Until', { required: true, value: until, hint: 'Such as Monday 8am, 1 week or for good.' }),
    textField('name', 'Their name', { hint: `As forecasters will see it. ${known}` }),
    textField('phone', 'Their phone', {
      value: start.phone,
      hint: `Forecasters ring it when a message is not answered. ${known}`,
    }),
    textField('email', 'Their email', { value: start.email, hint: known }),
  ]);
}

async function give(
  interaction: Interaction,
  places: readonly Place[],
  place: Place,
  until: Instant,
  given: { slack: string; name?: string; handle?: string; phone?: string; email?: string },
): Promise<void> {
  const { slack } = given;
  if (!/^[UW]/.test(slack) || slack === 'USLACKBOT') throw fieldError('person', 'Choose a person.');
  if (given.phone && !/\d/.test(given.phone)) throw fieldError('phone', 'Write a phone number, such as 555-0100.');
  if (given.email && !z.regexes.html5Email.test(given.email))
    throw fieldError('email', 'Write one address, such as duty@example.org.');
  if ((given.name?.length ?? 0) > 60) throw fieldError('name', 'Keep the name to 60 characters.');
  const known = knownAs(interaction, places, slack);
  const name = given.name ?? known?.name ?? given.handle ?? `${STAND_IN} ${place.title}`;
  // Within a role, a request finds its person by name.
  if (
    places.some(
      (other) =>
        other.role === place.role &&
        other.key !== place.key &&
        other.holder?.name === name &&
        other.holder.slack !== slack,
    )
  )
    throw fieldError('name', `Someone else in that role is called ${name}. Give another name.`);
  const to = { name, slack, phone: given.phone ?? known?.phone, email: given.email ?? known?.email };
  await transactOnce(interaction, (tx) => handOver(interaction, tx, place.key, to, until));
}

export const onCallForm: Form = {
  async open(interaction: Interaction, { item }: Ref): Promise<Modal> {
    const places = await allPlaces(interaction, interaction.context.store.read);
    return formFor(ownPlaces(interaction, places), startSchema.parse(JSON.parse(item || '{}')));
  },
  async submit(interaction: Interaction, { item, seen }: Ref, values: FormValues): Promise<void> {
    const places = await allPlaces(interaction, interaction.context.store.read);
    ownPlaces(interaction, places);
    const [key, slack = '', words = '', name, phone, email] = ['role', 'person', 'until', 'name', 'phone', 'email'].map(
      (id) => typedIn(values, id),
    );
    const place = places.find((each) => each.key === key);
    if (!place) throw fieldError('role', 'No plan here has that role any longer.');
    const until = words === item && seen > interaction.context.clock() ? seen : endOf(interaction, place, words);
    await give(interaction, places, place, until, { slack, name, phone, email });
  },
};

function roster(places: readonly Place[]): Block[] {
  const lines = places.map((place) => {
    const latest = place.inForce.at(-1);
    const holder = place.holder?.slack ? md`<@${place.holder.slack}>` : (place.holder?.name ?? 'nobody is listed');
    return md`*${place.title}:* ${holder}${latest ? `, ${untilText(place, latest.until)}` : ''}${awayText(place, place.holder)}`;
  });
  const record = places
    .flatMap((place) => place.history.map((handover) => ({ place, ...handover })))
    .sort((a, b) => Number(b.subject) - Number(a.subject))
    .slice(0, RECENT)
    .map(({ place, subject, at, by, to, until, givenUntil }) => {
      // The record has only the giver's name, which tells who it was if just one holder then went by it.
      const [giver, other] = place.history.filter(
        (old) => Number(old.subject) < Number(subject) && old.until >= at && old.to.name === by,
      );
      const from = giver && !other ? personText(giver.to) : by;
      const ended = givenUntil ? ` That ended ${timeText(until, place.timeZone)}.` : '';
      return md`${timeText(at, place.timeZone)}: ${from} handed ${place.title} to ${personText(to)} ${untilText(place, givenUntil ?? until)}.${ended}`;
    });
  return [...section(joined(lines)), ...smallPrint(joined(record))];
}

/** Takes out of the words the first of some names that they hold, the longest first. */
function without<T>(words: string, named: [string, T][]): [rest: string, found?: T] {
  const hit = named
    .sort(([a], [b]) => b.length - a.length)
    .find(([name]) => words.toLowerCase().includes(name.toLowerCase()));
  if (!hit) return [words];
  const at = words.toLowerCase().indexOf(hit[0].toLowerCase());
  return [`${words.slice(0, at)} ${words.slice(at + hit[0].length)}`, hit[1]];
}

async function run(call: CommandCall): Promise<Response> {
  const { context, words, mentioned = [] } = call;
  const places = await allPlaces(call, context.store.read);
  if (/^(?:list|who)?\W*$/i.test(words)) {
    const [mine, ...more] = places.filter((place) => mayHandOver(call, place));
    const shown = places.filter((place) => mayHandOver(call, place) || concerns(call, place.plan));
    if (shown.length === 0)
      throw new InputError('not-allowed', "Only a plan's offices and contacts, and managers, can see who is on call.");
    const said = privateReply(
      'On call now:',
      roster(shown),
      buttons([mine && actionButton('Hand over my role', 'onCall', {})]),
    );
    return { ...said, usedAll: true, open: mine && !words ? formFor([mine, ...more], {}) : undefined };
  }
  const own = ownPlaces(call, places);
  if (mentioned.length > 1) throw fieldError('words', 'Mention one person: the one who takes the role.');
  const [afterPerson, person] = without(
    words,
    mentioned.map((each) => [each.shown, each]),
  );
  const [email] = EMAIL.exec(afterPerson) ?? [];
  const names = places.flatMap((place): [string, Place][] => [place.key, place.title].map((name) => [name, place]));
  const [afterRole, named] = without(afterPerson.replace(EMAIL, ' '), names);
  const [phone] = PHONE.exec(afterRole) ?? [];
  const rest = afterRole
    .replace(PHONE, ' ')
    .replace(/\b(?:(?:his|her|their) +)?(?:(?:phone|cell|mobile|tel|email)(?: +number)?|number)(?: +is)?\b:?|,/gi, ' ')
    .replace(/\s+/g, ' ')
    .replace(/^(?: ?(?:to|is|as)\b)+/i, '')
    .trim();
  const isEnding = !person && /^(?:off|end|stop|back)\W*$/i.test(rest);
  const lent = own.filter(({ inForce }) => inForce.some(({ until }) => until !== FOR_GOOD));
  const held = own.filter(({ holder, usual }) => [holder?.slack, usual?.slack].includes(call.actor.slack));
  const [only, ...others] = named ? [named] : isEnding && lent.length > 0 ? lent : held.length > 0 ? held : own;
  const place = others.length === 0 ? only : undefined;
  if (isEnding) {
    if (!place)
      throw fieldError(
        'words',
        lent.length > 0
          ? `Name the role: ${listText(
              lent.map(({ key }) => key),
              'or',
            )}.`
          : 'Nobody is standing in, so there is nothing to end.',
      );
    await transactOnce(call, (tx) => handBack(call, tx, place.key));
    return { usedAll: true };
  }
  if (!person && /^(?:off|end|stop)\b/i.test(rest))
    return {
      ...privateReply(
        'Nothing has changed, since "oncall off" takes no other words. To end the handover now, say just that.',
        buttons(lent.map(({ key, title }) => commandButton(`End it now: ${title}`, `oncall off ${key}`))),
      ),
      usedAll: false,
    };
  const hasEnd = NO_END.test(rest) || namesAnEnd(rest);
  const until = person && place && hasEnd ? endOf(call, place, rest) : undefined;
  if (person && place && until) {
    const handle = person.shown.slice(1);
    await give(call, places, place, until, {
      slack: person.id,
      handle: handle === person.id ? undefined : handle,
      phone,
      email,
    });
    return { usedAll: true };
  }
  const start = { key: place?.key, slack: person?.id, phone, email };
  const lacks = !person ? 'who takes it, as an @mention' : place ? 'until when, or "for good"' : 'which role';
  const offer = buttons([actionButton('Open form', 'onCall', { item: JSON.stringify(start) })]);
  return {
    ...privateReply(
      `Nothing has changed yet.${rest && !hasEnd ? ' A handover begins at once.' : ''} Say ${lacks}, or use the form.`,
      offer,
    ),
    // A form that opened by itself would hide why the day was not taken.
    ...(rest && !hasEnd ? { usedAll: false } : { open: formFor(own, start) }),
  };
}

export const oncall: Command = {
  name: 'oncall',
  group: 'For contacts and partners',
  does: 'Hand your role to someone, until a time or for good. "off" ends that early, and "list" shows who is on call.',
  example: '@someone until Monday 8am',
  run,
};
