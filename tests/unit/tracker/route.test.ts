import { expect, test } from 'vitest';
import { parseRoute } from '../../../app/tracker/ui/route.ts';

test.each([
  ['#/o/r/issues/7', { view: 'issue', repo: 'o/r', number: 7 }],
  ['#/o/r/pull/7#issuecomment-3', { view: 'issue', number: 7, anchor: 'issuecomment-3' }],
  ['#/o/r/issues', { view: 'list', source: { repo: 'o/r' } }],
  ['#/o/r/pull', { view: 'unknown' }],
  ['#/o/r/pull/new', { view: 'unknown' }],
])('%s is read as %j', (hash, route) => expect(parseRoute(hash)).toMatchObject(route));
