import { App, ExpressReceiver, type ReceiverEvent, SocketModeReceiver } from '@slack/bolt';
import type { Express } from 'express';
import type { Logger } from 'pino';
import { InputError, messageOf } from '../errors.js';
import { scrubbed } from '../secrets.js';
import type { Settings } from '../settings.js';
import { clientOptions, slackCode, slackLogger } from './client.js';

/** Knows which requests it is still working on, which goes on after they are acknowledged. */
class DrainingApp extends App {
  readonly inFlight = new Set<Promise<void>>();

  override processEvent(event: ReceiverEvent): Promise<void> {
    const work = super.processEvent(event).finally(() => this.inFlight.delete(work));
    this.inFlight.add(work);
    return work;
  }
}

export interface SlackApp {
  app: App;
  /** Opens the socket, in Socket Mode. Add the listeners first. */
  connect(): Promise<void>;
  busy(): boolean;
  /** Resolves when no listener is running. */
  idle(): Promise<void>;
  disconnect(): Promise<void>;
}

export function requireSlack({ botToken, appToken, signingSecret }: Settings): void {
  if (!botToken) {
    throw new InputError(
      'settings',
      'SLACK_BOT_TOKEN is not set. Set it to the Slack app\'s bot token (xoxb-…), or run "firewx practice" without Slack.',
    );
  }
  if (!appToken && !signingSecret) {
    throw new InputError('settings', 'Set SLACK_APP_TOKEN for Socket Mode, or SLACK_SIGNING_SECRET for HTTP.');
  }
}

function startError(error: unknown, variable: string, { slackApiUrl }: Settings): InputError {
  const code = slackCode(error);
  if (code)
    return new InputError('slack_token', `Slack refused ${variable} (${code}). Copy it again from the app's page.`);
  const message = `Cannot reach Slack at ${slackApiUrl} (${messageOf(error).slice(0, 200)}). Check the network and SLACK_API_URL.`;
  return new InputError('slack_unreachable', scrubbed(message));
}

/** Built apart from the app, which would share its options: the connection must retry, and listeners must not. */
function socketReceiver(appToken: string, slackApiUrl: string, log: Logger): SocketModeReceiver {
  const retryConfig = { forever: true, maxTimeout: 30_000, unref: true };
  return new SocketModeReceiver({
    appToken,
    logger: slackLogger(log),
    installerOptions: { clientOptions: { slackApiUrl, retryConfig, timeout: 10_000 } },
  });
}

/** Checks the bot token. Without an app token, it adds `/slack/events` to `web`. */
export async function createSlackApp(settings: Settings, web: Express, log: Logger): Promise<SlackApp> {
  requireSlack(settings);
  const { botToken, appToken, signingSecret = '', slackApiUrl } = settings;
  const logger = slackLogger(log);
  const socket = appToken ? socketReceiver(appToken, slackApiUrl, log) : undefined;
  const app = new DrainingApp({
    token: botToken,
    receiver: socket ?? new ExpressReceiver({ signingSecret, app: web, logger }),
    clientOptions: clientOptions(slackApiUrl, log),
    logger,
    convoStore: false,
    deferInitialization: true,
  });
  app.error(async (err: Error): Promise<void> => log.error({ err }, 'A Slack request failed'));
  await app.init().catch((error: unknown) => {
    throw startError(error, 'SLACK_BOT_TOKEN', settings);
  });

  async function idle(): Promise<void> {
    while (app.inFlight.size > 0) await Promise.allSettled(app.inFlight);
  }

  return {
    app,
    idle,
    busy: (): boolean => app.inFlight.size > 0,
    async connect(): Promise<void> {
      await socket?.start().catch((error: unknown) => {
        throw startError(error, 'SLACK_APP_TOKEN', settings);
      });
    },
    async disconnect(): Promise<void> {
      // Listeners acknowledge through the socket, so it stays open for those that have begun.
      await Promise.allSettled(app.inFlight);
      await socket?.stop();
      await idle();
    },
  };
}
