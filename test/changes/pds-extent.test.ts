import { expect, test } from 'vitest';
import { answered, drafts, flat, fromWorkstation, issues } from '../stories/changing.js';
import { loosely } from '../stories/loosely.js';
import { WEATHER } from '../stories/scenes.js';

const FRIDAY = ['NEW.W.0001.260417T1700Z-260418T0000Z'];
const WIND = '* WIND...Southwest 15 to 25 mph with gusts up to 35 mph.';
const BLUFFS = 'PARTICULARLY DANGEROUS SITUATION FOR THE RIVER BLUFFS';
const segmentsOf = (product: string) => product.slice(product.indexOf('/O.'));

test(
  "a PDS for a place within a zone keeps the office's words in the product, on the card and in status",
  loosely(async (s) => {
    await fromWorkstation(s, FRIDAY, `...THIS IS A ${BLUFFS} FROM 2 PM TO 5 PM CDT FRIDAY...\n\n${WIND}`);
    expect(flat(await drafts(s, 'update gusts 45'))).toContain('the PDS is still only for THE RIVER BLUFFS');
    await answered(s, 'discard');
    const product = await issues(s, 'update gusts 45');
    expect(product).toContain(`${BLUFFS} FROM 2 PM TO 5 PM`);
    expect(product).toContain('Situation for THE RIVER BLUFFS from 2 PM to 5 PM');
    expect((await answered(s, 'status Dane')).text).toContain(
      'Particularly Dangerous Situation: Fri Apr 17, 2 PM to 5 PM CDT, for THE RIVER BLUFFS',
    );
    await s.wait({ milliseconds: Date.parse('2026-04-17T20:00Z') - s.stage.now });
    expect((await answered(s, 'status Dane')).text).toContain('Situation: until Fri Apr 17, 5 PM CDT');
  }),
);

test(
  'a PDS that the overview gives for a place stays there, with its hours, until it is taken away',
  loosely(async (s) => {
    await fromWorkstation(s, FRIDAY, WIND, `...${BLUFFS}...`);
    const updated = await issues(s, 'update gusts 45');
    expect(updated).toContain(`...${BLUFFS}...`);
    expect(segmentsOf(updated)).not.toMatch(/dangerous situation/i);
    const extended = await issues(s, 'extend until 9pm');
    expect(extended).toContain(`${BLUFFS} FROM NOON TO 7 PM`);
    expect(segmentsOf(extended)).not.toMatch(/dangerous situation/i);
    expect((await answered(s, 'status Dane')).text).toContain('noon to 7 PM CDT, for THE RIVER BLUFFS');
    expect(await issues(s, 'drop pds')).not.toMatch(/dangerous situation/i);
  }),
);

test(
  'a day that is added to a PDS warning gets none, and the card says so',
  loosely(async (s) => {
    expect(flat(await drafts(s, `warning draft Rock today noon-7pm ${WEATHER} not a pds`))).not.toContain(
      'no longer a',
    );
    await answered(s, 'discard');
    await issues(s, `warning draft Dane today noon-7pm ${WEATHER} pds`);
    expect(flat(await drafts(s, 'extend to friday'))).toContain('no PDS in the added hours');
    await answered(s, 'discard');
    expect(await issues(s, 'extend to friday')).toMatch(/DANGEROUS SITUATION FROM NOON[A-Z ]* TO 7 PM/);
    expect((await answered(s, 'status')).text).toContain('It includes a Particularly Dangerous Situation');
    const lines = (await answered(s, 'status Dane')).text.split('\n');
    expect(lines.find((line) => line.includes('Thu Apr 16'))).toContain('Particularly');
    expect(lines.find((line) => line.includes('Fri Apr 17'))).not.toContain('Particularly');
  }),
);

const inDaneAndRock = (s, place) =>
  fromWorkstation(
    {
      stage: s.stage,
      ingest: (text) =>
        s.ingest(text.replace('WIZ063-', 'WIZ063-069-').replace('Z/\n', 'Z/\nDane County Including Madison-Rock-\n')),
    } as typeof s,
    FRIDAY,
    `...THIS IS A PARTICULARLY DANGEROUS SITUATION FOR ${place} FROM 2 PM TO 5 PM CDT FRIDAY...\n\n${WIND}`,
  );

test(
  'a PDS for a county goes when its zone is cancelled',
  loosely(async (s) => {
    await inDaneAndRock(s, 'DANE COUNTY');
    expect((await answered(s, 'status Dane')).text).toContain('Particularly');
    const product = await issues(s, 'cancel Dane');
    expect(product).toContain('/O.CON.');
    expect(product).not.toMatch(/dangerous situation/i);
    expect((await answered(s, 'status')).text).not.toContain('Particularly');
  }),
);

test(
  'cancelling some zones of a PDS for an unknown place brings a caution',
  loosely(async (s) => {
    await inDaneAndRock(s, 'THE RIVER BLUFFS');
    expect(flat(await drafts(s, 'cancel Dane'))).toContain('the PDS for THE RIVER BLUFFS stays on Rock');
  }),
);

test(
  'a PDS for several counties stops naming one that is cancelled',
  loosely(async (s) => {
    await inDaneAndRock(s, 'DANE AND SOUTHERN ROCK COUNTIES');
    expect(flat(await drafts(s, 'cancel Dane'))).toContain('the PDS is now only for SOUTHERN ROCK COUNTY');
    await answered(s, 'discard');
    const product = await issues(s, 'cancel Dane');
    expect(product).toContain('SITUATION FOR SOUTHERN ROCK COUNTY FROM 2 PM');
    expect(product).not.toContain('DANE AND SOUTHERN');
  }),
);
