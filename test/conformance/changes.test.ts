// Every real watch and warning goes through each kind of change. The texts before and after are compared by a reader
// of this file's own, which shares no code with the product's.

import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { DateTime } from 'luxon';
import { expect, test } from 'vitest';
import { groupBy } from '../../src/base/lists.js';
import { HOUR, MINUTE } from '../../src/base/time.js';
import { lintProduct } from '../../src/domain/lint/index.js';
import { inEffect, ledgerFrom } from '../../src/domain/product/ledger.js';
import { readProduct } from '../../src/domain/product/read/index.js';
import { loadWorkspace } from '../../src/platform/config/load.js';
import { changed } from '../domain/event/change-desk.js';
import { samplePath } from './samples.js';

const { atlas, allOffices: offices } = loadWorkspace();
const files = readdirSync(samplePath(), { recursive: true }).filter((file) => /RFW\w+\.txt$/.test(file));

const DAY = /\b(?:mon|tues|wednes|thurs|fri|satur|sun)day\b/;
const LINKS = new RegExp(`${DAY.source}|\\b(?:for|on|then|and|from|around|as low as|up to|at or below)\\b`, 'g');
const GUSTS = /(?<=gust\D*)\d+(?: to \d+)?/;
const HUMIDITY = /\d+(?:(?: to |-)\d+)?(?= percent)/;

/** A zone's clauses, each with its bullet's label and the day that it is about, if any. */
function clausesFor({ segments, issued }, zone: string, timeZone: string) {
  const today = DateTime.fromMillis(issued, { zone: timeZone }).toFormat('cccc').toLowerCase();
  const segment = segments.findLast(({ zones }) => zones.includes(zone));
  const body = segment.text.toLowerCase().split(/^precautionary|^&&/m)[0];
  const isHeaded = /^for \w+day:$/m.test(body);
  // Figures under a timing for one of a segment's two days are that day's alone.
  const timed = segment.vtec.length > 1 && /^\* timing\.{3}\d[^*,]*? (\w+day)\.\s*\*/m.exec(body)?.[1];
  let heading = isHeaded ? today : undefined;
  return body
    .split(/^(?=\* |for \w+day:$)/m)
    .slice(1)
    .flatMap((item) => {
      if (!item.startsWith('*')) heading = DAY.exec(item)[0];
      const [, label, words] = /^\* (.*?)\.{3}(.*)/.exec(item.replace(/\s+/g, ' ').replace(/\btoday\b/g, today)) ?? [];
      if (!words || /area|timing/.test(label)) return [];
      let above = heading ?? (timed && /\d/.test(words) ? timed : undefined);
      return words.split(/(?<=[^.]\.) |, then |(?<=day(?: afternoon)?) and (?=\d)/).map((clause) => {
        const [day] = DAY.exec(clause) ?? [];
        if (/^(?:for |on )?\w+day\b/.test(clause)) above = day;
        return { label, clause, day: day ?? above };
      });
    });
}

/** By label, the words that hold for a day. */
function saidOn(clauses, day: string) {
  const said = {};
  for (const { label, clause } of clauses.filter((one) => !one.day || one.day === day))
    said[label] = `${said[label] ?? ''} ${clause}`;
  return said;
}

const bare = (said) =>
  Object.fromEntries(
    Object.entries(said).map(([label, words]: [string, string]) => [
      label,
      words
        .replace(LINKS, '')
        .match(/[a-z]+|\d+/g)
        ?.join(' '),
    ]),
  );

/** The weekdays of some hours, of which those before 6 AM count with the night before. */
function daysOf({ start, end }, now: number, timeZone: string): string[] {
  const times = [end - 1 - 6 * HOUR];
  for (let time = Math.max(start, now); time < end; time += 24 * HOUR) times.push(time - 6 * HOUR);
  return [
    ...new Set(times.map((time) => DateTime.fromMillis(time, { zone: timeZone }).toFormat('cccc').toLowerCase())),
  ];
}

const CHANGES = [
  { typed: 'upgrade', only: 'A', isPartial: true },
  { typed: 'upgrade', only: 'A' },
  { typed: 'extend by 1 hour' },
  { typed: 'update gusts 99', label: /wind/, figure: GUSTS, to: '99' },
  { typed: 'update rh 2', label: /humidity/, figure: HUMIDITY, to: '2' },
  { typed: 'cancel', isPartial: true },
];

const counts = { written: 0, asked: [] };

test.each(files)('%s loses nothing that a change does not name', (file) => {
  const text = readFileSync(samplePath(file), 'utf8');
  const product = readProduct(text, Date.parse('2026-01-01T00:00Z'));
  const { timeZone } = offices.get(product.office);
  const ledger = ledgerFrom([product]);
  const ends = inEffect(ledger, product.issued).map(({ end }) => end);
  // Soon after it was issued, and again once its first event has ended.
  for (const now of [product.issued + 10 * MINUTE, Math.min(...ends, product.issued + 99 * HOUR) + 5 * HOUR]) {
    const live = inEffect(ledger, now + HOUR);
    for (const [, entries] of groupBy(live, ({ significance, etn }) => significance + etn)) {
      const { significance, etn, start, end } = entries[0];
      for (const { typed, only = significance, isPartial, label, figure, to } of CHANGES) {
        if (only !== significance) continue;
        const alike = entries.filter((entry) => label || (entry.start === start && entry.end === end));
        const zones = alike.slice(0, isPartial ? 1 : undefined).map(({ zone }) => zone);
        const title = `${basename(file)} ${significance}${etn} ${typed}`;
        let after: string;
        try {
          after = changed([text], now, { significance, etn }, typed, zones);
        } catch (error) {
          expect(error.message, title).toContain('not clear which of its figures');
          counts.asked.push(title);
          continue;
        }
        counts.written++;
        expect.soft(lintProduct(after, { now, atlas, offices }), title).toEqual([]);
        const written = readProduct(after, now);
        // The first and last zones of each segment, before and after, stand for the rest.
        const sample = [...product.segments, ...written.segments].flatMap((one) => [one.zones[0], one.zones.at(-1)]);
        for (const zone of new Set(sample)) {
          const isNamed = (entry) => zones.includes(zone) && entries.includes(entry);
          const left = live.filter((entry) => entry.zone === zone && !(typed === 'cancel' && isNamed(entry)));
          if (left.length === 0) continue;
          const [was, is] = [clausesFor(product, zone, timeZone), clausesFor(written, zone, timeZone)];
          const ahead = left.flatMap((entry) => daysOf(entry, now, timeZone).map((day) => ({ day, entry })));
          for (const { day, entry } of ahead) {
            const [should, said] = [saidOn(was, day), saidOn(is, day)];
            const name = label && isNamed(entry) && Object.keys(said).find((one) => label.test(one));
            if (name && figure.test(should[name] ?? '')) should[name] = should[name].replace(figure, to);
            else if (name) {
              // The figure is new to the bullet, whose own figures must all still be there.
              expect.soft(said[name].match(/\d+/g), title).toEqual([...(should[name]?.match(/\d+/g) ?? []), to]);
              should[name] = said[name];
            }
            expect.soft(bare(said), `${title}: ${zone} on ${day}`).toEqual(bare(should));
          }
          const stale = is.filter(
            ({ day, clause }) => day && /\d/.test(clause) && !ahead.some((one) => one.day === day),
          );
          expect.soft(stale, `${title}: ${zone}`).toEqual([]);
        }
      }
    }
  }
});

test('a change is asked about only where a bullet gives the figure for two kinds of terrain', () => {
  expect(counts.written).toBeGreaterThan(300);
  expect([...new Set(counts.asked)].sort()).toEqual([
    'RFWEPZ_202503170949.txt W9 update rh 2',
    'RFWMAF_202503170804.txt A9 update gusts 99',
  ]);
});
