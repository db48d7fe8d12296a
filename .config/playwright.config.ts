import { defineConfig } from '@playwright/test';
import { launchOptions } from '../tests/support/browser.ts';

/** `.ci/run` has time for these, and `npm test` does not. */
const SLOW = [
  // Long runs through the course or the tracker.
  '{course,demo}/*.spec.ts',
  'triage/*.spec.ts',
  'tracker/{keeping,searching}.spec.ts',
  'guide/{challenges,editor,learner,lesson,reader-site,slides}.spec.ts',
  'inspector/{lifecycle,preview}.spec.ts',
  // Tests that go through every fault, view or change of account, or wait for a real timeout.
  '{tracker,outbox}/{accessibility,accounts*,faults,limits}.spec.ts',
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
    { name: 'quick', testIgnore: SLOW },
    { name: 'slow', testMatch: SLOW },
    ...(process.env.RECORD_RELEASE ? [{ name: 'record', testMatch: 'released/record.ts' }] : []),
  ],
  use: {
    actionTimeout: 40_000,
    launchOptions: launchOptions(),
    viewport: { width: 1366, height: 768 },
  },
});
