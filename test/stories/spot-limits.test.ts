import { expect, test } from 'vitest';
import { type Story, story } from '../support/story.js';
import { under } from './plans.js';

async function asked(s: Story, office: string, answers: Record<string, string>) {
  await s.stranger.types('/firewx spot');
  await s.stranger.submits({
    'Incident or project': 'Ridge Fire',
    Reason: 'Wildfire',
    'Who is asking': 'Another government official',
    Agency: 'County fire',
    Phone: '555-0177',
    ...answers,
  });
  return { card: s.expectPost(office, 'Ridge Fire'), own: s.expectDm(s.stranger, 'Ridge Fire') };
}

test(
  "Albany's spot forecast is late at 20 minutes, and not at 19",
  story(async (s) => {
    const { card, own } = await asked(s, 'ALY', { Latitude: '43.03', Longitude: '-73.1' });
    await s.wait({ minutes: 19 });
    s.check();
    await s.wait({ minutes: 1 });
    s.expectReply(card, 'is late');
    s.expectReply(own, 'is late');
  }, under('albany')),
);

test.each([
  ['60', false],
  ['61', true],
])('in Virginia, an observation of %s minutes ago is flagged: %s', (age, flagged) =>
  story(async (s) => {
    const observed = { Observation: 'temp 70 rh 25', 'Minutes since it was taken': age };
    const { card } = await asked(s, 'RNK', { Latitude: '37.17', Longitude: '-80.39', ...observed });
    expect(card.text.includes('an observation from the last 60 minutes')).toBe(flagged);
  }, under('virginia'))(),
);
