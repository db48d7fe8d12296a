import { expect, test } from 'vitest';
import { Masker } from '../../../app/lab/inspector/mask.ts';

test.each([
  ['saved ghp_MadeUp123', 'saved ghp_••••••••'],
  ['github_pat_11Made_Up, then', 'github_pat_••••••••, then'],
  ['Bearer 0123456789abcdef', 'Bearer ••••••••'],
  ['/user?access_token=abc&page=2', '/user?access_token=••••••••&page=2'],
  ['{githubToken: "abc"}', '{githubToken: "••••••••"}'],
  ['[["authorization", "token abc"]]', '[["authorization", "token ••••••••"]]'],
  ['token authentication failed', 'token authentication failed'],
])('%s shows as %s', (text, masked) => {
  expect(new Masker().mask(text)).toBe(masked);
});

test('a token of any shape is masked once it has been stored under a telling name', () => {
  const masker = new Masker();
  masker.learn([
    ['githubToken', '"plain words"'],
    ['theme', 'midnight'],
  ]);
  expect(masker.mask('plain words at midnight')).toBe('•••••••• at midnight');
});
