import { acceptCompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintKeymap, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import type { ChangeSpec } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers, tooltips } from '@codemirror/view';
import type { Warning } from 'surflet';
import { byId, clamp } from '../page';
import type { Store } from '../scene';
import { help } from './help';
import { highlighting } from './highlighting';

/** The recipe's text. A change from anywhere else goes through it too, so Undo takes that back as well. */
export class Editor {
  readonly #view: EditorView;

  constructor(store: Store) {
    const typed = EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged && state.doc.toString() !== store.scene.recipe) store.change({ recipe: state.doc.toString() });
    });
    // Tab takes a completion, and otherwise leaves the editor.
    const keys = [
      { key: 'Tab', run: acceptCompletion },
      ...closeBracketsKeymap,
      ...defaultKeymap,
      ...historyKeymap,
      ...lintKeymap,
    ];
    this.#view = new EditorView({
      parent: byId('editor'),
      doc: store.scene.recipe,
      extensions: [
        [lineNumbers(), highlightActiveLine(), bracketMatching(), EditorView.lineWrapping, highlighting],
        [history(), closeBrackets(), keymap.of(keys), help, tooltips({ parent: document.body })],
        [typed, EditorView.contentAttributes.of({ 'aria-label': 'Recipe' })],
      ],
    });
    store.listen(({ recipe }, before) => {
      const text = recipe === before.recipe ? recipe : this.#view.state.doc.toString();
      if (text !== recipe) this.#view.dispatch({ changes: difference(text, recipe) });
    });
  }

  /** Marks problems in the text, and spells the first one out below it. */
  mark(problems: Warning[], severity: 'error' | 'warning'): void {
    const diagnostics = problems.map((problem): Diagnostic => ({
      ...this.#rangeOf(problem),
      severity,
      message: problem.message,
    }));
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
    Object.assign(byId('problem'), { textContent: problems[0]?.message ?? '', className: severity });
  }

  #rangeOf(problem: Warning): { from: number; to: number } {
    const { state } = this.#view;
    const line = state.doc.line(clamp(problem.line, 1, state.doc.lines));
    // The library counts characters, and the editor halves of surrogate pairs.
    const before = [...line.text].slice(0, Math.max(problem.column - 1, 0)).join('');
    const from = line.from + before.length;
    const word = state.wordAt(from);
    return { from, to: word && word.to > from ? word.to : Math.min(from + 1, line.to) };
  }
}

/** The one replacement that turns a text into another, so that the cursor stays where it is. */
function difference(before: string, after: string): ChangeSpec {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}
