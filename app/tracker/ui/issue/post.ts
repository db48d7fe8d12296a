import { html, nothing, type TemplateResult } from 'lit';
import { commentAnchor } from '../../github/links.ts';
import type { Issue, IssueComment } from '../../github/types.ts';
import { postPath } from '../../issues/cached/attachments.ts';
import { avatar, loginOf } from '../badges.ts';
import '../markdown/markdown-view.ts';
import { timeAgo } from '../time.ts';

/** One of the issue's comments, or else its description. The one that `anchor` names stands out. */
export function post(issue: Issue, comment?: IssueComment, anchor?: string): TemplateResult {
  const item = comment ?? issue;
  const id = comment ? commentAnchor(comment.id) : nothing;
  const isLinked = id === anchor;
  const author = loginOf(item.author);
  const label = comment ? `Comment by ${author}` : 'Description';
  const content = postContent(issue, comment);
  return html`<article
    class="post ${isLinked ? 'linked' : ''}"
    id=${id}
    tabindex="-1"
    aria-label=${label}
  >
    <header class="cluster">
      ${avatar(item.author)}
      <div class="cluster byline">
        <strong>${author}</strong>
        <span class="muted">${timeAgo(item.createdAt)}</span>
        ${comment ? html`<pending-mark .comment=${comment}></pending-mark>` : nothing}
      </div>
      <post-actions .issue=${issue} .comment=${comment}></post-actions>
    </header>
    ${comment?.minimized ? folded(content, comment.minimized.reason, isLinked) : content}
  </article>`;
}

/** Everything below the header. It is folded away if a moderator hid the comment. */
function postContent(issue: Issue, comment?: IssueComment): TemplateResult {
  const { body } = comment ?? issue;
  // What the outbox writes ends in an HTML comment, which shows as nothing.
  const isBlank = !body.replace(/<!--.*?-->/gs, '').trim();
  return html`<div class="post-content">
    ${
      isBlank
        ? html`<p class="muted"><em>No description provided.</em></p>`
        : html`<task-boxes .issue=${issue} .comment=${comment}
            ><markdown-view
              .source=${body}
              .repo=${issue.repo}
              .postPath=${postPath(issue, comment)}
            ></markdown-view
          ></task-boxes>`
    }
    ${comment ? html`<comment-editor .issue=${issue} .comment=${comment}></comment-editor>` : nothing}
    <post-reactions .issue=${issue} .comment=${comment}></post-reactions>
  </div>`;
}

function folded(content: unknown, reason: string | null, isOpen: boolean): TemplateResult {
  const why = reason ? ` as ${reason.toLowerCase().replaceAll('_', '-')}` : '';
  return html`<details class="folded" ?open=${isOpen}>
    <summary>This comment was hidden${why}.</summary>
    ${content}
  </details>`;
}
