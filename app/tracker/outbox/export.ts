import { commentAnchor } from '../github/links.ts';
import { addressOf, describe, DRAFT_KINDS, textOf } from './describe.ts';
import { commentIdOf, isUnsent, nameOf, type Entry } from './entry.ts';
import type { Draft } from './storage/store.ts';

/** Everything that GitHub does not have yet, in a form that can be read and pasted by hand. */
export function exportMarkdown(entries: Entry[], drafts: Draft[]): string {
  const sections = [...entries.filter(isUnsent).map(entrySection), ...drafts.map(draftSection)];
  return `${['# Unsent work', ...sections].join('\n\n')}\n`;
}

function entrySection({ issue, change, writtenAt, problem, unknownSince }: Entry): string {
  const commentId = commentIdOf(change) ?? 0;
  const facts = [
    describe(change),
    `Written ${new Date(writtenAt).toISOString()}`,
    commentId > 0 ? `${issue.url}#${commentAnchor(commentId)}` : issue.url,
    ...(change.kind === 'create' ? setFacts(change) : []),
    problem && `Not sent: ${problem}`,
    unknownSince !== undefined && 'It may have reached GitHub: look before you post it again.',
  ];
  return section(issue, facts, textOf(change));
}

function draftSection(draft: Draft): string {
  return section(draft, [DRAFT_KINDS[draft.kind], ...setFacts(draft)], draft.body);
}

function setFacts({ labels = [], assignees = [] }: Pick<Draft, 'labels' | 'assignees'>): string[] {
  return Object.entries({ Labels: labels, Assignees: assignees })
    .filter(([, items]) => items.length > 0)
    .map(([field, items]) => `${field}: ${items.map(nameOf).join(', ')}`);
}

function section(
  issue: { repo: string; number?: number; title: string },
  facts: (string | false | undefined)[],
  text = '',
): string {
  const heading = `## ${[addressOf(issue), issue.title].filter(Boolean).join(': ')}`;
  const list = facts.flatMap((fact) => (fact ? `- ${fact}` : [])).join('\n');
  return [heading, list, ...(text ? [fenced(text)] : [])].join('\n\n');
}

/** Fenced, so that one text's headings or open code block cannot swallow the next. */
function fenced(text: string): string {
  const runs = text.match(/`{3,}/g) ?? [];
  const fence = '`'.repeat(Math.max(2, ...runs.map((run) => run.length)) + 1);
  return `${fence}markdown\n${text}\n${fence}`;
}
