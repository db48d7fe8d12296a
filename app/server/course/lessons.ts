import { readdir, readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import * as v from 'valibot';
import { parse } from 'yaml';
import type { Article, Course, Lesson } from '../../shared/guide-protocol.ts';
import { parseParts } from '../../shared/lesson/parts.ts';
import { checkPictures } from '../../shared/lesson/pictures.ts';
import { packagePath } from '../paths.ts';
import { checkpointOf, listLessons, listSteps, type Step } from './course.ts';
import { fillEdits } from './edits.ts';
import { fillSnippets } from './snippets.ts';

const Common = {
  title: v.string(),
  minutes: v.number(),
  files: v.array(v.string()),
  fresh: v.optional(v.boolean(), true),
};

const LessonSlug = v.pipe(
  v.string(),
  v.check(
    (name) => listLessons().some(({ slug }) => slug === name),
    ({ input }) => `"${input}" is not the slug of a lesson.`,
  ),
);

const FrontMatter = v.variant('track', [
  v.strictObject({ ...Common, track: v.picklist(['core', 'further']) }),
  v.strictObject({ ...Common, track: v.literal('challenge'), base: LessonSlug, after: LessonSlug }),
]);

const Neighbours = v.strictObject({
  before: v.optional(v.string()),
  after: v.optional(v.string()),
});

export function readLesson(step: Step): Promise<Lesson> {
  return readPage(`${step.folder}/lesson.md`, async (frontMatter, body) => {
    const settings = v.parse(FrontMatter, frontMatter);
    const { text, changes } = await fillEdits(fillSnippets(body, await checkpointOf(step)), step);
    return { number: step.number, slug: step.slug, ...settings, ...splitNotes(text), changes };
  });
}

/** Each Markdown file directly in `steps/` is an article, titled by its first heading. */
export async function readArticles(): Promise<Article[]> {
  const names = (await readdir(packagePath('steps'))).filter((name) => /^[\w-]+\.md$/.test(name));
  return Promise.all(
    names.sort().map((name) =>
      readPage(packagePath('steps', name), (frontMatter, body) => {
        const [, title, text = ''] = /^\s*# (.+?)\n(.*)$/s.exec(body) ?? [];
        if (!title) throw new Error('The page must begin with a "# " heading.');
        const slug = basename(name, '.md');
        return { slug, title, ...v.parse(Neighbours, frontMatter), ...splitNotes(text) };
      }),
    ),
  );
}

/** Names the file in any error, including one that would only show when the page is drawn. */
async function readPage<Page extends Lesson | Article>(
  path: string,
  read: (frontMatter: unknown, body: string) => Page | Promise<Page>,
): Promise<Page> {
  const [, frontMatter = '{}', body = ''] =
    /^(?:---\n(.*?)\n---\n)?(.*)$/s.exec(await readFile(path, 'utf8')) ?? [];
  try {
    const page = await read(parse(frontMatter), body);
    parseParts(page.markdown);
    checkPictures(page.markdown);
    return page;
  } catch (error) {
    throw new Error(`${path}: ${(error as Error).message}`, { cause: error });
  }
}

function splitNotes(text: string): { markdown: string; notes: string } {
  const [markdown = '', notes = ''] = text.split(/^## Instructor notes$/m);
  return { markdown: markdown.trim(), notes: notes.trim() };
}

export async function readCourse(): Promise<Course> {
  const steps = await Promise.all(listSteps().map(readLesson));
  return {
    lessons: steps.filter(({ track }) => track !== 'challenge'),
    challenges: steps.filter(({ track }) => track === 'challenge'),
    articles: await readArticles(),
  };
}
