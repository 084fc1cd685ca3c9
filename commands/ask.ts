import { fieldError, InputError } from '../src/base/errors.js';
import { groupBy, listText } from '../src/base/lists.js';
import { periodText } from '../src/base/time.js';
import { mustBeSound } from '../src/domain/coordination/checks.js';
import type { Kind, Part } from '../src/domain/coordination/state.js';
import { zoneKindOf } from '../src/domain/coordination/steps.js';
import { readDraft } from '../src/domain/input/index.js';
import { contactButtons } from '../src/features/drafts/cards/contact.js';
import { partIn } from '../src/features/drafts/forms/draft-values.js';
import { ruleContextOf } from '../src/features/drafts/rule-context.js';
import { askAbout, withoutRequest } from '../src/features/drafts/typed-draft.js';
import { titleOf } from '../src/features/drafts/wording/names.js';
import { openRequest } from '../src/features/requests/requests.js';
import { contactParseContext, contactPlans, contactSeats, contactZones } from '../src/platform/contact-zones.js';
import type { Command, CommandCall, Form, FormValues, Interaction, Modal, Response } from '../src/platform/context.js';
import { privateReply, transactOnce } from '../src/platform/interaction.js';
import { buttons, escaped, section } from '../src/platform/ui/blocks.js';
import { modal, textField, zonesField } from '../src/platform/ui/inputs.js';
import { commandButton, type Ref } from '../src/platform/ui/refs.js';
import { queueMessage } from '../src/store/outbox.js';

const CHASE_MINUTES = 20;

/** Each office whose zones are named gets a request of its own. */
function askOffices(interaction: Interaction, kind: Kind, wanted: Part): Promise<void> {
  const { context, actor } = interaction;
  const name = contactSeats(actor)[0]?.person ?? actor.name;
  const theirs = contactZones(interaction, zoneKindOf(kind));
  const zones = theirs.filter(({ code }) => wanted.zones.includes(code));
  if (zones.length === 0 || zones.length < wanted.zones.length)
    throw fieldError('zones', 'Name at least one zone, and only those that you answer for.');
  const what = `a ${titleOf({ kind, verb: 'draft' })}`;
  return transactOnce(interaction, async (tx) => {
    const offices = groupBy(zones, ({ office }) => office);
    const understood: string[] = [];
    for (const [office, own] of offices) {
      const part = {
        ...wanted,
        office,
        zones: own.map(({ code }) => code),
        requestedBy: name,
        requestedRole: contactSeats(actor).find(({ role }) => own[0].plan?.roles[role])?.role,
      };
      mustBeSound(ruleContextOf(context), { kind, verb: 'draft' }, part, context.clock());
      const scope = `${listText(own.map((zone) => zone.name).sort())}, ${periodText(part, own[0].timeZone)}`;
      understood.push(scope);
      const lines = [
        scope,
        ...(part.reason ? [`Reason: ${part.reason}`] : []),
        ...(part.words.note ? [`Wording: ${part.words.note}`] : []),
      ];
      await openRequest(context, tx, {
        office,
        what,
        lines,
        by: { name, slack: actor.slack },
        draft: { kind, part },
        chaseMinutes: CHASE_MINUTES,
      });
    }
    const text = escaped(
      `Your request for ${what} is on its way to ${listText([...offices.keys()])}. The answer will come here. If it is urgent, phone as well.\nYou asked for ${understood.join('; ')}.`,
    );
    await queueMessage(tx, { kind: 'post', to: actor.slack, message: { text } }, context.clock());
  });
}

function askModal(interaction: Interaction, kind: Kind, typed: Record<string, string | undefined>): Modal {
  const needsWords = contactPlans(interaction).some(({ statement }) => statement.agencyCallToAction);
  return modal('ask', `Ask for a ${kind}`, 'Ask', { begins: { kind, verb: 'draft' } }, [
    section(typed.other ? `Not understood, so put it where it belongs: ${typed.other}` : ''),
    zonesField('Zones', contactZones(interaction, zoneKindOf(kind)), []),
    textField('typedZones', 'Or type zones', { value: typed.zones, hint: 'Names, codes or "all".' }),
    textField('times', 'When', { value: typed.times, required: true, hint: 'Such as: tomorrow noon-7pm.' }),
    textField('reason', 'Reason', { value: typed.reason, long: true, hint: 'The state of the fuels.' }),
    typed.weather ? textField('weather', 'Weather', { value: typed.weather }) : [],
    kind === 'statement'
      ? textField('note', 'Call to action', {
          value: typed.note,
          long: true,
          required: needsWords,
          hint: 'What the public should be told to do.',
        })
      : [],
  ]);
}

export const askForm: Form = {
  open: async (interaction: Interaction, { begins }: Ref): Promise<Modal> =>
    askModal(interaction, begins?.kind ?? 'warning', {}),
  submit(interaction: Interaction, { begins }: Ref, values: FormValues): Promise<void> {
    const kind = begins?.kind ?? 'warning';
    return askOffices(interaction, kind, partIn(values, contactParseContext(interaction, zoneKindOf(kind)), []));
  },
};

async function run(whole: CommandCall): Promise<Response> {
  contactPlans(whole);
  const [lead = '', word] =
    /^(?:for\s+)?(?:an?\s+)?(?:red\s+flag\s+|fire\s+\w+\s+)?(watch|warning|statement)\b\s*(?:for\b\s*)?/i.exec(
      whole.words,
    ) ?? [];
  const kind = (['watch', 'warning', 'statement'] as const).find((item) => item === word?.toLowerCase());
  if (!kind) {
    const which = privateReply(
      `${whole.words ? `"${whole.words}" does not begin with watch, warning or statement. ` : ''}What would you like to ask for?`,
      contactButtons(),
    );
    return { ...which, usedAll: false };
  }
  const call = {
    ...whole,
    words: whole.words.slice(lead.length),
    again: (words: string) => whole.again(`${kind} ${words}`),
  };
  const { line, note, requestedBy } = withoutRequest(call.words, kind);
  const {
    zones,
    period,
    weather,
    reason: because,
    problems,
    typed,
  } = readDraft(line, contactParseContext(call, zoneKindOf(kind)));
  if (problems.length > 0 && !call.wantsForm) return { ...askAbout(call, problems), usedAll: false };
  const reason = [because, requestedBy && `requested by ${requestedBy}`].filter(Boolean).join(', ') || undefined;
  const form = (why: string): Response => ({
    ...privateReply(why, buttons([commandButton('Open form', call.again(call.words), 'runForm')])),
    open: askModal(call, kind, { ...typed, reason, note }),
  });
  if (call.wantsForm || zones.length === 0 || !period)
    return form('That needs zones and times. Press Open form to fill it in.');
  try {
    await askOffices(call, kind, { office: '', zones, ...period, weather, reason, words: { note } });
    return { usedAll: true };
  } catch (error) {
    if (error instanceof InputError && error.field === 'note') return form(error.message);
    throw error;
  }
}

export const ask: Command = {
  name: 'ask',
  group: 'For contacts and partners',
  does: 'Ask for a warning or a statement. End a statement with "saying …" to give its call to action.',
  example: 'warning Dane, Sauk tomorrow noon-7pm because the grass is cured',
  run,
};
