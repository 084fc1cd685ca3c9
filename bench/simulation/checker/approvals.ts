// Nothing is cleared beyond what was approved. Who must approve is written here from the operating plans, not their files.
import { type Answer, HOUR, type Hours, type Journal, type Look, type Place, type Rule } from './journal.js';
import { daysOf, finalTexts, hoursText, without } from './reading.js';
import { isEnding, type Line, lastLines, linesIn, sameEvent, sameHours, segmentsIn, zonesIn } from './vtec.js';

type Occasion = 'headline' | 'upgrade' | 'statement';

interface Need {
  /** All the parties in any one of these lists. */
  anyOf: string[][];
  as: Answer['as'];
  mayGoAhead: boolean;
}

const NATIONAL_FOREST = ['002', '003', '005', '008', '009', '010', '011', '012', '017', '019', '021'];

function contacts(mayGoAhead: boolean, ...anyOf: string[]): Need {
  return { anyOf: anyOf.map((all) => all.split(' + ')), as: 'contact', mayGoAhead };
}

function needOf(place: Place, occasion: Occasion, journal: Journal): Need | undefined {
  const offices: Need = { anyOf: [journal.neighbours(place)], as: 'office', mayGoAhead: true };
  const albany = (...anyOf: string[]): Need | undefined =>
    occasion === 'headline' ? contacts(true, ...anyOf) : undefined;
  switch (place.code.slice(0, 2)) {
    case 'WI':
      if (occasion === 'headline') return contacts(false, 'wisconsin.wdnr.1', 'wisconsin.wdnr.2', 'wisconsin.eacc');
      return occasion === 'upgrade' ? offices : undefined;
    case 'NY':
      return albany('albany.ny.1', 'albany.ny.2', 'albany.ny.dispatch');
    case 'VT':
      return albany('BTV', 'albany.vt');
    case 'MA':
      return albany('BOX', 'albany.ma');
    case 'CT':
      return albany('BOX', 'albany.ct');
    case 'VA':
      return contacts(true, 'virginia.vicc', 'virginia.federal + virginia.forestry');
    case 'MS':
      if (occasion === 'statement') return contacts(false, 'mississippi.forestry', 'mississippi.federal');
      return contacts(false, 'mississippi.forestry + mississippi.federal');
    default:
      return occasion === 'statement' ? undefined : offices;
  }
}

function byPerson(answers: Answer[]): Answer[][] {
  return [...new Set(answers.map(({ person }) => person))].map((one) => answers.filter(({ person }) => person === one));
}

/** What a party's word on a zone now is: each holder's answers, since the last that replaced all before. */
function standingAnswers(answers: Answer[], party: string, zone: string): Answer[] {
  return byPerson(answers.filter((answer) => answer.party === party)).flatMap((own) =>
    own.slice(
      Math.max(
        own.findLastIndex(({ replaces }) => replaces.includes(zone)),
        0,
      ),
    ),
  );
}

function covers(grants: (Hours[] | undefined)[], wanted: Hours[]): boolean {
  const given = grants.filter((hours) => hours !== undefined);
  return given.length > 0 && without(wanted, given.flat()).length === 0;
}

/** Asking for time takes back a no, but that alone clears nothing: someone must decide afterwards, at `decided`. */
function objectors(answers: Answer[], zone: string, decided: number): string[] {
  return [...new Set(answers.map(({ party }) => party))].filter((party) => {
    // The stand-in is outranked by those whom it stands in for.
    if (party === 'wisconsin.eacc') return false;
    if (party.includes('usfs') && !NATIONAL_FOREST.includes(zone.slice(3))) return false;
    const own = answers.filter((answer) => answer.party === party);
    const last = own.findLast(({ grants, refuses }) => grants.has(zone) || refuses.includes(zone));
    if (!last?.refuses.includes(zone)) return false;
    return !own.some(({ at, replaces }) => replaces.includes(zone) && last.at < at && at < decided);
  });
}

function checkZone({ journal, expect }: Look, draft: number, place: Place, occasion: Occasion, wanted: Hours[]): void {
  const need = needOf(place, occasion, journal);
  if (!need) return;
  const { code } = place;
  const answers = journal.answers.filter((answer) => answer.draft === draft && answer.as === need.as);
  const agrees = (party: string): boolean =>
    (need.as === 'office' && journal.authors.get(draft)?.has(party)) ||
    covers(
      standingAnswers(answers, party, code).map(({ grants }) => grants.get(code)),
      wanted,
    );
  const aheads = journal.goAheads.filter((one) => one.draft === draft && one.area.has(code));
  const decisions = [...aheads, ...answers.filter(({ grants }) => grants.has(code))].map(({ at }) => at);
  const what = (): string => `Draft ${draft} is cleared for ${place.name} (${wanted.map(hoursText).join(', ')})`;
  expect(
    need.anyOf.some((all) => all.every(agrees)) ||
      (need.mayGoAhead &&
        covers(
          aheads.map(({ area }) => area.get(code)),
          wanted,
        )),
    () => `${what()} without ${need.anyOf.map((all) => all.join(' and ')).join(', or ')}.`,
  );
  const against = need.as === 'contact' ? objectors(answers, code, Math.max(...decisions)) : [];
  expect(against.length === 0, () => `${what()} against the word of ${against.join(' and ')}.`);
}

/** What a product does in one zone, and the hours that it adds there. Undefined if it only restates it. */
function moveIn(lines: Line[], lately: Line[], place: Place, now: number): [Occasion, Hours[]] | undefined {
  const before = lately.filter((line) => line.end > now && !isEnding(line));
  const moved = lines.filter((line) =>
    isEnding(line)
      ? line.action === 'CAN' && before.some((old) => sameEvent(old, line))
      : !before.some((old) => sameEvent(old, line) && sameHours(old, line, now)),
  );
  if (moved.length === 0) return undefined;
  const added = (kind: string): Hours[] =>
    without(
      moved.filter((line) => line.kind === kind && !isEnding(line)),
      [{ start: 0, end: now }, ...before.filter((old) => old.kind === kind || kind === 'A')],
    );
  const days = (all: Hours[]): string[] =>
    all.flatMap(({ start, end }) => daysOf({ start: Math.min(Math.max(start, now), end - 1), end }, place.timeZone));
  // An upgrade goes by the watch's days, so it is still one if the watch has run out earlier that day.
  const watched = days(lately.filter(({ kind }) => kind === 'A'));
  const warned = added('W');
  const isUpgrade = warned.length > 0 && days(warned).every((day) => watched.includes(day));
  return [isUpgrade ? 'upgrade' : 'headline', [...warned, ...added('A')]];
}

export const approvals: Rule =
  () =>
  (look): void => {
    const { journal, now } = look;
    for (const { draft, text } of finalTexts(journal.showing)) {
      const lines = linesIn(text).filter(({ end }) => end > now);
      const last = lastLines([...journal.issued, ...journal.unsettled], now - 12 * HOUR);
      const lately = last.filter((line) => line.action === 'EXP' || !isEnding(line));
      const stated = /^SPS/m.test(text) ? segmentsIn(text).flatMap(zonesIn) : [];
      for (const place of journal.places) {
        const here = (all: Line[]): Line[] => all.filter(({ zone }) => zone === place.code);
        const move = moveIn(here(lines), here(lately), place, now);
        if (move) checkZone(look, draft, place, ...move);
        if (stated.includes(place.code)) checkZone(look, draft, place, 'statement', []);
      }
    }
  };
