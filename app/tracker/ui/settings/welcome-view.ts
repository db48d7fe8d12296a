import { html } from 'lit';
import { AppElement } from '../element.ts';
import { icon, type IconName } from '../icons.ts';
import './token-form.ts';

const PROMISES: [IconName, string, string][] = [
  ['open', 'One visit is enough', 'Your lists are saved with their comments.'],
  ['search', 'Search whole repositories', 'Keep one on this device, down to the last comment.'],
  ['outbox', 'Write anywhere', 'Comment, label and close. It is sent later, once.'],
];

class WelcomeView extends AppElement {
  protected override render(): unknown {
    return html`
      <div class="stack">
        <h1>Your GitHub issues, with or without a network</h1>
        <ul class="plain-list stack">
          ${PROMISES.map(
            ([picture, title, text]) =>
              html`<li>
                ${icon(picture)}
                <p><strong>${title}</strong> <span class="muted">${text}</span></p>
              </li>`,
          )}
        </ul>
      </div>
      <token-form class="card"></token-form>
    `;
  }

  protected override firstUpdated(): void {
    this.app.paint.contentRendered();
  }
}

customElements.define('welcome-view', WelcomeView);
