import { signal, type Signal } from '@preact/signals-core';
import { parseRepository } from '../github/shapes.ts';
import type { Issue, IssueComment, Repository } from '../github/types.ts';
import type { Stores } from './stores.ts';

export interface Allowed {
  comment: boolean;
  /** Changing labels and assignees. */
  triage: boolean;
  edit: boolean;
  close: boolean;
}

/** What may be done to a comment or a description. `edit` covers deleting too. */
export type AllowedOnPost = Partial<Record<'quote' | 'react' | 'tick' | 'edit', boolean>>;

/** Says what GitHub will let the user do, so that views offer nothing that it would refuse. */
export class Permissions {
  readonly #stores: Stores;
  readonly #repositories = new Map<string, Signal<Repository | undefined>>();

  constructor(stores: Stores) {
    this.#stores = stores;
  }

  /** Whatever is not known is allowed, since a refused change is explained and can be discarded. */
  on({ repo, author }: Pick<Issue, 'repo'> & Partial<Issue>): Allowed {
    const { access = 'push', archived = false } = this.#repository(repo) ?? {};
    const isMine = author?.id === this.#stores.cached.reader.session.userId;
    return {
      comment: !archived,
      triage: !archived && access !== 'read',
      edit: !archived && (isMine || access === 'push'),
      close: !archived && (isMine || access !== 'read'),
    };
  }

  /** A maintainer may tick anyone's boxes, but is offered the editor only for their own comments. */
  onPost(issue: Issue, comment: IssueComment | undefined): AllowedOnPost {
    const { access = 'push', archived = false } = this.#repository(issue.repo) ?? {};
    // The tracker only shows pull requests.
    if (archived || issue.pullRequest) return {};
    const isMine = (comment ?? issue).author?.id === this.#stores.cached.reader.session.userId;
    const edit = isMine && (!issue.locked || access === 'push');
    return { quote: true, react: !issue.locked, tick: edit || access === 'push', edit };
  }

  #repository(repo: string): Repository | undefined {
    const { kept } = this.#stores;
    if (kept.nameOf(repo)) return kept.repositories.find(repo);
    const name = repo.toLowerCase();
    let known = this.#repositories.get(name);
    if (!known) {
      this.#repositories.set(name, (known = signal()));
      // The view's own request explains any failure.
      this.#read(`/repos/${name}`, known).catch(() => undefined);
    }
    return known.value;
  }

  async #read(path: string, known: Signal<Repository | undefined>): Promise<void> {
    const { reader } = this.#stores.cached;
    if (!reader.session.user) return;
    known.value = (await reader.saved(path, parseRepository))?.data;
    known.value = (await reader.fresh(path, parseRepository)).data;
  }
}
