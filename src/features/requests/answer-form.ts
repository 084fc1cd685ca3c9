import { fieldError } from '../../base/errors.js';
import type { Form, FormValues, Interaction, Modal, Response } from '../../platform/context.js';
import { transactOnce } from '../../platform/interaction.js';
import { joined, md, section } from '../../platform/ui/blocks.js';
import { modal, textField, typedIn } from '../../platform/ui/inputs.js';
import type { Ref } from '../../platform/ui/refs.js';
import { startDraft } from '../drafts/apply.js';
import { answerWithDraft } from './followed.js';
import { closeRequest, unansweredRequest } from './requests.js';

export const answerRequestForm: Form = {
  async open({ context, actor }: Interaction, ref: Ref): Promise<Modal> {
    const { by, what, lines, draft } = await unansweredRequest(context.store.read, ref.id, actor);
    return modal('answerRequest', draft ? 'Decline' : 'Answer', 'Send', ref, [
      section(joined([md`*${by.name} asks for ${what}.*`, ...lines])),
      textField('answer', draft ? 'Why not' : 'Your answer', {
        required: true,
        long: true,
        hint: 'It goes to them by direct message.',
      }),
    ]);
  },
  submit(interaction: Interaction, { id }: Ref, values: FormValues): Promise<void> {
    return transactOnce(interaction, async (tx) => {
      const request = await unansweredRequest(tx, id, interaction.actor);
      const text = typedIn(values, 'answer');
      if (!text) throw fieldError('answer', 'Write a few words for them.');
      await closeRequest(
        interaction.context,
        tx,
        request,
        request.draft ? `Declined. ${text}` : text,
        interaction.actor,
      );
    });
  },
};

export function draftRequest(interaction: Interaction, { id }: Ref): Promise<Response> {
  const { context, actor, origin } = interaction;
  return transactOnce(interaction, async (tx) => {
    const request = await unansweredRequest(tx, id, actor);
    const view = request.draft && (await startDraft(context, tx, { ...request.draft, verb: 'draft' }, actor, origin));
    if (view) await answerWithDraft(context, tx, request, view, actor);
    return {};
  });
}
