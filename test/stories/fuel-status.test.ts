import { expect, test } from 'vitest';
import { workspaceFrom } from '../../src/platform/config/load.js';
import { castOf } from '../../src/practice/cast.js';
import { REGIONS } from '../domain/plan/regions.js';
import { story } from '../support/story.js';
import { sent, under } from './plans.js';

const ROLE = 'western-colorado.fuels';
const WATCH = 'watch draft all tomorrow noon-7pm wind 30 rh 10';
const STANDS = 'stands as your approval';
const ASKED = 'asks for your decision';
const onPlan = (file) => ({ workspace: { ...castOf(workspaceFrom({ plans: [file] }).plans), plans: [file] } });

test(
  'a fresh "critical" clears a watch on the record, and its giver is told and can still stop it',
  story(
    async (s) => {
      const agency = s.contact(ROLE);
      await agency.says('fuels all critical');
      s.expectDm(agency, 'Recorded', 'Fuel status critical');
      s.expectPost('GJT', "critical. Going by the agency's status", 'Thu Apr 16, 9 AM MDT');
      await s.wait({ days: 2 });
      await s.prologue(async () => {
        const { card } = await sent(s, 'GJT', WATCH);
        const told = s.expectDm(agency, STANDS, 'may still object');
        expect(s.expectMail(agency, STANDS).subject).not.toContain('decision needed');
        s.expectReply(card, 'approved', 'fuel status "critical" that Fuels specialist set Thu Apr 16, 9 AM MDT');
        const final = s.expectPost('GJT', 'Mark issued');
        await agency.clicks(told, 'Do not issue');
        if (agency.hasForm) await agency.submits({});
        s.expectReply(card, 'do not issue');
        expect(final.buttons).not.toContain('Mark issued');
      });
    },
    { ...onPlan(REGIONS.colorado), restartEachStep: true },
  ),
);

test(
  'a word against the fuels is on later cards and final texts, until the agency says otherwise',
  story(
    (s) =>
      s.prologue(async () => {
        const [agency, forecaster] = [s.contact(ROLE), s.forecaster('GJT')];
        await agency.says('fuels all critical');
        await sent(s, 'GJT', 'watch draft 200 tomorrow noon-7pm wind 30 rh 10');
        await forecaster.clicks(s.expectPost('GJT', 'Mark issued'), 'Mark issued');
        await agency.says('fuels all not critical');
        await s.wait({ hours: 12 });
        await forecaster.types('/firewx upgrade');
        const caution = 'Fuels specialist reported the fuels "not critical" in Little Snake';
        await forecaster.clicks(s.expectPost('GJT', 'DRAFT 2', caution), 'Get final text');
        const final = s.expectPost('GJT', 'Draft 2 is cleared', caution);
        await agency.says('fuels all critical');
        expect(final.text).not.toContain(caution);
      }),
    onPlan(REGIONS.colorado),
  ),
);

const says = (words) => (s) => s.contact(ROLE).says(`fuels ${words}`);

test(
  'a zone that a newer status leaves out loses its older one, and the office is told',
  story(
    (s) =>
      s.prologue(async () => {
        const [agency, forecaster] = [s.contact(ROLE), s.forecaster('GJT')];
        const shown = async (zone) => {
          await forecaster.types(`/firewx fuels ${zone}`);
          return s.expectEphemeral(forecaster, 'Fuels in').text;
        };
        await agency.says('fuels all critical dry');
        await s.wait({ hours: 12 });
        await agency.says('fuels all critical dry except 200');
        s.expectDm(agency, 'Recorded', 'Left out: Little Snake');
        s.expectPost('GJT', 'Fuels report', 'Left out: Little Snake', 'Fuels in Little Snake: unknown');
        expect(await shown(200)).toMatch(/: unknown\..*Left out of the fuel status "critical"/s);
        expect(await shown(200)).not.toMatch(/Fuel status critical|Fuels dry/);
        expect(await shown(203)).toContain(': critical.');
        await forecaster.types('/firewx watch draft 200 tomorrow noon-7pm wind 30 rh 10');
        const card = s.expectPost('GJT', 'DRAFT 1', 'gave the fuel status "critical", but left out Little Snake');
        await agency.says('fuels 200 only approaching');
        expect(await shown(203)).toContain(': critical.');
        await agency.says('fuels only 200 critical');
        expect(card.text).not.toMatch(/left out|approaching/);
        expect(await shown(200)).toContain(': critical.');
        expect(await shown(203)).toContain(': unknown.');
        await forecaster.types('/firewx fuels all critical except 200');
        expect(await shown(200)).toContain(': unknown.');
        await agency.says('200 and 203 critical, paradox not yet');
        s.expectDm(agency, 'No fuel status was recorded');
      }),
    onPlan(REGIONS.colorado),
  ),
);

test.each([
  ['only approaching', says('all approaching'), WATCH],
  ['for part of the area', says('Little Snake critical'), WATCH],
  ['taken back', (s) => says('all critical')(s).then(() => says('all not critical')(s)), WATCH],
  ['stale', (s) => says('all critical')(s).then(() => s.wait({ days: 7, minutes: 1 })), WATCH],
  ['entered by a forecaster', (s) => s.forecaster('GJT').types('/firewx fuels all critical'), WATCH],
  ['older than a report of wet fuels', (s) => says('all critical')(s).then(() => says('all wet')(s)), WATCH],
  [
    'older than words that were not read',
    (s) => says('all critical')(s).then(() => says('are greening, I think')(s)),
    WATCH,
  ],
  ['left out by "except"', (s) => says('all critical')(s).then(() => says('all critical except 200')(s)), WATCH],
  ['left out by "only"', (s) => says('all critical')(s).then(() => says('only 203 critical')(s)), WATCH],
  ['beside no weather', says('all critical'), 'watch draft all tomorrow noon-7pm'],
  ['beside weather that no criterion names', says('all critical'), 'watch draft all tomorrow noon-7pm temp 90'],
  ['beside half of the criteria', says('all critical'), 'watch draft all tomorrow noon-7pm rh 12'],
  ['beside thunder with no rain figure', says('all critical'), 'watch draft all tomorrow noon-7pm thunder 30%'],
  ['beside weak weather', says('all critical'), 'watch draft all tomorrow noon-7pm wind 10 rh 30 because of a front'],
])('a status that is %s approves nothing', (_, before, words) =>
  story(
    (s) =>
      s.prologue(async () => {
        await before(s);
        const { card } = await sent(s, 'GJT', words);
        expect(s.expectDm(s.contact(ROLE), ASKED).buttons).toContain('Approve');
        expect(card.text).not.toContain('approved');
      }),
    onPlan(REGIONS.colorado),
  )(),
);

test(
  'under a plan that does not allow it, a status is shown and approves nothing',
  story(
    (s) =>
      s.prologue(async () => {
        const agency = s.contact('mississippi.forestry');
        await agency.says('fuels all critical');
        await sent(s, 'JAN', 'watch draft Hinds tomorrow noon-7pm wind 20 rh 20');
        expect(s.expectDm(agency, ASKED, 'Fuel status critical').buttons).toContain('Approve');
      }),
    under('mississippi'),
  ),
);

test(
  "a card holds reported fuels against an alternative's limits, and a lone office clears its own draft",
  story(
    (s) =>
      s.prologue(async () => {
        await s.forecaster('MLB').types('/firewx fuels Orange erc 38');
        const { card } = await sent(s, 'MLB', 'watch draft Orange tomorrow noon-7pm wind 5 rh 30');
        expect(card.text).toMatch(/met: Long and dry.*met: ERC 38 \(needs 37 or more\)/s);
        s.expectPost('MLB', 'Mark issued');
      }),
    onPlan(REGIONS.florida),
  ),
);

test(
  'the form asks for the values that the criteria name, and for a status',
  story(async (s) => {
    const lead = s.forecaster('MAF');
    await s.prologue(() => lead.types('/firewx fuels report'));
    await lead.submits({ Zones: ['Midland'], 'Fire danger': 'Very high', 'Standing status': 'Approaching critical' });
    s.expectPost('MAF', 'Fire danger very high, Fuel status approaching critical');
  }, onPlan(REGIONS.texas)),
);

test.each([
  ['is taken back', says('Little Snake not critical')],
  ['is followed by a line that cannot be read', says('200 critical, 202 not critical')],
  ['is followed by other words', (s) => s.contact(ROLE).says('we had rain overnight')],
  ['is left out of a later report', says('all critical except 200')],
  ['is lowered', (s) => s.contact(ROLE).says('all critical, 200 approaching')],
  ['is followed by a report of wet fuels', says('all wet')],
  ['goes stale', (s) => s.wait({ minutes: 11 })],
])('an approval goes when its status %s before issue, and the contact is asked', (_, change) =>
  story(
    (s) =>
      s.prologue(async () => {
        await says('all critical')(s);
        await s.wait({ days: 7, minutes: -10 });
        const { card } = await sent(s, 'GJT', WATCH);
        expect(card.text).not.toContain('Waiting on');
        await change(s);
        s.expectReply(card, 'no longer stands', 'No longer cleared', 'Little Snake');
        expect(() => s.expectDm(s.contact(ROLE), 'on the record stands')).toThrow();
        await s
          .contact(ROLE)
          .clicks(s.expectDm(s.contact(ROLE), ASKED, 'fuel status no longer stands', 'Little Snake'), 'Approve');
        expect(s.expectPost('GJT', 'Mark issued', 'Little Snake').buttons).toContain('Mark issued');
      }),
    onPlan(REGIONS.colorado),
  )(),
);

test(
  'after a refusal the older status approves no later draft, until it is set again',
  story(
    (s) =>
      s.prologue(async () => {
        const agency = s.contact(ROLE);
        await says('all critical')(s);
        await sent(s, 'GJT', WATCH);
        await agency.clicks(s.expectDm(agency, STANDS), 'Do not issue');
        if (agency.hasForm) await agency.submits({});
        const second = await sent(s, 'GJT', WATCH.replace('tomorrow', 'Saturday'));
        expect(second.card.text).not.toContain('approved');
        s.expectDm(agency, ASKED);
        await says('all critical')(s);
        const third = await sent(s, 'GJT', WATCH.replace('tomorrow', 'Sunday'));
        expect(third.card.text).toContain('approved');
      }),
    onPlan(REGIONS.colorado),
  ),
);

test(
  'with no mail server, the text to copy asks no decision of someone whose status has approved',
  story(
    async (s) => {
      await s.prologue(async () => {
        await s.contact(ROLE).says('fuels all critical');
        const { card } = await sent(s, 'GJT', WATCH);
        const copy = s.expectReply(card, 'The request goes by Slack. Nothing was emailed', 'being prepared');
        expect(copy.text).not.toMatch(/decision needed|asks for your decision|\/reply\//);
      });
    },
    { ...onPlan(REGIONS.colorado), mail: false },
  ),
);

test(
  'a zone is added to a warning by its bare number',
  story(
    (s) =>
      s.prologue(async () => {
        const lead = s.forecaster('GJT');
        await says('all critical')(s);
        await sent(s, 'GJT', 'warning draft 200 today noon-7pm wind 30 rh 10');
        await lead.clicks(s.expectPost('GJT', 'Mark issued'), 'Mark issued');
        if (lead.hasForm) await lead.submits({});
        await lead.types('/firewx add 203');
        expect(lead.hasForm).toBe(false);
        s.expectPost('GJT', 'DRAFT 2', 'adds Lower Colorado River');
      }),
    onPlan(REGIONS.colorado),
  ),
);

test(
  '"not yet critical" is recorded, with or without the command',
  story(
    (s) =>
      s.prologue(async () => {
        const agency = s.contact(ROLE);
        for (const words of ['fuels Little Snake not yet critical', 'Little Snake not critical']) {
          await agency.says(words);
          s.expectDm(agency, 'Recorded for Little Snake', 'not critical');
        }
      }),
    onPlan(REGIONS.colorado),
  ),
);

test(
  'a day that is added to a lightning warning keeps the cause in its headline',
  story(
    (s) =>
      s.prologue(async () => {
        const lead = s.forecaster('GJT');
        await says('all critical')(s);
        await sent(s, 'GJT', 'rfw Little Snake today 1-9pm dry lightning thunder 20% rain 0.05');
        await lead.clicks(s.expectPost('GJT', 'Mark issued'), 'Mark issued');
        await sent(s, 'GJT', 'extend to tomorrow');
        const text = s.expectPost('GJT', 'Mark issued').text.replace(/\s+/g, ' ');
        expect(text).toContain('MDT FRIDAY FOR DRY LIGHTNING');
      }),
    onPlan(REGIONS.colorado),
  ),
);

test(
  'an update after midnight is recorded with the start that the event had',
  story(
    (s) =>
      s.prologue(async () => {
        const lead = s.forecaster('GJT');
        await says('all critical')(s);
        await sent(s, 'GJT', 'rfw Little Snake today 6pm to sat 10am wind 30 gusts 50 rh 8');
        await lead.clicks(s.expectPost('GJT', 'Mark issued'), 'Mark issued');
        await s.wait({ hours: 30 });
        await lead.types('/firewx update gusts 60');
        await lead.types('/firewx log 2');
        expect(s.expectEphemeral(lead, 'drafted:').text).toMatch(/drafted:.{0,120}Thu Apr 16, 6 PM/);
      }),
    onPlan(REGIONS.colorado),
  ),
);

test(
  'a status does not answer a request that is open, even one sent in the same instant',
  story(
    (s) =>
      s.prologue(async () => {
        const agency = s.contact(ROLE);
        await agency.says('fuels all critical except 200');
        const { card } = await sent(s, 'GJT', WATCH);
        const request = s.expectDm(agency, ASKED);
        await agency.says('fuels 200 critical');
        expect(card.text).not.toMatch(/cleared/i);
        await agency.clicks(request, 'Approve');
        s.expectPost('GJT', 'Mark issued');
      }),
    onPlan(REGIONS.colorado),
  ),
);
