import { signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { hostName } from '../../account/hosts.ts';
import { signOut } from '../../account/sign-in.ts';
import { messageOf } from '../../github/failure.ts';
import type { User } from '../../github/types.ts';
import { avatar } from '../badges.ts';
import { AppElement } from '../element.ts';
import { notice } from '../messages.ts';
import '../storage-summary.ts';
import './settings.css';
import './token-form.ts';
import './welcome-view.ts';

class SettingsView extends AppElement {
  readonly #problem = signal('');
  readonly #clearingResult = signal('');

  protected override render(): unknown {
    const { user, apiUrl } = this.account.session;
    const version = document.querySelector<HTMLMetaElement>('meta[name=version]')?.content;
    return html`
      <h1>Settings</h1>
      ${user ? this.#profile(user, apiUrl) : nothing}
      <section class="card stack">
        <h2>${user ? 'New token or another account' : 'Sign in'}</h2>
        <token-form></token-form>
      </section>
      <section class="card stack">
        <h2>This device</h2>
        <storage-summary class="muted"></storage-summary>
        <div class="cluster">
          <button class="small" @click=${this.#clearPictures}>Clear saved pictures</button>
          <span class="muted small" role="status">${this.#clearingResult.value}</span>
        </div>
        <p class="muted">
          Version <code>${version?.slice(0, 8)}</code>. If the app will not update, use the
          <a href="reset.html">reset page</a>.
        </p>
      </section>
    `;
  }

  #profile(user: User, apiUrl: string): unknown {
    return html`<section class="card stack">
      <div class="account">
        ${avatar(user)}
        <div>
          <h2>${user.login}</h2>
          <p class="muted">${hostName(apiUrl)}</p>
        </div>
        <button class="danger" @click=${this.#signOut}>Sign out</button>
      </div>
      <p class="muted small">
        Signing out deletes the token and everything saved for this account on this device.
      </p>
      ${this.#problem.value ? notice('bad', this.#problem.value) : nothing}
    </section>`;
  }

  async #clearPictures(): Promise<void> {
    this.#clearingResult.value = await this.app.storage.clearPictures().then(
      () => 'Cleared. Each picture is saved again when you next see it.',
      (error: unknown) => `They could not be cleared: ${messageOf(error)}`,
    );
  }

  async #signOut(): Promise<void> {
    try {
      const { releaseOutbox } = await import('../write/sign-out.ts');
      if (!(await releaseOutbox(this.account))) return;
      await signOut(this.app.sessions);
      location.hash = '#/';
    } catch (error) {
      this.#problem.value = `Signing out did not finish: ${messageOf(error)}`;
      // Once the token has gone this view is replaced, and the message must still reach the user.
      if (!this.isConnected)
        alert(`${this.#problem.value} Clear this site’s data in your browser.`);
    }
  }
}

customElements.define('settings-view', SettingsView);
