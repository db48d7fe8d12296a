// Predictions and help are radio buttons and <details>, so that they work with no script.
import { escapeHtml } from '../escape-html.ts';
import type { Article, Lesson } from '../guide-protocol.ts';
import { editsIn, parseParts, type Help, type Part, type Prediction, type Task } from './parts.ts';
import { renderDiff } from './render-diff.ts';
import { guideLink, markdownRenderer, withContents, type Linker } from './render-markdown.ts';
import { isReference } from './tracks.ts';

interface Options {
  link?: Linker;
  /** Adds a button to each answer and boilerplate. Its `data-apply` lists the changes' indexes. */
  canApply?: boolean;
  /** Challenges to offer at the end of the page. */
  challenges?: Lesson[];
}

interface Writer {
  block(markdown: string): string;
  inline(markdown: string): string;
  /** The Apply button for the edits in some Markdown, if there is to be one. */
  button(markdown: string, label: string): string;
}

const LONG_CHANGE_LINES = 36;

const HELP_LABELS: Record<Help['kind'], string> = {
  nudge: 'Give me a nudge',
  hint: 'Give me a hint',
  outline: 'Show an outline',
  answer: 'Show the answer',
};

/** Renders a lesson or an article, with all of its parts. */
export function renderPage(page: Lesson | Article, options: Options = {}): string {
  const markdown = isReference(page) ? withContents(page.markdown) : page.markdown;
  return renderParts(page, parseParts(markdown), options) + challengeOffer(options);
}

/** Renders only some parts of a page, as a slide does. */
export function renderParts(
  page: Lesson | Article,
  parts: Part[],
  { link = guideLink, canApply }: Options = {},
): string {
  const marked = markdownRenderer(page.slug, link, (index) => {
    const change = 'changes' in page && page.changes[index];
    return change ? renderDiff(change) : '';
  });
  const write: Writer = {
    block: (markdown) => marked.parse(markdown, { async: false }),
    inline: (markdown) => marked.parseInline(markdown, { async: false }),
    button(markdown, label) {
      const edits = editsIn(markdown);
      if (!canApply || !edits.length) return '';
      return `<div class="apply"><button type="button" class="button primary small" data-apply="${edits.join()}">${label}</button></div>`;
    },
  };
  return parts.map((part, index) => renderPart(part, `${page.slug}-${index}`, write)).join('\n');
}

function renderPart(part: Part, name: string, write: Writer): string {
  switch (part.kind) {
    case 'text':
      return write.block(part.markdown);
    case 'predict':
      return prediction(part, name, write);
    case 'task':
      return task(part, write);
    case 'boilerplate':
      return boilerplate(part.title, part.markdown, write);
    case 'remember':
      return `<div class="part remember">${heading('Remember')}${write.block(part.markdown)}</div>`;
    case 'debrief':
      return `<details class="part debrief"><summary>${write.inline(part.title || 'Show the debrief, which gives the cause away')}</summary>
${write.block(part.markdown)}</details>`;
  }
}

function boilerplate(title: string, markdown: string, write: Writer): string {
  const change = write.block(markdown);
  const button = write.button(markdown, 'Add this to my code');
  // A long change would push its button, and the rest of the lesson, several screens down.
  const isFolded = button && change.split('\n').length > LONG_CHANGE_LINES;
  return `<div class="part boilerplate">${heading('Boilerplate', write.inline(title))}
${isFolded ? `<details class="help"><summary>Show the change</summary>${change}</details>` : change}${button}</div>`;
}

function heading(label: string, title = ''): string {
  return `<p class="part-title"><span class="part-label">${label}</span> ${title}</p>`;
}

function challengeOffer({ challenges = [], link = guideLink }: Options): string {
  if (!challenges.length) return '';
  const items = challenges.map(
    ({ slug, title, minutes }) =>
      `<li><a href="${link(slug)}">${escapeHtml(title)}</a> <small class="muted">${minutes}&nbsp;min</small></li>`,
  );
  return `<div class="part challenges">${heading('Challenges', 'Try what you know, with no walkthrough')}
<ul>${items.join('\n')}</ul></div>`;
}

function prediction({ question, choices }: Prediction, name: string, write: Writer): string {
  const items = choices.map(({ text, explanation, isRight }, index) => {
    const verdict = isRight ? 'Right.' : 'Not quite.';
    const id = `${name}-choice-${index}`;
    return `<div class="prediction-choice"${isRight ? ' data-right' : ''}>
<label><input type="radio" name="${name}" value="${index}" aria-describedby="${id}"><span>${write.inline(text)}</span></label>
<div class="explanation" id="${id}">${write.block(`**${verdict}** ${explanation}`)}</div></div>`;
  });
  return `<div class="part prediction" role="radiogroup" aria-labelledby="${name}-question">
${heading('Predict')}<div class="question" id="${name}-question">${write.block(question)}</div>
${items.join('\n')}</div>`;
}

function task({ title, markdown, help }: Task, write: Writer): string {
  const text = write.block(markdown);
  const steps = help.map(({ kind, markdown }, index) => {
    const label = kind === help[index - 1]?.kind ? 'Give me another hint' : HELP_LABELS[kind];
    return `<details class="help ${kind}"><summary>${label}</summary>
${write.block(markdown)}${write.button(markdown, 'Apply the answer')}</details>`;
  });
  return `<div class="part task">${heading('Your turn', write.inline(title))}
${text}${steps.join('\n')}</div>`;
}
