import {
  createGitHub,
  explain,
  isUnreachable,
  type Issue,
} from '#resources/github';
import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { fetchAccount, readToken, saveToken, type Account } from './account.ts';

// Strangers write these titles. Lit inserts each ${…} as text, never as HTML.
function renderIssue(issue: Issue): TemplateResult {
  return html`<li>
    ${issue.title}
    <small>${issue.repository?.full_name}#${issue.number}</small>
  </li>`;
}

/** The token form, and the issues of the account that the token belongs to. */
export class IssueList extends LitElement {
  // Lit renders again whenever one of these is assigned.
  static override properties = {
    typed: { state: true },
    account: { state: true },
    loading: { state: true },
    offline: { state: true },
    error: { state: true },
  };
  declare private typed: string;
  declare private account?: Account;
  declare private loading?: boolean;
  declare private offline?: boolean;
  declare private error?: string;
  private latest = new AbortController();

  override connectedCallback(): void {
    super.connectedCallback();
    this.typed = readToken();
    void this.refresh();
  }

  /** Loads the issues again. A slower, earlier refresh is abandoned. */
  async refresh(): Promise<void> {
    const token = readToken();
    if (!token) return;
    this.latest.abort();
    this.latest = new AbortController();
    const { signal } = this.latest;

    // TODO (lesson 8): start showSaved here.
    this.loading = true;
    this.offline = false;
    this.error = undefined;
    try {
      this.account = await fetchAccount(createGitHub(token, { signal }));
    } catch (error) {
      if (signal.aborted) return;
      this.offline = isUnreachable(error);
      this.error = explain(error);
    }
    this.loading = false;
  }

  /** Shows the saved issues, unless fresh ones have arrived first. */
  private async showSaved(token: string, signal: AbortSignal): Promise<void> {
    // TODO (lesson 8): ask the worker for the saved account, and show it.
  }

  private async submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (this.typed !== readToken()) {
      this.latest.abort();
      this.account = undefined;
      await saveToken(this.typed);
      this.requestUpdate();
    }
    await this.refresh();
  }

  private type(event: InputEvent): void {
    this.typed = (event.target as HTMLInputElement).value.trim();
  }

  // Without a shadow root, style.css applies inside the element too.
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override render(): TemplateResult {
    const isSaved = this.typed !== '' && this.typed === readToken();
    return html`
      <form @submit=${this.submit}>
        <label>
          GitHub token
          <input
            type="password"
            autocomplete="off"
            required
            .value=${this.typed}
            @input=${this.type}
          />
        </label>
        <button>${isSaved ? 'Refresh' : 'Save'}</button>
      </form>
      ${this.renderError()}
      ${this.account ? this.renderAccount(this.account) : this.renderEmpty()}
    `;
  }

  // Being offline is no error in an offline-first app.
  private renderError(): TemplateResult | typeof nothing {
    if (!this.error || this.offline) return nothing;
    return html`<p class="error" role="alert">${this.error}</p>`;
  }

  private renderAccount({ login, issues }: Account): TemplateResult {
    return html`
      <h2>Assigned to ${login} ${this.renderCount(issues.length)}</h2>
      <ul class="issues">
        ${issues.map(renderIssue)}
      </ul>
    `;
  }

  private renderCount(count: number): TemplateResult {
    if (this.offline) {
      return html`<small class="saved">✓ ${count} available offline</small>`;
    }
    return html`<small>${this.loading ? 'updating…' : `${count} open`}</small>`;
  }

  private renderEmpty(): TemplateResult | typeof nothing {
    if (this.offline) return html`<p class="empty">${this.error}</p>`;
    if (this.error) return nothing;
    return html`<p class="empty">
      ${this.loading ? 'Asking GitHub…' : 'Save a token to see your issues.'}
    </p>`;
  }
}

customElements.define('issue-list', IssueList);

declare global {
  interface HTMLElementTagNameMap {
    'issue-list': IssueList;
  }
}
