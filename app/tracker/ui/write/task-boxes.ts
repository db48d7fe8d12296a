import { taskAt } from '../../outbox/tasks.ts';
import type { AppElement } from '../element.ts';
import { PostElement } from './post-element.ts';
import { draftKey } from './write-element.ts';

/** `<task-boxes .issue .comment>`: lets the user tick the boxes of the `<markdown-view>` inside it. */
class TaskBoxes extends PostElement {
  /** The view replaces its boxes whenever it renders, and the new ones are disabled. */
  readonly #observer = new MutationObserver(() => this.requestUpdate());
  #mayTick = false;

  constructor() {
    super();
    this.addEventListener('change', ({ target }) => void this.#tick(target as HTMLInputElement));
  }

  protected override firstUpdated(): void {
    const view = this.querySelector('markdown-view');
    if (view) this.#observer.observe(view, { childList: true });
  }

  protected override render(): unknown {
    // The editor has its own copy of the text, which would not have the tick.
    const isBeingEdited = !this.comment && this.draft(draftKey('edit', this.issue));
    this.#mayTick = this.allowed.tick === true && !isBeingEdited;
    return this.problems();
  }

  protected override updated(): void {
    for (const box of this.querySelectorAll<HTMLInputElement>('input[data-line]')) {
      box.disabled = !this.#mayTick;
      if (this.#mayTick) box.ariaLabel = wordsBeside(box) || 'Task';
    }
  }

  async #tick(box: HTMLInputElement): Promise<void> {
    const { checked: done, dataset } = box;
    const wasOpen = [...this.querySelectorAll('details')].map(({ open }) => open);
    const queued = await this.queue(() => {
      const task = taskAt(this.post.body, Number(dataset.line));
      if (!task) throw new Error('This box cannot be found in the text. Edit the text to tick it.');
      return { kind: 'task', commentId: this.comment?.id, task, done };
    });
    if (queued) await this.#returnTo(dataset.line, wasOpen);
    else box.checked = !done;
  }

  /** The tick changes the text, which renders afresh, with its folds closed and the focus lost. */
  async #returnTo(line: string | undefined, wasOpen: boolean[]): Promise<void> {
    await this.querySelector<AppElement>('markdown-view')?.updateComplete;
    await this.updateComplete;
    const box = this.querySelector<HTMLInputElement>(`input[data-line="${line}"]`);
    this.querySelectorAll('details').forEach((fold, index) => (fold.open = !!wasOpen[index]));
    if (document.activeElement === document.body) box?.focus({ preventScroll: true });
  }
}

/** The task's own words, without those of any list inside it. */
function wordsBeside(box: HTMLElement): string {
  const nodes = [...(box.parentNode?.childNodes ?? [])];
  const own = nodes.filter(({ nodeName }) => nodeName !== 'UL' && nodeName !== 'OL');
  return own
    .map(({ textContent }) => textContent)
    .join('')
    .trim();
}

customElements.define('task-boxes', TaskBoxes);
