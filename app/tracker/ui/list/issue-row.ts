import { html, nothing, type TemplateResult } from 'lit';
import type { IssueSummary, Snippet } from '../../github/types.ts';
import { avatar, labelChip, loginOf } from '../badges.ts';
import { icon } from '../icons.ts';
import { stateLook } from '../issue-state.ts';
import { renderTitle } from '../markdown/title.ts';
import { plural } from '../messages.ts';
import { issueHash } from '../route.ts';
import { timeAgo } from '../time.ts';

interface RowPlace {
  index: number;
  /** -1 while the list's length is unknown. */
  size: number;
  showsRepo: boolean;
}

const MAX_FACES = 3;

/** A search result opens at the comment that matched. One that is still unsent has no address. */
export function rowHash(issue: IssueSummary): string {
  const id = issue.snippet?.commentId ?? 0;
  return issueHash(issue, id > 0 ? `issuecomment-${id}` : undefined);
}

export function issueRow(issue: IssueSummary, place: RowPlace): TemplateResult {
  const look = stateLook(issue);
  const name = `${place.showsRepo ? issue.repo : ''}${issue.number > 0 ? `#${issue.number}` : ''}`;
  const assigned = `Assigned to ${issue.assignees.map(loginOf).join(', ')}`;
  return html`<li class="row" aria-posinset=${place.index + 1} aria-setsize=${place.size}>
    <span class="row-state ${look.tone}" role="img" aria-label=${look.words}>
      ${icon(look.icon)}
    </span>
    <div class="row-text">
      <a href=${rowHash(issue)}>${renderTitle(issue.title)}</a>
      ${issue.labels.map(labelChip)}
      <pending-mark .issue=${issue}></pending-mark>
      <p>${name && `${name} · `}${loginOf(issue.author)} opened ${timeAgo(issue.createdAt)}</p>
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
