import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commands } from '../../commands/index.js';
import { workspaceFrom } from '../../src/platform/config/load.js';
import { castOf } from '../../src/practice/cast.js';
import type { Story } from '../support/story.js';
import type { Actor } from '../support/story-people.js';
import { Seen } from '../support/story-reading.js';
import { loosely } from './loosely.js';
import { issued, withWdnr } from './scenes.js';

/** Ways into a command other than its name or its example. */
const OPENINGS = [
  'spot forecast',
  'need spot wildfire 45.9 -90.3',
  'request a briefing',
  'request imet',
  'ask warning',
  'fuels report',
  'oncall list',
  'calc haines',
  'how do I report fuels',
  'any warnings for Dane',
  'thanks',
];

const prose = fc
  .tuple(
    fc.constantFrom(' ', ', ', ': ', '. ', ' - ', '\n'),
    fc.constantFrom('', 'for ', 'first, ', 'yesterday ', 'this morning '),
    fc.constantFrom('Dane looks doubtful', 'not comfortable with Sauk', 'crews in Rock saw 0.4 overnight'),
    fc.constantFrom('', '?', ', ring 555-0142', ', I would leave it out'),
  )
  .map((parts) => parts.join(''));

/** Every opening, each with prose of its own. */
function sentences(seed: number) {
  const named = (commands.commands ?? []).flatMap(({ name, example }) => [name, `${name} ${example}`.trim()]);
  const openings = [...new Set([...named, ...OPENINGS])];
  return fc.sample(prose, { seed, numRuns: openings.length }).map((rest, index) => openings[index] + rest);
}

/** What MKX and the writer are sent because of one message. */
async function outcomeOf(s: Story, writer: Actor, words: string) {
  const before = s.team.messages.length;
  await writer.says(words);
  const sent = s.team.messages.slice(before).filter(({ user }) => user !== writer.id);
  const textIn = (channel: string) =>
    sent.flatMap((message) => (message.channel === channel ? new Seen(s.team, message).text : [])).join('\n');
  return { office: textIn(s.channel('MKX')), writer: textIn(writer.dm) };
}

const squeezed = (text: string) => text.replace(/\s+/g, ' ');

test.for([
  { who: 'a contact with an open request', seed: 1, writer: async (s: Story) => (await withWdnr(s)).wdnr },
  { who: 'a contact with nothing open', seed: 2, writer: async (s: Story) => s.contact('wisconsin.wdnr.1') },
  { who: 'a partner', seed: 3, writer: async (s: Story) => s.stranger },
])('prose after any command reaches the office from $who, who is told so once', { timeout: 60_000 }, (each) =>
  loosely(async (s) => {
    const person = await each.writer(s);
    const faults = [];
    for (const words of sentences(each.seed)) {
      const { office, writer } = await outcomeOf(s, person, words);
      // An ask or a call that is made carries the prose as its reason or its details.
      const kept = /^(?:ask .* because|call 1pm) (.*)/s.exec(words)?.[1] ?? words;
      const fates = writer.match(/is on its way|is being announced|No forecaster has|gone to nobody/g);
      if (!squeezed(office).includes(squeezed(kept)) || !/^is [\w ]+$/.test(fates?.join() ?? ''))
        faults.push({ words, office, writer });
    }
    expect(faults).toEqual([]);
  })(),
);

test(
  'words that are all used up go to no office',
  loosely(async (s) => {
    const { wdnr } = await withWdnr(s);
    const lines = `hello|help|help fuels|how do I hand over my role?|status|status 1|status Rock|any warnings for Dane?|log
      |plan Dane|contacts|forecast Dane|station Boscobel|calc ventilation 4500 ft 20 mph|calc 20 kt to mph|fuels Dane
      |oncall|who's on duty at DNR|spot queue|verify|check Dane|subscribe Dane, WI|subscriptions|unsubscribe all`;
    for (const words of lines.split(/\s*\|/)) {
      const { office, writer } = await outcomeOf(s, wdnr, words);
      expect({ words, office }).toEqual({ words, office: '' });
      expect(writer, words).toMatch(/\w/);
    }
  }),
);

test(
  'an offer of a form uses up nothing, but a form that a slash command opens does',
  loosely(async (s) => {
    const { wdnr, card } = await withWdnr(s);
    await wdnr.says('request briefing');
    s.expectReply(card, '“request briefing”');
    s.expectDm(wdnr, 'is on its way to MKX', 'Press Open form');
    await wdnr.types('/firewx request briefing for the county board');
    expect(wdnr.hasForm).toBe(true);
    expect(() => s.expectReply(card, 'county board')).toThrow();
  }),
);

test(
  'a county’s name gets one account of where it went, and one row of answers',
  loosely(async (s) => {
    const { wdnr } = await withWdnr(s);
    await wdnr.says('Sauk');
    const answer = s.expectDm(wdnr, 'is on its way to MKX', 'in effect for Sauk');
    expect(answer.text).not.toContain('No forecaster');
    expect(answer.buttons.filter((label) => label === 'Approve')).toHaveLength(1);
    await wdnr.says('is there a watch for Sauk?');
    s.expectDm(wdnr, 'No forecaster has seen your question');
  }),
);

test(
  'a warning for a county of the same name is not put down to the asker’s own',
  loosely(
    async (s) => {
      await issued(s, 'Iowa');
      const asker = s.forecaster('DMX');
      await asker.says('status Iowa county');
      const { text } = s.expectDm(asker, /found nothing for Iowa County \(IA\)/, /same name\s+MKX .*Iowa \(WI\)/);
      expect(text).not.toContain('In effect for Iowa County (IA)');
    },
    { workspace: () => castOf(workspaceFrom({ plans: ['wisconsin', 'iowa'] }).plans) },
  ),
);

test(
  'a name that is also an office’s city gives no all-clear while that office has something out',
  loosely(async (s) => {
    await issued(s);
    const asker = s.forecaster('GRB');
    for (const words of ['has Milwaukee issued a watch?', 'does Milwaukee have anything out', 'status Milwaukee, WI']) {
      await asker.says(words);
      const { text } = s.expectDm(asker, 'found nothing for Milwaukee County', /area of NWS Milwaukee.*\s+MKX .*Sauk/);
      expect(text).not.toContain('has seen no');
    }
    await asker.says('status Milwaukee County');
    s.expectDm(asker, /has seen no .* for Milwaukee/);
  }),
);
