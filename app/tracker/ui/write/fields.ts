/** The parts that the forms share. Each shows a draft, and reports the next one. */
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { parseRepoName } from '../../github/names.ts';
import type { NewIssue } from '../../outbox/entry.ts';
import type { Draft } from '../../outbox/storage/store.ts';
import type { Field } from '../../issues/choices.ts';
import { onText } from '../element.ts';
import { chip } from './choice-dialog.ts';
import './markdown-field.ts';
import type { Form } from './write-element.ts';

export function titleField({ draft, save, frozen }: Form): TemplateResult {
  return html`<label class="field">
    <span>Title</span>
    <input
      name="title"
      dir="auto"
      autocomplete="off"
      ?readonly=${frozen}
      .value=${live(draft.title)}
      @input=${onText((title) => save({ ...draft, title }))}
    />
  </label>`;
}

export function bodyField(form: Form, label: string): TemplateResult {
  return html`<markdown-field .label=${label} .form=${form}></markdown-field>`;
}

export function repoField({ draft, save }: Form, suggestions: string[] = []): TemplateResult {
  const list = `repositories-${draft.key}`;
  return html`<label class="field">
      <span>Repository</span>
      <input
        name="repo"
        list=${list}
        placeholder="owner/name"
        autocomplete="off"
        autocapitalize="off"
        spellcheck="false"
        .value=${live(draft.repo)}
        @input=${onText((repo) => save({ ...draft, repo }))}
      />
    </label>
    <datalist id=${list}>
      ${suggestions.map((repo) => html`<option value=${repo}></option>`)}
    </datalist>`;
}

export function newIssueFields(form: Form, mayTriage = true): TemplateResult {
  return html`${titleField(form)} ${bodyField(form, 'Description')}
  ${mayTriage ? html`<div class="cluster chosen-sets">${setField(form, 'labels')} ${setField(form, 'assignees')}</div>` : nothing}`;
}

export function newIssueFrom({ repo, title, body, labels = [], assignees = [] }: Draft): NewIssue {
  return { kind: 'create', repo: repoIn(repo), title: title.trim(), body, labels, assignees };
}

/** Accepts a pasted address. Other text is passed on, and the outbox says what is wrong with it. */
function repoIn(text: string): string {
  return parseRepoName(text) ?? text;
}

function setField({ draft, save }: Form, field: Field): TemplateResult {
  const items = draft[field] ?? [];
  return html`<div class="cluster">
    <choice-dialog
      .field=${field}
      .repo=${repoIn(draft.repo)}
      .chosen=${items}
      .apply=${(chosen: unknown[]) => save({ ...draft, [field]: chosen })}
    ></choice-dialog>
    ${items.map(chip)}
  </div>`;
}
