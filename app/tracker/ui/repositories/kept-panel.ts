import { signal } from '@preact/signals-core';
import { html, nothing, type PropertyDeclarations } from 'lit';
import type { KeptRepository } from '../../issues/kept/types.ts';
import { AppElement } from '../element.ts';
import { icon } from '../icons.ts';
import { notice, plural } from '../messages.ts';
import { listHash } from '../route.ts';
import { bytesInWords } from '../storage-summary.ts';
import { timeAgo } from '../time.ts';
import { keep } from './keep-button.ts';
import './repositories.css';

const PHASES = { issues: 'Copying issues', comments: 'Copying comments', checking: 'Checking' };

/** A kept repository's status, with its controls. `named` is for a list of several. */
class KeptPanel extends AppElement {
  static override properties: PropertyDeclarations = { repo: {}, named: { type: Boolean } };
  declare repo: string;
  declare named: boolean | undefined;
  readonly #panel = signal<'details' | 'removing'>();
  readonly #shownAt = Date.now();

  protected override render(): unknown {
    const { repositories, lastAction } = this.account.issues.kept;
    const kept = repositories.find(this.repo);
    const action = lastAction.value;
    const problem = action?.repo === this.repo && action.problem;
    return [kept ? this.#card(kept) : nothing, problem ? notice('bad', problem) : nothing];
  }

  #card(kept: KeptRepository): unknown {
    const { repo, state, progress, problem, syncedAt } = kept;
    const [tone, words] = statusOf(kept);
    const isCopying = state === 'syncing' && (progress !== null || syncedAt === null);
    // Whoever has just asked to keep it should see what the browser promises.
    const isNew = kept.keptAt > this.#shownAt;
    const stop = () => this.account.issues.kept.attempt(this.repo, (all) => all.stop(repo));
    const panel = this.#panel.value;
    const toggle = () => (this.#panel.value = panel ? undefined : 'details');
    return html`<section class="kept" aria-label="Kept copy of ${repo}">
      <div class="cluster">
        ${this.named ? html`<a class="plain-link" href=${listHash({ source: { repo } })}>${repo}</a>` : nothing}
        <span class="pill ${tone}" role="status">${icon('download')} ${words}</span>
        <span class="muted kept-size">
          ${plural(kept.open + kept.closed, 'issue')} · ${plural(kept.comments, 'comment')} ·
          ${bytesInWords(kept.bytes)}
        </span>
        ${isCopying || (state === 'paused' && !syncedAt) ? html`<button class="small" @click=${stop}>Stop</button>` : nothing}
        ${
          state === 'stopped' || (state === 'paused' && syncedAt === null)
            ? html`<button class="small" @click=${() => keep(this.app, repo)}>Resume</button>`
            : nothing
        }
        <button class="small quiet" aria-expanded=${Boolean(panel)} @click=${toggle}>Manage</button>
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
        !this.named && (panel ?? isNew)
          ? html`<storage-summary class="muted"></storage-summary>`
          : nothing
      }
      ${panel === 'details' ? this.#details(kept) : nothing}
      ${panel === 'removing' ? this.#removal(kept) : nothing}
    </section>`;
  }

  #details({ repo, syncedAt }: KeptRepository): unknown {
    const check = () => this.account.issues.kept.repositories.refresh(repo, { thorough: true });
    return html`<p class="muted">
        ${syncedAt ? html`Last synced ${timeAgo(syncedAt)}.` : 'The first copy is not whole yet.'}
        Checking everything also finds old deletions, at one request for each 100 issues.
      </p>
      <div class="cluster">
        <button class="small" @click=${check}>Check everything</button>
        <button class="small danger" @click=${() => this.#show('removing')}>Remove…</button>
      </div>`;
  }

  #removal({ repo }: KeptRepository): unknown {
    const remove = async () => {
      await this.account.issues.kept.attempt(this.repo, (all) => all.remove(repo));
      this.#panel.value = undefined;
      document.querySelector('main')?.focus();
    };
    return html`<p>Remove this copy from the device? Your unsent changes stay in the outbox.</p>
      <div class="cluster">
        <button class="small cancel" @click=${() => this.#show(undefined)}>Cancel</button>
        <button class="small danger" @click=${remove}>Remove the copy</button>
      </div>`;
  }

  /** The button that was pressed is about to go, and would take the keyboard's place with it. */
  #show(panel: 'removing' | undefined): void {
    this.#panel.value = panel;
    void this.focusOn(panel ? '.cancel' : '[aria-expanded]');
  }
}

function statusOf({ state, progress, problem, syncedAt }: KeptRepository): [string, string] {
  if (state === 'stopped') return ['neutral', syncedAt ? 'Stopped' : 'Stopped part-way'];
  if (state === 'syncing' && progress) return ['info', PHASES[progress.phase]];
  if (syncedAt === null)
    return state === 'syncing' ? ['info', PHASES.issues] : ['warn', 'Paused part-way'];
  // A whole copy that cannot be refreshed for want of a network is doing its job.
  return problem && problem.kind !== 'connection' ? ['warn', 'Paused'] : ['good', 'Kept offline'];
}

customElements.define('kept-panel', KeptPanel);
