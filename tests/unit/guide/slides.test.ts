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
