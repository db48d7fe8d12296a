import { chromium } from 'playwright-core';
import type { CheckResult, PlannedCheck } from '../../shared/check-results.ts';
import { launchOptions } from '../browser.ts';
import { checkSources } from '../checks/headless.ts';
import type { Step } from '../course/course.ts';
import { readExistingSources } from '../workspace/sources.ts';

/** Gives the exit code: 0 for a pass and 1 for a failure. Throws if the checks could not run. */
export async function check(
  step: Step,
  { workspace, json }: { workspace: string; json: boolean },
): Promise<number> {
  const sources = await readExistingSources(workspace);
  const browser = await chromium.launch(launchOptions());
  const results: CheckResult[] = [];
  let plan: PlannedCheck[] = [];
  try {
    const events = checkSources(step, sources, async (url) => {
      const page = await browser.newPage();
      await page.goto(url, { waitUntil: 'commit' });
      return () => page.close();
    });
    for await (const event of events) {
      if (event.type === 'plan') plan = event.checks;
      if (event.type !== 'result') continue;
      results.push(event.result);
      if (json) continue;
      console.log(describeResult(event.result));
      const [last, next] = plan.slice(results.length - 1);
      if (event.result.passed && !last?.earlier && next?.earlier) {
        console.log(`\nLesson ${step.number}'s own checks pass. Now the earlier lessons' checks:`);
      }
    }
  } finally {
    await browser.close();
  }

  const passed = results.every((result) => result.passed);
  if (json) {
    const checks = results.map((result) => ({
      name: result.name,
      passed: result.passed,
      hint: result.passed ? null : result.hint,
    }));
    console.log(JSON.stringify({ step: step.slug, passed, checks }, null, 2));
  } else {
    const planned = plan.length;
    const count = results.filter((result) => result.passed).length;
    const notRun = planned > results.length ? `, and ${planned - results.length} not run` : '';
    console.log(
      `\n${step.base ? 'Challenge' : 'Lesson'} ${step.number}, ${step.slug}: ${count} of ${planned} passed${notRun}.`,
    );
  }
  return passed ? 0 : 1;
}

export function describeResult(result: CheckResult): string {
  if (result.passed) return `✓ ${result.name}`;
  return [`✗ ${result.name}`, result.hint, result.stronger].join('\n    ');
}
