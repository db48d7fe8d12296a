import { defineConfig } from '@playwright/test';
import { launchOptions } from '../tests/support/browser.ts';

/** Long runs through the course. `.ci/run` has time for them, and `npm test` does not. */
const WALKTHROUGHS = [
  'course/*.spec.ts',
  'demo/*.spec.ts',
  'guide/{challenges,learner,lesson,reader-site,slides}.spec.ts',
];

export default defineConfig({
  testDir: '../tests/e2e',
  // One folder a run, so that two runs at once leave each other's files alone.
  outputDir: `../test-results/${(process.env.TEST_RUN ??= String(process.pid))}`,
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  // One more than two cores, because a test spends part of its time waiting.
  workers: 3,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  projects: [
    { name: 'quick', testIgnore: WALKTHROUGHS },
    { name: 'walkthroughs', testMatch: WALKTHROUGHS },
    ...(process.env.RECORD_RELEASE ? [{ name: 'record', testMatch: 'released/record.ts' }] : []),
  ],
  use: {
    actionTimeout: 40_000,
    launchOptions: launchOptions(),
    viewport: { width: 1366, height: 768 },
  },
});
