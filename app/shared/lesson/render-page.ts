// Predictions and help are radio buttons and <details>, so that they work with no script.
import type { FileChange } from '../guide-protocol.ts';
import { parseParts, type Help, type Part, type Prediction, type Task } from './parts.ts';
import { renderDiff } from './render-diff.ts';
import { guideLink, markdownRenderer, type Linker } from './render-markdown.ts';

interface Source {
  slug: string;
  markdown: string;
  changes?: FileChange[];
}

interface Options {
  link?: Linker;
  /** Adds a button to each answer and boilerplate. Its `data-apply` lists the changes' indexes. */
  canApply?: boolean;
}

interface Writer {
  block(markdown: string): string;
  inline(markdown: string): string;
  /** The Apply button for the edits in some Markdown, if there is to be one. */
  button(markdown: string, label: string): string;
}

const HELP_LABELS: Record<Help['kind'], string> = {
  nudge: 'Give me a nudge',
  hint: 'Give me a hint',
  outline: 'Show an outline',
  answer: 'Show the answer',
};

/** Renders a lesson or an article, with all of its parts. */
export function renderPage(source: Source, { link = guideLink, canApply }: Options = {}): string {
  const marked = markdownRenderer(source.slug, link, (index) => {
    const change = source.changes?.[index];
    return change ? renderDiff(change) : '';
  });
  const write: Writer = {
    block: (markdown) => marked.parse(markdown, { async: false }),
    inline: (markdown) => marked.parseInline(markdown, { async: false }),
    button(markdown, label) {
      const edits = [...markdown.matchAll(/^```edit (\d+)$/gm)].map(([, index]) => index);
      if (!canApply || !edits.length) return '';
      return `<p class="apply"><button type="button" class="button primary small" data-apply="${edits.join()}">${label}</button></p>`;
    },
  };
  return parseParts(source.markdown)
    .map((part, index) => renderPart(part, `${source.slug}-${index}`, write))
    .join('\n');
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
      return `<div class="part boilerplate">${heading('Boilerplate', write.inline(part.title))}
${write.block(part.markdown)}${write.button(part.markdown, 'Add this to my code')}</div>`;
    case 'remember':
      return `<div class="part remember">${heading('Remember')}${write.block(part.markdown)}</div>`;
    case 'debrief':
      return `<details class="part debrief"><summary>${write.inline(part.title || 'Debrief')}</summary>
${write.block(part.markdown)}</details>`;
  }
}

function heading(label: string, title = ''): string {
  return `<p class="part-title"><span class="part-label">${label}</span> ${title}</p>`;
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
  const steps = help.map(
    (step) => `<details class="help ${step.kind}"><summary>${HELP_LABELS[step.kind]}</summary>
${write.block(step.markdown)}${write.button(step.markdown, 'Apply the answer')}</details>`,
  );
  return `<div class="part task">${heading('Your turn', write.inline(title))}
${text}${steps.join('\n')}</div>`;
}
