import { expect, test } from 'vitest';
import { clears, drafts, flat, fromWorkstation } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';

const FRIDAY = ['NEW.W.0001.260417T1700Z-260418T0000Z'];
const BULLETS = [
  '* WIND...West 25 to 30 mph with gusts to 40 mph.',
  '* HUMIDITY...18 to 22 percent.',
  '* TEMPERATURES...78 to 82.',
  '* IMPACTS...Gusts near 45 mph will carry embers. Do not burn before 7 PM.',
].join('\n\n');
const PROSE = {
  humidity: 'Humidity will fall to near 20 percent.',
  speed: 'Gusts may top 35 mph.',
  direction: 'A west wind follows the front.',
  warmth: 'Highs will be around 80.',
  time: 'The danger lasts until early evening.',
  day: 'Friday is the day to watch.',
};
const OVERVIEW = `.${Object.values(PROSE).join('\n')}`;

test.for([
  ['update rh 12', [PROSE.humidity], []],
  ['update gusts 55', [PROSE.speed], ['Gusts near 45 mph will carry embers.']],
  ['update temp 90', [PROSE.warmth], []],
  ['update wind N 25-30', [PROSE.direction], []],
  ['extend until 10pm', [PROSE.time], ['Do not burn before 7 PM.']],
  ['extend saturday noon-7pm', [PROSE.time, PROSE.day], ['Do not burn before 7 PM.']],
] as const)('%j names each carried sentence that it outdates, and no other', ([typed, leftOut, quoted], context) =>
  loosely(async (s) => {
    await fromWorkstation(s, FRIDAY, BULLETS, OVERVIEW);
    const card = flat(await drafts(s, typed));
    expect(/may no longer hold: "(.*?)"/.exec(card)?.[1]).toBe(leftOut.join(' '));
    expect([...card.matchAll(/Carried over: "(.*?)"/g)].map(([, words]) => words)).toEqual(quoted);
  })(context),
);

test(
  'a sentence that a later edit outdates is left out, and the final card says so too',
  loosely(async (s) => {
    await fromWorkstation(s, FRIDAY, BULLETS, OVERVIEW);
    const card = await drafts(s, 'update temp 90');
    await s.forecaster('MKX').clicks(card, 'Edit');
    await s.forecaster('MKX').submits({ Weather: 'wind W 25-30 gusts 40 rh 12 temp 90' });
    for (const shown of [flat(card), flat(await clears(s, card))])
      expect(shown).toContain(`may no longer hold: "${PROSE.humidity}`);
  }),
);

test(
  'a correction leaves out what it outdates in the overview',
  loosely(async (s) => {
    await fromWorkstation(s, FRIDAY, BULLETS, OVERVIEW);
    const card = flat(await drafts(s, 'correct rh 12'));
    expect(card).toContain(`may no longer hold: "${PROSE.humidity}"`);
    expect(card).toContain(`.${PROSE.speed}`);
  }),
);

test(
  'an upgrade leaves out a day that is over, and what was only possible',
  loosely(async (s) => {
    const overview = '...FIRE DANGER POSSIBLE FRIDAY...\n\n.Dry air arrives Thursday. Grasses have cured.';
    await fromWorkstation(s, ['NEW.A.0001.260417T1700Z-260418T0000Z'], BULLETS, overview);
    await s.wait({ hours: 16 });
    const card = flat(await drafts(s, 'upgrade'));
    expect(card).toContain('may no longer hold: "FIRE DANGER POSSIBLE FRIDAY. Dry air arrives Thursday."');
    expect(card).toContain('.Grasses have cured.');
  }),
);

test(
  "a waiting draft follows the latest product's overview, until the forecaster writes another",
  loosely(async (s) => {
    const restate = async (overview: string) => {
      await s.wait({ minutes: 2 });
      await fromWorkstation(s, ['CON.W.0001.260417T1700Z-260418T0000Z'], BULLETS, overview);
    };
    await fromWorkstation(s, FRIDAY, BULLETS, '.Grasses have cured.');
    const card = await drafts(s, 'extend until 10pm');
    await restate('');
    expect(flat(card)).not.toContain('Grasses have cured');
    await restate('.Leaves are dry.');
    expect(flat(card)).toContain('.Leaves are dry.');
    await s.forecaster('MKX').clicks(card, 'Edit');
    await s.forecaster('MKX').submits({ Overview: 'Marshes are dry.' });
    await restate('.Pines are dry.');
    expect(flat(card)).toContain('.Marshes are dry.');
    expect(flat(card)).not.toContain('Pines');
  }),
);
