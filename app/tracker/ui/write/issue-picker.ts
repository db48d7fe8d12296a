import { html, type TemplateResult } from 'lit';
import type { Issue } from '../../github/types.ts';
import type { Choice, Field } from '../../issues/choices.ts';
import { without, type SetChange } from '../../outbox/entry.ts';
import type { Outbox } from '../../outbox/outbox.ts';

/** Changes an issue's labels or its assignees. It is empty until the elements that write have loaded. */
export function issuePicker(issue: Issue, field: Field): TemplateResult {
  const apply = async (chosen: Choice[], before: Choice[], outbox: Outbox) => {
    const [add, remove] = [without(chosen, before), without(before, chosen)];
    if (add.length + remove.length === 0) return;
    await outbox.add(issue, [{ kind: field, add, remove } as SetChange]);
  };
  return html`<choice-dialog
    compact
    field=${field}
    .repo=${issue.repo}
    .chosen=${issue[field]}
    .apply=${apply}
  ></choice-dialog>`;
}
