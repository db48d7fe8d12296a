import type { VisibilityChangedEvent } from '@lit-labs/virtualizer/events.js';
import { signal } from '@preact/signals-core';
import { html, type PropertyDeclarations } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { IssueSummary } from '../../github/types.ts';
import { Lazy } from '../../lazy.ts';
import type { Search } from '../../issues/types.ts';
import { AppElement } from '../element.ts';
import { issueRow } from './issue-row.ts';
import { RowKeys } from './row-keys.ts';

/** The least height of a row, and the least space above the first row. */
const [ROW_PX, TOP_PX] = [60, 150];
/** A list this short is drawn whole, so that the browser's own Find sees all of it. */
const PLAIN_ROWS = 100;

const virtualList = new Lazy(() => import('./virtual-list.ts'));

/** Draws a list's rows and moves the focus among them. It fires a `scrolled` event. */
export class IssueRows extends AppElement {
  static override properties: PropertyDeclarations = {
    search: {},
    issues: {},
    total: {},
    showsRepo: {},
  };
  declare search: Search;
  declare issues: IssueSummary[];
  /** Null while there may be more than `issues`. */
  declare total: number | null;
  declare showsRepo: boolean;
  readonly #keys = new RowKeys();
  readonly #screenful = Math.max(8, Math.ceil((innerHeight - TOP_PX) / ROW_PX));
  /** While the app starts, each frame draws one more screenful, so that no frame is long. */
  readonly #allowedRows = signal(this.#screenful);
  #isLong = false;
  #visible = { first: 0, last: 0 };
  /** The row that is to have the focus as soon as it is drawn. */
  #wanted: number | undefined;

  get lastVisible(): number {
    if (!this.app.paint.hasContent.value) return 0;
    return this.#isLong ? this.#visible.last : this.issues.length - 1;
  }

  move(rows: number): void {
    const from = this.#wanted ?? this.#focusedIndex();
    this.focusRow(from === undefined ? this.#visible.first : from + rows);
  }

  focusRow(index: number): void {
    this.#wanted = Math.max(0, Math.min(index, this.issues.length - 1));
    this.#focusWanted();
    const list = this.querySelector('ul');
    if (list && this.#wanted !== undefined)
      virtualList.module.value?.scrollToRow(list, this.#wanted);
  }

  protected override willUpdate(): void {
    if (!this.hasUpdated) void this.#allowMoreRows();
  }

  protected override render(): unknown {
    const { issues, total, showsRepo } = this;
    const shared = {
      size: total ?? -1,
      showsRepo,
      showsUpdate: this.search.sort?.by === 'updated',
    };
    // A virtual list draws its rows later, when reading a signal would not be noticed.
    const unread = this.account.news.value?.unreadOf(issues);
    const row = (issue: IssueSummary, index: number) =>
      issueRow(issue, { ...shared, index, isUnread: unread?.has(issue) ?? false });
    this.#keys.follow(this.search);
    // A list that has become virtual stays virtual, because changing back would lose the place.
    this.#isLong ||= (total ?? Infinity) > PLAIN_ROWS;
    const virtual = this.#isLong && this.app.paint.hasContent.value && virtualList.load();
    if (virtual) {
      if (!this.querySelector('.virtual')) this.#wanted ??= this.#focusedIndex();
      const { virtualize, layout } = virtual;
      return html`<ul class="rows virtual" aria-label="Issues" @visibilityChanged=${this.#scrolled}>
        ${virtualize({ items: issues, keyFunction: this.#keys.keyOf, renderItem: row, layout })}
      </ul>`;
    }
    const isWhole = this.#isLong && virtualList.failed.value;
    const limit = this.#isLong ? this.#screenful : this.#allowedRows.value;
    const drawn = isWhole ? issues : issues.slice(0, limit);
    return html`<ul class="rows" aria-label="Issues">
      ${repeat(drawn, this.#keys.keyOf, row)}
    </ul>`;
  }

  protected override updated(): void {
    this.#focusWanted();
  }

  async #allowMoreRows(): Promise<void> {
    const { paint } = this.app;
    if (paint.hasContent.peek()) this.#allowedRows.value = PLAIN_ROWS;
    await paint.firstContent;
    while (this.#allowedRows.value < PLAIN_ROWS) {
      await paint.next();
      this.#allowedRows.value += this.#screenful;
    }
  }

  #scrolled({ first, last }: VisibilityChangedEvent): void {
    this.#visible = { first: Math.max(first, 0), last };
    this.dispatchEvent(new Event('scrolled'));
    requestAnimationFrame(() => this.#wanted === undefined || this.focusRow(this.#wanted));
  }

  #focusWanted(): void {
    if (this.#wanted === undefined) return;
    const link = this.querySelector<HTMLElement>(`[aria-posinset="${this.#wanted + 1}"] a`);
    if (!link) return;
    this.#wanted = undefined;
    link.focus();
  }

  #focusedIndex(): number | undefined {
    const position = this.querySelector('.row:focus-within')?.getAttribute('aria-posinset');
    return position ? Number(position) - 1 : undefined;
  }
}

customElements.define('issue-rows', IssueRows);
