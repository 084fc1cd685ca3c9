// The office's words that a change has taken out of a bullet. The texts are compared, so no way of losing them is missed.

import { unique } from '../../base/lists.js';
import type { Part } from '../coordination/state.js';
import { dated, isScope, weekdaysAhead } from '../product/day-bullets.js';
import { isWithdrawn } from '../product/ledger.js';
import { countFigures, sentencesIn, withoutDayNames, wordsOn } from '../product/passages.js';
import type { LedgerEntry, Product } from '../product/types.js';
import { subjectOf } from '../product/write/group.js';
import { textOfKind } from '../product/write/kinds.js';
import { weatherBullets } from '../product/write/weather.js';

/** Words that only frame a figure, and so change with it. */
const FRAME = new Set(
  `a and are around as at be between chance degrees for from gust gusting gusts high highs humidity in less low lower mid
  middle more mph near of on or over percent rh s teens than the to under up upper will wind winds with`.split(/\s+/),
);
const COMPASS = /^(?:(?:north|south|east|west)+(?:erly)?|[nsew]{1,3}|variable)$/;

function wordsIn(text: string): string[] {
  const words: string[] =
    withoutDayNames(text)
      .toLowerCase()
      .match(/\p{L}+/gu) ?? [];
  // One direction may take the place of another.
  return words.filter((word) => !FRAME.has(word)).map((word) => (COMPASS.test(word) ? 'north' : word));
}

function figureCount(text: string): number {
  return countFigures(text.replace(/(?<=between \d+) and |s to [a-z ]*(?=\d0s)/gi, ' to '));
}

/** The sentences of one day's old words that have lost a word, or a figure that no new one stands for. */
export function sentencesLost(old: string, text: string): string[] {
  const kept = wordsIn(text);
  const hasFewer = figureCount(text) < figureCount(old);
  return sentencesIn(old).filter(
    (words) =>
      !text.includes(words) &&
      (wordsIn(words).some((word) => !kept.includes(word)) || (hasFewer && countFigures(words) > 0)),
  );
}

/** What `product` no longer says in a bullet, on the days that it has. A bullet that was typed anew is the forecaster's own doing. */
export function removedFrom(
  { segments, issued }: Product,
  part: Part,
  entries: readonly LedgerEntry[],
): { label: string; words: string }[] {
  if (!part.was) return [];
  const { timeZone } = part.was;
  const typed = part.words.bullets?.map(subjectOf) ?? [];
  // What the bot itself writes for a cause goes with that cause.
  const stock = weatherBullets({ causes: part.was.weather.causes }).map(({ text }) => text);
  return part.zones.flatMap((zone) => {
    const segment = segments.find(({ zones, vtec }) => zones.includes(zone) && !vtec.every(isWithdrawn));
    const own = entries.filter((entry) => entry.zone === zone && !isWithdrawn(entry) && entry.end > issued);
    const periods = (segment?.vtec ?? []).flatMap((line) =>
      isWithdrawn(line) || line.action === 'EXP' || line.end === null
        ? []
        : { start: line.start ?? issued, end: line.end },
    );
    const days = unique(periods.flatMap((period) => weekdaysAhead(period, issued, timeZone)));
    return days.flatMap((day) => {
      const last = own.findLast((entry) => weekdaysAhead(entry, issued, timeZone).includes(day));
      if (!segment || !last) return [];
      return last.bullets
        .filter((bullet) => !isScope(bullet) && !typed.includes(subjectOf(bullet)) && !stock.includes(bullet.text))
        .flatMap((bullet) => {
          const heirs = segment.bullets.filter((other) => subjectOf(other) === subjectOf(bullet));
          const text = dated(heirs.map((heir) => heir.text).join(' '), issued, timeZone);
          const old = dated(textOfKind(last.significance, bullet.text), last.issued, timeZone);
          const lost = sentencesLost(wordsOn(day, old), wordsOn(day, text));
          return lost.map((words) => ({ label: bullet.label, words }));
        });
    });
  });
}
