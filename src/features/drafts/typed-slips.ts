// What to type instead, where a change could not be read.
import type { Verb } from '../../domain/coordination/state.js';
import type { ChangeWords } from '../../domain/event/change-words.js';
import type { Problem } from '../../domain/input/types.js';
import { NAME_THE_REST, THE_REST } from './typed-clauses.js';

/** As in `rh 15 in Sauk, 22 in Dane`. */
const BY_ZONE = /\d%? (?:in|for) [a-z].*\d%? (?:in|for) [a-z]/i;

/** What to type instead, where unread words look like a reason or like another command. */
export function waysOn(verb: Verb, { rest }: ChangeWords, problems: readonly Problem[]): Problem[] {
  const unread = problems.map(({ typed }) => typed).join(' ');
  const message =
    verb === 'cancel'
      ? /\w \w+ \w/.test(unread) && !/\bbecause\b/i.test(rest) && 'If that is your reason, put "because" before it.'
      : /\b(?:drop|remove)\b/i.test(unread) && 'To take a zone out, type /firewx cancel and its name.';
  return message ? [hint(message)] : [];
}

export function hint(message: string): Problem {
  return { field: 'other', message, typed: '', suggestions: [] };
}

/** The answer to a common slip. `zone` is one of the event's, for an example. */
export function slipIn(
  verb: Verb | 'downgrade',
  words: string,
  { namesOnlyZones, zone, weekdays }: { namesOnlyZones: boolean; zone: string; weekdays: string[] },
): string | undefined {
  const swaps = !/\d/.test(words) && /\b(?:should|instead|not)\b/i.test(words);
  if (THE_REST.test(words)) return NAME_THE_REST;
  if (verb === 'cancel' && /\bper [a-z]/i.test(words))
    return 'Put "because" before your reason, as in /firewx cancel because the fuels are wet. Name any zones before it.';
  if (verb === 'cancel')
    return /\b(?:after|at|by|from|before|until) \d{1,2}\s*$/i.test(words)
      ? 'A cancellation takes all the hours. To end it early, use /firewx extend, as in "extend until 6pm", with the zones if it is for only some.'
      : undefined;
  if (verb === 'correct' && swaps && namesOnlyZones)
    return 'A correction cannot change zones. Type /firewx add and the right zone, then /firewx cancel and the wrong one.';
  if (
    weekdays.length > 1 &&
    /\b(?:instead of|rather than|not) (?:on )?(?:to[dm]|mon|tue|wed|thu|fri|sat|sun)/i.test(words)
  )
    return 'To move an event to another day, add the new day with /firewx extend. Once that is issued, type /firewx cancel and the old day.';
  if (/\b(?:should (?:be|read)|instead of|not [nsew]{1,3})\b/i.test(words))
    return `Give only what is right, and leave the old value out, as in /firewx ${verb} ${verb === 'extend' ? 'until 9pm' : 'wind NW 15-25'}.`;
  return verb === 'update' && BY_ZONE.test(words)
    ? `Where zones get different figures, type one command for each, as in /firewx update rh 15 in ${zone}.`
    : undefined;
}
