// Splits a page's Markdown into the `:::` parts that docs/writing-lessons.md describes.

export interface Choice {
  text: string;
  explanation: string;
  isRight: boolean;
}

export interface Prediction {
  kind: 'predict';
  question: string;
  choices: Choice[];
}

/** One step of a task's help. */
export interface Help {
  kind: (typeof HELP)[number];
  markdown: string;
}

export interface Task {
  kind: 'task';
  title: string;
  markdown: string;
  help: Help[];
}

export interface Passage {
  kind: 'text' | 'boilerplate' | 'remember' | 'debrief';
  title: string;
  markdown: string;
}

export type Part = Passage | Prediction | Task;

const HELP = ['nudge', 'hint', 'outline', 'answer'] as const;
const PARTS = ['predict', 'task', 'boilerplate', 'remember', 'debrief'] as const;

/** A `:::` line, and the Markdown between it and the next one. */
interface Section {
  name: string;
  title: string;
  markdown: string;
}

export function parseParts(markdown: string): Part[] {
  const parts: Part[] = [];
  let open: Part | undefined;
  for (const { name, title, markdown: text } of sectionsOf(markdown)) {
    const help = HELP.find((kind) => kind === name);
    if (help) {
      if (open?.kind !== 'task') throw new Error(`"::: ${name}" must be inside a task.`);
      open.help.push({ kind: help, markdown: text });
    } else if (name) {
      if (open) throw new Error(`Close "::: ${open.kind}" with ":::" before "::: ${name}".`);
      open = partOf({ name, title, markdown: text });
      parts.push(open);
    } else {
      open = undefined;
      if (text) parts.push({ kind: 'text', title, markdown: text });
    }
  }
  if (open) throw new Error(`Close "::: ${open.kind}" with ":::".`);
  return parts;
}

/** The indexes, in the lesson's `changes`, of the `edit` fences in some Markdown. */
export function editsIn(markdown: string): number[] {
  return [...markdown.matchAll(/^```edit (\d+)$/gm)].map(([, index]) => Number(index));
}

function sectionsOf(markdown: string): Section[] {
  let section: Section = { name: '', title: '', markdown: '' };
  const sections = [section];
  let fence = '';
  for (const line of markdown.split('\n')) {
    const marker = fence ? null : /^\s*:::\s*(\S*)\s*(.*)$/.exec(line);
    if (marker) {
      section = { name: marker[1] ?? '', title: marker[2] ?? '', markdown: '' };
      sections.push(section);
      continue;
    }
    section.markdown += `${line}\n`;
    if (!fence) fence = /^\s*(`{3,})[^`]*$/.exec(line)?.[1] ?? '';
    else if (line.trim().startsWith(fence)) fence = '';
  }
  return sections.map((found) => ({ ...found, markdown: found.markdown.trim() }));
}

function partOf({ name, title, markdown }: Section): Part {
  const kind = PARTS.find((known) => known === name);
  if (!kind) {
    throw new Error(`There is no "::: ${name}". Use one of: ${[...PARTS, ...HELP].join(', ')}.`);
  }
  if (kind === 'predict') return predictionOf(markdown);
  return kind === 'task' ? { kind, title, markdown, help: [] } : { kind, title, markdown };
}

function predictionOf(markdown: string): Prediction {
  const [question = '', ...items] = markdown.split(/^(?=- \[[ x]\] )/m);
  const choices = items.map((item) => {
    const [first = '', ...rest] = item.split('\n');
    return {
      text: first.slice('- [x] '.length),
      explanation: rest
        .map((line) => line.trim())
        .join('\n')
        .trim(),
      isRight: first.startsWith('- [x]'),
    };
  });
  if (choices.length < 2 || choices.filter(({ isRight }) => isRight).length !== 1) {
    throw new Error('A prediction needs two or more choices, and exactly one marked "- [x]".');
  }
  const bare = choices.find(({ explanation }) => !explanation);
  if (bare) throw new Error(`The choice "${bare.text}" needs an explanation on the lines below.`);
  return { kind: 'predict', question: question.trim(), choices };
}
