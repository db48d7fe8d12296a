import { html, nothing, type TemplateResult } from 'lit';
import { commentAnchor } from '../../github/links.ts';
import type { IssueSummary, Snippet } from '../../github/types.ts';
import { avatar, labelChip, loginOf } from '../badges.ts';
import { icon } from '../icons.ts';
import { stateLook } from '../issue-state.ts';
import { renderTitle } from '../markdown/title.ts';
import { plural } from '../messages.ts';
import { issueHash } from '../route.ts';
import { timeAgo } from '../time.ts';

interface RowContext {
  index: number;
  /** -1 while the list's length is unknown. */
  size: number;
  showsRepo: boolean;
  /** Set when the list is sorted by the time of the last change. */
  showsUpdate: boolean;
  isUnread: boolean;
}

const MAX_FACES = 3;

/** A search result opens at the comment that matched. One that is still unsent has no address. */
export function rowHash(issue: IssueSummary): string {
  const id = issue.snippet?.commentId ?? 0;
  return issueHash(issue, id > 0 ? commentAnchor(id) : undefined);
}

export function issueRow(issue: IssueSummary, context: RowContext): TemplateResult {
  const look = stateLook(issue);
  const name = `${context.showsRepo ? issue.repo : ''}${issue.number > 0 ? `#${issue.number}` : ''}`;
  const assigned = `Assigned to ${issue.assignees.map(loginOf).join(', ')}`;
  const date = context.showsUpdate
    ? html`· updated ${timeAgo(issue.updatedAt)}`
    : html`opened ${timeAgo(issue.createdAt)}`;
  const unread = context.isUnread ? html`<span class="unread">Unread</span> · ` : nothing;
  return html`<li class="row" aria-posinset=${context.index + 1} aria-setsize=${context.size}>
    <span class="row-state ${look.tone}" role="img" aria-label=${look.words}>
      ${icon(look.icon)}
    </span>
    <div class="row-text">
      <a href=${rowHash(issue)} aria-description=${context.isUnread ? 'Unread' : nothing}
        >${renderTitle(issue.title)}</a
      >
      ${issue.labels.map(labelChip)}
      <pending-mark .issue=${issue}></pending-mark>
      <p>${unread}${name && `${name} · `}${loginOf(issue.author)} ${date}</p>
      ${issue.snippet ? snippet(issue.snippet) : nothing}
    </div>
    ${
      issue.assignees.length > 0
        ? html`<span class="row-faces" role="img" aria-label=${assigned} title=${assigned}>
            ${issue.assignees.slice(0, MAX_FACES).map(avatar)}
          </span>`
        : nothing
    }
    ${
      issue.commentCount > 0
        ? html`<span
            class="row-count"
            role="img"
            aria-label=${plural(issue.commentCount, 'comment')}
          >
            ${icon('comment')} ${issue.commentCount}
          </span>`
        : html`<span class="row-count"></span>`
    }
  </li>`;
}

function snippet({ parts, commenter }: Snippet): TemplateResult {
  const text = parts.map((part, index) => (index % 2 ? html`<mark>${part}</mark>` : part));
  return html`<p class="snippet">${commenter && html`<b>${commenter}:</b> `}${text}</p>`;
}
