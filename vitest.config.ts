import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// `npm test` runs "main" alone, since the others are slow, or need a browser, a server or the NWS samples.
const apart = ['changes', 'outages', 'conformance', 'browser', 'wire', 'serve', 'faults', 'simulation'];

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const shared = {
  // Loading the bot takes longer than most files' tests, so each worker loads it once. See test/support/setup.ts.
  isolate: false,
  // With more room for young objects, V8 collects garbage less often.
  execArgv: ['--min-semi-space-size=32', '--max-semi-space-size=64'],
  experimental: { fsModuleCache: true, fsModuleCachePath: here('.cache/vitest') },
  alias: { nock: here('test/support/nock.ts') },
  testTimeout: 60_000,
  hookTimeout: 60_000,
  setupFiles: ['test/support/setup.ts'],
};

export default defineConfig({
  test: {
    // Stories spend some of their time waiting, so even two cores are worth two workers.
    // A project that inherited this would ignore --maxWorkers.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    experimental: shared.experimental,
    coverage: { include: ['src/**/*.{ts,tsx}', 'commands/**/*.ts'], reporter: ['text-summary', 'html'] },
    projects: [
      {
        test: {
          ...shared,
          name: 'main',
          include: ['test/**/*.test.ts'],
          exclude: apart.map((name) => `test/${name}/**`),
        },
      },
      ...apart.map((name) => ({ test: { ...shared, name, include: [`test/${name}/**/*.test.ts`] } })),
    ],
  },
});
