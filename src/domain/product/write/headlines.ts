import { unique } from '../../../base/lists.js';
import { local } from '../../../base/time.js';
import { HEADLINE_NAMES, type Significance } from '../types.js';
import { isFresh, isLive, meets, sortedBy, type VtecLine, warningFirst } from './line.js';
import { inHeadlineOrder } from './order.js';
import { clockPhrase, timePhrase, type Viewpoint } from './phrases.js';

function nameOf({ significance }: VtecLine, test: boolean): string {
  return `${test ? 'Test ' : ''}${HEADLINE_NAMES[significance]}`;
}

/** A cancellation goes unsaid when the zone keeps the same kind of event at or beside those times, unless one under way is put off to a later day. */
function spoken(lines: readonly VtecLine[], from: Viewpoint): VtecLine[] {
  const isPutOff = (old: VtecLine, line: VtecLine): boolean =>
    old.start <= from.issued && line.action === 'NEW' && dayOf(line, from) !== 'today';
  const isReplaced = (old: VtecLine): boolean =>
    lines.some(
      (line) => isLive(line) && line.significance === old.significance && meets(line, old) && !isPutOff(old, line),
    );
  return lines.filter((line) => line.action !== 'CAN' || !isReplaced(line));
}

/** `remains in effect until 8 PM MDT this evening` */
function standing(line: VtecLine, from: Viewpoint): string {
  if (line.action === 'CAN') return 'is cancelled';
  if (line.action === 'EXP') {
    return line.end <= from.issued ? 'has expired' : `will expire at ${clockPhrase(line.end, 'end', from)}`;
  }
  const opening = line.action === 'CON' ? 'remains ' : line.action === 'EXT' ? 'now ' : '';
  return `${opening}in effect ${timePhrase(line, from)}`;
}

/** The lines that get a headline, in the headlines' order. */
export function headlined(lines: readonly VtecLine[], from: Viewpoint): VtecLine[] {
  // "Has expired" would tell the public that a warning is over while its successor is in effect.
  const isRenewed = (old: VtecLine): boolean =>
    old.action === 'EXP' &&
    lines.some((line) => isLive(line) && line.significance === old.significance && line.start <= from.issued);
  const shown = spoken(lines, from).filter((line) => line.action !== 'UPG' && !isRenewed(line));
  return inHeadlineOrder(shown, from.issued);
}

function dayOf({ start }: VtecLine, { issued, timeZones: [timeZone] }: Viewpoint): string {
  const day = local(Math.max(start, issued), timeZone);
  return day.hasSame(local(issued, timeZone), 'day') ? 'today' : day.toFormat('cccc');
}

/** Without their ellipses. `causesOf` gives the reason and the area, each of which follows a FOR. */
export function headlinesOf(
  lines: readonly VtecLine[],
  causesOf: (line: VtecLine) => string[],
  from: Viewpoint,
  test: boolean,
): string[] {
  // The formatter gives a cancellation no time. Under a headline that remains, it would read as the end of that one.
  const wordsFor = (line: VtecLine): string[] => {
    const day = dayOf(line, from);
    const staying = lines.filter(isLive);
    const alike = staying.filter((other) => other.significance === line.significance);
    const beside = alike.length > 0 ? alike : staying;
    const isOneDay = line.action === 'CAN' && beside.length > 0 && beside.every((other) => dayOf(other, from) !== day);
    return isOneDay ? [day, ...causesOf(line).slice(-1)] : causesOf(line);
  };
  const suffix = (line: VtecLine): string[] =>
    wordsFor(line)
      .filter(Boolean)
      .map((words) => ` for ${words}`);
  const headline = (line: VtecLine): string =>
    `${nameOf(line, test)} ${standing(line, from)}${suffix(line).join('')}${test ? ' TEST' : ''}`.toUpperCase();
  return unique(headlined(lines, from).map(headline));
}

function remains(significance: Significance, lines: readonly VtecLine[]): boolean {
  return lines.some((line) => isLive(line) && line.significance === significance);
}

/** Beside another of its kind that goes on, an event that ends is told apart by its day. */
function endedName(line: VtecLine, lines: readonly VtecLine[], from: Viewpoint, test: boolean): string {
  const name = nameOf(line, test);
  return remains(line.significance, lines) ? `${name} for ${dayOf(line, from)}` : name;
}

/** Says which event has expired, where another of its kind goes on. */
export function expiryOf(lines: readonly VtecLine[], from: Viewpoint, test: boolean): string {
  return lines
    .filter((line) => line.action === 'EXP' && line.end <= from.issued && remains(line.significance, lines))
    .map((line) => `Only the earlier ${nameOf(line, test)} has ended, at ${clockPhrase(line.end, 'end', from)}.`)
    .join(' ');
}

export function attributionOf(lines: readonly VtecLine[], city: string, from: Viewpoint, test: boolean): string {
  const ordered = sortedBy(spoken(lines, from), (line) => [warningFirst(line), line.start]);
  const office = `The National Weather Service in ${city}`;
  const fresh = ordered.filter(isFresh);
  const issued = fresh.map((line, index) => {
    const [name, phrase] = [nameOf(line, test), timePhrase(line, from)];
    if (index === 0) return `${office} has issued a ${name}, which is in effect ${phrase}.`;
    if (index > 1) return `In addition...a ${name} has been issued. This ${name} is in effect ${phrase}.`;
    if (line.significance === fresh[0]?.significance) return `A ${name} has also been issued ${phrase}.`;
    return `A ${name} has also been issued. This ${name} is in effect ${phrase}.`;
  });
  const ended = (action: VtecLine['action']): string[] =>
    unique(ordered.filter((line) => line.action === action).map((line) => endedName(line, lines, from, test)));
  const cancelled = ended('CAN').map((name, index) =>
    index + fresh.length === 0 ? `${office} has cancelled the ${name}.` : `The ${name} has been cancelled.`,
  );
  const upgraded = ended('UPG').map((name) =>
    remains('A', lines) ? `The warning replaces the ${name}.` : `The ${name} is no longer in effect.`,
  );
  return [...issued, ...cancelled, ...upgraded].join(' ');
}
