import type { Article, Course, Lesson } from '../guide-protocol.ts';

const TRACK_NAMES = { core: 'Core track', further: 'Further track', challenge: 'Challenges' };

export interface Track {
  name: string;
  minutes: number;
  lessons: Lesson[];
  /** Its lessons, and the articles that come before or after them. */
  pages: (Lesson | Article)[];
}

export function tracksOf(course: Course): Track[] {
  return Object.entries(TRACK_NAMES).flatMap(([id, name]) => {
    const lessons = stepsOf(course).filter(({ track }) => track === id);
    const minutes = lessons.reduce((sum, lesson) => sum + lesson.minutes, 0);
    const pages = courseOrder({ ...course, lessons });
    return lessons.length ? [{ name, minutes, lessons, pages }] : [];
  });
}

/** Every lesson, and then every challenge. */
export function stepsOf({ lessons, challenges }: Course): Lesson[] {
  return [...lessons, ...challenges];
}

export function isChallenge(page: Lesson | Article): boolean {
  return 'track' in page && page.track === 'challenge';
}

/** The challenges that a lesson offers. The recap that follows the lesson offers them again. */
export function challengesAfter({ challenges }: Course, page: Lesson | Article): Lesson[] {
  const slug = 'number' in page ? page.slug : page.after;
  return challenges.filter(({ after }) => after === slug);
}

/** The lessons, with the articles that have a place among them, in the order that they are read. */
export function courseOrder({ lessons, articles }: Course): (Lesson | Article)[] {
  const withNeighbours = (page: Lesson | Article): (Lesson | Article)[] => [
    ...articles.filter(({ before }) => before === page.slug).flatMap(withNeighbours),
    page,
    ...articles.filter(({ after }) => after === page.slug).flatMap(withNeighbours),
  ];
  return lessons.flatMap(withNeighbours);
}

/** A reference page has no place in the course's order. It is for looking things up. */
export function isReference(page: Lesson | Article): boolean {
  return !('number' in page || page.before || page.after);
}

/** Such as "Lesson 3" or "Challenge 20". */
export function nameOf(lesson: Lesson): string {
  return `${isChallenge(lesson) ? 'Challenge' : 'Lesson'} ${lesson.number}`;
}

/** The line above a lesson's title. */
export function describeLesson(lesson: Lesson): string {
  const track = isChallenge(lesson) ? [] : [TRACK_NAMES[lesson.track]];
  return [nameOf(lesson), ...track, `${lesson.minutes} min`].join(' · ');
}
