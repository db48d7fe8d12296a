import { html, nothing, type PropertyDeclarations } from 'lit';
import { keptRepositories } from '../../store/kept-repos.ts';
import type { KeptRepository } from '../../issues/kept/types.ts';
import { reader } from '../../store/reader.ts';
import { AppElement } from '../element.ts';
import { icon } from '../icons.ts';
import { notice, plural } from '../messages.ts';
import { listHash } from '../route.ts';
import { bytesInWords } from '../storage-summary.ts';
import { timeAgo } from '../time.ts';
import './keep-button.ts';
import { act, keep, lastAction } from './keeping.ts';
import './repositories.css';

const PHASES = { issues: 'Copying issues', comments: 'Copying comments', checking: 'Checking' };

/** How a kept repository stands, with its controls. `named` is for a list of several. */
class KeptPanel extends AppElement {
  static override properties: PropertyDeclarations = {
    repo: {},
    named: { type: Boolean },
    panel: { state: true },
  };
  declare repo: string;
  declare named: boolean | undefined;
  declare panel: 'details' | 'removing' | undefined;

  readonly #shownAt = Date.now();

  protected override render(): unknown {
    const repositories = keptRepositories(this.watch(reader).value);
    this.watch(repositories.list);
    const kept = repositories.find(this.repo);
    const action = this.watch(lastAction).value;
    const problem = action?.repo === this.repo && action.problem;
    return [kept ? this.#card(kept) : nothing, problem ? notice('bad', problem) : nothing];
  }

  #card(kept: KeptRepository): unknown {
    const { repo, state, progress, problem, syncedAt } = kept;
    const [tone, words] = standing(kept);
    const isCopying = state === 'syncing' && (progress !== null || syncedAt === null);
    // Whoever has just asked to keep it should see what the browser promises.
    const isNew = kept.keptAt > this.#shownAt;
    const toggle = () => (this.panel = this.panel ? undefined : 'details');
    return html`<section class="kept" aria-label="Kept copy of ${repo}">
      <div class="cluster">
        ${this.named ? html`<a href=${listHash({ source: { repo } })}>${repo}</a>` : nothing}
        <span class="pill ${tone}" role="status">${icon('download')} ${words}</span>
        <span class="muted kept-size">
          ${plural(kept.open + kept.closed, 'issue')} · ${plural(kept.comments, 'comment')} ·
          ${bytesInWords(kept.bytes)}
        </span>
        ${isCopying || (state === 'paused' && !syncedAt) ? this.#button('Stop', (all) => all.stop(repo)) : nothing}
        ${
          state === 'stopped' || (state === 'paused' && syncedAt === null)
            ? html`<button class="small" @click=${() => keep(repo)}>Resume</button>`
            : nothing
        }
        <button class="small quiet" aria-expanded=${Boolean(this.panel)} @click=${toggle}>
          Manage
        </button>
      </div>
      ${
        isCopying
          ? html`<progress aria-label=${words} value=${progress?.fraction ?? nothing}></progress>`
          : nothing
      }
      ${
        problem && (problem.kind !== 'connection' || syncedAt === null)
          ? notice('warn', problem.message)
          : nothing
      }
      ${
        !this.named && (this.panel ?? isNew)
          ? html`<storage-summary class="muted"></storage-summary>`
          : nothing
      }
      ${this.panel === 'details' ? this.#details(kept) : nothing}
      ${this.panel === 'removing' ? this.#removal(kept) : nothing}
    </section>`;
  }

  #details({ repo, syncedAt }: KeptRepository): unknown {
    return html`<p class="muted">
        ${syncedAt ? html`Last synced ${timeAgo(syncedAt)}.` : 'The first copy is not whole yet.'}
        Checking everything also finds old deletions, at one request for each 100 issues.
      </p>
      <div class="cluster">
        <button class="small" @click=${() => this.#checkEverything(repo)}>Check everything</button>
        <button class="small danger" @click=${() => (this.panel = 'removing')}>Remove…</button>
      </div>`;
  }

  #removal({ repo }: KeptRepository): unknown {
    const remove = async () => {
      await act(this.repo, (all) => all.remove(repo));
      this.panel = undefined;
      document.querySelector('main')?.focus();
    };
    return html`<p>Remove this copy from the device? Your unsent changes stay in the outbox.</p>
      <div class="cluster">
        <button class="small cancel" @click=${() => (this.panel = undefined)}>Cancel</button>
        <button class="small danger" @click=${remove}>Remove the copy</button>
      </div>`;
  }

  /** The button that was pressed has gone, and would take the keyboard's place with it. */
  protected override updated(changed: Map<string, unknown>): void {
    if (changed.get('panel') && document.activeElement === document.body) {
      const next = this.querySelector<HTMLElement>(this.panel ? '.cancel' : '[aria-expanded]');
      next?.focus();
    }
  }

  #button(text: string, action: Parameters<typeof act>[1]): unknown {
    return html`<button class="small" @click=${() => act(this.repo, action)}>${text}</button>`;
  }

  #checkEverything(repo: string): void {
    void keptRepositories(reader.value).refresh(repo, { thorough: true });
  }
}

function standing({ state, progress, problem, syncedAt }: KeptRepository): [string, string] {
  if (state === 'stopped') return ['neutral', syncedAt ? 'Stopped' : 'Stopped part-way'];
  if (state === 'syncing' && progress) return ['', PHASES[progress.phase]];
  if (syncedAt === null)
    return state === 'syncing' ? ['', PHASES.issues] : ['warn', 'Paused part-way'];
  // A whole copy that cannot be refreshed for want of a network is doing its job.
  return problem && problem.kind !== 'connection' ? ['warn', 'Paused'] : ['good', 'Kept offline'];
}

customElements.define('kept-panel', KeptPanel);
