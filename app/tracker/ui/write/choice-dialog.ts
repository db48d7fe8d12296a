import { signal } from '@preact/signals-core';
import { html, nothing, type PropertyDeclarations, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { sameName } from '../../github/names.ts';
import { hasItem, nameOf, without } from '../../outbox/entry.ts';
import {
  distinct,
  findChoices,
  namedChoice,
  type Choice,
  type Field,
} from '../../issues/choices.ts';
import type { Outbox } from '../../outbox/outbox.ts';
import { avatar, labelChip } from '../badges.ts';
import { onText } from '../element.ts';
import { icon } from '../icons.ts';
import { shortcutKey } from '../keys.ts';
import { WriteElement } from './write-element.ts';

const MAX_SHOWN = 200;

export function chip(choice: Choice): TemplateResult {
  if (!('login' in choice)) return labelChip(choice);
  return html`<span class="person">${avatar(choice)} ${choice.login}</span>`;
}

/** What is going on in an open dialog. */
interface Choosing {
  /** What was chosen when the dialog opened. A later refresh must not count as the user's change. */
  before: Choice[];
  ticked: Choice[];
  known: Choice[];
  filter: string;
  incomplete: boolean;
}

/** A button, and the dialog that it opens for choosing labels or assignees. */
class ChoiceDialog extends WriteElement {
  static override properties: PropertyDeclarations = {
    field: {},
    repo: {},
    chosen: {},
    apply: {},
    compact: { type: Boolean },
  };
  declare field: Field;
  declare repo: string;
  declare chosen: Choice[];
  /** The dialog stays open if this rejects. */
  declare apply: (chosen: Choice[], before: Choice[], outbox: Outbox) => unknown;
  declare compact: boolean;
  readonly #choosing = signal<Choosing>();

  async open(): Promise<void> {
    if (!this.outbox || this.#choosing.value) return;
    const before = [...this.chosen];
    const me = this.field === 'assignees' ? [this.outbox.author] : [];
    const known = distinct([...before, ...me]);
    this.clearError();
    this.#choosing.value = { before, ticked: before, known, filter: '', incomplete: false };
    await this.updateComplete;
    this.querySelector('dialog')?.showModal();

    const update = (fields: (now: Choosing) => Partial<Choosing>) => {
      if (this.#choosing.value?.before === before) this.#set(fields(this.#choosing.value));
    };
    await findChoices(this.account.issues, this.repo, this.field, (found) =>
      update((now) => ({ known: distinct([...now.known, ...found]) })),
    ).catch(() => update(() => ({ incomplete: true })));
  }

  protected override render(): unknown {
    if (!this.outbox) return nothing;
    const name = `Edit ${this.field}`;
    return html`<button
        type="button"
        class="small ${this.compact ? 'quiet' : ''}"
        aria-label=${this.compact ? name : nothing}
        title=${this.compact ? name : nothing}
        aria-haspopup="dialog"
        @click=${this.open}
      >
        ${icon('pencil')}${this.compact ? nothing : name}
      </button>
      ${this.#choosing.value ? this.#dialog(this.#choosing.value) : nothing}`;
  }

  #dialog(choosing: Choosing): unknown {
    const heading = this.field === 'labels' ? 'Labels' : 'Assignees';
    return html`<dialog
      aria-label=${heading}
      @close=${() => (this.#choosing.value = undefined)}
      @keydown=${(event: KeyboardEvent) => this.#onKey(event, choosing)}
    >
      <div class="stack">
        <h2>${heading}</h2>
        <input
          type="text"
          aria-label="Filter ${this.field}"
          placeholder="Filter, or type a name"
          autocomplete="off"
          .value=${live(choosing.filter)}
          @input=${onText((filter) => this.#set({ filter }))}
        />
        <ul class="choices plain-list">
          ${repeat(this.#offered(choosing), nameOf, (choice) => this.#option(choice, choosing))}
        </ul>
        <p class="muted small">
          Enter ticks or unticks the first match. With no filter, it applies.
          ${choosing.incomplete ? 'GitHub could not be asked, so some may be missing.' : nothing}
        </p>
        ${this.problems()}
        <div class="form-actions">
          <button type="button" @click=${this.#close}>Cancel</button>
          <button type="button" class="primary" @click=${() => this.#apply(choosing)}>Apply</button>
        </div>
      </div>
    </dialog>`;
  }

  #option(choice: Choice, choosing: Choosing): unknown {
    const about = 'description' in choice ? choice.description : null;
    const note = hasItem(choosing.known, choice) ? about : 'Not in the list: use it as typed';
    return html`<li>
      <label>
        <input
          type="checkbox"
          .checked=${live(hasItem(choosing.ticked, choice))}
          @change=${() => this.#toggle(choice, choosing)}
        />
        ${chip(choice)} <span class="muted small truncate">${note}</span>
      </label>
    </li>`;
  }

  /** An exact match comes first, and a name that is not known comes last. */
  #offered({ known, filter }: Choosing): Choice[] {
    const typed = namedChoice(this.field, filter.trim());
    const name = nameOf(typed);
    const exact = known.filter((choice) => sameName(nameOf(choice), name));
    const matches = known.filter((choice) =>
      nameOf(choice).toLowerCase().includes(name.toLowerCase()),
    );
    return distinct([...exact, ...matches.slice(0, MAX_SHOWN), ...(name ? [typed] : [])]);
  }

  #toggle(choice: Choice, { ticked, known }: Choosing): void {
    this.#set({
      ticked: hasItem(ticked, choice) ? without(ticked, [choice]) : [...ticked, choice],
      known: distinct([...known, choice]),
    });
  }

  #onKey(event: KeyboardEvent, choosing: Choosing): void {
    const { target } = event;
    if (shortcutKey(event) !== 'Enter' || !(target instanceof HTMLInputElement)) return;
    // The dialog may sit inside a form, which Enter would submit.
    event.preventDefault();
    const [first] = this.#offered(choosing);
    const submits = event.ctrlKey || event.metaKey;
    if (!submits && target.type === 'text' && choosing.filter.trim() && first) {
      this.#toggle(first, choosing);
      this.#set({ filter: '' });
    } else void this.#apply(choosing);
  }

  async #apply({ ticked, before }: Choosing): Promise<void> {
    if (await this.attempt((outbox) => this.apply(ticked, before, outbox))) this.#close();
  }

  #set(fields: Partial<Choosing>): void {
    this.#choosing.value &&= { ...this.#choosing.value, ...fields };
  }

  #close(): void {
    this.querySelector('dialog')?.close();
  }
}

customElements.define('choice-dialog', ChoiceDialog);
