// The end-to-end tests, which start the built commands many times over. `npm run test:e2e` runs them, and `npm test` does not.
import { defineConfig } from 'vitest/config';
import base from './vitest.config.js';

export default defineConfig({ ...base, test: { ...base.test, include: ['test/e2e/**/*.test.ts'], exclude: [] } });
