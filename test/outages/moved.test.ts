import { expect, test } from 'vitest';
import { approved, drafted, withWdnr } from '../stories/scenes.js';
import { health, invite, outage, remove, said } from './scenes.js';

const NEW = 'C0NEWMKX';
const withSpare = { workspace: (usual) => ({ ...usual, adminChannel: NEW }) };
function moveMkx(s) {
  const { offices } = s.runtime.workspaceFile;
  offices.MKX = { ...offices.MKX, channel: NEW };
  return s.restart();
}

test(
  "open cards, held words and later alerts follow an office's new channel",
  outage(async (s) => {
    const { wdnr, request, card } = await withWdnr(s);
    const old = s.channel('MKX');
    await wdnr.clicks(request, 'Approve');
    remove(s, 'MKX');
    await wdnr.says('Sauk got half an inch last night');
    await moveMkx(s);
    const moved = s.expectPost(NEW, 'approved');
    const final = s.expectPost(NEW, 'is cleared');
    s.expectReply(moved, 'half an inch', 'Held since');
    await wdnr.clicks(request, 'Do not issue');
    s.expectReply(moved, 'No longer cleared');
    expect(final.buttons).toEqual([]);
    expect(await health(s)).toBe(200);
    await invite(s, old);
    expect(card.text).toContain('has moved to');
    expect(said(s, old, /half an inch/)).toEqual([]);
  }, withSpare),
);

test(
  'a final text does not stay behind in a channel that the office has left',
  outage(async (s) => {
    const { final } = await approved(s);
    await moveMkx(s);
    await s.restart();
    expect(final.text).toContain('has moved to');
    expect(final.buttons).toEqual([]);
    expect(said(s, NEW, /is cleared/)).toHaveLength(1);
    await s.wait({ minutes: 35 });
    expect(s.team.messages.filter((m) => m.channel === NEW && m.thread).length).toBeGreaterThan(0);
  }, withSpare),
);

test(
  'held words and requests go to a backup, call its forecasters, and come back',
  outage(async (s) => {
    const { wdnr, lead } = await withWdnr(s);
    const grb = s.forecaster('GRB');
    remove(s, 'MKX');
    await wdnr.says('Sauk got half an inch last night');
    await wdnr.says('ask warning Rock tomorrow 1pm-7pm because grass is cured');
    await grb.types('/firewx backup MKX');
    await invite(s, 'MKX');
    for (const words of [/half an inch/, /asks MKX for/]) {
      expect(said(s, 'GRB', words).map(({ notified }) => notified.includes(grb.id))).toEqual([true]);
      expect(said(s, 'MKX', words)).toEqual([]);
    }
    await s.wait({ minutes: 45 });
    expect(said(s, 'GRB', /still waiting for an answer about/)[0].notified).toContain(grb.id);
    await grb.types('/firewx backup MKX off');
    expect(said(s, 'GRB', /asks MKX for/)).toEqual([]);
    expect(said(s, 'MKX', /asks MKX for/)[0].notified).toContain(lead.id);
  }),
);

test(
  "words about no draft, held in a backup's channel, go back to the office",
  outage(async (s) => {
    await s.forecaster('GRB').types('/firewx backup MKX');
    remove(s, 'GRB');
    await s.contact('wisconsin.wdnr.1').says('Sauk got half an inch last night');
    await s.forecaster('MKX').types('/firewx backup MKX off');
    expect(s.expectPost('MKX', 'half an inch', 'Held since').notified).toContain(s.forecaster('MKX').id);
  }),
);

test(
  'a corrected email address is no handover',
  outage(async (s) => {
    const { card } = await withWdnr(s);
    const { contacts } = s.runtime.workspaceFile;
    contacts['wisconsin.wdnr.1'] = [{ ...contacts['wisconsin.wdnr.1'][0], email: 'new@example.org' }];
    await s.restart();
    s.expectReply(card, 'email address of', 'has changed');
    expect(JSON.stringify(s.team.messages)).not.toContain('changed hands');
  }),
);

test(
  'a waiting spot request goes to a backup at once, and back',
  outage(async (s) => {
    const grb = s.forecaster('GRB');
    await s.stranger.types('/firewx spot wildfire Marsh Fire 43.07 -89.40');
    await s.stranger.submits({ 'Who is asking': 'Another government official', Agency: 'Fire', Phone: '555-0177' });
    const own = s.expectPost('MKX', 'Marsh Fire');
    await grb.types('/firewx backup MKX');
    const moved = s.expectPost('GRB', 'Marsh Fire');
    expect(own.text).toContain('has moved to');
    await grb.types('/firewx backup MKX off');
    expect(own.text).toContain('Marsh Fire');
    expect(moved.buttons).toEqual([]);
  }),
);

test(
  'a card that was left behind stops pointing at a channel that the office has left in turn',
  outage(async (s) => {
    const { card } = await drafted(s);
    const desk = s.runtime.workspaceFile.offices.MKX;
    await moveMkx(s);
    s.runtime.workspaceFile.offices.MKX = desk;
    await s.restart();
    expect(card.text).toContain('further down this channel');
  }, withSpare),
);

test(
  'an office hears that its backup is cut off, and such a backup cannot begin',
  outage(async (s) => {
    const backup = s.forecaster('GRB');
    await backup.types('/firewx backup MKX');
    remove(s, 'GRB');
    await backup.types('/firewx backup MKX until tomorrow 11pm');
    s.expectPost('MKX', 'cannot post to GRB (acting for MKX)');
    await s.forecaster('MKX').types('/firewx backup MKX off');
    await backup.types('/firewx backup MKX');
    expect(said(s, 'MKX', /GRB is acting for MKX/)).toHaveLength(2);
  }),
);
