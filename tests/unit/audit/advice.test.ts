import { expect, test } from 'vitest';
import { ADVICE } from '../../../app/audit/advice.ts';
import { listSteps } from '../../../app/server/course/course.ts';

test('every cause names a lesson that exists', () => {
  const slugs = listSteps().map(({ slug }) => slug);
  for (const { steps } of Object.values(ADVICE)) {
    expect(steps.length).toBeGreaterThan(0);
    expect(slugs).toEqual(expect.arrayContaining(steps));
  }
});
