import type { Article, Course, Lesson } from '../guide-protocol.ts';

const TRACK_NAMES = { core: 'Core track', further: 'Further track' };

export interface Track {
  name: string;
  minutes: number;
  lessons: Lesson[];
  /** Its lessons, and the articles that come before or after them. */
  pages: (Lesson | Article)[];
}

export function tracksOf(course: Course): Track[] {
  return Object.entries(TRACK_NAMES).map(([id, name]) => {
    const lessons = course.lessons.filter(({ track }) => track === id);
    const minutes = lessons.reduce((sum, lesson) => sum + lesson.minutes, 0);
    return { name, minutes, lessons, pages: courseOrder({ ...course, lessons }) };
  });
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

/** The line above a lesson's title. */
export function describeLesson({ number, track, minutes }: Lesson): string {
  if (track === 'challenge') return `Challenge ${number} · ${minutes} min`;
  return `Lesson ${number} · ${TRACK_NAMES[track]} · ${minutes} min`;
}
