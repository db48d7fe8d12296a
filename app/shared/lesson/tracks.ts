import type { Article, Course, Lesson } from '../guide-protocol.ts';

const TRACK_NAMES = { core: 'Core track', further: 'Further track' };

export interface Track {
  name: string;
  minutes: number;
  lessons: Lesson[];
}

export function tracksOf(course: Lesson[]): Track[] {
  return Object.entries(TRACK_NAMES).map(([id, name]) => {
    const lessons = course.filter(({ track }) => track === id);
    return { name, lessons, minutes: lessons.reduce((sum, { minutes }) => sum + minutes, 0) };
  });
}

/** The line above a lesson's title. */
export function describeLesson({ number, track, minutes }: Lesson): string {
  return `Lesson ${number} · ${TRACK_NAMES[track]} · ${minutes} min`;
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
