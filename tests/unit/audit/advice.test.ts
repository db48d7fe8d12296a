import { expect, test } from 'vitest';
import { ADVICE } from '../../../app/audit/advice.ts';
import { installSize } from '../../../app/audit/checks/observations.ts';
import { resultOf } from '../../../app/audit/results.ts';
import { listSteps } from '../../../app/server/course/course.ts';

test('every cause names a lesson that exists', () => {
  const slugs = listSteps().map(({ slug }) => slug);
  for (const { steps } of Object.values(ADVICE)) {
    expect(steps.length).toBeGreaterThan(0);
    expect(slugs).toEqual(expect.arrayContaining(steps));
  }
});

test('a cause with a challenge names it in its hint', () => {
  const causes = Object.entries(ADVICE).filter(([, { challenge }]) => challenge);
  expect(causes.length).toBeGreaterThan(0);
  for (const [cause, { challenge }] of causes) {
    const { hint } = resultOf(installSize, { status: 'failed', seen: '', cause });
    expect(hint).toMatch(new RegExp(`Practise it in: challenge \\d+ \\(${challenge}\\)`));
  }
});

test.each([
  [4_000_000, 'passed', '8.0 MB'],
  [6_000_000, 'warned', '12.0 MB'],
])('a first visit with two files of %i bytes is %s', (bytes, status, size) => {
  const finding = installSize.run({ baseline: { firstVisitRequests: [{ bytes }, { bytes }] } });
  expect(finding).toMatchObject({ status, seen: `The first visit downloads ${size}.` });
});
