import { vi } from 'vitest';
import { story } from '../support/story.js';

/** Takes the bot out of a channel. */
export const remove = (s, place) => Object.assign(s.team.channel(s.channel(place)), { uninvited: true });
export const invite = (s, place) => s.step(() => s.stage.slack.people.inviteBot(s.stranger.id, s.channel(place)));
export const health = async (s) => (await fetch(`http://127.0.0.1:${s.stage.bot.port}/healthz`)).status;
export const said = (s, place, words) =>
  s.team.messages.filter((m) => m.channel === s.channel(place) && words.test(m.text));

/** A story in which Slack refuses calls, which the bot logs as errors. */
export const outage = (tell, options = {}) =>
  story((s) => {
    vi.spyOn(s.runtime.log, 'error').mockImplementation(() => {});
    return s.prologue(() => tell(s));
  }, options);
