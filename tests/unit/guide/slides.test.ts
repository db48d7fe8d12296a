import { expect, test } from 'vitest';
import { slidesOf } from '../../../app/guide/presenter/slides.ts';
import { courseOrder } from '../../../app/shared/lesson/tracks.ts';

const LESSON = `::: predict
Which?
- [ ] A
  No.
- [x] B
  Yes.
:::
## Fail
A paragraph.

1. Reload.

## Why
\`\`\`request
caption: C
Page -x Network: Cut.
\`\`\`
::: task Mend it
Do.
::: answer
\`\`\`edit 0
\`\`\`
:::
## Work
1. Reload.
::: remember
This.
:::`;

test('a vote is settled after its experiment, and each experiment has the code of its moment', () => {
  const slides = slidesOf({ title: 'Lesson', markdown: LESSON });
  expect(slides.map(({ kind }) => kind).join(' ')).toBe(
    'title vote live result picture task answer live remember',
  );
  expect(slides.filter(({ kind }) => kind === 'live').map(({ edits }) => edits)).toEqual([0, 1]);
  expect(slides.map(({ markdown }) => markdown).join()).not.toContain('A paragraph');
});

test('articles take their places among the lessons, and a reference page has none', () => {
  const lessons = [{ slug: 'one' }, { slug: 'two' }];
  const articles = [
    { slug: 'last', after: 'recap' },
    { slug: 'help' },
    { slug: 'recap', after: 'two' },
    { slug: 'opening', before: 'one' },
  ];
  const order = courseOrder({ lessons, articles }).map(({ slug }) => slug);
  expect(order).toEqual(['opening', 'one', 'two', 'recap', 'last']);
});

test('a challenge shows its complaint first, and each hint and the debrief on later slides', () => {
  const markdown =
    '> Broken!\n\n## Try\n1. Reload.\n::: task Mend it\n::: hint\nA\n::: hint\nB\n:::\n::: debrief\nWhy\n:::';
  const slides = slidesOf({ title: 'Fault', track: 'challenge', markdown });
  expect(slides.map(({ title }) => title)).toEqual([
    'Fault',
    'Try',
    'Mend it',
    'Hint 1',
    'Hint 2',
    'Debrief',
  ]);
  expect(slides[0].markdown).toContain('Broken!');
});
