import type { Lesson } from '../guide-protocol.ts';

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
