import { lexer } from 'marked';
import type { Lesson } from '../../shared/guide-protocol.ts';

/** One section of a lesson. The first is whatever comes before the first heading. */
export interface Slide {
  lesson: Lesson;
  /** Counts from 1 within the lesson. */
  section: number;
  title: string;
  markdown: string;
}

export function slidesOf(lesson: Lesson): Slide[] {
  let slide: Slide = { lesson, section: 1, title: lesson.title, markdown: '' };
  const slides = [slide];
  for (const token of lexer(lesson.markdown)) {
    if (token.type === 'heading' && token.depth === 2) {
      const title = String(token.text).replaceAll('`', '');
      slide = { lesson, section: slides.length + 1, title, markdown: '' };
      slides.push(slide);
    } else {
      slide.markdown += token.raw;
    }
  }
  return slides;
}
