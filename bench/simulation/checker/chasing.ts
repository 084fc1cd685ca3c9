// Nothing waits past its start unchased.
import { HOUR, type Journal, MINUTE, type Post, type Rule } from './journal.js';
import { areaIn, hoursText } from './reading.js';
import { inEffect } from './vtec.js';

/** The reminders come closer together as the weather nears, and are never this far apart at its start. */
const LONGEST_SILENCE = HOUR;
/** A watch that is issued later than this before its start has just been decided. */
const FRESH = 12 * HOUR;

function isWaiting(journal: Journal, { draft, buttons, isCard }: Post): boolean {
  if (!isCard) return false;
  if (buttons.includes('Mark issued')) return true;
  // A draft that a contact has refused waits for nothing.
  const isRefused = journal.answers.some(
    (one) => one.draft === draft && one.as === 'contact' && one.refuses.length > 0,
  );
  return buttons.includes('Discard') && !isRefused;
}

/** The first hour that a card adds or takes away, or else its first hour. */
function onsetOf({ places, issued }: Journal, { text }: Post, now: number): number {
  const kind = /Red Flag Warning|Fire Weather Watch/.exec(text)?.[0] === 'Red Flag Warning' ? 'W' : 'A';
  const held = inEffect(issued, now).filter((line) => line.kind === kind);
  const onsets = [...areaIn(text, places)].map(([zone, all]) => {
    const changes = all.flatMap(({ start, end }) => {
      const old = held.find((line) => line.zone === zone && line.start < end && line.end > start);
      if (!old) return start;
      if (Math.max(old.start, now) !== Math.max(start, now)) return Math.min(old.start, start);
      return old.end === end ? [] : Math.min(old.end, end);
    });
    return Math.min(...(changes.length > 0 ? changes : all.map(({ start }) => start)));
  });
  return Math.min(...onsets);
}

const starts = new WeakMap<Post, number>();

/** The open drafts whose weather is still ahead, once for each card. */
export function waitingDrafts(journal: Journal, now: number): { draft: number; start: number }[] {
  return [...journal.showing.values()].flatMap((post) => {
    if (!post.draft || !isWaiting(journal, post)) return [];
    const start = starts.get(post) ?? onsetOf(journal, post, now);
    starts.set(post, start);
    return start > now ? { draft: post.draft, start } : [];
  });
}

export const chasing: Rule = () => {
  let waiting: ReturnType<typeof waitingDrafts> = [];
  let lastLook = 0;

  return (look): void => {
    const { journal, now, expect } = look;
    const desks = [...journal.desks.values()];
    const pings = (since: number): Post[] =>
      journal.posted.filter(({ at, notifies, channel }) => at >= since && notifies && desks.includes(channel));
    for (const { draft, start } of waiting) {
      const since = start - LONGEST_SILENCE;
      if (start > now || (journal.attended.get(draft) ?? 0) >= since) continue;
      // It was closed while an outage kept the checker from looking.
      const isOpen = [...journal.showing.values()].some((post) => post.draft === draft && isWaiting(journal, post));
      if (!isOpen && (journal.attended.get(draft) ?? 0) >= lastLook) continue;
      // Another product may have seen to its zones.
      if (journal.issued.some(({ at }) => at >= lastLook)) continue;
      expect(
        pings(since).some((post) => post.draft === draft),
        () =>
          `Draft ${draft} was open at its start, and nobody was chased in ${hoursText({ start: since, end: now })}.`,
      );
    }
    for (const { kind, start, office, zone, issued } of inEffect(journal.issued, lastLook)) {
      if (kind !== 'A' || start <= lastLook || start > now || issued > start - FRESH) continue;
      expect(
        pings(issued + MINUTE).some(({ buttons, draft }) => buttons.includes('Upgrade') || draft !== undefined),
        () => `${office}'s watch for ${zone} began, and nobody had been asked to upgrade or cancel it.`,
      );
    }
    lastLook = now;
    waiting = waitingDrafts(journal, now);
  };
};
