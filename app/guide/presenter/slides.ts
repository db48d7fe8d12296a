import { lexer, type Token } from 'marked';
import type { Article, Lesson } from '../../shared/guide-protocol.ts';
import { editsIn, parseParts, type Part, type Prediction } from '../../shared/lesson/parts.ts';
import { isPicture } from '../../shared/lesson/pictures.ts';
import { isChallenge } from '../../shared/lesson/tracks.ts';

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
 * Makes slides from a page's parts. A lesson's paragraphs are left for the instructor to say. A recap
 * or a challenge has little else, so it keeps them.
 */
export function slidesOf(page: Lesson | Article): Slide[] {
  const parts = parseParts(page.markdown);
  const hasTasks = parts.some(({ kind }) => kind === 'task');
  const drafts: Draft[] = [{ kind: 'title', title: page.title, markdown: '' }];
  let title = page.title;
  let edits = 0;

  for (const part of parts) {
    if (part.kind === 'text' || part.kind === 'debrief') {
      const isDebrief = part.kind === 'debrief';
      const keepsProse = isDebrief || !hasTasks || isChallenge(page);
      const hasApp = hasTasks && !isDebrief;
      title = addText(drafts, part.markdown, {
        title: isDebrief ? 'Debrief' : title,
        keepsProse,
        edits: hasApp ? edits : undefined,
      });
    } else {
      drafts.push(...slidesOfPart(part));
      edits += editsOf(part);
    }
  }
  const slides = withResults(drafts).filter((draft, index, all) => {
    // A heading that has only a picture or an experiment under it needs no slide of its own.
    const isBare = draft.kind === 'text' && !draft.markdown;
    return !isBare || all[index + 1]?.title !== draft.title;
  });
  return slides.map((draft, index) => ({ ...draft, page, number: index + 1 }));
}

interface TextOptions {
  /** The last heading before the text. */
  title: string;
  keepsProse: boolean;
  /** Left out where a numbered list is no experiment. */
  edits?: number;
}

/** Adds the slides for some plain Markdown, and returns its last heading. */
function addText(drafts: Draft[], text: string, { title, keepsProse, edits }: TextOptions): string {
  let lead = '';
  for (const token of lexer(text).filter(({ type }) => type !== 'space')) {
    const markdown = `${token.raw.trimEnd()}\n\n`;
    const last = drafts.at(-1);
    if (token.type === 'heading' && token.depth === 2) {
      title = String(token.text).replaceAll('`', '');
      if (keepsProse) drafts.push({ kind: 'text', title, markdown: '' });
    } else if (token.type === 'code' && isPicture(token.lang as string)) {
      drafts.push({ kind: 'picture', title, markdown });
    } else if (token.type === 'list' && token.ordered && edits !== undefined) {
      drafts.push({ kind: 'live', title, markdown, edits });
    } else if (!keepsProse) {
      if (isExhibit(token)) drafts.push({ kind: 'text', title, markdown: lead + markdown });
    } else if ((last?.kind === 'text' || last?.kind === 'title') && last.title === title) {
      last.markdown += markdown;
    } else {
      drafts.push({ kind: 'text', title, markdown });
    }
    lead = token.type === 'paragraph' ? markdown : '';
  }
  return title;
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
      const hints = part.help.filter(({ kind }) => kind === 'hint');
      return [
        { kind: 'task', title, markdown: part.markdown },
        ...hints.map(({ markdown }, index): Draft => ({
          kind: 'text',
          title: `Hint ${index + 1}`,
          markdown,
        })),
        ...answers.map(({ markdown }): Draft => ({ kind: 'answer', title, markdown })),
      ];
    }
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
