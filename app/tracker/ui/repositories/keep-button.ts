import { html, nothing, type PropertyDeclarations } from 'lit';
import { keptRepositories } from '../../store/kept-repos.ts';
import { sameRepo } from '../../issues/kept/repo-name.ts';
import { reader } from '../../store/reader.ts';
import { AppElement } from '../element.ts';
import { icon } from '../icons.ts';
import { replaceRoute, route, listHash } from '../route.ts';
import { keep, lastAction } from './keeping.ts';

/** In the header of a repository's list, until that repository is kept. */
class KeepButton extends AppElement {
  static override properties: PropertyDeclarations = { repo: {} };
  declare repo: string;

  protected override render(): unknown {
    const repositories = keptRepositories(this.watch(reader).value);
    this.watch(repositories.list);
    const kept = repositories.find(this.repo);
    if (kept && !sameRepo(kept.repo, this.repo)) followRename(kept.repo);
    if (kept) return nothing;
    const action = this.watch(lastAction).value;
    const isStarting = action?.repo === this.repo && !action.problem;
    return html`<button aria-disabled=${isStarting} @click=${() => isStarting || keep(this.repo)}>
      ${icon(isStarting ? 'pending' : 'download')} Keep offline
    </button>`;
  }
}

function followRename(repo: string): void {
  if (route.value.view === 'list') replaceRoute(listHash({ ...route.value, source: { repo } }));
}

customElements.define('keep-button', KeepButton);
