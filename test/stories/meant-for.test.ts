import { expect, test } from 'vitest';
import { saveZones } from '../../src/features/zones/save.js';
import { workspaceFrom } from '../../src/platform/config/load.js';
import { castOf } from '../../src/practice/cast.js';
import { REGIONS } from '../domain/plan/regions.js';
import { loosely } from './loosely.js';
import { sent } from './plans.js';

const desk = (id) => ({ channel: `C0${id}`, forecasters: [`U0${id}`], neighbours: [] });

test(
  "a contact's words stay off a draft in zones that are not theirs",
  loosely(
    async (s) => {
      const zones = [
        { code: 'COZ244', office: 'BOU', name: 'Morgan County' },
        { code: 'OKZ002', office: 'AMA', name: 'Texas' },
        { code: 'TXZ001', office: 'AMA', name: 'Dallam' },
      ];
      await saveZones(
        s.context,
        zones.map((zone) => ({ ...zone, kind: 'fire', timeZone: 'America/Denver' })),
      );
      const { card } = await sent(s, 'AMA', 'rfw Texas County today 1-9pm wind 25 rh 10');
      expect(card.text).toContain('AMA: Texas County');
      const contact = s.contact('national.fuels');
      await contact.says('too wet here, hold off on anything today');
      expect(s.expectDm(contact, 'BOU').text).not.toContain('AMA');
    },
    {
      now: '2026-07-14T10:00-06:00',
      workspace: {
        offices: { BOU: desk('BOU'), AMA: desk('AMA') },
        contacts: { 'national.fuels': { name: 'Fuels desk', slack: 'U0FUELS', zones: ['BOU'] } },
      },
    },
  ),
);

test(
  'a fuel value that is corrected to below the criteria reaches the cards and the office',
  loosely(
    async (s) => {
      await s.forecaster('MLB').types('/firewx fuels Orange erc 40');
      const { card } = await sent(s, 'MLB', 'watch draft Orange tomorrow noon-7pm wind 5 rh 30');
      await s.forecaster('MLB').types('/firewx fuels Orange erc 20');
      await s.wait({ minutes: 1 });
      s.expectReply(card, 'now falls short of the criteria', 'ERC 20');
      expect(card.text).toContain('not met: ERC 20');
      s.expectPost('MLB', 'Mark issued', 'now falls short of the criteria');
    },
    { workspace: { ...castOf(workspaceFrom({ plans: [REGIONS.florida] }).plans), plans: [REGIONS.florida] } },
  ),
);

test(
  'of two days\' warnings, "extend tonight" asks about today\'s start',
  loosely(
    async (s) => {
      const lead = s.forecaster('MLB');
      for (const day of ['today', 'tomorrow']) {
        await sent(s, 'MLB', `rfw Orange ${day} noon-7pm wind 20 rh 20`);
        await lead.clicks(s.expectPost('MLB', 'Mark issued'), 'Mark issued');
      }
      await lead.types('/firewx extend tonight until 10pm');
      await lead.clicks(s.expectEphemeral(lead, 'Thu Apr 16 6pm-10pm', 'To keep the start'), 'until 10pm');
      await lead.clicks(s.expectEphemeral(lead, 'Which one do you mean?'), 'Warning 1');
      s.expectPost('MLB', 'Change to the Red Flag Warning', 'EXT.KMLB.FW.W.0001');
    },
    { workspace: { ...castOf(workspaceFrom({ plans: [REGIONS.florida] }).plans), plans: [REGIONS.florida] } },
  ),
);
