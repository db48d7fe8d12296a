import { signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { hasUnsavedPreferences } from '../../account/preferences.ts';
import { AppElement } from '../element.ts';
import { notice } from '../messages.ts';

/** Notices that apply whichever view is open. */
class AppBanners extends AppElement {
  readonly #updatePutOff = signal(false);
  readonly #problemPutOff = signal<string>();

  protected override render(): unknown {
    const { tokenRejected, needsSingleSignOn, storageFailed } = this.account.reader;
    return [
      this.#update(),
      this.#updateProblem(),
      this.#cleared(),
      tokenRejected.value
        ? notice(
            'bad',
            'GitHub rejected your token. It may have expired or been revoked. What is saved is safe.',
            html`<a class="button small" href="#/settings">Enter a new token</a>`,
          )
        : nothing,
      needsSingleSignOn.value
        ? notice(
            'warn',
            'Some organisations are left out until you authorise your token for their single sign-on.',
          )
        : nothing,
      storageFailed.value || hasUnsavedPreferences()
        ? notice(
            'warn',
            'This browser’s storage is full or blocked, so nothing new is saved for offline use. ' +
              'Free some space, or allow this site to store data.',
          )
        : nothing,
    ];
  }

  #updateProblem(): unknown {
    const { updateProblem } = this.app.worker;
    const problem = updateProblem.value;
    if (!problem || problem === this.#problemPutOff.value) return nothing;
    // The time keeps the HTTP cache from answering in the host's place.
    const login = html`<a class="button small" href="host-login.html?${Date.now()}"
      >Open the host</a
    >`;
    return notice(
      'info',
      problem === 'host-refused'
        ? `Updates cannot be checked, because ${location.host} is not handing out the app. You may need to log in to it again.`
        : 'A new version could not be installed, so this one stays. Its upload may be unfinished, or storage may be full. It will be tried again.',
      html`${problem === 'host-refused' ? login : nothing}
        <button class="quiet small" @click=${() => (this.#problemPutOff.value = problem)}>
          Later
        </button>`,
    );
  }

  #cleared(): unknown {
    const { cleared } = this.app.storage;
    if (cleared.value.length === 0) return nothing;
    const what = new Intl.ListFormat('en').format(cleared.value);
    return notice(
      'info',
      `Storage was full. To make room for what you wrote, this device cleared ${what}. They can be downloaded again.`,
      html`<button class="quiet small" @click=${() => (cleared.value = [])}>Dismiss</button>`,
    );
  }

  #update(): unknown {
    const { worker } = this.app;
    const state = worker.update.value;
    if (state === 'none' || this.#updatePutOff.value) return nothing;
    return notice(
      'info',
      state === 'waiting'
        ? 'A new version is ready. Drafts and unsent changes are kept.'
        : 'Another tab has moved to a new version. This one works as it is until you update it.',
      html`<button class="primary small" @click=${() => worker.acceptUpdate()}>Update</button>
        <button class="quiet small" @click=${() => (this.#updatePutOff.value = true)}>
          Later
        </button>`,
    );
  }
}

customElements.define('app-banners', AppBanners);
