import type { Course } from '../../shared/guide-protocol.ts';
import { cachedBuild } from '../build/page-cache.ts';

const SOURCES = ['steps', 'resources', 'app/server/course', 'app/shared'];
const FILE = 'course.json';

/** Reading the lessons would be a fifth of the workshop's start, so the result is kept on disk. */
export async function savedCourse(): Promise<Course> {
  const files = await cachedBuild('course', SOURCES, async () => {
    const { readCourse } = await import('./lessons.ts');
    return new Map([[FILE, Buffer.from(JSON.stringify(await readCourse()))]]);
  });
  return JSON.parse(String(files.get(FILE))) as Course;
}
