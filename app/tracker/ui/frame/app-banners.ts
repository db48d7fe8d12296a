import { signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { hasUnsavedPreferences } from '../../account/preferences.ts';
import { AppElement } from '../element.ts';
import { notice } from '../messages.ts';

/** Notices that apply whichever view is open. */
class AppBanners extends AppElement {
  readonly #updatePutOff = signal(false);

  protected override render(): unknown {
    const { tokenRejected, needsSingleSignOn, storageFailed } = this.account.reader;
    return [
      this.#update(),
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
