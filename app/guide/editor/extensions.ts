import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import {
  defaultKeymap,
  history,
  historyKeymap,
  indentLess,
  indentMore,
} from '@codemirror/commands';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { lintKeymap } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import type { Extension } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  type Command,
} from '@codemirror/view';
import { highlighter, languageOf } from '../../shared/lesson/highlight.ts';
import './codemirror.css';

export function reading(path: string, label: string): Extension {
  return [
    languageOf(path) ?? [],
    syntaxHighlighting(highlighter),
    lineNumbers(),
    highlightSpecialChars(),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
  ];
}

/** Tab moves the focus on unless text is selected, so that the editor is no keyboard trap. */
function withSelection(command: Command): Command {
  return (editor) => !editor.state.selection.main.empty && command(editor);
}

export const editing: Extension = [
  history(),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  autocompletion(),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  keymap.of([
    // Many layouts cannot type the Ctrl+] and Ctrl+[ that CodeMirror indents with.
    { key: 'Tab', run: withSelection(indentMore), shift: withSelection(indentLess) },
    ...closeBracketsKeymap,
    // Mod-Enter is "Check my work".
    ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'),
    ...historyKeymap,
    ...searchKeymap,
    ...lintKeymap,
  ]),
];
