// Puts the page together.

import { byId, make } from "./dom";
import { Controls } from "./page/controls";
import { notify } from "./page/notice";
import { Runner } from "./page/runner";
import { startTheme } from "./page/theme";
import { DiagramsView } from "./views/diagrams";
import { rustView } from "./views/rust";
import { SearchView } from "./views/search";
import { profileView, traceView } from "./views/trace";
import { treeView } from "./views/tree";
import { GALLERY } from "./work/gallery";
import { Keeper } from "./work/keeper";

const controls: Controls = new Controls({
  onChange(isEdit) {
    keeper.noteChange(isEdit);
    runner.refresh();
  },
  // A view marks the editors, which cannot be changed while they tell of a move.
  onGrammarMove: (at) =>
    queueMicrotask(() => runner.view?.followRule?.(controls.grammar.ruleAt(at)?.name)),
  onInputMove: (at) => queueMicrotask(() => runner.view?.followInput?.(at)),
});

const runner: Runner = new Runner(controls, {
  tree: treeView(controls),
  diagrams: new DiagramsView(controls),
  trace: traceView(controls),
  profile: profileView(controls),
  search: new SearchView(controls),
  rust: rustView(() => runner.refresh()),
});

const keeper: Keeper = new Keeper({
  read: () => controls.read(),
  write(work) {
    controls.write(work);
    runner.refresh();
  },
});

function fillGallery(): void {
  const list = byId("gallery", HTMLSelectElement);
  for (const [label, examples] of Object.entries(GALLERY)) {
    list.append(
      Object.assign(make("optgroup", "", ...examples.map(({ title }) => new Option(title))), {
        label,
      }),
    );
  }
  list.addEventListener("change", () => {
    const example = Object.values(GALLERY)
      .flat()
      .find(({ title }) => title === list.value);
    list.options[0].disabled = true;
    if (example) keeper.replace(example.work, "example", `Opened “${example.title}”.`);
  });
  // Going back sooner would keep the arrow keys from getting past the first example.
  list.addEventListener("blur", () => (list.selectedIndex = 0));
}

/** Names the settings that could be why there is no sample. */
function hint(grammar: string): string {
  const settings: string[] = [
    ...(/\\[nr]/.test(grammar) ? ["the CRLF box"] : []),
    ...(/[&!]\s*\{/.test(grammar) ? ["what predicates give"] : []),
  ];
  return settings.length > 0 ? ` Try changing ${settings.join(", or ")}.` : "";
}

async function sample(): Promise<void> {
  const [seed]: Uint32Array = crypto.getRandomValues(new Uint32Array(1));
  const { grammar, input } = controls.read();
  const outcome = await runner.client.ask(controls.settings(), {
    kind: "sample",
    seed,
    crlf: controls.hasCrlf,
  });
  const now = controls.read();
  if (now.grammar !== grammar || now.input !== input) return;
  if ("failure" in outcome) notify(outcome.failure);
  else if (outcome.answer.text === null)
    notify(`No input was found that this rule matches.${hint(now.grammar)}`);
  else keeper.replace({ ...now, input: outcome.answer.text }, "sample", "Made a sample input.");
}

startTheme();
fillGallery();
byId("sample", HTMLButtonElement).addEventListener("click", () => void sample());
byId("share", HTMLButtonElement).addEventListener("click", () => void keeper.share());
void keeper.start();
