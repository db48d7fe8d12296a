import { signal } from '@preact/signals-core';
import { html, nothing } from 'lit';
import { GITHUB, knownHosts, webOrigin, type Host } from '../../account/hosts.ts';
import { apiUrlFor, cleanToken } from '../../account/input.ts';
import { browseWithoutToken, signIn } from '../../account/sign-in.ts';
import { messageOf } from '../../github/failure.ts';
import { AppElement, onSubmit } from '../element.ts';
import { notice } from '../messages.ts';

const ENTERPRISE: Host = { name: 'Enterprise', apiUrl: '' };

/** Chooses a host and takes a token for it. */
class TokenForm extends AppElement {
  readonly #host = signal(ENTERPRISE);
  readonly #problem = signal('');
  readonly #busy = signal(false);
  readonly #hosts = [...knownHosts(), ENTERPRISE];

  protected override willUpdate(): void {
    if (this.hasUpdated) return;
    const { apiUrl } = this.account.session;
    this.#host.value = this.#hosts.find((host) => host.apiUrl === apiUrl) ?? ENTERPRISE;
  }

  protected override firstUpdated(): void {
    const stored = this.app.sessions.unverifiedToken;
    if (stored) void this.#signIn(stored);
  }

  protected override render(): unknown {
    const { name, token } = this.#host.value;
    const submit = onSubmit(() => this.#signIn(this.#value('token')));
    return html`<form class="stack" novalidate @submit=${submit}>
      <fieldset class="field">
        <legend>Where your issues are</legend>
        <div class="cluster host-choices">${this.#hosts.map((host) => this.#choice(host))}</div>
      </fieldset>
      ${this.#host.value === ENTERPRISE ? this.#addressField() : nothing}
      ${
        token
          ? html`<button type="button" class="primary" @click=${() => this.#signIn(token)}>
              Use the ${name.toLowerCase().replace(/ github$/, '')} token
            </button>`
          : nothing
      }
      <div class="field">
        <label for="token">GitHub token</label>
        <div class="cluster input-row">
          <input id="token" type="password" autocomplete="off" aria-describedby="token-help" />
          <button class=${token ? '' : 'primary'}>Save</button>
        </div>
        <p id="token-help" class="muted small">${this.#help()}</p>
      </div>
      ${this.#busy.value ? notice('neutral', 'Asking GitHub whose token this is…') : nothing}
      ${this.#problem.value ? notice('bad', this.#problem.value) : nothing}
      ${
        this.account.session.user
          ? nothing
          : html`<button type="button" class="quiet" @click=${this.#browse}>
              Read public repositories without a token
            </button>`
      }
    </form>`;
  }

  #choice(host: Host): unknown {
    const choose = () => {
      this.#host.value = host;
      this.#problem.value = '';
    };
    return html`<label>
      <input type="radio" name="host" .checked=${host === this.#host.value} @change=${choose} />
      ${host.name}
    </label>`;
  }

  #addressField(): unknown {
    const { apiUrl } = this.account.session;
    const isKnown = this.#hosts.some((host) => host.apiUrl === apiUrl);
    return html`<div class="field">
      <label for="api-host">API host</label>
      <input
        id="api-host"
        inputmode="url"
        autocapitalize="off"
        placeholder="github.example.com"
        value=${isKnown ? '' : apiUrl}
      />
    </div>`;
  }

  #help(): unknown {
    if (this.#host.value.token)
      return 'This host needs no account of your own. Its token is no secret.';
    const link = (text: string, path: string) =>
      this.#host.value.apiUrl === GITHUB.apiUrl
        ? html`<a href="${webOrigin(GITHUB.apiUrl)}/settings/${path}" target="_blank">${text}</a>`
        : text;
    return html`A ${link('classic token', 'tokens/new?scopes=repo')} reaches everything that you
    can. A
    ${link('fine-grained token', 'personal-access-tokens/new?name=Offline+issues&issues=write')} is
    safer, but covers one owner: your own account or one organisation. It cannot see the private
    issues of any other, or write there. Let either kind expire: it is stored in this browser, where
    every page on ${location.host} can read it.`;
  }

  #value(id: string): string {
    return this.querySelector<HTMLInputElement>(`#${id}`)?.value ?? '';
  }

  #apiUrl(): string {
    return this.#host.value.apiUrl || apiUrlFor(this.#value('api-host'));
  }

  async #signIn(pasted: string): Promise<void> {
    if (this.#busy.value) return;
    this.#problem.value = '';
    this.#busy.value = true;
    try {
      await signIn(this.app.sessions, this.#apiUrl(), cleanToken(pasted));
      if (location.hash === '#/settings') location.hash = '#/';
    } catch (error) {
      this.#problem.value = messageOf(error);
    }
    this.#busy.value = false;
  }

  async #browse(): Promise<void> {
    try {
      await browseWithoutToken(this.app.sessions, this.#apiUrl());
      location.hash = '#/repositories';
    } catch (error) {
      this.#problem.value = messageOf(error);
    }
  }
}

customElements.define('token-form', TokenForm);
