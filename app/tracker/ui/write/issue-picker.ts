import { html, nothing, type PropertyDeclarations } from 'lit';
import type { Issue } from '../../github/types.ts';
import { without, type SetChange } from '../../outbox/entry.ts';
import './choice-dialog.ts';
import type { ChoiceDialog } from './choice-dialog.ts';
import type { Choice, Field } from '../../issues/choices.ts';
import { WriteElement } from './write-element.ts';

/** `<issue-picker field="labels" .issue>`: changes an issue's labels or its assignees. */
class IssuePicker extends WriteElement {
  static override properties: PropertyDeclarations = { field: {}, issue: { attribute: false } };
  declare field: Field;
  declare issue: Issue;

  open(): void {
    void this.querySelector<ChoiceDialog>('choice-dialog')?.open();
  }

  protected override render(): unknown {
    if (!this.outbox) return nothing;
    return html`<choice-dialog
      compact
      .field=${this.field}
      .repo=${this.issue.repo}
      .chosen=${this.issue[this.field]}
      .apply=${this.#apply}
    ></choice-dialog>`;
  }

  readonly #apply = async (chosen: Choice[], before: Choice[]): Promise<void> => {
    const [add, remove] = [without(chosen, before), without(before, chosen)];
    if (add.length + remove.length === 0) return;
    await this.outbox?.add(this.issue, [{ kind: this.field, add, remove } as SetChange]);
  };
}

customElements.define('issue-picker', IssuePicker);
