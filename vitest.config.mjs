import { defineConfig } from 'vitest/config';

const timeouts = (milliseconds) => ({ testTimeout: milliseconds, hookTimeout: milliseconds });

export default defineConfig({
  test: {
    globalSetup: 'test/support/catalog-image.ts',
    // The default leaves a core free, which on two cores is half.
    maxWorkers: '100%',
    projects: [
      { test: { name: 'product', include: ['test/**/*.test.ts'], exclude: ['test/interop/**'], ...timeouts(120_000) } },
      { test: { name: 'interop', include: ['test/interop/**/*.test.ts'], ...timeouts(600_000) } },
    ],
  },
});
