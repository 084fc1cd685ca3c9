// A change keeps what it did not name. Each final text is compared with what is in effect, zone by zone.
import { DateTime } from 'luxon';
import type { Figure, Look, Named, Post, Rule } from './journal.js';
import { areaAsked, finalTexts, hoursText, overlap } from './reading.js';
import { inEffect, isEnding, type Line, linesIn, sameEvent, sameHours } from './vtec.js';

/** Each with its bullet's label, and how it is written there. */
const FIGURES: Record<Figure, [string, RegExp]> = {
  wind: ['WIND', /(\d+) mph/],
  gusts: ['WIND', /gusts up to (\d+)/],
  humidity: ['HUMIDITY', /(\d+) percent/],
  temperature: ['TEMPERATURE', /(\d+)/],
};
/** An office's own words, which no simulated change names. */
const OWN_WORDS: [string, RegExp] = ['IMPACTS', /(quill\w+)/];
const PDS: [string, RegExp] = ['', /(PARTICULARLY DANGEROUS SITUATION)/];

/** A bullet that covers a watch and a warning, or several days, has a sentence for each. */
function found([label, pattern]: [string, RegExp], { words, kind }: Line, day: string): string | undefined {
  const text = words.replace(/\s+/g, ' ');
  const whole = label ? (text.split(' * ').find((one) => one.split('...')[0]?.includes(label)) ?? '') : text;
  const kinds = label ? whole.split(/(?=For the (?:watch|warning):)/) : [];
  const bullet = kinds.find((one) => one.startsWith(`For the ${kind === 'A' ? 'watch' : 'warning'}:`)) ?? whole;
  const days = label ? bullet.split(/(?=\b[A-Z]\w+day:)/) : [];
  return pattern.exec(days.find((one) => one.startsWith(day)) ?? bullet)?.[1];
}

function compare({ journal, now, expect }: Look, draft: number, line: Line, was: Line, named: Named | undefined): void {
  const about = (): string => `Draft ${draft}, in ${line.zone},`;
  if (!named?.also.has('times')) {
    expect(sameHours(line, was, now), () => `${about()} moves ${hoursText(was)} to ${hoursText(line)} unasked.`);
  }
  const timeZone = journal.places.find(({ code }) => code === line.zone)?.timeZone;
  const day = DateTime.fromMillis(line.end - 1, { zone: timeZone, locale: 'en-US' }).toFormat('cccc');
  const kept: [string, [string, RegExp]][] = [...Object.entries(FIGURES), ['impacts', OWN_WORDS]];
  if (was.kind === 'W' && !named?.also.has('pds')) kept.push(['PDS', PDS]);
  for (const [name, pattern] of kept) {
    const wanted = named?.figures[name as Figure]?.toString() ?? found(pattern, was, day);
    const given = found(pattern, line, day);
    expect(given === wanted, () => `${about()} has ${name} as ${given ?? 'nothing'}, and not ${wanted ?? 'nothing'}.`);
  }
}

export const changes: Rule = () => {
  const checked = new WeakSet<Post>();
  return (look): void => {
    const { journal, now, expect } = look;
    for (const { post, draft, text } of finalTexts(journal.showing)) {
      if (checked.has(post)) continue;
      checked.add(post);
      const lines = linesIn(text).filter(({ end }) => end > now);
      const before = inEffect([...journal.issued, ...journal.unsettled], now);
      const all = journal.named.find((one) => one.draft === draft && one.office === lines[0]?.office);
      // A zone that is not cleared, or that another product has seen to, is only restated.
      const cleared = areaAsked(post.text, journal.places);
      for (const line of all ? lines : []) {
        const named = all?.zones.has(line.zone) && cleared.has(line.zone) ? all : undefined;
        const own = before.find((old) => sameEvent(old, line));
        if (named && !named.isChange) continue;
        if (isEnding(line)) {
          const isAsked = named !== undefined && (named.also.has('ending') || named.also.has('times'));
          expect(!own || line.action === 'EXP' || isAsked, () => `Draft ${draft} ends ${line.zone} unasked.`);
          continue;
        }
        const upgraded = lines.find((other) => other.zone === line.zone && other.action === 'UPG');
        const was = own ?? before.find((old) => upgraded && sameEvent(old, upgraded) && overlap(old, line));
        // A zone may have another day's headline, which the change is not about.
        const isAside = before.filter(({ zone }) => zone === line.zone).length > 1;
        // Hours that the change is not for, such as another day's watch, keep their own figures.
        const isLeftOver = cleared.get(line.zone)?.every((hours) => !overlap(hours, line));
        const meant = named && isLeftOver ? { ...named, figures: {} } : named;
        if (was && !(named && isAside)) compare(look, draft, line, was, meant);
        if (!was && !named) expect(false, () => `Draft ${draft} adds ${line.zone} unasked.`);
      }
    }
  };
};
