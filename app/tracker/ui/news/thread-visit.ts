import { html, nothing, type ReactiveController, type ReactiveControllerHost } from 'lit';
import type { ThreadItem } from '../../issues/history/issue-history.ts';
import type { ThreadState } from '../../issues/issue-thread.ts';
import type { HasSeen, News } from '../../issues/news/news.ts';
import type { ScrollPosition } from '../scroll-position.ts';
import './news.css';

const LINE_TEXT = 'New since you last read this';

interface Shown {
  state: ThreadState | null;
  items: ThreadItem[];
  news: News | undefined;
  scroll: ScrollPosition;
}

/** For a view of a thread: draws a line where the news starts, goes there, and marks it as read. */
export class ThreadVisit implements ReactiveController {
  readonly #host: ReactiveControllerHost;
  readonly #getShown: () => Shown;
  /** What had been read when the thread was opened, so that the line stays while it is open. */
  #visit: { issueId: number; hasSeen: HasSeen; mayScroll: boolean } | undefined;
  #firstNews: ThreadItem | undefined;

  constructor(host: ReactiveControllerHost, getShown: () => Shown) {
    this.#host = host;
    this.#getShown = getShown;
    host.addController(this);
  }

  lineAbove(item: ThreadItem): unknown {
    if (item !== this.#firstNews) return nothing;
    return html`<div class="unread-line unread" role="separator" aria-label=${LINE_TEXT}>
      ${LINE_TEXT}
    </div>`;
  }

  hostConnected(): void {
    document.addEventListener('visibilitychange', this.#update);
  }

  hostDisconnected(): void {
    document.removeEventListener('visibilitychange', this.#update);
  }

  hostUpdate(): void {
    const { state, items, news } = this.#getShown();
    this.#firstNews = undefined;
    if (!state?.issue || !news) return;
    const { issue } = state;
    if (this.#visit?.issueId !== issue.id) {
      this.#visit = { issueId: issue.id, hasSeen: news.seenOf(issue), mayScroll: true };
    }
    // An issue that is new as a whole is read from its description.
    const { hasSeen } = this.#visit;
    if (hasSeen([Date.parse(issue.createdAt), 0]))
      this.#firstNews = news.firstNews(issue, items, hasSeen);
  }

  hostUpdated(): void {
    const { state, news, scroll } = this.#getShown();
    if (!state?.issue || !this.#visit) return;
    if (this.#firstNews && this.#visit.mayScroll) scroll.suggest(scrollToLine);
    // A comment that arrives with a later refresh must not move the page.
    if (!state.loading) this.#visit.mayScroll = false;
    // Nobody has read a thread in a background tab, or the comments that it lacks.
    if (!document.hidden && state.missingComments === 0) news?.markRead([state.issue]);
  }

  readonly #update = (): void => this.#host.requestUpdate();
}

function scrollToLine(): boolean {
  const line = document.querySelector('.unread-line');
  line?.scrollIntoView();
  document.querySelector<HTMLElement>('.unread-line + *')?.focus({ preventScroll: true });
  return line !== null;
}
