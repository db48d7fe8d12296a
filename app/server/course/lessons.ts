import { readFile } from 'node:fs/promises';
import * as v from 'valibot';
import { parse } from 'yaml';
import type { Article, Course, Lesson } from '../../shared/guide-protocol.ts';
import { readFolder } from '../files.ts';
import { packagePath } from '../paths.ts';
import { checkpointOf, listSteps, type Step } from './course.ts';
import { fillSnippets } from './snippets.ts';

const FrontMatter = v.strictObject({
  title: v.string(),
  minutes: v.number(),
  track: v.picklist(['core', 'further']),
  files: v.array(v.string()),
  fresh: v.optional(v.boolean(), true),
});

export async function readLesson(step: Step): Promise<Lesson> {
  const path = `${step.folder}/lesson.md`;
  const [, frontMatter = '', body = ''] =
    /^---\n(.*?)\n---\n(.*)$/s.exec(await readFile(path, 'utf8')) ?? [];
  try {
    const filled = fillSnippets(body, await checkpointOf(step));
    const [markdown = '', notes = ''] = filled.split(/^## Instructor notes$/m);
    return {
      number: step.number,
      slug: step.slug,
      ...v.parse(FrontMatter, parse(frontMatter)),
      markdown: markdown.trim(),
      notes: notes.trim(),
    };
  } catch (error) {
    throw new Error(`${path}: ${(error as Error).message}`, { cause: error });
  }
}

/** Each Markdown file directly in `steps/` is an article, titled by its first heading. */
async function readArticles(): Promise<Article[]> {
  return [...(await readFolder(packagePath('steps')))].flatMap(([path, content]) => {
    const [, slug] = /^([\w-]+)\.md$/.exec(path) ?? [];
    const [, title, markdown = ''] = /^# (.+?)\n(.*)$/s.exec(content.toString()) ?? [];
    return slug && title ? [{ slug, title, markdown: markdown.trim() }] : [];
  });
}

export async function readCourse(): Promise<Course> {
  return {
    lessons: await Promise.all(listSteps().map(readLesson)),
    articles: await readArticles(),
  };
}
