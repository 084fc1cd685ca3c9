import type { Reply } from '../../../domain/coordination/actions.js';
import { answerable, findAsk, mustHoldSeat } from '../../../domain/coordination/answering.js';
import { mustBeOpen } from '../../../domain/coordination/guards.js';
import type { Standing } from '../../../domain/coordination/standing.js';
import { scopeOf } from '../../../domain/coordination/steps.js';
import type { Form, FormValues, Interaction, Modal } from '../../../platform/context.js';
import { md, section } from '../../../platform/ui/blocks.js';
import { choiceField, modal, textField, typedIn, zonesField, zonesIn } from '../../../platform/ui/inputs.js';
import type { Ref } from '../../../platform/ui/refs.js';
import type { Block } from '../../../store/messages.js';
import { applyOnce, readDraftView } from '../apply.js';
import { changedPeriod, heldUntil, zonesOnOffer } from '../replies.js';
import type { DraftView } from '../view.js';
import { briefly, scopeText, titleOf } from '../wording/names.js';
import { requestWords } from '../wording/request.js';

export function about(view: DraftView, zones: readonly Standing[]): Block[] {
  return section(md`*Draft ${view.state.id}: ${titleOf(view.state)}*\n${scopeText(briefly(view), scopeOf(zones))}`);
}

export function changeFields(view: DraftView, zones: readonly Standing[]): Block[] {
  const asked = zones.map(({ code }) => code);
  const { label, hint } = requestWords(view).zones;
  return [
    ...zonesField(label, zonesOnOffer(view, zones), asked, hint),
    ...textField('times', 'Other times', {
      hint: 'Such as 1pm-6pm, until 5pm, or fri 1-6pm, sat 2-5pm. Leave it empty to keep the times.',
    }),
  ];
}

export function changesIn(
  view: DraftView,
  zones: readonly Standing[],
  values: FormValues,
): Extract<Reply, { verdict: 'changes' }> {
  return { verdict: 'changes', zones: zonesIn(values), period: changedPeriod(view, zones, typedIn(values, 'times')) };
}

async function question(interaction: Interaction, ref: Ref): Promise<{ view: DraftView; zones: Standing[] }> {
  const view = await readDraftView(interaction, ref.id);
  const ask = findAsk(view.state, ref.ask);
  mustHoldSeat(ask, interaction.actor);
  mustBeOpen(view.state);
  // A form shows the draft as it is now, whatever the card showed. Its own revision is checked on submitting.
  return { view, zones: answerable(view.ruleContext, view.state, ask, view.state.revision) };
}

export function answerWith(interaction: Interaction, { id, ask, seen }: Ref, reply: Reply): Promise<DraftView> {
  return applyOnce(interaction, id, { type: 'answer', ask, revision: seen, reply, via: 'button' });
}

export const changesForm: Form = {
  async open(interaction: Interaction, ref: Ref): Promise<Modal> {
    const { view, zones } = await question(interaction, ref);
    const submit = view.state.verb === 'cancel' ? 'Send' : 'Approve';
    return modal('changes', requestWords(view).buttons.changes, submit, { ...ref, seen: view.state.revision }, [
      about(view, zones),
      changeFields(view, zones),
      textField('note', 'Note', {
        long: true,
        hint: 'If your change is only in this note, the draft waits until the forecaster has read it.',
      }),
    ]);
  },
  async submit(interaction: Interaction, ref: Ref, values: FormValues): Promise<DraftView> {
    const { view, zones } = await question(interaction, ref);
    return answerWith(interaction, ref, { ...changesIn(view, zones, values), note: typedIn(values, 'note') });
  },
};

const WAITS = ['15 minutes', '30 minutes', '1 hour', '2 hours'].map((label) => ({ label, value: `in ${label}` }));

export const timeForm: Form = {
  async open(interaction: Interaction, ref: Ref): Promise<Modal> {
    const { view, zones } = await question(interaction, ref);
    return modal('time', 'Need time', 'Hold it', { ...ref, seen: view.state.revision }, [
      about(view, zones),
      choiceField('wait', 'How long?', WAITS, { value: 'in 30 minutes' }),
      textField('until', 'Or until', { hint: 'Such as 1:30pm. A hold ends at the deadline, if that comes first.' }),
      textField('note', 'Note'),
    ]);
  },
  async submit(interaction: Interaction, ref: Ref, values: FormValues): Promise<DraftView> {
    const { view, zones } = await question(interaction, ref);
    const until = heldUntil(view, zones, typedIn(values, 'until') ?? typedIn(values, 'wait'));
    return answerWith(interaction, ref, { verdict: 'time', until, note: typedIn(values, 'note') });
  },
};

/** Opens after a refusal is stored, so that closing it loses nothing. */
export const explainForm: Form = {
  async open(interaction: Interaction, ref: Ref): Promise<Modal> {
    const { view, zones } = await question(interaction, ref);
    return modal('explain', 'Add a reason', 'Send', ref, [
      // The form opens before the office's message is tried, so it cannot say that it has arrived.
      section(md`*Your answer is on the record* for ${view.state.lead}.`),
      // A button posted by an older release says "Do not issue" here, which its presser may mean the other way.
      section(
        view.state.verb === 'cancel'
          ? `The ${view.state.kind} stays in effect. If you meant it to end, press Cancel it on the request.`
          : '',
      ),
      about(view, zones),
      textField('note', 'Reason', { long: true }),
    ]);
  },
  async submit(interaction: Interaction, { id, ask }: Ref, values: FormValues): Promise<void> {
    const note = typedIn(values, 'note');
    if (note) await applyOnce(interaction, id, { type: 'explain', ask, note });
  },
};
