// The grammar's editor: colours, completion, and the way from a name to its rule.

import { autocompletion } from "@codemirror/autocomplete";
import { insertNewlineKeepIndent, toggleLineComment } from "@codemirror/commands";
import { EditorState, RangeSetBuilder, StateField, type Text } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  keymap,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import { complete } from "./completion";
import { Editor, labelled, type Listener } from "./editor";
import { firstReaching, type Rule, type Scan, scan, spansAt } from "./scan";

/** In characters. A scan of more would be felt at each key, so the rest has no colours. */
const MOST_SCANNED = 200_000;

const scanDoc = (doc: Text): Scan => scan(doc.sliceString(0, MOST_SCANNED));

const scanned = StateField.define<Scan>({
  create: (state) => scanDoc(state.doc),
  update: (last, transaction) => (transaction.docChanged ? scanDoc(transaction.newDoc) : last),
});

function colours(view: EditorView): DecorationSet {
  const { tokens } = view.state.field(scanned);
  const marks = new RangeSetBuilder<Decoration>();
  let at = 0;
  for (const visible of view.visibleRanges) {
    at = Math.max(at, firstReaching(tokens, visible.from));
    for (; at < tokens.length && tokens[at].from < visible.to; at++) {
      marks.add(
        tokens[at].from,
        tokens[at].to,
        Decoration.mark({ class: `token-${tokens[at].kind}` }),
      );
    }
  }
  return marks.finish();
}

export class GrammarEditor extends Editor {
  constructor(parent: HTMLElement, listener: Listener) {
    const jump = (view: EditorView): boolean => this.#jumpFrom(view.state.selection.main.head);
    super(parent, 'start = "hello" " "+ [a-z]+', listener, [
      labelled("Grammar"),
      scanned,
      ViewPlugin.define(
        (view) => ({
          marks: colours(view),
          update(update: ViewUpdate): void {
            if (update.docChanged || update.viewportChanged) this.marks = colours(update.view);
          },
        }),
        { decorations: (plugin) => plugin.marks },
      ),
      autocompletion({
        icons: false,
        override: [(context) => complete(context, context.state.field(scanned))],
      }),
      EditorState.languageData.of(() => [{ commentTokens: { line: "//" } }]),
      keymap.of([
        { key: "F12", run: jump, preventDefault: true },
        { key: "Mod-/", run: toggleLineComment },
        { key: "Enter", run: insertNewlineKeepIndent },
      ]),
      EditorView.domEventHandlers({
        mousedown: (event, view) =>
          (event.ctrlKey || event.metaKey) && this.#jumpFrom(view.posAtCoords(event) ?? -1),
      }),
    ]);
  }

  get rules(): readonly Rule[] {
    return this.view.state.field(scanned).rules;
  }

  /** The last of that name, as it overrides the others. */
  rule(name: string): Rule | undefined {
    return this.rules.findLast((rule) => rule.name === name);
  }

  ruleAt(position: number): Rule | undefined {
    return spansAt(this.rules, position).at(-1);
  }

  goToRule(name: string): boolean {
    const rule: Rule | undefined = this.rule(name);
    if (rule) this.goTo({ from: rule.from, to: rule.from + name.length });
    return rule !== undefined;
  }

  #jumpFrom(position: number): boolean {
    const { state } = this.view;
    const call = spansAt(state.field(scanned).tokens, position).find(({ kind }) => kind === "call");
    return call !== undefined && this.goToRule(state.sliceDoc(call.from, call.to));
  }
}
