import { html, nothing, type PropertyDeclarations } from 'lit';
import type { App } from '../../app.ts';
import { sameName } from '../../github/names.ts';
import { AppElement } from '../element.ts';
import { icon } from '../icons.ts';
import { listHash } from '../route.ts';

/** Starts or resumes a copy, and resolves with whether that worked. */
export function keep({ storage, account }: App, repo: string): Promise<boolean> {
  void storage.askForPersistence();
  return account.value.issues.kept.attempt(repo, (all) => all.keep(repo));
}

/** In the header of a repository's list, until that repository is kept. */
class KeepButton extends AppElement {
  static override properties: PropertyDeclarations = { repo: {} };
  declare repo: string;

  protected override render(): unknown {
    const { repositories, lastAction } = this.account.issues.kept;
    const kept = repositories.find(this.repo);
    if (kept && !sameName(kept.repo, this.repo)) this.#followRename(kept.repo);
    if (kept) return nothing;
    const action = lastAction.value;
    const isStarting = action?.repo === this.repo && !action.problem;
    return html`<button
      aria-disabled=${isStarting}
      @click=${() => isStarting || keep(this.app, this.repo)}
    >
      ${icon(isStarting ? 'pending' : 'download')} Keep offline
    </button>`;
  }

  #followRename(repo: string): void {
    const route = this.app.router.route.peek();
    if (route.view === 'list') this.app.router.replace(listHash({ ...route, source: { repo } }));
  }
}

customElements.define('keep-button', KeepButton);
