import { defineConfig } from 'vitest/config';

// `npm test` runs "main" alone, since the others need a browser or the NWS samples.
const apart = ['conformance', 'browser'];

export default defineConfig({
  test: {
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
