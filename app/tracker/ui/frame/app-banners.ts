import { html, nothing } from 'lit';
import { hasUnsavedPreferences } from '../../account/preferences.ts';
import { acceptUpdate, update } from '../../offline/offline-worker.ts';
import { reader, storageFailed } from '../../store/reader.ts';
import { AppElement } from '../element.ts';
import { notice } from '../messages.ts';

/** News that holds whichever view is open. */
class AppBanners extends AppElement {
  #updatePutOff = false;

  protected override render(): unknown {
    const { tokenRejected, needsSingleSignOn } = this.watch(reader).value;
    return [
      this.#update(),
      this.watch(tokenRejected).value
        ? notice(
            'bad',
            'GitHub rejected your token. It may have expired or been revoked. What is saved is safe.',
            html`<a class="button small" href="#/settings">Enter a new token</a>`,
          )
        : nothing,
      this.watch(needsSingleSignOn).value
        ? notice(
            'warn',
            'Some organisations are left out until you authorise your token for their single sign-on.',
          )
        : nothing,
      this.watch(storageFailed).value || hasUnsavedPreferences()
        ? notice(
            'warn',
            'This browser’s storage is full or blocked, so nothing new is saved for offline use. ' +
              'Free some space, or allow this site to store data.',
          )
        : nothing,
    ];
  }

  #update(): unknown {
    const state = this.watch(update).value;
    if (state === 'none' || this.#updatePutOff) return nothing;
    return notice(
      'info',
      state === 'waiting'
        ? 'A new version is ready. Drafts and unsent changes are kept.'
        : 'Another tab has moved to a new version. This one works as it is until you update it.',
      html`<button class="primary small" @click=${acceptUpdate}>Update</button>
        <button class="quiet small" @click=${this.#putOff}>Later</button>`,
    );
  }

  #putOff(): void {
    this.#updatePutOff = true;
    this.requestUpdate();
  }
}

customElements.define('app-banners', AppBanners);
