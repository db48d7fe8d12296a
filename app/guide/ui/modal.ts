import { html, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { button, iconButton } from './buttons.ts';
import './modal.css';

export interface Modal {
  heading: string;
  body: TemplateResult;
  shape?: 'wide' | 'drawer';
}

/** A dialog that is open for as long as it is rendered. */
export function modal({ heading, body, shape }: Modal, closed: () => void): TemplateResult {
  return html`<dialog
    class="modal ${shape}"
    aria-labelledby="modal-heading"
    closedby="any"
    ${ref(show)}
    @close=${closed}
  >
    <div class="modal-title row">
      <h2 id="modal-heading">${heading}</h2>
      ${iconButton('close', 'Close', closeModal)}
    </div>
    <div class="modal-body">${body}</div>
  </dialog>`;
}

/** Closing a dialog, unlike removing it, hands the focus back to whatever opened it. */
export function closeModal(): void {
  document.querySelector<HTMLDialogElement>('dialog.modal')?.close();
}

/** A button that closes its dialog and then acts. */
export function modalButton(label: string, action: () => unknown, style = ''): TemplateResult {
  const act = () => {
    closeModal();
    action();
  };
  return button(label, act, style);
}

function show(dialog?: Element): void {
  // Lit calls this before it has put the element in the page.
  if (dialog instanceof HTMLDialogElement) queueMicrotask(() => dialog.showModal());
}
