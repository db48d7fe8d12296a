import { html, nothing, type TemplateResult } from 'lit';
import type { Guide } from '../core/guide.ts';
import type { DialogName } from '../core/view.ts';
import { plural } from '../ui/format.ts';
import type { Problem } from '../../shared/guide-protocol.ts';
import { button } from '../ui/buttons.ts';
import { GuideElement } from '../ui/guide-element.ts';
import { icon } from '../ui/icons.ts';
import { withCode } from '../ui/with-code.ts';
import './code-editor.ts';
import './editor.css';
import { fileMenu, fileTabs, inLessonOrder } from './file-tabs.ts';
import { saveModeSelect } from './save-mode-select.ts';

const MODIFIER = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl+';

class EditorPane extends GuideElement {
  #shownFile?: string;

  protected override render(): TemplateResult {
    const { guide } = this;
    const { view, buffers } = guide;
    const { file } = view;
    const unsaved = buffers.unsaved.size;
    const paths = inLessonOrder(buffers.paths, guide.current.files);
    const open = (dialog: DialogName) => () => view.showDialog(dialog);
    const choose = (path: string) => view.chooseFile(path);
    const mark = (path: string) =>
      buffers.unsaved.has(path) ? html`<i class="dot" role="img" aria-label="unsaved"></i>` : null;
    return html`
      <div class="bar">
        ${fileTabs(paths, file, choose, mark)} ${fileMenu(buffers.paths, file, choose)}
        <button
          class="button quiet"
          aria-label="New file"
          title="New file"
          @click=${open('new-file')}
        >
          ${icon('plus')}
        </button>
        <button
          class="button quiet"
          aria-label="Delete file"
          title="Delete ${file}"
          ?disabled=${!file}
          @click=${() => file && deleteFile(guide, file)}
        >
          ${icon('trash')}
        </button>
      </div>
      ${conflictNotice(guide)}
      <code-editor .guide=${guide}></code-editor>
      ${placeholder(guide)} ${problemList(guide)}
      <div class="editor-footer bar foot">
        <span class="muted" role="status">
          ${unsaved ? plural(unsaved, 'unsaved file') : 'All saved'}
        </span>
        ${button([icon('compare'), 'Compare with solution'], open('compare'), 'quiet')}
        ${saveModeSelect(guide.saveMode)}
        <button class="button ${unsaved ? 'primary' : ''}" @click=${() => guide.save()}>
          Save <kbd aria-hidden="true">${MODIFIER}S</kbd>
        </button>
      </div>
    `;
  }

  protected override updated(): void {
    if (this.#shownFile === this.guide.view.file) return;
    this.#shownFile = this.guide.view.file;
    // Not scrollIntoView: Chromium would also start the next Tab press from there.
    const tab = this.querySelector<HTMLElement>('[aria-selected=true]');
    tab?.parentElement?.scrollTo({
      left: tab.offsetLeft + (tab.offsetWidth - tab.parentElement.clientWidth) / 2,
    });
  }
}

function deleteFile(guide: Guide, path: string): Promise<boolean> {
  return guide.messages.attempt(async () => {
    const backup = await guide.buffers.remove(path);
    const undo = backup ? () => bringBack(guide, path, backup) : undefined;
    guide.messages.say({ text: `Deleted ${path}.`, undo });
  });
}

function bringBack(guide: Guide, path: string, backup: string): Promise<boolean> {
  return guide.messages.attempt(async () => {
    await guide.server.send('restoreFile', { id: backup, path });
    guide.messages.say({ text: `${path} is back.` });
  });
}

function placeholder({ view: { file }, buffers }: Guide): unknown {
  if (!file) return html`<p class="empty">No files. "Catch up" brings this lesson's back.</p>`;
  if (buffers.text(file) !== null) return nothing;
  return html`<p class="empty">
    ${file} is a picture, or another file that cannot be edited here.
  </p>`;
}

function conflictNotice({ buffers, view }: Guide): unknown {
  const [conflict] = buffers.conflicts;
  if (!conflict) return nothing;
  return html`<div class="notice warn" role="alert">
    <p>
      <strong>${conflict.path} ${conflict.theirs ? 'changed' : 'was deleted'} on disk</strong> while
      you were editing it here.
    </p>
    ${button('Choose a version', () => view.showDialog('conflict'), 'small')}
  </div>`;
}

function problemList({ state, typeErrors, view }: Guide): TemplateResult {
  const broken = state.build.problems;
  const mistyped = typeErrors.problems.value.filter(
    ({ file, line }) => !broken.some((other) => other.file === file && other.line === line),
  );
  const list = (label: string, problems: Problem[]) =>
    html`<ul aria-label=${label}>
      ${problems.map(
        (problem) =>
          html`<li>
            <button @click=${() => view.reveal(problem)}>
              <code class="place">${[problem.file, problem.line].filter(Boolean).join(':')}</code>
              ${withCode(problem.message)}
            </button>
          </li>`,
      )}
    </ul>`;
  return html`<div class="problems">
    ${
      broken.length
        ? html`<div class="notice danger" role="alert">
            <p><strong>The build failed.</strong> The preview keeps your last working version.</p>
            ${list('Build errors', broken)}
          </div>`
        : nothing
    }
    ${mistyped.length ? html`<div class="notice warn">${list('Type errors', mistyped)}</div>` : nothing}
  </div>`;
}

customElements.define('editor-pane', EditorPane);
