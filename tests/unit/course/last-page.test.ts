import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { listLessons } from '../../../app/server/course/course.ts';
import { packagePath } from '../../../app/server/paths.ts';

const text = readFileSync(packagePath('steps/next.md'), 'utf8');

test('the last page has an entry for each lesson', () => {
  const entries = [...text.matchAll(/^(\d+)\. \[.+?\]\(#\/(.+?)\)/gm)];
  expect(entries.map(([, number, slug]) => [Number(number), slug])).toEqual(
    listLessons().map(({ number, slug }) => [number, slug]),
  );
});

test('every file that the last page points to exists', () => {
  const paths = [...text.matchAll(/`((?:app\/|sw\/|vite\.)[^`]*)`/g)].map(([, path]) => path);
  expect(paths.length).toBeGreaterThan(0);
  expect(paths.filter((path) => !existsSync(packagePath(path)))).toEqual([]);
});
