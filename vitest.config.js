import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 60_000,
    // The terminal tests mostly wait, so more workers than cores still pay.
    maxWorkers: 3,
    // Importing Ink anew for each file would take a quarter of the time.
    isolate: false,
    env: { TZ: 'UTC' },
  },
});
