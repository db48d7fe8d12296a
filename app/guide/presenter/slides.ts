import { lexer, type Token } from 'marked';
import type { Article, Lesson } from '../../shared/guide-protocol.ts';
import { editsIn, parseParts, type Part, type Prediction } from '../../shared/lesson/parts.ts';
import { isPicture } from '../../shared/lesson/pictures.ts';

type Content =
  | { kind: 'title' | 'text' | 'picture' | 'task' | 'answer' | 'remember'; markdown: string }
  /** An experiment, beside the app as it is after that many of the lesson's edits. */
  | { kind: 'live'; markdown: string; edits: number }
  | { kind: 'vote' | 'result'; prediction: Prediction };

type Draft = Content & { title: string };

export type Slide = Draft & {
  page: Lesson | Article;
  /** Counts from 1 within the page. */
  number: number;
};

/**
 * Makes slides from a page's parts. A lesson's paragraphs are left for the instructor to say. A page
 * with no tasks, such as a recap, has little else, so it keeps them.
 */
export function slidesOf(page: Lesson | Article): Slide[] {
  const parts = parseParts(page.markdown);
  const keepsProse = !parts.some(({ kind }) => kind === 'task');
  const opening = { kind: 'title' as const, title: page.title, markdown: '' };
  const drafts: Draft[] = [opening];
  let title = page.title;
  let edits = 0;

  for (const part of parts) {
    if (part.kind !== 'text') {
      drafts.push(...slidesOfPart(part));
      edits += editsOf(part);
      continue;
    }
    let prose: (Draft & { markdown: string }) | undefined = part === parts[0] ? opening : undefined;
    let lead = '';
    for (const token of lexer(part.markdown).filter(({ type }) => type !== 'space')) {
      const markdown = `${token.raw.trimEnd()}\n\n`;
      if (token.type === 'heading' && token.depth === 2) {
        title = String(token.text).replaceAll('`', '');
        prose = { kind: 'text', title, markdown: '' };
        if (keepsProse) drafts.push(prose);
      } else if (token.type === 'code' && isPicture(token.lang as string)) {
        if (drafts.at(-1) === prose && prose !== opening && !prose?.markdown) drafts.pop();
        drafts.push({ kind: 'picture', title, markdown });
        prose = undefined;
      } else if (keepsProse) {
        if (!prose) drafts.push((prose = { kind: 'text', title, markdown: '' }));
        prose.markdown += markdown;
      } else if (token.type === 'list' && token.ordered) {
        drafts.push({ kind: 'live', title, markdown, edits });
      } else if (isExhibit(token)) {
        drafts.push({ kind: 'text', title, markdown: lead + markdown });
      }
      lead = token.type === 'paragraph' ? markdown : '';
    }
  }
  return withResults(drafts).map((draft, index) => ({ ...draft, page, number: index + 1 }));
}

function isExhibit({ type }: Token): boolean {
  return type === 'code' || type === 'table';
}

function editsOf(part: Part): number {
  const passages = part.kind === 'task' ? part.help : part.kind === 'boilerplate' ? [part] : [];
  return passages.flatMap(({ markdown }) => editsIn(markdown)).length;
}

function slidesOfPart(part: Part): Draft[] {
  switch (part.kind) {
    case 'predict':
      return [{ kind: 'vote', title: 'Predict', prediction: part }];
    case 'remember':
      return [{ kind: 'remember', title: 'Remember', markdown: part.markdown }];
    case 'task': {
      const title = part.title || 'Your turn';
      const answers = part.help.filter(({ kind }) => kind === 'answer');
      return [
        { kind: 'task', title, markdown: part.markdown },
        ...answers.map(({ markdown }): Draft => ({ kind: 'answer', title, markdown })),
      ];
    }
    case 'debrief':
      return [{ kind: 'text', title: part.title || 'Debrief', markdown: part.markdown }];
    default:
      return [];
  }
}

/** A vote is settled after the experiment that follows it, or at once if none does. */
function withResults(drafts: Draft[]): Draft[] {
  const slides = [...drafts];
  for (const vote of drafts) {
    if (vote.kind !== 'vote') continue;
    let at = slides.indexOf(vote) + 1;
    while (slides[at]?.kind === 'live') at++;
    slides.splice(at, 0, { ...vote, kind: 'result', title: 'What happened' });
  }
  return slides;
}
