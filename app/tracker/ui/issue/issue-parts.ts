import { html, nothing, type TemplateResult } from 'lit';
import type { Issue } from '../../github/types.ts';
import type { Field } from '../../issues/choices.ts';
import { avatar, labelChip, loginOf } from '../badges.ts';
import { icon } from '../icons.ts';
import { stateLook } from '../issue-state.ts';
import { renderTitle } from '../markdown/title.ts';
import { plural } from '../messages.ts';
import { listHash } from '../route.ts';
import { timeAgo } from '../time.ts';
import { issuePicker } from '../write/issue-picker.ts';
import './sticky-heading.ts';

export function issueHeading(issue: Issue): TemplateResult {
  const look = stateLook(issue);
  const number = issue.number > 0 ? html`<span class="muted">#${issue.number}</span>` : nothing;
  return html`<sticky-heading
    ><div class="issue-heading">
      <h1>${renderTitle(issue.title)} ${number}</h1>
      <div class="cluster muted">
        <span class="pill ${look.tone}">${icon(look.icon)} ${look.words}</span>
        ${issue.locked ? html`<span class="pill neutral when-unstuck">${icon('lock')} Locked</span>` : nothing}
        <pending-mark .issue=${issue}></pending-mark>
        <span class="when-unstuck">
          ${loginOf(issue.author)} opened this ${timeAgo(issue.createdAt)} ·
          ${plural(issue.commentCount, 'comment')}
        </span>
      </div>
    </div></sticky-heading
  >`;
}

export function issueFacts(issue: Issue, isEditable: boolean): TemplateResult {
  const filter = (qualifier: string, value: string, content: unknown) => {
    const query = `${qualifier}:${/[\s,]/.test(value) ? `"${value}"` : value}`;
    return html`<a href=${listHash({ source: { repo: issue.repo }, query })}>${content}</a>`;
  };
  const picker = (field: Field) => (isEditable ? issuePicker(issue, field) : nothing);
  const people = issue.assignees.map((user) =>
    filter('assignee', user.login, html`${avatar(user)} ${user.login}`),
  );
  const labels = issue.labels.map((label) => filter('label', label.name, labelChip(label)));
  return html`<div class="stack facts" role="group" aria-label="Details">
    ${fact('Assignees', people, picker('assignees'))} ${fact('Labels', labels, picker('labels'))}
    ${issue.milestone ? fact('Milestone', [issue.milestone], nothing) : nothing}
    ${
      issue.number > 0 && issue.url
        ? html`<a class="small" href=${issue.url} target="_blank" rel="noopener noreferrer"
            >View on GitHub ${icon('external')}</a
          >`
        : nothing
    }
  </div>`;
}

function fact(title: string, values: unknown[], control: unknown): TemplateResult {
  return html`<div class="fact" role="group" aria-label=${title}>
    <h2>${title}</h2>
    ${control}
    <div class="cluster">${values.length > 0 ? values : html`<span class="muted">None</span>`}</div>
  </div>`;
}
