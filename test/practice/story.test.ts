import { expect, test } from 'vitest';
import { story } from '../support/story.js';

const WATCH = '/firewx watch draft Dane tomorrow noon-7pm wind SW 15-25 gusts 35 rh 20 temp 78';

async function draft(s) {
  await s.forecaster('MKX').types(WATCH);
}

async function ask(s) {
  await draft(s);
  const card = s.expectPost('MKX', 'Dane');
  await s.forecaster('MKX').clicks(card, 'Send to offices');
  await s.forecaster('MKX').clicks(card, 'Send to fuel contacts');
}

test.each([
  ['at the end', draft, /did not expect[\s\S]*#wfo-mkx[\s\S]*Dane[\s\S]*\[Discard\]/],
  ['before the next step', (s) => draft(s).then(() => s.wait({ minutes: 1 })), /did not expect/],
  ['in another place', (s) => draft(s).then(() => s.expectPost('GRB')), /Expected a post in GRB/],
  ['with other words', (s) => draft(s).then(() => s.expectPost('MKX', 'Marinette')), /with: Marinette/],
])('a message that is not expected fails a story: %s', async (_, tell, reason) => {
  await expect(story(tell)()).rejects.toThrow(reason);
});

test('a logged error fails a story', async () => {
  await expect(story(async (s) => s.context.log.error('The roof fell in'))()).rejects.toThrow('The roof fell in');
});

test("a broken rule of Slack's fails a story", async () => {
  const tell = ({ stage: { slack } }) =>
    fetch(`${slack.keys.apiUrl}chat.postMessage`, {
      method: 'POST',
      body: new URLSearchParams({ token: slack.keys.botToken, channel: 'C0MKX' }),
    });
  await expect(story(tell)()).rejects.toThrow('no_text');
});

test.each([{}, { socketMode: true, restartEachStep: true }])('each timer fires at its own time, with %o', (options) =>
  story(async (s) => {
    await s.prologue(() => ask(s));
    const asked = await s.prologue(async () => {
      await s.wait({ minutes: 45 });
      return ['wisconsin.wdnr.2', 'wisconsin.eacc'].map((role) => s.expectMail(role, 'Dane').at);
    });
    expect(asked).toEqual([Date.parse('2026-04-16T15:20Z'), Date.parse('2026-04-16T15:40Z')]);
  }, options)(),
);
