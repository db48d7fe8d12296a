import { defineConfig } from 'vitest/config';

const project = (name, timeout) => ({
  test: {
    name,
    include: [`tests/${name}/**/*.test.ts`],
    testTimeout: timeout,
    // For tests marked as concurrent, which each drive a browser.
    maxConcurrency: 2,
    hookTimeout: timeout,
  },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    coverage: { include: ['{app,sw}/**/*.ts'], reporter: ['text-summary', 'html'] },
    projects: [
      project('unit', 120_000),
      project('schedules', 300_000),
      project('audit', 300_000),
      project('install', 900_000),
    ],
  },
});
