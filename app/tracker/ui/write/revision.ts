/** Turns an unsent entry into a form, and the form back into a change. */
import { html, type TemplateResult } from 'lit';
import { textOf } from '../../outbox/describe.ts';
import type { Change, Entry } from '../../outbox/entry.ts';
import { settle } from '../../outbox/merge.ts';
import type { Draft } from '../../outbox/storage/store.ts';
import { bodyField, newIssueFields, newIssueFrom, repoField, titleField } from './fields.ts';
import type { Form } from './write-element.ts';

export function revisionKey({ id }: Entry): string {
  return `revision:${id}`;
}

export function hasText({ change }: Entry): boolean {
  return ['create', 'comment', 'comment-edit', 'title', 'body'].includes(change.kind);
}

export function revisionDraft(entry: Entry): Draft {
  const { issue } = entry;
  const { change } = settle(entry, 'mine') ?? entry;
  const title = change.kind === 'title' ? change.value : issue.title;
  const text = { title, body: textOf(change) ?? '' };
  return {
    key: revisionKey(entry),
    kind: 'revision',
    repo: issue.repo,
    number: issue.number,
    ...text,
    base: text,
    ...(change.kind === 'create' && { labels: change.labels, assignees: change.assignees }),
    ...('base' in change && { startedFrom: change.base }),
  };
}

export function revisionFields({ change }: Entry, form: Form): TemplateResult {
  if (change.kind === 'create') return html`${repoField(form)} ${newIssueFields(form)}`;
  return change.kind === 'title' ? titleField(form) : bodyField(form, 'Text');
}

export function revisedChange({ change }: Entry, draft: Draft): Change {
  const base = draft.startedFrom ?? '';
  switch (change.kind) {
    case 'create':
      return newIssueFrom(draft);
    case 'comment':
      return { ...change, body: draft.body };
    case 'title':
      return { ...change, base, value: draft.title.trim() };
    case 'body':
    case 'comment-edit':
      return { ...change, base, value: draft.body };
    default:
      return change;
  }
}
