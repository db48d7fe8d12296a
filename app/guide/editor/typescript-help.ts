// Completions, hover documentation and signature help, from the TypeScript service on the server.
import { autocompletion, type CompletionSource } from '@codemirror/autocomplete';
import { StateEffect, StateField, type EditorState, type Extension } from '@codemirror/state';
import { EditorView, hoverTooltip, keymap, showTooltip, type Tooltip } from '@codemirror/view';
import { html, render } from 'lit';
import type { Completions, Explanation } from '../../shared/editor-protocol.ts';
import type { Guide } from '../core/guide.ts';
import { withCode } from '../ui/with-code.ts';

/** Asks about an offset in the editor's text. */
type Ask<Answer> = (
  state: EditorState,
  offset: number,
  completion?: string,
) => Promise<Answer | undefined>;

/** CodeMirror's icons, for those of TypeScript's kinds that it names differently. */
const ICONS: Record<string, string> = {
  alias: 'variable',
  const: 'constant',
  getter: 'property',
  let: 'variable',
  module: 'namespace',
  parameter: 'variable',
  string: 'text',
  var: 'variable',
};

export function typeScriptHelp({ server, buffers }: Guide, path: string): Extension {
  const question = (state: EditorState, offset: number, completion?: string) => {
    const drafts = { ...Object.fromEntries(buffers.unsaved), [path]: state.doc.toString() };
    return { drafts, path, offset, completion };
  };
  // Without a server there is simply no help. A notice already says that it has stopped.
  const noHelp = () => undefined;
  const complete: Ask<Completions> = (...at) =>
    server.send('complete', question(...at)).catch(noHelp);
  const explain: Ask<Explanation> = (...at) =>
    server.send('explain', question(...at)).catch(noHelp);
  return [
    autocompletion({ override: [completions(complete, explain)] }),
    hover(explain),
    signatureHelp((...at) => server.send('signature', question(...at)).catch(noHelp)),
  ];
}

function completions(complete: Ask<Completions>, explain: Ask<Explanation>): CompletionSource {
  return async (context) => {
    const { state, pos, explicit } = context;
    if (!explicit && !context.matchBefore(/[\w$.'"]/)) return null;
    const found = await complete(state, pos);
    if (!found) return null;
    const options = found.entries.map(({ name, kind, rank }) => ({
      label: name,
      type: ICONS[kind] ?? kind,
      boost: -rank,
      info: async () => {
        const explanation = await explain(state, pos, name);
        return explanation ? card(explanation) : null;
      },
    }));
    return { from: found.from, options, validFor: /^[\w$]*$/ };
  };
}

function hover(explain: Ask<Explanation>): Extension {
  return hoverTooltip(
    async ({ state }, pos) => {
      const word = state.wordAt(pos);
      const explanation = word && (await explain(state, word.from));
      return explanation ? { ...tooltip(explanation, word.from), end: word.to } : null;
    },
    { hideOnChange: true },
  );
}

const setSignature = StateEffect.define<Tooltip | null>();

const signature = StateField.define<Tooltip | null>({
  create: () => null,
  update(shown, { effects, changes }) {
    for (const effect of effects) if (effect.is(setSignature)) return effect.value;
    return shown && { ...shown, pos: changes.mapPos(shown.pos) };
  },
  provide: (field) => showTooltip.from(field),
});

/** Opens when the learner types `(` or `,`, and follows the cursor until it leaves the call. */
function signatureHelp(ask: Ask<Explanation>): Extension {
  let isOpen = false;
  const close = (editor: EditorView) => {
    isOpen = false;
    editor.dispatch({ effects: setSignature.of(null) });
  };
  const dismiss = (editor: EditorView) => {
    close(editor);
    return false;
  };
  const refresh = async (editor: EditorView) => {
    const { doc, selection } = editor.state;
    const explanation = await ask(editor.state, selection.main.head);
    if (!isOpen || editor.state.doc !== doc || !editor.state.selection.eq(selection)) return;
    if (!explanation) return close(editor);
    editor.dispatch({ effects: setSignature.of(tooltip(explanation, selection.main.head)) });
  };
  return [
    signature,
    EditorView.updateListener.of(({ view, state, transactions, docChanged, selectionSet }) => {
      const { head } = state.selection.main;
      const isTyped = transactions.some((change) => change.isUserEvent('input.type'));
      isOpen ||= isTyped && /[(,]/.test(state.sliceDoc(head - 1, head));
      if (isOpen && (docChanged || selectionSet)) void refresh(view);
    }),
    EditorView.domEventObservers({ blur: (_, editor) => queueMicrotask(() => close(editor)) }),
    keymap.of([{ key: 'Escape', run: dismiss }]),
  ];
}

function tooltip(explanation: Explanation, pos: number): Tooltip {
  return { pos, above: true, create: () => ({ dom: card(explanation) }) };
}

function card({ code, documentation, parameter: [start, end] = [0, 0] }: Explanation): HTMLElement {
  const element = document.createElement('div');
  Object.assign(element, { className: 'explanation', role: 'tooltip' });
  const [before, active, after] = [code.slice(0, start), code.slice(start, end), code.slice(end)];
  render(
    html`<code>${before}<strong>${active}</strong>${after}</code>
      <p ?hidden=${!documentation}>${withCode(documentation)}</p>`,
    element,
  );
  return element;
}
