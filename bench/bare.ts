// The yardstick: a Bolt app that only acknowledges.
import type { AddressInfo } from 'node:net';
import { App } from '@slack/bolt';

const { SLACK_BOT_TOKEN: token, SLACK_SIGNING_SECRET: signingSecret, SLACK_API_URL: slackApiUrl } = process.env;
const app = new App({ token, signingSecret, clientOptions: { slackApiUrl } });
app.command(/./, ({ ack }) => ack());
app.action(/./, ({ ack }) => ack());
const server = await app.start({ port: 0, host: '127.0.0.1' });
console.error(JSON.stringify({ port: (server.address() as AddressInfo).port, msg: 'Bolt is ready' }));
process.on('disconnect', () => process.exit());
