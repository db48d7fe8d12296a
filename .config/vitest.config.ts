import { defineConfig } from 'vitest/config';

const project = (name, timeout) => ({
  test: {
    name,
    include: [`tests/${name}/**/*.test.ts`],
    testTimeout: timeout,
    hookTimeout: timeout,
  },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    coverage: { include: ['{app,sw}/**/*.ts'], reporter: ['text-summary', 'html'] },
    projects: [project('unit', 120_000), project('install', 900_000)],
  },
});
