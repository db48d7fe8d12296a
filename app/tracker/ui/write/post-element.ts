import type { PropertyDeclarations } from 'lit';
import type { Issue, IssueComment } from '../../github/types.ts';
import type { AllowedOnPost } from '../../issues/permissions.ts';
import type { PostChange } from '../../outbox/entry.ts';
import { WriteElement } from './write-element.ts';

/** A control on one post: `comment`, or the issue's description if there is no comment. */
export class PostElement extends WriteElement {
  static override properties: PropertyDeclarations = { issue: {}, comment: {} };
  declare issue: Issue;
  declare comment: IssueComment | undefined;
  #lastQueued = Promise.resolve(true);

  protected get post(): Issue | IssueComment {
    return this.comment ?? this.issue;
  }

  protected get allowed(): AllowedOnPost {
    return this.outbox ? this.account.issues.permissions.onPost(this.issue, this.comment) : {};
  }

  /** Clicks can come faster than they are stored, so each change waits for the one before it. */
  protected queue(makeChange: () => PostChange): Promise<boolean> {
    const add = () => this.attempt((outbox) => outbox.add(this.issue, [makeChange()]));
    return (this.#lastQueued = this.#lastQueued.then(add));
  }

  /** Finds another part of the same post. */
  protected inPost<T extends HTMLElement>(selector: string): T | undefined {
    return this.closest('article')?.querySelector<T>(selector) ?? undefined;
  }
}
