/** The SQL editor. Its text outlasts a reload of the tab. */
import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  closeCompletion,
  moveCompletionSelection,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, syntaxHighlighting, syntaxTree } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { Compartment, type Extension, type Text } from '@codemirror/state';
import { drawSelection, EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import type { Failure } from '../http/api.js';
import { languageOf, type Vocabulary } from './language.js';

const STORED_TEXT = 'flintwire.text';
/** A longer text could overflow the tab's storage. */
const LONGEST_STORED_TEXT = 1_000_000;

/** A part of the text, as it was when it was sent. */
export interface Excerpt {
  readonly sql: string;
  readonly from: number;
  readonly of: Text;
}

export class Editor {
  readonly #language = new Compartment();
  readonly #view: EditorView;

  /** `shortcuts` is by key, such as `Mod-Enter`. */
  constructor(parent: HTMLElement, shortcuts: Readonly<Record<string, () => unknown>>) {
    const bindings = Object.entries(shortcuts).map(([key, action]) => ({ key, run: () => (action(), true) }));
    const extensions: Extension = [
      keymap.of([
        ...bindings,
        { key: 'Tab', run: complete },
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      [
        lintGutter(),
        lineNumbers(),
        history(),
        drawSelection(),
        bracketMatching(),
        closeBrackets(),
        autocompletion({ selectOnOpen: false }),
      ],
      syntaxHighlighting(classHighlighter),
      placeholder('SELECT …'),
      this.#language.of([]),
      EditorView.cspNonce.of(document.querySelector('script')?.nonce ?? ''),
      EditorView.contentAttributes.of({ 'aria-label': 'SQL' }),
      // A file that is dropped here is imported, and not pasted.
      EditorView.domEventHandlers({ drop: (event) => (event.dataTransfer?.files.length ?? 0) > 0 }),
      EditorView.updateListener.of(({ docChanged, state: { doc } }) => {
        if (docChanged && doc.length < LONGEST_STORED_TEXT) sessionStorage.setItem(STORED_TEXT, doc.toString());
      }),
    ];
    this.#view = new EditorView({ parent, extensions, doc: sessionStorage.getItem(STORED_TEXT) ?? '' });
  }

  /** The selection, or else all of the text. */
  get script(): Excerpt {
    const { selection, doc } = this.#view.state;
    return selection.main.empty ? this.#excerpt({ from: 0, to: doc.length }) : this.#excerpt(selection.main);
  }

  /** The selection, or else the statement at the cursor. */
  get statement(): Excerpt {
    const { state } = this.#view;
    const { empty, head } = state.selection.main;
    const statements = empty ? syntaxTree(state).topNode.getChildren('Statement') : [];
    const found = statements.findLast(({ from }) => from <= head) ?? statements[0];
    return found ? this.#excerpt(found) : this.script;
  }

  focus(): void {
    this.#view.focus();
  }

  learn(vocabulary: Vocabulary): void {
    this.#view.dispatch({ effects: this.#language.reconfigure(languageOf(vocabulary)) });
  }

  insert(text: string): void {
    this.#view.dispatch(this.#view.state.replaceSelection(text));
    this.focus();
  }

  /** Adds a statement after what is there, and selects it so that it alone is run. */
  append(statement: string): void {
    const { state } = this.#view;
    const kept = state.doc.toString().trimEnd();
    const lastLine = kept.slice(kept.lastIndexOf('\n') + 1);
    const ending = kept.endsWith(';') ? '' : lastLine.includes('--') ? '\n;' : ';';
    const insert = state.toText(`${kept === '' ? '' : `${ending}\n\n`}${statement};`);
    const end = kept.length + insert.length;
    const selection = { anchor: kept === '' ? end : end - state.toText(statement).length - 1, head: end };
    this.#view.dispatch({
      changes: { from: kept.length, to: state.doc.length, insert },
      selection,
      scrollIntoView: true,
    });
    this.focus();
  }

  /** Underlines the place of a failure, unless the text has changed since. Without one, it clears the mark. */
  mark({ sql, from, of }: Excerpt, failure?: Failure): void {
    closeCompletion(this.#view);
    const { state } = this.#view;
    if (!failure?.span || !state.doc.eq(of)) return this.#view.dispatch(setDiagnostics(state, []));
    const place = (offset: number): number => from + Math.min(offset, sql.length);
    const range = { from: place(failure.span.start), to: place(failure.span.end) };
    const marking = setDiagnostics(state, [{ ...range, severity: 'error', message: failure.message }]);
    this.#view.dispatch(marking, { effects: EditorView.scrollIntoView(range.from) });
  }

  #excerpt({ from, to }: { readonly from: number; readonly to: number }): Excerpt {
    const { doc } = this.#view.state;
    return { sql: doc.sliceString(from, to), from, of: doc };
  }
}

/** No completion is chosen at first, so that Enter after a new name starts a line. Tab takes the first. */
function complete(view: EditorView): boolean {
  return acceptCompletion(view) || (moveCompletionSelection(true)(view) && acceptCompletion(view));
}
