import { html, nothing, type PropertyDeclarations } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { repeat } from 'lit/directives/repeat.js';
import { webOrigin } from '../../account/hosts.ts';
import { isFailure } from '../../github/failure.ts';
import { commentAnchor } from '../../github/links.ts';
import type { Issue } from '../../github/types.ts';
import { IssueHistory } from '../../issues/history/issue-history.ts';
import type { IssueThread, ThreadState } from '../../issues/issue-thread.ts';
import { sameIssue } from '../../issues/types.ts';
import { AppElement, setTitle } from '../element.ts';
import { icon } from '../icons.ts';
import { MY_LISTS } from '../my-lists.ts';
import { emptyState, failedState, loadingState, notice, plural, staleNotice } from '../messages.ts';
import { ThreadVisit } from '../news/thread-visit.ts';
import { issueHash, listHash, type IssueRoute } from '../route.ts';
import { eventLine } from './event-line.ts';
import { issueFacts, issueHeading } from './issue-parts.ts';
import './issue.css';
import { post } from './post.ts';
import { goToSearchMatch } from './search-match.ts';

const LINK_UNSAVED = 'The linked comment is not saved on this device.';
const LINK_DELETED = 'The linked comment is not in this thread. It may have been deleted.';
const MISSING_EVENTS = {
  all: 'This device lacks the issue’s history, so renames and references may be missing.',
  latest: 'The issue has changed since its history was saved, so later events may be missing.',
};

/** An issue that was made offline has a negative number until GitHub gives it one. */
class IssueView extends AppElement {
  static override properties: PropertyDeclarations = { address: {} };
  declare address: IssueRoute;
  #thread!: IssueThread;
  #history!: IssueHistory;
  /** Changes for another issue, but not when this one is numbered or moved, so typing goes on. */
  #formsKey = 0;
  readonly #visit = new ThreadVisit(this, () => ({
    state: this.#thread.state.value,
    items: this.#history.state.value.items,
    news: this.account.news.value,
    scroll: this.app.router.scroll,
  }));

  protected override willUpdate(): void {
    if (!sameIssue(this.#thread?.address, this.address)) {
      if (!sameIssue(this.#thread?.state.peek()?.issue, this.address)) this.#formsKey++;
      this.#thread = this.account.issues.thread(this.address);
      this.#history = new IssueHistory(this.account.issues, this.#thread);
    }
    goToSearchMatch(this.app.router);
    const history = this.#history;
    // The events are saved even if the user has moved on by the time that the thread arrives.
    void this.#thread.refresh(this.app.staleBefore.value).then(() => history.follow());
  }

  protected override render(): unknown {
    const state = this.#thread.state.value;
    return html`${this.#toolbar(state)}
    ${state?.issue ? keyed(this.#formsKey, this.#issue(state.issue, state)) : this.#absent(state)}`;
  }

  protected override updated(): void {
    const { issue, savedAt = null } = this.#thread.state.value ?? {};
    if (!issue) return;
    this.app.paint.contentRendered();
    setTitle(issue.title);
    this.app.shownDataTime.value = savedAt;
    // It has been numbered or transferred, or its repository has been renamed.
    if (!sameIssue(issue, this.address))
      this.app.router.replace(issueHash(issue, this.address.anchor));
  }

  #toolbar(state: ThreadState | null): unknown {
    const { repo } = state?.issue ?? this.address;
    const list = this.app.router.listVisit?.route;
    const from = list && 'filter' in list.source ? MY_LISTS[list.source.filter].title : undefined;
    const repoHash = listHash({ source: { repo } });
    const isSameList =
      list && listHash({ source: list.source }).toLowerCase() === repoHash.toLowerCase();
    return html`<div class="cluster page-header">
      <nav class="cluster crumbs" aria-label="Breadcrumb">
        <a
          class="plain-link back-link"
          href=${list && (from ?? isSameList) ? listHash(list) : repoHash}
        >
          ${icon('back')} ${from ?? repo}
        </a>
        ${from ? html`<span aria-hidden="true">/</span><a class="plain-link" href=${repoHash}>${repo}</a>` : nothing}
      </nav>
      <button
        class=${state?.loading ? 'busy' : ''}
        ?hidden=${this.address.number <= 0}
        @click=${this.#refresh}
      >
        ${icon('refresh')} Refresh
      </button>
    </div>`;
  }

  #issue(issue: Issue, { comments, missingComments, loading, failure }: ThreadState): unknown {
    const { anchor } = this.address;
    const isLinkBroken =
      anchor && !loading && !comments.some(({ id }) => commentAnchor(id) === anchor);
    const isPullRequest = issue.pullRequest !== undefined;
    const isEditable = !isPullRequest && !isFailure(failure, 'gone');
    const allowed = this.account.issues.permissions.on(issue);
    return html`
      ${issueHeading(issue)} ${staleNotice(failure)}
      ${isLinkBroken ? notice('neutral', failure ? LINK_UNSAVED : LINK_DELETED) : nothing}
      ${
        isPullRequest
          ? notice('info', 'This is a pull request. Its changes and reviews are on GitHub.')
          : nothing
      }
      ${isEditable ? html`<issue-editor .issue=${issue}></issue-editor>` : nothing}
      <div class="thread">
        ${issueFacts(issue, isEditable && allowed.triage)}
        <div class="stack">
          ${post(issue)} ${this.#commentsAndEvents(issue)}
          ${
            failure && missingComments > 0
              ? notice(
                  'neutral',
                  `Not saved on this device: ${plural(missingComments, 'comment')}.`,
                )
              : nothing
          }
          ${loading && missingComments > 0 && comments.length === 0 ? loadingState(this.app.connectivity) : nothing}
          ${missingComments === 0 ? html`<stranded-edits hidden .issue=${issue} .comments=${comments}></stranded-edits>` : nothing}
          ${isEditable && allowed.comment ? html`<comment-form .issue=${issue}></comment-form>` : nothing}
          ${allowed.comment ? nothing : notice('neutral', 'This repository is archived, so it is read-only.')}
        </div>
      </div>
    `;
  }

  #commentsAndEvents(issue: Issue): unknown {
    const { items, missing } = this.#history.state.value;
    const context = { repo: issue.repo, site: webOrigin(this.account.session.apiUrl) };
    const overlay = this.account.outbox.overlay.value;
    return html`${repeat(
      items,
      (item, index) => ('kind' in item ? `event ${index}` : (overlay?.keyOf(item) ?? item.id)),
      (item) => [
        this.#visit.lineAbove(item),
        'kind' in item ? eventLine(item, issue, context) : post(issue, item, this.address.anchor),
      ],
    )}
    ${missing ? html`<p class="event">${MISSING_EVENTS[missing]}</p>` : nothing}`;
  }

  #absent(state: ThreadState | null): unknown {
    if (!state || state.loading) return loadingState(this.app.connectivity);
    if (state.failure) {
      return html`<h1>Issue #${this.address.number}</h1>
        ${failedState(state.failure, () => this.#refresh())}`;
    }
    return html`<h1>Unsent issue</h1>
      ${emptyState(
        'outbox',
        'It is not in the outbox',
        'It has been sent or discarded, or it was written by another account.',
      )}`;
  }

  #refresh(): void {
    void this.#thread.refresh();
  }
}

customElements.define('issue-view', IssueView);
