import { html, nothing, type TemplateResult } from 'lit';
import { messageOf } from '../../github/failure.ts';
import type { Issue } from '../../github/types.ts';
import { current } from '../../outbox/current.ts';
import { hiddenIdOf } from '../../outbox/hidden-id.ts';
import type { Outbox } from '../../outbox/outbox.ts';
import type { Draft } from '../../outbox/storage/store.ts';
import { AppElement } from '../element.ts';
import { notice } from '../messages.ts';

export interface Form {
  draft: Draft;
  save: (draft: Draft) => void;
  /** Set while the text is being committed, since anything typed then would be cleared with it. */
  frozen: boolean;
}

/** What every element that writes needs: the outbox, drafts, and one action at a time. */
export class WriteElement extends AppElement {
  /** An action is being committed. */
  protected busy = false;
  #error: string | undefined;

  /** Null when nobody is signed in, and undefined while it is being opened. */
  protected get outbox(): Outbox | null | undefined {
    return this.watch(current).value;
  }

  protected draft(key: string): Draft | undefined {
    const drafts = this.outbox?.drafts;
    if (drafts) this.watch(drafts.all);
    return drafts?.get(key);
  }

  /** A form on the stored draft that has `blank`'s key, or on `blank` if there is none. */
  protected form(blank: Draft): Form {
    const save = (draft: Draft) => {
      const { title, body, repo, labels = [], assignees = [] } = draft;
      const untouched = title === blank.title && body === blank.body && repo === blank.repo;
      // An editor is open for as long as its draft exists, so that one is never dropped.
      const needless = untouched && !draft.base && labels.length + assignees.length === 0;
      this.clearError();
      if (needless) this.outbox?.drafts.delete(draft.key);
      else this.outbox?.drafts.save(draft);
    };
    return { draft: this.draft(blank.key) ?? blank, save, frozen: this.busy };
  }

  /** Resolves with whether the action worked. If it did not, `problems` says why. */
  protected async attempt(action: (outbox: Outbox) => Promise<unknown>): Promise<boolean> {
    if (this.busy || !this.outbox) return false;
    this.busy = true;
    this.clearError();
    try {
      await action(this.outbox);
    } catch (error) {
      this.#error = messageOf(error);
    }
    this.busy = false;
    this.requestUpdate();
    return this.#error === undefined;
  }

  protected clearError(): void {
    this.#error = undefined;
    this.requestUpdate();
  }

  protected problems(): unknown {
    return this.#error ? notice('bad', this.#error) : nothing;
  }

  /** For under a form: anything that puts its text at risk. */
  protected formProblems(): unknown {
    if (this.#error || !this.outbox) return this.problems();
    const unstored = this.watch(this.outbox.drafts.problem).value;
    if (unstored) return notice('warn', `This draft is not saved. ${unstored}`);
    return this.outbox.store.persistent ? nothing : notice('warn', NO_STORAGE);
  }

  protected async focusOn(selector: string): Promise<void> {
    await this.updateComplete;
    this.querySelector<HTMLElement>(selector)?.focus();
  }
}

export const NO_STORAGE =
  'This browser lets the app store nothing. Keep this tab open until your changes are sent.';

export function signInTo(action: string): TemplateResult {
  return html`<p class="card muted"><a href="#/settings">Sign in</a> to ${action}.</p>`;
}

/** The hidden id, unlike the number, stays the same when an issue made here reaches GitHub. */
export function draftKey(form: Draft['kind'], issue: Issue): string {
  return `${form}:${hiddenIdOf(issue.body) ?? issue.id}`;
}

export function onSubmit(action: () => unknown): (event: Event) => void {
  return (event) => {
    event.preventDefault();
    action();
  };
}

export function onText(action: (text: string) => void): (event: Event) => void {
  return ({ target }) => action((target as HTMLInputElement).value);
}
