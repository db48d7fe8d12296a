import { html, nothing, render } from 'lit';
import './write.css';

interface Question {
  heading: string;
  detail: unknown;
  /** The button that goes ahead. */
  action: string;
  /** More controls, which leave the dialog open. */
  extra?: unknown;
}

/** Asks before something that cannot be undone. The safe answer has the focus. */
export function confirmLoss({ heading, detail, action, extra }: Question): Promise<boolean> {
  const dialog = document.body.appendChild(document.createElement('dialog'));
  dialog.ariaLabel = heading;
  render(
    html`<form method="dialog" class="stack">
      <h2>${heading}</h2>
      <p>${detail}</p>
      ${extra ? html`<div>${extra}</div>` : nothing}
      <div class="form-actions">
        <button autofocus>Cancel</button>
        <button class="danger" value="yes">${action}</button>
      </div>
    </form>`,
    dialog,
  );
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => {
      dialog.remove();
      resolve(dialog.returnValue === 'yes');
    });
  });
}
