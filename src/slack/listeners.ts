import type { App, RespondFn, ViewResponseAction } from '@slack/bolt';
import type { WebClient } from '@slack/web-api';
import { z } from 'zod';
import { runCommand } from '../../commands/index.js';
import type { Context } from '../context.js';
import { actorOf } from '../desk/world.js';
import { InputError } from '../errors.js';
import type { SlackMessage } from '../store/messages.js';
import { send } from '../store/outbox.js';
import { md, section } from './blocks.js';
import { BUTTONS, FORMS } from './buttons.js';
import type { Groups } from './groups.js';
import { withOverflow } from './overflow.js';
import { type Ref, readRef } from './refs.js';
import { asTyped } from './typed.js';
import { type Modal, type Response, said, type Values, type Visit } from './visit.js';

const option = z.object({ value: z.string() });
const field = z.object({
  value: z.string().nullish(),
  selected_option: option.nullish(),
  selected_options: z.array(option).nullish(),
});
const fields = z.record(z.string(), z.record(z.string(), field));

const NOTICE = 'notice';

function valuesOf(state: unknown): Values {
  const typed = Object.entries(fields.parse(state ?? {})).map(([id, inputs]) => {
    const given = Object.values(inputs).flatMap(({ value, selected_option: one, selected_options: many }) => [
      ...(value ? [value] : []),
      ...[...(one ? [one] : []), ...(many ?? [])].map((chosen) => chosen.value),
    ]);
    return [id, given];
  });
  return Object.fromEntries(typed);
}

function reasonFor({ context, origin }: Visit, error: unknown): string {
  if (error instanceof InputError) return error.message;
  context.log.error({ err: error, origin }, 'A request failed');
  return 'Something went wrong in the bot, and that may not have been saved. Check the card, then try again or use the phone.';
}

/** Never throws: whatever happens, the person hears of it. */
export async function attempt(visit: Visit, work: () => Promise<Response>): Promise<Response> {
  try {
    return await work();
  } catch (error) {
    return said(reasonFor(visit, error));
  }
}

/** An ephemeral message has no thread for its overflow, so a long answer goes by direct message. */
async function fitted({ context, actor }: Visit, message: SlackMessage): Promise<SlackMessage> {
  if (withOverflow(message).length === 1) return message;
  await context.store.transact((tx) => send(tx, { kind: 'post', to: actor.slack, message }, context.clock()));
  return { text: 'The answer is long, so it is in your direct messages.' };
}

async function follow(
  visit: Visit,
  { say, open }: Response,
  trigger: string,
  client: WebClient,
  respond: RespondFn,
): Promise<void> {
  if (open) {
    try {
      await client.views.open({ trigger_id: trigger, view: open });
      return;
    } catch (err) {
      visit.context.log.warn({ err }, 'A form did not open');
    }
  }
  if (say) await respond({ ...(await fitted(visit, say)), response_type: 'ephemeral', replace_original: false });
}

async function click(visit: Visit, does: string, ref: Ref): Promise<Response> {
  if (does === 'run' || does === 'runForm') return runCommand(visit, ref.item, does === 'runForm');
  const [button, form] = [BUTTONS[does], FORMS[does]];
  if (button) return button(visit, ref);
  if (!form) throw new InputError('ref', 'This version of the bot does not know that button.');
  return { ...said('The form did not open. Press the button again.'), open: await form.open(visit, ref) };
}

/** Keeps the form open. Slack keeps what was typed in every field whose id is unchanged. */
async function refusal(visit: Visit, shown: Modal, error: unknown): Promise<ViewResponseAction | undefined> {
  const code = error instanceof InputError ? error.code : '';
  if (code === 'repeat') return undefined;
  const reason = reasonFor(visit, error);
  const inputs = shown.blocks.flatMap(({ type, block_id }) => (type === 'input' && block_id) || []);
  const at = [code, ...(code === 'zones' ? ['typedZones'] : [])].find((id) => inputs.includes(id));
  if (at) return { response_action: 'errors', errors: { [at]: reason } };
  const reopen =
    code === 'revised' ? FORMS[shown.callback_id ?? '']?.open(visit, readRef(shown.private_metadata)) : undefined;
  const view = (await reopen?.catch(() => undefined)) ?? shown;
  const notice = section(md`⚠️ *${reason}*`)
    .slice(0, 1)
    .map((block) => ({ ...block, block_id: NOTICE }));
  return {
    response_action: 'update',
    view: { ...view, blocks: [...notice, ...view.blocks.filter(({ block_id }) => block_id !== NOTICE)] },
  };
}

/** Each request is stored before it is acknowledged. */
export function listen(app: App, context: Context, groups: Groups): void {
  const visitOf = (user: string, name: string | undefined, origin: string, channel?: string): Visit => ({
    context,
    actor: { ...actorOf(context.workspace, user, name, groups.officesOf(user)), slack: user },
    origin,
    channel,
  });

  app.command(/./, async ({ command, ack, client, respond }) => {
    const visit = visitOf(command.user_id, command.user_name, `command ${command.trigger_id}`, command.channel_id);
    const response = await attempt(visit, () => runCommand(visit, asTyped(command.text ?? '')));
    if (response.say && !response.open)
      return ack({ ...(await fitted(visit, response.say)), response_type: 'ephemeral' });
    await ack();
    return follow(visit, response, command.trigger_id, client, respond);
  });

  app.action({ type: 'block_actions' }, async ({ action, body, ack, client, respond }) => {
    const { user, trigger_id: trigger, channel } = body;
    const visit = visitOf(user.id, user.username || user.name, `click ${trigger}`, channel?.id);
    const [does = ''] = action.action_id.split(' ');
    const response = await attempt(visit, () =>
      click(visit, does, readRef('value' in action ? action.value : undefined)),
    );
    await ack();
    // A click on the Home tab has no message to answer under.
    const direct = ({ text, blocks }: SlackMessage): Promise<void> =>
      context.store.transact((tx) =>
        send(tx, { kind: 'post', to: user.id, message: { text, blocks } }, context.clock()),
      );
    await follow(visit, response, trigger, client, respond ?? direct);
  });

  app.view(/./, async ({ view, body, ack }) => {
    const user: { id: string; name?: string; username?: string } = body.user;
    const visit = visitOf(user.id, user.username || user.name, `form ${view.id} ${view.callback_id}`);
    try {
      const form = FORMS[view.callback_id];
      if (!form) throw new InputError('ref', 'This version of the bot does not know that form.');
      await form.submit(visit, readRef(view.private_metadata), valuesOf(view.state?.values));
    } catch (error) {
      const { title, submit, close, blocks, callback_id, private_metadata } = view;
      const shown = {
        type: 'modal',
        title,
        submit: submit ?? undefined,
        close: close ?? undefined,
        blocks,
        callback_id,
        private_metadata,
      };
      const answer = await refusal(visit, shown as Modal, error);
      return answer ? ack(answer) : ack();
    }
    return ack();
  });
}
