import { test } from 'vitest';
import { loosely } from './loosely.js';
import { issued } from './scenes.js';

test(
  'a county and state that may be two counties gets no all-clear while either has something in effect',
  loosely(async (s) => {
    await issued(s, 'iowa');
    await s.stranger.says('status Crawford, Iowa');
    s.expectDm(s.stranger, 'this is no all-clear', 'as two counties', 'Fire Weather Watch: Iowa (WI)');
    await s.stranger.says('status Crawford, IA');
    s.expectDm(s.stranger, 'Crawford County (IA)');
  }),
);
