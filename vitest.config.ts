import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/install/**'],
          setupFiles: ['test/support/arena.ts'],
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      { test: { name: 'install', include: ['test/install/*.test.ts'], testTimeout: 900_000, hookTimeout: 900_000 } },
    ],
  },
});
