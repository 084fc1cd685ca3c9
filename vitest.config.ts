import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// `npm test` runs "main" alone, since the others need a browser, an XMPP server or the NWS samples.
const apart = ['conformance', 'browser', 'wire', 'faults'];

export default defineConfig({
  test: {
    // Stories spend much of their time waiting, so even two cores are worth two workers.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 60_000,
    hookTimeout: 60_000,
    setupFiles: ['test/support/loopback-only.ts'],
    projects: [
      {
        extends: true,
        test: { name: 'main', include: ['test/**/*.test.ts'], exclude: apart.map((name) => `test/${name}/**`) },
      },
      ...apart.map((name) => ({ extends: true as const, test: { name, include: [`test/${name}/**/*.test.ts`] } })),
    ],
  },
});
