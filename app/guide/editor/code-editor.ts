import { setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { diff } from '@codemirror/merge';
import { EditorState, Transaction, type Text } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Place } from '../core/view.ts';
import type { Problem } from '../../shared/guide-protocol.ts';
import { GuideElement } from '../ui/guide-element.ts';
import { editing, reading } from './extensions.ts';
import { typeScriptHelp } from './typescript-help.ts';

/** CodeMirror, showing the guide's open file. Each file keeps its own cursor and undo history. */
class CodeEditor extends GuideElement {
  readonly #editor = new EditorView();
  readonly #states = new Map<string, EditorState>();
  #path?: string;
  #marked?: Problem[];
  #place?: Place;

  protected override render(): HTMLElement {
    return this.#editor.dom;
  }

  protected override updated(): void {
    const { view, buffers } = this.guide;
    const path = view.file ?? '';
    const text = buffers.text(path);
    this.hidden = text === null;
    if (text === null) return;
    if (path !== this.#path) this.#open(path, text);
    this.#follow(text);
    this.#markProblems();
    const place = view.place.value;
    if (place && place !== this.#place) this.#moveTo(place);
  }

  #open(path: string, text: string): void {
    if (this.#path) this.#states.set(this.#path, this.#editor.state);
    this.#path = path;
    this.#marked = undefined;
    const report = EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      const isOurs = transactions.some((change) => !change.annotation(Transaction.remote));
      if (docChanged && isOurs) this.guide.buffers.edit(path, state.doc.toString());
    });
    const help = path.endsWith('.ts') ? typeScriptHelp(this.guide, path) : [];
    const extensions = [reading(path, `Code of ${path}`), help, editing, report];
    const state = this.#states.get(path) ?? EditorState.create({ doc: text, extensions });
    this.#editor.setState(state);
    this.#editor.dispatch({
      effects: EditorView.scrollIntoView(state.selection.main, { y: 'center' }),
    });
  }

  /** Changes only what differs, so that the cursor stays where the learner left it. */
  #follow(text: string): void {
    const shown = this.#editor.state.doc.toString();
    if (shown === text) return;
    const changes = diff(shown, text, { scanLimit: 500 }).map(({ fromA, toA, fromB, toB }) => ({
      from: fromA,
      to: toA,
      insert: text.slice(fromB, toB),
    }));
    this.#editor.dispatch({ changes, annotations: Transaction.remote.of(true) });
  }

  #markProblems(): void {
    const problems = this.guide.typeErrors.problems.value;
    if (problems === this.#marked || !this.guide.typeErrors.areCurrent) return;
    this.#marked = problems;
    const { state } = this.#editor;
    const marks = problems
      .filter(({ file }) => file === this.#path)
      .map((problem): Diagnostic => {
        const from = offsetOf(state.doc, problem);
        const to = Math.min(state.doc.length, from + (problem.length ?? 0));
        return { from, to, severity: 'error', message: problem.message };
      });
    this.#editor.dispatch(setDiagnostics(state, marks));
  }

  #moveTo(place: Place): void {
    this.#place = place;
    if (place.line) {
      const anchor = offsetOf(this.#editor.state.doc, place);
      const effects = EditorView.scrollIntoView(anchor, { y: 'center' });
      this.#editor.dispatch({ selection: { anchor }, effects });
    }
    this.#editor.focus();
  }
}

function offsetOf(text: Text, { line = 1, column = 1 }: Place): number {
  const { from, to } = text.line(Math.max(1, Math.min(line, text.lines)));
  return Math.min(to, from + Math.max(0, column - 1));
}

customElements.define('code-editor', CodeEditor);
