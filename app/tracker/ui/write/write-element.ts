import { signal } from '@preact/signals-core';
import { html, nothing, type TemplateResult } from 'lit';
import { messageOf } from '../../github/failure.ts';
import type { Issue } from '../../github/types.ts';
import { hiddenIdOf } from '../../outbox/hidden-id.ts';
import type { Outbox } from '../../outbox/outbox.ts';
import type { SharedOutbox } from '../../outbox/shared-outbox.ts';
import type { Draft } from '../../outbox/storage/store.ts';
import { AppElement } from '../element.ts';
import { notice } from '../messages.ts';
import { confirmLoss } from './confirm.ts';

export interface Form {
  draft: Draft;
  save: (draft: Draft) => void;
  /** Set while the text is being committed, since anything typed then would be cleared with it. */
  frozen: boolean;
}

/** What every element that writes needs: the outbox, drafts, and one action at a time. */
export class WriteElement extends AppElement {
  /** An action is being committed. */
  readonly #busy = signal(false);
  readonly #error = signal<string>();

  /** Null when nobody is signed in, and undefined while it is being opened. */
  protected get outbox(): SharedOutbox | null | undefined {
    return this.account.outbox.current.value;
  }

  protected draft(key: string): Draft | undefined {
    return this.outbox?.drafts.get(key);
  }

  /** Makes a form that edits the stored draft with `blank`'s key, or `blank` if there is none. */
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
    return { draft: this.draft(blank.key) ?? blank, save, frozen: this.#busy.value };
  }

  /** Opens an editor by storing `draft`, unless it is open already, and focuses its first field. */
  protected openEditor(draft: Draft): void {
    this.clearError();
    if (!this.draft(draft.key)) this.outbox?.drafts.save(draft);
    void this.focusOn('[name=title], markdown-field');
  }

  /** Resolves with whether the action worked. If it did not, `problems` says why. */
  protected async attempt(action: (outbox: Outbox) => unknown): Promise<boolean> {
    if (this.#busy.value || !this.outbox) return false;
    this.#busy.value = true;
    this.clearError();
    try {
      await action(this.outbox);
    } catch (error) {
      this.#error.value = messageOf(error);
    }
    this.#busy.value = false;
    return this.#error.value === undefined;
  }

  /** Deletes a draft, asking first if anything was typed. Resolves with whether it did. */
  protected async discardDraft({ key, title, body, base }: Draft): Promise<boolean> {
    const agreed =
      (title === base?.title && body === base.body) ||
      (await confirmLoss({
        heading: 'Discard this draft?',
        detail: 'What you typed is not saved anywhere else.',
        action: 'Discard',
      }));
    if (agreed) this.outbox?.drafts.delete(key);
    return agreed;
  }

  protected clearError(): void {
    this.#error.value = undefined;
  }

  protected problems(): unknown {
    return this.#error.value ? notice('bad', this.#error.value) : nothing;
  }

  /** Warns, under a form, of anything that puts its text at risk. */
  protected formProblems(): unknown {
    if (this.#error.value || !this.outbox) return this.problems();
    const unstored = this.outbox.drafts.problem.value;
    if (unstored) return notice('warn', `This draft is not saved. ${unstored}`);
    return this.outbox.store.persistent ? nothing : notice('warn', NO_STORAGE);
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

/**
 * A change shows so soon that the second half of a double click lands on what took the button's
 * place. It would reopen the issue that was just closed, or settle the next conflict unseen.
 */
export const IGNORE_SECOND_CLICK = {
  capture: true,
  handleEvent(event: MouseEvent): void {
    if (event.detail < 2 || event.target instanceof HTMLSelectElement) return;
    event.preventDefault();
    event.stopPropagation();
  },
};
