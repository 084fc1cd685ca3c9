import { expect, test } from 'vitest';
import { answered, drafts, flat, fromWorkstation } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';

const DAYS = ['NEW.A.0001.260417T1700Z-260418T0000Z', 'NEW.A.0002.260418T1700Z-260419T0000Z'];

test(
  'a line that pairs zones with days is given back as commands, and one that differs only by day is drafted',
  loosely(async (s) => {
    const wind = '* WIND...Friday: West 20 mph. Saturday: North 30 mph.';
    await fromWorkstation(s, DAYS, `${wind}\n\n* HUMIDITY...Near 20 percent.`, '', 'WIZ056-063');
    expect(flat(await answered(s, 'cancel Dane fri, Sauk sat because rain'))).toContain(
      '/firewx cancel Dane fri because rain /firewx cancel Sauk sat because rain',
    );
    const card = flat(await drafts(s, 'add Rock fri rh 12, sat rh 15'));
    expect(card).toMatch(/Friday: Wind 20 mph.*Saturday: Wind 30 mph/);
    expect(card).toContain(`${wind} * HUMIDITY...Friday: Near 12 percent. Saturday: Near 15 percent.`);
    expect(card).toContain(`${wind} * HUMIDITY...Near 20 percent.`);
  }),
);

test(
  'a change to a statement keeps to the zones and hours that it names',
  loosely(async (s) => {
    const forecaster = s.forecaster('MKX');
    await forecaster.clicks(await drafts(s, 'statement draft Dane today 2-7pm wind SW 15 rh 28'), 'Get final text');
    await forecaster.clicks(s.expectPost('MKX', 'is cleared'), 'Mark issued');
    for (const words of ['cancel Dane tomorrow', 'cancel Dane tomorrow 2-7pm'])
      expect(flat(await answered(s, words))).toContain('The statement is for Thu Apr 16, 2 PM to 7 PM');
    expect(flat(await drafts(s, 'add Rock rh 12'))).toMatch(/MKX:\W+Rock\b/);
  }),
);
