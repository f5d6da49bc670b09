// The tests that need a browser. `npm run test:page` runs them, and `npm test` does not.
import { defineConfig } from 'vitest/config';
import base from './vitest.config.js';

export default defineConfig({
  ...base,
  test: {
    ...base.test,
    include: ['test/web/**/*.test.ts'],
    exclude: [],
    // Each worker has a browser, which keeps more than one core busy.
    maxWorkers: 2,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000, interval: 20 } },
  },
});
