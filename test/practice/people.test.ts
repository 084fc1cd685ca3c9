import { describe, expect, test, vi } from 'vitest';
import { button, firstKey, input, modal, section, tinyApp } from './tiny-app.js';

describe.each([
  ['signed HTTP', false],
  ['Socket Mode', true],
])('by %s', (_, socketMode) => {
  test('a command arrives escaped, and its answer is for the typist alone', async () => {
    const { app, people, team } = await tinyApp({ socketMode });
    app.command('/tiny', ({ ack, command }) => ack(command.text));
    await people.command('U1', 'C1', '/tiny <!channel> & @second in #office');
    expect(team.messages).toMatchObject([
      { text: '&lt;!channel&gt; &amp; <@U2> in <#C1|office>', onlyFor: 'U1', notified: [] },
    ]);
  });

  test('a click opens a form, which is refused, changed and then taken', async () => {
    const { app, client, people, team } = await tinyApp({ socketMode });
    const sent = [];
    app.action('open', async ({ ack, body }) => {
      await client.views.open({ trigger_id: body.trigger_id, view: modal(input('zones')) });
      await ack();
    });
    const answers = [
      { response_action: 'errors', errors: { zones: 'Which one?' } },
      {
        response_action: 'update',
        view: modal(input('zones', { initial_value: 'Rock' }), input('note', { initial_value: 'Dry' })),
      },
    ];
    app.view('form', async ({ ack, view }) => {
      sent.push(Object.values(view.state.values).map(({ value }) => value.value));
      await ack(answers.shift());
    });
    await client.chat.postMessage({
      channel: 'C1',
      text: 'Card',
      blocks: [{ type: 'actions', elements: [button('open')] }],
    });
    const [card] = team.messages;
    await people.actOnMessage('U1', card, firstKey(card.blocks));
    const [form] = team.stack('U1');

    await people.submit(form);
    expect(form.errors).toEqual({ zones: 'Please complete this required field.' });
    await people.actInView(form, firstKey(form.view.blocks), ['Dane <3']);
    await people.submit(form);
    expect(form.errors).toEqual({ zones: 'Which one?' });
    await people.submit(form);
    await people.submit(form);

    expect(sent).toEqual([['Dane <3'], ['Dane <3'], ['Dane <3', 'Dry']]);
    expect(team.modals).toEqual([]);
    expect(team.violations).toEqual([]);
  });

  test('direct messages, thread replies, mentions and the Home tab arrive as events', async () => {
    const { app, client, people, team } = await tinyApp({ socketMode });
    const heard = [];
    app.event('message', async ({ event }) => void heard.push([event.channel_type, event.text, event.thread_ts]));
    app.event('app_mention', async ({ event }) => void heard.push(['mention', event.user]));
    app.event('app_home_opened', async ({ event }) => {
      await client.views.publish({ user_id: event.user, view: { type: 'home', blocks: [section('Hello')] } });
    });
    const { ts } = await client.chat.postMessage({ channel: 'C1', text: 'Card' });
    await people.say('U1', team.direct('U1').id, 'yes');
    await people.say('U2', 'C1', '@firewx status', ts);
    await people.openHome('U1');
    await vi.waitUntil(() => team.homes.has('U1'), 20_000);
    expect(heard).toEqual([
      ['im', 'yes', undefined],
      ['group', '<@U0FIREWX> status', ts],
      ['mention', 'U2'],
    ]);
  });
});

async function afterCommand() {
  const tiny = await tinyApp();
  let command = {};
  tiny.app.command('/tiny', async (request) => {
    command = request.command;
    await request.ack();
  });
  await tiny.people.command('U1', 'C1', '/tiny');
  return { ...tiny, command };
}

const answer = (url, body) =>
  fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) });

test('a trigger works once', async () => {
  const { client, command } = await afterCommand();
  const open = () => client.views.open({ trigger_id: command.trigger_id, view: modal() });
  await open();
  await expect(open()).rejects.toThrow('exchanged_trigger_id');
});

test('a trigger lasts three seconds, and a response_url half an hour', async () => {
  const { client, command, time, team } = await afterCommand();
  time.now += 3001;
  await expect(client.views.open({ trigger_id: command.trigger_id, view: modal() })).rejects.toThrow('expired');
  time.now += 30 * 60_000;
  await answer(command.response_url, { text: 'Late' });
  expect(team.violations).toEqual([expect.stringContaining('expired_trigger'), expect.stringContaining('expired_url')]);
});

test('a response_url takes five posts', async () => {
  const { command, team } = await afterCommand();
  for (let post = 0; post < 6; post++) await answer(command.response_url, { text: 'Again' });
  expect(team.messages).toHaveLength(5);
  expect(team.violations).toEqual([expect.stringContaining('used_url')]);
});

test('an answer to a click replaces the message unless it says not to', async () => {
  const { app, client, people, team } = await tinyApp();
  app.action('press', async ({ ack, respond }) => {
    await respond({ text: 'Aside', replace_original: false });
    await respond('Replaced');
    await ack();
  });
  await client.chat.postMessage({
    channel: 'C1',
    text: 'Card',
    blocks: [{ type: 'actions', elements: [button('press')] }],
  });
  await people.actOnMessage('U2', team.messages[0], firstKey(team.messages[0].blocks));
  expect(team.messages).toMatchObject([{ text: 'Replaced' }, { text: 'Aside', onlyFor: 'U2' }]);
});

test('an update keeps what was typed only where the ids are unchanged', async () => {
  const { client, command, people, team } = await afterCommand();
  const { view } = await client.views.open({ trigger_id: command.trigger_id, view: modal(input('a')) });
  await people.actInView(team.modals[0], firstKey(view.blocks), ['typed']);
  const update = async (id) =>
    (await client.views.update({ view_id: view.id, view: modal(input(id, { initial_value: 'new' })) })).view.state
      .values;
  expect(await update('a')).toMatchObject({ a: { value: { value: 'typed' } } });
  expect(await update('b')).toMatchObject({ b: { value: { value: 'new' } } });
  await expect(client.views.update({ view_id: view.id, hash: view.hash, view: modal() })).rejects.toThrow(
    'hash_conflict',
  );
});

test('an error on a block that is no input is a violation', async () => {
  const { app, client, command, people, team } = await afterCommand();
  app.view('form', ({ ack }) => ack({ response_action: 'errors', errors: { nowhere: 'Unseen' } }));
  await client.views.open({ trigger_id: command.trigger_id, view: modal() });
  await people.submit(team.modals[0]);
  expect(team.violations).toEqual([expect.stringContaining('"nowhere"')]);
});
