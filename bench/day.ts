import { rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { OFFICES, productsOf, writeCountry } from './country.js';
import { environment, kill, launch, type Row, tell } from './rig.js';
import { BURST, QuickSlack } from './slack.js';

const [PRODUCTS, CHANNELS] = [2000, 1000];
/** Slack's third tier, for the whole workspace. */
const UPDATES_A_MINUTE = 50;

/** A day's products, pushed as fast as the bot takes them, to a Slack that enforces its posting rate. */
export async function day(): Promise<Row[]> {
  const slack = await new QuickSlack().listen();
  slack.limited = true;
  const folder = writeCountry(OFFICES, CHANNELS);
  const each = Math.ceil(PRODUCTS / OFFICES.length);
  const byOffice = OFFICES.map((office) => productsOf(office, each, Date.now()));
  const texts = Array.from({ length: each }, (_, turn) => byOffice.flatMap((own) => own[turn] ?? []))
    .flat()
    .slice(0, PRODUCTS);
  const bot = await launch(['bench/host.js'], environment(slack, folder));
  const began = performance.now();
  for (const text of texts) await tell(bot, text);
  // Edits to cards go on for as long as their own limit makes them, so the run ends with the last post.
  for (let posts = -1; posts < slack.counts.posts; await sleep(5000)) posts = slack.counts.posts;
  const { megabytes, waiting = 0 } = await tell(bot, '');
  await kill(bot);
  slack.close();
  rmSync(folder, { recursive: true });

  const channels = [...slack.channels].filter(([id]) => id.startsWith('CP')).map(([, messages]) => messages);
  const seconds = (Math.max(...channels.map((messages) => messages.at(-1)?.at ?? 0)) - began) / 1000;
  const least = Math.max(...channels.map(({ length }) => length)) - BURST;
  const edits = `${waiting} card edits were left, which take ${Math.ceil(waiting / UPDATES_A_MINUTE)} minutes at their own limit`;
  const result = `${slack.counts.posts} posts to ${channels.length} channels in ${seconds.toFixed(0)} s against ${least} s: ${(seconds / least).toFixed(1)} times; ${slack.counts.throttled} refused as too fast; ${edits}`;
  return [
    { measure: 'A national day', target: '1.2 times', result, met: seconds <= 1.2 * least },
    { measure: 'Its peak memory', target: '250 MB', result: `${megabytes.toFixed(0)} MB`, met: megabytes < 250 },
  ];
}
