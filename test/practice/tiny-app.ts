import { App, ExpressReceiver, LogLevel, SocketModeReceiver } from '@slack/bolt';
import { onTestFinished } from 'vitest';
import { controlsOf, keyOf } from '../../src/practice/slack/controls.js';
import { startSlack } from '../../src/practice/slack/stand-in.js';

const manifest = {
  scopes: ['chat:write', 'im:write', 'groups:history', 'groups:read', 'usergroups:read', 'files:write'],
  events: ['app_mention', 'message.im', 'message.groups', 'app_home_opened'],
  commands: ['/tiny'],
  homeTab: true,
  takesDirectMessages: true,
};

export const plain = (text) => ({ type: 'plain_text', text });
export const section = (text, more = {}) => ({ type: 'section', text: { type: 'mrkdwn', text, ...more } });
export const button = (id) => ({ type: 'button', action_id: id, text: plain(id), value: 'v' });
export const modal = (...blocks) => ({
  type: 'modal',
  callback_id: 'form',
  title: plain('Form'),
  submit: plain('Go'),
  blocks,
});
export const input = (id, more = {}) => ({
  type: 'input',
  block_id: id,
  label: plain(id),
  element: { type: 'plain_text_input', action_id: 'value', ...more },
});
export const firstKey = (blocks) => keyOf(controlsOf(blocks)[0]);

/** The stand-in, with a bare Bolt app connected to it. */
export async function tinyApp({ socketMode = false } = {}) {
  const time = { now: Date.parse('2026-04-16T15:00Z') };
  const directory = {
    users: ['U1', 'U2', 'U3'].map((id, index) => ({ id, name: ['lead', 'second', 'outsider'][index] })),
    channels: [{ id: 'C1', name: 'office', kind: 'private', members: ['U1', 'U2'] }],
    groups: [{ id: 'S1', name: 'shift', members: ['U2', 'U3'] }],
  };
  const slack = await startSlack(directory, () => time.now, manifest);
  const { apiUrl, botToken, appToken, signingSecret } = slack.keys;
  const clientOptions = { slackApiUrl: apiUrl, retryConfig: { retries: 0 }, rejectRateLimitedCalls: true };
  const logLevel = LogLevel.ERROR;
  const receiver = socketMode
    ? new SocketModeReceiver({ appToken, logLevel, installerOptions: { clientOptions: { ...clientOptions } } })
    : new ExpressReceiver({ signingSecret, logLevel });
  const app = new App({ token: botToken, receiver, clientOptions, logLevel, deferInitialization: true });
  await app.init();
  const server = await app.start({ port: 0, host: '127.0.0.1' });
  if (!socketMode) slack.deliverTo(`http://127.0.0.1:${server.address().port}/slack/events`);
  onTestFinished(async () => {
    await app.stop();
    await slack.close();
  });
  return { app, client: app.client, slack, team: slack.team, people: slack.people, time };
}
