import { html, nothing, type PropertyDeclarations } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { repeat } from 'lit/directives/repeat.js';
import { isFailure } from '../../github/failure.ts';
import type { Issue } from '../../github/types.ts';
import { connectivity } from '../../offline/connectivity.ts';
import { staleBefore } from '../../store/freshness.ts';
import { IssueThread, type IssueAddress, type ThreadState } from '../../store/issue-thread.ts';
import { issuePath } from '../../store/pages.ts';
import { reader } from '../../store/reader.ts';
import { AppElement } from '../element.ts';
import { contentRendered } from '../first-content.ts';
import { setTitle, shownDataTime } from '../page-status.ts';
import { icon } from '../icons.ts';
import { lastList } from '../current-listing.ts';
import { MY_LISTS } from '../my-lists.ts';
import { emptyState, failedState, loadingState, notice, plural, staleNotice } from '../messages.ts';
import { issueHash, listHash, replaceRoute } from '../route.ts';
import { Pending } from '../write/pending.ts';
import { issueFacts, issueHeading, post } from './issue-parts.ts';
import './issue.css';

/** An issue that was made offline has a negative number until GitHub gives it one. */
class IssueView extends AppElement {
  static override properties: PropertyDeclarations = { address: {} };
  declare address: IssueAddress;
  readonly #pending = new Pending(this);
  #thread: IssueThread | undefined;
  #threadKey = '';
  #refreshedFor = -1;
  #shown: Issue | undefined;
  /** Changes for another issue, but not when this one is numbered or moved, so typing goes on. */
  #formsKey = '';

  protected override willUpdate(): void {
    const source = this.watch(reader).value;
    const key = issuePath(this.address);
    if (key !== this.#threadKey) {
      this.#threadKey = key;
      if (!this.#shown || issuePath(this.#shown) !== key) this.#formsKey = key;
      this.#thread = this.address.number > 0 ? new IssueThread(source, this.address) : undefined;
      this.#refreshedFor = -1;
    }
    if (this.#refreshedFor !== this.watch(staleBefore).value) {
      this.#refreshedFor = staleBefore.value;
      this.#refresh();
    }
  }

  protected override render(): unknown {
    this.watch(connectivity);
    const state = this.#thread && this.watch(this.#thread.state).value;
    const { repo, number } = this.address;
    const saved = state?.issue;
    const issue = saved
      ? this.#pending.issue(saved.data, saved.savedAt)
      : this.#pending.find(repo, number);
    this.#shown = this.#pending.ready ? issue : undefined;
    return html`${this.#toolbar(state)}
    ${this.#shown ? keyed(this.#formsKey, this.#issue(this.#shown, state)) : this.#absent(state)}`;
  }

  protected override updated(): void {
    const issue = this.#shown;
    if (!issue) return;
    contentRendered();
    setTitle(issue.title);
    shownDataTime.value = this.#thread?.state.value.issue?.savedAt ?? null;
    // It has been numbered or transferred, or its repository has been renamed.
    if (issuePath(issue) !== this.#threadKey) replaceRoute(issueHash(issue));
  }

  #toolbar(state: ThreadState | undefined): unknown {
    const { repo } = this.#shown ?? this.address;
    const list = lastList(reader.value).route;
    const from = list && 'filter' in list.source ? MY_LISTS[list.source.filter].title : undefined;
    const repoHash = listHash({ source: { repo } });
    const isSameList =
      list && listHash({ source: list.source }).toLowerCase() === repoHash.toLowerCase();
    return html`<div class="page-header">
      <nav class="cluster crumbs" aria-label="Breadcrumb">
        <a class="back-link" href=${list && (from ?? isSameList) ? listHash(list) : repoHash}>
          ${icon('back')} ${from ?? repo}
        </a>
        ${from ? html`<span aria-hidden="true">/</span><a href=${repoHash}>${repo}</a>` : nothing}
      </nav>
      <button class=${state?.loading ? 'busy' : ''} ?hidden=${!state} @click=${this.#refresh}>
        ${icon('refresh')} Refresh
      </button>
    </div>`;
  }

  #issue(issue: Issue, state: ThreadState | undefined): unknown {
    const { data = [], savedAt = 0 } = state?.comments ?? {};
    const comments = this.#pending.comments(issue, data, savedAt);
    const unsaved = state?.failure ? (state.issue?.data.commentCount ?? 0) - data.length : 0;
    const isPullRequest = /\/pull\/\d+$/.test(issue.url);
    const isEditable = !isPullRequest && !isFailure(state?.failure, 'gone');
    return html`
      ${issueHeading(issue)} ${staleNotice(state?.failure)}
      ${
        isPullRequest
          ? notice('info', 'This is a pull request. Its changes and reviews are on GitHub.')
          : nothing
      }
      ${isEditable ? html`<issue-editor .issue=${issue}></issue-editor>` : nothing}
      <div class="thread">
        <div class="stack">
          ${post(issue, issue.repo)}
          ${repeat(
            comments,
            ({ id }) => id,
            (comment) => post(comment, issue.repo),
          )}
          ${
            unsaved > 0
              ? notice('neutral', `Not saved on this device: ${plural(unsaved, 'comment')}.`)
              : nothing
          }
          ${state?.loading && state.issue && !state.comments ? loadingState() : nothing}
          ${isEditable ? html`<comment-form .issue=${issue}></comment-form>` : nothing}
        </div>
        ${issueFacts(issue, isEditable)}
      </div>
    `;
  }

  #absent(state: ThreadState | undefined): unknown {
    if (!this.#pending.ready || (state && (state.loading || !state.failure))) return loadingState();
    if (state) {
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
    void this.#thread?.refresh();
  }
}

customElements.define('issue-view', IssueView);
