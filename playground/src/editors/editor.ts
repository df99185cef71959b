// What the grammar's and the input's editors share.

import { history, historyKeymap, standardKeymap } from "@codemirror/commands";
import { type Diagnostic, diagnosticCount, nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import type { Span } from "../engine/source";

/** Each is a class. `chosen` is one node or rule; `kindred` is all of a kind. */
type Layer = "chosen" | "kindred";

const setMarks = StateEffect.define<{ layer: Layer; marks: DecorationSet }>();

/** An edit clears the marks, as they belong to a result for the text before it. */
function layerField(layer: Layer): StateField<DecorationSet> {
  return StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(marks, transaction) {
      for (const effect of transaction.effects) {
        if (effect.is(setMarks) && effect.value.layer === layer) return effect.value.marks;
      }
      return transaction.docChanged ? Decoration.none : marks;
    },
    provide: (field) => EditorView.decorations.from(field),
  });
}

const LAYERS = { chosen: layerField("chosen"), kindred: layerField("kindred") };

export interface Listener {
  onEdit(): void;
  /** The user has moved the cursor without typing. */
  onMove(position: number): void;
}

export function labelled(label: string): Extension {
  return EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" });
}

export class Editor {
  readonly view: EditorView;

  constructor(parent: HTMLElement, hint: string, listener: Listener, more: Extension) {
    const extensions: Extension = [
      more,
      lineNumbers(),
      EditorView.lineWrapping,
      history(),
      highlightSpecialChars(),
      placeholder(hint),
      // Tab is left to move the focus on.
      keymap.of([...standardKeymap, ...historyKeymap, { key: "F8", run: nextDiagnostic }]),
      Object.values(LAYERS),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) listener.onEdit();
        else if (update.transactions.some((one) => one.isUserEvent("select"))) {
          listener.onMove(update.state.selection.main.head);
        }
      }),
    ];
    this.view = new EditorView({ parent, state: EditorState.create({ extensions }) });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(text: string) {
    if (text === this.text) return;
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    this.view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true });
  }

  mark(layer: Layer, spans: readonly Span[]): void {
    if (spans.length + this.view.state.field(LAYERS[layer]).size === 0) return;
    const decoration: Decoration = Decoration.mark({ class: layer });
    const ranges = spans
      .map((span) => this.#within(span))
      .filter(({ from, to }) => from < to)
      .map(({ from, to }) => decoration.range(from, to));
    this.view.dispatch({ effects: setMarks.of({ layer, marks: Decoration.set(ranges, true) }) });
  }

  underline(problems: Diagnostic[]): void {
    if (problems.length + diagnosticCount(this.view.state) === 0) return;
    this.view.dispatch(setDiagnostics(this.view.state, problems));
  }

  /** Scrolls the editor alone. On a phone, the page must stay at the row that was tapped. */
  reveal(span: Span): void {
    const { scrollDOM } = this.view;
    const { top, height } = this.view.lineBlockAt(this.#within(span).from);
    const isInSight: boolean =
      top >= scrollDOM.scrollTop && top + height <= scrollDOM.scrollTop + scrollDOM.clientHeight;
    if (isInSight) return;
    const [x, y]: number[] = [scrollX, scrollY];
    this.view.dispatch({
      effects: EditorView.scrollIntoView(this.#within(span).from, { y: "center" }),
    });
    requestAnimationFrame(() => scrollTo(x, y));
  }

  /** Selects the span, and takes the focus. */
  goTo(span: Span): void {
    const { from, to } = this.#within(span);
    this.view.dispatch({
      selection: { anchor: from, head: to },
      effects: EditorView.scrollIntoView(from, { y: "nearest", yMargin: 80 }),
      userEvent: "select",
    });
    this.view.focus();
  }

  /** A result may be for a longer text than is here by now. */
  #within({ from, to }: Span): Span {
    const { length } = this.view.state.doc;
    return { from: Math.min(from, length), to: Math.min(to, length) };
  }
}
